package prepare

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// A Purpose is what an earlier campaign is recalled for, in the words of its errors.
type Purpose struct{ verb, remedy string }

// The purposes of [Recall].
var (
	ToResume = Purpose{"resume", "gramrace tune SCENARIO --resume --out DIR"}
	ToAblate = Purpose{"ablate", "gramrace ablate DIR --scenario FILE"}
)

// Recall prepares the plan of the campaign in f.Folder, from the scenario that the
// flags name, or else from the first in the known places that still fits.
func Recall(ctx context.Context, f flags.Flags, c *journal.Campaign, purpose Purpose, log io.Writer) (*campaign.Plan, error) {
	var refusal error
	for _, at := range origins(f, c.Header) {
		p, err := planAt(ctx, at, f, c, asGiven, log)
		if err == nil {
			err = p.CheckSame(f.Folder, c.Header, purpose.verb)
		}
		if err == nil || ctx.Err() != nil {
			return p, cmp.Or(ctx.Err(), err)
		}
		refusal = cmp.Or(refusal, err)
	}
	if refusal != nil {
		return nil, refusal
	}
	return nil, textio.Errorf(f.Folder, 0, "its scenario is no longer at %s; name it: %s", strings.Join(c.Header.Scenario, " or "), purpose.remedy)
}

// Resumed prepares the plan for a folder that is resumed. If the folder's journal
// is empty, c is nil, and the plan is that of a new campaign.
func Resumed(ctx context.Context, f flags.Flags, c *journal.Campaign, log io.Writer) (*campaign.Plan, error) {
	if c != nil {
		return Recall(ctx, f, c, ToResume, log)
	}
	if !f.Quiet {
		fmt.Fprintf(log, "%s holds no runs, so the campaign starts from the beginning.\n", f.Folder)
	}
	return New(ctx, f, log)
}

// An origin is a scenario, and the working directory that irace's paths start at.
type origin struct{ scenario, workdir string }

// origins lists where a campaign may have begun: as seen from its folder, at
// the same absolute paths, or here.
func origins(f flags.Flags, h journal.Header) (found []origin) {
	paths, workdirs := append(folders.ScenarioPaths(f.Folder, h), flags.DefaultScenario), []string{".", ".", "."}
	if h.Irace != nil {
		paths[len(paths)-1] = flags.IraceScenario
		for i, dir := range h.Irace.Workdir[:min(len(h.Irace.Workdir), 2)] {
			workdirs[i] = disk.Resolve(f.Folder, dir)
		}
	}
	for i, workdir := range workdirs {
		at := origin{cmp.Or(f.Scenario, paths[min(i, len(paths)-1)]), workdir}
		if f.Scenario == "" && len(h.Scenario) == 0 && h.Irace != nil {
			at.scenario = spec.FlagsOnly
		} else if f.Scenario == "" && !disk.Exists(at.scenario) {
			continue
		}
		found = append(found, at)
	}
	return slices.CompactFunc(found, func(a, b origin) bool {
		return (a.scenario == b.scenario || disk.SameFile(a.scenario, b.scenario)) && disk.SameFile(a.workdir, b.workdir)
	})
}
