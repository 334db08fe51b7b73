package cli

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/internal/analysis/comparison"
	"github.com/gramrace/gramrace/internal/text/progress"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/targets"
)

// prepareProgram is as prepare, for the configurations of an external program.
func (c *compare) prepareProgram(operands []string) (*scenarios.Replay, error) {
	if err := c.checkFlags(); err != nil {
		return nil, err
	}
	if c.cmd.Flags().Changed("table") && slices.Contains(c.tables, "anytime") {
		return nil, errors.New("the table anytime is for built-in problems, and this is an external program: " + builtinOnly["plot"])
	}
	c.tables = slices.DeleteFunc(slices.Clone(c.tables), func(name string) bool { return name == "anytime" })
	labels, names, patterns := operand.SortConfigurations(operands)
	names = append(names, c.configurations...)
	o := scenarios.ReplayOptions{Configurations: names, Distinct: true, Seed: c.request.Seed, Runs: c.request.Runs, Jobs: c.jobs}
	program, err := c.external.open(c.cmd, o, slices.Concat(c.request.Instances, patterns), slices.Concat(c.configurations, []string{c.reference}))
	if err != nil {
		return nil, err
	}
	entrants, err := labelEntrants(program.Entrants, labels)
	if err != nil {
		return nil, err
	}
	design := comparison.Design{Entrants: entrants, Instances: program.Instances, Seed: o.Seed, Runs: o.Runs}
	c.comparison = comparison.OfProgram(design, program.Maximise)
	if c.saveRuns != "" {
		inputs := slices.Concat(names, program.Instances, []string{c.reference, c.external.scenario, c.external.list})
		if err := checkOutput("--save-runs", c.saveRuns, &targets.Problem{}, nil, inputs...); err != nil {
			return nil, err
		}
	}
	if c.reference == "" {
		return program, nil
	}
	return program, c.comparison.UseReferences(c.reference, c.column)
}

// labelEntrants gives each its operand's label, with a number if the operand has several, or else its name.
func labelEntrants(entrants []scenarios.ReplayEntrant, labels []string) (labelled []comparison.Entrant, err error) {
	total, seen, taken := map[int]int{}, map[int]int{}, map[string]bool{}
	for _, e := range entrants {
		total[e.Of]++
	}
	for _, e := range entrants {
		seen[e.Of]++
		label := e.Name
		if e.Of < len(labels) && labels[e.Of] != "" {
			label = labels[e.Of]
			if total[e.Of] > 1 {
				label += fmt.Sprint("-", seen[e.Of])
			}
		}
		if taken[label] {
			return nil, fmt.Errorf("two configurations are called %q; give one a label, as in other=CONFIGURATION", label)
		}
		taken[label] = true
		labelled = append(labelled, comparison.Entrant{Label: label, Expression: e.Expression})
	}
	return labelled, nil
}

// runProgram makes the runs of an external program, and records them in the comparison.
func (c *compare) runProgram(program *scenarios.Replay) error {
	log := c.cmd.ErrOrStderr()
	total := len(program.Entrants) * len(program.Instances) * c.request.Runs
	fmt.Fprintf(log, "Comparing configurations of an external program: %s, %d at a time.\n", countRuns(total), program.Jobs)
	display := progress.New(log)
	defer display.Close()
	done, began := 0, time.Now()
	return program.Run(c.cmd.Context(), func(run scenarios.ReplayRun) error {
		c.comparison.Record(run.Entrant, run.Instance, run.Seed, run.Objective, run.Seconds)
		done++
		display.Show(progress.Counted(done, total, began, fmt.Sprintf("%d of %d runs", done, total)))
		return nil
	})
}
