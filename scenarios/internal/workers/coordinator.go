// Package workers spreads the runs of a campaign over the workers of a cluster, and is such a worker.
package workers

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/cluster"
	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// Options say where the workers meet the coordinator. docs/cluster.md describes them.
type Options struct {
	Folder       string // the campaign's
	Resume       bool
	Listen, NATS string
	NoLocalRuns  bool
	Patience     time.Duration
}

// remote runs tasks on workers. The coordinator's own jobs are one more worker,
// so that they take over what the others leave.
type remote struct {
	*cluster.Coordinator
	plan   *campaign.Plan
	jobs   int
	speeds cluster.Speeds
	log    io.Writer
}

// Coordinate runs a campaign on the workers that join it.
func Coordinate(parent context.Context, plan *campaign.Plan, w *journal.Writer, o Options) (usage driver.Usage, err error) {
	p := *plan
	p.Log = shareable(plan.Log)
	worker := newWorker(&p, filepath.Join(o.Folder, cluster.JoinFile))
	coordinator, err := cluster.Open(parent, cluster.Options{
		Folder: o.Folder, Resume: o.Resume, Identity: worker.Identity, Log: p.Log,
		Listen: o.Listen, Site: o.NATS, Patience: o.Patience,
	})
	if err != nil {
		return usage, err
	}
	fmt.Fprintf(p.Log, "Workers join with:\n  %s\n", joinCommand(&p, worker.Join))
	ctx, stop := context.WithCancelCause(parent)
	r := &remote{Coordinator: coordinator, plan: &p, log: p.Log}
	var own sync.WaitGroup
	if !o.NoLocalRuns {
		r.jobs = p.Jobs
		worker.Wait, worker.Log, worker.Warnings = math.MaxInt64, io.Discard, p.Log
		own.Go(func() { stop(worker.Work(ctx)) })
	}
	// The clock of a time budget starts with the first worker.
	err = r.Await(ctx)
	if err == nil {
		usage, err = p.Run(ctx, w, r)
	}
	if errors.Is(err, context.Canceled) && parent.Err() == nil {
		err = context.Cause(ctx) // the fault of the worker here
	}
	stop(nil)
	own.Wait()
	r.Close(w.Campaign.Outcome != nil)
	return usage, err
}

// joinCommand repeats those of irace's flags that a worker needs to read the same scenario.
func joinCommand(p *campaign.Plan, join string) string {
	words := []string{"gramrace", "worker"}
	if p.Scenario != spec.FlagsOnly {
		words = append(words, disk.Operand(p.Scenario))
	}
	words = append(words, "--join", join)
	if p.Header.Irace != nil {
		for _, option := range iracefile.Options {
			if value, given := p.Header.Irace.Flags[option.Name]; given && !slices.Contains(spec.GeneralFlags, option.Name) {
				words = append(words, "--"+option.Flag+"="+value)
			}
		}
	}
	return quote.Shell(words...)
}

// Dismiss tells the workers that missed the end of a campaign, wherever it ended.
func Dismiss(folder string, log io.Writer) {
	if err := cluster.MarkEnded(folder); err != nil {
		fmt.Fprintln(log, "warning: late workers will not learn that the campaign has ended:", err)
	}
}

func (r *remote) Slots() int { return max(r.Coordinator.Slots(), r.jobs) }

// message is a task as a worker gets it.
func (r *remote) message(task racing.Task) ([]byte, error) {
	order := packTask(task)
	if err := order.spellOut(r.plan, task.Config); err != nil {
		return nil, err
	}
	return json.Marshal(order)
}

// Locate implements [driver.Locator].
func (r *remote) Locate(task racing.Task) (worker string, since time.Time) {
	message, err := r.message(task)
	if err != nil {
		return "", since
	}
	return r.Coordinator.Locate(message)
}

func (r *remote) Run(ctx context.Context, task racing.Task) (journal.Run, error) {
	message, err := r.message(task)
	if err != nil {
		return journal.Run{}, err
	}
	result, err := r.Do(ctx, message)
	if errors.Is(err, cluster.ErrDeadly) {
		fmt.Fprintf(r.log, "warning: a run of candidate %d is recorded as failed: %v\n", task.Candidate, err)
		return journal.Run{Cost: journal.Cost(math.Inf(1)), Failure: err.Error(), Bound: task.Bound, Reported: task.Bound}, nil
	} else if err != nil {
		return journal.Run{}, err
	}
	var report runReport
	if err := json.Unmarshal(result.Value, &report); err != nil {
		return journal.Run{}, fmt.Errorf("the result from the worker %s: %w", result.Worker, err)
	}
	if finding := r.speeds.Add(result.Worker, task.Candidate, report.Speed); finding != "" {
		fmt.Fprintf(r.log, "warning: %s, so a run that is limited or judged by time depends on where it lands; "+
			"use machines of one kind with a core for each job, or limit runs by work\n", finding)
	}
	return report.Run, nil
}

// shareable makes a log safe for several goroutines. A file is, and may be a terminal.
func shareable(log io.Writer) io.Writer {
	if _, ok := log.(*os.File); ok {
		return log
	}
	return &lockedWriter{out: log}
}

type lockedWriter struct {
	mutex sync.Mutex
	out   io.Writer
}

func (w *lockedWriter) Write(text []byte) (int, error) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	return w.out.Write(text)
}
