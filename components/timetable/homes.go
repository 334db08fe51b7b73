package timetable

import (
	"cmp"
	"slices"
)

// home is an exam's published place.
type home struct {
	period int // Unplaced if it has none
	// rooms are as many of the published ones as the exam needs, the fullest first, with
	// their shares. They are nil if they cannot hold it, or it may not have them.
	rooms  []int32
	shares []int
}

func (t *table) findHomes(published []Sitting) []home {
	homes := slices.Repeat([]home{{period: Unplaced}}, t.given)
	fullest := slices.SortedStableFunc(slices.Values(published), func(a, b Sitting) int { return cmp.Compare(b.Students, a.Students) })
	for _, s := range fullest {
		if s.Exam < 0 || s.Exam >= t.given || s.Period < 0 || s.Period >= t.periods {
			continue
		}
		h := &homes[s.Exam]
		if h.period == Unplaced {
			h.period = s.Period
		}
		if h.period == s.Period && slices.Contains(t.roomsOf[s.Exam], int32(s.Room)) && !slices.Contains(h.rooms, int32(s.Room)) {
			h.rooms, h.shares = append(h.rooms, int32(s.Room)), append(h.shares, s.Students)
		}
	}
	for e := range homes {
		t.trimHome(int32(e), &homes[e])
	}
	return homes
}

func (t *table) trimHome(e int32, h *home) {
	if h.rooms == nil {
		return
	}
	need, short := 1, t.exams[e].Students
	if s := t.splitOf[e]; s != nil {
		need, short = s.need[h.period], s.students
	}
	h.rooms = h.rooms[:min(need, len(h.rooms))]
	for _, r := range h.rooms {
		short -= t.seats(h.period, r)
	}
	if len(h.rooms) < need || short > 0 {
		h.rooms = nil
	}
}

// atHomeIn counts the exams of u that were published in period p.
func (a *amender) atHomeIn(u int32, p int) (count int) {
	for _, e := range a.units[u].exams {
		if int(e) < a.given && p != Unplaced && a.homes[e].period == p {
			count++
		}
	}
	return count
}

// homePeriod is the open period in which most of u's exams were published, or Unplaced.
func (a *amender) homePeriod(u int32) int {
	best := Unplaced
	for _, e := range a.units[u].exams {
		p := a.homes[a.firstPart(e)].period
		if p != Unplaced && a.units[u].open(p) && a.atHomeIn(u, p) > a.atHomeIn(u, best) {
			best = p
		}
	}
	return best
}

// inHomeRooms reports whether an exam of the program, in its published period, has its published rooms.
func (a *amender) inHomeRooms(e int32) bool {
	h := &a.homes[e]
	if s := a.splitOf[e]; s != nil {
		return !slices.ContainsFunc(s.active(h.period), func(part int32) bool { return !slices.Contains(h.rooms, a.room[part]) })
	}
	return h.rooms != nil && h.rooms[0] == a.room[e]
}

func (a *amender) isHome(u int32) bool {
	for _, e := range a.units[u].exams {
		if int(e) < a.given && (a.homes[e].period != int(a.period[u]) || !a.inHomeRooms(e)) {
			return false
		}
	}
	return true
}

// measure is asked of a complete timetable.
func (a *amender) measure() changes {
	c := changes{cost: a.cost}
	for e, h := range a.homes {
		switch {
		case h.period == Unplaced:
		case h.period != int(a.period[a.unitOf[e]]):
			c.periods++
		case !a.inHomeRooms(int32(e)):
			c.rooms++
		}
	}
	a.run.Spend(6 * a.given)
	return c
}

// homeRooms chooses e's published rooms for a forced step, if it has any in period p.
func (a *amender) homeRooms(e int32, p int) (rooms []int32, weight int) {
	if h := &a.homes[e]; h.period == p && h.rooms != nil {
		return h.rooms, a.makeRooms(e, p, h.rooms)
	}
	return a.lightestRooms(e, p)
}

// homeShare is the published share of a part's room, or else an even one.
func (a *amender) homeShare(part int32, p int) int {
	e := a.firstPart(part)
	if h := &a.homes[e]; h.period == p && a.inHomeRooms(e) {
		return max(0, h.shares[slices.Index(h.rooms, a.room[part])])
	}
	return a.evenShare(part, p)
}

// placeAtHome puts an unplaced unit in its published period, with each exam that has rooms
// there in those, if that ejects nothing.
func (a *amender) placeAtHome(u int32) bool {
	p := a.homePeriod(u)
	if p == Unplaced || !a.fits(u, p) {
		return false
	}
	var seated, others []int32
	for _, e := range a.units[u].exams {
		h := &a.homes[a.firstPart(e)]
		switch {
		case h.period != p || h.rooms == nil:
			others = append(others, e)
		case a.firstPart(e) != e:
			seated = append(seated, e)
		case a.makeRooms(e, p, h.rooms) == 0 && len(a.victims) == 0:
			a.seatIn(e, p, h.rooms)
			seated = append(seated, e)
		default:
			return a.unseatAll(seated, p)
		}
	}
	complete := a.seatAll(others, p)
	if !complete {
		return a.unseatAll(seated, p)
	}
	a.enter(u, p)
	return true
}

// unseatAll gives up a placing, and so returns false.
func (a *amender) unseatAll(exams []int32, p int) bool {
	for _, e := range exams {
		a.unseat(e, p)
	}
	return false
}

// sendHome moves each of the units nearer to its home if that ejects nothing, again and again.
func (a *amender) sendHome(units []int32) {
	for moved := true; moved; {
		moved = false
		for _, u := range units {
			nearer := a.approachHome(u)
			moved = moved || nearer
		}
	}
}

// approachHome moves u to its published period, or within that to its published rooms.
func (a *amender) approachHome(u int32) bool {
	from, home := int(a.period[u]), a.homePeriod(u)
	a.run.Spend(20)
	if home == Unplaced || a.isHome(u) || !a.fits(u, home) {
		return false
	}
	var rooms []int32
	for _, e := range a.units[u].exams {
		rooms = append(rooms, a.room[e])
	}
	before := a.roomsKept(u)
	gains := a.atHomeIn(u, home) > a.atHomeIn(u, from)
	a.lift(u)
	placed := a.placeAtHome(u)
	if !placed && gains {
		placed = a.place(u, home)
	}
	if placed && (gains || a.roomsKept(u) > before) {
		return true
	}
	if placed {
		a.lift(u)
	}
	for i, e := range a.units[u].exams {
		a.seat(e, from, rooms[i])
	}
	a.enter(u, from)
	return false
}

// roomsKept counts the exams of u that have their published period and rooms.
func (a *amender) roomsKept(u int32) (count int) {
	for _, e := range a.units[u].exams {
		if int(e) < a.given && a.homes[e].period == int(a.period[u]) && a.inHomeRooms(e) {
			count++
		}
	}
	return count
}
