package strip

import (
	"cmp"
	"container/heap"
	"math"
	"slices"
)

// step is the loading of one box.
type step struct {
	box int // its index in the packing
	// past has the numbers, from 1, of earlier steps whose boxes stand between this
	// box's place and the open end. It is empty unless boxes block each other in a ring.
	past []int
}

// loadingOrder returns an order in which the boxes can go in through the open end, which is
// that of the greatest y. A box follows all that are anywhere beneath it, and all that are
// behind it. Within that, loading goes from the back wall, from the floor, and from x = 0.
//
// Interlocked boxes can wait for each other in a ring, so that there is no such order. One
// of the ring then goes in before a box behind it, whose step says so. No box ever goes in
// before one that is beneath it.
func (p Packing) loadingOrder() []step {
	l := newLoader(p)
	for next := 0; len(l.steps) < len(p); {
		for l.stepOf[next] > 0 {
			next++
		}
		if l.toTry.Len() == 0 {
			l.breakRing(next)
		}
		l.try(heap.Pop(&l.toTry).(int))
	}
	for early, blocked := range l.excused {
		for _, late := range blocked {
			if l.stepOf[early] < l.stepOf[late] {
				s := &l.steps[l.stepOf[late]-1]
				s.past = append(s.past, l.stepOf[early])
				slices.Sort(s.past)
			}
		}
	}
	return l.steps
}

// loader sorts topologically without listing the edges, of which there can be billions:
// a box waits for one other at a time, and is tried again when that one is in.
type loader struct {
	boxes   []member // by preference; the other fields know a box by its place here
	indexes []int    // in the packing
	outside *cluster // finds the boxes that are not yet in

	toTry    lowestFirst
	waitsFor []int
	waiting  [][]int       // for each box, those that wait for it
	excused  map[int][]int // for a box, those behind it that it need not wait for
	stepOf   []int         // 0 for a box that is not yet in
	steps    []step
}

func newLoader(p Packing) *loader {
	n := len(p)
	l := &loader{waitsFor: make([]int, n), waiting: make([][]int, n), stepOf: make([]int, n), excused: map[int][]int{}}
	for i := range p {
		l.indexes, l.toTry = append(l.indexes, i), append(l.toTry, i)
	}
	slices.SortStableFunc(l.indexes, func(a, b int) int {
		return cmp.Or(cmp.Compare(p[a].Y, p[b].Y), cmp.Compare(p[a].Z, p[b].Z), cmp.Compare(p[a].X, p[b].X))
	})
	for place, i := range l.indexes {
		l.boxes = append(l.boxes, member{p[i].bounds(), place})
	}
	l.outside = newCluster(slices.Clone(l.boxes))
	return l
}

// try loads a box, or has it wait.
func (l *loader) try(box int) {
	other, blocked := l.blocker(box)
	if blocked {
		l.waitsFor[box] = other
		l.waiting[other] = append(l.waiting[other], box)
		return
	}
	l.steps = append(l.steps, step{box: l.indexes[box]})
	l.stepOf[box] = len(l.steps)
	l.outside.countOut(l.boxes[box])
	for _, waiter := range l.waiting[box] {
		heap.Push(&l.toTry, waiter)
	}
	l.waiting[box] = nil
}

// The axes of [bounds] along which one box can be in the way of another.
const along, up = 1, 2

// blocker returns a box that is not yet in, and is beneath or behind the given one.
func (l *loader) blocker(box int) (other int, found bool) {
	for _, axis := range []int{up, along} {
		shadow := l.boxes[box].bounds
		shadow.low[axis] = math.MinInt / 2
		other, found = l.outside.find(&shadow, func(other int) bool {
			return l.stepOf[other] == 0 && l.boxes[other].low[axis] < l.boxes[box].low[axis] &&
				(axis == up || !slices.Contains(l.excused[box], other))
		})
		if found {
			break
		}
	}
	return other, found
}

// breakRing is for when all boxes wait. It follows one of them into a ring, and excuses the
// box that waits for the smallest one behind it, which is the easiest to lift past. There
// is such a box, since a ring cannot lead downwards all the way.
func (l *loader) breakRing(start int) {
	for seen := map[int]bool{}; !seen[start]; start = l.waitsFor[start] {
		seen[start] = true
	}
	chosen, smallest := start, math.MaxInt
	for box := start; ; {
		own, other := &l.boxes[box], &l.boxes[l.waitsFor[box]]
		isBeneath := other.low[up] < own.low[up] && own.common(&other.bounds, along) > 0
		if !isBeneath && other.volume() < smallest {
			chosen, smallest = box, other.volume()
		}
		box = other.index
		if box == start {
			break
		}
	}
	other := l.waitsFor[chosen]
	l.excused[chosen] = append(l.excused[chosen], other)
	l.waiting[other] = slices.DeleteFunc(l.waiting[other], func(box int) bool { return box == chosen })
	heap.Push(&l.toTry, chosen)
}

func (b *bounds) volume() int { return b.common(b, 0) * b.common(b, 1) * b.common(b, 2) }

func (b *bounds) overlaps(other *bounds) bool { return b.meets(other) && b.common(other, up) > 0 }

// find returns the index of a wanted member that overlaps the region. It passes over
// the clusters whose members have all been counted out.
func (c *cluster) find(region *bounds, wanted func(index int) bool) (index int, found bool) {
	if c.countedOut == len(c.members) || !c.overlaps(region) {
		return 0, false
	}
	if c.left != nil {
		// The right half is nearer to the region's own box, and so tends to go in later.
		index, found = c.right.find(region, wanted)
		if found {
			return index, true
		}
		return c.left.find(region, wanted)
	}
	for i := range c.members {
		if m := &c.members[i]; m.overlaps(region) && wanted(m.index) {
			return m.index, true
		}
	}
	return 0, false
}

// countOut counts a member in each cluster that has it, and reports whether c does.
func (c *cluster) countOut(m member) (has bool) {
	switch {
	case !c.overlaps(&m.bounds):
	case c.left == nil:
		has = slices.Contains(c.members, m)
	default:
		has = c.left.countOut(m) || c.right.countOut(m)
	}
	if has {
		c.countedOut++
	}
	return has
}

// lowestFirst is a [heap.Interface].
type lowestFirst []int

func (h *lowestFirst) Len() int           { return len(*h) }
func (h *lowestFirst) Less(i, j int) bool { return (*h)[i] < (*h)[j] }
func (h *lowestFirst) Swap(i, j int)      { (*h)[i], (*h)[j] = (*h)[j], (*h)[i] }
func (h *lowestFirst) Push(value any)     { *h = append(*h, value.(int)) }

func (h *lowestFirst) Pop() any {
	last := (*h)[len(*h)-1]
	*h = (*h)[:len(*h)-1]
	return last
}
