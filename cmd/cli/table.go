package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/gramrace/gramrace/internal/text/table"
)

// addFormatFlag gives cmd the choice of how its tables are written.
func addFormatFlag(cmd *cobra.Command, format *table.Format) {
	*format = table.Text
	names := []string{"text", "markdown", "csv", "xlsx", "latex"}
	addFlag(cmd, format, "format", "NAME", "the tables' format: "+either(names), completeWords(names...), func(name string) (table.Format, error) {
		chosen, err := table.ParseFormat(name)
		file, isFile := cmd.OutOrStdout().(*os.File)
		if chosen == table.XLSX && isFile && term.IsTerminal(int(file.Fd())) {
			return "", errors.New("a terminal cannot show a workbook; send it to a file, as in --format xlsx > tables.xlsx")
		}
		return chosen, err
	})
}

// printTables sends the notes, for which CSV has no place, to standard error.
func printTables(cmd *cobra.Command, format table.Format, tables ...table.Table) error {
	if format == table.CSV {
		for _, t := range tables {
			for _, note := range t.Notes {
				fmt.Fprintln(cmd.ErrOrStderr(), note)
			}
		}
	}
	return table.Write(cmd.OutOrStdout(), format, tables...)
}
