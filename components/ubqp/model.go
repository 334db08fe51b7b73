package ubqp

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"sync"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp/internal/kernel"
	"github.com/gramrace/gramrace/components/ubqp/internal/rows"
)

// Term is Weight * x[I] * x[J]. It is linear when I equals J.
type Term struct {
	I, J   int
	Weight float64
}

// Constraint keeps a weighted sum of variables from Min to Max, either of which
// may be infinite. Without Coefficients, each is 1.
type Constraint struct {
	Variables    []int
	Coefficients []float64
	Min, Max     float64
}

// Program asks for the binary values that minimise Constant plus the sum of
// Terms, and meet the Constraints.
type Program struct {
	Variables int
	// Terms is iterated several times, and must yield the same each time. Terms
	// of one pair add up. A model keeps it only if there are constraints.
	Terms       iter.Seq[Term]
	Constant    float64
	Constraints []Constraint
	// Penalty weighs a constraint's squared violation. Zero means more than all
	// terms together, which is always safe; a smaller safe weight is faster.
	Penalty float64
}

// Model is a program made ready for search. Runs can share it.
type Model struct {
	variables int
	constant  float64
	scale     scale
	kernels   *kernel.Set
	grouped   *grouping // nil without constraints
	// penalised is built when a run first needs it: under constraints few do.
	penalised func() *form
	// byRows is built when a run first needs it too. It is nil without constraints.
	byRows func() *rows.Model
	// watch, if set, is given the place where a run keeps its best solution.
	watch func(*incumbent)
}

// maxVariables keeps every index within 32 bits, with room for slack bits.
const maxVariables = 1 << 26

// NewModel checks a program and prepares it for search.
func NewModel(p Program) (*Model, error) {
	return newModel(p, layout{kernels: kernel.Available()[0]})
}

func newModel(p Program, l layout) (*Model, error) {
	if p.Variables < 1 || p.Variables > maxVariables {
		return nil, fmt.Errorf("the model has %d variables; expected 1 to %d", p.Variables, maxVariables)
	}
	if p.Terms == nil {
		p.Terms = func(func(Term) bool) {}
	}
	if !(p.Penalty >= 0) || !moderate(p.Penalty) || !moderate(p.Constant) {
		return nil, errors.New("the model's constant or penalty is out of range")
	}
	sc, total, err := findScale(p)
	if err != nil {
		return nil, err
	}
	constraints, err := normalise(p.Constraints, p.Variables)
	if err != nil {
		return nil, err
	}
	m := &Model{variables: p.Variables, constant: p.Constant, scale: sc, kernels: l.kernels}
	objective := sc.terms(p.Terms)
	if len(constraints) == 0 {
		f := newForm(p.Variables, objective, nil, sc, l)
		m.penalised = func() *form { return f }
		return m, nil
	}
	weight := p.Penalty
	if weight == 0 {
		weight = total + 1/sc.factor
	}
	m.grouped = newGrouping(newStructure(p.Variables, constraints), objective, sc, l)
	m.penalised = sync.OnceValue(func() *form {
		return penalise(p.Variables, objective, constraints, sc.above(weight), sc, l)
	})
	m.byRows = sync.OnceValue(func() *rows.Model { return newRowModel(p.Variables, objective, constraints) })
	return m, nil
}

// moderate reports whether sums and squares of such numbers stay finite.
func moderate(x float64) bool { return math.Abs(x) <= 1e100 }

// cost turns a search's value into the program's units.
func (m *Model) cost(value float64) float64 { return value/m.scale.factor + m.constant }

// solver is a whole heuristic that sets up its own State.
type solver interface {
	solve(m *Model, run *components.Run) (*State, error)
}

// enter runs a heuristic, and has the run count what follows as its activity.
func (m *Model) enter(heuristic solver, run *components.Run) (*State, error) {
	defer run.Leave(run.Enter(heuristic))
	return heuristic.solve(m, run)
}

// Solve runs h until the run ends, starting it again whenever it stops early.
// It returns the best feasible solution seen or, if there was none, the least
// penalised one.
func (m *Model) Solve(run *components.Run, h *components.Heuristic) ([]uint8, error) {
	var root solver
	switch built := run.Build(h).(type) {
	case solver:
		root = built
	case Search:
		root = &flipNeighbourhood{built}
	default:
		return nil, fmt.Errorf("%s is not a UBQP heuristic", h)
	}
	s, err := m.enter(root, run)
	if err != nil {
		return nil, err
	}
	return s.incumbent.x[:m.variables:m.variables], nil
}
