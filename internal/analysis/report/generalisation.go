package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/evidence"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/chart"
)

const (
	mostContenders = 12 // that are set side by side
	leastShared    = 5  // training instances, for a gain there to say much
)

// contenders are the winner, the starting configurations and the other candidates that were tested.
func (s *study) contenders() (ids []int) {
	for _, id := range slices.Concat([]int{s.winner}, s.rivals(), s.Outcome.Elites, s.test.candidates()) {
		if len(s.test.of[id]) > 0 && !slices.Contains(ids, id) {
			ids = append(ids, id)
		}
	}
	return head(ids, mostContenders)
}

func (s *study) generalisationTitle() string {
	switch {
	case !s.tested():
		return "Training instances"
	case len(s.contenders()) == 1:
		return "Training and test instances"
	}
	return "Training against test"
}

func (s *study) generalisation() []block {
	if !s.tested() {
		return []block{{Figures: s.eliteFigure()}, s.instanceTable("training", s.train, []int{s.raced})}
	}
	ids := s.contenders()
	text, warn := s.overTuning(s.duels(s.test, s.starts))
	first := block{Text: text}
	if warn {
		first = block{Warning: text}
	}
	figures := slices.Concat(s.anytimeFigures(ids), s.gainFigure(ids), s.eliteFigure(), []figure{{
		s.boxplots("Test runs", ids, func(id int) []*run { return s.test.of[id] }),
		"Median, quartiles and extremes of the runs" + when(s.test.hasFailures(ids), " that did not fail") + ".",
	}})
	return []block{first, {Figures: figures}, s.instanceTable("test", s.test, ids), s.instanceTable("training", s.train, []int{s.raced})}
}

// overTuning compares the winner's gain over each rival in training with that on the test
// instances. Costs themselves cannot be compared, since one set may simply be harder.
func (s *study) overTuning(duels []duel) (text string, warn bool) {
	if len(duels) == 0 {
		duels = s.duels(s.test, s.contenders())
	}
	if len(duels) == 0 {
		return "", false
	}
	var unconfirmed, thin []string
	for _, test := range duels {
		train := s.train.duel(s.raced, test.rival)
		relative, unit := allScalable([]duel{train, test}), ""
		if relative {
			unit = "%"
		}
		before, after := train.gains(relative), test.gains(relative)
		if len(before) < leastShared {
			thin = append(thin, s.name(test.rival))
		}
		// Each rival is another chance of a false alarm, so alpha is divided among them (Bonferroni's
		// correction).
		loss := estimateDifference(before, after, alpha/float64(len(duels)))
		figures := fmt.Sprintf("the winner's gain over %s is %s%s in training and %s%s on the test instances",
			s.name(test.rival), number(mean(before), 3), unit, number(mean(after), 3), unit)
		// In the objective's own units, a smaller gain may only mean smaller instances.
		fallen := estimateMean(after).high < 0 || loss.low > 0 && (relative || mean(after) <= 0)
		switch {
		case test.ownFailed > test.otherFailed && train.ownFailed <= train.otherFailed:
			return fmt.Sprintf("Possible over-tuning: the winner fails more often than %s on the test instances, and did not in training.", s.name(test.rival)), true
		case mean(before) > 0 && fallen:
			return "Over-tuning, or test instances of another kind: " + figures + ". That fall is more than chance explains. Train on more instances, like those that matter.", true
		case mean(before) > 0 && mean(after) <= 0:
			text, warn = "Possible over-tuning: "+figures+". The instances are too few to tell that from chance.", true
		case !(estimateMean(after).low > 0):
			unconfirmed = append(unconfirmed, s.name(test.rival))
		}
	}
	if warn {
		return text, true
	}
	text = "There is no clear sign of over-tuning. Some fall from training to test is usual, since the training runs chose the winner."
	if len(unconfirmed) > 0 {
		text += " But the test instances do not confirm a gain over " + list(unconfirmed) + " either."
	}
	if len(thin) > 0 {
		text += fmt.Sprintf(" The check is weak for %s: in training, the winner met each on fewer than %d instances.", list(thin), leastShared)
	}
	return text, false
}

func (s *study) gainFigure(ids []int) []figure {
	tests := head(s.duels(s.test, ids), 6)
	if len(tests) == 0 {
		return nil
	}
	var duels []duel
	p := chart.Plot{Title: "The winner's gain", Width: half, Height: max(280, rowsHeight(2*len(tests))), Series: []chart.Series{zeroLine()}}
	for _, test := range tests {
		duels = append(duels, s.train.duel(s.raced, test.rival), test)
		p.Y.Names = append(p.Y.Names, "over "+s.name(test.rival))
	}
	relative := allScalable(duels)
	p.X.Label = "Gain"
	if relative {
		p.X.Label += " (%)"
	}
	p.Keys = []chart.Key{{Name: "training", Colour: chart.Orange}, {Name: "test", Colour: chart.Blue}}
	for i, d := range duels {
		y, colour := float64(i/2)-0.24+0.4*float64(i%2), p.Keys[i%2].Colour
		dots := chart.Series{Kind: chart.Dots, Colour: colour, Size: 4.5, Opacity: 0.6}
		for _, gain := range d.gains(relative) {
			dots.Points = append(dots.Points, at(gain, y+0.11))
		}
		p.Series = append(p.Series, dots)
		gain := estimateMean(d.gains(relative))
		if i%2 == 0 {
			gain.low = math.NaN()
		}
		addEstimate(&p, y, gain, colour)
	}
	return []figure{{p, "A dot is an instance, and a diamond the mean; of each pair of rows, the upper is training." +
		when(haveIntervals(tests), " A line is the 95% interval. Training has none, since its runs chose the winner.")}}
}

// eliteFigure shows the last elites on the steps that all of them ran.
func (s *study) eliteFigure() []figure {
	var ids []int
	if s.Outcome != nil {
		ids = head(s.Outcome.Elites, mostContenders)
	} else if n := len(s.Races); n > 0 {
		ids = head(s.Races[n-1].Elites, mostContenders)
	}
	shared := func(id int) []*run {
		return keep(s.train.of[id], func(r *run) bool {
			return !slices.ContainsFunc(ids, func(other int) bool { return s.train.find(other, r.step) == nil })
		})
	}
	if len(ids) == 0 || len(shared(ids[0])) == 0 {
		return nil
	}
	caption := fmt.Sprintf("The boxes are of the %s that all of them ran.", count(len(shared(ids[0])), "step"))
	if rivals := evidence.Rivals(s.Campaign); len(rivals) > 0 {
		r := rivals[0]
		caption += fmt.Sprintf(" On the %s where it can be compared with %s, its nearest rival, the winner won %d, tied %d and lost %d (sign test: p %s).",
			count(r.Wins+r.Ties+r.Losses, "instance"), s.name(r.Candidate), r.Wins, r.Ties, r.Losses, strings.Replace("= "+pValue(r.P), "= <", "<", 1))
	}
	return []figure{{s.boxplots("Training runs of the last elites", ids, shared), caption}}
}

// shortName leaves out the folders that the first and the last instance share with this one.
func (p *phase) shortName(instance int) string {
	name := p.instances[instance].Name
	for end := strings.LastIndexAny(name, `/\`); end >= 0; end = strings.LastIndexAny(name[:end], `/\`) {
		if folder := name[:end+1]; strings.HasPrefix(p.instances[0].Name, folder) && strings.HasPrefix(p.instances[len(p.instances)-1].Name, folder) {
			return clip(name[end+1:], 120)
		}
	}
	return clip(name, 120)
}

func (s *study) instanceTable(set string, p *phase, ids []int) block {
	t := newTable("Instance", ">Runs", ">Best objective")
	for _, id := range ids {
		t.Heads = append(t.Heads, ">Mean of "+s.name(id))
	}
	on := make([][]*run, len(p.instances))
	for _, r := range p.runs {
		on[r.Instance] = append(on[r.Instance], r)
	}
	for i, in := range p.instances {
		row := []string{p.shortName(i), integer(len(on[i])), number(in.Objective(journal.Cost(p.best[i])), 7)}
		for _, id := range ids {
			runs := keep(on[i], func(r *run) bool { return r.Candidate == id })
			cell := number(in.Objective(journal.Cost(meanCost(runs))), 7)
			if failed := len(keep(runs, (*run).failed)); failed > 0 {
				cell += fmt.Sprintf(" (%d failed)", failed)
			}
			row = append(row, cell)
		}
		t.add(row...)
	}
	return limited("Each "+set+" instance", t, "instances", "")
}
