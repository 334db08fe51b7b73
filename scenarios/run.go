package scenarios

import (
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/gramrace/gramrace/internal/driver"
	"github.com/gramrace/gramrace/internal/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

// execute runs the campaign here, or on a cluster.
func (p *plan) execute(ctx context.Context, o *Options, w *journal.Writer) error {
	if o.Cluster != nil {
		return p.runOnCluster(ctx, o, w)
	}
	return p.run(ctx, o, w, local{p.target, o.Jobs})
}

// local runs a target on this machine.
type local struct {
	target target
	jobs   int
}

func (l local) Slots() int { return l.jobs }

func (l local) Run(ctx context.Context, task racing.Task) (journal.Run, error) {
	return l.target.run(ctx, task)
}

func (p *plan) run(ctx context.Context, o *Options, w *journal.Writer, e driver.Executor) (err error) {
	job := driver.Job{Space: p.space, Settings: p.settings(w.Campaign.Header, w.Campaign.Extensions), Journal: w, Log: o.Log, Describe: p.describe}
	job.Settings.NoSpeculation = p.rules.NoSpeculation || o.NoSpeculation
	if t, ok := p.target.(*builtinTarget); ok && p.rules.Capping {
		job.Trace = t.trace
	}
	p.usage, err = job.Drive(ctx, e)
	return err
}

func (p *plan) describe(config space.Config) (c journal.Candidate, err error) {
	c.Expression, err = p.target.express(config)
	if t, ok := p.target.(*builtinTarget); ok && err == nil {
		c.Defaults, err = t.defaults(config)
	}
	return c, err
}

// runAll performs tasks outside any race, and records nothing.
func (p *plan) runAll(ctx context.Context, tasks []racing.Task, jobs int) ([]journal.Run, error) {
	runs := make([]journal.Run, len(tasks))
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	for i, task := range tasks {
		group.Go(func() (err error) {
			if err = ctx.Err(); err == nil {
				runs[i], err = p.target.run(ctx, task)
			}
			return err
		})
	}
	return runs, group.Wait()
}

// evaluateAll replaces each run that worked with the evaluator's answer.
func (p *plan) evaluateAll(ctx context.Context, tasks []racing.Task, runs []journal.Run, configs int) (err error) {
	for i, task := range tasks {
		if !runs[i].Cost.Finite() {
			continue
		}
		for j, rival := range runs[i-i%configs:][:configs] {
			if rival.Cost.Finite() {
				task.Evaluate = append(task.Evaluate, tasks[j].Candidate)
			}
		}
		if runs[i], err = p.target.run(ctx, task); err != nil {
			return err
		}
	}
	return nil
}
