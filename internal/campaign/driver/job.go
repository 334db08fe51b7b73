// Package driver carries a campaign's tasks from the tuner of package racing to
// an executor, and their results to the journal and back. It owns the
// concurrency and the clock, and knows nothing of scenarios or problems.
//
// Resuming is no special case: a task that the journal can answer is not run.
// Only if the method has changed does the tuner start from the journal's state.
package driver

import (
	"context"
	"io"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/progress"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

// An Executor performs tasks somewhere.
type Executor interface {
	// Slots is how many tasks it can take at once. It may change, and be 0 for a while.
	Slots() int
	// Run leaves the record's key and clock to the driver. An error ends the
	// campaign; a run that merely failed is a record with an infinite cost.
	Run(ctx context.Context, task racing.Task) (journal.Run, error)
}

// A Locator is an executor whose tasks wait for workers. Its method is called concurrently.
type Locator interface {
	// Locate returns the worker that has a task, and since when. The name is empty while none has it.
	Locate(task racing.Task) (worker string, since time.Time)
}

// A Job is a campaign to drive.
type Job struct {
	Space    *space.Space
	Settings racing.Settings
	Journal  *journal.Writer // which has its header
	Log      io.Writer
	// Describe returns a candidate's Expression and Defaults.
	Describe func(racing.Candidate) (journal.Candidate, error)
	// Trace, if set, gives the points that capping needs.
	Trace func(journal.Run) []racing.Point
	// TakeTurns keeps two runs of one [Pair] from being under way at once.
	TakeTurns bool
}

// Usage is how well the slots were used.
type Usage struct {
	Busy, Offered time.Duration // summed over the slots
	Abandoned     int           // runs ahead that were still going at the end
}

// Drive runs the campaign to its end, or until ctx ends or something fails.
// No run is left going when it returns.
func (j Job) Drive(ctx context.Context, e Executor) (Usage, error) {
	tuner, err := j.newTuner()
	if err != nil {
		return Usage{}, err
	}
	display := progress.New(j.Log)
	meter := newMeter(j.Journal.Campaign, j.Settings)
	defer display.Close()
	d := driver{
		tuner: tuner, executor: e, recorder: &recorder{Writer: j.Journal, tuner: tuner, job: j, resumed: len(j.Journal.Campaign.Runs) > 0},
		turns: turns{enforced: j.TakeTurns, waiting: map[Pair][]racing.Task{}},
	}
	snapshots := startPublisher(j.Journal, e)
	defer snapshots.stop()
	d.show = func(clock time.Duration, fresh int) {
		status := tuner.Status()
		state := meter.state(status, clock, fresh)
		display.Show(state)
		snapshots.offer(status, clock, state.Left, d.active)
	}
	err = d.drive(ctx)
	return d.usage, err
}
