package cli

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/cmd/cli/internal/solving"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/targets"
)

// solve is one call of the solve command.
type solve struct {
	cmd           *cobra.Command
	search        solving.Search
	heuristic     string
	solution, out string
	asJSON, quiet bool

	path  string
	files solving.Files
}

func newSolveCommand() *cobra.Command {
	s := solve{search: solving.Search{Seed: 1}}
	s.cmd = &cobra.Command{
		Use:   "solve INSTANCE",
		Short: "Solve a timetable, a seating plan, a load or any other instance",
		Long: `Find a good solution for one file, write it beside that file, and say how good it is.

INSTANCE is a workbook, a table, a text file or a folder of tables; FILE#3 is the
third instance of a file that holds several. The problem is recognised from it.
The search uses all cores, for a time that suits the size of the instance.
Ctrl-C stops it early and keeps the best so far. No file is ever overwritten.`,
		Example: `  gramrace solve room.csv --students 60 --tests 3
  gramrace solve boxes.csv --width 233 --height 220 --time 1m
  gramrace solve G1.txt --problem maxcut --solution cut.txt
  gramrace solve room.txt --heuristic campaign`,
		Args:              expectArgs(1, 1, "one INSTANCE, which is the file to solve"),
		ValidArgsFunction: completeArgs(completeFiles),
		RunE: func(_ *cobra.Command, args []string) error {
			s.path = args[0]
			if err := s.prepare(); err != nil {
				return badInput(err)
			}
			return s.run()
		},
	}
	durationFlag(s.cmd, &s.search.Time, "time", "search for this long, such as 30s or 5m (default: by the size of the instance)")
	fileFlag(s.cmd, &s.solution, "solution", "write only FILE, in the format of its extension; it must not exist")
	textFlag(s.cmd, &s.out, "out", "DIR", "write the files in DIR instead of beside the instance", completeFiles)
	textFlag(s.cmd, &s.heuristic, "heuristic", "NAME", "search with a campaign's winner, an exported file or a preset", completeHeuristics())
	wholeFlag(s.cmd, &s.search.Work, "work", 1, mostWork, "search for N units of work, which repeats exactly with the same --jobs; 1e9 is about a second")
	seedFlag(s.cmd, &s.search.Seed, "another N gives another solution")
	wholeFlag(s.cmd, &s.search.Jobs, "jobs", 1, mostJobs, "make N searches at once (default: one a core, as far as the memory goes)")
	s.cmd.Flags().BoolVar(&s.asJSON, "json", false, "print the result as a JSON object, as replay does")
	s.cmd.Flags().BoolVar(&s.quiet, "quiet", false, "print only the result, notes on the input and errors")
	s.cmd.MarkFlagsMutuallyExclusive("time", "work")
	s.cmd.MarkFlagsMutuallyExclusive("solution", "out")
	adviseOnFlags(s.cmd, "use --solution FILE or --out DIR", "output", "o", "format")
	addProblemFlags(s.cmd)
	return s.cmd
}

// log is where progress goes.
func (s *solve) log() io.Writer {
	if s.quiet {
		return io.Discard
	}
	return s.cmd.ErrOrStderr()
}

// prepare finds every mistake that can be found before the search.
func (s *solve) prepare() error {
	if err := checkSeeds(s.search.Seed, cmp.Or(s.search.Jobs, runtime.GOMAXPROCS(0))); err != nil {
		return err
	}
	if _, err := os.Lstat(s.solution); err == nil && !solving.IsStream(s.solution) {
		return fmt.Errorf("%s exists, and solve overwrites nothing: choose another name, or delete it", s.solution)
	}
	setup, err := s.chooseSetup()
	if err != nil {
		return err
	}
	instances, err := operand.Instances(setup.Problem, []string{s.path})
	if err != nil {
		return err
	}
	if n := len(instances); n > 1 {
		return fmt.Errorf("%s holds %d instances; name one, from %s to %s", s.path, n, instances[0], instances[n-1])
	}
	s.search.Heuristic = setup.Heuristic
	s.search.Instance, err = loadInstance(s.cmd, setup.Problem, s.path, setup.Options)
	return err
}

// planFiles comes before the search, so that no time is spent on a result that cannot be kept.
func (s *solve) planFiles() error {
	if s.solution != "" {
		if err := checkSolutionFormat(s.solution, s.search.Instance); err != nil {
			return err
		}
		s.files = solving.OneFile(s.search.Instance, s.solution)
		return atomicfile.Check(s.solution)
	}
	s.files = solving.Handouts(s.search.Instance, s.path, s.out)
	if s.out != "" {
		if err := os.MkdirAll(s.out, 0o777); err != nil {
			return explainFolder(err, "choose another with --out")
		}
	}
	err := s.files.Check()
	switch {
	case err == nil:
		return nil
	case s.asJSON && s.out == "": // the solution is printed, so it is not lost
		fmt.Fprintf(s.cmd.ErrOrStderr(), "warning: %v; the solution is only printed\n", err)
		s.files = solving.Files{}
		return nil
	default:
		return fmt.Errorf("%w; choose another folder with --out DIR", err)
	}
}

func (s *solve) run() error {
	if refuter, ok := s.search.Instance.(targets.Refuter); ok {
		if causes := refuter.Refute(); len(causes) > 0 {
			return fmt.Errorf("%s has no solution:\n%s", s.path, indented(causes))
		}
	}
	if err := s.planFiles(); err != nil {
		return badInput(err)
	}
	result, err := s.searchWithProgress()
	if err != nil {
		return fmt.Errorf("%s: %w", s.path, err)
	}
	if result.Feasible {
		err = s.deliver(result)
	} else {
		err = s.explainFailure(result)
	}
	if err == nil && result.Interrupted {
		return context.Canceled
	}
	return err
}

// deliver writes the files before it prints, since a closed pipe must not lose them.
func (s *solve) deliver(result solving.Result) error {
	written, unwritten := s.files.Write(result.Solution)
	words := s.cmd.OutOrStdout()
	if s.asJSON {
		words = s.log()
		if err := s.printJSON(result.Run); err != nil {
			return cmp.Or(unwritten, err)
		}
	}
	return cmp.Or(unwritten, printResult(words, solving.Assess(s.search.Instance, result), written))
}

func (s *solve) printJSON(run trial.Run) error {
	lines := runLines{w: s.cmd.OutOrStdout(), heuristic: s.search.Heuristic.String()}
	return lines.add(s.path, run)
}
