package history

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// trainingCosts returns each candidate's costs by group. The groups are numbered
// by instance and seed, and so not by which run finished first.
func trainingCosts(c *journal.Campaign) map[int]map[int]journal.Cost {
	type pair struct {
		instance int
		seed     uint64
	}
	state := c.State()
	settings := c.Header.Settings
	evaluator := settings["target.evaluator"] != "" || settings["targetEvaluator"] != ""
	groups := map[pair][]journal.Run{}
	for _, run := range state.Runs {
		if run.Rejected {
			run.Cost = journal.Cost(math.Inf(1))
		}
		awaitsCost := evaluator && run.Cost.Finite() && !state.Evaluated[run.Key]
		if !awaitsCost {
			on := pair{run.Instance, run.Seed}
			groups[on] = append(groups[on], run)
		}
	}
	pairs := slices.SortedFunc(maps.Keys(groups), func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.instance, b.instance), cmp.Compare(a.seed, b.seed))
	})
	capping := newCapping(c)
	costs := map[int]map[int]journal.Cost{}
	for number, on := range pairs {
		for candidate, cost := range capping.costs(groups[on]) {
			if costs[candidate] == nil {
				costs[candidate] = map[int]journal.Cost{}
			}
			costs[candidate][number] = cost
		}
	}
	return costs
}

// capping knows which of a campaign's runs were stopped early, and why.
type capping struct {
	byTime bool
	elites map[int][]int // when each candidate entered its first race
	latest []int         // the elites of the last finished race
}

func newCapping(c *journal.Campaign) capping {
	p := capping{byTime: c.Header.CapsByTime(), elites: map[int][]int{}}
	for _, race := range c.Races {
		for _, id := range race.Entrants {
			if _, raced := p.elites[id]; !raced {
				p.elites[id] = p.latest
			}
		}
		p.latest = race.Elites
	}
	return p
}

// costs returns the cost of each candidate in a group of runs.
//
// A capped run's own cost misleads: under capping by time it is too good, and
// under capping by quality too bad. To leave the run out would hide that the
// candidate was losing. So it counts as the median of the complete runs whose
// costs it might have had.
func (p capping) costs(group []journal.Run) map[int]journal.Cost {
	largestBound := slices.MaxFunc(group, func(a, b journal.Run) int { return cmp.Compare(a.Bound, b.Bound) }).Bound
	complete := map[int]journal.Cost{}
	var capped []journal.Run
	for _, run := range group {
		atShortBound := p.byTime && run.Cost.Finite() && run.Bound < largestBound && min(float64(run.Cost), run.Reported) >= run.Bound
		if atShortBound || run.Capped && !run.Rejected {
			capped = append(capped, run)
		} else {
			complete[run.Candidate] = run.Cost
		}
	}
	sorted := slices.Sorted(maps.Values(complete))
	costs := maps.Clone(complete)
	for _, run := range capped {
		above, below, known := p.possibleCosts(run, complete)
		if known {
			costs[run.Candidate] = medianBetween(sorted, above, below)
		}
	}
	return costs
}

// possibleCosts bounds what a capped run would have cost. One capped by time needed
// more than its bound. One capped by quality was behind all elites, and could only improve.
func (p capping) possibleCosts(run journal.Run, complete map[int]journal.Cost) (above, below journal.Cost, known bool) {
	if !run.Capped {
		return journal.Cost(run.Bound), journal.Cost(math.Inf(1)), true
	}
	elites, raced := p.elites[run.Candidate]
	if !raced {
		elites = p.latest
	}
	for _, id := range elites {
		if cost, ran := complete[id]; ran && cost.Finite() && (!known || cost > above) {
			above, known = cost, true
		}
	}
	return above, run.Cost, known
}

// medianBetween returns the median of the sorted costs that lie between two
// others. If none does, it returns a cost just behind the first of the two.
func medianBetween(sorted []journal.Cost, above, below journal.Cost) journal.Cost {
	justBehind := journal.Cost(math.Nextafter(float64(above), math.MaxFloat64))
	first, _ := slices.BinarySearch(sorted, justBehind)
	end, _ := slices.BinarySearch(sorted, below)
	if end <= first {
		return justBehind
	}
	return sorted[(first+end)/2]
}
