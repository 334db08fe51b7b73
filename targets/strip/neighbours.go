package strip

import (
	"iter"
	"math"
)

// bounds is a cuboid, from low up to high along x, y and z.
type bounds struct{ low, high [3]int }

func (b Box) bounds() bounds {
	return bounds{[3]int{b.X, b.Y, b.Z}, [3]int{b.X + b.DX, b.Y + b.DY, b.Z + b.DZ}}
}

var noBounds = bounds{[3]int{math.MaxInt, math.MaxInt, math.MaxInt}, [3]int{math.MinInt, math.MinInt, math.MinInt}}

func (b *bounds) include(other bounds) {
	for axis := range b.low {
		b.low[axis], b.high[axis] = min(b.low[axis], other.low[axis]), max(b.high[axis], other.high[axis])
	}
}

// common is the length that two cuboids share along an axis: 0 if they only
// touch, and negative if there is a gap.
func (b *bounds) common(other *bounds, axis int) int {
	return min(b.high[axis], other.high[axis]) - max(b.low[axis], other.low[axis])
}

// meets reports whether two cuboids overlap, or one stands on the other.
func (b *bounds) meets(other *bounds) bool {
	return b.common(other, 0) > 0 && b.common(other, 1) > 0 && b.common(other, 2) >= 0
}

// cluster is a node of a bounding volume hierarchy. It spares the checker from
// comparing all pairs, of which a wall of small boxes has billions.
type cluster struct {
	bounds
	members     []member
	left, right *cluster // nil in a leaf
	countedOut  int      // members that [cluster.find] need not look at
}

type member struct {
	bounds
	index int
}

// centre is twice the middle, so that it is whole.
func (m *member) centre(axis int) int { return m.low[axis] + m.high[axis] }

// neighbours yields, once each, the indexes of the boxes that meet.
func (p Packing) neighbours() iter.Seq2[int, int] {
	members := make([]member, len(p))
	for i, b := range p {
		members[i] = member{b.bounds(), i}
	}
	root := newCluster(members)
	return func(yield func(i, j int) bool) { root.pairs(root, yield) }
}

func newCluster(members []member) *cluster {
	const leafSize = 8
	c := &cluster{bounds: noBounds, members: members}
	for _, m := range members {
		c.include(m.bounds)
	}
	if len(members) <= leafSize {
		return c
	}
	axis, middle := cut(members)
	below := 0
	for i := range members {
		if members[i].centre(axis) <= middle {
			members[i], members[below] = members[below], members[i]
			below++
		}
	}
	if 0 < below && below < len(members) {
		c.left, c.right = newCluster(members[:below]), newCluster(members[below:])
	}
	return c
}

// cut halves the axis along which the boxes lie farthest apart for their size.
func cut(members []member) (axis, middle int) {
	widest := 0.0
	for a := range 3 {
		least, most, sizes := math.MaxInt, math.MinInt, 0
		for i := range members {
			m := &members[i]
			least, most, sizes = min(least, m.centre(a)), max(most, m.centre(a)), sizes+m.high[a]-m.low[a]
		}
		if spread := float64(most-least) / float64(max(sizes, 1)); spread > widest {
			axis, middle, widest = a, least+(most-least)/2, spread
		}
	}
	return axis, middle
}

// pairs yields the boxes of c that meet boxes of other, which is c or shares
// none with it. It returns false once yield has.
func (c *cluster) pairs(other *cluster, yield func(i, j int) bool) bool {
	switch {
	case c == other && c.left != nil:
		return c.left.pairs(c.left, yield) && c.right.pairs(c.right, yield) && c.left.pairs(c.right, yield)
	case c != other && !c.meets(&other.bounds):
		return true
	case c.left != nil && (other.left == nil || len(c.members) >= len(other.members)):
		return c.left.pairs(other, yield) && c.right.pairs(other, yield)
	case other.left != nil:
		return other.pairs(c, yield)
	}
	for i := range c.members {
		a, others := &c.members[i], other.members
		if c == other {
			others = others[:i]
		}
		for j := range others {
			if b := &others[j]; a.meets(&b.bounds) && !yield(min(a.index, b.index), max(a.index, b.index)) {
				return false
			}
		}
	}
	return true
}
