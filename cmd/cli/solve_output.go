package cli

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/cmd/cli/internal/solving"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/text/progress"
	"github.com/gramrace/gramrace/targets"
)

func (s *solve) searchWithProgress() (solving.Result, error) {
	length := ""
	if d := s.search.Length(); d > 0 {
		length = " for up to " + solving.Duration(d)
	}
	fmt.Fprintf(s.log(), "Searching%s. Ctrl-C stops early and keeps the best so far.\n", length)
	display, stopping := progress.New(s.log()), false
	s.search.Show = func(state solving.State) {
		switch {
		case !state.Stopping:
			display.Show(progress.State{Fraction: state.Fraction, Left: state.Left, Text: bestSoFar(state)})
		case !stopping:
			stopping = true
			display.Close()
			fmt.Fprintln(s.log(), "Stopping in a moment, to finish the best so far.")
		}
	}
	result, err := s.search.Run(s.cmd.Context())
	display.Close()
	if result.IdleCores > 0 {
		fmt.Fprintf(s.log(), "note: memory was too short to use every core (%d left idle); --jobs overrides that\n", result.IdleCores)
	}
	return result, err
}

func bestSoFar(state solving.State) string {
	if !state.Found {
		return "no solution yet"
	}
	const digits, longWithDigits = 7, 1e7
	if state.Best > -longWithDigits && state.Best < longWithDigits {
		return "best so far " + strconv.FormatFloat(state.Best+0, 'g', digits, 64) // adding 0 turns -0 into 0
	}
	return "best so far " + trial.FormatObjective(state.Best)
}

func printResult(w io.Writer, sentences []string, written []solving.Written) error {
	var text bytes.Buffer
	for _, sentence := range sentences {
		fmt.Fprintln(&text, sentence)
	}
	if len(written) > 0 {
		fmt.Fprintln(&text)
	}
	for _, file := range written {
		fmt.Fprintf(&text, "Wrote %s: %s\n", file.Path, file.Purpose)
	}
	_, err := text.WriteTo(w)
	return err
}

// explainFailure tells what the best attempt lacks. No file is written, lest it be handed out.
func (s *solve) explainFailure(result solving.Result) error {
	stderr := s.cmd.ErrOrStderr()
	if result.Solution != nil {
		if s.asJSON {
			if err := s.printJSON(result.Run); err != nil {
				return err
			}
		}
		fmt.Fprintln(stderr, "The best attempt breaks these rules:")
		printViolations(stderr, result.Violations)
		if assessor, ok := s.search.Instance.(targets.Assessor); ok {
			for _, sentence := range assessor.Assess(result.Solution, result.Verdict) {
				fmt.Fprintln(stderr, sentence)
			}
		}
	}
	if result.Interrupted {
		fmt.Fprintln(stderr, "No solution that keeps every rule had been found yet, so nothing was written.")
		return context.Canceled
	}
	return fmt.Errorf("found no solution for %s that keeps every rule in %s, and wrote nothing; there may be none, or a longer --time may find one",
		s.path, solving.Duration(result.Elapsed))
}

func indented(lines []string) string { return "  " + strings.Join(lines, "\n  ") }
