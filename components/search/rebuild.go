package search

import (
	"math"

	"github.com/gramrace/gramrace/components"
)

// rebuild is REBUILD, the step of ruin and recreate (Schrimpf and others 2000). It takes
// out the items that a ruin selects, and puts them back in random order, each where it
// loses least.
type rebuild struct {
	Ruin Ruin `child:"ruin"`
	extent

	items  []int
	choice Choice
}

func (r *rebuild) Perturb(s *Search, strength int) {
	r.ruin(s, strength)
	r.recreate(s)
}

func (r *rebuild) ruin(s *Search, strength int) {
	builder := s.state.(Builder) // the family has REBUILD only if it is one
	r.items = r.Ruin.Select(s, min(r.at(s, strength), builder.Size()), r.items[:0])
	components.Shuffle(&s.run.Rand, r.items)
	s.partial = true
	for _, item := range r.items {
		if s.Done() {
			return
		}
		builder.Remove(item)
	}
}

// recreate leaves the solution partial if the run ends first.
func (r *rebuild) recreate(s *Search) {
	builder := s.state.(Builder)
	for _, item := range r.items {
		if s.Done() {
			return
		}
		before := s.run.Work()
		r.choice.open(s, math.Inf(1))
		builder.Placements(item, &r.choice)
		s.charge(&r.choice, before)
		if r.choice.found() {
			builder.Place(r.choice.move)
			s.run.CountMoves(1)
		}
	}
	s.partial = s.Done()
}

// rebuildWithSearch is REBUILD-WITH: a rebuild that improves the partial solution
// before the items go back (Dubois-Lacoste, Pagnozzi and Stützle 2017).
type rebuildWithSearch struct {
	rebuild
	Search PartialImprover `child:"search" optional:"true"`
}

// PartialImprover is an [Improver] that only makes moves, and never saves or loads a
// solution, so that it can work on a partial one.
type PartialImprover interface {
	Improver
	// ImprovesPartial does nothing; it marks the type.
	ImprovesPartial()
}

func (*descent) ImprovesPartial() {}

func (r *rebuildWithSearch) Perturb(s *Search, strength int) {
	r.ruin(s, strength)
	s.improve(r.Search)
	r.recreate(s)
}

// scattered is SCATTERED: it selects items at random.
type scattered struct {
	items []int
}

func (r *scattered) Select(s *Search, count int, items []int) []int {
	if r.items == nil {
		r.items = shuffled(s, nil, s.state.Size())
	}
	for i := range count {
		j := i + s.run.Rand.IntN(len(r.items)-i)
		r.items[i], r.items[j] = r.items[j], r.items[i]
	}
	s.run.Spend(3 * count)
	return append(items, r.items[:count]...)
}
