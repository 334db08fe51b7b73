// Package history gathers what a campaign learns from earlier ones: each of
// their configurations, with its training costs.
package history

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
)

// Of returns all that a campaign knows: its own training runs, under the given
// name, and then those that it had learnt from.
func Of(c *journal.Campaign, name string) []journal.Earlier {
	own := journal.Earlier{Name: name, ID: identify(c.Header), Defaults: c.Defaults}
	costs := trainingCosts(c)
	for _, id := range slices.Sorted(maps.Keys(costs)) {
		past := journal.Past{Values: c.Candidates[id].Values, Costs: costs[id]}
		if hasGrammar(c.Header) {
			past.Expression = c.Candidates[id].Expression
		}
		own.Configurations = append(own.Configurations, past)
	}
	return slices.Concat([]journal.Earlier{own}, c.Header.History)
}

func hasGrammar(h journal.Header) bool {
	return slices.ContainsFunc(h.Sources, func(s journal.Source) bool { return s.Key == "target.grammar" })
}

// identify hashes the parts of a header that a copy, a move or a migration leaves as they are.
func identify(h journal.Header) string {
	text := fmt.Sprint(h.Started.Unix(), h.Seed, h.Budget, h.Settings, h.Parameters, h.Train, h.Start)
	for _, source := range h.Sources {
		text += source.Hash
	}
	return fmt.Sprintf("%.8x", sha256.Sum256([]byte(text)))
}

// Merge adds further campaigns to a history. Of one that comes twice it keeps the record with more runs.
func Merge(history, further []journal.Earlier) []journal.Earlier {
	for _, e := range further {
		switch i := slices.IndexFunc(history, func(known journal.Earlier) bool { return known.ID == e.ID }); {
		case e.Runs() == 0:
		case i < 0:
			history = append(history, e)
		case e.Runs() > history[i].Runs():
			history[i] = e
		}
	}
	return history
}

// Limits on a history, which keep it well within a journal's first line.
const (
	maxConfigurations = 10_000
	maxRuns           = 200_000
	maxBytes          = 4 << 20 // of names, values and expressions, each with bytesPerValue more
	bytesPerValue     = 6       // its quotes and marks
)

// Limit cuts a history to the limits, and says how many runs it left out. It keeps
// the configurations with the most runs, and of equals those that come first.
func Limit(history []journal.Earlier) (limited []journal.Earlier, leftOut int) {
	type place struct{ campaign, configuration int }
	at := func(p place) journal.Past { return history[p.campaign].Configurations[p.configuration] }
	var places []place
	for i, e := range history {
		for j := range e.Configurations {
			places = append(places, place{i, j})
		}
	}
	slices.SortStableFunc(places, func(a, b place) int { return cmp.Compare(len(at(b).Costs), len(at(a).Costs)) })
	kept := map[place]bool{}
	runs, bytes := 0, 0
	for _, p := range places {
		past := at(p)
		if len(kept) == maxConfigurations || runs+len(past.Costs) > maxRuns || bytes+size(past) > maxBytes {
			leftOut += len(past.Costs)
			continue
		}
		kept[p] = true
		runs += len(past.Costs)
		bytes += size(past)
	}
	for i, e := range history {
		e.Configurations = nil
		for j, past := range history[i].Configurations {
			if kept[place{i, j}] {
				e.Configurations = append(e.Configurations, past)
			}
		}
		if len(e.Configurations) > 0 {
			limited = append(limited, e)
		}
	}
	return limited, leftOut
}

func size(past journal.Past) int {
	bytes := len(past.Expression)
	for name, value := range past.Values {
		bytes += len(name) + len(value) + bytesPerValue
	}
	return bytes
}

// ForTuner numbers the groups of all campaigns in one sequence.
func ForTuner(history []journal.Earlier) []racing.Past {
	type group struct{ campaign, number int }
	numbers := map[group]int{}
	var list []racing.Past
	for i, e := range history {
		for _, past := range e.Configurations {
			costs := make(map[int]float64, len(past.Costs))
			for _, number := range slices.Sorted(maps.Keys(past.Costs)) {
				g := group{i, number}
				if _, known := numbers[g]; !known {
					numbers[g] = len(numbers)
				}
				costs[numbers[g]] = float64(past.Costs[number])
			}
			list = append(list, racing.Past{Values: past.Values, Costs: costs})
		}
	}
	return list
}

// Describe says how many runs a history has and whose they are, as in "530 earlier runs: 500 of first, 30 of second".
func Describe(history []journal.Earlier) string {
	const mostNamed = 10
	total := 0
	var parts []string
	for i, e := range history {
		total += e.Runs()
		if i < mostNamed {
			parts = append(parts, fmt.Sprintf("%d of %.200s", e.Runs(), e.Name))
		} else if i == mostNamed {
			parts = append(parts, "and more")
		}
	}
	runs := fmt.Sprintf("%d earlier runs", total)
	if total == 1 {
		runs = "1 earlier run"
	}
	if len(history) == 1 {
		return fmt.Sprintf("%s, of %.200s", runs, history[0].Name)
	}
	return runs + ": " + strings.Join(parts, ", ")
}
