package cli

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/scenarios"
)

// programRunJSON has the keys of [runJSON] that an external program has too, and its own.
type programRunJSON struct {
	Instance  string            `json:"instance"`
	Heuristic string            `json:"heuristic"`
	Seed      uint64            `json:"seed"`
	Objective *float64          `json:"objective"`
	Feasible  bool              `json:"feasible"`
	Failure   string            `json:"failure,omitempty"`
	Seconds   float64           `json:"seconds"`
	Values    map[string]string `json:"values"`
}

// programReplay is one call of the replay command for an external program.
type programReplay struct {
	*replay
	program *scenarios.Replay
	runs    []scenarios.ReplayRun // of the instance that is next to be printed
	shown   bool                  // the configuration has been printed
	failed  []string              // the instances on which no run worked
}

func (r *replay) runProgram(configuration string, patterns []string) error {
	if i := slices.IndexFunc(patterns, operand.IsOfProgram); i >= 0 {
		return badInputf("%s is a configuration; replay takes one, before the instances, and compare takes several", patterns[i])
	}
	o := scenarios.ReplayOptions{Configurations: []string{configuration}, Seed: r.plan.Seed, Runs: cmp.Or(r.plan.Runs, r.plan.Jobs), Jobs: r.plan.Jobs}
	program, err := r.external.open(r.cmd, o, patterns, nil)
	if err != nil {
		return badInput(err)
	}
	if n := len(program.Entrants); n > 1 {
		return badInputf("%s has %d configurations; replay takes one, such as start:1 or a file with one row, and compare takes several", configuration, n)
	}
	p := programReplay{replay: r, program: program}
	stopped := program.Run(r.cmd.Context(), func(run scenarios.ReplayRun) error { return p.add(run, o.Runs) })
	if err := cmp.Or(p.finishInstance(), stopped); err != nil {
		return err
	}
	if len(p.failed) > 0 {
		return errors.New("every run failed or was rejected on " + strings.Join(p.failed, ", "))
	}
	return nil
}

func (p *programReplay) add(run scenarios.ReplayRun, runs int) error {
	if len(p.runs) > 0 && p.runs[0].Instance != run.Instance { // Ctrl-C has cut some of that instance's runs short
		if err := p.finishInstance(); err != nil {
			return err
		}
	}
	p.runs = append(p.runs, run)
	if p.asJSON {
		if err := p.printLine(run); err != nil {
			return err
		}
	}
	if len(p.runs) < runs {
		return nil
	}
	return p.finishInstance()
}

func (p *programReplay) printLine(run scenarios.ReplayRun) error {
	e := p.program.Entrants[0]
	line := programRunJSON{
		Instance: p.program.Instances[run.Instance], Heuristic: e.Expression, Seed: run.Seed,
		Feasible: run.Failure == "", Failure: run.Failure, Seconds: run.Seconds, Values: e.Values,
	}
	if line.Feasible {
		line.Objective = &run.Objective
	}
	return json.NewEncoder(p.cmd.OutOrStdout()).Encode(line)
}

// finishInstance prints the table of the runs that have been collected, if there are any.
func (p *programReplay) finishInstance() error {
	runs := p.runs
	p.runs = nil
	if len(runs) == 0 {
		return nil
	}
	instance := p.program.Instances[runs[0].Instance]
	best := slices.MinFunc(runs, func(a, b scenarios.ReplayRun) int {
		if p.program.Maximise {
			a, b = b, a
		}
		return cmp.Compare(a.Objective, b.Objective)
	})
	if best.Failure != "" {
		p.failed = append(p.failed, instance)
	}
	if p.asJSON {
		return nil
	}
	var text bytes.Buffer
	if !p.shown {
		p.shown = true
		fmt.Fprintln(&text, p.program.Entrants[0].Expression)
	}
	fmt.Fprintf(&text, "\n%s\n", instance)
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "seed\tobjective\tseconds\t")
	for _, run := range runs {
		objective, mark := trial.FormatObjective(run.Objective), ""
		switch {
		case run.Failure != "":
			objective, mark = "none", "  "+run.Failure
		case run.Seed == best.Seed && len(runs) > 1:
			mark = "  best"
		}
		fmt.Fprintf(table, "%d\t%s\t%.3f\t%s\n", run.Seed, objective, run.Seconds, mark)
	}
	if err := table.Flush(); err != nil {
		return err
	}
	_, err := text.WriteTo(p.cmd.OutOrStdout())
	return err
}
