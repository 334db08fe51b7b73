package comparison

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/text/table"
)

const (
	partialMark = "†"
	foundMark   = "‡"
	decimals    = 2
)

// cell shows one of a score's means, marked if it leaves infeasible runs out.
func (s score) cell(m mean) table.Cell {
	switch {
	case s.infeasible == s.runs:
		return table.Missing("infeasible")
	case m.n == 0:
		return table.Missing("n/a")
	}
	// A small deviation must not be rounded to zero.
	v, places := m.value(), decimals
	for v != 0 && places < 9 && math.Abs(v) < math.Pow10(-places) {
		places++
	}
	if s.infeasible > 0 {
		return table.Fixed(v, places).Marked(partialMark)
	}
	return table.Fixed(v, places)
}

func (r *Results) anyInfeasible() bool {
	return r.count(func(in scored) bool {
		return slices.ContainsFunc(in.scores, func(s score) bool { return s.infeasible > 0 })
	}) > 0
}

func (r *Results) count(has func(scored) bool) (n int) {
	for _, in := range r.done {
		if has(in) {
			n++
		}
	}
	return n
}

// deviations is laid out as Table III of de Souza and Ritt (2018).
func (r *Results) deviations(entrants []int) table.Table {
	t := table.Table{
		Title:   "Mean deviation from the reference, by instance",
		Columns: []table.Column{{Name: "instance", Words: true}, {Name: "reference"}},
		Footer:  []table.Cell{table.Words("mean"), {}},
	}
	infeasible := r.anyInfeasible()
	cells := func(s score, best bool) []table.Cell {
		cells := []table.Cell{s.cell(s.absolute), s.cell(s.relative)}
		cells[1].Bold = best && s.relative.n > 0 && len(r.entrants) > 1
		if infeasible {
			cells = append(cells, table.Count(s.infeasible))
		}
		return cells
	}
	for _, h := range entrants {
		label := r.entrants[h].Label
		t.Columns = append(t.Columns, table.Column{Group: label, Name: "AD"}, table.Column{Group: label, Name: "RD %"})
		if infeasible {
			t.Columns = append(t.Columns, table.Column{Group: label, Name: "infeasible"})
		}
		t.Footer = append(t.Footer, cells(r.final(h), false)...)
	}
	for _, in := range r.done {
		row := []table.Cell{table.Words(in.name), r.referenceCell(in)}
		for _, h := range entrants {
			row = append(row, cells(in.scores[h], in.places[h] == 0)...)
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

func (r *Results) referenceCell(in scored) table.Cell {
	if math.IsInf(in.target, 1) {
		return table.Missing("none")
	}
	value := in.flip(in.target)
	cell := table.Number(value, trial.FormatObjective(value))
	if r.referenceFile != "" && !in.given {
		return cell.Marked(foundMark)
	}
	return cell
}

// terms says what was run, and what the figures are measured against.
func (r *Results) terms() []string {
	notes := []string{r.setting()}
	if left := len(r.instances) - len(r.done); left > 0 {
		notes = append(notes, fmt.Sprintf("The comparison was stopped, and this leaves out %s.", count(left, "unfinished instance")))
	}
	notes = append(notes, "AD is the absolute deviation and RD the same in per cent of the reference: positive when worse, negative when better. "+r.source())
	if n := r.count(func(in scored) bool { return in.target == 0 }); n > 0 {
		notes = append(notes, fmt.Sprintf("A reference of zero has no RD, so mean RDs leave out %s; ranks and tests do not.", count(n, "instance")))
	}
	if r.anyInfeasible() {
		notes = append(notes, partialMark+" Of the feasible runs only, so not comparable. Ranks and tests put fewer infeasible runs first.")
	}
	return notes
}

func (r *Results) source() string {
	if r.referenceFile == "" {
		return "No reference values were given: each is the best found in these runs."
	}
	var lacking []string
	for _, in := range r.done {
		if !in.given {
			lacking = append(lacking, in.name)
		}
	}
	text := "The references are from " + r.referenceFile + "."
	if lacking != nil {
		text += fmt.Sprintf(" %s It has none for %s: there it is the best found in these runs.", foundMark, strings.Join(lacking, ", "))
	}
	return text
}

func (r *Results) sense() string {
	switch r.count(func(in scored) bool { return in.maximise }) {
	case 0:
		return "minimised"
	case len(r.done):
		return "maximised"
	}
	return "some minimised, some maximised"
}
