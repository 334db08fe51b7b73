package driver

import (
	"context"
	"errors"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
)

// progressInterval is how often the driver looks at the slots and shows progress.
const progressInterval = 200 * time.Millisecond

// A driver owns a campaign's concurrency, clock and recording. Only the runs
// themselves happen on other goroutines.
type driver struct {
	tuner    *racing.Tuner
	executor Executor
	recorder *recorder
	// show is told the clock, and how many runs have finished since the driver started.
	show         func(clock time.Duration, fresh int)
	shownFailure bool

	lookahead lookahead
	turns     turns

	origin   time.Time // when the clock would have started, had it never stopped
	finished chan *activeRun
	active   map[journal.Key]*activeRun
	fresh    int // runs finished since the driver started
	usage    Usage
	last     time.Time // when usage was last brought up to date
}

// An activeRun is a task under way, and then its result.
type activeRun struct {
	task  racing.Task
	ahead bool // the tuner has not asked for it yet
	began time.Time

	run journal.Run
	err error
}

// clock is the campaign's wall time, which includes that before a resume.
func (d *driver) clock() time.Duration { return time.Since(d.origin) }

// updateUsage adds the time since its last call to the usage. It must be called
// before the number of running tasks changes.
func (d *driver) updateUsage() {
	now := time.Now()
	u := &d.usage
	u.Busy += now.Sub(d.last) * time.Duration(len(d.active))
	u.Offered += now.Sub(d.last) * time.Duration(max(d.executor.Slots(), len(d.active)))
	d.last = now
}

// drive runs the campaign, waits for the runs still going, and records the outcome.
func (d *driver) drive(ctx context.Context) error {
	d.origin = time.Now().Add(-d.recorder.Campaign.Clock)
	d.last = time.Now()
	d.finished = make(chan *activeRun)
	d.active = map[journal.Key]*activeRun{}
	d.lookahead.certain = map[journal.Key]bool{}
	ctx, stop := context.WithCancel(ctx)
	err := d.loop(ctx)
	stop()
	for len(d.active) > 0 {
		// A run may have finished just before the stop, and is worth keeping.
		// An error here is only the stop itself, or a consequence of err.
		done := <-d.finished
		_ = d.collect(done)
	}
	if err != nil {
		return err
	}
	return d.recorder.finish()
}

// loop fills the free slots and waits for a run to finish, until the tuner is done.
func (d *driver) loop(ctx context.Context) error {
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for {
		err := d.fill(ctx)
		if err != nil || d.tuner.Done() {
			return err
		}
		select {
		case done := <-d.finished:
			if err := d.collect(done); err != nil {
				return err
			}
		case <-ticker.C:
			d.show(d.clock(), d.fresh)
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}

// fill starts tasks while there are free slots: first those that the tuner
// waits for, then those that it may ask for next.
func (d *driver) fill(ctx context.Context) error {
	for len(d.active) < d.executor.Slots() && ctx.Err() == nil {
		task, needed := d.ask()
		if needed {
			if err := d.serve(ctx, task); err != nil {
				return err
			}
			continue
		}
		task, worthwhile := d.guess()
		if !worthwhile {
			break
		}
		if err := d.recorder.ensureCandidate(task.Candidate); err != nil {
			return err
		}
		d.start(ctx, &activeRun{task: task, ahead: true})
	}
	return nil
}

// serve deals with a task that the tuner needs, in the first way that applies:
//
//  1. The journal has the run, from before a resume or made ahead: tell its result.
//  2. The run is under way ahead of need: mark it as needed.
//  3. Its deadline has passed: give it up.
//  4. Its candidate is running on the same instance, and must take turns: queue it.
//  5. Start it.
func (d *driver) serve(ctx context.Context, task racing.Task) error {
	if err := d.recorder.ensureCandidate(task.Candidate); err != nil {
		return err
	}
	key := Key(task)
	c := d.recorder.Campaign
	delete(d.lookahead.certain, key)
	if run, known := c.Find(key); known {
		return d.tell(task, run)
	}
	if run, known := c.Ahead[key]; known {
		if err := d.recorder.Append(journal.Entry{Needed: &key}); err != nil {
			return err
		}
		return d.tell(task, run)
	}
	if f := d.active[key]; f != nil {
		f.task = task
		f.ahead = false
		d.lookahead.active--
		return nil
	}
	if d.overdue(task) {
		return d.cut(task)
	}
	if d.turns.busy(task) {
		d.turns.wait(task)
		return nil
	}
	d.start(ctx, &activeRun{task: task})
	return d.recorder.recordProgress()
}

// overdue reports whether the task's time budget has ended.
func (d *driver) overdue(task racing.Task) bool {
	return task.Deadline > 0 && d.clock() >= task.Deadline
}

// start runs a task on a goroutine of its own, which sends it to d.finished when it ends.
func (d *driver) start(ctx context.Context, f *activeRun) {
	d.updateUsage()
	task, release := f.task, func() {}
	d.active[Key(task)] = f
	f.began = time.Now()
	d.turns.begin(task)
	if f.ahead {
		d.lookahead.active++
	}
	if task.Deadline > 0 {
		ctx, release = context.WithDeadline(ctx, d.origin.Add(task.Deadline))
	}
	go func() {
		defer release()
		f.run, f.err = d.executor.Run(ctx, task)
		d.finished <- f
	}()
}

// collect records a run before the tuner hears of it, so that no decision
// rests on anything that a crash could lose.
func (d *driver) collect(f *activeRun) error {
	d.updateUsage()
	delete(d.active, Key(f.task))
	d.turns.end(f.task)
	d.lookahead.noteFinished(f)
	if f.ahead && f.err != nil {
		d.usage.Abandoned++
	}
	if errors.Is(f.err, context.DeadlineExceeded) && d.overdue(f.task) {
		if f.ahead {
			return nil
		}
		return d.cut(f.task)
	}
	if f.err != nil {
		return f.err
	}
	f.run.Key = Key(f.task)
	f.run.Clock = d.clock()
	if len(f.task.Evaluate) == 0 {
		d.fresh++
	}
	if f.ahead {
		return d.recorder.Append(journal.Entry{Ahead: &f.run})
	}
	if err := d.recorder.Append(journal.Entry{Run: &f.run}); err != nil {
		return err
	}
	if err := d.tell(f.task, f.run); err != nil {
		return err
	}
	// The first failure is shown at once, since a short campaign may end before the next tick.
	if d.recorder.Campaign.FirstFailed != nil && !d.shownFailure {
		d.shownFailure = true
		d.show(d.clock(), d.fresh)
	}
	return d.recorder.recordProgress()
}

func (d *driver) tell(task racing.Task, run journal.Run) error {
	return d.tuner.Tell(task, d.recorder.job.result(run))
}

// result is what the tuner is told of a run.
func (j Job) result(run journal.Run) racing.Result {
	result := resultOf(run)
	if j.Trace != nil {
		result.Trace = j.Trace(run)
	}
	return result
}

func resultOf(run journal.Run) racing.Result {
	return racing.Result{
		Cost: float64(run.Cost), Seconds: run.Seconds, Clock: run.Clock,
		Reported: run.Reported, Rejected: run.Rejected, Capped: run.Capped,
	}
}

// cut gives up a task at the end of a time budget. The journal's clock must
// pass the deadline too, so that a resumed campaign gives up the same task.
func (d *driver) cut(task racing.Task) error {
	if d.recorder.Campaign.Clock < task.Deadline {
		if err := d.recorder.Append(journal.Entry{Deadline: &journal.Deadline{Clock: d.clock()}}); err != nil {
			return err
		}
	}
	return d.tuner.Tell(task, racing.Result{Cut: true})
}

// Key returns what identifies a task's run in a journal.
func Key(task racing.Task) journal.Key {
	key := journal.Key{Candidate: task.Candidate, Instance: task.Instance, Test: task.Test, Seed: task.Seed}
	if len(task.Evaluate) > 0 {
		key.Evaluation = task.ID
	}
	return key
}
