package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

const (
	mostRaceFigures = 30
	mostRows        = 1000 // of a table
)

// eliminations lists how candidates left a race, including those that lasted to its end without becoming
// elites.
func eliminations(race journal.Race) []journal.Elimination {
	all, known := slices.Clone(race.Eliminations), map[int]bool{}
	for _, e := range all {
		known[e.Candidate] = true
	}
	for _, id := range race.Entrants {
		if !known[id] && !slices.Contains(race.Elites, id) {
			all = append(all, journal.Elimination{Candidate: id, Step: len(race.Steps), Reason: "no elite"})
		}
	}
	return all
}

func raceName(race journal.Race) string {
	if race.Final && race.Iteration > 0 {
		return fmt.Sprintf("%d, final", race.Iteration)
	}
	return strconv.Itoa(max(race.Iteration, 1)) // a tiny budget has a final race alone
}

func (s *study) races() []block {
	if len(s.Races) == 0 {
		return nil
	}
	blocks := []block{
		{Text: "In a step of a race, all who are left run on one instance with one seed. The survivors are called elites." +
			when(len(s.Races) > 1, " They enter the next race too.")},
		{Table: s.raceTable()}, omitted(len(s.Races), mostRows, "races"),
		{Note: "Spread is the mean distance between two entrants: 0 if all are alike, 1 if they differ wholly in every parameter."},
	}
	var figures []figure
	for _, race := range spread(s.Races, mostRaceFigures) {
		figures = append(figures, s.raceFigure(race))
	}
	return append(blocks,
		block{Text: "Below, a row is an entrant, with the best on top, and it ends where the entrant fell. A cell is a run."},
		block{Figures: figures}, omitted(len(s.Races), mostRaceFigures, "races"),
		limited("Who fell when, and why", s.fallTable(), "rows", s.explainFalls()),
		limited("The elites of all races", s.eliteTable(), "elites", "Means are over each candidate's own runs, which differ. runs.csv has every other candidate."))
}

// fallReasons explain the reasons of a journal's eliminations.
var fallReasons = []struct{ reason, meaning string }{
	{"beaten", "Beaten: the statistical test found it worse than the best."},
	{"dominated", "Dominated: its mean time was above the elites'."},
	{"rejected", "Rejected: the program refused it."},
	{"out of budget", "Out of budget: the last runs went to those ahead."},
	{"outranked", "Outranked: it ranked too low for the places left."},
	{"no elite", "No elite: it lasted to the end, but others were better."},
}

// explainFalls explains the reasons for which some candidate fell.
func (s *study) explainFalls() string {
	seen := map[string]bool{}
	for _, race := range s.Races {
		for _, e := range eliminations(race) {
			seen[e.Reason] = true
		}
	}
	var meanings []string
	for _, r := range fallReasons {
		if seen[r.reason] {
			meanings = append(meanings, r.meaning)
		}
	}
	return strings.Join(meanings, " ")
}

// limited puts a table that may be long into a section that the reader opens.
func limited(title string, t *table, rows, note string) block {
	all := len(t.Rows)
	if all == 0 {
		return block{}
	}
	t.Rows = head(t.Rows, mostRows)
	t.dropEmptyColumns()
	return folded(title, block{Table: t}, omitted(all, mostRows, rows), block{Note: note})
}

func (s *study) raceTable() *table {
	t := newTable("Race", ">Entrants", ">Newcomers", ">Spread", ">Steps", ">Runs", "Fell", "Elites, best first")
	for _, race := range spread(s.Races, mostRows) {
		runs := 0
		for _, at := range race.Steps {
			runs += at.Runs
		}
		newcomers := slices.DeleteFunc(slices.Clone(race.Entrants), func(id int) bool {
			return race.Final && race.Iteration > 0 || s.Candidates[id].Iteration != max(race.Iteration, 1)
		})
		var reasons []string
		for _, e := range eliminations(race) {
			reasons = append(reasons, e.Reason)
		}
		var fell []string
		for _, group := range tally(reasons) {
			fell = append(fell, integer(group.count)+" "+group.text)
		}
		t.add(raceName(race), integer(len(race.Entrants)), integer(len(newcomers)), fmt.Sprintf("%.2f", s.diversity(race.Entrants)),
			integer(len(race.Steps)), integer(runs), cmp.Or(list(fell), "none"), candidateList(race.Elites))
	}
	return t
}

// diversity is the mean of Gower's distance, over the parameters that either of two candidates has.
func (s *study) diversity(ids []int) float64 {
	var places [][]float64
	for _, id := range spread(ids, 40) {
		row := make([]float64, len(s.Header.Parameters))
		for j, p := range s.Header.Parameters {
			row[j] = position(p, s.Candidates[id])
		}
		places = append(places, row)
	}
	var sum, pairs float64
	for i, a := range places {
		for _, b := range places[:i] {
			sum, pairs = sum+distance(s.Header.Parameters, a, b), pairs+1
		}
	}
	return sum / max(pairs, 1)
}

func distance(parameters []journal.Parameter, a, b []float64) float64 {
	var sum, used float64
	for j := range parameters {
		if math.IsNaN(a[j]) && math.IsNaN(b[j]) {
			continue
		}
		gap := math.Abs(a[j] - b[j])
		if math.IsNaN(gap) || gap > 0 && parameters[j].Kind == "categorical" {
			gap = 1
		}
		sum, used = sum+gap, used+1
	}
	return sum / max(used, 1)
}

func (s *study) fallTable() *table {
	t := newTable("Race", ">After step", "Its instance", "Why", "Who")
	for _, race := range s.Races {
		for rest := eliminations(race); len(rest) > 0; {
			first, instance := rest[0], ""
			var ids []int
			for ; len(rest) > 0 && rest[0].Step == first.Step && rest[0].Reason == first.Reason; rest = rest[1:] {
				ids = append(ids, rest[0].Candidate)
			}
			if first.Step > 0 && first.Step <= len(race.Steps) {
				instance = s.train.shortName(race.Steps[first.Step-1].Instance)
			}
			t.add(raceName(race), integer(first.Step), instance, first.Reason, candidateList(ids))
		}
	}
	return t
}

func (s *study) eliteTable() *table {
	t := newTable("Candidate", "Parent", ">Runs", ">Mean deviation"+s.unit(), "`Configuration")
	listed := map[int]bool{}
	for _, race := range slices.Backward(s.Races) {
		for _, id := range race.Elites {
			if c := s.Candidates[id]; !listed[id] {
				listed[id] = true
				parent := cmp.Or(s.names[id], dash)
				if c.Parent != 0 {
					parent = fmt.Sprint("#", c.Parent)
				}
				t.add(fmt.Sprint("#", id), parent, integer(len(s.train.of[id])), number(mean(deviations(s.train.of[id])), 3), clip(c.Expression, 600))
			}
		}
	}
	return t
}
