package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
)

// The numbers of dash patterns and of markers have no common factor, so that many styles differ.
var (
	dashPatterns = []string{"", "7 3", "2 2.5", "9 3 2 3", "4 4"}
	markers      = []struct {
		path   string // from the point
		hollow bool
	}{
		{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", false}, // circle
		{"m-3.5-3.5h7v7h-7z", true},                            // square
		{"m0-4.5l4.5 8h-9z", false},                            // triangle
		{"m0-5l5 5-5 5-5-5z", true},                            // diamond
		{"m-3-3h6v6h-6z", false},                               // square
		{"m0 4.5l4.5-8h-9z", true},                             // triangle on its tip
		{"m-3.5 0a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0-7 0", true},  // circle
	}
)

const (
	markerSpacing = 55 // pixels along x
	markerStagger = 17 // between styles, so that curves which coincide both show
	labelGap      = 22 // between the frame and an end label
	labelHeight   = 14
)

// dashes returns the attribute for the series' line.
func (s Series) dashes() string {
	pattern := ""
	if s.Dashed {
		pattern = "5 3"
	}
	if s.Style > 0 {
		pattern = dashPatterns[(s.Style-1)%len(dashPatterns)]
	}
	if pattern == "" {
		return ""
	}
	return ` stroke-dasharray="` + pattern + `"`
}

// spaced returns the places of a line's markers: at even steps along x, and at its end.
func (s Series) spaced(line []Point) (places []Point) {
	line = slices.DeleteFunc(slices.Clone(line), func(p Point) bool { return !p.finite() })
	if len(line) == 0 {
		return nil
	}
	last := line[len(line)-1]
	x := last.X - float64(markerSpacing/2+s.Style*markerStagger%markerSpacing)
	for i := len(line) - 1; i > 0; i-- {
		for from, to := line[i-1], line[i]; x >= from.X && x < to.X; x -= markerSpacing {
			places = append(places, Point{x, from.Y + (to.Y-from.Y)*(x-from.X)/(to.X-from.X)})
		}
	}
	return append(places, last)
}

// styleMarks draws the marker of the series' style, if it has one.
func (c *canvas) styleMarks(s Series, places []Point) {
	if s.Style <= 0 {
		return
	}
	marker := markers[(s.Style-1)%len(markers)]
	fill := s.Colour
	if marker.hollow {
		fill = Paper
	}
	var d path
	for _, p := range places {
		d.to('M', p.X, p.Y)
		d.WriteString(marker.path)
	}
	fmt.Fprintf(c, `<path d="%s" fill="%s" stroke="%s" stroke-width="1.4"/>`, d.String(), escape(string(fill)), escape(string(s.Colour)))
}

// endLabelRoom is the width that the end labels take beside the frame.
func (p Plot) endLabelRoom() (width float64) {
	for _, s := range p.Series {
		if s.EndLabel != "" {
			width = math.Max(width, labelGap+textWidth(s.EndLabel)-8)
		}
	}
	return width
}

// endLabels writes each label level with its series' last point, or as near as the others allow.
func (c *canvas) endLabels(all []Series) {
	labelled := slices.DeleteFunc(slices.Clone(all), func(s Series) bool {
		return s.EndLabel == "" || len(s.Points) == 0 || !c.place(s.final()).finite()
	})
	slices.SortStableFunc(labelled, func(a, b Series) int { return cmp.Compare(c.place(b.final()).Y, c.place(a.final()).Y) })
	below := c.y.from + labelHeight
	for i, s := range labelled { // from the bottom up
		end := c.place(s.final())
		roomAbove := c.y.to + labelHeight*float64(len(labelled)-1-i)
		y := max(min(end.Y, below-labelHeight), roomAbove)
		below = y
		left := c.x.to + labelGap
		c.line(Series{Colour: Grey, Size: 0.7}, []Point{{end.X + 6, end.Y}, {left - 2, y}})
		c.text(left, y+4, s.EndLabel)
	}
}
