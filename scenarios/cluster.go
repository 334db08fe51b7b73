package scenarios

import (
	"context"
	"fmt"
	"io"
	"time"

	"github.com/gramrace/gramrace/scenarios/internal/prepare"
	"github.com/gramrace/gramrace/scenarios/internal/workers"
)

// A Cluster spreads a campaign's runs over the processes that call [RunWorker].
// docs/cluster.md describes it.
type Cluster struct {
	// Listen is the HOST:PORT of the NATS server inside the gramrace command.
	// Other programs have none, and set NATS.
	Listen string
	// NATS is the URL of a site's own server, in place of Listen.
	NATS string
	// NoLocalRuns leaves all runs to the workers, whatever Options.Jobs says.
	NoLocalRuns bool
	// Patience is how long a worker may be silent before its runs go to others: by default 10 s.
	Patience time.Duration
}

// WorkerOptions say which campaign to work for. Zero values are defaults.
type WorkerOptions struct {
	Scenario string            // the worker's own, found as by [Tune]
	Irace    map[string]string // as in [Options]
	Join     string            // the campaign's join.toml
	Jobs     int               // runs at once; by default one a core
	Wait     time.Duration     // for an absent coordinator; by default 10 minutes
	Log      io.Writer
}

// RunWorker makes runs for a campaign that has a [Cluster], until that campaign ends.
func RunWorker(ctx context.Context, wo WorkerOptions) error {
	f, err := Options{Scenario: wo.Scenario, Irace: wo.Irace, Jobs: wo.Jobs}.settle()
	if err != nil {
		return err
	}
	p, err := prepare.Worker(ctx, f)
	if err != nil {
		return err
	}
	defer p.Target.Close()
	log := orDiscard(wo.Log)
	if f.Quiet {
		log = io.Discard
	}
	return workers.Work(ctx, p, wo.Join, wo.Wait, log)
}

// pace says how many runs a campaign makes at once. The cluster may be nil.
func pace(c *Cluster, jobs int) string {
	switch {
	case c == nil:
		return fmt.Sprintf("%d at a time", jobs)
	case c.NoLocalRuns:
		return "on workers"
	}
	return fmt.Sprintf("%d at a time here and more on workers", jobs)
}
