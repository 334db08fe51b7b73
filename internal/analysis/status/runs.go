package status

import (
	"cmp"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// The senses of a set of instances.
const (
	minimised = "minimised"
	maximised = "maximised"
	mixed     = "mixed"
)

// A Leader is the best candidate so far, or the winner. Capped runs count in none of its figures.
type Leader struct {
	Candidate  int               `json:"candidate"`
	Heuristic  string            `json:"heuristic"`
	Parameters map[string]string `json:"parameters"`
	Mean       *float64          `json:"mean"` // nil if no run has a cost
	Runs       int               `json:"runs"`
	Failed     int               `json:"failed"`
	TestMean   *float64          `json:"test_mean"`
	TestRuns   int               `json:"test_runs"`
	TestFailed int               `json:"test_failed"`
}

// A Failure is the runs that have no cost for one reason.
type Failure struct {
	Reason string  `json:"reason"`
	Runs   int     `json:"runs"`
	Latest Example `json:"latest"`
}

// An Example is one failed run.
type Example struct {
	Candidate int    `json:"candidate"`
	Instance  string `json:"instance"`
	Seed      uint64 `json:"seed"`
	Message   string `json:"message"`
	Output    string `json:"output"` // both ends of what a program printed
}

func sense(instances []journal.Instance) string {
	switch {
	case !slices.ContainsFunc(instances, func(in journal.Instance) bool { return in.Maximise }):
		return minimised
	case !slices.ContainsFunc(instances, func(in journal.Instance) bool { return !in.Maximise }):
		return maximised
	}
	return mixed
}

// findLeader returns nil before any run has finished.
func findLeader(c *journal.Campaign, sense string) *Leader {
	best, ok := c.Best()
	if !ok {
		return nil
	}
	l := &Leader{Candidate: best.ID, Heuristic: best.Expression, Parameters: best.Values}
	l.Mean, l.Runs, l.Failed = score(c, best.ID, false, sense)
	l.TestMean, l.TestRuns, l.TestFailed = score(c, best.ID, true, sense)
	return l
}

// score sums up a candidate's runs in training, or in the test.
func score(c *journal.Campaign, candidate int, test bool, sense string) (mean *float64, runs, failed int) {
	var sum journal.Cost
	for _, run := range c.Runs {
		if run.Candidate != candidate || run.Test != test || run.Capped {
			continue
		}
		runs++
		if run.Cost.Finite() {
			sum += run.Cost
		} else {
			failed++
		}
	}
	objective := journal.Instance{Maximise: sense == maximised}.Objective(sum)
	if failed == runs || math.IsInf(objective, 0) {
		return nil, runs, failed
	}
	return new(objective / float64(runs-failed)), runs, failed
}

// groupFailures puts the commonest reason first.
func groupFailures(c *journal.Campaign) []Failure {
	failures, index := []Failure{}, map[string]int{}
	for _, run := range c.Runs {
		if run.Cost.Finite() || run.Capped {
			continue
		}
		reason := run.Cause()
		i, known := index[reason]
		if !known {
			i = len(failures)
			index[reason] = i
			failures = append(failures, Failure{Reason: reason})
		}
		failures[i].Runs++
		failures[i].Latest = Example{run.Candidate, c.Instance(run.Key).Name, run.Seed, cmp.Or(run.Failure, reason), run.Output}
	}
	slices.SortStableFunc(failures, func(a, b Failure) int { return b.Runs - a.Runs })
	return failures
}
