package timetable

import "slices"

// The search gives a split exam a fixed number of rooms in each period, which may be more
// than the fewest. This file takes from a finished timetable the rooms that are not needed.

// narrowSplits leaves no exam a room that it can do without. If mayMove is set, an exam also
// changes to fewer other rooms where that costs nothing. The table cannot be searched afterwards.
func (t *table) narrowSplits(mayMove bool) {
	if !slices.ContainsFunc(t.exams, func(e Exam) bool { return e.RoomCounts != nil }) {
		return
	}
	t.ownSplits()
	for changed := true; changed; {
		changed = false
		t.eachSplit(func(s *split, p int) {
			before := s.need[p]
			if before > s.fewest[p] {
				t.narrowSplit(s, p, mayMove)
			}
			changed = changed || s.need[p] < before
		})
	}
}

// ownSplits gives the table a copy of the model's numbers of rooms, which other runs share.
func (t *table) ownSplits() {
	model := *t.Model
	model.splitOf = slices.Clone(model.splitOf)
	for _, shared := range t.splitOf[:t.given] {
		if shared == nil {
			continue
		}
		own := *shared
		own.need = slices.Clone(own.need)
		for _, part := range own.parts {
			model.splitOf[part] = &own
		}
	}
	t.Model = &model
}

func (t *table) narrowSplit(s *split, p int, mayMove bool) {
	e, cost := s.parts[0], t.cost
	var rooms []int32
	for _, part := range s.active(p) {
		if !slices.Contains(rooms, t.room[part]) {
			rooms = append(rooms, t.room[part])
		}
	}
	t.unseatSplit(s, p)
	rooms = t.neededRooms(s, p, rooms)
	for count := s.fewest[p]; mayMove && count < len(rooms); count++ {
		s.need[p] = count
		others := t.pickFree(e, p, t.roomsOf[e])
		if others == nil {
			continue
		}
		t.seatIn(e, p, others)
		if t.cost <= cost {
			return
		}
		t.unseatSplit(s, p)
	}
	s.need[p] = len(rooms)
	t.seatIn(e, p, rooms)
}

func (t *table) unseatSplit(s *split, p int) {
	for _, part := range s.active(p) {
		t.unseat(part, p)
	}
}

// neededRooms drops rooms, the smallest first, while the rest can seat an exam that is unseated.
func (t *table) neededRooms(s *split, p int, rooms []int32) []int32 {
	slices.SortStableFunc(rooms, func(a, b int32) int { return t.rooms[a].Seats - t.rooms[b].Seats })
	for _, dropped := range slices.Clone(rooms) {
		rest := slices.DeleteFunc(slices.Clone(rooms), func(r int32) bool { return r == dropped })
		t.gatherSeats(p, rest)
		free := 0
		for _, r := range rest {
			free += t.space(p, r).free
		}
		if free >= s.students {
			rooms = rest
		}
	}
	return rooms
}
