package timetable

// splitTable says how the students of split exams are shared among their rooms.
//
// The shares are a flow from the exams to the seats that whole exams leave free. Whoever
// needs seats in a room may push shares along augmenting paths into other rooms. So an
// exam is admitted whenever any shares would allow it, and a timetable needs to record only rooms.
// An exam has shares only while all its active parts are seated.
type splitTable struct {
	share   []int // by part
	present []int // by first part, how many parts are seated
	// standing counts the students for whom the rooms of their exam have no seats. It is 0
	// between moves.
	standing int

	// By room: a mark of the search for a path, and seats for pick and gatherSeats.
	visited         []uint64
	visit           uint64
	capacity, held  []int
	largest, picked []int32
}

func newSplitTable(m *Model) splitTable {
	return splitTable{
		share: make([]int, len(m.exams)), present: make([]int, m.given),
		visited: make([]uint64, len(m.rooms)), capacity: make([]int, len(m.rooms)), held: make([]int, len(m.rooms)),
	}
}

func (t *table) resetSplits() {
	if len(t.exams) > t.given {
		clear(t.share)
		clear(t.present)
	}
}

// size is the number of seats that e takes in its room.
func (t *table) size(e int32) int { return t.exams[e].Students + t.share[e] }

func (t *table) partArrives(part int32, p int) {
	s := t.splitOf[part]
	t.space(p, t.room[part]).parts++
	t.present[s.parts[0]]++
	if t.present[s.parts[0]] == s.need[p] {
		t.standing += s.students
		t.pour(s, p, s.students)
	}
}

func (t *table) partLeaves(part int32, p int) {
	s := t.splitOf[part]
	if t.present[s.parts[0]] == s.need[p] {
		t.drain(s, p)
		t.standing -= s.students
	}
	t.present[s.parts[0]]--
	t.space(p, t.room[part]).parts--
}

// give seats so many standing students with a part. They may be negative.
func (t *table) give(part int32, p, students int) {
	t.share[part] += students
	t.space(p, t.room[part]).free -= students
	t.freeSeats[p] -= students
	t.standing -= students
	t.run.Spend(8)
}

// pour seats as many of so many standing students of an exam as its rooms can be made to hold.
func (t *table) pour(s *split, p, students int) {
	for _, part := range s.active(p) {
		t.vacate(p, t.room[part], students)
		taken := min(students, t.space(p, t.room[part]).free)
		t.give(part, p, taken)
		students -= taken
	}
}

// drain makes all of an exam's students stand.
func (t *table) drain(s *split, p int) {
	for _, part := range s.active(p) {
		t.give(part, p, -t.share[part])
	}
}

// canVacate reports whether a room can be made to have so many free seats, and then it has.
func (t *table) canVacate(p int, r int32, seats int) bool {
	if seats > t.freeSeats[p] || seats > t.rooms[r].Seats {
		return false
	}
	t.vacate(p, r, seats)
	return t.space(p, r).free >= seats
}

// vacate pushes shares out of a room until it has so many free seats, or none can leave.
func (t *table) vacate(p int, r int32, seats int) {
	for s, moved := t.space(p, r), true; moved && s.free < seats; {
		t.visit++
		moved = t.shed(p, r, seats-s.free)
	}
}

// shed moves up to so many students out of a room along one path, and reports whether any left.
func (t *table) shed(p int, r int32, students int) bool {
	t.visited[r] = t.visit
	exams := t.space(p, r).exams
	t.run.Spend(5 + 2*len(exams))
	for _, part := range exams {
		if t.share[part] == 0 {
			continue
		}
		most := min(students, t.share[part])
		siblings := t.splitOf[part].active(p)
		t.run.Spend(3 * len(siblings))
		for _, sibling := range siblings {
			to := t.room[sibling]
			if t.visited[to] == t.visit {
				continue
			}
			if t.space(p, to).free == 0 {
				t.shed(p, to, most)
			}
			if moved := min(most, t.space(p, to).free); moved > 0 {
				t.give(part, p, -moved)
				t.give(sibling, p, moved)
				return true
			}
		}
	}
	return false
}

// gatherSeats frees as many seats as it can in the first room, then in the second, and so on.
// What each then has does not depend on the shares before.
func (t *table) gatherSeats(p int, rooms []int32) {
	t.run.Spend(4 * len(rooms))
	for _, r := range rooms {
		s := t.space(p, r)
		if s.parts > 0 {
			t.vacate(p, r, t.rooms[r].Seats)
		}
		t.held[r], s.free = s.free, 0
	}
	for _, r := range rooms {
		t.space(p, r).free = t.held[r]
	}
}

// reshare gives each part its wanted share, as far as the free seats allow.
func (t *table) reshare(wanted func(part int32, p int) int) {
	t.eachSplit(t.drain)
	left := map[*split]int{}
	t.eachSplit(func(s *split, p int) {
		left[s] = s.students
		for _, part := range s.active(p) {
			taken := min(left[s], wanted(part, p), t.space(p, t.room[part]).free)
			t.give(part, p, taken)
			left[s] -= taken
		}
	})
	t.eachSplit(func(s *split, p int) { t.pour(s, p, left[s]) })
}

// eachSplit visits the split exams that are placed.
func (t *table) eachSplit(visit func(s *split, p int)) {
	for e, s := range t.splitOf[:t.given] {
		if p := int(t.period[t.unitOf[e]]); s != nil && p != Unplaced {
			visit(s, p)
		}
	}
}

// evenShare is in proportion to the seats of the part's room, so that no student sits alone
// in a second room while the first is packed.
func (t *table) evenShare(part int32, p int) int {
	s, seats := t.splitOf[part], 0
	for _, sibling := range s.active(p) {
		seats += t.rooms[t.room[sibling]].Seats
	}
	return int(int64(s.students) * int64(t.rooms[t.room[part]].Seats) / int64(seats))
}
