package flowshop

import (
	"fmt"
	"math"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/decimal"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound is that of Taillard (1993). No schedule is shorter than a job. Nor is it shorter than a
// machine's work, with the least time for a job to reach that machine and to go on from it.
func (s *shop) Bound() (bound float64) {
	totals := make([]float64, s.jobs())
	for job, times := range s.times {
		var total decimal.Sum
		for _, t := range times {
			total.Add(t)
		}
		totals[job] = total.Value()
		bound = max(bound, totals[job])
	}
	reached := make([]decimal.Sum, s.jobs()) // each job's time on the machines so far
	for machine := range s.machines() {
		var busy decimal.Sum
		before, after := math.Inf(1), math.Inf(1)
		for job, times := range s.times {
			before = min(before, reached[job].Value())
			reached[job].Add(times[machine])
			after = min(after, totals[job]-reached[job].Value())
			busy.Add(times[machine])
		}
		busy.Add(before)
		busy.Add(after)
		bound = max(bound, busy.Value())
	}
	return bound
}

// SolveTime is part of [targets.Timer].
func (s *shop) SolveTime() time.Duration {
	return plain.Time(s.jobs()*s.machines(), 10*time.Millisecond)
}

// Assess is part of [targets.Assessor].
func (s *shop) Assess(_ targets.Solution, v targets.Verdict) []string {
	if !v.Feasible {
		return nil
	}
	asGiven := make([]int, s.jobs())
	for job := range asGiven {
		asGiven[job] = job
	}
	unplanned, bound := s.schedule(asGiven, func(operation) {}), s.Bound()
	sentences := []string{
		fmt.Sprintf("The schedule of %s on %s ends at time %s.", counted(s.jobs(), jobs), counted(s.machines(), machines), plain.Number(v.Objective)),
		fmt.Sprintf("With the jobs in the file's order it would end at %s.", plain.Number(unplanned)),
	}
	if bound < v.Objective {
		sentences = append(sentences, fmt.Sprintf("No order can end before %s, so the most that a better one could save is %s.",
			plain.Number(bound), plain.Percent(v.Objective-bound, v.Objective)))
	}
	return sentences
}

// Handouts is part of [targets.Publisher].
func (s *shop) Handouts(table string) []targets.Handout {
	const mostDrawn = 20_000 // operations; a browser is slow to open more
	handouts := []targets.Handout{{Name: "schedule", Format: table, Purpose: "the jobs in order, with their times on each machine"}}
	if s.jobs()*s.machines() <= mostDrawn {
		handouts = append(handouts, targets.Handout{Name: "schedule", Format: "svg", Purpose: "a chart of the schedule"})
	}
	return handouts
}
