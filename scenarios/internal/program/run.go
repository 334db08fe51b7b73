package program

import (
	"context"
	"maps"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/targets/external"
)

// Express gives a derivation, or else the switches as the program gets them.
func (t *Target) Express(config space.Config) (string, error) {
	if t.grammar == nil {
		return quote.Shell(external.Split(strings.Join(t.switches(t.space.Values(config)), " "), t.program.Dir)...), nil
	}
	derivation, err := t.grammar.Derive(config)
	if err != nil {
		return "", err
	}
	return derivation.String(), nil
}

func (t *Target) switches(values map[string]string) (switches []string) {
	for _, p := range t.parameters {
		if value, active := values[p.Name]; active {
			switches = append(switches, t.switchOf(p, value))
		}
	}
	return switches
}

// switchOf returns a parameter's switch with a value, as text for a shell.
func (t *Target) switchOf(p space.Parameter, value string) string {
	if t.wholeValues {
		value = quote.Shell(value)
	}
	if t.program.ACLib && t.grammar == nil {
		return "-" + p.Switch + " " + value
	}
	return p.Switch + value
}

func (t *Target) call(run journal.Key, bound float64, c journal.Candidate) external.Call {
	instances, id := t.train, strconv.Itoa(run.Instance+1)
	if run.Test {
		instances, id = t.test, id+"t"
	}
	in := instances[run.Instance]
	call := external.Call{
		Configuration: run.Candidate, InstanceID: id, Seed: run.Seed, Instance: in.line, IsFile: in.isFile,
		Bound: bound, Switches: t.switches(c.Values), Values: map[string]string{},
	}
	maps.Copy(call.Values, c.Values)
	if t.grammar != nil {
		call.Values["expression"], call.Expression = c.Expression, c.Expression
	}
	if t.program.Persistent {
		call.Parameters, call.Labels = t.typedValues(c.Values), t.labels
	}
	return call
}

// perform records the command and the output of every run.
func (t *Target) perform(ctx context.Context, task racing.Task) (_ journal.Run, err error) {
	candidate := journal.Candidate{Values: t.space.Values(task.Config)}
	if t.grammar != nil {
		candidate.Expression, err = t.Express(task.Config)
		if err != nil {
			return journal.Run{}, err
		}
	}
	call := t.call(driver.Key(task), task.Bound, candidate)
	call.Evaluate = task.Evaluate
	o, err := t.pool.Run(ctx, call)
	run := journal.Run{
		Cost: journal.Cost(o.Cost), Seconds: o.Seconds, Reported: o.Reported, Bound: task.Bound,
		Rejected: o.Rejected, Failure: o.Failure, Output: o.Output, Command: o.Command,
	}
	if t.maximise && run.Cost.Finite() {
		run.Cost = 0 - run.Cost
	}
	if run.Cost.Finite() {
		run.Trace = t.recordTrace(o.Trace)
	}
	return run, err
}

// Run calls the program. It keeps the command and the output only of a run that failed.
func (t *Target) Run(ctx context.Context, task racing.Task) (journal.Run, error) {
	run, err := t.guard.watch(ctx, t, task)
	if run.Failure == "" {
		run.Output, run.Command = "", ""
	}
	if run.Rejected {
		run.Failure = "rejected: the cost is infinite"
	}
	return run, err
}

// Repeat returns the call that the program got.
func (t *Target) Repeat(_ string, run journal.Run, c journal.Candidate) string {
	return t.program.Quote(t.call(run.Key, run.Bound, c))
}
