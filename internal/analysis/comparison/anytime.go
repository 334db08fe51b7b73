package comparison

import (
	"fmt"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/text/chart"
	"github.com/gramrace/gramrace/internal/text/table"
)

// measure is what curves show: RD, unless no instance has one.
func (r *Results) measure() (name string, of func(score) mean) {
	if r.count(func(in scored) bool { return in.target != 0 && !math.IsInf(in.target, 1) }) == 0 {
		return "AD", func(s score) mean { return s.absolute }
	}
	return "RD %", func(s score) mean { return s.relative }
}

func (r *Results) effortName() string {
	if r.limit.Work > 0 {
		return "work"
	}
	return "seconds"
}

// late reports whether a run had no solution at the first point of its curve.
func (r *Results) late(entrant int) bool { return r.overall(entrant, 0).infeasible > 0 }

func (r *Results) anytime(entrants []int) table.Table {
	name, of := r.measure()
	t := table.Table{Title: "Anytime curves: mean " + name + " of the best so far", Columns: []table.Column{{Name: r.effortName()}}}
	for _, share := range shares {
		effort := r.effort(share)
		t.Rows = append(t.Rows, []table.Cell{table.Number(effort, trial.FormatObjective(effort))})
	}
	for _, h := range entrants {
		label, late := r.entrants[h].Label, r.late(h)
		t.Columns = append(t.Columns, table.Column{Group: label, Name: name})
		if late {
			t.Columns = append(t.Columns, table.Column{Group: label, Name: "unsolved"})
		}
		for i := range shares {
			s := r.overall(h, i)
			cell := s.cell(of(s))
			if s.infeasible == s.runs {
				cell = table.Missing("none")
			}
			t.Rows[i] = append(t.Rows[i], cell)
			if late {
				t.Rows[i] = append(t.Rows[i], table.Count(s.infeasible))
			}
		}
	}
	return t
}

func (r *Results) anytimeNotes() []string {
	notes := []string{"These are moments of the full runs. A heuristic that fits its schedule to the limit may do better under a shorter one."}
	if slices.ContainsFunc(r.order, r.late) {
		notes = append(notes, partialMark+" Leaves out the unsolved runs, which had no feasible solution yet.")
	}
	return notes
}

// Plot draws the anytime curves as SVG. Each begins when all of its runs that
// find a solution have one, so that it is of the same runs throughout.
func (r *Results) Plot() string {
	name, of := r.measure()
	plot := chart.Plot{
		Width: 500, Height: 360,
		X: chart.Axis{Label: r.effortName(), Min: r.effort(shares[0]), Max: r.effort(1)},
		Y: chart.Axis{Label: "mean " + name + " of the best so far"},
	}
	for h, e := range r.entrants {
		final := r.final(h)
		line := chart.Series{Name: e.Label}
		if final.infeasible > 0 {
			line.Name += " (" + count(final.infeasible, "infeasible run") + " left out)"
		}
		for i, share := range shares {
			if s := r.overall(h, i); s.infeasible == final.infeasible && of(s).n > 0 {
				line.Points = append(line.Points, chart.Point{X: r.effort(share), Y: of(s).value()})
			}
		}
		plot.Series = append(plot.Series, line)
	}
	whole, end := chart.Anytime(plot)
	whole.Title, end.Title = "The whole run", "The end of the run"
	if len(end.Series) < len(whole.Series) {
		end.Title += fmt.Sprintf(": the best %d", len(end.Series))
	}
	return chart.SideBySide("Anytime curves", whole, end)
}
