package reduction

import (
	"cmp"
	"context"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
)

const (
	// A first trial that leaves out at most nearMiss exams, or one in nearMissShare, is repeated with more work.
	nearMiss      = 3
	nearMissShare = 50
	// Widening ends after mostRounds rounds, or mostStalls in a row that place no more exams.
	mostRounds = 24
	mostStalls = 4
	// tightenings is the most trials that take further rooms back.
	tightenings = 4
)

// widening looks for the exams that must be split over more than their fewest rooms.
// An exam that fits one room in a session stays whole there.
type widening struct {
	*scope.Scope
	program      timetable.Program
	construction *components.Heuristic
	published    []timetable.Sitting
	// split lists the exams that need several rooms in some session.
	split []int
	// further is, by exam, the number of rooms beyond the fewest.
	further []int
	// kept is the session and number of rooms of each published exam that is to keep that number.
	kept map[int]holding
}

type holding struct{ session, rooms int }

// attempt is the outcome of a trial.
type attempt struct {
	model    *timetable.Model
	sittings []timetable.Sitting
	left     []int
}

// newWidening starts from the splits of the published timetable, if there is one.
func newWidening(s *scope.Scope, published []office.Sitting, construction *components.Heuristic) *widening {
	w := &widening{Scope: s, program: program(s), construction: construction, further: make([]int, len(s.Exams))}
	for e, needs := range s.Need {
		if slices.Max(needs) > 1 {
			w.split = append(w.split, e)
		}
	}
	w.published = Sittings(published)
	w.kept = holdings(w.published)
	w.further = w.furtherIn(w.kept)
	return w
}

// Sittings states a timetable in the terms of the timetable family.
func Sittings(sittings []office.Sitting) (stated []timetable.Sitting) {
	for _, s := range sittings {
		stated = append(stated, timetable.Sitting{Exam: s.Exam, Period: s.Session, Room: s.Room, Students: s.Students})
	}
	return stated
}

func holdings(sittings []timetable.Sitting) map[int]holding {
	held := map[int]holding{}
	for _, s := range sittings {
		if s.Period >= 0 {
			held[s.Exam] = holding{s.Period, held[s.Exam].rooms + 1}
		}
	}
	return held
}

func (w *widening) furtherIn(held map[int]holding) []int {
	further := make([]int, len(w.Exams))
	for e, h := range held {
		if need := int(w.Need[e][h.session]); need > 1 {
			further[e] = max(0, h.rooms-need)
		}
	}
	return further
}

// widened is the program with the further rooms.
func (w *widening) widened() timetable.Program {
	p := w.program
	p.Exams = slices.Clone(p.Exams)
	for _, e := range w.split {
		if w.further[e] == 0 {
			continue
		}
		counts := make([]int, len(w.Sessions))
		for session, need := range w.Need[e] {
			counts[session] = int(need) + w.further[e]
		}
		if h, ok := w.kept[e]; ok {
			counts[h.session] = h.rooms
		}
		p.Exams[e].RoomCounts = counts
	}
	return p
}

// model adds further rooms only if trials find no timetable without them.
func (w *widening) model() (*timetable.Model, error) {
	if w.split == nil {
		return timetable.NewModel(w.widened())
	}
	first, err := w.try(w.workOfRound())
	if err == nil && first.left != nil && len(first.left) <= max(nearMiss, len(w.Exams)/nearMissShare) {
		first, err = w.try(w.workOfLongTrial())
	}
	if err != nil || first.left == nil {
		return first.model, err
	}
	best, last := first, first
	for round, stalls := 0, 0; round < mostRounds && stalls < mostStalls; round++ {
		w.widen(last.left, stalls)
		last, err = w.try(w.workOfRound())
		if err != nil {
			return nil, err
		}
		if last.left == nil {
			return w.tighten(last)
		}
		stalls++
		if len(last.left) < len(best.left) {
			best, stalls = last, 0
		}
	}
	// Unless wider splits have helped much, the obstacle is another, such as clashes.
	if 2*len(best.left) < len(first.left) {
		return best.model, nil
	}
	return first.model, nil
}

func (w *widening) workOfRound() int64 {
	const perExam, most = 300_000, 400_000_000
	return min(perExam*int64(len(w.Exams)), most)
}

func (w *widening) workOfLongTrial() int64 {
	const perPairOfExams, most = 500_000, 2_000_000_000
	exams := int64(len(w.Exams))
	return min(perPairOfExams*exams*exams, most)
}

// widen gives a further room to each split exam that was left out. For each whole one, and for
// more with each stall, it gives one to a split exam of those that depend most on large rooms.
func (w *widening) widen(left []int, stalls int) {
	others := len(left) << stalls
	var placed []int
	for _, e := range w.split {
		if !slices.Contains(left, e) {
			placed = append(placed, e)
			continue
		}
		w.addRoom(e)
		others--
	}
	perRoom := func(e int) float64 { return float64(w.Size(e)) / float64(int(slices.Max(w.Need[e]))+w.further[e]) }
	slices.SortStableFunc(placed, func(a, b int) int { return cmp.Compare(perRoom(b), perRoom(a)) })
	for _, e := range placed[:min(others, len(placed))] {
		// An exam that is alone would take the further room from all others.
		if !w.Alone[e] {
			w.addRoom(e)
		}
	}
}

func (w *widening) addRoom(e int) {
	w.further[e]++
	delete(w.kept, e)
}

// tighten takes back the further rooms that a complete attempt has not used, while trials succeed without them.
func (w *widening) tighten(complete attempt) (*timetable.Model, error) {
	for range tightenings {
		used := w.furtherIn(holdings(complete.sittings))
		if slices.Equal(used, w.further) {
			break
		}
		w.further = used
		tighter, err := w.try(w.workOfRound())
		if err != nil {
			return nil, err
		}
		if tighter.left != nil {
			break
		}
		complete = tighter
	}
	return complete.model, nil
}

// try runs the construction, or amends the published timetable.
func (w *widening) try(work int64) (a attempt, err error) {
	a.model, err = timetable.NewModel(w.widened())
	if err != nil {
		return a, err
	}
	run := components.NewRun(context.Background(), components.Limit{Work: work}, 1)
	if w.published != nil {
		a.sittings = a.model.Amend(run, w.published)
	} else {
		a.sittings, err = a.model.Rehearse(run, w.construction)
	}
	held := holdings(a.sittings)
	for e := range w.Exams {
		if held[e].rooms == 0 {
			a.left = append(a.left, e)
		}
	}
	return a, err
}
