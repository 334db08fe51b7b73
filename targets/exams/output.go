package exams

import (
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/checker"
	"github.com/gramrace/gramrace/targets/exams/internal/handout"
)

// PictureFormats are those that WriteSolution knows besides tables and JSON.
func (in *instance) PictureFormats() []string { return []string{"html", "htm", "ics", "ical"} }

// Explain gives check and replay the sentences of Assess. A timetable with faults
// may be an edited one, so it gets its figures and not the search's reasons.
func (in *instance) Explain(solution targets.Solution, verdict targets.Verdict) []string {
	if t, ok := solution.(handout.Timetable); ok && !verdict.Feasible {
		return checker.Check(in.period, t.Sittings).Summary()
	}
	return in.Assess(solution, verdict)
}
