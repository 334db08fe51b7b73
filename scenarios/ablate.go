package scenarios

import (
	"context"
	"io"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/ablate"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/prepare"
)

// AblateOptions say which ablation to make. Zero values are defaults.
type AblateOptions struct {
	Folder   string // the campaign's
	Scenario string // if it has moved since
	// From and To are each "winner", a starting configuration's name, a
	// candidate's number, "defaults" of a grammar, NAME=VALUE pairs, or what a
	// scenario can start from. By default they are the first start and the winner.
	From, To    string
	Racing      bool // drop a neighbour once it is clearly behind
	Test        bool // use the test instances
	Repetitions int  // seeds on each instance; by default enough for 20 runs
	Seed        uint64
	Jobs        int
	Log         io.Writer
}

// Ablate finds which differences between two configurations of a campaign
// matter. It writes ablation.json in its folder, and changes no other file.
func Ablate(ctx context.Context, a AblateOptions) error {
	c, err := journal.ReadInput(a.Folder)
	if err != nil {
		return err
	}
	winner, ok := c.Best()
	if !ok {
		return textio.Errorf(a.Folder, 0, "no run has finished yet; go on with: %s", folders.ResumeCommand(a.Folder))
	}
	f, err := Options{Scenario: a.Scenario, Folder: a.Folder, Resume: true, Jobs: a.Jobs}.settle()
	if err != nil {
		return err
	}
	p, err := prepare.Recall(ctx, f, c, prepare.ToAblate, orDiscard(a.Log))
	if err != nil {
		return err
	}
	defer p.Target.Close()
	result, err := ablate.Run(ctx, p, c, ablate.Options{
		Folder: a.Folder, From: a.From, To: a.To, Racing: a.Racing, Test: a.Test, Repetitions: a.Repetitions, Seed: a.Seed,
	})
	if err != nil {
		return err
	}
	result.Winner = winner.ID
	return result.Write(a.Folder)
}
