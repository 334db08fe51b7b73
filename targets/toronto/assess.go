package toronto

import (
	"fmt"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound is part of [targets.Bounder].
func (c checker) Bound() float64 { return 0 }

// SolveTime is part of [targets.Timer].
func (c checker) SolveTime() time.Duration { return plain.Time(len(c.list.Exams), exams.TimeEach) }

// Assess is part of [targets.Assessor].
func (c checker) Assess(s targets.Solution, v targets.Verdict) []string {
	period, err := c.shape().Match(s)
	if err != nil || !v.Feasible {
		return nil
	}
	inARow := exams.StudentsWith(c.list.Students, func(a, b int32) bool { return period[a]-period[b] == 1 || period[b]-period[a] == 1 })
	return []string{
		fmt.Sprintf("The timetable puts %s in %s, and no student has two at once.",
			plain.Count(len(period), "exam", "exams"), plain.Count(c.periods, "period", "periods")),
		fmt.Sprintf("Students with exams in two periods in a row: %d of %d.", inARow, len(c.list.Students)),
		fmt.Sprintf("The penalty for exams that are close together is %s a student. Periods drawn at random would average %s.",
			plain.About(v.Objective), plain.About(c.meanPenalty())),
	}
}

// meanPenalty is what a student pays on average if each two of their exams get any two different periods.
func (c checker) meanPenalty() float64 {
	const farthest = 5 // periods apart that still cost
	var penalty, pairs float64
	for gap := 1; gap <= min(farthest, c.periods-1); gap++ {
		penalty += float64((c.periods - gap) << (farthest - gap))
	}
	for _, own := range c.list.Students {
		pairs += float64(len(own) * (len(own) - 1) / 2)
	}
	pairsOfPeriods := float64(max(1, c.periods*(c.periods-1)/2))
	return penalty / pairsOfPeriods * pairs / float64(len(c.list.Students))
}

// Handouts is part of [targets.Publisher].
func (c checker) Handouts(table string) []targets.Handout {
	return []targets.Handout{{Name: "timetable", Format: table, Purpose: "the period of each exam, from 0"}}
}
