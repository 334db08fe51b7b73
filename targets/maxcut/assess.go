package maxcut

import (
	"fmt"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/decimal"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound is the weight of a cut that has every positive edge and no other.
func (g checker) Bound() float64 {
	positive, _ := g.weights()
	return positive
}

func (g checker) weights() (positive, all float64) {
	var positiveSum, sum decimal.Sum
	for e := range g.edges.All() {
		if e.I != e.J {
			positiveSum.Add(max(0, e.Value))
			sum.Add(e.Value)
		}
	}
	return positiveSum.Value(), sum.Value()
}

// SolveTime is part of [targets.Timer].
func (g checker) SolveTime() time.Duration { return plain.Time(g.edges.Size, 10*time.Millisecond) }

// Assess is part of [targets.Assessor].
func (g checker) Assess(s targets.Solution, v targets.Verdict) []string {
	side, err := g.shape().Match(s)
	if err != nil {
		return nil
	}
	ones := 0
	for _, bit := range side {
		ones += bit
	}
	positive, all := g.weights()
	return []string{
		fmt.Sprintf("The edges between the two sides, of %d and %d vertices, weigh %s.", len(side)-ones, ones, plain.Number(v.Objective)),
		fmt.Sprintf("A random split averages %s, and no split can exceed %s.", plain.About(all/2), plain.Number(positive)),
	}
}

// Handouts is part of [targets.Publisher].
func (g checker) Handouts(string) []targets.Handout {
	return []targets.Handout{{Name: "cut", Format: "txt", Purpose: "the side of each vertex, 0 or 1, a line each"}}
}
