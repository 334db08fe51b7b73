package racing

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// candidate is a distinct configuration and all that is known of it.
type candidate struct {
	id, parent, iteration int
	config                space.Config
	expression            string // of one outside the space
	rejected              bool

	pairs []int           // where it has run, in that order
	costs map[int]float64 // by pair
	total float64         // the sum of the costs

	times     map[int]float64 // by pair, under capping by time
	stoppedAt map[int]float64 // by pair, the bound that stopped a run there
	qualityCapping
}

// has reports whether the candidate has a cost on a pair.
func (c *candidate) has(pair int) bool {
	_, ok := c.costs[pair]
	return ok
}

// add records the cost on a pair where the candidate had not run.
func (c *candidate) add(pair int, cost float64) {
	c.pairs = append(c.pairs, pair)
	c.costs[pair] = cost
	c.total += cost
}

// revise replaces the cost on a pair where it has run.
func (c *candidate) revise(pair int, cost float64) {
	c.costs[pair] = cost
	c.total = 0
	for _, pair := range c.pairs {
		c.total += c.costs[pair]
	}
}

func (c *candidate) runs() int     { return len(c.pairs) }
func (c *candidate) tried() bool   { return len(c.pairs) > 0 }
func (c *candidate) untried() bool { return len(c.pairs) == 0 }

// eligible reports whether the candidate may become an elite.
func (c *candidate) eligible() bool { return c.tried() && !c.rejected }

// column returns the candidate's costs on the pairs, in their order.
func (c *candidate) column(pairs []int) []float64 {
	column := make([]float64, len(pairs))
	for i, pair := range pairs {
		column[i] = c.costs[pair]
	}
	return column
}

// table has a column of costs for each candidate, as package stats takes them.
func table(candidates []*candidate, pairs []int) [][]float64 {
	columns := make([][]float64, len(candidates))
	for j, c := range candidates {
		columns[j] = c.column(pairs)
	}
	return columns
}

// rank orders candidates best first. It groups them by evidence, such as their
// number of runs, and puts the groups with more first. Within a group, the
// costs on the pairs that all of it has met decide. Ties keep their order.
func rank(candidates []*candidate, test TestKind, evidence func(*candidate) int) []*candidate {
	rest := slices.Clone(candidates)
	slices.SortStableFunc(rest, func(a, b *candidate) int { return cmp.Compare(evidence(b), evidence(a)) })
	ranked := make([]*candidate, 0, len(rest))
	for len(rest) > 0 {
		size := 1
		for size < len(rest) && evidence(rest[size]) == evidence(rest[0]) {
			size++
		}
		group := rest[:size]
		shared := filter(group[0].pairs, func(pair int) bool {
			return !slices.ContainsFunc(group, func(c *candidate) bool { return !c.has(pair) })
		})
		for _, j := range test.order(table(group, shared)) {
			ranked = append(ranked, group[j])
		}
		rest = rest[size:]
	}
	return ranked
}

func ids(candidates []*candidate) []int {
	list := make([]int, len(candidates))
	for i, c := range candidates {
		list[i] = c.id
	}
	return list
}

func filter[T any](list []T, keep func(T) bool) []T {
	var kept []T
	for _, x := range list {
		if keep(x) {
			kept = append(kept, x)
		}
	}
	return kept
}

// head returns at most the first n elements. Appending to them leaves list as it is.
func head[T any](list []T, n int) []T { return slices.Clip(list[:min(n, len(list))]) }

// distinct joins the lists, leaving out repeats and rejected candidates.
func distinct(lists ...[]*candidate) []*candidate {
	seen := map[*candidate]bool{}
	return filter(slices.Concat(lists...), func(c *candidate) bool {
		first := !seen[c]
		seen[c] = true
		return first && !c.rejected
	})
}
