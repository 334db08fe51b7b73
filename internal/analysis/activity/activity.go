// Package activity words what each component of a heuristic did, for the terminal and the report.
package activity

import (
	"fmt"
	"math"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// None stands for a share of exactly 0.
const None = "-"

// A Row is a component with what it did.
type Row struct {
	// Branch draws the tree up to the component's name.
	Branch, Name string
	journal.Share
}

// Rows has one for each node of a derivation, in preorder, as the shares do. It is nil
// if they are not that derivation's.
func Rows(root *grammar.Node, shares []journal.Share) []Row {
	rows := draw(root, "", "")
	if len(rows) != len(shares) {
		return nil
	}
	for i := range rows {
		rows[i].Share = shares[i]
	}
	return rows
}

// draw starts the node's row with branch, and those of its descendants with trunk.
func draw(node *grammar.Node, branch, trunk string) []Row {
	rows := []Row{{Branch: branch, Name: node.Name}}
	for i, child := range node.Children {
		if i < len(node.Children)-1 {
			rows = append(rows, draw(child, trunk+"├─ ", trunk+"│  ")...)
		} else {
			rows = append(rows, draw(child, trunk+"└─ ", trunk+"   ")...)
		}
	}
	return rows
}

// Remark says how often the component acted. It is empty if it always did.
func (r Row) Remark() string {
	switch r.Acted {
	case r.Runs:
		return ""
	case 0:
		return "never acted"
	}
	return fmt.Sprintf("acted in %d of %d runs", r.Acted, r.Runs)
}

// Percent writes a share. It never rounds to nothing or to all.
func Percent(share float64) string {
	percent := math.Round(100 * share)
	switch {
	case share == 0:
		return None
	case percent == 0:
		return "<1%"
	case percent == 100 && share < 1:
		return ">99%"
	}
	return fmt.Sprintf("%.0f%%", percent)
}
