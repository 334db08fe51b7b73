package report

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/chart"
)

// curveColours are those of the anytime curves, of which the winner's is first.
var curveColours = []chart.Colour{chart.Vermilion, chart.Green, chart.Blue, chart.Purple, chart.Ink}

// anytimeFigures start each curve where all its runs have a solution.
func (s *study) anytimeFigures(ids []int) []figure {
	effort, label := func(p journal.Point) float64 { return p.Seconds }, "Time (s)"
	if s.Header.Settings["target.work"] != "" {
		effort, label = func(p journal.Point) float64 { return float64(p.Work) }, "Work"
	}
	var limit float64
	for _, r := range s.test.runs {
		limit = max(limit, effort(journal.Point{Work: r.Work, Seconds: r.Seconds}))
	}
	p := chart.Plot{Width: half, Height: 280, X: chart.Axis{Label: label}, Y: chart.Axis{Label: "Mean deviation" + s.unit()}}
	for i, id := range head(ids, len(curveColours)) {
		curve := chart.Series{Name: s.name(id), Colour: curveColours[i]}
		runs := keep(s.test.of[id], (*run).hasFullCost)
		for tick := -80; tick <= 0; tick++ {
			x := limit * math.Pow(2, float64(tick)/8)
			if y := s.meanSoFar(runs, func(p journal.Point) bool { return effort(p) <= x }); finite(y) {
				curve.Points = append(curve.Points, at(x, y))
			}
		}
		if len(curve.Points) > 0 {
			p.Series = append(p.Series, curve)
		}
	}
	if len(p.Series) == 0 {
		return nil
	}
	whole, end := chart.Anytime(p)
	whole.Title, end.Title = "Within a test run", "The end of a test run"
	figures := []figure{{whole, "The best solution so far, from up to 16 recorded points of each run. The winner was chosen for the right-hand end alone."}}
	if len(p.Series) > 1 {
		figures = append(figures, figure{end, "The same curves, on an axis that fits their final values, which stand beside them."})
	}
	return figures
}

func (s *study) meanSoFar(runs []*run, reached func(journal.Point) bool) float64 {
	values := slices.Repeat([]float64{math.Inf(1)}, len(runs))
	for i, r := range runs {
		for _, point := range r.Trace {
			if reached(point) {
				values[i] = s.deviation(s.test, r.Instance, point.Cost)
			}
		}
	}
	return mean(values)
}
