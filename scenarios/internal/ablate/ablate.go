// Package ablate makes the runs of an ablation on a campaign's target.
package ablate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"sync"
	"time"

	"github.com/gramrace/gramrace/internal/analysis/ablation"
	"github.com/gramrace/gramrace/internal/campaign/evidence"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/progress"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/batch"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
	"github.com/gramrace/gramrace/scenarios/internal/target"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
)

// usualCases is how many runs a configuration gets at least, unless told otherwise.
const usualCases = 20

// Options say which ablation to make, as scenarios.AblateOptions describes.
type Options struct {
	Folder       string
	From, To     string
	Racing, Test bool
	Repetitions  int
	Seed         uint64
}

// Run finds which differences between two configurations of a campaign matter.
func Run(ctx context.Context, p *campaign.Plan, c *journal.Campaign, o Options) (*ablation.Result, error) {
	a := &ablator{options: o, plan: p, campaign: c, ids: map[string]int{}}
	return a.run(ctx)
}

// An ablator makes a study's runs on a campaign's target.
type ablator struct {
	options  Options
	plan     *campaign.Plan
	campaign *journal.Campaign
	// ids lie beyond the campaign's, since a runner may name its files after them.
	ids    map[string]int
	lastID int
	warned bool
}

func (a *ablator) run(ctx context.Context) (*ablation.Result, error) {
	study, err := a.study()
	if err != nil {
		return nil, textio.Errorf(a.options.Folder, 0, "%v", err)
	}
	if err := atomicfile.Check(filepath.Join(a.options.Folder, ablation.FileName)); err != nil {
		return nil, err
	}
	if a.campaign.Outcome == nil {
		fmt.Fprintln(a.plan.Log, "The campaign is unfinished; its best so far stands for the winner.")
	}
	for id := range a.campaign.Candidates {
		a.lastID = max(a.lastID, id)
	}
	fmt.Fprintf(a.plan.Log, "Ablating from %s to %s: %d differences, at most %d runs, %d at a time.\n",
		a.options.From, a.options.To, study.Differences(), study.MostRuns(), a.plan.Jobs)
	shown := &countedTarget{Target: a.plan.Target, display: progress.New(a.plan.Log), most: study.MostRuns(), began: time.Now()}
	defer shown.display.Close()
	a.plan = a.plan.WithTarget(shown)

	result, err := study.Run(ctx)
	if err != nil {
		return nil, err
	}
	result.From, result.To, result.Set = a.options.From, a.options.To, "train"
	if a.options.Test {
		result.Set = "test"
	}
	return result, nil
}

func (a *ablator) study() (_ *ablation.Study, err error) {
	instances := a.plan.Header.Train
	if a.options.Test {
		instances = a.plan.Header.Test
	}
	if len(instances) == 0 {
		return nil, errors.New("the campaign has no test instances")
	}
	if a.options.Repetitions > spec.MaxTestRuns/len(instances) {
		return nil, fmt.Errorf("%d repetitions on %d instances are above the limit of %d runs", a.options.Repetitions, len(instances), spec.MaxTestRuns)
	}
	s := &ablation.Study{
		Space: a.plan.Space, Method: ablation.Full, Seed: a.options.Seed, Instances: len(instances),
		Repetitions: cmp.Or(max(a.options.Repetitions, 0), (usualCases+len(instances)-1)/len(instances)),
		Maximise:    summary.Sense(instances) == "maximised", Evaluate: a.evaluate, Express: a.plan.Target.Express,
	}
	s.Originals = evidence.Originals(instances)
	if a.options.Racing {
		s.Method = ablation.Racing
	}
	if a.plan.Rules.Deterministic || evidence.SeedIgnored(a.campaign) {
		s.Repetitions = 1 // copies of a run are no evidence
	}
	s.Source, s.Target, err = a.ends()
	return s, err
}

func (a *ablator) evaluate(ctx context.Context, configs []space.Config, cases []ablation.Case) ([][]float64, error) {
	var tasks []racing.Task
	rules := a.plan.Rules
	for _, c := range cases {
		for _, config := range configs {
			tasks = append(tasks, racing.Task{
				ID: len(tasks) + 1, Candidate: a.id(config), Config: config,
				Instance: c.Instance, Seed: c.Seed, Test: a.options.Test, Bound: rules.Timing.BoundMax,
			})
		}
	}
	runs, err := batch.Measure(ctx, a.plan, tasks, len(configs))
	if err != nil {
		return nil, err
	}
	costs := make([][]float64, len(configs))
	for i, run := range runs {
		cost := float64(batch.Penalised(a.plan, run))
		costs[i%len(configs)] = append(costs[i%len(configs)], cost)
		if run.Command != "" && !a.warned {
			a.warned = true
			fmt.Fprintf(a.plan.Log, "warning: a run failed, and others may:\n%s", wording.Failure(run))
		}
	}
	return costs, nil
}

func (a *ablator) id(config space.Config) int {
	key := a.plan.Space.Key(config)
	if a.ids[key] == 0 {
		a.lastID++
		a.ids[key] = a.lastID
	}
	return a.ids[key]
}

// A countedTarget shows progress as its runs finish.
type countedTarget struct {
	target.Target
	most  int
	began time.Time

	sync.Mutex
	display *progress.Display
	done    int
}

func (t *countedTarget) Run(ctx context.Context, task racing.Task) (journal.Run, error) {
	run, err := t.Target.Run(ctx, task)
	if err == nil && len(task.Evaluate) == 0 {
		t.Lock()
		defer t.Unlock()
		t.done++
		t.display.Show(progress.Counted(t.done, t.most, t.began, fmt.Sprintf("%d of at most %d runs", t.done, t.most)))
	}
	return run, err
}
