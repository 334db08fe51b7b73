package itc2007

import (
	"fmt"
	"strings"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound is part of [targets.Bounder]. No penalty is negative.
func (s *session) Bound() float64 { return 0 }

// SolveTime is part of [targets.Timer].
func (s *session) SolveTime() time.Duration { return plain.Time(len(s.exams), exams.TimeEach) }

// Assess is part of [targets.Assessor].
func (s *session) Assess(solution targets.Solution, v targets.Verdict) []string {
	t, err := s.match(solution)
	if err != nil || !v.Feasible {
		return nil
	}
	sameDay := func(a, b int32) bool { return s.periods[t[a][0]].day == s.periods[t[b][0]].day }
	inARow := func(a, b int32) bool { return sameDay(a, b) && (t[a][0]-t[b][0] == 1 || t[b][0]-t[a][0] == 1) }
	penalty := "The penalty is " + plain.Number(v.Objective)
	var parts []string
	for _, part := range v.Details {
		if part.Value > 0 {
			parts = append(parts, strings.ReplaceAll(part.Name, "_", " ")+" "+plain.Number(part.Value))
		}
	}
	if parts != nil {
		penalty += ": " + strings.Join(parts, ", ")
	}
	return []string{
		fmt.Sprintf("The timetable gives each of %s a period and a room, and keeps every rule.", plain.Count(len(s.exams), "exam", "exams")),
		fmt.Sprintf("Students with two exams on one day: %d of %d. With two in a row: %d.",
			exams.StudentsWith(s.students, sameDay), len(s.students), exams.StudentsWith(s.students, inARow)),
		penalty + ".",
	}
}

// Handouts is part of [targets.Publisher].
func (s *session) Handouts(string) []targets.Handout {
	return []targets.Handout{{Name: "timetable", Format: "sol", Purpose: "the period and room of each exam, in the competition's format"}}
}
