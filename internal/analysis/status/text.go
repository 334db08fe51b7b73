package status

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"
	"time"
	"unicode"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/chart"
	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/quote"
)

const (
	mostReasons = 10
	mostFlights = 50
	longestText = 1000 // in characters
	// longSilence is the age of a snapshot that a working tune would have replaced long ago.
	longSilence = 10 * time.Second
)

// Text returns the status for a terminal.
func (s *Status) Text() string {
	var out strings.Builder
	fmt.Fprintf(&out, "State:     %s\n", s.describeState())
	fmt.Fprintf(&out, "Phase:     %s\n", s.Phase)
	if s.Phase == starting {
		return out.String()
	}
	fmt.Fprintf(&out, "Progress:  %s\n", s.describeProgress())
	s.writeLeader(&out)
	s.writeFailures(&out)
	switch s.State {
	case running:
		s.writeFlights(&out)
	case interrupted, killed:
		fmt.Fprintf(&out, "\nTo go on:\n  %s\n", quote.Shell(program.Name(), "tune", "--resume", "--out", s.folder))
	}
	return out.String()
}

func (s *Status) describeState() string {
	if s.State != running {
		return s.State
	}
	text := fmt.Sprintf("running, as process %d on %s", s.presence.Process, oneLine(s.presence.Host))
	if s.presence.Age > longSilence {
		text += fmt.Sprintf("; silent for %s, so perhaps suspended", duration(s.presence.Age.Seconds()))
	}
	return text
}

func (s *Status) describeProgress() string {
	var text string
	switch b := s.Budget; {
	case b.Seconds > 0:
		text = fmt.Sprintf("%s in %s of %s", countRuns(s.Runs), duration(s.Seconds), duration(b.Seconds))
	case b.Reported > 0:
		text = fmt.Sprintf("%s in %s, which reported %s of %s", countRuns(s.Runs), duration(s.Seconds), duration(s.reported), duration(b.Reported))
	default:
		text = fmt.Sprintf("%d of %s in %s", s.Runs, countRuns(b.Runs), duration(s.Seconds))
	}
	switch snapshot := s.presence.Snapshot; {
	case s.Phase == journal.PhaseTest && snapshot != nil:
		text += fmt.Sprintf(", and %d of %s in the test", s.TestRuns, countRuns(snapshot.Tests))
	case s.Phase != journal.PhaseTest && s.Phase != finished:
		text += fmt.Sprintf(" (%d%%)", int(100*s.Progress))
	case s.TestRuns > 0:
		text += fmt.Sprintf(", and %s in the test", countRuns(s.TestRuns))
	}
	if s.State != finished && s.SecondsLeft != nil {
		text += fmt.Sprintf("; about %s left", duration(*s.SecondsLeft))
	}
	return text
}

func (s *Status) writeLeader(out *strings.Builder) {
	l := s.Leader
	if l == nil {
		out.WriteString("Leader:    none yet\n")
		return
	}
	title := "Leader:"
	if s.State == finished {
		title = "Winner:"
	}
	better := map[string]string{minimised: "lower is better", maximised: "higher is better", mixed: "maximised objectives are negated"}
	fmt.Fprintf(out, "%s    candidate %d, %s\n", title, l.Candidate, oneLine(l.Heuristic))
	fmt.Fprintf(out, "           training: %s (%s)\n", describeScore(l.Mean, l.Runs, l.Failed), better[s.Sense])
	if l.TestRuns > 0 {
		fmt.Fprintf(out, "           test: %s\n", describeScore(l.TestMean, l.TestRuns, l.TestFailed))
	}
}

func describeScore(mean *float64, runs, failed int) string {
	if mean == nil {
		return "no cost in " + countRuns(runs)
	}
	text := fmt.Sprintf("mean %s in %s", chart.Number(*mean, 6), countRuns(runs-failed))
	if failed > 0 {
		text += fmt.Sprintf(", and no cost in %d more", failed)
	}
	return text
}

func (s *Status) writeFailures(out *strings.Builder) {
	total := 0
	for _, f := range s.Failures {
		total += f.Runs
	}
	if total == 0 {
		out.WriteString("Failures:  none\n")
		return
	}
	fmt.Fprintf(out, "Failures:  %s\n", countRuns(total))
	for _, f := range s.Failures[:min(len(s.Failures), mostReasons)] {
		fmt.Fprintf(out, "  %7d  %s\n", f.Runs, oneLine(f.Reason))
		fmt.Fprintf(out, "           latest: candidate %d on %s with seed %d%s\n",
			f.Latest.Candidate, oneLine(f.Latest.Instance), f.Latest.Seed, oneLine(strings.TrimPrefix(f.Latest.Message, f.Reason)))
		if output := strings.TrimSpace(f.Latest.Output); output != "" {
			fmt.Fprintf(out, "           its last line: %s\n", oneLine(output[strings.LastIndex(output, "\n")+1:]))
		}
	}
	writeRest(out, len(s.Failures)-mostReasons)
}

func (s *Status) writeFlights(out *strings.Builder) {
	if s.presence.Snapshot == nil {
		out.WriteString("In flight: not known; tune is starting, waits for its first worker, or is of an older version\n")
		return
	}
	fmt.Fprintf(out, "In flight: %s\n", countRuns(len(s.InFlight)))
	if len(s.InFlight) == 0 {
		return
	}
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "  candidate\tinstance\tseed\tfor\tworker")
	for _, f := range s.InFlight[:min(len(s.InFlight), mostFlights)] {
		worker := cmp.Or(oneLine(f.Worker), "(waiting for one)")
		if f.Ahead {
			worker += " (ahead of need)"
		}
		fmt.Fprintf(table, "  %d\t%s\t%d\t%s\t%s\n", f.Candidate, oneLine(f.Instance), f.Seed, duration(f.Seconds), worker)
	}
	_ = table.Flush() // a Builder cannot fail
	writeRest(out, len(s.InFlight)-mostFlights)
}

func writeRest(out *strings.Builder, rest int) {
	if rest > 0 {
		fmt.Fprintf(out, "  and %d more, which --json lists\n", rest)
	}
}

// oneLine keeps a program's output or a file's name from breaking the layout, or steering the terminal.
func oneLine(text string) string {
	letters := []rune(text)
	if len(letters) > longestText {
		letters = append(letters[:longestText], '…')
	}
	for i, r := range letters {
		if unicode.IsControl(r) {
			letters[i] = ' '
		}
	}
	return string(letters)
}

// duration shows less of a second the longer it is.
func duration(seconds float64) string {
	d := time.Duration(seconds * float64(time.Second))
	switch {
	case d < time.Second:
		return d.Round(time.Millisecond).String()
	case d < time.Minute:
		return d.Round(time.Second / 10).String()
	}
	return d.Round(time.Second).String()
}

func countRuns(n int) string { return journal.Budget{Runs: n}.String() }
