package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/chart"
)

const scoreLabel = "Score (lower is better)"

func (s *study) parameters(e *explanation) []block {
	if len(e.ranking) == 0 {
		return nil
	}
	blocks := []block{{Text: e.summary()}}
	if e.reliable() {
		blocks = append(blocks, block{Figures: append([]figure{e.importanceFigure()}, s.pairFigure(e)...)})
	}
	var panels []figure
	for _, p := range head(e.ranking, mostPanels) {
		panels = append(panels, s.valueFigure(p.Parameter, e))
	}
	const open = 6
	blocks = append(blocks, block{Heading: "Where the good values lie"}, block{
		Text: "A run scores the square root of its deviation, scaled from 0 for the best to 100 for the worst hundredth" +
			when(s.train.hasFailures(e.ids), ", or 125 if it failed") + ". " +
			"A candidate's score is the mean of its runs', corrected for the instances and seeds that it met. " +
			when(len(s.elite) > 1, "Large blue dots are elites. ") + when(slices.ContainsFunc(panels, showsMedians), "Solid lines are medians. ") +
			"The diamond is the " + s.title() + "." +
			when(len(s.Races) > 1, " Racing narrows all parameters at once, so even one that does not matter seems best near the "+s.title()+"'s value."),
	}, block{Figures: head(panels, open)})
	if len(panels) > open {
		blocks = append(blocks, folded("The other parameters", block{Figures: panels[open:]}, omitted(len(e.ranking), mostPanels, "parameters")))
	}
	if len(e.ranking) > 1 {
		blocks = append(blocks, block{Figures: []figure{s.parallelFigure(e)}})
	}
	title := "Good values, as a table"
	if e.reliable() {
		title = "Importance and good values, as a table"
	}
	return append(blocks, limited(title, s.influenceTable(e), "parameters",
		"The good values are those of the best tenth of the candidates: the commonest, or the middle 80%."))
}

// showsMedians reports whether a figure of valueFigure has a line.
func showsMedians(f figure) bool {
	return slices.ContainsFunc(f.Plot.Series, func(s chart.Series) bool { return s.Kind == chart.Line && len(s.Points) > 1 })
}

func (e *explanation) summary() string {
	if len(e.ids) < leastCandidates {
		return fmt.Sprintf("With %s it is too early to say which parameters matter: that takes %d.", count(len(e.ids), "candidate"), leastCandidates)
	} else if !e.reliable() {
		return "These runs do not show which parameters matter: a random forest cannot predict a candidate's score from them."
	}
	var names []string
	for _, p := range e.ranking {
		if p.matters {
			names = append(names, p.Name)
		}
	}
	text := "No single parameter stands out."
	if len(names) > 0 {
		text = "What mattered most: " + list(names) + "."
	}
	return text + fmt.Sprintf(" A random forest over the parameters explains %.0f%% of the variance in the scores of candidates that it has not seen.", 100*e.explained)
}

func (e *explanation) importanceFigure() figure {
	shown := head(e.ranking, 12)
	p := chart.Plot{Title: "Importance", Width: half, Height: max(rowsHeight(len(shown)*5/6), 200), X: chart.Axis{Label: "Share of importance (%)", Max: min(105*shown[0].share+1, 100)}}
	for row, in := range shown {
		box := chart.Box{From: at(0, float64(row)-0.34), To: at(100*in.share, float64(row)+0.34), Colour: chart.Grey, Tip: percent(in.share)}
		if in.matters {
			box.Colour = chart.Blue
		}
		p.Boxes = append(p.Boxes, box)
		p.Y.Names = append(p.Y.Names, in.Name)
	}
	p.Keys = []chart.Key{{Name: "matters", Colour: chart.Blue}, {Name: "adds little to those", Colour: chart.Grey}}
	p.Keys = keysInUse(p.Keys, p.Boxes)
	return figure{p, "How much the forest's error grows when a parameter is shuffled. It describes the candidates that this campaign drew; gramrace ablate tests causes."}
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }

// jitter spreads the candidates that share a listed value or a whole number.
func jitter(p journal.Parameter, id int, turn float64) float64 {
	if p.Kind == "real" || p.Log {
		return 0
	}
	_, part := math.Modf(float64(id) * turn)
	return 0.7 * (part - 0.5)
}

// byScore returns the candidates that have all the parameters, the best first.
func (s *study) byScore(e *explanation, parameters ...journal.Parameter) []int {
	ids := slices.Clone(e.ranked)
	for _, p := range parameters {
		ids = slices.DeleteFunc(ids, func(id int) bool {
			value, active := s.Candidates[id].Values[p.Name]
			return !active || !numeric(p) && !slices.Contains(p.Values, value)
		})
	}
	return ids
}

// pair returns the two most important parameters that vary together, if any do.
func (s *study) pair(e *explanation) (x, y journal.Parameter, ok bool) {
	top := head(e.ranking, 8)
	for i, second := range top {
		for _, first := range top[:i] {
			ids := s.byScore(e, first.Parameter, second.Parameter)
			varies := func(name string) bool {
				return slices.ContainsFunc(ids, func(id int) bool { return s.Candidates[id].Values[name] != s.Candidates[ids[0]].Values[name] })
			}
			if len(ids) >= leastCandidates && varies(first.Name) && varies(second.Name) {
				return second.Parameter, first.Parameter, true
			}
		}
	}
	return x, y, false
}

func (s *study) pairFigure(e *explanation) []figure {
	x, y, ok := s.pair(e)
	if !ok {
		return nil
	}
	ids := spread(s.byScore(e, x, y), 1500)
	if numeric(y) && !numeric(x) { // names have more room on the left
		x, y = y, x
	}
	p := chart.Plot{Title: "Scores by " + x.Name + " and " + y.Name, Width: half, Height: 314, X: valueAxis(x), Y: valueAxis(y)}
	p.X.Label, p.Y.Label = x.Name, y.Name
	place := func(id int) chart.Point {
		return at(valueOf(x, s.Candidates[id])+jitter(x, id, math.Phi), valueOf(y, s.Candidates[id])+jitter(y, id, math.Sqrt2))
	}
	p.Keys = scaleKeys("best to worst fifth")
	for part := chart.Shades - 1; part >= 0; part-- {
		dots := chart.Series{Kind: chart.Dots, Colour: chart.Shade(part), Size: 7 - float64(len(ids))/600}
		for _, id := range ids[part*len(ids)/chart.Shades : (part+1)*len(ids)/chart.Shades] {
			dots.Points = append(dots.Points, place(id))
		}
		p.Series = append(p.Series, dots)
	}
	p.Series = append(p.Series, chart.Series{Kind: chart.Diamonds, Colour: chart.Vermilion, Size: 8, Points: []chart.Point{place(s.raced)}})
	shown := finite(place(s.raced).X) && finite(place(s.raced).Y)
	return []figure{{p, "A dot is a candidate that has both parameters." + when(shown, " The "+s.title()+" is a diamond.")}}
}

func (s *study) valueFigure(p journal.Parameter, e *explanation) figure {
	plot := chart.Plot{Title: "Score by " + p.Name, Width: third, Height: 220, X: valueAxis(p), Y: chart.Axis{Label: scoreLabel}}
	place := func(id int) chart.Point { return at(valueOf(p, s.Candidates[id])+jitter(p, id, math.Phi), e.score[id]) }
	ids := s.byScore(e, p)
	medians := chart.Series{Colour: chart.Ink, Size: 2}
	if numeric(p) {
		medians.Points = trend(ids, func(id int) chart.Point { return at(valueOf(p, s.Candidates[id]), e.score[id]) })
	} else {
		p.Values = s.commonest(p, 12)
		ids = s.byScore(e, p)
		plot.X, plot.Y, plot.Height = plot.Y, valueAxis(p), max(220, 54+15*len(p.Values))
		place = func(id int) chart.Point { return at(e.score[id], valueOf(p, s.Candidates[id])+jitter(p, id, math.Phi)) }
		for row, value := range p.Values {
			var scores []float64
			for _, id := range ids {
				if s.Candidates[id].Values[p.Name] == value {
					scores = append(scores, e.score[id])
				}
			}
			median := quantile(scores, 0.5)
			medians.Points = append(medians.Points, at(median, float64(row)-0.42), at(median, float64(row)+0.42), chart.Gap)
		}
	}
	dots := chart.Series{Kind: chart.Dots, Colour: chart.Grey, Size: 3.4, Opacity: 0.6}
	elites := chart.Series{Kind: chart.Dots, Colour: chart.Blue, Size: 4.6}
	for _, id := range spread(ids, 500) {
		dots.Points = append(dots.Points, place(id))
	}
	for _, id := range spread(slices.DeleteFunc(ids, func(id int) bool { return !s.elite[id] }), 100) {
		elites.Points = append(elites.Points, place(id))
	}
	plot.Series = []chart.Series{dots, medians, elites, {Kind: chart.Diamonds, Colour: chart.Vermilion, Size: 7, Points: []chart.Point{place(s.raced)}}}
	return figure{Plot: plot}
}

// trend joins the medians of groups of neighbours along x.
func trend(ids []int, place func(id int) chart.Point) (medians []chart.Point) {
	points := make([]chart.Point, len(ids))
	for i, id := range ids {
		points[i] = place(id)
	}
	slices.SortFunc(points, func(a, b chart.Point) int { return cmp.Compare(a.X, b.X) })
	size := max(10, len(ids)/(int(math.Cbrt(float64(len(ids))))+2))
	for len(points) >= size/2 {
		var xs, ys []float64
		for ; len(points) > 0 && (len(xs) < size || points[0].X == xs[len(xs)-1]); points = points[1:] {
			xs = append(xs, points[0].X)
			ys = append(ys, points[0].Y)
		}
		slices.Sort(ys)
		medians = append(medians, at(quantile(xs, 0.5), quantile(ys, 0.5)))
	}
	return medians
}

func (s *study) parallelFigure(e *explanation) figure {
	shown := head(e.ranking, 8)
	p := chart.Plot{Title: "Parallel coordinates", Width: whole, Height: 300, Y: chart.Axis{Bare: true, Min: -0.1, Max: 1.1}}
	axes := chart.Series{Colour: chart.Grey, Size: 1}
	for i, in := range shown {
		x := float64(i)
		p.X.Names = append(p.X.Names, in.Name)
		axes.Points = append(axes.Points, at(x, 0), at(x, 1), chart.Gap)
		if in.Condition != "" {
			p.Labels = append(p.Labels, chart.Label{At: at(x, -0.15), Text: "inactive"})
			p.Y.Min = -0.24
		}
		if numeric(in.Parameter) {
			p.Labels = append(p.Labels, chart.Label{At: at(x, 0), Text: number(in.Min, 4)}, chart.Label{At: at(x, 1), Text: number(in.Max, 4)})
		}
		for _, value := range spread(in.Values, 10) {
			p.Labels = append(p.Labels, chart.Label{At: at(x, position(in.Parameter, journal.Candidate{Values: map[string]string{in.Name: value}})), Text: value})
		}
	}
	lines := func(ids []int) (points []chart.Point) {
		for _, id := range ids {
			for i, in := range shown {
				y := position(in.Parameter, s.Candidates[id])
				if math.IsNaN(y) {
					y = -0.15
				}
				points = append(points, at(float64(i), y))
			}
			points = append(points, chart.Gap)
		}
		return points
	}
	elites := slices.DeleteFunc(slices.Clone(e.ids), func(id int) bool { return !s.elite[id] })
	p.Series = []chart.Series{
		{Name: "a sample of the candidates", Colour: chart.Grey, Size: 0.7, Opacity: 0.35, Points: lines(spread(e.ids, 80))}, axes,
		{Name: "elites", Colour: chart.Blue, Size: 1.1, Opacity: 0.6, Points: lines(spread(elites, 40))},
		{Name: s.title(), Colour: chart.Vermilion, Size: 3, Points: lines([]int{s.raced})},
	}
	return figure{Plot: p}
}

func (s *study) influenceTable(e *explanation) *table {
	t := newTable("Parameter", ">Importance", ">Active in", "Range", "Good values", "The "+s.title()+"'s")
	best := head(s.byScore(e), max(len(e.ids)/10, 3))
	for _, p := range e.ranking {
		share := dash
		if e.reliable() {
			share = percent(p.share)
		}
		t.add(p.Name, share, integer(len(s.byScore(e, p.Parameter))), domain(p.Parameter), s.goodValues(p.Parameter, best), cmp.Or(s.Candidates[s.winner].Values[p.Name], dash))
	}
	return t
}

func (s *study) goodValues(p journal.Parameter, best []int) string {
	var g generation
	for _, id := range best {
		g.members = append(g.members, s.Candidates[id])
	}
	values := g.values(p)
	if len(values) == 0 {
		return dash
	} else if numeric(p) {
		return number(values[len(values)/10], 4) + " to " + number(values[len(values)-1-len(values)/10], 4)
	}
	var texts, parts []string
	for _, v := range values {
		texts = append(texts, p.Values[int(v)])
	}
	for _, group := range head(tally(texts), 3) {
		parts = append(parts, fmt.Sprintf("%s (%.0f%%)", group.text, 100*float64(group.count)/float64(len(texts))))
	}
	return strings.Join(parts, ", ")
}
