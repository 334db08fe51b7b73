package report

import (
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/chart"
)

// mostPanels bounds the figures of one kind, of which there is one for each parameter.
const mostPanels = 60

// A generation is the candidates that were drawn for one race, and ran.
type generation struct {
	race    float64
	members []journal.Candidate
}

// generations leaves out the starting configurations, which were not drawn. Of
// very many races it takes evenly spaced ones, each with those that follow it.
func (s *study) generations() (all []generation, width float64) {
	drawn, last := map[int][]journal.Candidate{}, 0
	for id := range s.train.of {
		last = max(last, s.Candidates[id].Iteration)
	}
	span := last/40 + 1
	for _, id := range s.train.candidates() {
		if c := s.Candidates[id]; c.Iteration > 0 {
			drawn[(c.Iteration-1)/span] = append(drawn[(c.Iteration-1)/span], c)
		}
	}
	for _, i := range slices.Sorted(maps.Keys(drawn)) {
		all = append(all, generation{float64(i*span) + float64(span+1)/2, drawn[i]})
	}
	return all, float64(span)
}

func (s *study) choices() []block {
	generations, width := s.generations()
	var rules, options, numbers []figure
	for _, p := range s.Header.Parameters {
		if !slices.ContainsFunc(generations, func(g generation) bool { return len(g.values(p)) > 0 }) {
			continue
		}
		switch rule := s.ruleOf(p); {
		case numeric(p):
			numbers = append(numbers, s.rangeFigure(p, generations, width))
		case rule != "":
			rules = append(rules, s.shareFigure(rule, p, generations, width))
		case len(p.Values) > 1:
			options = append(options, s.shareFigure(p.Name, p, generations, width))
		}
	}
	var blocks []block
	if shares := slices.Concat(rules, options); len(shares) > 0 {
		var kinds []string
		if len(rules) > 0 {
			kinds = append(kinds, "each rule of the grammar")
		}
		if len(options) > 0 {
			kinds = append(kinds, "each categorical parameter")
		}
		conditional := slices.ContainsFunc(s.Header.Parameters, func(p journal.Parameter) bool { return !numeric(p) && p.Condition != "" })
		blocks = []block{
			{Text: "What " + list(kinds) + " chose among each race's newcomers." +
				when(conditional, " A bar is short where few of them had that choice to make.") +
				when(len(generations) > 1, " The last races may have few newcomers.") + " ★ marks the " + s.title() + "'s."},
			{Figures: head(shares, mostPanels)}, omitted(len(shares), mostPanels, "choices"),
		}
	}
	if len(numbers) > 0 && len(generations) > 1 {
		blocks = append(blocks, folded("How the numerical parameters narrowed",
			block{Text: "The newcomers' values: median, quartiles and extremes. The dashed line is the " + s.title() + "'s."},
			block{Figures: head(numbers, mostPanels)}, omitted(len(numbers), mostPanels, "parameters")))
	}
	return blocks
}

// ruleOf returns the rule whose choice a parameter is, as the grammar writes it, or "".
func (s *study) ruleOf(p journal.Parameter) string {
	text, _ := s.grammarText()
	name, _, repeated := strings.Cut(p.Name, ".")
	quoted := regexp.QuoteMeta(strings.ToValidUTF8(name, ""))
	if numeric(p) || text == "" || regexp.MustCompile(`(?m)^\s*param\s+`+quoted+`\s`).MatchString(text) {
		return ""
	}
	rule := regexp.MustCompile(`(?i)<` + quoted + `>`).FindString(text)
	if rule != "" && repeated {
		rule += " as " + p.Name
	}
	return rule
}

// values returns those of the members in which the parameter is active, in rising order.
func (g generation) values(p journal.Parameter) (values []float64) {
	for _, c := range g.members {
		if v := valueOf(p, c); finite(v) {
			values = append(values, v)
		}
	}
	slices.Sort(values)
	return values
}

func raceAxis(generations []generation, width float64) chart.Axis {
	return chart.Axis{Label: "Race", Whole: true, Min: 0.5, Max: generations[len(generations)-1].race + width/2}
}

// commonest returns the values to show, in their order: all, or the winner's and those drawn most.
func (s *study) commonest(p journal.Parameter, most int) []string {
	if len(p.Values) <= most {
		return p.Values
	}
	uses := map[string]int{s.Candidates[s.raced].Values[p.Name]: len(s.Candidates)}
	for id := range s.train.of {
		uses[s.Candidates[id].Values[p.Name]]++
	}
	shown := slices.SortedStableFunc(slices.Values(p.Values), func(a, b string) int { return uses[b] - uses[a] })[:most]
	return slices.DeleteFunc(slices.Clone(p.Values), func(v string) bool { return !slices.Contains(shown, v) })
}

// starred names a value, and marks the winner's.
func (s *study) starred(p journal.Parameter, value string) string {
	name := value
	if name == "" {
		name = `""`
	}
	if own, active := s.Candidates[s.raced].Values[p.Name]; active && own == value {
		return name + " ★"
	}
	return name
}

func (s *study) shareFigure(title string, p journal.Parameter, generations []generation, width float64) figure {
	plot := chart.Plot{Title: title, Width: third, Height: 190, X: raceAxis(generations, width), Y: chart.Axis{Label: "Newcomers (%)", Max: 100}}
	shown := s.commonest(p, chart.Distinct)
	for i, value := range shown {
		plot.Keys = append(plot.Keys, chart.Key{Name: s.starred(p, value), Colour: chart.Palette(i)})
	}
	if len(shown) < len(p.Values) {
		plot.Keys = append(plot.Keys, chart.Key{Name: "others", Colour: chart.Grey})
	}
	for _, g := range generations {
		counts := make([]int, len(shown)+1)
		for _, v := range g.values(p) {
			counts[(slices.Index(shown, p.Values[int(v)])+len(counts))%len(counts)]++
		}
		base := 0.0
		for i, n := range counts {
			if top := base + 100*float64(n)/float64(len(g.members)); n > 0 {
				plot.Boxes = append(plot.Boxes, chart.Box{
					From: at(g.race-0.42*width, base), To: at(g.race+0.42*width, top), Colour: plot.Keys[i].Colour,
					Tip: fmt.Sprintf("%s: %d of %d", clip(plot.Keys[i].Name, 40), n, len(g.members)),
				})
				base = top
			}
		}
	}
	return figure{Plot: plot}
}

func (s *study) rangeFigure(p journal.Parameter, generations []generation, width float64) figure {
	plot := chart.Plot{Title: "Values of " + p.Name, Width: third, Height: 190, X: raceAxis(generations, width), Y: valueAxis(p)}
	whiskers, medians := chart.Series{Colour: chart.Blue, Size: 1}, chart.Series{Colour: chart.Ink, Size: 2}
	for _, g := range generations {
		v, left, right := g.values(p), g.race-0.32*width, g.race+0.32*width
		plot.Boxes = append(plot.Boxes, chart.Box{From: at(left, quantile(v, 0.25)), To: at(right, quantile(v, 0.75)), Opacity: 0.4})
		whiskers.Points = append(whiskers.Points, at(g.race, quantile(v, 0)), at(g.race, quantile(v, 1)), chart.Gap)
		medians.Points = append(medians.Points, at(left, quantile(v, 0.5)), at(right, quantile(v, 0.5)), chart.Gap)
	}
	plot.Series = []chart.Series{whiskers, medians, {
		Kind: chart.Horizontals, Colour: chart.Vermilion, Size: 1.2, Dashed: true, Points: []chart.Point{at(0, valueOf(p, s.Candidates[s.raced]))},
	}}
	return figure{Plot: plot}
}
