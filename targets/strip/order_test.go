package strip

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

func share(from, size, otherFrom, otherSize int) bool {
	return from < otherFrom+otherSize && otherFrom < from+size
}

func isBeneath(a, b Box) bool {
	return share(a.X, a.DX, b.X, b.DX) && share(a.Y, a.DY, b.Y, b.DY) && a.Z < b.Z
}

func isBehind(a, b Box) bool {
	return share(a.X, a.DX, b.X, b.DX) && share(a.Z, a.DZ, b.Z, b.DZ) && a.Y < b.Y
}

// canBeUnloaded takes out one free box after another, comparing all pairs.
func canBeUnloaded(boxes Packing) bool {
	for boxes = slices.Clone(boxes); len(boxes) > 0; {
		free := slices.IndexFunc(boxes, func(a Box) bool {
			return !slices.ContainsFunc(boxes, func(b Box) bool { return isBeneath(a, b) || isBehind(a, b) })
		})
		if free < 0 {
			return false
		}
		boxes = slices.Delete(boxes, free, free+1)
	}
	return true
}

// judgeOrder compares all pairs of steps, and returns the first fault.
func judgeOrder(boxes Packing) error {
	order, loaded, awkward := boxes.loadingOrder(), map[int]bool{}, false
	for i, s := range order {
		loaded[s.box] = true
		var inTheWay []int
		for k, earlier := range order[:i] {
			if isBeneath(boxes[s.box], boxes[earlier.box]) {
				return fmt.Errorf("step %d goes beneath step %d", i+1, k+1)
			}
			if isBehind(boxes[s.box], boxes[earlier.box]) {
				inTheWay, awkward = append(inTheWay, k+1), true
			}
		}
		if !slices.Equal(inTheWay, s.past) {
			return fmt.Errorf("step %d goes behind the steps %v, and names %v", i+1, inTheWay, s.past)
		}
	}
	if len(order) != len(boxes) || len(loaded) != len(boxes) || awkward == canBeUnloaded(boxes) {
		return fmt.Errorf("%d steps load %d of %d boxes; one is blocked: %v", len(order), len(loaded), len(boxes), awkward)
	}
	return nil
}

func TestBoxesGoInAfterThoseBeneathAndBehind(t *testing.T) {
	// Each of these must go in before the next, and the last before the first.
	interlocked := Packing{{1, 0, 0, 3, 1, 1, 1}, {1, 0, 1, 0, 1, 1, 4}, {1, 0, 2, 0, 2, 1, 1}, {1, 1, 0, 1, 1, 3, 1}, {1, 0, 0, 2, 2, 1, 1}}
	if err := judgeOrder(interlocked); err != nil || canBeUnloaded(interlocked) {
		t.Errorf("a ring gives %v", err)
	}
	rapid.Check(t, func(t *rapid.T) {
		var boxes Packing
		if rapid.Bool().Draw(t, "ring") {
			boxes = slices.Clone(interlocked)
		}
		at, size := rapid.IntRange(0, 7), rapid.SampledFrom([]int{1, 1, 1, 2, 5})
		for range 150 {
			b := Box{1, at.Draw(t, "x"), at.Draw(t, "y"), at.Draw(t, "z"), size.Draw(t, "dx"), size.Draw(t, "dy"), size.Draw(t, "dz")}
			overlaps := func(a Box) bool {
				return share(a.X, a.DX, b.X, b.DX) && share(a.Y, a.DY, b.Y, b.DY) && share(a.Z, a.DZ, b.Z, b.DZ)
			}
			if !slices.ContainsFunc(boxes, overlaps) {
				boxes = append(boxes, b)
			}
		}
		if err := judgeOrder(boxes); err != nil {
			t.Fatal(err)
		}
	})
}

func TestThePageListsEveryStepAndNamesStayText(t *testing.T) {
	const table = "name,l (cm),w,h,count\n</script><b>,60,40,30,25\n=1+1,50,50,20,30\n"
	in := mustLoad(t, readertest.Save(t, "f.csv", table), targets.Options{"width": "120", "height": "100", "supported": "true"})
	got, err := targets.Replay(t.Context(), in, readertest.Default(t, Problem), targets.Limit{Work: 100_000}, 1)
	if err != nil {
		t.Fatal(err)
	}
	boxes := got.Solution.(Packing)
	var page, csv strings.Builder
	for _, err := range []error{judgeOrder(boxes), in.WriteSolution(&page, "html", boxes), in.WriteSolution(&csv, "csv", boxes)} {
		if err != nil {
			t.Fatal(err)
		}
	}
	lines := strings.Split(csv.String(), "\n")
	for i, s := range boxes.loadingOrder() {
		b := boxes[s.box]
		_, row, _ := strings.Cut(page.String(), fmt.Sprintf("<tr><td>%d<td>", i+1))
		row, _, _ = strings.Cut(row, "\n")
		// A box is in both views, and in its stage's picture.
		drawn := strings.Count(page.String(), fmt.Sprintf(`data-step="%d"`, i+1))
		if drawn != 3 || !strings.HasSuffix(row, fmt.Sprintf("<td>%d<td>%d<td>%d", b.X, b.Y, b.Z)) || !strings.HasSuffix(lines[s.box+1], fmt.Sprint(",", i+1)) {
			t.Errorf("step %d, %v, is drawn %d times, and listed as %q and %q", i+1, b, drawn, row, lines[s.box+1])
		}
	}
	if strings.Contains(page.String(), "</script><b>") || strings.Contains(page.String(), "ZgotmplZ") {
		t.Error("the page has a name as markup, or a value that the template refused")
	}
	if want := fmt.Sprintf("The 55 boxes take a length of %d cm", boxes.length()); !strings.HasPrefix(in.Assess(boxes, got.Verdict)[0], want) {
		t.Errorf("the verdict is %q", in.Assess(boxes, got.Verdict))
	}
}

func TestThePictureOfANewWallShowsTheWallBehind(t *testing.T) {
	c := &cargo{width: 10, height: 10}
	view := c.newScene(Packing{{1, 0, 0, 0, 10, 4, 10}, {1, 0, 4, 0, 5, 4, 5}})
	if picture := string(view.stage(1, 2)); !strings.Contains(picture, `class="earlier"`) {
		t.Errorf("the first box is missing from %s", picture)
	}
}
