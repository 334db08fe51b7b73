package timetable

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/components"
)

// Amend returns a timetable that differs little from a published one, which may break any
// rule and lack exams. It seeks first the fewest exams that change their period, then the
// fewest others that change their rooms, and then the least cost. The result is as Seat's.
// The program must have rooms. A published sitting whose room is gone has the room -1.
//
// It is a large neighbourhood search, in which an exam's published place is its home:
//
//  1. Put each unit at home if it fits there.
//  2. Place the others by ejection, counting each unit that must leave home against a step.
//  3. Send every unit home that fits there again.
//  4. Take a few related units out that are not at home, perhaps force one of them home,
//     and repeat steps 2 and 3. Keep the result if it is no worse.
//
// It returns before the run's limit when step 4 has long been fruitless.
func (m *Model) Amend(run *components.Run, published []Sitting) []Sitting {
	a := newAmender(newTable(m, run), published)
	a.begin()
	for fruitless := 0; a.missing == 0 && len(a.away) > 0 && fruitless < patience*len(a.away) && !run.Done(); fruitless++ {
		improved := a.vary()
		if improved {
			fruitless = 0
		}
	}
	a.narrowSplits(false)
	if a.missing == 0 {
		run.Improve(float64(a.cost) / a.divisor)
	}
	a.reshare(a.homeShare)
	return a.sittings()
}

const (
	// patience is the number of fruitless trials for each unit that is not at home.
	patience = 1500
	// A trial takes out at most trialUnits units, and is given up after trialSteps ejections.
	trialUnits = 8
	trialSteps = 60
	// leaving is the weight of one exam's change of period.
	leaving = 64
)

// amender is the state of Amend. Between trials its table equals best.
type amender struct {
	*repair
	homes []home // by exam of the program
	// stubborn is what it weighs to eject each unit: the exams that would have to leave home.
	stubborn []int
	// roomDiscount divides the weight of a unit that may find another room in its period.
	roomDiscount int

	best    snapshot
	changes changes
	away    []int32 // the units of best that are not at home
}

// changes is how far a timetable is from the published one, and its cost.
type changes struct{ periods, rooms, cost int }

func (c changes) compare(d changes) int {
	return cmp.Or(c.periods-d.periods, c.rooms-d.rooms, cmp.Compare(c.cost, d.cost))
}

func newAmender(t *table, published []Sitting) *amender {
	t.dogged = true
	return &amender{repair: newRepair(t), homes: t.findHomes(published), stubborn: make([]int, len(t.units))}
}

// begin makes the first timetable. If none is complete, it leaves the one that lacks least.
func (a *amender) begin() {
	units := a.allUnits()
	slices.SortStableFunc(units, func(u, v int32) int { return a.units[v].students - a.units[u].students })
	a.settle(units)
	a.weighUnits()
	a.keep(&a.best)
	done := a.insert(trialSteps*len(a.waiting), 0)
	if !done {
		// The changes are too great for short chains, so any timetable will do as a start.
		a.load(&a.best)
		a.complete(func() {
			if a.missing < a.best.Missing {
				a.keep(&a.best)
			}
		})
		a.load(&a.best)
	}
	if a.missing == 0 {
		a.sendHome(units)
		a.accept()
		a.weighUnits()
	}
}

// settle puts those of the unplaced units at home that fit there. The others wait.
func (a *amender) settle(units []int32) {
	for _, u := range units {
		placed := a.placeAtHome(u)
		if !placed {
			a.waiting = append(a.waiting, u)
		}
	}
}

// weighUnits guesses what ejecting each unit leads to: it leaves home, and so do its
// rivals in the period that has the fewest.
func (a *amender) weighUnits() {
	const mostRivals = 3
	for u := range int32(len(a.units)) {
		clear(a.blockage)
		a.eachRival(u, func(_ int32, from, to int) {
			for p := from; p < to; p++ {
				a.blockage[p]++
			}
		})
		fewest := mostRivals
		for p, rivals := range a.blockage {
			if p != int(a.period[u]) && a.units[u].open(p) {
				fewest = min(fewest, rivals)
			}
		}
		a.stubborn[u] = leaving/4 + leaving*(fewest+a.atHomeIn(u, int(a.period[u])))
		a.run.Spend(20 + 3*a.periods)
	}
}

func (a *amender) accept() {
	a.keep(&a.best)
	a.changes = a.measure()
	a.away = a.notAtHome()
}

// vary makes one trial, and reports whether it has improved the timetable.
func (a *amender) vary() bool {
	random := &a.run.Rand
	taken := a.related(1 + random.IntN(trialUnits))
	for _, u := range taken {
		a.lift(u)
	}
	a.waiting = a.waiting[:0]
	copy(a.weight, a.stubborn)
	if first, p := taken[0], a.homePeriod(taken[0]); p != Unplaced && random.IntN(2) == 0 {
		placed := a.force(first, p, a.homeRooms)
		if placed {
			taken = taken[1:]
		}
	}
	components.Shuffle(random, taken)
	a.settle(taken)
	// Half of the trials are greedy, to lower the cost, and the others look for other chains.
	done := a.insert(trialSteps, random.IntN(2)*(1+random.IntN(3*leaving)))
	if done {
		a.sendHome(a.notAtHome())
		order := a.measure().compare(a.changes)
		if order <= 0 {
			a.run.CountMoves(1)
			a.accept()
			return order < 0
		}
	}
	a.load(&a.best)
	return false
}

// related draws up to count units that are away. Each after the first is, or was at home,
// in a period in which one before it is or was.
func (a *amender) related(count int) []int32 {
	components.Shuffle(&a.run.Rand, a.away)
	var taken []int32
	var periods []int
	for range 2 {
		for _, u := range a.away {
			now, before := int(a.period[u]), a.homePeriod(u)
			near := taken == nil || slices.Contains(periods, now) || before != Unplaced && slices.Contains(periods, before)
			if near && len(taken) < count && !slices.Contains(taken, u) {
				taken = append(taken, u)
				periods = append(periods, now, before)
			}
		}
	}
	a.run.Spend(40 * len(a.away))
	return taken
}

func (a *amender) notAtHome() (units []int32) {
	for u := range int32(len(a.units)) {
		if !a.isHome(u) {
			units = append(units, u)
		}
	}
	a.run.Spend(10 * len(a.units))
	return units
}

// insert places the waiting units by ejection, and reports whether the steps were enough.
// Each period's weight gets a random addition of up to noise.
func (a *amender) insert(steps, noise int) bool {
	copy(a.weight, a.stubborn)
	a.roomDiscount = 2 << a.run.Rand.IntN(6)
	a.run.Spend(len(a.weight) / 2)
	for ; len(a.waiting) > 0 && steps > 0 && !a.run.Done(); steps-- {
		i := a.run.Rand.IntN(len(a.waiting))
		u := a.waiting[i]
		a.weight[u] += leaving
		p, choose := a.nearest(u, noise), a.lightestRooms
		if p == Unplaced {
			return false
		}
		if noise > 0 {
			choose = a.anyLightestRooms
		}
		placed := a.force(u, p, choose)
		if placed {
			a.waiting = slices.Delete(a.waiting, i, i+1)
		}
	}
	return len(a.waiting) == 0
}

// nearest is the period in which u makes the fewest exams leave home, as far as the weights
// tell, and among those the one where it costs least.
func (a *amender) nearest(u int32, noise int) int {
	clear(a.blockage)
	a.eachRival(u, func(v int32, from, to int) {
		for p := from; p < to; p++ {
			a.blockage[p] += a.weight[v]
		}
	})
	best, least, cheapest := Unplaced, blocked, 0
	most := len(a.units[u].exams)
	for p, weight := range a.blockage {
		weight += leaving*(most-a.atHomeIn(u, p)) + a.run.Rand.IntN(noise+1)
		if weight > least || !a.units[u].open(p) {
			continue
		}
		weight += a.roomWeight(u, p)
		cost, fits := a.quote(u, p)
		if !fits {
			cost = a.price(u, p)
		}
		if weight < least || weight == least && weight < blocked && cost < cheapest {
			best, least, cheapest = p, weight, cost
		}
	}
	a.run.Spend(30 + 12*a.periods)
	return best
}

// roomWeight is the weight of the exams that must give up their rooms for u in period p.
func (a *amender) roomWeight(u int32, p int) (weight int) {
	for _, e := range a.units[u].exams {
		if a.firstPart(e) == e {
			_, more := a.lightestRooms(e, p)
			weight = min(weight+more, blocked)
		}
	}
	if weight < blocked && a.freeSeats[p] >= a.units[u].students {
		return (weight + a.roomDiscount - 1) / a.roomDiscount
	}
	return weight
}
