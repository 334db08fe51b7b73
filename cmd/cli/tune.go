package cli

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/scenarios"
)

func newTuneCommand() *cobra.Command {
	var (
		o     scenarios.Options
		seed  uint64
		check bool
		only  string
		team  scenarios.Cluster
	)
	cmd := &cobra.Command{
		Use:   "tune [SCENARIO]",
		Short: "Run a campaign to find the best heuristic for your instances",
		Long: `Race the derivations of a grammar on a scenario's instances, and print the winner.

SCENARIO is scenario.toml, or else scenario.txt, unless named. Every finished run
is kept in the campaign's folder, so after Ctrl-C or a crash --resume goes on where
it stopped. It remembers the scenario and the flags; a larger budget extends it.

An irace scenario tunes its own program as it is. irace's flags work too, such as
--parameter-file, --max-experiments and --parallel: docs/irace.md lists them.`,
		Example: `  gramrace tune
  gramrace tune rooms.toml --check
  gramrace tune rooms.toml --out rooms --budget 500 --seed 7
  gramrace tune --resume --out rooms --budget 2000
  gramrace tune rooms.toml --out again --start rooms
  gramrace tune scenario.txt --parallel 4`,
		Args:              expectArgs(0, 1, "one scenario, which names the instances"),
		ValidArgsFunction: completeArgs(completeFiles),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("seed") {
				o.Seed = &seed
			}
			if err := checkRecovery(cmd, o); err != nil {
				return err
			}
			if err := applyCluster(cmd, team, &o); err != nil {
				return err
			}
			if len(args) == 1 {
				o.Scenario = args[0]
			}
			o.Log = cmd.ErrOrStderr()
			if check {
				return scenarios.Check(cmd.Context(), o, cmd.OutOrStdout())
			}
			if cmd.Flags().Changed("only-test") {
				return onlyTest(cmd, o, only)
			}
			return tune(cmd, o)
		},
	}
	flags := cmd.Flags()
	textFlag(cmd, &o.Folder, "out", "DIR", "keep the campaign in DIR (default: campaign, or campaign-2 and so on)", completeFolders)
	seedFlag(cmd, &seed, "use seed N, not the scenario's")
	jobsFlag(cmd, &o.Jobs, 0)
	flags.BoolVar(&o.NoSpeculation, "no-speculate", false, "leave a job idle rather than start a run that may not be needed")
	wholeFlag(cmd, &o.Runs, "budget", 1, math.MaxInt32, "spend `RUNS` training runs in all, not the scenario's budget")
	flags.StringArrayVar(&o.Start, "start", nil, "build on the winner and the runs of the campaign in `DIR`; may be repeated")
	_ = cmd.RegisterFlagCompletionFunc("start", completeFolders) // the flag exists
	flags.BoolVar(&o.Resume, "resume", false, "go on with the campaign in --out, or else the latest here")
	flags.BoolVarP(&check, "check", "c", false, "try the set-up with a few runs, and write nothing")
	fileFlag(cmd, &only, "only-test", "run the configurations in FILE on the test instances, and tune nothing")
	adviseOnFlags(cmd, "the scenario sets that, and gramrace init writes one", "problem", "grammar", "time", "work", "instances")
	addClusterFlags(cmd, &team)
	o.Irace = addIraceFlags(cmd)
	cmd.MarkFlagsMutuallyExclusive("check", "resume")
	for _, other := range []string{"check", "resume", "out"} {
		cmd.MarkFlagsMutuallyExclusive("only-test", other)
	}
	return cmd
}

func tune(cmd *cobra.Command, o scenarios.Options) error {
	result, err := scenarios.Tune(cmd.Context(), o)
	notes := o.Log
	if result != nil && result.Quiet {
		notes = io.Discard
	}
	if result != nil {
		defer refreshReport(notes, o.Log, result.Folder)
	}
	if err != nil {
		if result != nil {
			fmt.Fprint(o.Log, describeFailuresSoFar(result))
			fmt.Fprintf(o.Log, "Stopped with %s kept. To go on:\n  %s\n",
				countRuns(result.Runs), quote.Shell(resumeWords(result.Folder, o.Cluster)...))
		}
		return explainFolder(err, "name another with --out DIR")
	}
	fmt.Fprint(notes, describeEffort(result.Effort))
	text, err := describeResult(result)
	if err != nil {
		return err
	}
	if _, err := io.WriteString(cmd.OutOrStdout(), text); err != nil {
		return err
	}
	if winner := result.Scores[0]; winner.Infeasible == winner.Runs {
		if result.Ranking != nil || winner.Failed > 0 {
			return errors.New("every run of the winner failed or was rejected; failures.txt in the campaign's folder has the failed commands and their output")
		}
		return errors.New("the winner found no feasible solution; give a run more time or work")
	}
	return nil
}
