package clique

import (
	"fmt"
	"strings"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound counts the colours of a greedy colouring of the core, since a clique has each colour
// at most once. A clique outside the core is no larger than the greedy one.
func (in *instance) Bound() float64 {
	core := in.reduction.core
	colour := make([]int, core.Order())       // from 1
	takenFor := make([]int32, core.Order()+2) // the last vertex, from 1, with a neighbour of that colour
	most := len(in.reduction.greedy)
	for _, v := range core.ByDegree() {
		for _, u := range core.Neighbours(v) {
			takenFor[colour[u]] = v + 1
		}
		free := 1
		for takenFor[free] == v+1 {
			free++
		}
		colour[v], most = free, max(most, free)
	}
	return float64(most)
}

// SolveTime is part of [targets.Timer].
func (in *instance) SolveTime() time.Duration {
	return plain.Time(in.reduction.core.Order(), 20*time.Millisecond)
}

// Assess is part of [targets.Assessor].
func (in *instance) Assess(s targets.Solution, v targets.Verdict) []string {
	const mostNamed = 50
	bits, err := in.shape().Match(s)
	if err != nil || !v.Feasible {
		return nil
	}
	var members []string
	for vertex, bit := range bits {
		if bit == 1 {
			members = append(members, in.graph.Label(int32(vertex)))
		}
	}
	found := fmt.Sprintf("The clique has %d of the %d vertices", len(members), len(bits))
	if len(members) <= mostNamed {
		found += ": " + strings.Join(members, ", ")
	}
	return []string{found + ".", fmt.Sprintf("A quick choice finds %d, and no clique can have more than %s.", len(in.reduction.greedy), plain.Number(in.Bound()))}
}

// Handouts is part of [targets.Publisher].
func (in *instance) Handouts(string) []targets.Handout {
	return []targets.Handout{{Name: "clique", Format: "txt", Purpose: "a line for each vertex, with 1 if it is in the clique"}}
}
