package timetable

import "slices"

// The moves of this file are drawn at random. Each is made only if it keeps the hard rules
// and raises the cost by no more than its allowance, and reports whether it was.

// draw returns a random unit, and begins a chain between its period and another.
func (m *mover) draw() (u int32) {
	u = int32(m.run.Rand.IntN(len(m.period)))
	p := int(m.period[u])
	m.begin(p, m.otherPeriod(p))
	m.run.Spend(10)
	return u
}

// otherPeriod draws a period other than p, if there is one.
func (m *mover) otherPeriod(p int) int {
	q := p + 1 + m.run.Rand.IntN(max(m.periods-1, 1))
	if q >= m.periods {
		q -= m.periods
	}
	return q
}

// relocate moves one unit to another period.
func (m *mover) relocate(allowance int) bool {
	u := m.draw()
	if m.row(u)[m.q] != 0 {
		return false
	}
	m.link(u)
	return m.exchange(allowance)
}

// swap lets two units trade periods.
func (m *mover) swap(allowance int) bool {
	u, v := int32(m.run.Rand.IntN(len(m.period))), int32(m.run.Rand.IntN(len(m.period)))
	p, q := int(m.period[u]), int(m.period[v])
	// If they clash only with each other, each shares with the other's period the same students.
	m.run.Spend(12)
	if p == q || m.row(u)[q] != m.row(v)[p] {
		return false
	}
	if m.row(u)[q] != 0 {
		m.run.Spend(30)
		if m.students(u, v) != int(m.row(u)[q]) {
			return false
		}
	}
	m.begin(p, q)
	m.link(u)
	m.link(v)
	return m.exchange(allowance)
}

// kempe swaps the Kempe chain of a random unit and period.
func (m *mover) kempe(allowance int) bool {
	m.link(m.draw())
	return m.close(anyLoss) && m.exchange(allowance)
}

// swapPeriods lets two periods trade all their units.
func (m *mover) swapPeriods(allowance int) bool {
	m.draw()
	if m.p == m.q {
		return false
	}
	for _, period := range [...]int{m.p, m.q} {
		for u := range m.membersOf(period).all() {
			m.link(u)
		}
	}
	return m.exchange(allowance)
}

// changeRoom moves an exam to another room of its period. If that is too full,
// a random exam from there comes the other way.
func (m *mover) changeRoom(allowance int) bool {
	m.run.Spend(12)
	if len(m.rooms) < 2 {
		return false
	}
	e, to := int32(m.run.Rand.IntN(len(m.exams))), int32(m.run.Rand.IntN(len(m.rooms)))
	p, from := m.period[m.unitOf[e]], m.room[e]
	if to == from || m.seats(int(p), to) < m.exams[e].Students || m.idle(e, int(p)) || slices.Contains(m.exams[e].BarredRooms, int(to)) {
		return false
	}
	m.begin(int(p), int(p))
	m.moving = append(m.moving[:0], seating{e, p, from})
	if s := m.space(int(p), to); !m.admits(e, int(p), to) {
		other := s.exams[m.run.Rand.IntN(len(s.exams))]
		excess := m.exams[e].Students - m.exams[other].Students
		if excess > s.free || -excess > m.space(int(p), from).free {
			return false
		}
		m.moving = append(m.moving, seating{other, p, to})
	}
	return m.trySeats(allowance, func(s seating) int32 { return from + to - s.room })
}
