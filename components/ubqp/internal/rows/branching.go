package rows

import (
	"container/heap"
	"math"

	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/ubqp/internal/simplex"
)

// Branching is BRANCH, a construction that is guided by the linear relaxation and
// backtracks: branch and bound, with propagation at every node.
//
// A dive fixes one fractional variable after another. After Backtracks dead ends the
// next dive starts from the open node of the lowest bound. The share Rounding of the
// dives fix the variable that is nearest to 1, which finds solutions sooner. The others
// fix the one whose earlier fixings raised the bound most, which ends the search sooner.
//
// It leaves a model of more than Rows rows alone. Of a quadratic objective it sees only
// a linear bound.
type Branching struct {
	Backtracks int     `arg:"backtracks" min:"0"`
	Rounding   float64 `arg:"rounding" min:"0" max:"1"`
	Rows       int     `arg:"rows" min:"1" max:"5000"`

	job.Record // there were rows, and not too many
}

const (
	// A value counts as whole within this distance.
	wholeWithin = 1e-6
	// mostOpen bounds the memory of the tree. Further nodes are dropped.
	mostOpen = 200_000
)

// node is a fixing on top of its parent's. The root is nil.
type node struct {
	parent *node
	bound  float64 // the parent's
	// distance is how far the fixing moves the variable from its relaxed value.
	distance float64
	v        int32
	value    uint8
	mark     int // the trail's length before the fixing, while its dive lasts
}

type openNodes []*node

func (o openNodes) Len() int           { return len(o) }
func (o openNodes) Less(i, j int) bool { return o[i].bound < o[j].bound }
func (o openNodes) Swap(i, j int)      { o[i], o[j] = o[j], o[i] }
func (o *openNodes) Push(n any)        { *o = append(*o, n.(*node)) }

func (o *openNodes) Pop() any {
	last := (*o)[len(*o)-1]
	*o = (*o)[:len(*o)-1]
	return last
}

// average is a running mean.
type average struct{ sum, count float64 }

func (a *average) add(x float64) {
	a.sum += x
	a.count++
}

func (a *average) or(otherwise float64) float64 {
	if a.count == 0 {
		return otherwise
	}
	return a.sum / a.count
}

type tree struct {
	*Branching
	*domain
	search *Search
	lp     *simplex.Program
	synced int // how much of the trail the relaxation has
	open   openNodes
	// incomplete is set once a node has been dropped that may hold a better solution.
	incomplete bool
	// rises holds the pseudocosts: how the bound rose for each unit that a variable
	// was moved, down and up. allRises stands in for a variable that has none yet.
	rises    [][2]average
	allRises [2]average
	rounded  *point
}

// Improve implements [Method].
func (m *Branching) Improve(s *Search) bool {
	if len(s.model.rows) > m.Rows {
		return false
	}
	m.MarkActed()
	t := &tree{
		Branching: m, domain: newDomain(s.model), search: s, lp: s.model.relax(s),
		rises: make([][2]average, s.model.size()), rounded: newPoint(s.model, nil), incomplete: s.model.Couplings != nil,
	}
	holds := t.settle()
	if !holds {
		return true
	}
	root := len(t.trail)
	t.dive(nil, true)
	for len(t.open) > 0 && !s.done() {
		n := heap.Pop(&t.open).(*node)
		if n.bound > s.cutoff() {
			break
		}
		t.backTo(root)
		holds = true
		for above := n; above != nil && holds; above = above.parent {
			holds = t.fix(above.v, above.value)
		}
		t.work += 200
		t.charge(s)
		if holds {
			t.dive(n, s.rand.Float64() < m.Rounding)
		}
	}
	return !s.done() && !t.incomplete
}

func (m *Model) relax(s *Search) *simplex.Program {
	rows := make([]simplex.Row, len(m.rows))
	for k, r := range m.rows {
		low, high := r.span()
		rows[k] = simplex.Row{Min: max(r.Min, low), Max: min(r.Max, high), Entries: make([]simplex.Entry, len(r.Entries))}
		for i, e := range r.Entries {
			rows[k].Entries[i] = simplex.Entry(e)
		}
	}
	s.spend(8*m.extent() + len(rows)*len(rows))
	return simplex.New(m.floorCosts(), rows, s.rand.Float64)
}

func (t *tree) backTo(mark int) {
	for ; t.synced > mark; t.synced-- {
		t.lp.Bound(int(t.trail[t.synced-1]), 0, 1)
	}
	t.undo(mark)
}

// dive searches depth first below a node whose fixings are made, and leaves the rest open.
func (t *tree) dive(n *node, rounding bool) {
	s := t.search
	var siblings []*node
	for backtracks, holds := 0, true; !s.done(); {
		var child *node
		if holds {
			child = t.expand(n, rounding)
		}
		switch {
		case child != nil:
			sibling := *child
			sibling.value, sibling.distance = 1-child.value, 1-child.distance
			siblings = append(siblings, &sibling)
			n = child
		case len(siblings) > 0 && backtracks < t.Backtracks:
			backtracks++
			n, siblings = siblings[len(siblings)-1], siblings[:len(siblings)-1]
			t.backTo(n.mark)
		default:
			t.leaveOpen(siblings)
			return
		}
		holds = n.bound <= s.cutoff() && t.fix(n.v, n.value)
		s.run.CountMoves(1)
		t.charge(s)
	}
}

func (t *tree) leaveOpen(nodes []*node) {
	for _, n := range nodes {
		if len(t.open) == mostOpen {
			t.incomplete = true
			return
		}
		heap.Push(&t.open, n)
	}
}

// expand solves a node's relaxation, and returns the child to visit first, or nil.
func (t *tree) expand(n *node, rounding bool) *node {
	s := t.search
	for _, v := range t.trail[t.synced:] {
		t.lp.Bound(int(v), float64(t.values[v]), float64(t.values[v]))
	}
	t.synced = len(t.trail)
	status := t.lp.Solve(s.cutoff()-t.Constant, func(work int) bool {
		s.spend(work)
		return !s.done()
	})
	bound := t.lp.LowerBound() + t.Constant
	if n != nil && status != simplex.Stopped {
		rise := max(min(bound, s.cutoff())-n.bound, 0) / n.distance
		t.rises[n.v][n.value].add(rise)
		t.allRises[n.value].add(rise)
	}
	t.incomplete = t.incomplete || status == simplex.Stopped
	if status != simplex.Optimal {
		return nil
	}
	child := t.branch(rounding)
	if child == nil {
		child = t.takeSolution()
	}
	if child == nil {
		return nil
	}
	holds := t.fixByReducedCost(s.cutoff() - bound)
	if !holds {
		return nil
	}
	child.parent, child.bound, child.mark = n, bound, len(t.trail)
	return child
}

// branch chooses a fractional variable and its first value. It returns nil if there is none.
func (t *tree) branch(rounding bool) *node {
	var best node
	most := math.Inf(-1)
	least := 1e-6 * t.typical
	for _, v := range t.lp.Basis() {
		if int(v) >= t.size() {
			continue
		}
		x := t.lp.Value(int(v))
		if x < wholeWithin || x > 1-wholeWithin || t.values[v] != free {
			continue
		}
		merit, up := x, true
		if !rounding {
			downRise := max(least, x*t.rises[v][0].or(t.allRises[0].or(t.typical)))
			upRise := max(least, (1-x)*t.rises[v][1].or(t.allRises[1].or(t.typical)))
			merit, up = downRise*upRise, upRise <= downRise || x > 0.5
		}
		if merit > most {
			most, best = merit, node{v: v, distance: x}
			if up {
				best.value, best.distance = 1, 1-x
			}
		}
	}
	t.work += 150 + 6*len(t.rows)
	if math.IsInf(most, -1) {
		return nil
	}
	return &best
}

// takeSolution offers a relaxed solution that is whole. If rounding it breaks a row with
// large coefficients, it returns a free variable of that row to branch on.
func (t *tree) takeSolution() *node {
	p := t.rounded
	for v := range int32(t.size()) {
		if (t.lp.Value(int(v)) > 0.5) != (p.x[v] == 1) {
			t.work += p.flip(v)
		}
	}
	t.work += 3 * t.size()
	t.search.keep(p)
	for _, row := range p.violated.members {
		for _, e := range t.rows[row].Entries {
			if t.values[e.At] == free && p.need(row)*e.Coefficient*p.direction(e.At) > 0 {
				return &node{v: e.At, value: 1 - p.x[e.At], distance: 0.5}
			}
		}
	}
	return nil
}

// fixByReducedCost fixes the variables whose other value would raise the bound by more
// than the gap. It reports whether the rows can still hold.
func (t *tree) fixByReducedCost(gap float64) bool {
	if math.IsInf(gap, 1) {
		return true
	}
	t.work += 2 * t.size()
	for v, value := range t.values {
		if value != free {
			continue
		}
		if reduced := t.lp.ReducedCost(v); math.Abs(reduced) > max(gap, 0) {
			t.assign(int32(v), cheaperValue(reduced))
		}
	}
	return t.propagate()
}
