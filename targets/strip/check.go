package strip

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets"
)

// mostViolations ends the search for more, which in a heap of boxes could take for ever.
const mostViolations = 1000

// audit is a checker's findings on one packing. Boxes are numbered from 1, as listed.
type audit struct {
	*cargo
	boxes      Packing
	violations []string
}

func (a *audit) violate(format string, args ...any) {
	if len(a.violations) < mostViolations {
		a.violations = append(a.violations, fmt.Sprintf(format, args...))
	}
}

func (c *cargo) Check(solution targets.Solution) targets.Verdict {
	boxes, ok := c.boxesOf(solution)
	if !ok {
		return targets.Verdict{Violations: []string{errNotPacking.Error()}}
	}
	a := audit{cargo: c, boxes: boxes}
	a.checkBoxes()
	a.checkNeighbours()
	return targets.Verdict{
		Objective: c.decimals.size(boxes.length()), Feasible: a.violations == nil, Violations: a.violations,
		Details: []targets.Detail{{Name: "utilisation", Value: c.utilisation(boxes.length())}},
	}
}

// utilisation is the length that the boxes' volume needs, over the length used.
func (c *cargo) utilisation(length int) float64 {
	if length == 0 {
		return 0
	}
	return float64(c.leastLength()) / float64(length)
}

// leastLength is the length that the boxes' volume needs.
func (c *cargo) leastLength() int {
	volume, section := 0, c.width*c.height
	for _, t := range c.types {
		volume += t.count * t.sides[0] * t.sides[1] * t.sides[2]
	}
	return (volume + section - 1) / section
}

func (a *audit) checkBoxes() {
	d := a.decimals
	types, packed := map[int]*boxType{}, map[int]int{}
	for i := range a.types {
		types[a.types[i].id] = &a.types[i]
	}
	for i, b := range a.boxes {
		packed[b.Type]++
		if min(b.X, b.Y, b.Z) < 0 || b.X+b.DX > a.width || b.Z+b.DZ > a.height {
			a.violate("box %d overhangs the container, which is %s wide and %s high: %s", i+1, d.text(a.width), d.text(a.height), d.box(b))
		}
		switch t := types[b.Type]; {
		case t == nil:
			a.violate("box %d is of type %d, which the instance does not have", i+1, b.Type)
		case !slices.Equal(sorted(b.DX, b.DY, b.DZ), sorted(t.sides[0], t.sides[1], t.sides[2])):
			a.violate("box %d has not the sides of its type, %s: %s", i+1, d.sides(t.sides), d.box(b))
		case !t.mayStandOn(b.DZ):
			a.violate("box %d has a forbidden orientation: its side of %s may not stand upright: %s", i+1, d.text(b.DZ), d.box(b))
		}
	}
	for _, t := range a.types {
		if count := packed[t.id]; count < t.count {
			a.violate("%d of the %d boxes of type %d are missing", t.count-count, t.count, t.id)
		} else if count > t.count {
			a.violate("there are %d boxes of type %d; expected %d", count, t.id, t.count)
		}
	}
}

func sorted(sides ...int) []int { return slices.Sorted(slices.Values(sides)) }

func (t *boxType) mayStandOn(vertical int) bool {
	for i, side := range t.sides {
		if side == vertical && t.upright[i] {
			return true
		}
	}
	return false
}

func (a *audit) checkNeighbours() {
	d := a.decimals
	carried := make([]int, len(a.boxes))
	for i, j := range a.boxes.neighbours() {
		first, second := a.boxes[i].bounds(), a.boxes[j].bounds()
		switch area := first.common(&second, 0) * first.common(&second, 1); {
		case len(a.violations) == mostViolations:
			return
		case first.common(&second, 2) > 0:
			a.violate("boxes %d and %d overlap: %s and %s", i+1, j+1, d.box(a.boxes[i]), d.box(a.boxes[j]))
		case a.boxes[i].Z > a.boxes[j].Z:
			carried[i] += area
		default:
			carried[j] += area
		}
	}
	for i, b := range a.boxes {
		if a.supported && b.Z > 0 && carried[i] < b.DX*b.DY {
			area := 2 * d // an area has twice the decimals of a side
			a.violate("box %d lacks support under %s of its base's %s: %s", i+1, area.text(b.DX*b.DY-carried[i]), area.text(b.DX*b.DY), d.box(b))
		}
	}
}
