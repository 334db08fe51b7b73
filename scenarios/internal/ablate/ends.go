package ablate

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
)

// ends finds the source and the target, and settles their names in the options.
func (a *ablator) ends() (source, target space.Config, err error) {
	o, sp := &a.options, a.plan.Space
	o.To = cmp.Or(o.To, "winner")
	target, err = a.configuration(o.To)
	if err != nil {
		return nil, nil, fmt.Errorf("--to %s: %w", textio.Excerpt(o.To), err)
	}
	if o.From == "" {
		source, err = a.firstStart(target)
	} else {
		source, err = a.configuration(o.From)
		if err != nil {
			err = fmt.Errorf("--from %s: %w", textio.Excerpt(o.From), err)
		}
	}
	if err != nil {
		return nil, nil, err
	}
	for _, name := range []*string{&o.From, &o.To} {
		if _, err := strconv.Atoi(*name); err == nil {
			*name = "candidate " + *name
		}
	}
	if sp.Key(source) == sp.Key(target) {
		return nil, nil, fmt.Errorf("%s and %s are the same configuration, so there is nothing to ablate; %s", o.From, o.To, a.offer(target))
	}
	return source, target, nil
}

// firstStart returns the first starting configuration that is not the target. If a
// grammar has none, it is the problem's default, or failing that the grammar's first derivation.
func (a *ablator) firstStart(target space.Config) (space.Config, error) {
	starts := a.campaign.Header.Start
	values := a.plan.Space.Values(target)
	differs := func(s journal.Start) bool { return !maps.Equal(s.Values, values) }
	if a.plan.Target.Facts().Grammar != nil && !slices.ContainsFunc(starts, differs) {
		return a.standIn(target)
	}
	if len(starts) == 0 {
		return nil, fmt.Errorf("the campaign had no starting configuration to ablate from; %s", a.offer(target))
	}
	start := starts[max(slices.IndexFunc(starts, differs), 0)]
	a.options.From = start.Name
	return a.plan.Space.Parse(start.Values)
}

// standIn is the source for a grammar's campaign without a start that differs from the target.
func (a *ablator) standIn(target space.Config) (space.Config, error) {
	if b := a.campaign.Header.Baseline; b != nil {
		source, err := a.derive(b.Expression)
		if err == nil && a.plan.Space.Key(source) != a.plan.Space.Key(target) {
			a.options.From = "default"
			return source, nil
		}
	}
	a.options.From = "defaults"
	fmt.Fprintf(a.plan.Log, "No start or default within the grammar differs from %s, so the source is the grammar's first derivation, as with --from defaults.\n", a.options.To)
	return a.configuration(a.options.From)
}

// derive returns the configuration of an expression that the campaign ran from outside the space.
func (a *ablator) derive(expression string) (space.Config, error) {
	derivation, err := grammar.ParseExpression(expression)
	if err != nil {
		return nil, err
	}
	g := a.plan.Target.Facts().Grammar
	if g == nil {
		return nil, errors.New("it is no configuration of the parameters")
	}
	config, err := g.Encode(derivation)
	if err != nil {
		return nil, fmt.Errorf("the grammar cannot derive it: %w", err)
	}
	return config, nil
}

func (a *ablator) offer(target space.Config) string {
	text := "name a source:"
	for _, id := range slices.Sorted(maps.Keys(a.campaign.Candidates)) {
		if c := a.campaign.Candidates[id]; !c.Outside && !maps.Equal(c.Values, a.plan.Space.Values(target)) {
			text += fmt.Sprintf("\n  %-18s the first other candidate", fmt.Sprint("--from ", id))
			break
		}
	}
	if a.plan.Target.Facts().Grammar == nil {
		return text + "\n  --from 'x=1 y=2'   values, or a configurations file with one row"
	}
	return text + "\n  --from defaults    the grammar's first derivation, with its default values" +
		"\n  --from HEURISTIC   a preset, an expression or an export"
}

func (a *ablator) configuration(name string) (space.Config, error) {
	c, sp := a.campaign, a.plan.Space
	if name == "winner" {
		if best, _ := c.Best(); best.Outside {
			fmt.Fprintln(a.plan.Log, "The grammar cannot derive the simplified winner, so the unsimplified one stands for it.")
		}
		winner, _ := c.BestInSpace()
		return sp.Parse(winner.Values)
	}
	if id, err := strconv.Atoi(name); err == nil {
		candidate, ok := c.Candidates[id]
		if !ok {
			return nil, fmt.Errorf("there is no such candidate; %s has their numbers", folders.RunsFile)
		}
		if candidate.Outside {
			return a.derive(candidate.Expression)
		}
		return sp.Parse(candidate.Values)
	}
	if i := slices.Index(summary.StartNames(c.Header.Start), name); i >= 0 {
		return sp.Parse(c.Header.Start[i].Values)
	}
	if g := a.plan.Target.Facts().Grammar; g != nil && name == "defaults" {
		for first := range g.Derivations() {
			return g.Encode(first)
		}
	}
	if values := starting.Assignments(name); values != nil && !disk.Exists(name) {
		return sp.Parse(values)
	}
	return a.plan.Target.ReadStart(name, func(note string) { fmt.Fprintln(a.plan.Log, "warning:", note) })
}
