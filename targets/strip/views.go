package strip

import (
	"fmt"
	"html/template"
	"slices"
	"strings"
)

// scene draws a load as one sees it from the open end: x runs to the right, and what is
// nearer to the back wall lies further right and up. Its pictures hold no text of the user's.
type scene struct {
	width, height int
	boxes         Packing // in loading order
	kinds         []int   // of each box, for its colour
	reach         []int   // the length used once each box is in
	scale         float64
}

// sceneSize is the longer of the container's width and height in a picture's units.
const sceneSize = 1000.0

func (c *cargo) newScene(inOrder Packing) *scene {
	s := &scene{width: c.width, height: c.height, boxes: inOrder, scale: sceneSize / float64(max(c.width, c.height))}
	kinds, reach := c.kinds(), 0
	for _, b := range inOrder {
		reach = max(reach, b.Y+b.DY)
		s.kinds, s.reach = append(s.kinds, kinds[b.Type]%len(palette)), append(s.reach, reach)
	}
	return s
}

func (s *scene) length() int { return max(s.boxes.length(), 1) }

func (s *scene) project(x, y, z int) (right, down float64) {
	return s.scale * (float64(x) - recedeRight*float64(y)), s.scale * (recedeUp*float64(y) - float64(z))
}

// outline returns the path round corners given as x, y and z.
func (s *scene) outline(corners ...[3]int) string {
	var path strings.Builder
	command := "M"
	for _, c := range corners {
		right, down := s.project(c[0], c[1], c[2])
		fmt.Fprintf(&path, "%s%.0f %.0f", command, right, down)
		command = " "
	}
	return path.String() + "z"
}

// faces returns the paths of a box's front, top and right side.
func (s *scene) faces(b Box) (front, top, side string) {
	x, y, z := b.X+b.DX, b.Y+b.DY, b.Z+b.DZ
	return s.outline([3]int{b.X, y, b.Z}, [3]int{x, y, b.Z}, [3]int{x, y, z}, [3]int{b.X, y, z}),
		s.outline([3]int{b.X, b.Y, z}, [3]int{b.X, y, z}, [3]int{x, y, z}, [3]int{x, b.Y, z}),
		s.outline([3]int{x, b.Y, b.Z}, [3]int{x, y, b.Z}, [3]int{x, y, z}, [3]int{x, b.Y, z})
}

func (s *scene) drawBox(out *strings.Builder, i int) {
	front, top, side := s.faces(s.boxes[i])
	fmt.Fprintf(out, `<g class="k%d" data-step="%d"><path d="%s"/><path d="%s"/><path d="%s"/></g>`+"\n", s.kinds[i], i+1, front, top, side)
}

// drawWalls draws the floor and the left wall between two values of y, and closes them at the back.
func (s *scene) drawWalls(out *strings.Builder, back, front int) {
	w, h := s.width, s.height
	fmt.Fprintf(out, `<path class="wall" d="%s"/><path class="wall" d="%s"/><path class="wall" d="%s"/>`+"\n",
		s.outline([3]int{0, back, 0}, [3]int{w, back, 0}, [3]int{w, front, 0}, [3]int{0, front, 0}),
		s.outline([3]int{0, back, 0}, [3]int{0, back, h}, [3]int{0, front, h}, [3]int{0, front, 0}),
		s.outline([3]int{0, back, 0}, [3]int{w, back, 0}, [3]int{w, back, h}, [3]int{0, back, h}))
}

// frame returns the viewBox that shows the container between two values of y.
func (s *scene) frame(back, front int) string {
	const border = 12
	left, bottom := s.project(0, front, 0)
	right, top := s.project(s.width, back, s.height)
	return fmt.Sprintf("%.0f %.0f %.0f %.0f", left-border, top-border, right-left+2*border, bottom-top+2*border)
}

// turned returns box i in the frame of [hides] and [backToFront], which look along x. Its type is i.
func (s *scene) turned(i int) Box {
	b := s.boxes[i]
	return Box{Type: i, X: -b.Y - b.DY, Y: b.X, Z: b.Z, DX: b.DY, DY: b.DX, DZ: b.DZ}
}

// paintingOrder sorts boxes that are given in loading order. That order already has the far
// and low ones first, so it is enough to sort within long stretches of it.
func (s *scene) paintingOrder(boxes []int) (ordered []int) {
	const stretch = 2000
	for part := range slices.Chunk(boxes, stretch) {
		turned := make(Packing, len(part))
		for k, i := range part {
			turned[k] = s.turned(i)
		}
		for _, b := range backToFront(turned) {
			ordered = append(ordered, b.Type)
		}
	}
	return ordered
}

func markup(out *strings.Builder) template.HTML { return template.HTML(out.String()) }

// fromOpenEnd draws all boxes. The page's script shows those that are in, and follows the loading.
func (s *scene) fromOpenEnd() template.HTML {
	var out strings.Builder
	fmt.Fprintf(&out, `<svg id="end" viewBox="%s" data-right="%v" data-up="%v" role="img" aria-label="The load from the open end">`,
		s.frame(0, s.length()), recedeRight, recedeUp)
	s.drawWalls(&out, 0, s.length())
	all := make([]int, len(s.boxes))
	for i := range all {
		all[i] = i
	}
	for _, i := range s.paintingOrder(all) {
		s.drawBox(&out, i)
	}
	out.WriteString("</svg>")
	return markup(&out)
}

// fromAbove draws the load with the back wall on the left. A box is loaded after those
// beneath it, so the order of loading is also that of painting.
func (s *scene) fromAbove() template.HTML {
	var out strings.Builder
	size := func(steps int) float64 { return s.scale * float64(steps) }
	fmt.Fprintf(&out, `<svg id="above" viewBox="0 0 %.0f %.0f" data-length="%.0[1]f" data-width="%.0[2]f" data-height="%.0f" role="img" aria-label="The load from above">`,
		size(s.length()), size(s.width), size(s.height))
	fmt.Fprintf(&out, `<rect class="wall" width="%.0f" height="%.0f"/>`+"\n", size(s.length()), size(s.width))
	for i, b := range s.boxes {
		fmt.Fprintf(&out, `<rect class="k%d" data-step="%d" x="%.1f" y="%.1f" width="%.1f" height="%.1f"/>`+"\n",
			s.kinds[i], i+1, size(b.Y), size(s.width-b.X-b.DX), size(b.DY), size(b.DX))
	}
	out.WriteString("</svg>")
	return markup(&out)
}

// stageEnd returns the end of the steps, from first on, that one picture on paper can show:
// until a box would cover the middle of an earlier one's front, where its number stands.
func (s *scene) stageEnd(first int) int {
	const mostSteps = 24
	end := first + 1
	for ; end < min(len(s.boxes), first+mostSteps); end++ {
		for i := first; i < end; i++ {
			b := s.turned(i)
			middle := Box{X: b.X, Y: b.Y + b.DY/2, Z: b.Z + b.DZ/2}
			if hides(s.turned(end), middle) {
				return end
			}
		}
	}
	return end
}

// stage draws the boxes from first to before end with their steps' numbers, and in grey the earlier ones beside and behind them.
func (s *scene) stage(first, end int) template.HTML {
	const mostEarlier = 200 // keeps a page of thousands of small boxes light
	back := slices.MinFunc(s.boxes[first:end], func(a, b Box) int { return a.Y - b.Y }).Y
	// The picture starts a little further back, or a new wall would seem to stand in an empty container.
	const shareBehind = 10
	back = max(0, back-max(1, max(s.width, s.height)/shareBehind))
	var shown []int
	for i := end - 1; i >= 0 && s.reach[i] > back && len(shown) < end-first+mostEarlier; i-- {
		if s.boxes[i].Y+s.boxes[i].DY > back {
			shown = append(shown, i)
		}
	}
	var out strings.Builder
	fmt.Fprintf(&out, `<svg viewBox="%s" role="img" aria-label="Steps %d to %d from the open end">`, s.frame(back, s.reach[end-1]), first+1, end)
	s.drawWalls(&out, back, s.reach[end-1])
	for _, i := range s.paintingOrder(shown) {
		if i >= first {
			s.drawBox(&out, i)
			continue
		}
		b := s.boxes[i]
		b.Y, b.DY = max(b.Y, back), b.Y+b.DY-max(b.Y, back)
		front, top, side := s.faces(b)
		fmt.Fprintf(&out, `<path class="earlier" d="%s%s%s"/>`, front, top, side)
	}
	for i := first; i < end; i++ {
		s.drawNumber(&out, i)
	}
	out.WriteString("</svg>")
	return markup(&out)
}

func (s *scene) drawNumber(out *strings.Builder, i int) {
	const smallest, largest, digitWidth = 24.0, 80.0, 0.8
	b, number := s.boxes[i], fmt.Sprint(i+1)
	left, bottom := s.project(b.X, b.Y+b.DY, b.Z)
	width, height := s.scale*float64(b.DX), s.scale*float64(b.DZ)
	size := max(smallest, min(largest, height, width/(digitWidth*float64(len(number)))))
	fmt.Fprintf(out, `<text x="%.0f" y="%.0f" font-size="%.0f">%s</text>`, left+width/2, bottom-height/2, size, number)
}
