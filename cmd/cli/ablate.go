package cli

import (
	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/analysis/ablation"
	"github.com/gramrace/gramrace/internal/text/table"
	"github.com/gramrace/gramrace/scenarios"
)

func newAblateCommand() *cobra.Command {
	var (
		o           = scenarios.AblateOptions{Seed: 1}
		method, set string
		format      table.Format
	)
	cmd := &cobra.Command{
		Use:   "ablate DIR",
		Short: "Find which differences between a start and the winner matter",
		Long: `Walk from a campaign's starting configuration to its winner, one parameter at a time
and always by the best change, then measure each step on fresh seeds.

--from and --to take a starting configuration's name, a candidate's number, "winner",
"defaults" (of a grammar), a preset, an expression, an export, values such as
'x=1 y=2', or a configurations file with one row.

The result is printed, kept as DIR/ablation.json and added to DIR/report.html.`,
		Example: `  gramrace ablate campaign
  gramrace ablate campaign --from er1 --type racing --instances test
  gramrace ablate campaign --from 1 --to 7 --runs 10 --format latex`,
		Args:              expectArgs(1, 1, "one campaign folder"),
		ValidArgsFunction: completeArgs(completeFolders),
		RunE: func(cmd *cobra.Command, args []string) error {
			o.Folder = args[0]
			o.Racing = method == ablation.Racing
			o.Test = set == "test"
			o.Log = cmd.ErrOrStderr()
			return ablate(cmd, o, format)
		},
	}
	ends := completeHeuristics("winner", "defaults")
	textFlag(cmd, &o.From, "from", "SOURCE", "where to start (default: the first starting configuration, or else the problem's default)", ends)
	textFlag(cmd, &o.To, "to", "TARGET", "where to end (default: the winner)", ends)
	choiceFlag(cmd, &method, "type", "run every change in full, or drop one once it is clearly behind", ablation.Full, ablation.Racing)
	choiceFlag(cmd, &set, "instances", "the instances to run on", "train", "test")
	wholeFlag(cmd, &o.Repetitions, "runs", 1, mostRuns, "make N runs on each instance (default: enough for 20 in all)")
	seedFlag(cmd, &o.Seed, "draw the runs' seeds from seed N")
	jobsFlag(cmd, &o.Jobs, 1)
	fileFlag(cmd, &o.Scenario, "scenario", "the campaign's scenario, if it has moved")
	addFormatFlag(cmd, &format)
	return cmd
}

func ablate(cmd *cobra.Command, o scenarios.AblateOptions, format table.Format) error {
	if err := scenarios.Ablate(cmd.Context(), o); err != nil {
		return err
	}
	result, err := ablation.Read(o.Folder)
	if err != nil {
		return err
	}
	defer refreshReport(o.Log, o.Log, o.Folder)
	return printTables(cmd, format, result.Table())
}
