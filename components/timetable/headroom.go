package timetable

// The search packs rooms to the last seat, and then one late student would move an exam.
// This file evens out the free seats of a finished timetable, where that costs nothing.

// wantedHeadroom is the number of free seats beyond which a room gains nothing.
const wantedHeadroom = 4

// tightness grows with the square of the free seats that a room lacks.
func tightness(free int) int {
	lacking := max(0, wantedHeadroom-free)
	return lacking * lacking
}

// leaveHeadroom moves and swaps whole exams between the rooms of their periods, while
// that makes the rooms less tight and takes no further room.
func (t *table) leaveHeadroom() {
	const mostRounds = 3
	m := newMover(t)
	for range mostRounds {
		for e := range int32(t.given) {
			p := int(t.period[t.unitOf[e]])
			if p != Unplaced && t.splitOf[e] == nil && tightness(t.space(p, t.room[e]).free) > 0 {
				m.loosen(e, p)
			}
		}
	}
}

// loosen makes the first change of e's room that helps.
func (m *mover) loosen(e int32, p int) {
	from := m.room[e]
	source := m.space(p, from)
	m.begin(p, p)
	for _, to := range m.roomsOf[e] {
		target := m.space(p, to)
		helps := func(students int) bool {
			return to != from && students <= target.free && -students <= source.free &&
				tightness(source.free+students)+tightness(target.free-students) < tightness(source.free)+tightness(target.free)
		}
		exchange := func(moving ...seating) bool {
			m.moving = append(m.moving[:0], moving...)
			return m.trySeats(0, func(s seating) int32 { return from + to - s.room })
		}
		own := seating{e, int32(p), from}
		if (len(target.exams) > 0 || len(source.exams) == 1) && helps(m.size(e)) {
			made := exchange(own)
			if made {
				return
			}
		}
		// A failed exchange may reorder the exams, which at worst passes one over.
		for _, other := range target.exams {
			if m.splitOf[other] == nil && helps(m.size(e)-m.size(other)) {
				made := exchange(own, seating{other, int32(p), to})
				if made {
					return
				}
			}
		}
	}
}
