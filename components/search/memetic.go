package search

import "github.com/gramrace/gramrace/components/internal/job"

// breeder makes the members of a population: by construction or by crossover, and
// then by a search.
type breeder struct {
	Start     Constructor `child:"construction"`
	Crossover Crossover   `child:"crossover" optional:"true"`
	Search    Improver    `child:"search" optional:"true"`

	job.Record // a child whose search ended before the run did, or that was the best so far
}

// found leaves a new solution in the state.
func (b *breeder) found(s *Search) {
	s.construct(b.Start)
	s.improve(b.Search)
}

// breed leaves an improved child in the state.
func (b *breeder) breed(s *Search, first, second *incumbent) {
	best := s.best.score
	before, caller := s.run.Work(), s.run.Enter(b.Crossover)
	b.Crossover.Cross(s, first.solution, second.solution)
	s.chargeIfFree(before, workPerItem*s.size)
	s.repair()
	s.run.Leave(caller)
	s.improve(b.Search)
	if !s.Done() || s.best.score.Beats(best) {
		b.MarkActed()
	}
}

// distance is the state's own measure or, if it has none, 1 for different scores.
func (s *Search) distance(a, b *incumbent) float64 {
	measurer, ok := s.state.(Measurer)
	if !ok {
		if a.score == b.score {
			return 0
		}
		return 1
	}
	before := s.run.Work()
	distance := measurer.Distance(a.solution, b.solution)
	s.chargeIfFree(before, s.size)
	return distance
}

// memetic is MEMETIC, a memetic search that keeps its members apart.
//
//  1. Found Population members.
//  2. Breed a child of two random members.
//  3. If members lie within the spacing of the child, it replaces the nearest, provided that
//     it is better than them all. Otherwise it replaces the worst member, if it is no worse.
//  4. Go on from 2. After Patience children in a row for each member have found no place,
//     found all members but the best anew.
//
// The spacing starts at the share Spacing of the founders' mean distance, and falls evenly
// to 0 over the run, so the search explores first and converges in time (Segura and others 2017).
type memetic struct {
	breeder
	Population int     `arg:"population" min:"2" max:"10000"`
	Spacing    float64 `arg:"spacing" min:"0" max:"1"`
	Patience   int     `arg:"patience" min:"1" max:"1e6"`

	members []incumbent
	child   incumbent
}

func (m *memetic) Construct(s *Search) {
	m.members = make([]incumbent, m.Population)
	rest := s.restOfRun()
	for kept := 0; ; kept = 1 {
		for i := kept; i < len(m.members); i++ {
			m.found(s)
			if s.Done() {
				return
			}
			s.keep(&m.members[i])
		}
		m.evolve(s, rest)
		best := m.extreme(s.better)
		m.members[0], m.members[best] = m.members[best], m.members[0]
	}
}

func (m *memetic) evolve(s *Search, rest schedule) {
	n := len(m.members)
	meanDistance := 0.0
	for i := range n {
		meanDistance += s.distance(&m.members[i], &m.members[(i+1)%n]) / float64(n)
	}
	for failures := 0; failures < m.Patience*n; failures++ {
		first := s.run.Rand.IntN(n)
		second := (first + 1 + s.run.Rand.IntN(n-1)) % n
		m.breed(s, &m.members[first], &m.members[second])
		if s.Done() {
			return
		}
		s.keep(&m.child)
		place, ok := m.placeForChild(s, m.Spacing*meanDistance*(1-rest.progress()))
		if !ok {
			continue
		}
		if s.better(m.child.score, m.members[place].score) {
			failures = -1
		}
		m.members[place], m.child = m.child, m.members[place]
	}
}

// placeForChild returns the member that the child replaces, if any.
func (m *memetic) placeForChild(s *Search, spacing float64) (place int, ok bool) {
	worst := m.extreme(func(a, b Score) bool { return s.better(b, a) })
	if s.better(m.members[worst].score, m.child.score) {
		return 0, false
	}
	place, nearest := worst, spacing
	for i := range m.members {
		distance := s.distance(&m.child, &m.members[i])
		if distance > spacing {
			continue
		}
		if !s.better(m.child.score, m.members[i].score) {
			return 0, false
		}
		if distance <= nearest {
			place, nearest = i, distance
		}
	}
	return place, true
}

// extreme returns the member that no other comes before.
func (m *memetic) extreme(before func(a, b Score) bool) int {
	found := 0
	for i, member := range m.members {
		if before(member.score, m.members[found].score) {
			found = i
		}
	}
	return found
}
