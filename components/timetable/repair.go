package timetable

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/search"
)

// repaired is REPAIR. It runs a construction, and then places the exams that are left
// by ejecting others; see repair.
type repaired struct {
	Start search.Constructor `child:"construction"`

	job.Record // the construction left exams to place
}

func (r *repaired) Construct(s *search.Search) {
	t := construct(s, r.Start)
	if t.missing > 0 && !s.Done() {
		r.MarkActed()
	}
	t.Repair()
}

// construct runs a construction as its own activity, and returns the table that it has filled.
func construct(s *search.Search, c search.Constructor) *table {
	defer s.Run().Leave(s.Run().Enter(c))
	c.Construct(s)
	return tableOf(s)
}

// repair completes a timetable by ejection. Each step:
//
//  1. Draws an unplaced unit, and adds one to its weight.
//  2. Finds the period where the units that would have to leave weigh least.
//  3. Ejects those units, and places the drawn one there.
//
// Units that are hard to place grow heavy, and so come to stay. For a few steps it is
// tabu for an ejected unit to return to its period.
type repair struct {
	*table
	weight   []int
	waiting  []int32
	left     []int32 // the period that each unit was ejected from
	until    []int   // the step from which it may return
	step     int
	blockage []int // by period
	victims  []int32
}

const blocked = math.MaxInt / 4

// ejectionTenure keeps an ejected unit from its period for two to nine steps.
var ejectionTenure = search.Tenure{Share: 1, Extra: 8}

func newRepair(t *table) *repair {
	n := len(t.units)
	return &repair{table: t, weight: slices.Repeat([]int{1}, n), left: make([]int32, n), until: make([]int, n), blockage: make([]int, t.periods)}
}

// Repair returns when the timetable is complete or the run is over.
func (t *table) Repair() {
	t.pending = 0
	if t.missing == 0 {
		return
	}
	if t.repair == nil {
		t.repair = newRepair(t)
	}
	t.repair.complete()
}

func (r *repair) complete() {
	r.waiting = r.waiting[:0]
	for u, p := range r.period {
		r.weight[u], r.until[u] = 1, 0
		if p == Unplaced {
			r.waiting = append(r.waiting, int32(u))
		}
	}
	r.run.Spend(100 + 2*len(r.period))
	r.search.Record()
	for len(r.waiting) > 0 && !r.run.Done() {
		i := r.run.Rand.IntN(len(r.waiting))
		u := r.waiting[i]
		r.step++
		r.weight[u]++
		p := r.lightest(u)
		if p != Unplaced {
			placed := r.force(u, p)
			if placed {
				r.waiting = slices.Delete(r.waiting, i, i+1)
			}
		}
		r.search.Record()
	}
}

// lightest is the period in which u displaces the least weight, or Unplaced.
func (r *repair) lightest(u int32) int {
	clear(r.blockage)
	r.eachRival(u, func(v int32, from, to int) {
		for p := from; p < to; p++ {
			r.blockage[p] += r.weight[v]
		}
	})
	best, least, ties := Unplaced, blocked, 0
	for p, weight := range r.blockage {
		if weight > least || !r.units[u].open(p) || int32(p) == r.left[u] && r.step < r.until[u] {
			continue
		}
		for _, e := range r.seated(u) {
			_, more := r.lightestRoom(e, p)
			weight = min(weight+more, blocked)
		}
		if weight < least {
			best = p
			least = weight
			ties = 1
		} else if weight == least && weight < blocked {
			ties++
			if r.run.Rand.IntN(ties) == 0 {
				best = p
			}
		}
	}
	r.run.Spend(30 + 3*r.periods)
	return best
}

// eachRival visits each placed unit v that conflicts with u or has a rule with it. The
// periods that v closes to u are those in [from, to).
func (r *repair) eachRival(u int32, visit func(v int32, from, to int)) {
	own := &r.units[u]
	for _, l := range own.links {
		if p := int(r.period[l.To]); p != Unplaced {
			visit(l.To, p, p+1)
		}
	}
	r.run.Spend(3 * len(own.links))
	for _, v := range own.apart {
		if p := int(r.period[v]); p != Unplaced {
			visit(v, p, p+1)
		}
	}
	for _, v := range own.earlier {
		if p := int(r.period[v]); p != Unplaced {
			visit(v, 0, p+1)
		}
	}
	for _, v := range own.later {
		if p := int(r.period[v]); p != Unplaced {
			visit(v, p, r.periods)
		}
	}
}

func (r *repair) lightestRoom(e int32, p int) (room int32, weight int) {
	room, weight = noRoom, blocked
	for _, candidate := range r.roomOrder {
		if own := r.makeRoom(e, p, candidate); own < weight {
			room, weight = candidate, own
			if own == 0 {
				break
			}
		}
	}
	return room, weight
}

// makeRoom lists in victims the exams that must leave a room for e, and returns
// their weight. Those that clash with e leave anyway, so they weigh nothing here.
func (r *repair) makeRoom(e int32, p int, room int32) (weight int) {
	s, u, need := r.space(p, room), r.unitOf[e], r.exams[e].Students
	r.run.Spend(4)
	r.victims = r.victims[:0]
	if r.rooms[room].Seats < need {
		return blocked
	}
	clashes := bitset(r.adjacent()[int(u)*r.words:])
	all := len(s.exams) > 0 && (r.exams[e].Alone || r.exams[s.exams[0]].Alone)
	for short := need - s.free; short > 0 || all && len(r.victims) < len(s.exams); {
		victim, cheapest, price := int32(-1), math.Inf(1), 0
		for _, other := range s.exams {
			v := r.unitOf[other]
			own := r.weight[v]
			if clashes.has(v) {
				own = 0
			}
			// The least weight for each seat that is still needed.
			rate := float64(own) / (0.5 + float64(max(0, min(short, r.exams[other].Students))))
			if rate < cheapest && v != u && !slices.Contains(r.victims, other) {
				victim = other
				cheapest = rate
				price = own
			}
		}
		r.run.Spend(5 * len(s.exams))
		if victim < 0 {
			return blocked
		}
		r.victims = append(r.victims, victim)
		weight += price
		short -= r.exams[victim].Students
	}
	return weight
}

func (r *repair) eject(v int32) {
	if r.period[v] != Unplaced {
		r.left[v], r.until[v] = r.period[v], r.step+ejectionTenure.Draw(&r.run.Rand, 1)
		r.lift(v)
		r.waiting = append(r.waiting, v)
	}
}

// force puts u in p. It fails only if u's own exams crowd each other out of the rooms.
func (r *repair) force(u int32, p int) bool {
	r.eachRival(u, func(v int32, from, to int) {
		if from <= p && p < to {
			r.eject(v)
		}
	})
	exams := r.seated(u)
	for i, e := range exams {
		room, _ := r.lightestRoom(e, p)
		if room == noRoom {
			for _, done := range exams[:i] {
				r.unseat(done, p)
			}
			return false
		}
		r.makeRoom(e, p, room)
		for _, victim := range r.victims {
			r.eject(r.unitOf[victim])
		}
		r.seat(e, p, room)
	}
	r.enter(u, p)
	return true
}
