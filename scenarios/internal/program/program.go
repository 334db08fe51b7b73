// Package program is the target that runs a user's program.
package program

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
	"github.com/gramrace/gramrace/scenarios/internal/target"
	"github.com/gramrace/gramrace/targets/external"
)

// A Target runs a user's program.
type Target struct {
	program     external.Program
	pool        *external.Pool
	labels      json.RawMessage // for a persistent runner that needs them
	space       *space.Space
	parameters  []space.Parameter
	grammar     *grammar.Grammar // or nil
	maximise    bool
	wholeValues bool // they were not written for a shell
	train, test []instance
	guard       setupGuard
	facts       target.Facts
}

// New checks that the program of a spec can be called, and looks at its instances.
func New(ctx context.Context, s *spec.Spec) (*Target, error) {
	e := s.External
	t := &Target{program: e.Program, space: s.Space, parameters: s.Space.Parameters(), grammar: s.Grammar, maximise: e.Maximise}
	t.wholeValues = e.WholeValues || s.Grammar != nil
	t.program.NeedsTime = e.Program.NeedsTime || s.Budget.Reported > 0 || s.Rules.Timing.Capping
	err := t.program.Prepare(s.Placeholders()...)
	if fault, ok := errors.AsType[*external.SetupError](err); ok {
		return nil, e.Place(fault.Field, fault.Err)
	}
	t.pool = external.NewPool(&t.program)
	if e.Labels {
		t.labels = t.object(func(p space.Parameter) string { return jsonString(p.Switch) })
	}
	t.facts = target.Facts{
		Sources: allSources(s.Sources, t.program.Files()), Grammar: s.Grammar, TakeTurns: true, Subprocesses: true, StartsOnce: t.program.Persistent,
		Identity: map[string]string{
			"the timeout":                t.program.Timeout.String(),
			"the retries":                fmt.Sprint(t.program.Retries),
			"the exit codes":             fmt.Sprint(t.program.ExitCodes),
			"whether runs report a time": fmt.Sprint(t.program.NeedsTime),
		},
	}
	hashes := filelist.HashCache{}
	t.train, t.facts.Train = t.instances(ctx, e.Train, e.Home, hashes)
	t.test, t.facts.Test = t.instances(ctx, e.Test, e.Home, hashes)
	if err := t.checkCalls(); err != nil {
		if e.Program.Command != "" {
			return nil, e.Place("Command", err)
		}
		return nil, textio.Errorf(s.File, 0, "%v", err)
	}
	if err := cmp.Or(ctx.Err(), e.Omission); err != nil {
		return nil, err
	}
	t.guard.begin(s.Rules.Start)
	t.guard.off = e.Unguarded
	return t, nil
}

// allSources lets a program be mended, so that a bug in a script does not cost a campaign.
func allSources(scenario []journal.Source, files []string) []journal.Source {
	sources := slices.DeleteFunc(slices.Clone(scenario), func(source journal.Source) bool { return slices.Contains(files, source.Name) })
	for _, file := range files {
		hash, _ := filelist.Hash(file) // a program need not be readable
		sources = append(sources, journal.Source{Key: "the program", Name: file, Hash: hash, Mendable: true})
	}
	return sources
}

// checkCalls refuses, before any run, an instance or a value that would not stay text in the template's script.
func (t *Target) checkCalls() error {
	if t.program.Persistent || t.program.Command == "" && t.program.Cmdline == "" {
		return nil
	}
	var calls []external.Call
	for _, in := range slices.Concat(t.train, t.test) {
		calls = append(calls, external.Call{Instance: in.line, IsFile: in.isFile})
	}
	for _, p := range t.parameters {
		for _, value := range p.Values {
			values := map[string]string{p.Name: value}
			calls = append(calls, external.Call{Switches: []string{t.switchOf(p, value)}, Values: values})
		}
	}
	for _, call := range calls {
		// An empty placeholder would let the next word take its place.
		call.Instance, call.InstanceID = cmp.Or(call.Instance, "1"), "1"
		if err := t.program.Check(call); err != nil {
			return err
		}
		t.facts.Warning = cmp.Or(t.facts.Warning, t.program.Warning(call))
	}
	return nil
}

// Facts returns what holds for all runs.
func (t *Target) Facts() target.Facts { return t.facts }

// Close ends the processes of a persistent runner.
func (t *Target) Close() { t.pool.Close() }

// Defaults returns none, since a program keeps its own.
func (t *Target) Defaults(space.Config) (map[string]string, error) { return nil, nil }

// ReadStart takes a configurations file with one row, an export, a campaign's folder or an expression.
func (t *Target) ReadStart(name string, warn func(string)) (space.Config, error) {
	if t.grammar == nil && !disk.Exists(name) {
		return nil, errors.New("expected winner, a starting configuration's name, a candidate's number, values such as 'x=1 y=2', or a file")
	}
	reader := starting.Reader{Dir: ".", Space: t.space, Grammar: t.grammar, Warn: warn}
	starts, err := reader.Entry(0, name)
	if err != nil {
		return nil, err
	}
	if len(starts) != 1 {
		return nil, fmt.Errorf("expected one configuration, found %d", len(starts))
	}
	return starts[0].Config, nil
}
