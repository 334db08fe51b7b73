package ubqp

import (
	"iter"
	"math"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp/internal/kernel"
	"github.com/gramrace/gramrace/components/ubqp/internal/replica"
)

// form is a quadratic function of binary variables, in scaled units.
type form struct {
	n        int
	constant float64
	// epsilon is less than any true gain, and more than rounding errors.
	epsilon float64
	exact   bool // no sum is ever rounded
	degree  []int32
	system  *system // the constraints that a feasible solution meets, or nil
	matrix  anyMatrix
}

// anyMatrix is a matrix of either type of field.
type anyMatrix interface {
	flipEngine(f *form, run *components.Run) engine
	compoundEngine(g *grouping, w weights, swaps int, run *components.Run) groupEngine
	graph(n int, unit float64) *replica.Graph
	suitsLanes(n int) bool
}

// layout chooses a form's storage. Only tests overrule its choices.
type layout struct {
	kernels                        *kernel.Set
	dense, sparse, float, implicit bool
}

// keepsImplicit reports whether a penalty row's couplings would swamp a sparse matrix.
func (l layout) keepsImplicit(length, n, terms int) bool {
	const smallModel, shortRow = 1024, 32 // either is cheap to store in full
	return l.implicit || !l.dense && n > smallModel && length > shortRow && length*length > 4*terms
}

// storages says which of the two storages pay. A vector loop updates some
// hundred fields in the time that one sparse update takes with its queue.
func (l layout) storages(n, couplings int, integer bool) (dense, sparse bool) {
	if l.dense || l.sparse {
		return l.dense, l.sparse
	}
	// How many dense updates take as long as a sparse one: in general, and for
	// integers in a model of up to smallModel variables.
	const usualAdvantage, vectorAdvantage, smallModel = 12, 96, 4096
	advantage := usualAdvantage
	if integer && n <= smallModel {
		advantage = vectorAdvantage
	}
	degree := 2 * couplings / n
	dense = n <= advantage*(degree+1)
	return dense, !dense || 8*degree <= n
}

// survey is what one pass over the terms tells.
type survey struct {
	linear    []float64
	reach     []float64 // bounds each variable's field
	count     []int32   // each variable's terms, repeats included
	couplings int
	unit      int64 // the couplings' common divisor
	largest   float64
}

func newSurvey(n int, terms iter.Seq[Term], squares []square, whole bool) *survey {
	s := &survey{linear: make([]float64, n), reach: make([]float64, n), count: make([]int32, n)}
	for t := range terms {
		size := math.Abs(t.Weight)
		s.reach[t.I] += size
		if t.I == t.J {
			s.linear[t.I] += t.Weight
		} else if size > 0 {
			s.reach[t.J] += size
			s.count[t.I]++
			s.count[t.J]++
			s.couplings++
			s.largest = max(s.largest, size)
			if whole && s.unit != 1 && size < kernel.Reach {
				s.unit = gcd(int64(size), s.unit)
			}
		}
	}
	for _, q := range squares {
		var total float64
		for _, e := range q.entries {
			total += math.Abs(e.coefficient)
		}
		for _, e := range q.entries {
			s.reach[e.at] += float64(q.weight * math.Abs(e.coefficient) * total)
		}
	}
	s.unit = max(s.unit, 1)
	return s
}

// newForm stores terms, which sc has scaled, in the narrowest type that is exact.
func newForm(n int, terms iter.Seq[Term], squares []square, sc scale, l layout) *form {
	s := newSurvey(n, terms, squares, sc.whole)
	reach := slices.Max(s.reach)
	f := &form{n: n, epsilon: max(reach*1e-12, math.SmallestNonzeroFloat64)}
	integer := sc.whole && reach < kernel.Reach-1 && !l.float
	if integer || sc.whole && reach*float64(n) < exactSum {
		f.epsilon, f.exact = 0.5, true
	}
	dense, sparse := l.storages(n, s.couplings, integer)
	if len(squares) > 0 {
		dense, sparse = false, true
	}
	if integer {
		m := newMatrix(s, squares, l.kernels.Scans, -(kernel.Reach - 1))
		if dense {
			m.dense = narrowestRows(terms, s, l.kernels)
		}
		f.matrix, f.degree = m, m.finish(terms, s, sparse)
	} else {
		m := newMatrix(s, squares, kernel.FloatScans, math.Inf(-1))
		if dense {
			m.dense = fillRows(n, terms, 1, math.Inf(1), kernel.FloatRows)
		}
		f.matrix, f.degree = m, m.finish(terms, s, sparse)
	}
	return f
}
