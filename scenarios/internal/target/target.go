// Package target says what a campaign may ask of the thing that it tunes.
package target

import (
	"context"
	"io"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/targets"
)

// A Target is what is being tuned.
type Target interface {
	// Facts returns what holds for all runs.
	Facts() Facts
	// Run performs a task here and now. It leaves the record's key and clock
	// to the driver. If ctx cuts the run short, it returns ctx's error.
	Run(ctx context.Context, task racing.Task) (journal.Run, error)
	// Express returns a configuration as its user would write it.
	Express(space.Config) (string, error)
	// Defaults returns the values that a configuration leaves to its components, if it has any.
	Defaults(space.Config) (map[string]string, error)
	// ReadStart reads one configuration, as a scenario in the working directory would read a start.
	ReadStart(name string, warn func(string)) (space.Config, error)
	// Repeat returns a line for a shell that repeats a run of the exported configuration.
	Repeat(exportFile string, run journal.Run, c journal.Candidate) string
	// NewTrial begins a check of the set-up.
	NewTrial() Trial
	// Close ends any process that was kept alive between runs.
	Close()
}

// Facts hold for all runs of a target.
type Facts struct {
	// Train, Test and Sources are the instances and the other files, as a journal knows them.
	Train, Test []journal.Instance
	Sources     []journal.Source
	// Identity has whatever else decides results, on which the workers of a cluster must agree.
	Identity map[string]string
	// Grammar is set if the configurations are its derivations.
	Grammar *grammar.Grammar
	// Problem is set if the target runs its heuristics. It then takes tasks with an Expression too.
	Problem *targets.Problem
	// Limit is that of one run. It is zero if the runs limit themselves.
	Limit targets.Limit
	// TakeTurns keeps the runs of a candidate on an instance apart, since they may share scratch files.
	TakeTurns bool
	// Subprocesses is set if runs are other programs: a signal can kill
	// them, and their results do not depend on the version of gramrace.
	Subprocesses bool
	// StartsOnce is set if only the first run waits for the program to start.
	StartsOnce bool
	// Warning, if not empty, names something in the set-up that may not do what was meant.
	Warning string
}

// A Trial makes a few runs that show a user whether the set-up works.
type Trial interface {
	// Try makes and describes one run, and reports whether it worked.
	Try(ctx context.Context, task racing.Task, out io.Writer) (bool, error)
	// Warn names any sign that the runs so far did not do what was meant.
	Warn(log io.Writer)
}
