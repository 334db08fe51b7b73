package strip

import (
	"maps"
	"testing"

	"pgregory.net/rapid"
)

func TestNeighboursAreThePairsThatMeet(t *testing.T) {
	at, side := rapid.IntRange(-3, 12), rapid.IntRange(1, 6)
	box := rapid.Custom(func(t *rapid.T) Box {
		return Box{0, at.Draw(t, "x"), at.Draw(t, "y"), at.Draw(t, "z"), side.Draw(t, "dx"), side.Draw(t, "dy"), side.Draw(t, "dz")}
	})
	rapid.Check(t, func(t *rapid.T) {
		boxes := Packing(rapid.SliceOfN(box, rapid.IntRange(0, 80).Draw(t, "least"), 100).Draw(t, "boxes"))
		got, want := map[[2]int]int{}, map[[2]int]int{}
		for i, j := range boxes.neighbours() {
			got[[2]int{i, j}]++
		}
		for j, b := range boxes {
			for i, a := range boxes[:j] {
				if a.X < b.X+b.DX && b.X < a.X+a.DX && a.Y < b.Y+b.DY && b.Y < a.Y+a.DY && a.Z <= b.Z+b.DZ && b.Z <= a.Z+a.DZ {
					want[[2]int{i, j}] = 1
				}
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("the pairs are %v, want %v", got, want)
		}
	})
}

// Compared pair by pair, each of these would take most of a minute.
func TestTheLargestWallAndHeapAreChecked(t *testing.T) {
	c := &cargo{width: 400, height: maxBoxes / 400, supported: true, types: []boxType{{sides: [3]int{1, 1, 1}, upright: [3]bool{2: true}, count: maxBoxes}}}
	wall, heap := make(Packing, maxBoxes), make(Packing, maxBoxes)
	for i := range wall {
		wall[i], heap[i] = Box{0, i % 400, 0, i / 400, 1, 1, 1}, Box{0, 0, 0, 0, 1, 1, 1}
	}
	if v := c.Check(wall); !v.Feasible || v.Objective != 1 {
		t.Errorf("the wall's verdict is %+v", v)
	}
	if v := c.Check(heap); len(v.Violations) != mostViolations {
		t.Errorf("the heap has %d violations", len(v.Violations))
	}
}
