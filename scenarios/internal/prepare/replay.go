package prepare

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/program"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// Replay prepares to run given configurations of an external program. The plan's test
// instances are f.Instances, or else the scenario's. If c is set, it is the campaign in
// f.Folder, whose scenario and flags are recalled; unlike on resuming, these may have changed.
func Replay(ctx context.Context, f flags.Flags, c *journal.Campaign, log io.Writer) (*campaign.Plan, error) {
	if c == nil {
		file := f.ChooseScenario()
		if file == "" {
			return nil, textio.Errorf(flags.DefaultScenario, 0, "there is no such file here, nor a %s, to say how the program is run; name one with --scenario FILE", flags.IraceScenario)
		}
		return replayAt(ctx, origin{scenario: file}, f, nil, log)
	}
	var refusal error
	for _, at := range origins(f, c.Header) {
		p, err := replayAt(ctx, at, f, c, log)
		if err == nil {
			warnOfOtherRuns(log, f.Folder, c.Header, p)
			return p, nil
		}
		refusal = cmp.Or(ctx.Err(), refusal, err)
	}
	if refusal != nil {
		return nil, refusal
	}
	return nil, textio.Errorf(f.Folder, 0, "its scenario is no longer at %s; name it with --scenario FILE", strings.Join(c.Header.Scenario, " or "))
}

func replayAt(ctx context.Context, at origin, f flags.Flags, earlier *journal.Campaign, log io.Writer) (*campaign.Plan, error) {
	s, err := readSpec(at, f, earlier, io.Discard)
	if err != nil {
		return nil, err
	}
	e := s.External
	switch {
	case e == nil:
		return nil, textio.Errorf(at.scenario, 0, "this scenario is of a built-in problem; expected that of an external program")
	case f.Instances != nil && !e.Program.Persistent && !e.Program.Uses("instance"):
		return nil, textio.Errorf(at.scenario, 0, "its program gets no {instance}, so it cannot run on others; leave the instances out")
	case f.Instances != nil:
		e.Test = f.Instances
	case len(e.Test) == 0 && slices.Equal(e.Train, []string{""}):
		e.Test = e.Train // the program needs no instance
	case len(e.Test) == 0:
		return nil, textio.Errorf(at.scenario, 0, "it has no test instances; name the instances to run on")
	}
	e.Train, e.Unguarded = nil, true
	s.Quiet = false // that is for a campaign's progress
	t, err := program.New(ctx, s)
	if err != nil {
		return nil, err
	}
	return campaign.New(s, t, log), nil
}

// warnOfOtherRuns says where a plan would run the program in another way than the campaign did.
func warnOfOtherRuns(log io.Writer, folder string, then journal.Header, p *campaign.Plan) {
	keys := slices.Concat(slices.Collect(maps.Keys(then.Settings)), slices.Collect(maps.Keys(p.Header.Settings)))
	slices.Sort(keys)
	for _, key := range slices.Compact(keys) {
		was, is := then.Settings[key], p.Header.Settings[key]
		ofRuns := strings.HasPrefix(key, "target") || slices.Contains([]string{"aclib", "persistent", "boundMax", "boundPar"}, key)
		if ofRuns && was != is {
			fmt.Fprintf(log, "warning: %s was tuned with %s %s, and %s has %s\n", folder, key, cmp.Or(was, "unset"), p.Scenario, cmp.Or(is, "it unset"))
		}
	}
	for _, source := range p.Header.Sources {
		if source.Mendable && !slices.ContainsFunc(then.Sources, func(s journal.Source) bool { return s.Hash == source.Hash }) {
			fmt.Fprintf(log, "warning: %s has changed since %s began\n", source.Name, folder)
		}
	}
	if p.Scenario != spec.FlagsOnly {
		fmt.Fprintf(log, "%s: running the program of %s\n", folder, disk.Operand(p.Scenario))
	}
}
