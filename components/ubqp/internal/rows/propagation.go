package rows

import (
	"cmp"
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/internal/job"
)

// Propagation is PROPAGATE, a construction that backtracks. Free variables count as 0.
//
//  1. Take the violated row with the fewest ways left for each conflict it has caused.
//  2. Set the variable to 1 that removes most excess, less Greed times its cost in
//     typical fields, give or take Noise. Fix all that the rows then imply.
//  3. With no row violated, set the variables of negative cost to 1, the cheapest first.
//  4. On a conflict, or when the solution cannot beat the best, undo the last choice
//     and set its variable to 0.
//
// It starts again after Conflicts conflicts, and allows a few more each time.
type Propagation struct {
	Greed     float64 `arg:"greed" min:"0"`
	Noise     float64 `arg:"noise" min:"0"`
	Conflicts int     `arg:"conflicts" min:"1"`

	job.Record // there were rows
}

const (
	restartGrowth = 1.1
	// A choice compares at most so many rows, and so many variables of one.
	mostRowsCompared, mostVariablesCompared = 256, 1024
)

// choice is a variable that was set to 1, and the state to go back to.
type choice struct {
	v     int32
	mark  int
	bound float64
	next  int
}

type construction struct {
	*Propagation
	search *Search
	domain *domain
	point  *point // the fixed ones
	synced int    // how much of the trail is in the point and the bound

	costs     []float64
	bound     float64   // on the value of any completion
	conflicts []float64 // by row, from 1
	gainful   []int32   // the variables that may lower the objective
	next      int       // those before this one are fixed
	choices   []choice
}

// Improve implements [Method].
func (m *Propagation) Improve(s *Search) bool {
	m.MarkActed()
	c := &construction{
		Propagation: m, search: s, domain: newDomain(s.model), point: newPoint(s.model, nil),
		costs: s.model.floorCosts(), bound: s.model.Constant, conflicts: slices.Repeat([]float64{1}, len(s.model.rows)),
	}
	for v, cost := range c.costs {
		c.bound += min(cost, 0)
		// The floor has half of each negative coupling, and the lowest field has all of it.
		if lowestField := cost + (cost - s.model.Linear[v]); lowestField < 0 {
			c.gainful = append(c.gainful, int32(v))
		}
	}
	slices.SortStableFunc(c.gainful, func(a, b int32) int { return cmp.Compare(c.costs[a], c.costs[b]) })
	s.spend(s.model.extent() + 100*len(c.gainful))
	exhausted := !c.domain.settle()
	for allowed := float64(m.Conflicts); !exhausted && !s.done(); allowed *= restartGrowth {
		exhausted = c.descend(int(allowed))
	}
	return exhausted
}

// descend searches until it has met the given number of conflicts, and goes back to
// the root. It reports whether nothing is left to search.
func (c *construction) descend(conflicts int) bool {
	s, d := c.search, c.domain
	for holds := true; !s.done(); d.charge(s) {
		if holds {
			c.sync()
			s.keep(c.point)
			v := c.choose()
			if v >= 0 {
				c.choices = append(c.choices, choice{v, len(d.trail), c.bound, c.next})
				holds = d.fix(v, 1)
				s.run.CountMoves(1)
				continue
			}
		} else {
			c.conflicts[d.conflict]++
		}
		if len(c.choices) == 0 {
			return true
		}
		conflicts--
		if conflicts < 0 {
			c.backTo(0)
			return false
		}
		undone := c.backTo(len(c.choices) - 1)
		holds = d.fix(undone, 0)
	}
	return false
}

// sync brings the point and the bound up to date with the domain.
func (c *construction) sync() {
	d := c.domain
	for _, v := range d.trail[c.synced:] {
		if d.values[v] == 1 {
			d.work += c.point.flip(v)
			c.bound += max(c.costs[v], 0)
		} else {
			c.bound -= min(c.costs[v], 0)
		}
	}
	c.synced = len(d.trail)
}

// backTo undoes a choice and all after it, and returns its variable.
func (c *construction) backTo(level int) int32 {
	d, undone := c.domain, c.choices[level]
	for _, v := range d.trail[undone.mark:c.synced] {
		if d.values[v] == 1 {
			d.work += c.point.flip(v)
		}
	}
	d.undo(undone.mark)
	c.choices = c.choices[:level]
	c.synced, c.bound, c.next = undone.mark, undone.bound, undone.next
	return undone.v
}

// choose returns the next variable to set to 1, or -1 if none can lead to a better solution.
func (c *construction) choose() int32 {
	c.domain.work += 30
	if c.bound > c.search.cutoff() {
		return -1
	}
	if !c.point.feasible() {
		return c.bestIn(c.hardestRow())
	}
	for ; c.next < len(c.gainful); c.next++ {
		if v := c.gainful[c.next]; c.domain.values[v] == free {
			return v
		}
	}
	return -1
}

func (c *construction) hardestRow() int32 {
	d, violated := c.domain, c.point.violated.members
	count := min(len(violated), mostRowsCompared)
	first := c.search.rand.IntN(len(violated))
	hardest, fewest := violated[first], math.Inf(1)
	for i := range count {
		row := violated[(first+i)%len(violated)]
		ways := (d.high[row] - d.low[row]) * d.limits[row].unit / c.conflicts[row]
		if ways < fewest {
			hardest, fewest = row, ways
		}
	}
	d.work += 8 * count
	return hardest
}

func (c *construction) bestIn(row int32) int32 {
	d, p := c.domain, c.point
	need, entries := p.need(row), d.rows[row].Entries
	best, least, compared := int32(-1), math.Inf(1), 0
	first := c.search.rand.IntN(len(entries))
	for i := 0; i < len(entries) && compared < mostVariablesCompared; i++ {
		e := entries[(first+i)%len(entries)]
		d.work += 4
		if d.values[e.At] != free || need*e.Coefficient < 0 {
			continue
		}
		cost := p.harm(e.At) + c.Greed*p.loss(e.At)/d.typical + float64(c.Noise*c.search.noise())
		if cost < least {
			best, least = e.At, cost
		}
		compared++
		d.work += 10 + 4*len(d.columns[e.At])
	}
	return best
}
