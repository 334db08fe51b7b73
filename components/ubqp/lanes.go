package ubqp

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/ubqp/internal/kernel"
	"github.com/gramrace/gramrace/components/ubqp/internal/replica"
)

// laneAnnealing is LANES, simulated annealing of 32 replicas at once, one in each lane
// of the processor's vectors.
//
//  1. Anneal the replicas.
//  2. Merge them into one solution by partition crossover.
//  3. Draw Parents replicas, and contract each cluster of variables that they all flip
//     together into one variable (after Houdayer and Martin 1999). Anneal this small
//     model for Polish sweeps, and apply its result.
//  4. Repeat step 3 for Refinement times as long as step 1 took, and then descend.
//
// On a dense model, or with compound moves, lanes gain nothing and it is plain SA.
//
// Defaults: refine=0.3, parents=4, polish=200, and those of SA.
type laneAnnealing struct {
	annealing
	Refinement float64 `arg:"refine" min:"0" max:"100"`
	Parents    int     `arg:"parents" min:"1" max:"32"`
	Polish     int     `arg:"polish" min:"1"`

	graph    *replica.Graph
	unit     float64 // of the graph's weights
	annealer *replica.Annealer
}

// Acted is false where LANES was plain SA.
func (a *laneAnnealing) Acted() bool { return a.graph != nil }

func (a *laneAnnealing) Search(s *State) {
	a.calibrate(s)
	if s.run.Done() {
		return
	}
	inLanes := a.prepare(s)
	if !inLanes {
		a.annealing.Search(s)
		return
	}
	start := s.run.Progress()
	a.annealer.Load(s.now.x)
	for temperature := range a.temperatures(s.run, 1/(1+a.Refinement)) {
		a.annealer.Sweep(temperature / a.unit)
	}
	end := s.run.Progress() + float64(a.Refinement*(s.run.Progress()-start))
	population := a.annealer.Finish()
	if s.nesting == 0 { // so that restarts add up
		population.Put(0, s.incumbent.x)
	}
	x := make([]uint8, s.Size())
	population.Get(a.graph.Best(population, s.run), x)
	a.graph.Merge(x, population, s.run)
	s.load(x)
	for s.run.Progress() < end && !s.run.Done() {
		a.refine(s, x, population)
		s.load(x)
	}
	s.quench()
}

// prepare reports whether the state's model can go in lanes.
func (a *laneAnnealing) prepare(s *State) bool {
	if _, compound := s.engine.(groupEngine); a.unit == 0 && !compound {
		// A power of two keeps the weights exact, and brings them into a float32's range.
		_, exponent := math.Frexp(a.hot)
		a.unit = math.Ldexp(1, exponent)
		a.graph = s.form.matrix.graph(s.Size(), a.unit)
		if a.graph != nil {
			a.annealer = replica.NewAnnealer(a.graph, a.hot/a.unit, s.model.kernels.Sweep, s.run)
		}
	}
	return a.graph != nil
}

func (a *laneAnnealing) refine(s *State, x []uint8, population replica.Population) {
	var lanes uint32
	for range a.Parents {
		lanes |= 1 << s.run.Rand.IntN(kernel.Lanes)
	}
	contraction := a.graph.Contract(x, population, lanes, s.run)
	if contraction.Graph == nil || s.run.Done() {
		return
	}
	annealer := replica.NewAnnealer(contraction.Graph, a.hot/a.unit, s.model.kernels.Sweep, s.run)
	for sweep := 0; sweep < a.Polish && !s.run.Done(); sweep++ {
		annealer.Sweep(a.at(float64(sweep)/float64(a.Polish)) / a.unit)
	}
	if s.run.Done() {
		return
	}
	flips := make([]uint8, contraction.Size())
	contraction.Merge(flips, annealer.Finish(), s.run)
	contraction.Apply(flips, x)
}

// suitsLanes reports whether a matrix of n variables is sparse, and not too large.
func (m *matrix[N]) suitsLanes(n int) bool {
	return m.sparse != nil && len(m.squares) == 0 && n <= replica.MaxVariables
}

// graph returns the first n variables' weights in the given unit, or nil if the matrix is not sparse.
func (m *matrix[N]) graph(n int, unit float64) *replica.Graph {
	if !m.suitsLanes(n) {
		return nil
	}
	if slices.ContainsFunc(m.sparse.links, func(l link[N]) bool { return math.Abs(float64(l.weight)) > 1e20*unit }) {
		return nil
	}
	g := &replica.Graph{}
	for v := range n {
		for _, l := range m.sparse.row(v) {
			g.Link(replica.Link{To: l.to, Weight: float32(float64(l.weight) / unit)})
		}
		g.Close(float64(m.linear[v]) / unit)
	}
	return g
}
