package strip

import (
	"bufio"
	"fmt"
	"html"
	"io"
	"slices"
)

// palette is Paul Tol's light scheme, which is safe for colour-blind eyes. Types past it repeat.
var palette = [][3]float64{
	{119, 170, 221}, {238, 136, 102}, {238, 221, 136}, {255, 170, 187}, {153, 221, 255},
	{68, 187, 153}, {187, 204, 51}, {170, 170, 0}, {221, 221, 221},
}

// The picture is an oblique view: the length runs to the right, and the width
// away from the viewer, by these shares of it to the right and up.
const (
	recedeRight, recedeUp = 0.45, 0.35
	pictureWidth, margin  = 900.0, 20.0
	legendRow, legendWide = 20.0, 225.0
)

type picture struct {
	*bufio.Writer
	scale, floor float64
}

// polygon draws corners given as x, y and z.
func (p picture) polygon(style string, corners ...[3]int) {
	fmt.Fprint(p, `<polygon points="`)
	for _, c := range corners {
		x, y, z := float64(c[0]), float64(c[1]), float64(c[2])
		fmt.Fprintf(p, "%.1f,%.1f ", margin+p.scale*(y+recedeRight*x), p.floor-p.scale*(z+recedeUp*x))
	}
	fmt.Fprintf(p, `" %s/>`, style)
}

func fill(kind int, light float64) string {
	c := palette[kind%len(palette)]
	return fmt.Sprintf(`fill="rgb(%.0f,%.0f,%.0f)"`, c[0]*light, c[1]*light, c[2]*light)
}

// kinds returns the index of each type by its number.
func (c *cargo) kinds() map[int]int {
	kinds := map[int]int{}
	for kind, t := range c.types {
		kinds[t.id] = kind
	}
	return kinds
}

func (c *cargo) draw(w io.Writer, boxes Packing) error {
	length, d := max(boxes.length(), 1), c.decimals
	wide, high := float64(length)+recedeRight*float64(c.width), float64(c.height)+recedeUp*float64(c.width)
	p := picture{Writer: bufio.NewWriter(w), scale: min(pictureWidth/wide, pictureWidth/high)}
	p.floor = 2.5*margin + p.scale*high
	columns := int(pictureWidth / legendWide)
	fmt.Fprintf(p, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" font-family="sans-serif" font-size="12">`+"\n",
		pictureWidth+2*margin, p.floor+2*margin+legendRow*float64((len(c.types)+columns-1)/columns))
	fmt.Fprintf(p, `<rect width="100%%" height="100%%" fill="#fff"/><text x="%.0f" y="%.0f" font-size="16">%d boxes in a length of %s, %s wide and %s high: %.1f%% full</text>`+"\n",
		margin, 1.5*margin, len(boxes), d.text(length), d.text(c.width), d.text(c.height), 100*c.utilisation(length))
	fmt.Fprint(p, `<g stroke="#333" stroke-width="0.6" stroke-linejoin="round">`)
	const wall = `fill="#f2f2f2"`
	p.polygon(wall, [3]int{}, [3]int{0, length, 0}, [3]int{c.width, length, 0}, [3]int{c.width, 0, 0})
	p.polygon(wall, [3]int{c.width, 0, 0}, [3]int{c.width, length, 0}, [3]int{c.width, length, c.height}, [3]int{c.width, 0, c.height})
	p.polygon(wall, [3]int{}, [3]int{c.width, 0, 0}, [3]int{c.width, 0, c.height}, [3]int{0, 0, c.height})
	kinds := c.kinds()
	for _, b := range backToFront(boxes) {
		p.box(b, kinds[b.Type], d.box(b))
	}
	fmt.Fprintln(p, "</g>")
	for kind, t := range c.types {
		x, y := margin+legendWide*float64(kind%columns), p.floor+margin+legendRow*float64(kind/columns)
		name := []rune(t.name)
		fmt.Fprintf(p, `<rect x="%.0f" y="%.0f" width="12" height="12" stroke="#333" %s/><text x="%.0f" y="%.0f">%s: %d of %s×%s×%s</text>`+"\n",
			x, y, fill(kind, 1), x+18, y+10, html.EscapeString(string(name[:min(len(name), 14)])), t.count, d.text(t.sides[0]), d.text(t.sides[1]), d.text(t.sides[2]))
	}
	fmt.Fprintln(p, "</svg>")
	return p.Flush()
}

func (p picture) box(b Box, kind int, title string) {
	x, y, z := b.X+b.DX, b.Y+b.DY, b.Z+b.DZ
	fmt.Fprintf(p, "<g><title>%s</title>", title)
	p.polygon(fill(kind, 0.88), [3]int{b.X, b.Y, b.Z}, [3]int{b.X, y, b.Z}, [3]int{b.X, y, z}, [3]int{b.X, b.Y, z})
	p.polygon(fill(kind, 1), [3]int{b.X, b.Y, z}, [3]int{b.X, y, z}, [3]int{x, y, z}, [3]int{x, b.Y, z})
	p.polygon(fill(kind, 0.7), [3]int{b.X, y, b.Z}, [3]int{x, y, b.Z}, [3]int{x, y, z}, [3]int{b.X, y, z})
	fmt.Fprintln(p, "</g>")
}

// hides reports whether front covers part of back in the picture: whether some line
// of sight, on which x falls as y and z grow, leaves back and then enters front.
func hides(front, back Box) bool {
	from, to := 0.0, float64(back.X+back.DX-front.X)
	from = max(from, float64(back.X-front.X-front.DX))
	from, to = max(from, float64(front.Y-back.Y-back.DY)/recedeRight), min(to, float64(front.Y+front.DY-back.Y)/recedeRight)
	from, to = max(from, float64(front.Z-back.Z-back.DZ)/recedeUp), min(to, float64(front.Z+front.DZ-back.Z)/recedeUp)
	return from < to
}

// exactOrder is the most boxes that are compared pair by pair.
const exactOrder = 5000

// backToFront orders the boxes for painting.
func backToFront(boxes Packing) Packing {
	rough := slices.Clone(boxes)
	slices.SortStableFunc(rough, func(a, b Box) int { return (a.Y + a.Z - a.X) - (b.Y + b.Z - b.X) })
	if len(rough) > exactOrder {
		return rough
	}
	ordered, seen := make(Packing, 0, len(rough)), make([]bool, len(rough))
	var visit func(i int)
	visit = func(i int) {
		seen[i] = true
		for j := range rough {
			if !seen[j] && hides(rough[i], rough[j]) {
				visit(j)
			}
		}
		ordered = append(ordered, rough[i])
	}
	for i := range rough {
		if !seen[i] {
			visit(i)
		}
	}
	return ordered
}
