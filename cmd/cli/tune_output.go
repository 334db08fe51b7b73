package cli

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/report"
	"github.com/gramrace/gramrace/internal/campaign/edges"
	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/scenarios"
)

// describeResult gives the winner of a finished campaign, how it did, and how to replay it.
func describeResult(r *scenarios.Result) (string, error) {
	worth, err := describeWorth(r)
	if err != nil {
		return "", err
	}
	if r.Ranking != nil {
		return describeRanking(r, worth), nil
	}
	winner, err := grammar.ParseExpression(r.Winner.Expression)
	if err != nil {
		return "", err
	}
	var out strings.Builder
	fmt.Fprintf(&out, "Winner after %s", countRuns(r.Runs))
	if r.Infeasible > 0 {
		fmt.Fprintf(&out, " (%s)", countFailures(r.Infeasible, r.Failed))
	}
	out.WriteString(":\n\n")
	for line := range strings.Lines(winner.Tree()) {
		out.WriteString("  " + line)
	}
	out.WriteString(describeActivity(winner, r.Activity))
	out.WriteString(paragraph("", r.Simplified))
	fmt.Fprintf(&out, "\n%s:\n\n", scoreTitle(r))
	table := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, s := range r.Scores {
		fmt.Fprintf(table, "  %s\t%s\n", strings.Join(strings.Fields(s.Name), " "), describeScore(s))
	}
	err = table.Flush()
	out.WriteString(paragraph("", worth))
	out.WriteString(describeWinnerFailures(r, ""))
	out.WriteString(describeRivals(r, "\n%s:\n\n", "  "))
	out.WriteString(describeEdges(r, ""))
	fmt.Fprintf(&out, "\nReplay it:\n\n  %s\n", program.Reword(r.Replay))
	return out.String(), err
}

// describeWorth says whether tuning paid off, if the winner had a rival on the test instances.
func describeWorth(r *scenarios.Result) (string, error) {
	if !r.Tested || len(r.Scores) < 2 {
		return "", nil
	}
	return report.Worth(r.Folder)
}

// paragraph sets a text off by an empty line, unless it is empty.
func paragraph(prefix, text string) string {
	if text == "" {
		return ""
	}
	return "\n" + prefix + text + "\n"
}

// describeEdges is a paragraph with a prefix on each line, or empty if no value of the winner is at an edge.
func describeEdges(r *scenarios.Result, prefix string) string {
	if len(r.Edges) == 0 {
		return ""
	}
	command := fmt.Sprintf("  %s tune SCENARIO --start %s", program.Name(), quote.Shell(r.Folder))
	lines := slices.Concat(r.Edges, []string{edges.Advice, command})
	return paragraph(prefix, strings.Join(lines, "\n"+prefix))
}

func scoreTitle(r *scenarios.Result) string {
	runs := "the test instances, " + countRuns(r.Scores[0].Runs) + " each"
	if !r.Tested {
		runs = "its " + countRuns(r.Scores[0].Runs) + " in training, for want of test instances"
	}
	switch r.Sense {
	case "minimised":
		return "Mean objective on " + runs + " (lower is better)"
	case "maximised":
		return "Mean objective on " + runs + " (higher is better)"
	}
	return "Mean cost on " + runs + " (lower is better; maximised objectives are negated)"
}

func describeScore(s scenarios.Score) string {
	// Six significant digits, and all of a larger whole number.
	places := 5
	if s.Mean != 0 {
		places = max(5-int(math.Floor(math.Log10(math.Abs(s.Mean)))), 1)
	}
	mean := strconv.FormatFloat(s.Mean, 'f', places, 64)
	switch s.Infeasible {
	case s.Runs:
		return failureWord(s) + " in every run"
	case 0:
		return mean
	}
	return fmt.Sprintf("%s in %d of %d runs, %s in the others", failureWord(s), s.Infeasible, s.Runs, mean)
}

func countRuns(n int) string {
	if n == 1 {
		return "1 run"
	}
	return fmt.Sprintf("%d runs", n)
}
