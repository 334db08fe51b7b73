package colouring

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/search"
)

// withEjection is WITH-EJECTION: a search that takes turns with an [ejection] search, until
// either finds a colouring. Minimising conflicts suits random graphs, but on graphs with
// large cliques it strands a few conflicts where they cannot be resolved, and ejection does not.
//
// The ejection search starts from the last colouring less its smallest class, with Lead steps
// for each vertex. Before each later search it goes on where it stopped, until it has had
// the share Share of the work.
type withEjection struct {
	Search search.Improver `child:"search" optional:"true"`
	Share  float64         `arg:"share" min:"0" max:"0.99"`
	Lead   float64         `arg:"lead" min:"0" max:"1e6"`

	ejection *ejection
	// owed is the work that the ejection search has still to get, as of the run's work paidAt.
	owed   float64
	paidAt int64
}

func (w *withEjection) Improve(s *search.Search) {
	state, p := stateOf(s)
	if w.ejection == nil {
		w.ejection = newEjection(p)
		lead := w.Lead * float64(p.Size())
		w.ejection.stepWhile(func() bool { return float64(w.ejection.steps) < lead })
	} else {
		start := p.run.Work()
		w.owed += float64(start-w.paidAt) * w.Share / (1 - w.Share)
		w.ejection.stepWhile(func() bool { return float64(p.run.Work()-start) < w.owed })
		w.owed -= float64(p.run.Work() - start)
	}
	w.paidAt = p.run.Work()

	switch {
	case len(w.ejection.waiting) == 0:
		state.SetLabels(w.ejection.colours)
		s.Record()
	case !s.Done():
		caller := p.run.Enter(w.Search)
		w.Search.Improve(s)
		p.run.Leave(caller)
	}
}

// ejection searches among colourings that have no conflict, but leave vertices uncoloured.
// Each step:
//
//  1. Draws an uncoloured vertex, and adds one to its weight.
//  2. Gives it the colour in which its neighbours weigh least.
//  3. Uncolours those neighbours. For a few steps they may not take that colour again.
//
// Vertices that are hard to colour grow heavy, and so come to keep their colours. This is
// the rule of the timetabling family's REPAIR, on a graph alone and in steps that can pause.
type ejection struct {
	problem *conflicts
	colours []int
	weights []int
	waiting []int32
	// lost is the colour that each vertex last lost, and until the step from which it may return.
	lost, until []int
	steps       int
	// beside adds up the neighbours' weights: those uncoloured, and then by colour.
	beside []int
}

func newEjection(p *conflicts) *ejection {
	n, colours := p.Size(), p.withoutClass(0)
	p.run.Spend(workPerVertex * n)
	return &ejection{
		problem: p, colours: colours, weights: slices.Repeat([]int{1}, n), waiting: uncolouredIn(colours),
		lost: make([]int, n), until: make([]int, n), beside: make([]int, 1+p.colours),
	}
}

// stepWhile also stops when every vertex has a colour, or the run ends.
func (e *ejection) stepWhile(more func() bool) {
	for len(e.waiting) > 0 && !e.problem.run.Done() && more() {
		e.step()
	}
}

func (e *ejection) step() {
	const leastTenure, tenureSpread = 2, 8
	p, colours, weights, beside := e.problem, e.colours, e.weights, e.beside
	i, last := p.run.Rand.IntN(len(e.waiting)), len(e.waiting)-1
	v := e.waiting[i]
	e.waiting[i] = e.waiting[last]
	e.waiting = e.waiting[:last]
	e.steps++
	weights[v]++

	clear(beside)
	neighbours := p.graph.Neighbours(v)
	for _, u := range neighbours {
		beside[1+colours[u]] += weights[u]
	}
	byColour := beside[1:]
	if e.steps < e.until[v] {
		byColour[e.lost[v]] = math.MaxInt
	}
	colour := p.least(byColour)
	colours[v] = colour

	// The weight tells when the last neighbour with that colour has been found.
	left := byColour[colour]
	for j := 0; left > 0 && j < len(neighbours); j++ {
		if u := neighbours[j]; colours[u] == colour {
			colours[u] = uncoloured
			e.lost[u], e.until[u] = colour, e.steps+leastTenure+p.run.Rand.IntN(tenureSpread)
			e.waiting = append(e.waiting, u)
			left -= weights[u]
		}
	}
	p.run.CountMoves(1)
	p.run.Spend(p.tallyWork(v))
}
