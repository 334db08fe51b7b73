// Package builtin is the target that runs a grammar's derivations on a registered problem.
package builtin

import (
	"context"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/defaults"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
	"github.com/gramrace/gramrace/scenarios/internal/target"
	"github.com/gramrace/gramrace/targets"
)

// A Target runs a grammar's derivations on a registered problem, in this process.
type Target struct {
	problem     *targets.Problem
	grammar     *grammar.Grammar
	omitted     []journal.Omission // from the grammar
	limit       targets.Limit
	train, test []*instance
	kept        map[string]string // defaults that have changed since the campaign began
	facts       target.Facts
}

// New reads the instances of a spec. With an earlier campaign, runs keep
// the defaults that the components had in it.
func New(ctx context.Context, from *spec.Spec, earlier *journal.Campaign, log io.Writer) (*Target, error) {
	b := from.Builtin
	t := &Target{problem: b.Problem, grammar: from.Grammar, omitted: from.Omitted, limit: b.Limit, train: unread(b.Train), test: unread(b.Test)}
	if err := loadInstances(ctx, b, slices.Concat(t.train, t.test), from.Jobs); err != nil {
		return nil, err
	}
	printNotes(log, t)
	t.facts = target.Facts{Train: records(t.train), Test: records(t.test), Sources: from.Sources, Grammar: from.Grammar, Problem: b.Problem, Limit: b.Limit}
	if earlier != nil {
		t.kept = changedDefaults(b.Problem, earlier)
	}
	if len(t.kept) > 0 {
		t.facts.Identity = map[string]string{"the components' defaults": fmt.Sprint(t.kept)}
	}
	return t, nil
}

// changedDefaults returns the old values of the defaults that have changed since a campaign began.
func changedDefaults(problem *targets.Problem, c *journal.Campaign) map[string]string {
	changed := map[string]string{}
	for _, candidate := range c.Candidates {
		if len(candidate.Defaults) > 0 {
			maps.Copy(changed, defaults.Changed(problem, candidate.Expression, candidate.Defaults))
		}
	}
	return changed
}

// Facts returns what holds for all runs.
func (t *Target) Facts() target.Facts { return t.facts }

// ReadStart takes a preset, an expression, an export or a campaign's folder.
func (t *Target) ReadStart(name string, _ func(string)) (space.Config, error) {
	start, err := starting.Reader{Dir: ".", Space: t.grammar.Space(), Grammar: t.grammar}.Heuristic(t.problem, 0, name)
	return start.Config, t.explainOmitted(err)
}

func (t *Target) instance(index int, test bool) *instance {
	if test {
		return t.test[index]
	}
	return t.train[index]
}

// Express returns the derivation that a configuration stands for.
func (t *Target) Express(config space.Config) (string, error) {
	derivation, err := t.grammar.Derive(config)
	if err != nil {
		return "", err
	}
	return derivation.String(), nil
}

// Defaults returns the values that a configuration leaves to its components.
func (t *Target) Defaults(config space.Config) (map[string]string, error) {
	derivation, err := t.grammar.Derive(config)
	if err != nil {
		return nil, err
	}
	heuristic, err := t.problem.Compile(derivation)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", derivation, err)
	}
	return heuristic.Defaults(), nil
}

// Run compiles the task's derivation, runs it within the limit, and checks its solution.
func (t *Target) Run(ctx context.Context, task racing.Task) (journal.Run, error) {
	derivation, err := t.derivation(task)
	if err != nil {
		return journal.Run{}, err
	}
	if len(t.kept) > 0 {
		defaults.SpellOut(derivation, t.kept)
	}
	heuristic, err := t.problem.Compile(derivation)
	if err != nil {
		return journal.Run{}, fmt.Errorf("%s: %w", derivation, err)
	}
	in := t.instance(task.Instance, task.Test)
	outcome, err := targets.Replay(ctx, in.Instance, heuristic, t.limitOf(task), task.Seed)
	if err != nil && task.Expression != "" && ctx.Err() == nil {
		// The user did not choose a heuristic from outside the grammar, so its fault must not end the campaign.
		return journal.Run{Cost: journal.Cost(math.Inf(1)), Failure: err.Error()}, nil
	}
	if err != nil {
		return journal.Run{}, fmt.Errorf("%s on %s with seed %d: %w", derivation, in.path, task.Seed, err)
	}
	run := journal.Run{Cost: journal.Cost(outcome.Cost), Seconds: outcome.Seconds, Work: outcome.Work, Moves: outcome.Moves, Capped: outcome.Capped}
	if !outcome.Feasible && !outcome.Capped {
		run.Failure = "infeasible"
		if len(outcome.Violations) > 0 {
			run.Failure += ": " + outcome.Violations[0]
		}
	}
	for _, point := range outcome.Trace {
		run.Trace = append(run.Trace, journal.Point{Work: point.Work, Seconds: point.Seconds, Cost: journal.Cost(point.Cost)})
	}
	run.Trace = journal.Thin(run.Trace)
	for _, a := range outcome.Activity {
		run.Activity = append(run.Activity, journal.Activity{Work: a.Work, Improvements: a.Improvements, Last: a.Last, Idle: !a.Acted})
	}
	return run, nil
}

func (t *Target) derivation(task racing.Task) (*grammar.Node, error) {
	if task.Expression != "" {
		return grammar.ParseExpression(task.Expression)
	}
	return t.grammar.Derive(task.Config)
}

func (t *Target) limitOf(task racing.Task) targets.Limit {
	limit := t.limit
	for _, point := range task.Cap {
		limit.Cap = append(limit.Cap, components.Point{Work: int64(point.Effort), Seconds: point.Effort, Cost: point.Cost})
	}
	return limit
}

// Repeat returns a call of gramrace replay.
func (t *Target) Repeat(exportFile string, run journal.Run, _ journal.Candidate) string {
	in := t.instance(run.Instance, run.Test)
	words := []string{"gramrace", "replay", disk.Operand(exportFile), disk.Operand(in.path)}
	for _, name := range slices.Sorted(maps.Keys(in.record.Options)) {
		value, given := in.options[name]
		if !given {
			value = "false" // only a switch can be taken back
		}
		words = append(words, "--"+name+"="+value)
	}
	if t.limit.Work > 0 {
		words = append(words, "--work", fmt.Sprint(t.limit.Work))
	} else {
		words = append(words, "--time", t.limit.Time.String())
	}
	return quote.Shell(append(words, "--seed", fmt.Sprint(run.Seed))...)
}

// Close has nothing to end.
func (t *Target) Close() {}
