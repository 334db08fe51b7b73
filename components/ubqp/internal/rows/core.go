package rows

import (
	"cmp"
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/internal/job"
)

// Core is CORE. It prices the rows by Lagrangian relaxation, fixes the variables whose
// reduced costs are furthest from zero, and gives the rest to another method (after
// Caprara, Fischetti and Toth 1999). The first core has Size variables for each row,
// and what is needed to hold the best solution. A core that is exhausted doubles.
// Otherwise the next is a little larger, and gets twice the work.
type Core struct {
	Search Method  `child:"search" optional:"true"`
	Size   float64 `arg:"size" min:"0.01" max:"1000"`

	job.Record // some variables were fixed
}

const (
	smallestCore = 40
	coreGrowth   = 1.25
	// The first core gets this work, and more in a large model.
	firstCoreWork, firstCorePasses = 5e7, 3000
	// Each row keeps so many of its most doubtful variables, so that it can be met.
	keptOfRow = 3
)

// Improve implements [Method].
func (c *Core) Improve(s *Search) bool {
	n := float64(s.model.size())
	size := smallestCore + float64(c.Size*float64(len(s.model.rows)))
	work := max(firstCoreWork, firstCorePasses*int64(s.model.extent()))
	d := newDomain(s.model)
	holds := d.settle()
	if !holds {
		return true
	}
	root := len(d.trail)
	for size < n && !s.done() {
		c.MarkActed()
		s.fixOutsideCore(d, int(size))
		exhausted := s.improvePart(d, c.Search, work)
		d.undo(root)
		if exhausted {
			size *= 2
		} else {
			size *= coreGrowth
			work = min(2*work, math.MaxInt64/4)
		}
	}
	return !s.done() && s.improvePart(d, c.Search, math.MaxInt64)
}

func (s *Search) fixOutsideCore(d *domain, size int) {
	reduced := s.reducedCosts()
	doubts := make([]float64, len(reduced))
	for v, cost := range reduced {
		doubts[v] = -math.Abs(cost)
	}
	order := ascending(doubts, d)
	kept, keptIn := make([]bool, d.size()), make([]int, len(d.rows))
	for rank := range order {
		v := order[len(order)-1-rank]
		kept[v] = rank < size || s.best.feasible && s.best.x[v] != cheaperValue(reduced[v])
		for _, e := range d.columns[v] {
			keptIn[e.At]++
			kept[v] = kept[v] || keptIn[e.At] <= keptOfRow
		}
	}
	for _, v := range order {
		if !kept[v] {
			d.tryFix(v, cheaperValue(reduced[v]))
		}
	}
}

// ascending returns the variables in the order of their keys, and charges the domain.
func ascending(keys []float64, d *domain) []int32 {
	order := make([]int32, 0, d.unfixed())
	for v, value := range d.values {
		if value == free {
			order = append(order, int32(v))
		}
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(cmp.Compare(keys[a], keys[b]), cmp.Compare(a, b)) })
	d.work += len(keys) + 150*len(order)
	return order
}
