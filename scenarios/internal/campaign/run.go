package campaign

import (
	"context"
	"fmt"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/target"
)

// Begin writes the header of a new campaign. Pace says how many runs it makes at once.
func (p *Plan) Begin(folder string, w *journal.Writer, pace string) error {
	h := p.NewHeader()
	if p.Scenario != spec.FlagsOnly {
		h.Scenario = []string{disk.Relative(folder, p.Scenario), disk.Absolute(p.Scenario)}
	}
	if h.Irace != nil {
		h.Irace.Workdir = []string{disk.Relative(folder, "."), disk.Absolute(".")}
	}
	fmt.Fprintf(p.Log, "Tuning %s in %s: %s, budget %v, seed %d, %s.\n", p.Scenario, folder, p.Size(), h.Budget, h.Seed, pace)
	return w.Begin(h)
}

// Run takes the campaign from where its journal ends to its own end, and reports how well the slots were used.
func (p *Plan) Run(ctx context.Context, w *journal.Writer, e driver.Executor) (driver.Usage, error) {
	facts := p.Target.Facts()
	job := driver.Job{
		Space: p.Space, Settings: p.settings(w.Campaign.Header, w.Campaign.Extensions),
		Journal: w, Log: p.Log, Describe: p.describe, TakeTurns: facts.TakeTurns,
	}
	if w.Campaign.Header.Settings[journal.SimplifyKey] != "" && facts.Grammar != nil {
		job.Settings.Simplify = p.simplifier(w.Campaign)
	}
	if p.Rules.Capping {
		job.Trace = driver.TraceIn(facts.Limit.Work > 0)
	}
	return job.Drive(ctx, e)
}

func (p *Plan) describe(candidate racing.Candidate) (c journal.Candidate, err error) {
	if candidate.Expression != "" {
		return p.describeOutsider(candidate.Expression)
	}
	c.Expression, err = p.Target.Express(candidate.Config)
	if err != nil {
		return c, err
	}
	c.Defaults, err = p.Target.Defaults(candidate.Config)
	return c, err
}

// Local returns the executor that makes all runs on this machine.
func (p *Plan) Local() driver.Executor { return local{p.Target, p.Jobs} }

type local struct {
	target.Target
	jobs int
}

func (l local) Slots() int { return l.jobs }
