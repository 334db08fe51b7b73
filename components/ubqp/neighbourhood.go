package ubqp

import (
	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
)

// flipNeighbourhood is FLIP. It searches by flips of single variables, with every
// constraint as a penalty in the objective (de Souza and Ritt 2018). A heuristic that
// names no neighbourhood gets this one.
type flipNeighbourhood struct {
	Inner Search `child:"search"`
}

func (f *flipNeighbourhood) solve(m *Model, run *components.Run) (*State, error) {
	s := m.flipState(run)
	s.repeat(f.Inner)
	return s, nil
}

// feasibleNeighbourhood is FEASIBLE. It searches by moves that keep one-hot groups,
// cardinalities and assignments satisfied. Other constraints are penalised, with
// weights that start at Weight times a typical gain and change by the share Adaptation
// at a time; see weights.
//
// Defaults: weight=1, adapt=0.05, swaps=1.
type feasibleNeighbourhood struct {
	Inner      Search  `child:"search"`
	Weight     float64 `arg:"weight" min:"1e-6" max:"1e6"`
	Adaptation float64 `arg:"adapt" min:"0" max:"10"`
	// Swaps is how often a sweep offers each group a swap with a coupled one.
	Swaps int `arg:"swaps" min:"0" max:"1000"`

	job.Record // without constraints it is FLIP
}

func (f *feasibleNeighbourhood) solve(m *Model, run *components.Run) (*State, error) { //nolint:unparam // other solvers can fail
	if m.grouped != nil {
		f.MarkActed()
	}
	s := m.feasibleState(run, f)
	s.repeat(f.Inner)
	return s, nil
}

func (m *Model) flipState(run *components.Run) *State {
	f := m.penalised()
	draw := func(x []uint8) {
		for v := range x {
			x[v] = uint8(run.Rand.Uint64() & 1)
		}
	}
	if m.grouped != nil {
		draw = func(x []uint8) {
			for _, v := range m.grouped.sample(run) {
				if int(v) < m.variables {
					x[v] = 1
				}
			}
			f.system.fillSlack(x, m.variables)
		}
	}
	return newState(m, run, landscape{f, func() engine { return f.matrix.flipEngine(f, run) }, draw})
}

func (m *Model) feasibleState(run *components.Run, n *feasibleNeighbourhood) *State {
	if m.grouped == nil { // every flip is feasible
		return m.flipState(run)
	}
	g := m.grouped
	return newState(m, run, landscape{
		form: g.form,
		newEngine: func() engine {
			return g.form.matrix.compoundEngine(g, newWeights(g, n.Weight, n.Adaptation), n.Swaps, run)
		},
		draw: func(x []uint8) { g.drawSolution(x, &run.Rand) },
	})
}
