package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/activity"
)

// A partTree is a derivation with what each of its components did.
type partTree struct{ Parts []part }

type part struct {
	Branch, Name string
	Bars         []shareBar
	Remark       string
	Idle         bool
}

// A shareBar is a share as a length, in percent of its cell, and in words.
type shareBar struct {
	Percent float64
	Label   string
}

// activity shows what each of the winner's components did. It is empty if the journal has no record.
func (s *study) activity(root *grammar.Node) []block {
	rows := activity.Rows(root, s.Shares(s.winner))
	if rows == nil {
		return nil
	}
	var tree partTree
	for _, row := range rows {
		p := part{Branch: row.Branch, Name: row.Name, Remark: row.Remark(), Idle: row.Acted == 0}
		for _, share := range []float64{row.Work, row.Improvements, row.Last} {
			p.Bars = append(p.Bars, shareBar{100 * share, activity.Percent(share)})
		}
		tree.Parts = append(tree.Parts, p)
	}
	runs := fmt.Sprintf("%d runs", rows[0].Runs)
	if rows[0].Runs == 1 {
		runs = "one run"
	}
	notes := []string{"Each share is the component's own, without its children's, over the " + s.title() + "'s " + runs + ". " +
		"An improvement is a new best solution of a run. Most come early, so the last column says in what share of the runs a component found the final one."}
	if slices.ContainsFunc(rows, func(r activity.Row) bool { return r.Work == 0 && r.Acted > 0 }) {
		notes = append(notes, "A component without work only calls others, or is too quick to be measured apart from its parent.")
	}
	if slices.ContainsFunc(rows, func(r activity.Row) bool { return r.Acted < r.Runs }) {
		notes = append(notes, "A component acts when it does its own job, as a memetic search does by breeding a child.")
	}
	return []block{{Parts: &tree}, {Note: strings.Join(notes, " ")}}
}
