package cli

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/targets"
)

// replay is one call of the replay command.
type replay struct {
	cmd      *cobra.Command
	plan     trial.Plan
	asJSON   bool
	solution string
	external programFlags

	setup     *operand.Setup
	instances []string
}

func newReplayCommand() *cobra.Command {
	r := replay{plan: trial.Plan{Seed: 1, Jobs: 1}}
	r.cmd = &cobra.Command{
		Use:   "replay HEURISTIC INSTANCE...",
		Short: "Run a heuristic on instances",
		Long: `Run a heuristic on instances and print each run's checked result.

HEURISTIC is an exported file or a campaign folder, which know their problem, or,
with --problem, a preset such as "default" or an expression. INSTANCE is a file,
a folder or a glob. A file that holds several instances stands for all of them, and
FILE#3 for its third.

Without --time or --work, a run gets the limit it had in its campaign, else 1s.
Ctrl-C prints the best so far.

The winner of an external program runs as its campaign's scenario says; an export
needs that scenario here or in --scenario. Without instances, it runs on the
scenario's test instances.`,
		Example: `  gramrace replay campaign room.txt --time 2s --solution seating.txt
  gramrace replay default room.csv --problem test-assignment --students 60 --tests 3 --solution plan.svg
  gramrace replay default G1.txt --problem maxcut --jobs 4
  gramrace replay 'STS(t=t3, td=10)' p3000.txt --problem qubo --maximize --work 1e9 --json`,
		Args: func(cmd *cobra.Command, args []string) error {
			least := 2
			if len(args) == 1 && r.external.wanted(cmd, args...) {
				least = 1 // its scenario has instances
			}
			return expectArgs(least, unlimited, "a HEURISTIC and at least one INSTANCE")(cmd, args)
		},
		ValidArgsFunction: func(cmd *cobra.Command, args []string, prefix string) ([]string, cobra.ShellCompDirective) {
			if len(args) > 0 {
				return completeFiles(cmd, args, prefix)
			}
			return completeHeuristics()(cmd, args, prefix)
		},
		RunE: func(_ *cobra.Command, args []string) error {
			if r.external.wanted(r.cmd, args[0]) {
				return r.runProgram(args[0], args[1:])
			}
			if err := r.prepare(args[0], args[1:]); err != nil {
				return badInput(err)
			}
			return r.run()
		},
	}
	addLimitFlags(r.cmd, &r.plan.Limit)
	seedFlag(r.cmd, &r.plan.Seed, "the first run has seed N, the next N+1, and so on")
	wholeFlag(r.cmd, &r.plan.Runs, "runs", 1, mostRuns, "make N runs on each instance (default: as many as --jobs)")
	wholeFlag(r.cmd, &r.plan.Jobs, "jobs", 1, mostJobs, "make N runs of an instance at once")
	r.cmd.Flags().BoolVar(&r.asJSON, "json", false, "print a JSON object a run, with its solution")
	fileFlag(r.cmd, &r.solution, "solution", "write the best solution of a single instance to FILE")
	adviseOnFlags(r.cmd, "use --solution FILE or --json", "out", "output", "o", "format")
	r.external.add(r.cmd)
	addProblemFlags(r.cmd)
	return r.cmd
}

// prepare finds every mistake that can be found before the first run.
func (r *replay) prepare(heuristic string, paths []string) error {
	r.plan.Runs = cmp.Or(r.plan.Runs, r.plan.Jobs)
	if err := checkSeeds(r.plan.Seed, r.plan.Runs); err != nil {
		return err
	}
	problem, options, err := problemFlags(r.cmd)
	if err != nil {
		return err
	}
	r.setup, err = operand.Resolve(heuristic, problem, options)
	if err != nil {
		last := paths[len(paths)-1]
		if info, missing := os.Stat(last); missing != nil || info.IsDir() || filepath.Ext(last) == ".toml" { // an instance may be large
			if _, swapped := operand.Resolve(last, problem, options); swapped == nil || errors.Is(swapped, scenarios.ErrExternal) {
				return fmt.Errorf("%s is the heuristic, and comes before the instances", last)
			}
		}
		return err
	}
	printOrigin(r.cmd.ErrOrStderr(), heuristic, r.setup, options)
	r.plan.Heuristics = append(r.plan.Heuristics, r.setup.Heuristic)
	r.plan.Limit = r.setup.Complete(r.plan.Limit)

	files, err := operand.Expand(r.setup.Problem, paths)
	if err != nil {
		return err
	}
	r.instances, err = operand.Instances(r.setup.Problem, files)
	if err != nil {
		return err
	}
	if !r.cmd.Flags().Changed("solution") {
		return nil
	}
	if n := len(r.instances); n > 1 {
		return fmt.Errorf("--solution is for one instance, but there are %d: replay them one by one, as in %s, or use --json, which prints every solution",
			n, quote.Shell(r.instances[0]))
	}
	file, _ := targets.SplitPath(r.instances[0])
	return checkOutput("the solution", r.solution, r.setup.Problem, r.setup.Options, file, heuristic)
}

// printOrigin tells what an export brings that the command line does not show.
func printOrigin(w io.Writer, heuristic string, setup *operand.Setup, options targets.Options) {
	if setup.Unfinished {
		fmt.Fprintf(w, "%s: this is the best so far of an unfinished campaign\n", heuristic)
	}
	for _, name := range slices.Sorted(maps.Keys(setup.Options)) {
		if _, given := options[name]; !given {
			fmt.Fprintf(w, "%s: using its option --%s=%s\n", heuristic, name, setup.Options[name])
		}
	}
}

func (r *replay) run() error {
	var printer runPrinter = &runTable{w: r.cmd.OutOrStdout(), heuristic: r.setup.Heuristic.String()}
	if r.asJSON {
		printer = &runLines{w: r.cmd.OutOrStdout(), heuristic: r.setup.Heuristic.String()}
	}
	var unsolved []string
	for _, path := range r.instances {
		feasible, err := r.runInstance(path, printer)
		if err != nil {
			return err
		}
		if !feasible {
			unsolved = append(unsolved, path)
		}
	}
	if len(unsolved) > 0 {
		return fmt.Errorf("no feasible solution found for %s; try a higher limit or another heuristic", strings.Join(unsolved, ", "))
	}
	return nil
}

// runInstance reports whether any run was feasible. Runs that finished before
// an error or Ctrl-C are still printed, and their best is still written.
func (r *replay) runInstance(path string, printer runPrinter) (bool, error) {
	instance, err := loadInstance(r.cmd, r.setup.Problem, path, r.setup.Options)
	if err != nil {
		return false, err
	}
	if err := checkSolutionFormat(r.solution, instance); err != nil {
		return false, badInput(err)
	}
	if err := checkSources(r.solution, instance, path); err != nil {
		return false, badInput(err)
	}
	var best *trial.Run
	var stopped error
	for run, err := range r.plan.On(r.cmd.Context(), instance) {
		if err != nil {
			stopped = fmt.Errorf("%s: %w", path, err)
			break
		}
		if best == nil || run.Beats(*best) {
			best = &run
		}
		stopped = printer.add(path, run)
		if stopped != nil {
			break
		}
	}
	if best == nil {
		return false, stopped
	}
	if err := errors.Join(printer.finish(path, *best), r.keep(path, instance, *best)); err != nil {
		return false, err
	}
	if !r.asJSON {
		stopped = errors.Join(stopped, printSketch(r.cmd.OutOrStdout(), instance, best.Solution))
		stopped = errors.Join(stopped, printExplanation(r.cmd.OutOrStdout(), instance, best.Solution, best.Verdict))
	}
	return best.Feasible, stopped
}

// keep writes the best solution if that was asked for, and warns if it is infeasible.
func (r *replay) keep(path string, instance targets.Instance, best trial.Run) error {
	stderr := r.cmd.ErrOrStderr()
	if !best.Feasible {
		fmt.Fprintf(stderr, "%s: the best run (seed %d) is infeasible:\n", path, best.Seed)
		printViolations(stderr, best.Violations)
	}
	if r.solution == "" {
		return nil
	}
	if err := writeSolutionFile(r.solution, instance, best.Solution); err != nil {
		return err
	}
	if !best.Feasible {
		fmt.Fprintf(stderr, "%s now holds this infeasible solution\n", r.solution)
	}
	return nil
}
