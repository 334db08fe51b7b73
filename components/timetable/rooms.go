package timetable

import (
	"math"
	"slices"
)

// space is one room in one period.
type space struct {
	exams []int32
	free  int // seats
	// mixing is what its further durations cost.
	mixing int
	parts  int // how many of its exams are parts of split ones
}

const noRoom = -1

func (t *table) space(p int, r int32) *space { return &t.spaces[p*len(t.rooms)+int(r)] }

// seated lists the exams of u that need a room.
func (t *table) seated(u int32) []int32 {
	if len(t.rooms) == 0 {
		return nil
	}
	return t.units[u].exams
}

// tolerates reports whether e and the exams of a space may share it, seats aside.
func (t *table) tolerates(s *space, e int32) bool {
	return len(s.exams) == 0 || !t.exams[e].Alone && !t.exams[s.exams[0]].Alone
}

// admits reports whether e can join room r in period p.
func (t *table) admits(e int32, p int, r int32) bool {
	s, exam := t.space(p, r), &t.exams[e]
	if t.idle(e, p) {
		return true
	}
	if slices.Contains(exam.BarredRooms, int(r)) || !t.tolerates(s, e) {
		return false
	}
	return s.free >= exam.Students || s.parts > 0 && t.canVacate(p, r, exam.Students)
}

// roomCost is what e adds to a space of room r that does not hold it.
func (t *table) roomCost(s *space, r, e int32) int {
	cost := t.rooms[r].Cost
	if t.mixing == 0 || len(s.exams) == 0 {
		return cost
	}
	for _, other := range s.exams {
		if t.exams[other].Duration == t.exams[e].Duration {
			return cost
		}
	}
	return cost + t.mixing
}

// roomShare is the most that the cost of rooms falls for u's leaving, whoever leaves
// with it.
func (t *table) roomShare(u int32) (share int) {
	for _, e := range t.seated(u) {
		if t.idle(e, int(t.period[u])) {
			continue
		}
		share += t.rooms[t.room[e]].Cost + min(t.mixing, t.space(int(t.period[u]), t.room[e]).mixing)
		t.run.Spend(20)
	}
	return share
}

// bestRoom is the cheapest room for e in period p, the smallest among equals, or noRoom.
// A part of a split exam gets its room by plannedRoom, and no cost.
func (t *table) bestRoom(e int32, p int) (room int32, cost int) {
	if t.splitOf[e] != nil {
		return t.plannedRoom(e, p), 0
	}
	room, cost = noRoom, math.MaxInt
	spaces, students, work := t.spaces[p*len(t.rooms):], t.exams[e].Students, 8
	for _, r := range t.roomsOf[e] {
		if t.rooms[r].Cost >= cost {
			break
		}
		work += 2
		s := &spaces[r]
		if (s.free >= students || s.parts > 0 && t.canVacate(p, r, students)) && t.tolerates(s, e) {
			if own := t.roomCost(s, r, e); own < cost {
				room, cost = r, own
			}
			work += 6
		}
	}
	t.run.Spend(work)
	return room, cost
}

func (t *table) seat(e int32, p int, r int32) {
	t.room[e] = r
	if t.idle(e, p) {
		return
	}
	s := t.space(p, r)
	if s.free < t.exams[e].Students {
		t.vacate(p, r, t.exams[e].Students)
	}
	cost := t.roomCost(s, r, e)
	t.cost += cost
	s.mixing += cost - t.rooms[r].Cost
	s.exams = append(s.exams, e)
	s.free -= t.exams[e].Students
	t.freeSeats[p] -= t.exams[e].Students
	t.run.Spend(12 + len(s.exams))
	if t.splitOf[e] != nil {
		t.partArrives(e, p)
	}
}

func (t *table) unseat(e int32, p int) {
	if t.idle(e, p) {
		return
	}
	if t.splitOf[e] != nil {
		t.partLeaves(e, p)
	}
	s := t.space(p, t.room[e])
	last := len(s.exams) - 1
	s.exams[slices.Index(s.exams, e)] = s.exams[last]
	s.exams, s.free = s.exams[:last], s.free+t.exams[e].Students
	t.freeSeats[p] += t.exams[e].Students
	cost := t.roomCost(s, t.room[e], e)
	t.cost -= cost
	s.mixing -= cost - t.rooms[t.room[e]].Cost
	t.run.Spend(12 + 2*last)
}

func (t *table) unseatUnit(u int32, p int) {
	for _, e := range t.seated(u) {
		t.unseat(e, p)
	}
}

// seatUnit seats all of u's exams in their best rooms of period p, or none.
func (t *table) seatUnit(u int32, p int) bool { return t.seatAll(t.seated(u), p) }

func (t *table) seatAll(exams []int32, p int) bool {
	for i, e := range exams {
		r, _ := t.bestRoom(e, p)
		if r == noRoom {
			for _, done := range exams[:i] {
				t.unseat(done, p)
			}
			return false
		}
		t.seat(e, p, r)
	}
	return true
}

// quoteRooms is what seatUnit would cost, for a unit that is unplaced.
func (t *table) quoteRooms(u int32, p int) (cost int, ok bool) {
	if exams := t.units[u].exams; len(exams) == 1 {
		if r, cost := t.bestRoom(exams[0], p); r != noRoom {
			return cost, true
		}
		return 0, false
	}
	before := t.cost
	seated := t.seatUnit(u, p)
	if !seated {
		return 0, false
	}
	cost = t.cost - before
	t.unseatUnit(u, p)
	return cost, true
}
