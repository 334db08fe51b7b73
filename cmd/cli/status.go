package cli

import (
	"encoding/json"
	"io"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/analysis/status"
)

func newStatusCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "status DIR",
		Short: "Show a campaign's progress, leader, failures and runs in flight",
		Long: `Say whether the campaign in DIR is running, interrupted, killed or finished, how
far it has come, which candidate leads, why runs have failed, and which runs are
under way.

It only reads the folder, so it never disturbs tune.`,
		Example: `  gramrace status campaign
  gramrace status campaign --json`,
		Args:              expectArgs(1, 1, "one campaign folder"),
		ValidArgsFunction: completeArgs(completeFolders),
		RunE: func(cmd *cobra.Command, args []string) error {
			s, err := status.Read(args[0])
			if err != nil {
				return err
			}
			if asJSON {
				return json.NewEncoder(cmd.OutOrStdout()).Encode(s)
			}
			_, err = io.WriteString(cmd.OutOrStdout(), s.Text())
			return err
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}
