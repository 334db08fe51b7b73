package scenarios

import (
	"cmp"
	"context"
	"errors"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/derived"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/prepare"
	"github.com/gramrace/gramrace/scenarios/internal/workers"
)

// Tune runs a campaign to its end. If it is stopped on the way, by ctx or by a
// failure, the error comes with the result so far, and the campaign can be resumed.
func Tune(ctx context.Context, o Options) (result *Result, err error) {
	f, err := o.settle()
	if err != nil {
		return nil, err
	}
	log := orDiscard(o.Log)
	var p *campaign.Plan
	if f.Resume {
		f.Folder, err = folders.Find(f.Folder, f.Scenario, f.Seed)
	} else {
		p, err = prepare.New(ctx, f, log) // before there is a folder to leave behind
		if err == nil {
			f.Folder, err = folders.Make(f.Folder)
		}
	}
	if err != nil {
		return nil, err
	}
	w, err := journal.Open(f.Folder)
	if err != nil {
		return nil, err
	}
	defer func() { err = cmp.Or(err, w.Close()) }()
	if f.Resume {
		p, err = prepare.Resumed(ctx, f, w.Campaign, log)
		if err != nil {
			return nil, err
		}
	}
	defer p.Target.Close()
	switch {
	case w.Campaign == nil:
		err = p.Begin(f.Folder, w, pace(o.Cluster, p.Jobs))
	case f.Resume:
		err = p.Resume(f.Folder, w, pace(o.Cluster, p.Jobs))
	default:
		err = folders.Occupied(f.Folder) // another process was quicker
	}
	if err != nil {
		return nil, err
	}
	var usage driver.Usage
	switch c := o.Cluster; {
	case w.Campaign.Outcome != nil: // it is finished already
	case c == nil:
		usage, err = p.Run(ctx, w, p.Local())
	default:
		usage, err = workers.Coordinate(ctx, p, w, workers.Options{
			Folder: f.Folder, Resume: f.Resume, Listen: c.Listen, NATS: c.NATS, NoLocalRuns: c.NoLocalRuns, Patience: c.Patience,
		})
	}
	return conclude(ctx, p, f.Folder, w.Campaign, usage, err)
}

// conclude writes the folder's files and the result of a campaign that has ended, or was stopped by err.
func conclude(ctx context.Context, p *campaign.Plan, folder string, c *journal.Campaign, usage driver.Usage, err error) (*Result, error) {
	if c.Outcome != nil {
		workers.Dismiss(folder, p.Log)
	}
	if errors.Is(err, journal.ErrLocked) {
		return nil, err // the folder's files are another writer's
	}
	if errors.Is(err, driver.ErrDiverged) {
		return nil, textio.Errorf(folder, 0, "%v; resume it with the version that began it (%s), or name its folder in a new scenario's start", err, c.Header.Program)
	}
	// A failed write must not hide behind an interruption.
	writeErr := derived.Write(folder, c)
	if writeErr != nil && (err == nil || ctx.Err() != nil) {
		err = writeErr
	}
	result := newResult(folder, c, p.Target)
	result.Effort = newEffort(c, usage, p.Target.Facts().Limit)
	result.Quiet = p.Quiet
	result.Ranking = rank(p, c, result)
	return result, err
}
