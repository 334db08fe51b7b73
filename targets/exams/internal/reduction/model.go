package reduction

import (
	"context"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
)

// The trials by which Model finds out whether exams can keep to their best sessions.
const (
	trials    = 3
	trialWork = 300_000_000
)

// Model reduces a period in which no cause of infeasibility has been found.
//
// Where rooms are closed at times, an exam may need more rooms in some sessions than in others.
// It is kept to those in which it needs fewest, and to the one in which it was published.
// Exams that the construction then leaves out get all their sessions, and at last all do.
// If exams are still left out, some are split over more rooms than their fewest.
func Model(s *scope.Scope, published []office.Sitting, construction *components.Heuristic) (*timetable.Model, error) {
	wider := newWidening(s, published, construction)
	p := wider.widened()
	narrowed := narrow(s, p, published)
	for trial := 0; len(narrowed) > 0 && trial < trials; trial++ {
		model, err := timetable.NewModel(withCosts(p, narrowed))
		if err != nil {
			return nil, err
		}
		left, err := leftOut(model, construction)
		if err != nil || left == nil {
			return model, err
		}
		before := len(narrowed)
		for _, e := range left {
			delete(narrowed, e)
		}
		if len(narrowed) == before {
			break
		}
	}
	return wider.model()
}

// narrow returns new period costs for the exams that have sessions in which they need more rooms.
func narrow(s *scope.Scope, p timetable.Program, published []office.Sitting) map[int][]int {
	narrowed := map[int][]int{}
	for e, needs := range s.Need {
		fewest := slices.Max(needs)
		for _, need := range needs {
			if need > 0 {
				fewest = min(fewest, need)
			}
		}
		for session, need := range needs {
			if need <= fewest {
				continue
			}
			if narrowed[e] == nil {
				narrowed[e] = slices.Clone(p.Exams[e].PeriodCosts)
			}
			narrowed[e][session] = timetable.Closed
		}
	}
	for _, sitting := range published {
		if costs := narrowed[sitting.Exam]; costs != nil && sitting.Session >= 0 {
			costs[sitting.Session] = p.Exams[sitting.Exam].PeriodCosts[sitting.Session]
		}
	}
	return narrowed
}

func withCosts(p timetable.Program, costs map[int][]int) timetable.Program {
	p.Exams = slices.Clone(p.Exams)
	for e, own := range costs {
		p.Exams[e].PeriodCosts = own
	}
	return p
}

// leftOut lists the exams for which a short run of h finds no place.
func leftOut(model *timetable.Model, h *components.Heuristic) (left []int, err error) {
	slots, err := model.Solve(components.NewRun(context.Background(), components.Limit{Work: trialWork}, 1), h)
	for e, slot := range slots {
		if slot.Period == timetable.Unplaced {
			left = append(left, e)
		}
	}
	return left, err
}
