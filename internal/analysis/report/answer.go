package report

import (
	"fmt"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/evidence"
	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// answer is the opening: what won, and by how much.
func (s *study) answer() []block {
	p := s.train
	if s.tested() {
		p = s.test
	}
	duels := s.duels(p, s.rivals())
	blocks := []block{{Lead: s.lead(p)}}
	for _, warning := range s.warnings(p, duels) {
		blocks = append(blocks, block{Warning: warning})
	}
	blocks = append(blocks, s.describeWinner()...)
	blocks = append(blocks, s.simplification()...)
	if s.tested() {
		blocks = append(blocks, block{Heading: "On the test instances"}, block{Table: s.testScores(duels)}, block{Note: s.testNote(duels)})
	} else {
		note := p.sense() + when(len(duels) > 0, " A gain is over the instances and seeds that both ran.")
		blocks = append(blocks, block{Heading: "On the training instances"}, block{Table: s.trainingScores(duels)}, block{Note: note})
	}
	return append(blocks, s.edges()...)
}

// testNote explains the columns that testScores has filled.
func (s *study) testNote(duels []duel) string {
	shown := []int{s.winner}
	for _, d := range duels {
		shown = append(shown, d.rival)
	}
	note := s.test.sense() + when(s.test.hasFailures(shown), " Means leave out failed runs.")
	if len(duels) == 0 {
		return note
	}
	several := len(duels) > 1
	return note + " A gain is positive where the winner is better: the difference on an instance, with the same seeds, averaged over instances." +
		when(haveIntervals(duels), " Its 95% interval is Student's, with the instance as the unit"+when(several, ", and holds for each rival alone")+".") +
		" p is from Wilcoxon's signed-rank test of the same gains" + when(several, ", with Holm's correction") + "."
}

func haveIntervals(duels []duel) bool {
	return slices.ContainsFunc(duels, func(d duel) bool { return len(d.own) > 1 })
}

func (s *study) duels(p *phase, rivals []int) (duels []duel) {
	winner := s.winner
	if p == s.train { // a simplification has few training runs, or none
		winner = s.raced
	}
	for _, id := range rivals {
		if d := p.duel(winner, id); id != winner && d.instances() > 0 {
			duels = append(duels, d)
		}
	}
	return duels
}

// verdict compares the winner with the starting configuration that comes closest to it.
func (s *study) verdict(duels []duel) string {
	switch {
	case slices.Contains(s.starts, s.winner) && s.Outcome != nil:
		return fmt.Sprintf("The starting configuration %s won: the campaign found nothing better.", s.names[s.winner])
	case !s.tested():
		return fmt.Sprintf("Candidate #%d is the %s after %s.", s.winner, s.title(), count(len(s.train.runs), "run"))
	case len(duels) == 0:
		return fmt.Sprintf("The winner's mean objective on %s is %s. There is no starting configuration to compare it with.",
			count(len(s.Header.Test), "test instance"), number(s.test.objective(meanCost(s.test.of[s.winner])), 6))
	}
	relative := allScalable(duels)
	nearest := nearestOf(duels)
	rival := "the starting configuration " + s.name(nearest.rival)
	if len(duels) > 1 {
		rival = fmt.Sprintf("%s, the strongest of %d starting configurations", s.name(nearest.rival), len(duels))
	}
	return nearest.verdict(rival, relative) + s.doubts(duels, nearest, relative)
}

// nearestOf returns the duel, of one or more, in which the winner does worst.
func nearestOf(duels []duel) duel {
	relative := allScalable(duels)
	return slices.MinFunc(duels, func(a, b duel) int { return slices.Compare(a.margin(relative), b.margin(relative)) })
}

// margin orders duels from the winner's worst to its best.
func (d duel) margin(relative bool) []float64 {
	return []float64{float64(d.otherFailed - d.ownFailed), mean(d.gains(relative))}
}

func (d duel) verdict(rival string, relative bool) string {
	failures := fmt.Sprintf("The winner failed in %s, against %s", count(d.ownFailed, "test run"), integer(d.otherFailed))
	if len(d.own) == 0 {
		return fmt.Sprintf("%s for %s. They have no solved run in common to compare.", failures, rival)
	}
	gain, unit, side := estimateMean(d.gains(relative)), "", "better"
	if relative {
		unit = "%"
	}
	if gain.mean < 0 {
		gain, side = estimate{-gain.mean, -gain.high, -gain.low}, "worse"
	}
	on := "On " + count(len(d.own), "test instance")
	text := fmt.Sprintf("%s the winner is %s%s %s than %s", on, number(gain.mean, 3), unit, side, rival)
	switch {
	case slices.Equal(d.own, d.other):
		text = fmt.Sprintf("%s the winner ties with %s.", on, rival)
	case len(d.own) == 1:
		text += ". One instance gives no interval."
	case !finite(gain.low):
		text += ", alike on every one."
	case gain.low > 0:
		text += fmt.Sprintf(" (95%% interval %s).", gain.interval(unit))
	default:
		text += fmt.Sprintf(" (95%% interval %s). The interval includes zero, so this may be chance.", gain.interval(unit))
	}
	if d.ownFailed+d.otherFailed > 0 {
		text += fmt.Sprintf(" That is where neither failed. %s.", failures)
	}
	return text
}

// doubts names the rivals that the winner does not clearly beat, so that a clear gain over one is
// not read as a clear gain over all.
func (s *study) doubts(duels []duel, nearest duel, relative bool) string {
	var unclear []string
	for _, d := range duels {
		if estimateMean(d.gains(relative)).low <= 0 {
			unclear = append(unclear, s.name(d.rival))
		}
	}
	if len(unclear) == 0 || !(estimateMean(nearest.gains(relative)).low > 0) {
		return ""
	}
	return " Its gain over " + list(unclear) + " may be chance."
}

func (s *study) warnings(p *phase, duels []duel) (warnings []string) {
	if s.Outcome == nil {
		warnings = append(warnings, fmt.Sprintf("The campaign is unfinished, or still running: its budget is %v. This is the best so far, "+
			"judged on training runs alone.", s.Budget().Budget))
	} else if !s.tested() {
		warnings = append(warnings, "The campaign has no test instances. The winner was chosen on the runs below, so they flatter it. Name some in the scenario.")
	}
	warnings = append(warnings, s.winnerFailures()...)
	if evidence.SeedIgnored(s.Campaign) {
		warnings = append(warnings, "The target seems to ignore its seed: every repeat of an instance gave the same cost.")
	}
	if !s.tested() {
		return warnings
	}
	if n := s.overlap(); n > 0 {
		warnings = append(warnings, fmt.Sprintf("Training used %d of the %s, so the test flatters the winner.", n, count(len(s.Header.Test), "test instance")))
	}
	if n := len(keep(p.runs, (*run).atBound)); n > 0 {
		warnings = append(warnings, fmt.Sprintf("The time bound stopped %s. Each counts with the cost that it reported.", count(n, "test run")))
	}
	if text, warn := s.overTuning(duels); warn {
		warnings = append(warnings, text)
	}
	return warnings
}

func identity(in journal.Instance) string { return fmt.Sprint(in.Hash, in.Options) }

// overlap counts the test instances that are training instances too.
func (s *study) overlap() (n int) {
	trained := map[string]bool{}
	for _, in := range s.Header.Train {
		trained[identity(in)] = true
	}
	for _, in := range s.Header.Test {
		if trained[identity(in)] {
			n++
		}
	}
	return n
}

func (s *study) score(p *phase, id int) []string {
	runs := p.of[id]
	return []string{
		s.name(id), number(p.objective(meanCost(runs)), 6),
		integer(len(keep(runs, (*run).failed))) + " of " + integer(len(runs)),
	}
}

func (d duel) record() string { return fmt.Sprintf("%d / %d / %d", d.won, d.tied, d.lost) }

func (s *study) testScores(duels []duel) *table {
	t := newTable("Configuration", ">Mean objective", ">Failed runs")
	t.add(s.score(s.test, s.winner)...)
	if len(duels) == 0 {
		return t
	}
	interval := when(haveIntervals(duels), " (95% interval)")
	t.Heads = append(t.Heads, ">Winner's gain"+interval, ">Gain in %"+interval, ">Won / tied / lost", ">p")
	t.Rows[0] = append(t.Rows[0], "", "", "", "")
	p := signedRanks(duels, allScalable(duels))
	for i, d := range duels {
		relative := dash
		if d.scalable() {
			relative = estimateMean(d.gains(true)).String()
		}
		t.add(append(s.score(s.test, d.rival), estimateMean(d.gains(false)).String(), relative, d.record(), pValue(p[i]))...)
	}
	return t
}

// trainingScores shows no rival's mean, which would be over other instances than the winner's.
func (s *study) trainingScores(duels []duel) *table {
	if len(duels) == 0 {
		t := newTable("Configuration", ">Mean objective", ">Failed runs")
		t.add(s.score(s.train, s.raced)...)
		return t
	}
	t := newTable("Against", ">Its mean objective", ">The "+s.title()+"'s", ">Gain in %", ">Instances won / tied / lost")
	for _, d := range duels {
		gain := math.NaN()
		if d.scalable() {
			gain = mean(d.gains(true))
		}
		t.add(s.name(d.rival), number(s.train.objective(mean(d.other)), 6), number(s.train.objective(mean(d.own)), 6), number(gain, 3), d.record())
	}
	return t
}
