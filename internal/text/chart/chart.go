// Package chart draws plots as SVG: to put in a page, or to save as a file.
//
// A plot needs no style sheet, script or font. Its text is in currentColor and
// its colours suit a light ground; [DarkCSS] adapts them to a dark one. The
// output is bounded by the plot's area, since marks on one spot are drawn once.
package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// A Plot is a pair of axes and what is drawn on them: boxes first, then each series in order.
type Plot struct {
	Title         string // for screen readers; a caption is the page's business
	Width, Height int    // in pixels; by default 460 by 300
	X, Y          Axis
	Boxes         []Box
	Series        []Series
	Labels        []Label
	Keys          []Key // of the legend, before those of the named series
}

// A Point is a place on the axes. One that is not finite is left out, and breaks a line.
type Point struct{ X, Y float64 }

// Gap breaks a line, so that one series can hold many.
var Gap = Point{math.NaN(), math.NaN()}

// A Kind is a way to draw a series.
type Kind int

// The kinds of series.
const (
	Line     Kind = iota
	Steps         // each value holds until the next point
	Dots          // Size is their diameter
	Diamonds      // with a rim, to stand out from dots
	Crosses
	Verticals   // across the plot, at each X
	Horizontals // across the plot, at each Y
)

// A Series is points that are drawn alike.
type Series struct {
	Name    string // for the legend, if any
	Kind    Kind
	Colour  Colour  // by default the palette's, by the series' position
	Size    float64 // of a mark, or a line's width; 0 for the usual
	Opacity float64 // 0 for opaque
	Dashed  bool
	// Style, from 1, gives a line dashes and markers that tell it from others without colour.
	Style    int
	EndLabel string // stands right of the frame, level with the last point
	Points   []Point
}

// A Box is a filled rectangle between two corners.
type Box struct {
	From, To Point
	Colour   Colour
	Opacity  float64 // 0 for opaque
	Tip      string  // shown under the pointer
}

// A Label is a short text centred on a point, over all else.
type Label struct {
	At   Point
	Text string
}

// A Key explains a colour. Keys without a name join the next, as the steps of a scale.
type Key struct {
	Name   string
	Colour Colour
}

// SVG returns the plot as one svg element. All names in it are escaped.
func (p Plot) SVG() string {
	p.Series = slices.Clone(p.Series)
	for i := range p.Series {
		p.Series[i].Colour = cmp.Or(p.Series[i].Colour, Palette(i))
	}
	c := p.layOut()
	c.WriteString(openSVG(p.Title, c.width, c.height))
	c.grid()
	c.WriteString(`<g class="data">`)
	c.boxes(p.Boxes)
	for _, s := range p.Series {
		c.series(s)
	}
	c.WriteString(`</g>`)
	c.labels(p.Labels)
	c.endLabels(p.Series)
	c.axes()
	c.legend()
	c.WriteString(`</svg>`)
	return c.String()
}

func openSVG(title string, width, height int) string {
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="%s" width="%d" height="%d" viewBox="0 0 %[2]d %[3]d" `+
		`font-family="Helvetica,Arial,sans-serif" font-size="%d" fill="currentColor">`, escape(title), width, height, fontSize)
}

// extent returns all the coordinates that the axes must hold.
func (p Plot) extent() (xs, ys []float64) {
	for _, b := range p.Boxes {
		xs = append(xs, b.From.X, b.To.X)
		ys = append(ys, b.From.Y, b.To.Y)
	}
	for _, s := range p.Series {
		for _, point := range s.Points {
			if s.Kind != Horizontals {
				xs = append(xs, point.X)
			}
			if s.Kind != Verticals {
				ys = append(ys, point.Y)
			}
		}
	}
	return xs, ys
}
