package exams

import (
	"math"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/cause"
	"github.com/gramrace/gramrace/targets/exams/internal/checker"
	"github.com/gramrace/gramrace/targets/exams/internal/handout"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

// What the solve command asks of an instance.
var _ interface {
	targets.Assessor
	targets.Bounder
	targets.Refuter
	targets.Timer
	targets.Ranker
	targets.Publisher
} = (*instance)(nil)

func (in *instance) Refute() []string { return in.causes }

func (in *instance) Assess(solution targets.Solution, verdict targets.Verdict) []string {
	t, ok := solution.(handout.Timetable)
	switch {
	case !ok:
		return nil
	case in.causes != nil:
		return in.causes
	case !verdict.Feasible:
		return cause.LeftOut(in.scope, t.Sittings)
	}
	lines := checker.Check(in.period, t.Sittings).Summary()
	if in.published != nil {
		lines = append(lines, cause.Compare(in.scope, in.published, t.Sittings).Sentences()...)
	}
	return lines
}

// Bound is none when a published timetable is amended: a penalty of 0 says nothing of how many exams moved.
func (in *instance) Bound() float64 {
	if in.published != nil {
		return math.Inf(-1)
	}
	return 0
}

// SolveTime grows with the exams. At its longest it leaves the largest periods time to be
// read and written within a minute.
func (in *instance) SolveTime() time.Duration {
	const shortest, perExam, longest = 3 * time.Second, 50 * time.Millisecond, 45 * time.Second
	return min(max(shortest, time.Duration(len(in.period.Exams))*perExam), longest).Round(time.Second)
}

// Rank counts one change of session as worse than all changes of room. With no published
// timetable it counts the rooms that exams have beyond their fewest.
func (in *instance) Rank(solution targets.Solution) int {
	t, ok := solution.(handout.Timetable)
	if !ok {
		return 0
	}
	if in.published == nil {
		return in.furtherRooms(t.Sittings)
	}
	changes := cause.Compare(in.scope, in.published, t.Sittings)
	return len(changes.Retimed)*(len(in.period.Exams)+1) + len(changes.Rehoused)
}

func (in *instance) furtherRooms(sittings []office.Sitting) int {
	further, seen := len(sittings), make([]bool, len(in.period.Exams))
	for _, s := range sittings {
		if !seen[s.Exam] {
			further -= int(in.scope.Need[s.Exam][s.Session])
		}
		seen[s.Exam] = true
	}
	return further
}

// Settled reports whether a timetable is the published one, which no search would better.
func (in *instance) Settled(solution targets.Solution) bool {
	t, ok := solution.(handout.Timetable)
	if !ok || in.published == nil {
		return false
	}
	changes := cause.Compare(in.scope, in.published, t.Sittings)
	return len(changes.Retimed)+len(changes.Rehoused)+len(changes.Added) == 0
}

func (in *instance) Handouts(table string) []targets.Handout {
	return []targets.Handout{
		{Name: "timetable", Format: "html", Purpose: "the page to publish"},
		{Name: "timetable", Format: table, Purpose: "to edit, check and start from after late changes"},
		{Name: "timetable", Format: "ics", Purpose: "for calendars"},
	}
}
