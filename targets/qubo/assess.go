package qubo

import (
	"fmt"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/decimal"
	"github.com/gramrace/gramrace/targets/internal/plain"
	"github.com/gramrace/gramrace/targets/qubo/internal/program"
)

// Bound lets each term take its best value, whatever the other terms and the constraints.
// It is seldom reached, but ends the search of a program that only asks for a feasible solution.
func (f *function) Bound() float64 {
	best := func(a, b float64) float64 {
		if f.Maximise {
			return max(a, b)
		}
		return min(a, b)
	}
	var sum decimal.Sum
	if f.matrix != nil {
		for e := range f.matrix.All() {
			if e.I != e.J {
				e.Value *= f.offDiagonal
			}
			sum.Add(best(0, e.Value))
		}
		return sum.Value()
	}
	sum.Add(f.Constant)
	for _, t := range f.Terms {
		x, y := f.valuesOf(t.I), f.valuesOf(t.J)
		atLower := best(t.Weight*(x.Lower*y.Lower), t.Weight*(x.Lower*y.Upper))
		atUpper := best(t.Weight*(x.Upper*y.Lower), t.Weight*(x.Upper*y.Upper))
		sum.Add(best(atLower, atUpper))
	}
	return sum.Value()
}

// valuesOf is the range of a factor of a term.
func (f *function) valuesOf(i int32) program.Range {
	switch {
	case i == program.None:
		return program.Range{Lower: 1, Upper: 1}
	case f.Spins:
		return program.Range{Lower: -1, Upper: 1}
	default:
		return f.RangeOf(i)
	}
}

// SolveTime is part of [targets.Timer]. A constraint makes a program harder than a variable does.
func (f *function) SolveTime() time.Duration {
	const perConstraint = 10
	return plain.Time(f.Size+perConstraint*len(f.Constraints), 10*time.Millisecond)
}

// Assess is part of [targets.Assessor].
func (f *function) Assess(_ targets.Solution, v targets.Verdict) []string {
	if !v.Feasible {
		return nil
	}
	extreme, beyond := "lowest", "below"
	if f.Maximise {
		extreme, beyond = "highest", "above"
	}
	sentences := []string{fmt.Sprintf("The %s value found is %s, with %s.", extreme, plain.Number(v.Objective), plain.Count(f.Size, "variable", "variables"))}
	if n := len(f.Constraints); n > 0 {
		sentences = append(sentences, fmt.Sprintf("Every constraint holds (%d in all).", n))
	}
	return append(sentences, fmt.Sprintf("Even with every term at its best, the value cannot be %s %s.", beyond, plain.Number(f.Bound())))
}

// Handouts is part of [targets.Publisher].
func (f *function) Handouts(string) []targets.Handout {
	return []targets.Handout{{Name: "solution", Format: "txt", Purpose: "the value of each variable, a line each"}}
}
