package report

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/internal/text/chart"
)

// spending returns the budget's axis, and how much was spent when each training run had ended.
func (s *study) spending() (chart.Axis, []float64) {
	budget, spent := s.Budget().Budget, make([]float64, len(s.train.runs))
	axis, total := chart.Axis{Label: "Training runs", Whole: true}, 0.0
	for i, r := range s.train.runs {
		switch {
		case budget.Time > 0:
			axis, total = chart.Axis{Label: "Training time (s)"}, max(total, r.Clock.Seconds())
		case budget.Reported > 0:
			axis, total = chart.Axis{Label: "Reported time (s)"}, total+r.Reported
		default:
			total++
		}
		spent[i] = total
	}
	axis.Max = total * 1.015
	return axis, spent
}

func (s *study) progress() []block {
	note := "A run's deviation is its distance from the best cost that any run of this campaign reached on its instance"
	if s.relative {
		note += ", in per cent of that cost"
	}
	blocks := []block{{Text: note + ". Lower is better" + when(s.train.maximised() > 0, ", although the objective is maximised") + "."}}
	if len(deviations(s.train.runs)) == 0 {
		return []block{{Text: "No training run has a cost to plot."}}
	}
	blocks = append(blocks, block{Figures: []figure{s.leaderFigure(), s.runsFigure()}})
	if n := len(keep(s.train.runs, func(r *run) bool { return r.capped })); n > 0 {
		blocks = append(blocks, block{Note: fmt.Sprintf("Capping stopped %s for being behind the elites. They used budget, but their costs "+
			"are not what their candidates can do, so they are in no mean or comparison. "+
			"Only in a candidate's score do they count, as no better than the median of their step.", count(n, "run"))})
	}
	if n := len(s.Ahead); n > 0 {
		blocks = append(blocks, block{Note: fmt.Sprintf("Idle cores made %s ahead of need, which no race has asked for. "+
			"They used no budget, and are in no figure or table.", count(n, "further run"))})
	}
	return blocks
}

// leaderFigure sets each leader beside the winner on the same runs, since leaders have met different instances.
func (s *study) leaderFigure() figure {
	axis, spent := s.spending()
	leader := chart.Series{Name: "best at the time", Kind: chart.Steps, Colour: chart.Blue, Size: 2.4}
	winner := chart.Series{Name: s.title() + " on the same runs", Kind: chart.Steps, Colour: chart.Vermilion, Dashed: true}
	var values []float64
	add := func(id int, x float64) {
		var own, final []float64
		for _, r := range keep(s.train.of[id], (*run).hasFullCost) {
			if other := s.train.find(s.raced, r.step); other != nil && other.hasFullCost() {
				own = append(own, r.deviation)
				final = append(final, other.deviation)
			}
		}
		if len(own) == 0 {
			own = deviations(s.train.of[id])
		}
		leader.Points = append(leader.Points, at(x, mean(own)))
		winner.Points = append(winner.Points, at(x, mean(final)))
		values = append(values, mean(own), mean(final))
	}
	for _, lead := range spread(s.Leads, 500) {
		add(lead.Candidate, spent[min(max(lead.Runs, 1), len(spent))-1])
	}
	add(s.raced, spent[len(spent)-1])
	return figure{
		chart.Plot{
			Title: "The best candidate so far", Width: half, Height: 320, X: axis, Y: s.deviationAxis("Mean deviation", values),
			Series: []chart.Series{
				{Kind: chart.Horizontals, Colour: chart.Faint, Size: 1, Points: []chart.Point{{}}}, leader, winner,
				{Kind: chart.Diamonds, Colour: chart.Vermilion, Points: leader.Points[len(leader.Points)-1:]},
			},
		},
		"Each candidate that took the lead, over the training runs that it shares with the " + s.title() +
			". The gap between the lines is what the later budget gained, as training sees it.",
	}
}

// mostDots bounds a series of runs.
const mostDots = 6000

func (s *study) runsFigure() figure {
	axis, spent := s.spending()
	others := chart.Series{Name: "run", Kind: chart.Dots, Colour: chart.Grey, Size: 2.6, Opacity: 0.55}
	elites := chart.Series{Name: "of an elite", Kind: chart.Dots, Colour: chart.Blue, Size: 2.8, Opacity: 0.8}
	winner := chart.Series{Name: "of the " + s.title(), Kind: chart.Dots, Colour: chart.Vermilion, Size: 4.5}
	capped := chart.Series{Name: "capped", Kind: chart.Crosses, Colour: chart.Purple, Size: 3, Opacity: 0.7}
	for i, r := range s.train.runs {
		series := &others
		switch {
		case r.capped:
			series = &capped
		case r.Candidate == s.raced:
			series = &winner
		case s.elite[r.Candidate]:
			series = &elites
		}
		series.Points = append(series.Points, at(spent[i], r.deviation))
	}
	ends, medians := s.raceMarks(spent)
	caption := when(len(ends.Points) > 0, "Vertical lines end the races.") + when(s.train.hasFailures(s.train.candidates()), " Failed runs are not drawn.")
	if most := max(len(others.Points), len(elites.Points), len(capped.Points)); most > mostDots {
		for _, series := range []*chart.Series{&others, &elites, &capped} {
			series.Points, series.Size = spread(series.Points, max(len(series.Points)*mostDots/most, 2)), 2
		}
		caption += fmt.Sprintf(" Dots are a sample of %d%% of the runs, and all the %s's.", max(100*mostDots/most, 1), s.title())
	} else if len(s.train.runs) < 200 {
		others.Size, elites.Size, winner.Size = 5, 5, 6
	}
	return figure{chart.Plot{
		Title: "Every training run", Width: half, Height: 320, X: axis, Y: s.deviationAxis("Deviation from the best", deviations(s.train.runs)),
		Series: []chart.Series{ends, others, capped, elites, winner, medians},
	}, caption}
}

func (s *study) raceMarks(spent []float64) (ends, medians chart.Series) {
	ends = chart.Series{Kind: chart.Verticals, Colour: chart.Grey, Size: 0.6}
	medians = chart.Series{Name: "median of a race", Colour: chart.Ink, Size: 2}
	first := 0
	for _, race := range s.Races {
		last := first - 1
		for _, row := range s.grid(race) {
			for _, r := range slices.DeleteFunc(row.runs, func(r *run) bool { return r == nil }) {
				last = max(last, r.order)
			}
		}
		if last >= first {
			median := quantile(deviations(s.train.runs[first:last+1]), 0.5)
			ends.Points = append(ends.Points, at(spent[last], 0))
			medians.Points = append(medians.Points, at(spent[first], median), at(spent[last], median), chart.Gap)
			first = last + 1
		}
	}
	return ends, medians
}
