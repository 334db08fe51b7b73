package acceptance

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/prepare"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
	"github.com/gramrace/gramrace/scenarios/internal/target"
)

func TestJobsDoNotMatter(t *testing.T) {
	p := newProject(t, small)
	result := p.tune("one", scenarios.Options{Jobs: 1})
	p.tune("many", scenarios.Options{Jobs: 7})
	p.same("one", "many")

	c := p.journal("one")
	spent := 0
	for _, race := range c.Races {
		for _, step := range race.Steps {
			spent += step.Runs
		}
	}
	const mostToSimplify = 150 / 16
	if result.Runs != 150 || spent > 150 || spent < 150-mostToSimplify || len(c.Races) < 2 {
		t.Errorf("%d runs, %d of them in %d races; want 150 in several", result.Runs, spent, len(c.Races))
	}
	mean := 0.0
	for _, run := range c.Runs {
		if run.Test && run.Candidate == c.Outcome.Elites[0] {
			mean -= float64(run.Cost) / 2
		}
	}
	if result.Sense != "maximised" || mean <= 0 || result.Scores[0] != (scenarios.Score{Name: "winner", Mean: mean, Runs: 2}) || result.Scores[1].Name != "er1" {
		t.Errorf("%s scores %+v; the winner's mean cut is %v", result.Sense, result.Scores, mean)
	}
}

func TestInfeasibleRuns(t *testing.T) {
	p := newProject(t, small)
	p.edit("scenario.toml", "maxcut", "floor")
	p.edit("scenario.toml", `"test/*.txt"`, `{path = "test/d.txt", floor = 99999}, "test/e.txt"`)
	p.must(os.Rename(p.path("train/a.txt"), p.path("=a.txt")))
	p.edit("scenario.toml", `"train/*.txt"`, `{path = "=a.txt", floor = 99999}, "train/*.txt"`)
	r := p.tune("out", scenarios.Options{Runs: 40})
	if s := r.Scores[0]; r.Infeasible == 0 || s.Infeasible != 1 || s.Runs != 2 || !(s.Mean > 0) || math.IsInf(s.Mean, 0) {
		t.Errorf("%d infeasible in training; score %+v", r.Infeasible, s)
	}
	if !strings.Contains(r.Replay, "--floor=99999") {
		t.Errorf("%q lacks the instance's option", r.Replay)
	}
	if runs := p.read("out/runs.csv"); !strings.Contains(runs, ",'=a.txt,") || !strings.Contains(runs, ",Inf,,false,") {
		t.Errorf("runs.csv:\n%s", runs)
	}
}

// A fake executor puts a function in front of the real target.
type fake struct {
	target.Target
	looks  atomic.Int64
	before func(context.Context, racing.Task) error
}

func (f *fake) Slots() int { return int(f.looks.Add(1)%5) + 1 }

func (f *fake) Run(ctx context.Context, task racing.Task) (journal.Run, error) {
	if err := f.before(ctx, task); err != nil {
		return journal.Run{}, err
	}
	return f.Target.Run(ctx, task)
}

func TestARunCutShortIsNotRecorded(t *testing.T) {
	p := newProject(t, small)
	p.tune("whole", scenarios.Options{})
	ctx, interrupt := context.WithCancel(t.Context())
	defer interrupt()
	var cut journal.Key
	err := p.drive(ctx, "out", func(_ context.Context, task racing.Task) error {
		if task.ID == 90 {
			cut = driver.Key(task)
			interrupt()
		}
		return nil
	})
	if _, recorded := p.journal("out").Find(cut); recorded || !errors.Is(err, context.Canceled) {
		t.Fatalf("recorded: %v, error: %v", recorded, err)
	}
	if best, err := scenarios.ReadExport(p.path("out")); err != nil || !best.Unfinished {
		t.Errorf("export %+v, %v", best, err)
	}
	p.tune("out", scenarios.Options{Resume: true})
	p.same("out", "whole")
}

func TestTimeBudgetEndsAHangingRunAndResumesAlike(t *testing.T) {
	t.Parallel()
	p := newProject(t, strings.Replace(small, "budget = 150", `time = "1s"`, 1))
	p.must(p.drive(t.Context(), "out", func(ctx context.Context, task racing.Task) error {
		if task.ID > 30 && !task.Test {
			<-ctx.Done()
		}
		return ctx.Err()
	}))
	before := p.journal("out")
	if summary.TrainingRuns(before) > 30 || before.Clock < time.Second {
		t.Fatalf("%d runs in %v", summary.TrainingRuns(before), before.Clock)
	}
	p.tune("out", scenarios.Options{Resume: true})
	whole := p.read("out/journal.jsonl")
	deadline := strings.Index(whole, `{"deadline"`)
	p.write("cut/journal.jsonl", whole[:deadline+strings.IndexByte(whole[deadline:], '\n')+1])
	if r := p.tune("cut", scenarios.Options{Resume: true}); r.Runs != summary.TrainingRuns(before) || r.Winner.Expression != export.Best("", before).Expression {
		t.Errorf("resumed past the deadline to %d runs and %s", r.Runs, r.Winner.Expression)
	}
	if r := p.tune("out", scenarios.Options{Resume: true, Runs: 100}); r.Runs <= 30 || r.Runs > 100 {
		t.Errorf("%d runs after extending to 100", r.Runs)
	}
}

// open begins or resumes a campaign as Tune does, so that a test can run it on an executor of its own.
func (p project) open(folder string, o scenarios.Options) (*campaign.Plan, *journal.Writer) {
	f := flags.Flags{Scenario: p.path("scenario.toml"), Folder: p.path(folder), Jobs: o.Jobs, NoSpeculation: o.NoSpeculation}
	p.must(os.MkdirAll(f.Folder, 0o777))
	w, err := journal.Open(f.Folder)
	p.must(err)
	plan, err := prepare.Resumed(p.Context(), f, w.Campaign, io.Discard)
	p.must(err)
	if w.Campaign == nil {
		p.must(plan.Begin(f.Folder, w, ""))
	} else {
		p.must(plan.Resume(f.Folder, w, ""))
	}
	return plan, w
}

func (p project) drive(ctx context.Context, folder string, before func(context.Context, racing.Task) error) error {
	plan, w := p.open(folder, scenarios.Options{})
	defer w.Close()
	_, err := plan.Run(ctx, w, &fake{Target: plan.Target, before: before})
	return err
}
