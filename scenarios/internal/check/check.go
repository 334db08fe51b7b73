// Package check makes a few runs of a plan, to show a user whether the set-up works.
package check

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"time"

	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
)

const (
	runs = 3
	// longestEstimate, in seconds, keeps the estimate within a time.Duration.
	longestEstimate = 1e9
)

// Run tries starting and random configurations, describes their runs on out,
// and estimates how long training will take.
func Run(ctx context.Context, p *campaign.Plan, out io.Writer) (err error) {
	h := p.NewHeader()
	fmt.Fprintf(out, "%s: %s\n", p.Scenario, p.Size())
	random := rand.New(rand.NewPCG(h.Seed, 0))
	began, timed := time.Now(), runs
	failed := 0
	trial := p.Target.NewTrial()
	for i := range runs {
		task := racing.Task{Candidate: i + 1, Instance: i * len(h.Train) / runs, Seed: uint64(i + 1), Bound: p.Rules.Timing.BoundMax}
		if i < len(p.Rules.Start) && i < runs-1 { // the last is always random
			task.Config = p.Rules.Start[i]
		} else {
			task.Config, err = p.Space.Random(random)
			if err != nil {
				return err
			}
		}
		worked, err := trial.Try(ctx, task, out)
		if err != nil {
			return err
		}
		if !worked {
			failed++
		}
		if i == 0 && p.Target.Facts().StartsOnce {
			began, timed = time.Now(), runs-1
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d runs failed", failed, runs)
	}
	trial.Warn(p.Log)
	seconds := cmp.Or(h.Budget.Time.Seconds(), h.Budget.Reported/float64(p.Jobs))
	if seconds == 0 {
		seconds = time.Since(began).Seconds() / float64(timed) * float64(h.Budget.Runs) / float64(min(p.Jobs, h.Budget.Runs))
	}
	estimate := time.Duration(math.Ceil(min(seconds, longestEstimate))) * time.Second
	fmt.Fprintf(out, "The set-up works. Training will take about %v with --jobs %d.\n", estimate, p.Jobs)
	return nil
}
