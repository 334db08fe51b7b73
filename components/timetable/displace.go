package timetable

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components"
)

// This file finds the rooms of a repair's step. An exam here is a whole one, which needs
// one room, or the first part of a split one, which stands for all its parts. The rooms
// returned are nil if there are none, and last until the next call.

// lightestRooms are those in which e displaces the least weight in period p.
func (r *repair) lightestRooms(e int32, p int) (rooms []int32, weight int) {
	return r.lightestAmong(e, p, r.roomsOf[e])
}

// anyLightestRooms is lightestRooms with ties broken at random half the time, and otherwise
// in favour of the room that is left with the fewest free seats.
func (r *repair) anyLightestRooms(e int32, p int) (rooms []int32, weight int) {
	order := r.shuffledRooms(e)
	if r.run.Rand.IntN(2) == 0 {
		slices.SortStableFunc(order, func(a, b int32) int { return r.space(p, a).free - r.space(p, b).free })
		r.run.Spend(20 * len(order))
	}
	return r.lightestAmong(e, p, order)
}

// anyRooms draws rooms that would seat e if they were empty.
func (r *repair) anyRooms(e int32, p int) (rooms []int32, weight int) {
	rooms = r.pickEmptied(e, p, r.shuffledRooms(e))
	if rooms == nil {
		return nil, blocked
	}
	return rooms, r.makeRooms(e, p, rooms)
}

func (r *repair) shuffledRooms(e int32) []int32 {
	r.order = append(r.order[:0], r.roomsOf[e]...)
	components.Shuffle(&r.run.Rand, r.order)
	r.run.Spend(5 * len(r.order))
	return r.order
}

// pickEmptied returns the earliest rooms of the order that would seat e if they were empty.
func (r *repair) pickEmptied(e int32, p int, order []int32) []int32 {
	for _, room := range order {
		r.capacity[room] = r.seats(p, room)
	}
	if s := r.splitOf[e]; s != nil {
		return r.pick(order, s.need[p], s.students)
	}
	return r.pick(order, 1, r.exams[e].Students)
}

// lightestAmong prefers the earlier rooms of the order among equals.
func (r *repair) lightestAmong(e int32, p int, order []int32) (rooms []int32, weight int) {
	if r.splitOf[e] != nil {
		return r.lightestForSplit(e, p, order)
	}
	weight = blocked
	for _, room := range order {
		if own := r.makeRoom(e, p, room); own < weight {
			r.chosen = append(r.chosen[:0], room)
			rooms, weight = r.chosen, own
			if own == 0 {
				break
			}
		}
	}
	return rooms, weight
}

// splitSamples is the number of random sets of rooms that are weighed for a split exam.
// There are too many sets to weigh them all.
const splitSamples = 3

func (r *repair) lightestForSplit(e int32, p int, order []int32) (rooms []int32, weight int) {
	free := r.pickFree(e, p, order)
	if free != nil {
		return free, 0
	}
	weight = blocked
	for sample := range 1 + splitSamples {
		order = r.shuffledRooms(e)
		if sample == 0 {
			slices.SortStableFunc(order, func(a, b int32) int { return r.space(p, b).free - r.space(p, a).free })
		}
		picked := r.pickEmptied(e, p, order)
		if picked == nil {
			break
		}
		if own := r.makeRooms(e, p, picked); own < weight {
			r.chosen = append(r.chosen[:0], picked...)
			rooms, weight = r.chosen, own
		}
	}
	return rooms, weight
}

// makeRooms lists in victims the exams that must leave the rooms for e, and returns their weight.
func (r *repair) makeRooms(e int32, p int, rooms []int32) (weight int) {
	if r.splitOf[e] == nil {
		return r.makeRoom(e, p, rooms[0])
	}
	r.victims, r.occupants = r.victims[:0], r.occupants[:0]
	short := r.splitOf[e].students
	r.gatherSeats(p, rooms)
	for _, room := range rooms {
		s := r.space(p, room)
		if r.tolerates(s, e) {
			r.occupants = append(r.occupants, s.exams...)
			short -= s.free
			continue
		}
		weight = min(weight+r.displace(e, s.exams, 0, true), blocked)
		short -= r.seats(p, room)
	}
	return min(weight+r.displace(e, r.occupants, short, false), blocked)
}

// makeRoom is makeRooms for a whole exam.
func (r *repair) makeRoom(e int32, p int, room int32) (weight int) {
	s, need := r.space(p, room), r.exams[e].Students
	r.run.Spend(4)
	r.victims = r.victims[:0]
	if r.seats(p, room) < need {
		return blocked
	}
	if s.parts > 0 {
		r.vacate(p, room, need)
	}
	return r.displace(e, s.exams, need-s.free, !r.tolerates(s, e))
}

// displace adds to victims all of the occupants, or enough to free the seats that e is short
// of, and returns their weight. Those that clash with e leave anyway, so they weigh nothing here.
func (r *repair) displace(e int32, occupants []int32, short int, all bool) (weight int) {
	u := r.unitOf[e]
	clashes := bitset(r.adjacent()[int(u)*r.words:])
	for left := len(occupants); short > 0 || all && left > 0; left-- {
		victim, cheapest, price := int32(-1), math.Inf(1), 0
		for _, other := range occupants {
			v := r.unitOf[other]
			own := r.weight[v]
			if clashes.has(v) {
				own = 0
			}
			// The least weight for each seat that is still needed.
			rate := float64(own) / (0.5 + float64(max(0, min(short, r.size(other)))))
			if rate < cheapest && v != u && !slices.Contains(r.victims, other) {
				victim = other
				cheapest = rate
				price = own
			}
		}
		r.run.Spend(5 * len(occupants))
		if victim < 0 {
			return blocked
		}
		r.victims = append(r.victims, victim)
		weight += price
		short -= r.size(victim)
	}
	return weight
}
