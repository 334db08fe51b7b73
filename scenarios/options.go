package scenarios

import (
	"context"
	"io"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/prepare"
)

// Options say which campaign to run, and how. Zero values are defaults.
type Options struct {
	// Scenario is the scenario's file: by default scenario.toml or else irace's
	// scenario.txt, or on resuming the one that the campaign began with.
	Scenario string
	// Folder is the campaign's: by default a fresh one of campaign,
	// campaign-2 and so on, or on resuming the latest of those that fits.
	Folder string
	Resume bool
	Seed   *uint64   // overrides the scenario's
	Runs   int       // overrides the scenario's budget
	Jobs   int       // runs at once; by default one a core
	Log    io.Writer // for progress and warnings
	// NoSpeculation starts no run before it is known to be needed.
	NoSpeculation bool
	// Start names earlier campaigns' folders, or exports, to build on beside
	// the scenario's own starts. A campaign remembers them.
	Start []string
	// Cluster, if set, lets workers make runs too.
	Cluster *Cluster
	// Irace holds options of irace as its flags give them, by their names in a
	// scenario file, which they override. A campaign remembers them.
	Irace map[string]string
}

// settle turns the options into the flags that a scenario is read with.
func (o Options) settle() (flags.Flags, error) {
	return flags.Settle(flags.Flags{
		Scenario: o.Scenario, Folder: o.Folder, Resume: o.Resume, Seed: o.Seed, Budget: journal.Budget{Runs: max(o.Runs, 0)},
		Jobs: max(o.Jobs, 0), NoSpeculation: o.NoSpeculation, Start: o.Start, Irace: o.Irace,
	})
}

// newPlan prepares a new campaign, and makes no folder.
func (o Options) newPlan(ctx context.Context) (*campaign.Plan, error) {
	f, err := o.settle()
	if err != nil {
		return nil, err
	}
	return prepare.New(ctx, f, orDiscard(o.Log))
}

func orDiscard(log io.Writer) io.Writer {
	if log == nil {
		return io.Discard
	}
	return log
}
