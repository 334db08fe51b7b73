package replay

import (
	"cmp"
	"context"

	"golang.org/x/sync/errgroup"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/batch"
)

// A Run is a finished run of an entrant. Its cost has any penalty for reaching the bound.
type Run struct {
	Entrant     int
	journal.Run // whose Instance counts those that are no copies
}

// A group is the entrants that run together on an instance and a seed: one alone, or all if an evaluator compares them.
type group struct {
	first    int // entrant
	instance int // among those that are no copies
	tasks    []racing.Task
	runs     []journal.Run // nil if they did not finish
	done     chan struct{}
}

// Run makes so many runs of each entrant on each instance, with consecutive seeds. It reports them in
// the order of instance, seed and entrant. After an error it still reports those that have finished.
func (r *Replay) Run(ctx context.Context, seed uint64, runs int, report func(Run) error) error {
	defer r.close()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	// The slack lets other jobs go on while one run is slow.
	const slack = 4096
	started, ended := make(chan *group, slack), make(chan error, 1)
	go func() {
		defer close(started)
		ended <- r.start(ctx, seed, runs, started)
	}()
	var refusal error
	for g := range started {
		<-g.done
		for i, run := range g.runs {
			if refusal != nil {
				break
			}
			run.Instance, run.Seed = g.instance, g.tasks[i].Seed
			run.Cost = batch.Penalised(r.Entrants[g.first].plan, run)
			refusal = report(Run{g.first + i, run})
		}
		if refusal != nil {
			stop()
		}
	}
	err := <-ended
	return cmp.Or(refusal, err, ctx.Err())
}

// start begins the groups in order, and waits for them.
func (r *Replay) start(ctx context.Context, seed uint64, runs int, started chan<- *group) error {
	jobs, ctx := errgroup.WithContext(ctx)
	size, atOnce := 1, r.Plan.Jobs
	if r.Plan.Rules.Evaluator {
		size, atOnce = len(r.Entrants), 1 // the jobs go to the runs within a group
	}
	jobs.SetLimit(atOnce)
	for place, instance := range r.instances {
		for run := range runs {
			for first := 0; first < len(r.Entrants); first += size {
				if ctx.Err() != nil {
					return jobs.Wait()
				}
				g := &group{first: first, instance: place, done: make(chan struct{})}
				for e := first; e < first+size; e++ {
					g.tasks = append(g.tasks, r.task(e, instance, run, seed))
				}
				started <- g
				jobs.Go(func() error {
					defer close(g.done)
					finished, err := batch.Measure(ctx, r.Entrants[first].plan, g.tasks, size)
					if err == nil {
						g.runs = finished
					}
					return err
				})
			}
		}
	}
	return jobs.Wait()
}

// task gives each of an entrant's seeds a configuration ID of its own, beyond those of the campaigns.
// A program may name its scratch files after that ID and the instance, and the seeds can still run at once.
func (r *Replay) task(entrant, instance, run int, firstSeed uint64) racing.Task {
	e, id := r.Entrants[entrant], r.lastID+run*len(r.Entrants)+entrant+1
	return racing.Task{
		ID: id, Candidate: id, Config: e.config, Instance: instance, Test: true,
		Seed: firstSeed + uint64(run), Bound: e.plan.Rules.Timing.BoundMax,
	}
}

func (r *Replay) close() {
	for _, p := range r.plans {
		p.Target.Close()
	}
}
