package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/scenarios"
)

func newExportCommand() *cobra.Command {
	var format string
	cmd := &cobra.Command{
		Use:   "export DIR",
		Short: "Print a campaign's winner",
		Long: `Print a campaign's winner, or the best so far of an unfinished campaign.

The formats toml and json can be replayed, or start another campaign; flags is
one line with the winner's parameters as switches, as a target runner gets them;
irace is a file for irace's configurationsFile; go is a small program that runs
the winner on instance files through the library. DIR may also be an exported
file, to convert it.`,
		Example: `  gramrace export campaign > winner.toml
  gramrace export campaign --format flags
  gramrace export campaign --format go > main.go`,
		Args:              expectArgs(1, 1, "one campaign folder"),
		ValidArgsFunction: completeArgs(completeFiles),
		RunE: func(cmd *cobra.Command, args []string) error {
			export, err := scenarios.ReadExport(args[0])
			if err != nil {
				return badInput(err)
			}
			text, err := export.Format(format)
			if err != nil {
				return badInput(err)
			}
			if export.Unfinished {
				fmt.Fprintln(cmd.ErrOrStderr(), "The campaign is unfinished; this is its best so far.")
			}
			if export.OutsideGrammar && (format == "flags" || format == "irace") {
				fmt.Fprintln(cmd.ErrOrStderr(), "The grammar cannot derive the simplified winner; these are its parameters before it was simplified.")
			}
			_, err = cmd.OutOrStdout().Write(text)
			return err
		},
	}
	choiceFlag(cmd, &format, "format", "what to print", "toml", "json", "flags", "irace", "go")
	adviseOnFlags(cmd, toStandardOutput, "out", "output", "o")
	return cmd
}
