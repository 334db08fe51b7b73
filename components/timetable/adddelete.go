package timetable

import (
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/search"
)

// addDelete is ADD-DELETE, the co-evolution of timetables and add-delete lists of Swan,
// Özcan and Kendall (Listings 2 and 3). A list says in which order exams are taken out
// of a timetable and put back. In each generation:
//
//  1. Apply each individual's list to its timetable Rounds times, and keep the results
//     that Accept allows.
//  2. Sort the population by cost, and copy the best quarter to the next two.
//  3. Mutate the copies: in the second quarter the timetable, by Kicks random Kempe
//     chains; in the third the list, by drawing a new one; in the first both, except in
//     the best individual.
//  4. Replace the last quarter with new timetables from Start, and new lists.
//
// Defaults: population=8, n=5, rounds=10000, kicks=10, delete=random, add=random,
// accept=equal.
type addDelete struct {
	Start      search.Constructor `child:"construction"`
	Population int                `arg:"population" min:"4" max:"1000"`
	Length     int                `arg:"n" min:"1" max:"1000"` // the deletions of a list
	Rounds     int                `arg:"rounds" min:"1"`
	Kicks      int                `arg:"kicks" min:"0"`
	// Delete takes any exam, or one that shares students with the one deleted before.
	Delete string `arg:"delete" values:"random related"`
	// Add says which of the deleted exams goes back next, to its cheapest period.
	Add    string `arg:"add" values:"random oldest largest"`
	Accept string `arg:"accept" values:"better equal"`

	waiting, touched []int32
	before           []seating
	periods          []int

	job.Record // a list was applied
}

// individual is a timetable with its list, in which true adds and false deletes.
type individual struct {
	snapshot
	list []bool
}

// balancedList draws evenly from the lists of n deletions and n additions in which
// no addition comes before its deletion.
func balancedList(n int, rand *components.Rand) []bool {
	list := make([]bool, 2*n)
	for i, open := 0, 0; i < len(list); i++ {
		left := len(list) - i
		// Of all the ways to finish the list, this is the share that go on with an addition.
		list[i] = rand.IntN(2*left*(open+1)) < open*(left+open+2)
		if list[i] {
			open--
		} else {
			open++
		}
	}
	return list
}

func (a *addDelete) Construct(s *search.Search) {
	t := tableOf(s)
	population := make([]individual, a.Population)
	quarter := len(population) / 4
	for fresh := 0; !s.Done(); fresh = 3 * quarter {
		for i := range population {
			a.renew(s, population, i, i >= fresh)
			if s.Done() {
				return
			}
			a.MarkActed()
			for round := 0; round < a.Rounds && !s.Done(); round++ {
				a.apply(t, population[i].list)
			}
			s.Record()
			t.keep(&population[i].snapshot)
		}
		slices.SortStableFunc(population, func(x, y individual) int { return int(x.Cost - y.Cost) })
		for i := quarter; i < 3*quarter; i++ {
			parent := &population[i%quarter]
			population[i] = *parent
			population[i].period, population[i].room = slices.Clone(parent.period), slices.Clone(parent.room)
		}
	}
}

// renew loads individual i into the table, and mutates it according to its quarter of
// the population. A fresh one is built from nothing.
func (a *addDelete) renew(s *search.Search, population []individual, i int, fresh bool) {
	t := tableOf(s)
	own, quarter := &population[i], i/(len(population)/4)
	if fresh || i > 0 && quarter != 1 {
		own.list = balancedList(a.Length, &t.run.Rand)
	}
	if fresh {
		construct(s, a.Start)
		t.Repair()
		s.Record()
		return
	}
	t.load(&own.snapshot)
	if i > 0 && quarter != 2 {
		m := newMover(t)
		for kick := 0; kick < a.Kicks && !t.run.Done(); kick++ {
			made := m.kempe(anyLoss)
			if made {
				t.run.CountMoves(1)
			}
		}
	}
}

// apply deletes and adds exams as the list says. If the result is not accepted, it puts
// every exam back where it was.
func (a *addDelete) apply(t *table, list []bool) {
	a.waiting = a.waiting[:0]
	a.touched = a.touched[:0]
	a.before = a.before[:0]
	cost := t.cost
	for _, add := range list {
		if !add {
			a.delete(t)
		} else if len(a.waiting) > 0 {
			placed := a.add(t)
			if !placed {
				break
			}
		}
	}
	if t.missing == 0 && (t.cost < cost || t.cost == cost && a.Accept == "equal") {
		t.run.CountMoves(1)
		return
	}
	for _, u := range a.touched {
		if t.period[u] != Unplaced {
			t.lift(u)
		}
	}
	before := a.before
	for _, u := range a.touched {
		for _, s := range before[:len(t.seated(u))] {
			t.seat(s.exam, int(s.period), s.room)
		}
		t.enter(u, int(before[0].period))
		before = before[len(t.units[u].exams):]
	}
}

func (a *addDelete) delete(t *table) {
	u := int32(t.run.Rand.IntN(len(t.units)))
	if a.Delete == "related" && len(a.touched) > 0 {
		if links := t.units[a.touched[len(a.touched)-1]].links; len(links) > 0 {
			u = links[t.run.Rand.IntN(len(links))].To
		}
	}
	t.run.Spend(15)
	if t.period[u] == Unplaced {
		return
	}
	if !slices.Contains(a.touched, u) {
		a.touched = append(a.touched, u)
		for _, e := range t.units[u].exams {
			a.before = append(a.before, seating{e, t.period[u], t.room[e]})
		}
	}
	t.lift(u)
	a.waiting = append(a.waiting, u)
}

func (a *addDelete) add(t *table) bool {
	next := 0
	switch a.Add {
	case "random":
		next = t.run.Rand.IntN(len(a.waiting))
	case "largest":
		for i, u := range a.waiting {
			if t.units[u].linkStudents > t.units[a.waiting[next]].linkStudents {
				next = i
			}
		}
	}
	u := a.waiting[next]
	a.waiting = slices.Delete(a.waiting, next, next+1)
	a.periods = t.cheapest(u, a.periods[:0])
	if len(a.periods) == 0 {
		return false
	}
	return t.place(u, a.periods[t.run.Rand.IntN(len(a.periods))])
}
