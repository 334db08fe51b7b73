package packing

import (
	"iter"
	"slices"
)

// cuboid runs from low up to high.
type cuboid struct{ low, high vector }

func cuboidAt(low, size vector) cuboid {
	return cuboid{low, vector{low[0] + size[0], low[1] + size[1], low[2] + size[2]}}
}

func (c *cuboid) size() vector {
	return vector{c.high[0] - c.low[0], c.high[1] - c.low[1], c.high[2] - c.low[2]}
}

// common is the length that two cuboids share along an axis; at most 0 if none.
func (c *cuboid) common(other *cuboid, axis int) int {
	return min(c.high[axis], other.high[axis]) - max(c.low[axis], other.low[axis])
}

// facing is the area that two cuboids share when seen along an axis.
func (c *cuboid) facing(other *cuboid, axis int) int {
	return max(0, c.common(other, (axis+1)%3)) * max(0, c.common(other, (axis+2)%3))
}

func (c *cuboid) overlaps(other *cuboid) bool {
	return min(c.common(other, 0), c.common(other, 1), c.common(other, 2)) > 0
}

func (c *cuboid) contains(other *cuboid) bool {
	return min(other.low[0]-c.low[0], other.low[1]-c.low[1], other.low[2]-c.low[2],
		c.high[0]-other.high[0], c.high[1]-other.high[1], c.high[2]-other.high[2]) >= 0
}

func (c *cuboid) shift(axis, by int) {
	c.low[axis] += by
	c.high[axis] += by
}

// block is a cuboid filled with boxes of one kind in one pose.
type block struct {
	cuboid
	kind int
	pose vector
}

func (b *block) count() int { return b.size().volume() / b.pose.volume() }

// boxes yields each box as a block of its own.
func (b *block) boxes() iter.Seq[block] {
	return func(yield func(block) bool) {
		for y := b.low[along]; y < b.high[along]; y += b.pose[along] {
			for z := b.low[up]; z < b.high[up]; z += b.pose[up] {
				for x := b.low[across]; x < b.high[across]; x += b.pose[across] {
					if !yield(block{cuboidAt(vector{x, y, z}, b.pose), b.kind, b.pose}) {
						return
					}
				}
			}
		}
	}
}

// fewBoxes is the size up to which a block is taken apart into all its boxes.
const fewBoxes = 64

// split appends the parts of a block of several boxes: the boxes, or if there are
// many, its furthest layer and the rest.
func (b *block) split(parts []block) []block {
	if b.count() <= fewBoxes {
		return slices.AppendSeq(parts, b.boxes())
	}
	axis := across
	for _, other := range [...]int{up, along} {
		if b.size()[other] > b.pose[other] {
			axis = other
		}
	}
	rest, layer := *b, *b
	rest.high[axis] -= b.pose[axis]
	layer.low[axis] = rest.high[axis]
	return append(parts, rest, layer)
}

func lengthOf(blocks []block) (length int) {
	for i := range blocks {
		length = max(length, blocks[i].high[along])
	}
	return length
}

// rests reports whether c's whole base is on the floor or on blocks.
func rests(c *cuboid, blocks []block) bool {
	size, covered := c.size(), 0
	for i := range blocks {
		if b := &blocks[i]; b.high[up] == c.low[up] {
			covered += c.facing(&b.cuboid, up)
		}
	}
	return c.low[up] == 0 || covered == size[across]*size[along]
}
