package timetable

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/search"
)

// Solve runs h and returns each exam's slot in the best timetable seen. That
// breaks no hard rule, but leaves exams Unplaced if no complete one was found. A
// one-pass construction returns when it is done, before the run's limit. The slot of
// a split exam has one of its rooms.
func (m *Model) Solve(run *components.Run, h *components.Heuristic) ([]Slot, error) {
	t := newTable(m, run)
	if err := search.Solve(run, h, state{t}); err != nil {
		return nil, err
	}
	return t.slots(), nil
}

// Seat is Solve for a program with rooms, in which exams may be split. It returns the
// sittings by exam and room; an exam that was left out has none. Where the rooms are hard
// to fill, it also tries random ones. At the end it leaves a few seats free in each room,
// where that costs nothing.
func (m *Model) Seat(run *components.Run, h *components.Heuristic) ([]Sitting, error) {
	t, err := m.searchDoggedly(run, h)
	if err != nil {
		return nil, err
	}
	return t.finish(), nil
}

// Rehearse is Seat, but the model keeps a complete result in reserve. A later Seat that cannot
// complete a timetable goes on from that one. No other run may use the model meanwhile.
func (m *Model) Rehearse(run *components.Run, h *components.Heuristic) ([]Sitting, error) {
	t, err := m.searchDoggedly(run, h)
	if err != nil {
		return nil, err
	}
	if t.missing == 0 {
		m.reserve = new(snapshot)
		t.keep(m.reserve)
	}
	return t.finish(), nil
}

func (m *Model) searchDoggedly(run *components.Run, h *components.Heuristic) (*table, error) {
	t := newTable(m, run)
	t.dogged = true
	if err := search.Solve(run, h, state{t}); err != nil {
		return nil, err
	}
	if t.missing > 0 && m.reserve != nil {
		t.load(m.reserve)
	}
	return t, nil
}

func (t *table) finish() []Sitting {
	t.narrowSplits(true)
	t.reshare(t.evenShare)
	if t.missing == 0 && len(t.rooms) > 1 {
		t.leaveHeadroom()
		t.run.Improve(float64(t.cost) / t.divisor)
	}
	return t.sittings()
}

func (t *table) sittings() (sittings []Sitting) {
	for e := range int32(len(t.exams)) {
		p := int(t.period[t.unitOf[e]])
		if p != Unplaced && !t.idle(e, p) {
			sittings = append(sittings, Sitting{int(t.firstPart(e)), p, int(t.room[e]), t.size(e)})
		}
	}
	slices.SortFunc(sittings, func(a, b Sitting) int { return cmp.Or(a.Exam-b.Exam, a.Room-b.Room) })
	return sittings
}

func (t *table) slots() []Slot {
	slots := make([]Slot, t.given)
	for e, u := range t.unitOf[:t.given] {
		slots[e].Period = int(t.period[u])
		if slots[e].Period != Unplaced {
			slots[e].Room = int(t.room[e])
		}
	}
	return slots
}
