package cli

import (
	"fmt"
	"math"
	"strings"
	"unicode/utf8"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/activity"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios"
)

// barWidth is the number of characters that stand for all of the work.
const barWidth = 10

// describeActivity draws the winner's tree with what each component did. It is empty without a record.
func describeActivity(winner *grammar.Node, parts []scenarios.Activity) string {
	var shares []journal.Share
	for _, part := range parts {
		shares = append(shares, journal.Share(part))
	}
	rows := activity.Rows(winner, shares)
	if rows == nil {
		return ""
	}
	width := 0
	for _, row := range rows {
		width = max(width, utf8.RuneCountInString(row.Branch+row.Name))
	}
	var out strings.Builder
	line := func(name, work, bar, improvements, last, remark string) {
		text := fmt.Sprintf("  %-*s  %4s %-*s  %12s  %8s  %s", width, name, work, barWidth, bar, improvements, last, remark)
		out.WriteString(strings.TrimRight(text, " ") + "\n")
	}
	fmt.Fprintf(&out, "\nEach component's own share in its %s:\n\n", countRuns(rows[0].Runs))
	line("", "work", "", "improvements", "last one", "")
	for _, row := range rows {
		bar := strings.Repeat("█", int(math.Round(barWidth*row.Work)))
		line(row.Branch+row.Name, activity.Percent(row.Work), bar, activity.Percent(row.Improvements), activity.Percent(row.Last), row.Remark())
	}
	return out.String()
}
