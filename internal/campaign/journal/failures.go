package journal

import (
	"cmp"
	"fmt"
	"strings"
)

// Failures counts the runs that gave no cost, by why.
type Failures struct {
	Failed     int // the program crashed, hung or printed no cost
	Rejected   int // it printed an infinite cost
	Infeasible int // a built-in heuristic found no feasible solution
}

// Failed reports whether the run broke down, rather than ending with no feasible solution.
func (r Run) Failed() bool {
	return !r.Cost.Finite() && !r.Capped && !r.Rejected && r.Failure != "" && !strings.HasPrefix(r.Failure, "infeasible")
}

// Cause is the first clause of why a run has no cost: the rest tends to differ from run to run.
func (r Run) Cause() string {
	cause, _, _ := strings.Cut(cmp.Or(r.Failure, "no finite cost"), ":")
	return cause
}

// Add counts a run, if it gave no cost.
func (f *Failures) Add(run Run) { f.change(run, 1) }

func (f *Failures) change(run Run, by int) {
	switch {
	case run.Cost.Finite() || run.Capped:
	case run.Failed():
		f.Failed += by
	case run.Rejected:
		f.Rejected += by
	default:
		f.Infeasible += by
	}
}

// Total is the number of all three kinds.
func (f Failures) Total() int { return f.Failed + f.Rejected + f.Infeasible }

// String is "3 failed, 1 rejected", or empty.
func (f Failures) String() string {
	var parts []string
	for _, kind := range []struct {
		count int
		word  string
	}{{f.Failed, "failed"}, {f.Rejected, "rejected"}, {f.Infeasible, "infeasible"}} {
		if kind.count > 0 {
			parts = append(parts, fmt.Sprint(kind.count, " ", kind.word))
		}
	}
	return strings.Join(parts, ", ")
}

// Verb says what happened, as in "the winner failed".
func (f Failures) Verb() string {
	switch f.Failed {
	case f.Total():
		return "failed"
	case 0:
		return "was infeasible"
	}
	return "failed or was infeasible"
}

// countFailure keeps the campaign's tally up to date with a run that counts.
func (c *Campaign) countFailure(run Run) {
	c.Failures.Add(run)
	if c.FirstFailed == nil && run.Failed() {
		c.FirstFailed = new(run)
	}
}
