package colouring

import (
	"fmt"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound is part of [targets.Bounder].
func (in *instance) Bound() float64 { return float64(in.bound) }

// SolveTime is part of [targets.Timer].
func (in *instance) SolveTime() time.Duration {
	return plain.Time(in.graph.Order(), 40*time.Millisecond)
}

// Assess is part of [targets.Assessor].
func (in *instance) Assess(_ targets.Solution, v targets.Verdict) []string {
	if !v.Feasible {
		return nil
	}
	return []string{
		fmt.Sprintf("The colouring of %s uses %s, and no two neighbours share one.",
			plain.Count(in.graph.Order(), "vertex", "vertices"), plain.Count(int(v.Objective), "colour", "colours")),
		fmt.Sprintf("A quick colouring uses %d, and none can use fewer than %d.", count(in.first), in.bound),
	}
}

// Handouts is part of [targets.Publisher].
func (in *instance) Handouts(string) []targets.Handout {
	return []targets.Handout{{Name: "colours", Format: "txt", Purpose: "the colour of each vertex, from 0, a line each"}}
}
