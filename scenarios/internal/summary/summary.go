// Package summary counts, sorts and groups what a journal holds.
package summary

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// Sense is "minimised" or "maximised", or "mixed" if the instances differ.
func Sense(instances []journal.Instance) string {
	switch {
	case !slices.ContainsFunc(instances, func(in journal.Instance) bool { return in.Maximise }):
		return "minimised"
	case !slices.ContainsFunc(instances, func(in journal.Instance) bool { return !in.Maximise }):
		return "maximised"
	}
	return "mixed"
}

// StartNames lists the names of starting configurations.
func StartNames(starts []journal.Start) []string {
	names := make([]string, len(starts))
	for i, start := range starts {
		names[i] = start.Name
	}
	return names
}

// TrainingRuns counts the runs that were not for the test.
func TrainingRuns(c *journal.Campaign) (n int) {
	for _, run := range c.Runs {
		if !run.Test {
			n++
		}
	}
	return n
}

// SortedRuns gives an order that does not depend on which run finished first.
func SortedRuns(runs []journal.Run) []journal.Run {
	return slices.SortedFunc(slices.Values(runs), func(a, b journal.Run) int {
		switch {
		case a.Test == b.Test:
			return cmp.Or(cmp.Compare(a.Candidate, b.Candidate), cmp.Compare(a.Instance, b.Instance), cmp.Compare(a.Seed, b.Seed))
		case a.Test:
			return 1
		}
		return -1
	})
}

// RunGroups has the runs of each configuration, in a fixed order.
type RunGroups map[string][]journal.Run

// ValuesKey is the same for two configurations only if their values are.
func ValuesKey(values map[string]string) string { return fmt.Sprintf("%q", values) }

// Of returns the runs of the configuration with these values.
func (g RunGroups) Of(values map[string]string) []journal.Run { return g[ValuesKey(values)] }

// OfCandidate returns the runs of a candidate, which may lie outside the space.
func (g RunGroups) OfCandidate(c journal.Candidate) []journal.Run { return g[keyOf(c)] }

func keyOf(c journal.Candidate) string {
	if c.Outside {
		return c.Expression
	}
	return ValuesKey(c.Values)
}

// GroupRuns takes the training or the test runs. It leaves out capped ones,
// which did not show what a configuration can do.
func GroupRuns(c *journal.Campaign, test bool) RunGroups {
	byID, groups := map[int][]journal.Run{}, RunGroups{}
	for _, run := range c.Runs {
		if run.Test == test && !run.Capped {
			byID[run.Candidate] = append(byID[run.Candidate], run)
		}
	}
	for id, runs := range byID {
		groups[keyOf(c.Candidates[id])] = SortedRuns(runs)
	}
	return groups
}
