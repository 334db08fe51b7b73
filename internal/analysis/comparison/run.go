package comparison

import (
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/progress"
	"github.com/gramrace/gramrace/targets"
)

// A run is an outcome without its solution, and with its trace cut down.
type run struct {
	targets.Outcome
	curve []float64 // the best cost at each of the shares; +Inf before the first solution
}

// shares are the fractions of a run's limit at which its anytime curve is recorded.
var shares = []float64{0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1}

// Read reads every instance once, so that a faulty one costs no runs, and leaves out copies.
func (c *Comparison) Read(ctx context.Context, log io.Writer) error {
	said := map[string]bool{}
	hashes := filelist.HashCache{}
	for i, in := range c.instances {
		loaded, err := trial.Load(ctx, c.problem, in.path, c.options)
		if err != nil {
			return err
		}
		for _, note := range targets.Notes(loaded) {
			if !said[note] {
				said[note] = true
				fmt.Fprintf(log, "%s: %s\n", in.path, note)
			}
		}
		in.maximise = loaded.Maximise()
		in.identify(hashes, targets.Sources(loaded, in.path))
		if info, err := os.Stat(in.path); i == 0 || err == nil && !info.Mode().IsRegular() && !info.IsDir() {
			in.kept = loaded // it is needed next, or is a pipe
		}
	}
	c.dropCopies(log)
	return nil
}

// Run makes the runs, so many at once, after Read. Only the instances that are
// being solved are in memory. After an error the finished runs are kept.
func (c *Comparison) Run(ctx context.Context, jobs int, log io.Writer) error {
	total := len(c.instances) * len(c.entrants) * c.runs
	fmt.Fprintf(log, "Comparing %s on %s: %s of %s, %d at a time.\n",
		count(len(c.entrants), "heuristic"), count(len(c.instances), "instance"), count(total, "run"), DescribeLimit(c.limit), jobs)
	display := progress.New(log)
	defer display.Close()
	var showing sync.Mutex
	done, began := 0, time.Now()
	finished := func() {
		showing.Lock()
		defer showing.Unlock()
		done++
		display.Show(progress.Counted(done, total, began, fmt.Sprintf("%d of %d runs", done, total)))
	}

	group, running := errgroup.WithContext(ctx)
	group.SetLimit(jobs)
	for _, in := range c.instances {
		if running.Err() == nil {
			c.start(running, group, in, finished)
		}
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return ctx.Err()
}

// start has the heuristics take turns, so that a period of load on the machine slows all alike.
// Reading an instance counts as one of the jobs, so that it takes no processor time from a run.
func (c *Comparison) start(ctx context.Context, group *errgroup.Group, in *instance, finished func()) {
	// Reading takes a job's place, and so no time from a run.
	load := sync.OnceValues(c.loader(in))
	in.runs = make([][]*run, len(c.entrants))
	for h := range in.runs {
		in.runs[h] = make([]*run, c.runs)
	}
	for i := range c.runs {
		for h, e := range c.entrants {
			if ctx.Err() != nil {
				return
			}
			group.Go(func() error {
				loaded, err := load()
				if err != nil {
					return err
				}
				outcome, err := targets.Replay(ctx, loaded, e.Heuristic, c.limit, c.seed+uint64(i))
				if err != nil {
					return fmt.Errorf("%s on %s: %w", e.Label, in.path, err)
				}
				in.runs[h][i] = c.newRun(outcome)
				finished()
				return nil
			})
		}
	}
}

func (c *Comparison) loader(in *instance) func() (targets.Instance, error) {
	kept := in.kept
	in.kept = nil
	return func() (targets.Instance, error) {
		if kept != nil {
			return kept, nil
		}
		return c.problem.Load(in.path, c.options)
	}
}

func (c *Comparison) newRun(outcome targets.Outcome) *run {
	r := &run{Outcome: outcome}
	for _, share := range shares[:len(shares)-1] {
		later := func(p components.Point) bool {
			if c.limit.Work > 0 {
				return float64(p.Work) > c.effort(share)
			}
			return p.Seconds > c.effort(share)
		}
		cost := math.Inf(1)
		for _, p := range outcome.Trace {
			if !later(p) {
				cost = p.Cost
			}
		}
		r.curve = append(r.curve, max(cost, outcome.Cost)) // only the last solution was checked
	}
	r.curve = append(r.curve, outcome.Cost)
	r.Solution, r.Trace, r.Violations = nil, nil, nil
	return r
}

// effort is a share of the limit, in work or seconds.
func (c *Comparison) effort(share float64) float64 {
	if c.limit.Work > 0 {
		return math.Round(share * float64(c.limit.Work))
	}
	return share * c.limit.Time.Seconds()
}

func (in *instance) complete() bool {
	return in.runs != nil && !slices.ContainsFunc(in.runs, func(runs []*run) bool { return slices.Contains(runs, nil) })
}
