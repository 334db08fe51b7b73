package targets

import (
	"context"
	"math"
	"time"

	"github.com/gramrace/gramrace/components"
)

// Limit ends a run at the first of its bounds that is reached. A zero bound is
// no bound.
type Limit struct {
	Time time.Duration
	Work int64
	// Target is an objective, in the problem's own sense, that is good enough.
	Target *float64
	// Cap ends a run that falls behind it, as in components.Limit.
	Cap []components.Point
	// Watch, if set, follows the run from another goroutine, and may hurry it.
	Watch *components.Watch
}

// Outcome is the checked result of a run.
type Outcome struct {
	Verdict
	Solution Solution
	// Cost is what a race minimises: the objective, negated if it is maximised,
	// and +Inf for an infeasible solution.
	Cost                   float64
	Moves, Work            int64
	Seconds, SecondsToBest float64
	// Trace is the search's best cost so far, over time.
	Trace []components.Point
	// Capped reports whether the run fell behind the limit's Cap.
	Capped bool
	// Branch is the part of the heuristic that ran, if it chose one by the instance.
	Branch string
	// Activity says what each component did, in preorder of the derivation. It is nil
	// if the instance did not build the heuristic with [components.Run.Build].
	Activity []components.Activity
}

// Replay runs a heuristic once and checks its solution. If ctx ends the run, it
// returns the best found until then together with the context's error.
func Replay(ctx context.Context, instance Instance, h *components.Heuristic, limit Limit, seed uint64) (Outcome, error) {
	bounds := components.Limit{Time: limit.Time, Work: limit.Work, Cap: limit.Cap, Watch: limit.Watch}
	if limit.Target != nil {
		bounds.Target = new(cost(instance, *limit.Target))
	}
	run := components.NewRun(ctx, bounds, seed)
	solution, err := instance.Solve(run, h)
	if err != nil {
		return Outcome{Cost: math.Inf(1)}, err
	}
	outcome := Outcome{
		Solution: solution,
		Cost:     math.Inf(1),
		Moves:    run.Moves(),
		Work:     run.Work(),
		Seconds:  run.Elapsed().Seconds(),
		Trace:    run.Trace(),
		Capped:   run.Capped(),
		Branch:   branch(instance, h),
		Activity: run.Activity(h),
	}
	interrupted := ctx.Err()
	if n := len(outcome.Trace); n > 0 {
		outcome.SecondsToBest = outcome.Trace[n-1].Seconds
	}
	outcome.Verdict = instance.Check(solution)
	if outcome.Feasible {
		outcome.Cost = cost(instance, outcome.Objective)
	}
	return outcome, interrupted
}

func cost(instance Instance, objective float64) float64 {
	if instance.Maximise() && objective != 0 { // -0 would print as such
		return -objective
	}
	return objective
}
