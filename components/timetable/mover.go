package timetable

import (
	"math/bits"
	"slices"
)

// mover changes a complete timetable by chains. A chain is a set of units that change
// sides between two periods, p and q. None of them may clash with a unit that stays.
//
// Rivals within a chain stay as far apart as they were. So each unit's share of the loss
// depends only on the units of other periods, and is known as soon as it joins.
type mover struct {
	*table
	// pairs is the model's adjacent, fetched by the first move. A program without costs
	// makes none, and may be too large for it.
	pairs []uint64

	p, q    int
	chain   []int32
	inChain bitset
	// closed is the number of the chain's first units whose rivals have joined it.
	closed int
	// loss is the chain's, rooms aside, and saving the most that new rooms could save.
	loss, saving int
	moving       []seating
}

// seating is an exam on the move, with where it was.
type seating struct{ exam, period, room int32 }

func newMover(t *table) *mover {
	return &mover{table: t, inChain: make(bitset, t.words)}
}

// adjacentTo returns the units that cannot share a period with u.
func (m *mover) adjacentTo(u int32) bitset {
	if m.pairs == nil {
		m.pairs = m.adjacent()
	}
	return m.pairs[int(u)*m.words:]
}

// begin starts an empty chain.
func (m *mover) begin(p, q int) {
	for _, u := range m.chain {
		m.inChain[u>>6] = 0
	}
	m.p, m.q, m.chain = p, q, m.chain[:0]
	m.closed, m.loss, m.saving = 0, 0, 0
}

// opposite is the other of the chain's two periods.
func (m *mover) opposite(period int32) int { return m.p + m.q - int(period) }

func (m *mover) link(u int32) {
	from, to := int(m.period[u]), m.opposite(m.period[u])
	m.add(u, m.priceInChain(u, from, to)-m.price(u, from), m.roomShare(u))
	m.run.Spend(m.priceWork(from) + m.priceWork(to))
}

func (m *mover) add(u int32, loss, saving int) {
	m.chain = append(m.chain, u)
	m.inChain.toggle(u)
	m.loss += loss
	m.saving += saving
	m.run.Spend(workPerLink)
}

const workPerLink = 12

// close makes the chain a Kempe chain: the units that clash with one of it join it, and
// so on. It gives up as soon as those that have joined lose more than the limit.
func (m *mover) close(limit int) bool {
	for ; m.closed < len(m.chain); m.closed++ {
		u := m.chain[m.closed]
		to := m.opposite(m.period[u])
		if m.shared[int(u)*m.periods+to] == 0 && m.units[u].apart == nil {
			continue
		}
		members := m.membersOf(to)
		adjacent, inChain := m.adjacentTo(u)[:len(members)], m.inChain[:len(members)]
		m.run.Spend(5 + len(members))
		for w, word := range members {
			word &= adjacent[w] &^ inChain[w]
			for ; word != 0; word &= word - 1 {
				m.link(int32(64*w + bits.TrailingZeros64(word)))
				if m.loss-m.saving > limit {
					return false
				}
			}
		}
	}
	return true
}

// exchange sends the chain's units to their other period, if the hard rules and the
// allowance permit.
func (m *mover) exchange(allowance int) bool {
	if m.loss-m.saving > allowance || !m.lawful() {
		return false
	}
	if len(m.rooms) > 0 {
		seated := m.reseat(allowance - m.loss)
		if !seated {
			return false
		}
	}
	for _, u := range m.chain {
		m.shift(u, m.opposite(m.period[u]))
	}
	m.cost += m.loss
	return true
}

// quoteExchange is what exchange would lose, if it can be done within the allowance.
func (m *mover) quoteExchange(allowance int) (loss int, ok bool) {
	if m.loss-m.saving > allowance || !m.lawful() {
		return 0, false
	}
	if len(m.rooms) == 0 {
		return m.loss, true
	}
	before := m.cost
	seated := m.reseat(allowance - m.loss)
	if !seated {
		return 0, false
	}
	loss = m.loss + m.cost - before
	m.seatBack(len(m.moving))
	return loss, true
}

// lawful reports whether the exchange would change something, and keep the units' rules.
func (m *mover) lawful() bool {
	periodOf := func(v int32) int {
		if m.inChain.has(v) {
			return m.opposite(m.period[v])
		}
		return int(m.period[v])
	}
	for _, u := range m.chain {
		if !m.keepsRules(u, m.opposite(m.period[u]), periodOf) {
			return false
		}
	}
	return m.p != m.q
}

func (m *mover) keepsRules(u int32, p int, periodOf func(int32) int) bool {
	if !m.units[u].ruled {
		return true
	}
	m.run.Spend(20)
	return m.obeys(u, p, periodOf)
}

func (m *mover) shift(u int32, to int) {
	from := int(m.period[u])
	m.membersOf(from).toggle(u)
	m.membersOf(to).toggle(u)
	m.period[u] = int32(to)
	links, shared, stride := m.units[u].links, m.shared, m.periods
	for _, l := range links {
		at := int(l.To) * stride
		shared[at+from] -= l.Students
		shared[at+to] += l.Students
	}
	m.run.Spend(10 + 3*len(links)/2)
	m.shiftPrices(u, from, to)
}

// reseat gives the chain's exams rooms in their new periods, the largest first,
// if that can be done within the allowance. Otherwise it changes nothing.
func (m *mover) reseat(allowance int) bool {
	m.moving = m.moving[:0]
	arriving := 0 // the students by which q grows
	for _, u := range m.chain {
		for _, e := range m.units[u].exams {
			m.moving = append(m.moving, seating{e, m.period[u], m.room[e]})
		}
		if int(m.period[u]) == m.p {
			arriving += m.units[u].students
		} else {
			arriving -= m.units[u].students
		}
	}
	m.run.Spend(10 + 8*len(m.moving))
	if arriving > m.freeSeats[m.q] || -arriving > m.freeSeats[m.p] {
		return false
	}
	if len(m.moving) == 1 {
		return m.reseatOne(m.moving[0], allowance)
	}
	slices.SortFunc(m.moving, func(a, b seating) int { return m.bySize(a.exam, b.exam) })
	m.run.Spend(15 * len(m.moving))
	return m.trySeats(allowance, func(s seating) int32 {
		room, _ := m.bestRoom(s.exam, m.opposite(s.period))
		return room
	})
}

// reseatOne is reseat for a single exam, whose new room can be found before it leaves the old.
func (m *mover) reseatOne(s seating, allowance int) bool {
	room, cost := m.bestRoom(s.exam, m.opposite(s.period))
	if room == noRoom || cost-m.saving > allowance {
		return false
	}
	return m.trySeats(allowance, func(seating) int32 { return room })
}

// trySeats moves every exam of m.moving to the opposite period and the room that target
// gives, or moves none.
func (m *mover) trySeats(allowance int, target func(seating) (room int32)) bool {
	limit, done := m.cost+allowance, 0
	for _, s := range m.moving {
		m.unseat(s.exam, int(s.period))
	}
	for ; done < len(m.moving) && m.cost <= limit; done++ {
		s := m.moving[done]
		period, room := m.opposite(s.period), target(s)
		if room == noRoom || !m.admits(s.exam, period, room) {
			break
		}
		m.seat(s.exam, period, room)
	}
	if done == len(m.moving) && m.cost <= limit && m.standing == 0 {
		return true
	}
	m.seatBack(done)
	return false
}

// seatBack returns the exams of m.moving to their rooms. The first done have new ones.
func (m *mover) seatBack(done int) {
	for _, s := range m.moving[:done] {
		m.unseat(s.exam, m.opposite(s.period))
	}
	for _, s := range m.moving {
		m.seat(s.exam, int(s.period), s.room)
	}
}
