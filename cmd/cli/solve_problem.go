package cli

import (
	"cmp"
	"fmt"
	"os"
	"strings"
	"text/tabwriter"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/targets"
)

// chooseSetup settles the problem, the heuristic and the options. The problem is that of
// --problem, else that of the campaign in --heuristic, else that which the instance looks like.
func (s *solve) chooseSetup() (*operand.Setup, error) {
	problem, options, err := problemFlags(s.cmd)
	if err != nil {
		return nil, err
	}
	if problem == nil && !operand.IsExport(s.heuristic) {
		problem, err = recognise(s.path, options)
		if err != nil {
			return nil, err
		}
		fmt.Fprintf(s.log(), "Reading %s as the problem %s: %s.\n", s.path, problem.Name, problem.Summary)
	}
	setup, err := operand.Resolve(cmp.Or(s.heuristic, "default"), problem, options)
	if err != nil {
		return nil, err
	}
	printOrigin(s.cmd.ErrOrStderr(), s.heuristic, setup, options)
	for name, value := range setup.Problem.SolveOptions {
		if _, given := setup.Options[name]; !given {
			setup.Options[name] = value
		}
	}
	return setup, nil
}

// recognise returns the one problem that a path looks like, or an error that asks for it.
func recognise(path string, options targets.Options) (*targets.Problem, error) {
	if len(targets.Problems()) == 0 {
		return nil, operand.ErrNoProblems
	}
	candidates, err := targets.Candidates(path, options)
	if err != nil {
		return nil, err
	}
	info, err := os.Stat(path)
	switch {
	case len(candidates) == 1:
		return candidates[0], nil
	case len(candidates) > 1:
		return nil, fmt.Errorf("%s fits more than one problem; add one of these:\n%s", path, problemChoices(candidates))
	case err == nil && info.IsDir():
		return nil, fmt.Errorf("%s is a folder, and does not hold the tables of an instance; name a file in it, or add --problem to hear what is missing", path)
	default:
		return nil, fmt.Errorf("cannot tell what kind of problem %s holds; add one of these:\n%s", path, problemChoices(targets.Problems()))
	}
}

func problemChoices(problems []*targets.Problem) string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	for _, p := range problems {
		fmt.Fprintf(table, "  --problem %s\t%s\n", p.Name, p.Summary)
	}
	_ = table.Flush() // a builder takes everything
	return strings.TrimSuffix(text.String(), "\n")
}
