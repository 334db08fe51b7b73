// Package prepare takes the steps before the first run: from files and flags to a spec, to a target, to a plan.
package prepare

import (
	"context"
	"fmt"
	"io"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/builtin"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/program"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/target"
)

// ampleRuns stands in for a worker's budget, which is the coordinator's affair.
const ampleRuns = 1 << 20

// New prepares a new campaign. It finds all mistakes before any folder is made.
func New(ctx context.Context, f flags.Flags, log io.Writer) (*campaign.Plan, error) {
	if err := folders.CheckVacant(f.Folder); err != nil {
		return nil, err
	}
	file := f.ChooseScenario()
	if file == "" {
		return nil, errNoFile("gramrace tune SCENARIO")
	}
	p, err := planAt(ctx, origin{scenario: file}, f, nil, narrowed, log)
	if err != nil {
		return nil, err
	}
	p.RemarkOnSpace()
	return p, nil
}

// Worker prepares a worker's plan, in silence: the coordinator has made the remarks on the scenario.
func Worker(ctx context.Context, f flags.Flags) (*campaign.Plan, error) {
	if f.Budget == (journal.Budget{}) {
		f.Budget.Runs = ampleRuns
	}
	file := f.ChooseScenario()
	if file == "" {
		return nil, errNoFile("gramrace worker SCENARIO --join FILE")
	}
	return planAt(ctx, origin{scenario: file}, f, nil, asGiven, io.Discard)
}

func errNoFile(remedy string) error {
	return textio.Errorf(flags.DefaultScenario, 0, "there is no such file here, nor a %s; name a scenario: %s", flags.IraceScenario, remedy)
}

// A reach says what becomes of the parts of a grammar that cannot act on the instances.
type reach bool

const (
	// narrowed leaves them out, as a new campaign does.
	narrowed reach = true
	// asGiven is for an earlier campaign, whose journal says what it left out, and
	// for a worker, which must be able to run whatever its coordinator may draw.
	asGiven reach = false
)

// planAt takes the three steps. Earlier is the campaign being resumed, or nil.
func planAt(ctx context.Context, at origin, f flags.Flags, earlier *journal.Campaign, r reach, log io.Writer) (*campaign.Plan, error) {
	remarks := log
	if f.Quiet {
		remarks = io.Discard
	}
	s, err := readSpec(at, f, earlier, remarks)
	if err != nil {
		return nil, err
	}
	if err := campaign.CheckRules(s); err != nil {
		return nil, err
	}
	t, err := newTarget(ctx, s, earlier, r, remarks)
	if err != nil {
		return nil, err
	}
	p := campaign.New(s, t, log)
	fmt.Fprint(p.Log, s.Notes)
	return p, nil
}

func newTarget(ctx context.Context, s *spec.Spec, earlier *journal.Campaign, r reach, log io.Writer) (target.Target, error) {
	if s.External != nil {
		return program.New(ctx, s)
	}
	t, err := builtin.New(ctx, s, earlier, log)
	if err == nil && r == narrowed {
		err = t.Narrow(s)
	}
	return t, err
}
