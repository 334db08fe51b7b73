package timetable

import (
	"math"
	"math/bits"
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
	t.constructing = true
	t.Repair()
	t.constructing = false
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
	// chosen holds the rooms that were last returned, and order and occupants are scratch.
	chosen, order, occupants []int32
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
	t.repair.complete(t.search.Record)
}

// complete calls record after each step.
func (r *repair) complete(record func()) {
	r.waiting = r.waiting[:0]
	for u, p := range r.period {
		r.weight[u], r.until[u] = 1, 0
		if p == Unplaced {
			r.waiting = append(r.waiting, int32(u))
		}
	}
	r.run.Spend(100 + 2*len(r.period))
	record()
	for steps := 0; len(r.waiting) > 0 && !r.run.Done(); steps++ {
		stuck := r.dogged && steps >= stuckSteps*len(r.units)
		if stuck && r.constructing && r.reserve != nil && r.run.Progress() > reserveProgress {
			r.load(r.reserve)
			record()
			return
		}
		if stuck {
			r.reweigh(steps)
		}
		i := r.run.Rand.IntN(len(r.waiting))
		u := r.waiting[i]
		r.step++
		r.weight[u]++
		p, choose := r.lightest(u), r.lightestRooms
		if stuck {
			p, choose = r.stray(u, p)
		}
		if p != Unplaced {
			placed := r.force(u, p, choose)
			if placed {
				r.waiting = slices.Delete(r.waiting, i, i+1)
			}
		}
		record()
	}
}

// After stuckSteps steps for each unit, a repair may be going round in circles. A dogged
// one then takes a random step with the probability strayChance.
const (
	stuckSteps  = 30
	strayChance = 0.005
)

// reserveProgress is the share of a run after which a stuck construction takes the model's reserve.
const reserveProgress = 1.0 / 3

// reweigh divides a stuck repair into stretches of doubling length. In every other one it
// often resets each unit's weight to its students, so that a step frees no more seats than
// it must: that fills tight rooms. In the rest the weights grow freely, which resolves tight clashes.
func (r *repair) reweigh(steps int) {
	const stepsBetweenResets = 10 // for each unit
	n := len(r.units)
	stretch := bits.Len(uint(steps / (stuckSteps * n)))
	if stretch%2 == 0 || steps%(stepsBetweenResets*n) != 0 {
		return
	}
	for u, own := range r.units {
		r.weight[u] = 1 + own.students
	}
	r.run.Spend(2 * n)
}

// stray varies the step that would put u in period p. It breaks ties between rooms at
// random, and sometimes takes any period and any rooms, so that every timetable can be reached.
func (r *repair) stray(u int32, p int) (period int, choose func(e int32, p int) ([]int32, int)) {
	if r.run.Rand.Float64() >= strayChance {
		return p, r.anyLightestRooms
	}
	if q := r.run.Rand.IntN(r.periods); r.units[u].open(q) {
		p = q
	}
	return p, r.anyRooms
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
			if r.firstPart(e) == e {
				_, more := r.lightestRooms(e, p)
				weight = min(weight+more, blocked)
			}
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

func (r *repair) eject(v int32) {
	if r.period[v] != Unplaced {
		r.left[v], r.until[v] = r.period[v], r.step+ejectionTenure.Draw(&r.run.Rand, 1)
		r.lift(v)
		r.waiting = append(r.waiting, v)
	}
}

// force puts u in p, with each exam in the rooms that choose gives it. It fails only if u's
// own exams crowd each other out of the rooms.
func (r *repair) force(u int32, p int, choose func(e int32, p int) (rooms []int32, weight int)) bool {
	r.eachRival(u, func(v int32, from, to int) {
		if from <= p && p < to {
			r.eject(v)
		}
	})
	exams := r.seated(u)
	for i, e := range exams {
		if r.firstPart(e) != e {
			continue
		}
		rooms, _ := choose(e, p)
		if rooms == nil || r.makeRooms(e, p, rooms) >= blocked {
			for _, done := range exams[:i] {
				r.unseat(done, p)
			}
			return false
		}
		for _, victim := range r.victims {
			r.eject(r.unitOf[victim])
		}
		r.seatIn(e, p, rooms)
	}
	r.enter(u, p)
	return true
}
