package chart

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// A path is the d attribute of an SVG path.
type path struct{ strings.Builder }

func (d *path) to(command byte, x, y float64) {
	d.WriteByte(command)
	d.WriteString(pixel(x))
	d.WriteByte(' ')
	d.WriteString(pixel(y))
}

func (d *path) segment(x0, y0, x1, y1 float64) {
	d.to('M', x0, y0)
	d.to('L', x1, y1)
}

func pixel(v float64) string { return strconv.FormatFloat(math.Round(v*10)/10, 'f', -1, 64) }

func (p Point) finite() bool { return finite(p.X) && finite(p.Y) }

func (c *canvas) place(p Point) Point { return Point{c.x.at(p.X), c.y.at(p.Y)} }

func opacity(value float64) string {
	if value == 0 {
		return ""
	}
	return fmt.Sprintf(` opacity="%g"`, value)
}

// boxes joins the neighbours in the list that look alike into one path.
func (c *canvas) boxes(boxes []Box) {
	var d path
	for i, b := range boxes {
		if from, to := c.place(b.From), c.place(b.To); from.finite() && to.finite() {
			d.to('M', from.X, from.Y)
			d.WriteString("H" + pixel(to.X) + "V" + pixel(to.Y) + "H" + pixel(from.X) + "z")
		}
		if i+1 < len(boxes) && boxes[i+1].Colour == b.Colour && boxes[i+1].Opacity == b.Opacity && boxes[i+1].Tip == b.Tip {
			continue
		}
		fmt.Fprintf(c, `<path d="%s" fill="%s"%s shape-rendering="crispEdges">`, d.String(), escape(string(cmp.Or(b.Colour, Blue))), opacity(b.Opacity))
		if b.Tip != "" {
			c.WriteString("<title>" + escape(b.Tip) + "</title>")
		}
		c.WriteString("</path>")
		d.Reset()
	}
}

func (c *canvas) series(s Series) {
	var points []Point
	for _, value := range s.Points {
		switch p := c.place(value); {
		case s.Kind == Verticals:
			points = append(points, Point{p.X, c.y.from}, Point{p.X, c.y.to}, Gap)
		case s.Kind == Horizontals:
			points = append(points, Point{c.x.from, p.Y}, Point{c.x.to, p.Y}, Gap)
		case s.Kind == Steps && len(points) > 0:
			points = append(points, Point{p.X, points[len(points)-1].Y}, p)
		default:
			points = append(points, p)
		}
	}
	switch {
	case len(points) == 0:
	case s.Kind == Dots || s.Kind == Diamonds || s.Kind == Crosses:
		c.marks(s, points)
	default:
		c.line(s, points)
		if s.Style > 0 {
			c.styleMarks(s, s.spaced(points))
		}
	}
}

func (c *canvas) line(s Series, points []Point) {
	var d path
	last := Gap
	for _, p := range points {
		switch {
		case !p.finite():
		case !last.finite():
			d.to('M', p.X, p.Y)
		case math.Abs(p.X-last.X)+math.Abs(p.Y-last.Y) < 0.3:
			continue
		default:
			d.to('L', p.X, p.Y)
		}
		last = p
	}
	fmt.Fprintf(c, `<path d="%s" fill="none" stroke="%s" stroke-width="%g" stroke-linejoin="round"%s%s/>`,
		d.String(), escape(string(s.Colour)), cmp.Or(s.Size, 1.8), s.dashes(), opacity(s.Opacity))
}

func (c *canvas) marks(s Series, points []Point) {
	size, colour := cmp.Or(s.Size, 5), escape(string(s.Colour))
	shape, style := "h.01", fmt.Sprintf(`stroke="%s" stroke-width="%g" stroke-linecap="round"`, colour, size)
	switch r := size / 2; s.Kind {
	case Diamonds:
		r += 2.5
		shape, style = fmt.Sprintf("m0-%gl%[1]g %[1]g-%[1]g %[1]g-%[1]g-%[1]gz", r), fmt.Sprintf(`fill="%s" stroke="%s"`, colour, Paper)
	case Crosses:
		shape, style = fmt.Sprintf("m-%g-%[1]gl%[2]g %[2]gm0-%[2]gl-%[2]g %[2]g", r, size), fmt.Sprintf(`stroke="%s"`, colour)
	}
	var d path
	drawn := map[Point]bool{}
	for _, p := range points {
		if spot := (Point{math.Round(p.X), math.Round(p.Y)}); p.finite() && !drawn[spot] {
			drawn[spot] = true
			d.to('M', p.X, p.Y)
			d.WriteString(shape)
		}
	}
	fmt.Fprintf(c, `<path d="%s" %s%s/>`, d.String(), style, opacity(s.Opacity))
}
