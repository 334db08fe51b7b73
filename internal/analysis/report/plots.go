package report

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/text/chart"
)

func at(x, y float64) chart.Point { return chart.Point{X: x, Y: y} }

// deviationAxis is logarithmic if the values span a wide range, and always has a place for 0.
func (s *study) deviationAxis(label string, values []float64) chart.Axis {
	axis := chart.Axis{Label: label + s.unit()}
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !finite(v) || v <= 0 })
	slices.Sort(positive)
	if len(positive) == 0 {
		axis.Min, axis.Max = -0.04, 1
	} else if low, high := quantile(positive, 0.1), quantile(positive, 1); high > 30*low {
		axis.Log, axis.Linear = true, math.Pow(10, math.Floor(math.Log10(max(low, high*1e-7))))
	}
	return axis
}

// rowsHeight is that of a plot with so many named rows.
func rowsHeight(rows int) int { return 54 + max(rows, 3)*26 }

// addBoxplot draws sorted values in a row: quartiles, the median, whiskers to the extremes, and the values themselves.
func addBoxplot(p *chart.Plot, row int, sorted []float64, colour chart.Colour) {
	if len(sorted) == 0 {
		return
	}
	y, median := float64(row), quantile(sorted, 0.5)
	low, high := quantile(sorted, 0.25), quantile(sorted, 0.75)
	p.Boxes = append(p.Boxes, chart.Box{From: at(low, y-0.3), To: at(high, y+0.3), Colour: colour, Opacity: 0.3})
	dots := chart.Series{Kind: chart.Dots, Colour: colour, Size: 3.5, Opacity: 0.8}
	for i, v := range spread(sorted, 60) {
		_, jitter := math.Modf(0.5 + float64(i)*math.Phi)
		dots.Points = append(dots.Points, at(v, y+0.44*(jitter-0.5)))
	}
	p.Series = append(p.Series,
		chart.Series{Colour: colour, Size: 1, Points: []chart.Point{at(sorted[0], y), at(low, y), chart.Gap, at(high, y), at(sorted[len(sorted)-1], y)}},
		dots, chart.Series{Colour: chart.Ink, Size: 2, Points: []chart.Point{at(median, y-0.34), at(median, y+0.34)}})
}

// addEstimate draws a mean and its interval at a height.
func addEstimate(p *chart.Plot, y float64, e estimate, colour chart.Colour) {
	p.Series = append(p.Series,
		chart.Series{Colour: colour, Size: 2.2, Points: []chart.Point{at(e.low, y), at(e.high, y)}},
		chart.Series{Kind: chart.Diamonds, Colour: colour, Points: []chart.Point{at(e.mean, y)}})
}

func zeroLine() chart.Series {
	return chart.Series{Kind: chart.Verticals, Colour: chart.Grey, Size: 1, Dashed: true, Points: []chart.Point{{}}}
}

// colourOf is a candidate's in every plot.
func (s *study) colourOf(id int) chart.Colour {
	switch {
	case id == s.winner:
		return chart.Vermilion
	case slices.Contains(s.rivals(), id):
		return chart.Green
	}
	return chart.Blue
}

// boxplots shows the deviations of some candidates' runs.
func (s *study) boxplots(title string, ids []int, runs func(id int) []*run) chart.Plot {
	p := chart.Plot{Title: title, Width: half, Height: rowsHeight(len(ids)) + 20}
	var all []float64
	for row, id := range ids {
		values := deviations(runs(id))
		addBoxplot(&p, row, values, s.colourOf(id))
		p.Y.Names = append(p.Y.Names, s.name(id))
		all = append(all, values...)
	}
	p.X = s.deviationAxis("Deviation from the best", all)
	return p
}

// keysInUse leaves out the keys whose colour no box has.
func keysInUse(keys []chart.Key, boxes []chart.Box) []chart.Key {
	return slices.DeleteFunc(keys, func(key chart.Key) bool {
		return !slices.ContainsFunc(boxes, func(b chart.Box) bool { return b.Colour == key.Colour })
	})
}
