package solving

import (
	"fmt"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/targets"
)

// Assess says how good a feasible result is: first in the problem's terms, and then what is proved.
func Assess(instance targets.Instance, r Result) []string {
	var sentences []string
	if assessor, ok := instance.(targets.Assessor); ok {
		sentences = assessor.Assess(r.Solution, r.Verdict)
	}
	if len(sentences) == 0 {
		sentences = assessAny(instance, r)
	}
	if s, ok := instance.(settler); ok && s.Settled(r.Solution) {
		return sentences
	}
	return append(sentences, standing(r))
}

// settler is an instance that knows when a solution leaves nothing to search for, as when a
// published timetable stands unchanged.
type settler interface {
	Settled(targets.Solution) bool
}

// assessAny needs nothing of the problem but its checker.
func assessAny(instance targets.Instance, r Result) []string {
	measure, better, sign := "cost", "lower", 1.0
	if instance.Maximise() {
		measure, better, sign = "value", "higher", -1.0
	}
	sentences := []string{fmt.Sprintf("The solution has a %s of %s; %s is better.", measure, trial.FormatObjective(r.Objective), better)}
	for _, detail := range r.Details {
		sentences = append(sentences, fmt.Sprintf("  %s: %s", strings.ReplaceAll(detail.Name, "_", " "), trial.FormatObjective(detail.Value)))
	}
	if len(r.Trace) > 0 && trial.Gap(sign*r.Trace[0].Cost, r.Objective, instance.Maximise()) > 0 {
		sentences = append(sentences, fmt.Sprintf("The search began with a %s of %s.", measure, trial.FormatObjective(sign*r.Trace[0].Cost)))
	}
	return sentences
}

func standing(r Result) string {
	switch {
	case r.Optimal:
		return "This is the best possible."
	case r.Interrupted:
		return fmt.Sprintf("This is the best found when you stopped the search after %s. A full search may do better.", Duration(r.Elapsed))
	case r.Runs > 1 && r.Agreeing == r.Runs:
		return fmt.Sprintf("%d separate searches of %s each did exactly this well, but that does not prove it the best possible.", r.Runs, Duration(r.Elapsed))
	default:
		return fmt.Sprintf("This is the best found in %s, and is not proved the best possible. A longer --time may improve it.", Duration(r.Elapsed))
	}
}

// Duration rounds a time to what a person would say, in a form that --time takes.
func Duration(d time.Duration) string {
	switch {
	case d >= 10*time.Second:
		d = d.Round(time.Second)
	case d >= time.Second:
		d = d.Round(100 * time.Millisecond)
	default:
		d = max(d.Round(time.Millisecond), time.Millisecond)
	}
	if d%time.Minute == 0 {
		return strings.TrimSuffix(d.String(), "0s")
	}
	return d.String()
}
