// Package batch makes a given list of runs outside any race.
package batch

import (
	"cmp"
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
)

// Measure returns the costs of tasks that have so many configurations on one case after
// another. An evaluator reads what the runs on an instance left before the next seed's overwrite it.
func Measure(ctx context.Context, p *campaign.Plan, tasks []racing.Task, configs int) (all []journal.Run, err error) {
	if !p.Rules.Evaluator {
		return runAll(ctx, p, tasks)
	}
	for len(all) < len(tasks) {
		round := untilRepeat(tasks[len(all):], configs)
		runs, err := runAll(ctx, p, round)
		if err != nil {
			return nil, err
		}
		err = evaluateAll(ctx, p, round, runs, configs)
		if err != nil {
			return nil, err
		}
		all = append(all, runs...)
	}
	return all, nil
}

// Penalised returns the cost of a run, counting one that reached the bound as the campaign would.
func Penalised(p *campaign.Plan, run journal.Run) journal.Cost {
	t := p.Rules.Timing
	if cmp.Or(t.BoundPar, 1) != 1 && t.BoundMax > 0 && run.Cost.Finite() && float64(run.Cost) >= t.BoundMax {
		return journal.Cost(t.BoundMax * t.BoundPar)
	}
	return run.Cost
}

// runAll performs tasks outside any race, and records nothing.
func runAll(ctx context.Context, p *campaign.Plan, tasks []racing.Task) ([]journal.Run, error) {
	runs := make([]journal.Run, len(tasks))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(p.Jobs)
	for _, queue := range queues(p, tasks) {
		group.Go(func() (err error) {
			for _, i := range queue {
				if ctx.Err() != nil {
					return ctx.Err()
				}
				runs[i], err = p.Target.Run(ctx, tasks[i])
				if err != nil {
					return err
				}
			}
			return nil
		})
	}
	return runs, group.Wait()
}

// queues groups the indices of the tasks that must follow one another.
func queues(p *campaign.Plan, tasks []racing.Task) (queues [][]int) {
	queueOf := map[driver.Pair]int{}
	for i, task := range tasks {
		q, seen := queueOf[driver.PairOf(task)]
		if !seen || !p.Target.Facts().TakeTurns {
			q, queues = len(queues), append(queues, nil)
			queueOf[driver.PairOf(task)] = q
		}
		queues[q] = append(queues[q], i)
	}
	return queues
}

// untilRepeat returns the cases before the first whose instance has come already.
func untilRepeat(tasks []racing.Task, configs int) []racing.Task {
	seen := map[int]bool{}
	for i := 0; i < len(tasks); i += configs {
		if seen[tasks[i].Instance] {
			return tasks[:i]
		}
		seen[tasks[i].Instance] = true
	}
	return tasks
}

// evaluateAll replaces each run that worked with the evaluator's answer.
func evaluateAll(ctx context.Context, p *campaign.Plan, tasks []racing.Task, runs []journal.Run, configs int) (err error) {
	for i, task := range tasks {
		if !runs[i].Cost.Finite() {
			continue
		}
		for j, rival := range runs[i-i%configs:][:configs] {
			if rival.Cost.Finite() {
				task.Evaluate = append(task.Evaluate, tasks[j].Candidate)
			}
		}
		runs[i], err = p.Target.Run(ctx, task)
		if err != nil {
			return err
		}
	}
	return nil
}
