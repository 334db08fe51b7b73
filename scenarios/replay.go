package scenarios

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/prepare"
	"github.com/gramrace/gramrace/scenarios/internal/replay"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
)

// ReplayOptions say which configurations of an external program to run, and on what. Zero values are defaults.
type ReplayOptions struct {
	// Configurations are each a campaign's folder, an export, a configurations file, "start" for the
	// scenario's starting configurations, "start:N" for one of them, NAME=VALUE pairs, or an expression.
	Configurations []string
	// Scenario says how the program is run. By default each campaign has its own, and the
	// other configurations have the first campaign's, or else the one that [Tune] would find.
	Scenario string
	Irace    map[string]string // as in [Options]
	// Files, and then Lines of text, are the instances. By default they are the scenario's test instances.
	Files, Lines []string
	Distinct     bool   // leave out an instance with the same content as an earlier one
	Seed         uint64 // the first of Runs; by default 1
	Runs         int    // of each configuration on each instance; by default 1
	Jobs         int    // runs at once; by default as in a campaign
	Log          io.Writer
}

// A Replay is configurations of an external program that are ready to run.
type Replay struct {
	Entrants  []ReplayEntrant
	Instances []string // as they were given, or as the scenario names them
	Maximise  bool
	Jobs      int

	options ReplayOptions
	replay  *replay.Replay
}

// A ReplayEntrant is one configuration of a [Replay].
type ReplayEntrant struct {
	Name       string
	Of         int               // the index in [ReplayOptions.Configurations] that it came from
	Expression string            // its switches, quoted for a shell, or a grammar's derivation
	Values     map[string]string // of the active parameters
}

// A ReplayRun is a finished run of a [Replay].
type ReplayRun struct {
	Entrant, Instance int // indices
	Seed              uint64
	Objective         float64 // infinite if the run failed or was rejected
	Failure           string  // why
	Seconds           float64 // as the program reported them, or else as measured
}

// NewReplay reads all that the options name, and runs nothing.
func NewReplay(ctx context.Context, o ReplayOptions) (*Replay, error) {
	o.Seed, o.Runs, o.Log = cmp.Or(o.Seed, 1), max(o.Runs, 1), orDiscard(o.Log)
	if len(o.Configurations) == 0 {
		return nil, errors.New("there is no configuration to run")
	}
	if o.Seed > math.MaxInt32 || o.Seed+uint64(o.Runs-1) > math.MaxInt32 {
		return nil, fmt.Errorf("the seed is too large: those of a program end at %d", math.MaxInt32)
	}
	names, lines := o.instances()
	inner, err := replay.New(o.Configurations, lines != nil, func(folder string, c *journal.Campaign) (*campaign.Plan, error) {
		f, err := Options{Scenario: o.Scenario, Irace: o.Irace, Folder: folder, Resume: true, Jobs: o.Jobs}.settle()
		if err != nil {
			return nil, err
		}
		f.Instances = lines
		return prepare.Replay(ctx, f, c, o.Log)
	})
	if err != nil {
		return nil, err
	}
	tests := inner.Plan.Header.Test
	r := &Replay{Instances: names, Maximise: tests[0].Maximise, Jobs: inner.Plan.Jobs, options: o, replay: inner}
	for _, in := range tests[len(names):] {
		r.Instances = append(r.Instances, in.Name)
	}
	if o.Distinct {
		r.Instances = inner.DropCopies(r.Instances, o.Log)
	}
	for _, e := range inner.Entrants {
		r.Entrants = append(r.Entrants, ReplayEntrant{e.Name, e.Of, e.Expression, e.Values})
	}
	if runs := int64(len(r.Entrants)) * int64(len(r.Instances)) * int64(o.Runs); runs > spec.MaxTestRuns {
		return nil, fmt.Errorf("this would take %d runs, which is above the limit of %d", runs, spec.MaxTestRuns)
	}
	return r, nil
}

// instances returns the instances as they were given, and as a scenario would list them.
func (o ReplayOptions) instances() (names, lines []string) {
	for _, file := range o.Files {
		lines = append(lines, disk.Absolute(file))
	}
	return slices.Concat(o.Files, o.Lines), append(lines, o.Lines...)
}

// Run makes the runs, and reports each in the order of instance, seed and entrant. It writes no file. The log
// gets the command and the output of the first run that fails. After an error, the finished runs are still reported.
func (r *Replay) Run(ctx context.Context, report func(ReplayRun) error) error {
	warned := false
	return r.replay.Run(ctx, r.options.Seed, r.options.Runs, func(run replay.Run) error {
		if run.Command != "" && !warned {
			warned = true
			fmt.Fprintf(r.options.Log, "warning: a run of %s failed, and others may:\n%s", r.Entrants[run.Entrant].Name, wording.Failure(run.Run))
		}
		return report(ReplayRun{
			Entrant: run.Entrant, Instance: run.Instance, Seed: run.Seed, Failure: run.Failure, Seconds: cmp.Or(run.Reported, run.Seconds),
			Objective: journal.Instance{Maximise: r.Maximise}.Objective(run.Cost),
		})
	})
}
