package cli

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/internal/analysis/comparison"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/filename"
	"github.com/gramrace/gramrace/internal/text/table"
)

// compare is one call of the compare command.
type compare struct {
	cmd               *cobra.Command
	request           operand.Request
	jobs              int
	reference, column string
	format            table.Format
	tables            []string
	saveRuns, plot    string
	external          programFlags
	configurations    []string // files of an external program's

	comparison *comparison.Comparison
}

func newCompareCommand() *cobra.Command {
	c := compare{request: operand.Request{Runs: 5, Seed: 1}}
	c.cmd = &cobra.Command{
		Use:   "compare [LABEL=]HEURISTIC... INSTANCE...",
		Short: "Compare heuristics: deviations, ranks, tests and anytime curves",
		Long: `Run heuristics on the same instances and seeds, and print their mean deviations from
reference values, their ranks, Friedman and post-hoc tests, and anytime curves.

HEURISTIC is a preset, an expression, an exported file, a campaign folder, or
random:N for N random derivations. INSTANCE is a file, FILE#3, a folder or a glob.
They may come in any order. An export or campaign brings its problem and its limit
of a run, which is otherwise 1s. Ctrl-C prints the instances that are finished.

For an external program, HEURISTIC is a campaign folder, an export, start (the
scenario's starting configurations), start:N, or values such as 'x=1 y=2'. Without
instances, they run on the scenario's test instances.`,
		Example: `  gramrace compare er1 er2 default --problem test-assignment --instances 'rooms/*.txt'
  gramrace compare tuned=campaign default random:3 graphs/*.txt --time 2s --runs 10
  gramrace compare campaign er2 rooms --reference best.csv --format latex --plot curves.svg`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(c.configurations) > 0 && len(args) == 0 {
				return nil
			}
			return expectArgs(1, unlimited, "heuristics and instances")(cmd, args)
		},
		ValidArgsFunction: completeHeuristics(),
		RunE: func(_ *cobra.Command, args []string) error {
			if c.external.wanted(c.cmd, args...) {
				program, err := c.prepareProgram(args)
				if err != nil {
					return badInput(err)
				}
				return c.print(c.runProgram(program))
			}
			if err := c.prepare(args); err != nil {
				return badInput(err)
			}
			return c.print(c.comparison.Run(c.cmd.Context(), cmp.Or(c.jobs, runtime.GOMAXPROCS(0)), c.cmd.ErrOrStderr()))
		},
	}
	c.cmd.Flags().StringArrayVar(&c.request.Instances, "instances", nil, "a file, folder or `GLOB` of instances; may be repeated")
	addEffortFlags(c.cmd, &c.request.Limit)
	wholeFlag(c.cmd, &c.request.Runs, "runs", 1, mostRuns, "make N runs of each heuristic on each instance")
	seedFlag(c.cmd, &c.request.Seed, "the first run has seed N, the next N+1; also seeds random:N")
	jobsFlag(c.cmd, &c.jobs, 1)
	fileFlag(c.cmd, &c.reference, "reference", "a CSV or TSV table of instances and values (default: the best found)")
	textFlag(c.cmd, &c.column, "reference-column", "NAME", "the heading or number of its column of values", cobra.NoFileCompletions)
	textFlag(c.cmd, &c.request.Grammar, "grammar", "NAME", "the grammar of random:N, by name or file (default: the problem's)", completeGrammars)
	addFormatFlag(c.cmd, &c.format)
	c.cmd.Flags().StringSliceVar(&c.tables, "table", comparison.TableNames, "print only the tables of these `NAMES`")
	cobra.CheckErr(c.cmd.RegisterFlagCompletionFunc("table", completeList(comparison.TableNames)))
	fileFlag(c.cmd, &c.saveRuns, "save-runs", "write every run to FILE, as CSV or .xlsx")
	fileFlag(c.cmd, &c.plot, "plot", "draw the anytime curves in FILE, as SVG")
	c.external.add(c.cmd)
	c.cmd.Flags().StringArrayVar(&c.configurations, "configurations", nil, "external programs: also compare the rows of irace's configurations `FILE`; may be repeated")
	addProblemFlags(c.cmd)
	return c.cmd
}

func (c *compare) checkFlags() error {
	switch {
	case c.column != "" && c.reference == "":
		return errors.New("--reference-column needs --reference")
	case c.plot != "" && !slices.Contains([]string{"", "svg"}, filename.Format(c.plot)):
		return errors.New("--plot writes SVG; expected a name that ends in .svg")
	case c.plot != "" && filepath.Clean(c.plot) == filepath.Clean(c.saveRuns):
		return errors.New("--plot and --save-runs name the same file")
	}
	if err := filename.Check("the runs", c.saveRuns, "csv", "xlsx"); err != nil {
		return err
	}
	for _, name := range c.tables {
		if !slices.Contains(comparison.TableNames, name) {
			return fmt.Errorf("there is no table %q; expected some of %s", name, strings.Join(comparison.TableNames, ", "))
		}
	}
	return checkSeeds(c.request.Seed, c.request.Runs)
}

// prepare finds every mistake that can be found before the first run.
func (c *compare) prepare(operands []string) (err error) {
	if err := c.checkFlags(); err != nil {
		return err
	}
	c.request.Operands, c.request.Others = operands, []string{c.reference}
	c.request.Problem, c.request.Options, err = problemFlags(c.cmd)
	if err != nil {
		return err
	}
	resolved, err := operand.ResolveComparison(c.request)
	if err != nil {
		return err
	}
	c.comparison = comparison.New(resolved.Design)
	inputs := slices.Concat(resolved.Inputs, []string{c.reference, c.request.Grammar})
	for _, flag := range []string{"save-runs", "plot"} {
		if f := c.cmd.Flag(flag); f.Changed {
			if err := checkOutput("--"+flag, f.Value.String(), resolved.Problem, resolved.Options, inputs...); err != nil {
				return err
			}
		}
	}
	if c.cmd.Flags().Changed("reference") {
		if err := c.comparison.UseReferences(c.reference, c.column); err != nil {
			return err
		}
	}
	for _, remark := range resolved.Remarks {
		fmt.Fprintln(c.cmd.ErrOrStderr(), remark)
	}
	return c.comparison.Read(c.cmd.Context(), c.cmd.ErrOrStderr())
}

// print gives out what there is, also if an error or Ctrl-C has stopped the runs.
func (c *compare) print(stopped error) error {
	var failed []error
	if runs := c.comparison.Runs(); c.saveRuns != "" && len(runs.Rows) > 0 {
		format := table.CSV
		if filename.Format(c.saveRuns) == "xlsx" {
			format = table.XLSX
		}
		var text bytes.Buffer
		failed = append(failed, table.Write(&text, format, runs), atomicfile.Write(c.saveRuns, text.Bytes()))
	}
	if results := c.comparison.Results(); results != nil {
		if c.plot != "" {
			failed = append(failed, atomicfile.Write(c.plot, []byte(results.Plot())))
		}
		failed = append(failed, printTables(c.cmd, c.format, results.Tables(c.tables, c.format)...))
	}
	if err := errors.Join(failed...); err != nil {
		return err // it must not hide behind an interruption
	}
	return stopped
}
