package timetable

import (
	"slices"

	"github.com/gramrace/gramrace/components/search"
)

// state is a table as package search sees it. Its items are the units, and its violation
// is the number of those that have found no place.
type state struct{ *table }

func tableOf(s *search.Search) *table { return s.State().(state).table }

// emptyTable returns the search's table, ready for a construction.
func emptyTable(s *search.Search) *table {
	t := tableOf(s)
	if t.missing < len(t.units) || t.pending > 0 {
		t.reset()
	}
	return t
}

func (t state) Attach(s *search.Search) { t.search = s }

func (t state) Size() int { return len(t.units) }

func (t state) Score() search.Score {
	return search.Score{Cost: float64(t.cost), Violation: float64(t.missing - t.pending)}
}

func (t state) LowerBound() float64 { return 0 }

func (t state) Unscale(cost float64) float64 { return cost / t.divisor }

func (t state) Evaluate() search.Score {
	cost, missing := 0, 0
	durations := map[Slot][]int{}
	for u, own := range t.units {
		p := int(t.period[u])
		if p == Unplaced {
			missing++
			continue
		}
		if own.periodCosts != nil {
			cost += int(own.periodCosts[p])
		}
		for _, l := range own.links {
			if q := int(t.period[l.To]); q > p {
				cost += int(l.Students) * t.spread(p, q)
			}
		}
		for _, e := range t.seated(int32(u)) {
			if t.idle(e, p) {
				continue
			}
			slot := Slot{Period: p, Room: int(t.room[e])}
			cost += t.rooms[slot.Room].Cost
			if len(durations[slot]) > 0 && !slices.Contains(durations[slot], t.exams[e].Duration) {
				cost += t.mixing
			}
			durations[slot] = append(durations[slot], t.exams[e].Duration)
		}
	}
	return search.Score{Cost: float64(cost), Violation: float64(missing - t.pending)}
}

func (t state) Save(into search.Solution) search.Solution {
	saved, ok := into.(*snapshot)
	if !ok {
		saved = new(snapshot)
	}
	t.keep(saved)
	return saved
}

func (t state) Load(from search.Solution) { t.load(from.(*snapshot)) }

// Distance is the number of units whose periods differ.
func (t state) Distance(a, b search.Solution) float64 {
	differing, others := 0, b.(*snapshot).period
	for u, p := range a.(*snapshot).period {
		if p != others[u] {
			differing++
		}
	}
	return float64(differing)
}

func (t state) Clear() {
	t.reset()
	t.pending = len(t.units)
}

func (t state) Remove(item int) {
	if t.period[item] != Unplaced {
		t.lift(int32(item))
	}
	t.pending++
}

// Placements offers the periods that a unit fits. If there is none, it offers to leave
// the unit to Repair.
func (t state) Placements(item int, c *search.Choice) {
	u, fitting := int32(item), false
	for p, shared := range t.row(u) {
		if shared != 0 {
			continue
		}
		if cost, ok := t.quote(u, p); ok {
			fitting = true
			c.Offer(search.Move{A: item, B: p}, float64(cost))
		}
	}
	if !fitting {
		c.Offer(search.Move{A: item, B: Unplaced}, t.search.Loss(search.Score{Violation: 1}))
	}
	t.run.Spend(10 + 2*t.periods)
}

func (t state) Place(m search.Move) {
	t.pending--
	if m.B != Unplaced {
		t.place(int32(m.A), m.B)
	}
}
