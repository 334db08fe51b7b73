package comparison

import (
	"fmt"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/analysis/paired"
	"github.com/gramrace/gramrace/internal/text/table"
)

const (
	alpha = paired.Alpha
	// leastInstances is where Friedman's statistic begins to follow its distribution.
	leastInstances = 6
	// For people, a table has at most so many heuristics across, and lists all pairs of at most so many.
	across, allPairs = 4, 6
)

// TableNames lists the tables in their usual order.
var TableNames = []string{"heuristics", "deviations", "anytime", "summary", "pairs"}

// Tables returns the named tables. Except in a spreadsheet, wide ones come in parts.
func (r *Results) Tables(names []string, format table.Format) (tables []table.Table) {
	everyone := slices.Sorted(slices.Values(r.order))
	inParts := func(part func([]int) table.Table, most int, notes []string) {
		if format.IsSpreadsheet() {
			most = len(everyone)
		}
		parts := (len(everyone) + most - 1) / most
		for i := range parts {
			t := part(everyone[i*len(everyone)/parts : (i+1)*len(everyone)/parts])
			if i > 0 {
				t.Title += " (continued)"
			}
			tables = append(tables, t)
		}
		tables[len(tables)-1].Notes = notes
	}
	terms := r.terms()
	for _, name := range names {
		switch name {
		case "heuristics":
			tables = append(tables, r.heuristics())
			continue
		case "deviations":
			inParts(r.deviations, across, nil)
		case "anytime":
			inParts(r.anytime, 2*across, r.anytimeNotes())
		case "summary":
			tables = append(tables, r.summary())
		case "pairs":
			if len(r.entrants) < 2 {
				continue
			}
			tables = append(tables, r.pairTable(format.IsSpreadsheet() || len(r.entrants) <= allPairs))
		}
		last := &tables[len(tables)-1] // the first with figures explains them
		last.Notes, terms = slices.Concat(terms, last.Notes), nil
	}
	return tables
}

func (r *Results) heuristics() table.Table {
	t := table.Table{Title: "Heuristics", Columns: []table.Column{{Name: "heuristic", Words: true}, {Name: "expression", Words: true}}}
	for _, e := range r.entrants {
		t.Rows = append(t.Rows, []table.Cell{table.Words(e.Label), table.Words(e.expression())})
	}
	return t
}

func (r *Results) summary() table.Table {
	t := table.Table{Title: "Summary, by mean rank", Columns: []table.Column{
		{Name: "heuristic", Words: true}, {Name: "mean rank"}, {Name: "AD"}, {Name: "RD %"}, {Name: "hits"}, {Name: "infeasible"}, {Name: "runs"},
	}}
	for _, h := range r.order {
		s := r.final(h)
		t.Rows = append(t.Rows, []table.Cell{
			table.Words(r.entrants[h].Label), table.Fixed(r.ranking.Sums[h]/float64(len(r.done)), decimals),
			s.cell(s.absolute), s.cell(s.relative), table.Count(s.hits), table.Count(s.infeasible), table.Count(s.runs),
		})
	}
	t.Notes = []string{"Ranks are of the means on each instance. A hit is a run that reached the reference."}
	if len(r.entrants) > 1 {
		t.Notes = append(t.Notes, r.friedman())
	}
	return t
}

func (r *Results) friedman() string {
	if len(r.done) < 2 {
		return "There is no Friedman test, since it compares over instances and there is one."
	}
	verdict := "no difference is shown"
	if len(r.done) < leastInstances {
		verdict = "with so few instances, this is only rough"
	} else if r.ranking.P < alpha {
		verdict = "the heuristics differ"
	}
	return fmt.Sprintf("Friedman test over %d instances: chi-squared = %.2f, df = %d, p = %.3g; %s.",
		len(r.done), r.ranking.Statistic, len(r.entrants)-1, r.ranking.P, verdict)
}

func (r *Results) pairTable(all bool) table.Table {
	t := table.Table{Title: "Post-hoc tests of pairs", Columns: []table.Column{
		{Name: "heuristic", Words: true}, {Name: "against", Words: true}, {Name: "wins"}, {Name: "ties"}, {Name: "losses"},
		{Name: "p"}, {Name: "Holm p"}, {Name: "verdict", Words: true},
	}}
	pairs := r.pairs()
	for _, p := range pairs {
		if all || p.first == r.order[0] {
			t.Rows = append(t.Rows, []table.Cell{
				table.Words(r.entrants[p.first].Label), table.Words(r.entrants[p.second].Label),
				table.Count(p.wins), table.Count(p.ties), table.Count(p.losses),
				table.Probability(p.p), table.Probability(p.corrected), table.Words(r.verdict(p)),
			})
		}
	}
	t.Notes = []string{fmt.Sprintf("Two-sided Wilcoxon signed-rank tests of the mean RD on each instance, with Holm's correction for %s. "+
		"A verdict needs Holm's p, and of several pairs also Friedman's, below %v.", count(len(pairs), "pair"), alpha)}
	if !all {
		t.Notes = append(t.Notes, "Only the pairs of the best ranked are shown; CSV has all.")
	}
	// Winning on all of n instances has p = 2/2^n, before the correction.
	if least := int(math.Log2(2*float64(len(pairs))/alpha)) + 1; len(r.done) < least {
		t.Notes = append(t.Notes, fmt.Sprintf("With fewer than %d instances no pair of so many heuristics can be told apart, however many runs are made.", least))
	}
	return t
}

func (r *Results) verdict(p pair) string {
	switch {
	case p.wins+p.losses == 0:
		return "tied"
	case p.corrected >= alpha || len(r.entrants) > 2 && r.ranking.P >= alpha:
		return "unclear"
	case p.firstBetter:
		return "better"
	}
	return "worse"
}

// Runs lists every finished run, those of an unfinished instance too.
func (c *Comparison) Runs() table.Table {
	t := table.Table{Title: "Runs"}
	for _, name := range []string{"instance", "heuristic", "seed", "objective", "feasible", "seconds", "seconds_to_best", "work", "moves", "expression"} {
		t.Columns = append(t.Columns, table.Column{Name: name})
	}
	for _, in := range c.instances {
		for h, runs := range in.runs {
			for i, r := range runs {
				if r == nil {
					continue
				}
				objective := table.Missing("infeasible")
				if r.Feasible {
					objective = table.Fixed(r.Objective, decimals)
				}
				counts := []table.Cell{table.Fixed(r.SecondsToBest, decimals), table.Count(r.Work), table.Count(r.Moves)}
				if c.ofProgram() {
					counts = make([]table.Cell, len(counts)) // a program tells none of these
				}
				t.Rows = append(t.Rows, []table.Cell{
					table.Words(in.path), table.Words(c.entrants[h].Label), table.Count(c.seed + uint64(i)), objective,
					table.Words(fmt.Sprint(r.Feasible)), table.Fixed(r.Seconds, decimals),
					counts[0], counts[1], counts[2], table.Words(c.entrants[h].expression()),
				})
			}
		}
	}
	return t
}
