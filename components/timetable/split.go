package timetable

import (
	"fmt"
	"math"
	"slices"
)

// split is an exam that may need several rooms. The model has a part for each, which is an
// exam without students of its own. The search gives the parts rooms as it does any exam.
// How many students sit in each is no decision of the search, but a flow; see shares.go.
type split struct {
	students int
	parts    []int32 // the first has the number of the program's exam
	// fewest is the least number of rooms that seat it, by period, or 1 where none is enough.
	fewest []int
	// need is the number that it takes, which RoomCounts may raise. The further parts are idle.
	need []int
}

// addParts splits the exams that may be split and need it in some period.
func (m *Model) addParts() error {
	var splits []*split
	m.exams = slices.Clone(m.exams)
	m.splitOf = make([]*split, m.given)
	for e := range int32(m.given) {
		s := m.newSplit(e)
		if s == nil {
			continue
		}
		splits = append(splits, s)
		m.exams[e].Students, m.splitOf[e] = 0, s
		for count := slices.Max(s.need); len(s.parts) < count; {
			m.addPart(s)
		}
		if len(m.exams) > maxParts {
			return fmt.Errorf("the exams need more than the limit of %d rooms in all", maxParts)
		}
	}
	m.bulk = make([]int, len(m.exams))
	for e, exam := range m.exams {
		m.bulk[e] = exam.Students
	}
	// Split exams are seated first, the largest before the others, and each one's parts in a row.
	slices.SortStableFunc(splits, func(a, b *split) int { return b.students - a.students })
	bulk := math.MaxInt32
	for _, s := range splits {
		for _, part := range s.parts {
			m.bulk[part] = bulk
			bulk--
		}
	}
	return nil
}

const maxParts = 1 << 20

// newSplit returns nil for an exam that is whole in every period.
func (m *Model) newSplit(e int32) *split {
	if !m.exams[e].Split {
		return nil
	}
	s := &split{students: m.exams[e].Students, parts: []int32{e}, need: slices.Repeat([]int{1}, m.periods)}
	largest := slices.SortedFunc(slices.Values(m.roomsOf[e]), func(a, b int32) int { return m.rooms[b].Seats - m.rooms[a].Seats })
	for p := range m.periods {
		count, short := 0, s.students
		for i := 0; i < len(largest) && short > 0; i++ {
			if seats := m.seats(p, largest[i]); seats > 0 {
				count++
				short -= seats
			}
		}
		if short <= 0 && m.units[m.unitOf[e]].open(p) {
			s.need[p] = max(1, count)
		}
	}
	if slices.Max(s.need) == 1 {
		return nil
	}
	s.fewest = slices.Clone(s.need)
	for p, count := range m.exams[e].RoomCounts {
		if s.fewest[p] > 1 {
			s.need[p] = max(s.fewest[p], min(count, m.openRooms(e, p)))
		}
	}
	return s
}

// openRooms counts the rooms that have seats for e in period p.
func (m *Model) openRooms(e int32, p int) (count int) {
	for _, r := range m.roomsOf[e] {
		if m.seats(p, r) > 0 {
			count++
		}
	}
	return count
}

func (m *Model) addPart(s *split) {
	first, part := s.parts[0], int32(len(m.exams))
	u := m.unitOf[first]
	s.parts = append(s.parts, part)
	m.exams = append(m.exams, m.exams[first])
	m.unitOf = append(m.unitOf, u)
	m.roomsOf = append(m.roomsOf, m.roomsOf[first])
	m.splitOf = append(m.splitOf, s)
	m.units[u].exams = append(m.units[u].exams, part)
}

// active lists the parts that have rooms in period p.
func (s *split) active(p int) []int32 { return s.parts[:s.need[p]] }

// position is a part's index in parts. All but the first are numbered in a row.
func (s *split) position(part int32) int {
	if part == s.parts[0] {
		return 0
	}
	return 1 + int(part-s.parts[1])
}

// idle reports whether e is a part that needs no room in period p.
func (m *Model) idle(e int32, p int) bool {
	return int(e) >= m.given && m.splitOf[e].position(e) >= m.splitOf[e].need[p]
}

// firstPart is the program's exam that e is, or is a part of.
func (m *Model) firstPart(e int32) int32 {
	if int(e) < m.given {
		return e
	}
	return m.splitOf[e].parts[0]
}

// seatIn seats a whole exam in the first of the rooms, or a split one in all of them.
func (t *table) seatIn(e int32, p int, rooms []int32) {
	if t.splitOf[e] == nil {
		t.seat(e, p, rooms[0])
		return
	}
	for i, part := range t.splitOf[e].active(p) {
		t.seat(part, p, rooms[i])
	}
}

// plannedRoom is the room for a part, or noRoom. The rooms of all parts are chosen when the
// first asks, so the parts must ask and be seated in turn, with no other exam between them.
func (t *table) plannedRoom(part int32, p int) int32 {
	position := t.splitOf[part].position(part)
	if position == 0 && t.pickFree(part, p, t.roomsOf[part]) == nil {
		return noRoom
	}
	return t.picked[min(position, len(t.picked)-1)]
}

// pickFree returns the earliest rooms of the order whose free seats hold a split exam, or nil.
func (t *table) pickFree(e int32, p int, order []int32) []int32 {
	s := t.splitOf[e]
	t.run.Spend(10)
	if t.freeSeats[p] < s.students {
		return nil
	}
	t.gatherSeats(p, order)
	for _, r := range order {
		t.capacity[r] = noSeats
		if space := t.space(p, r); t.tolerates(space, e) {
			t.capacity[r] = space.free
		}
	}
	return t.pick(order, s.need[p], s.students)
}

// pick returns count rooms whose capacities hold the students, or nil. It goes through the
// order, and takes each room with which the largest of the others would still be enough.
func (t *table) pick(order []int32, count, students int) []int32 {
	t.run.Spend(20 + 10*len(order))
	largest, spare := t.largest[:0], -students
	for _, r := range order {
		at := len(largest)
		for at > 0 && t.capacity[largest[at-1]] < t.capacity[r] {
			at--
		}
		if at < count && t.capacity[r] >= 0 {
			largest = slices.Insert(largest[:min(len(largest), count-1)], at, r)
		}
	}
	t.largest = largest
	for _, r := range largest {
		spare += t.capacity[r]
	}
	if len(largest) < count || spare < 0 {
		return nil
	}
	t.picked = t.picked[:0]
	for i := 0; len(largest) > 0; i++ {
		r, replaced := order[i], slices.Index(largest, order[i])
		if replaced < 0 {
			replaced = len(largest) - 1
		}
		if lost := t.capacity[largest[replaced]] - t.capacity[r]; lost <= spare && t.capacity[r] >= 0 {
			spare -= lost
			largest = slices.Delete(largest, replaced, replaced+1)
			t.picked = append(t.picked, r)
		}
	}
	return t.picked
}
