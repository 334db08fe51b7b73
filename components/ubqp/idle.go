package ubqp

import (
	"github.com/gramrace/gramrace/components"
)

// omitAlways tells the family what is idle on every model.
func omitAlways(f *components.Family) {
	for _, name := range []string{"SA", "LANES", "PT"} { // these swap the two
		f.Omit(components.Omission{Summary: "cold above hot", Component: name, When: "cold > hot"})
	}
	const unfilled = "coolings that leave a population no time to breed"
	for _, population := range []string{"MEMETIC", "RER"} {
		for _, cooling := range []string{"SA", "LANES"} {
			f.Omit(components.Omission{Summary: unfilled, Component: cooling, Within: population, When: "share * " + population + ".e >= 1"})
		}
	}
	f.Omit(components.Omission{Summary: "RER with one solution", Component: "RER", When: "e < 2"})
	for _, name := range []string{"GRA", "GRASP"} {
		f.Omit(components.Omission{Summary: "m of a construction", Component: name, Argument: "m"})
	}
}

// Omissions returns what cannot act on this model, beside what the family omits for all.
// It is empty for another family.
func (m *Model) Omissions(family *components.Family) (idle []components.Omission) {
	if family.Name() != Family.Name() {
		return nil
	}
	if m.grouped == nil {
		idle = withoutConstraints()
	}
	inLanes := m.penalised().matrix.suitsLanes(m.penalised().n)
	if !inLanes {
		idle = append(idle, components.Omission{Summary: "LANES", Component: "LANES", Equal: "SA"})
	}
	if !inLanes || m.grouped != nil {
		idle = append(idle, components.Omission{Summary: "LANES within FEASIBLE", Component: "LANES", Equal: "SA", Within: "FEASIBLE"})
	}
	return idle
}

func withoutConstraints() (idle []components.Omission) {
	for _, name := range []string{"WEIGHTING", "CHAINS", "PROPAGATE", "BRANCH", "CORE", "RUIN"} {
		idle = append(idle, components.Omission{Summary: "the methods for constraints", Component: name})
	}
	return append(idle,
		components.Omission{Summary: "FEASIBLE", Component: "FEASIBLE", Equal: components.FirstChild},
		components.Omission{Summary: "HEDGE", Component: "HEDGE", Equal: components.FirstChild})
}
