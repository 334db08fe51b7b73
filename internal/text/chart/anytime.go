package chart

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

const (
	// endShare is the part of a run after which the plot of its end begins.
	endShare = 0.1
	// mostAtEnd is how many curves that plot has room to label.
	mostAtEnd = 10
	// wideRatio is that of the largest value to the least, above which an axis is logarithmic.
	wideRatio = 30
)

// lineColours leave out the yellow, of which a thin line vanishes when it is printed in grey.
var lineColours = []Colour{Blue, Vermilion, Green, Ink, Orange, Purple, Sky}

// Anytime draws the series of p, which fall as a run goes on, as two plots. The first shows the whole run.
// There the early values dwarf the final ones, so the second shows only the end, on an axis that fits the
// final values, and writes those beside the curves. Each curve has its own dashes and markers in both.
func Anytime(p Plot) (whole, end Plot) {
	whole, end = p, p
	whole.Series = slices.Clone(p.Series)
	var values []float64
	for i := range whole.Series {
		s := &whole.Series[i]
		s.Colour, s.Style = cmp.Or(s.Colour, lineColours[i%len(lineColours)]), i+1
		for _, point := range s.Points {
			values = append(values, point.Y)
		}
	}
	whole.X.Log = true
	whole.Y = spanning(p.Y.Label, values)

	end.Series = slices.DeleteFunc(slices.Clone(whole.Series), func(s Series) bool { return len(s.Points) == 0 })
	slices.SortStableFunc(end.Series, func(a, b Series) int { return cmp.Compare(a.final().Y, b.final().Y) })
	end.Series = end.Series[:min(len(end.Series), mostAtEnd)]
	end.focusOnEnd()
	return whole, end
}

func (s Series) final() Point { return s.Points[len(s.Points)-1] }

// spanning returns an axis that is logarithmic if the values span a wide range, and has a place for 0.
func spanning(label string, values []float64) Axis {
	axis := Axis{Label: label}
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return v <= 0 })
	if len(positive) == 0 || slices.Min(values) < 0 || slices.Max(positive) <= wideRatio*slices.Min(positive) {
		return axis
	}
	axis.Log = true
	if len(positive) < len(values) {
		axis.Linear = math.Pow10(int(math.Floor(math.Log10(slices.Min(positive)))))
	}
	return axis
}

// focusOnEnd cuts the series, which are sorted by their final values, down to the end of the run.
func (p *Plot) focusOnEnd() {
	if len(p.Series) == 0 {
		return
	}
	var finals []float64
	var limit float64
	for _, s := range p.Series {
		finals = append(finals, s.final().Y)
		limit = max(limit, s.final().X)
	}
	p.X = Axis{Label: p.X.Label, Min: endShare * limit, Max: limit}
	p.Y = spanning(p.Y.Label, finals)
	// The final values get at least the lower half of the axis, unless they are all the same.
	best, worst := finals[0], finals[len(finals)-1]
	ceiling := math.Inf(1)
	if best < worst {
		ceiling = worst + (worst - best)
	}
	digits := distinguishingDigits(finals)
	for i := range p.Series {
		s := &p.Series[i]
		s.EndLabel = shorten(s.Name, 84) + ": " + Number(s.final().Y, digits)
		s.Name = ""
		s.Points = cut(s.Points, p.X.Min, ceiling)
	}
}

// distinguishingDigits is how many significant digits tell sorted values apart, within reason.
func distinguishingDigits(sorted []float64) int {
	const least, most = 3, 6
	digits := least
	for i := 1; i < len(sorted); i++ {
		for digits < most && sorted[i-1] != sorted[i] && Number(sorted[i-1], digits) == Number(sorted[i], digits) {
			digits++
		}
	}
	return digits
}

// cut returns the part of a falling curve from a place on, and below a ceiling. It begins where it crosses the ceiling.
func cut(points []Point, from, ceiling float64) []Point {
	first := len(points) - 1
	inTime := func(i int) bool { return i >= 0 && points[i].X >= from*(1-1e-9) }
	for inTime(first-1) && points[first-1].Y <= ceiling {
		first--
	}
	if !inTime(first - 1) {
		return points[first:]
	}
	above, below := points[first-1], points[first]
	share := (above.Y - ceiling) / (above.Y - below.Y)
	return append([]Point{{above.X + share*(below.X-above.X), ceiling}}, points[first:]...)
}

// SideBySide returns one svg element that holds the plots in a row, each under its title.
func SideBySide(title string, plots ...Plot) string {
	const gap, titleHeight = 16, 22
	var parts strings.Builder
	width, height := 0, 0
	for _, p := range plots {
		c := p.layOut()
		fmt.Fprintf(&parts, `<text x="%d" y="14" text-anchor="middle" font-weight="bold">%s</text><g transform="translate(%d %d)">%s</g>`,
			width+c.width/2, escape(p.Title), width, titleHeight, p.SVG())
		width, height = width+c.width+gap, max(height, c.height)
	}
	return openSVG(title, width-gap, height+titleHeight) + parts.String() + "</svg>"
}
