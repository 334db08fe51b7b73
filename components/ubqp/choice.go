package ubqp

import "github.com/gramrace/gramrace/components"

// chooser is a heuristic that looks at the model, and runs one of its children.
type chooser interface {
	choose(m *Model) (child int, chosen solver)
}

// Branch returns the expression of the part of h that runs on this model: what is left
// after the choices that components such as BY-STRUCTURE make at its root.
func (m *Model) Branch(h *components.Heuristic) string {
	node := h.Derivation()
	for c, chooses := h.Build().(chooser); chooses; {
		child, chosen := c.choose(m)
		node = node.Children[child]
		c, chooses = chosen.(chooser)
	}
	return node.String()
}

// byStructure is BY-STRUCTURE. It looks at the model, and runs one of four heuristics:
//
//   - Grouped, if there are constraints and FEASIBLE's moves keep them all;
//   - Constrained, if there are other constraints;
//   - Sparse, if there are at least Size variables, of a mean degree up to Degree;
//   - Dense otherwise.
//
// Defaults: degree=50, n=600.
type byStructure struct {
	Grouped     solver  `child:"grouped" optional:"true"`
	Constrained solver  `child:"constrained" optional:"true"`
	Sparse      solver  `child:"sparse" optional:"true"`
	Dense       solver  `child:"dense" optional:"true"`
	Degree      float64 `arg:"degree" min:"0"`
	Size        int     `arg:"n" min:"0"`
}

func (b *byStructure) choose(m *Model) (int, solver) {
	if m.grouped != nil && m.grouped.softRows == nil {
		return 0, b.Grouped
	}
	if m.grouped != nil {
		return 1, b.Constrained
	}
	var links float64
	for _, degree := range m.penalised().degree {
		links += float64(degree)
	}
	if m.variables >= b.Size && links <= b.Degree*float64(m.variables) {
		return 2, b.Sparse
	}
	return 3, b.Dense
}

func (b *byStructure) solve(m *Model, run *components.Run) (*State, error) {
	_, chosen := b.choose(m)
	return m.enter(chosen, run)
}

// byObjective is BY-OBJECTIVE. It runs Linear if there are constraints and the
// objective has no couplings, and Quadratic otherwise.
type byObjective struct {
	Linear    solver `child:"linear" optional:"true"`
	Quadratic solver `child:"quadratic" optional:"true"`
}

func (b *byObjective) choose(m *Model) (int, solver) {
	if m.grouped != nil && m.grouped.linear {
		return 0, b.Linear
	}
	return 1, b.Quadratic
}

func (b *byObjective) solve(m *Model, run *components.Run) (*State, error) {
	_, chosen := b.choose(m)
	return m.enter(chosen, run)
}
