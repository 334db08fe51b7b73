package cli

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios"
)

// addIraceFlags adds irace's flags, hidden from the help text. Those that are
// given land in the returned map, under their options' names.
func addIraceFlags(cmd *cobra.Command) map[string]string {
	given, flags := map[string]string{}, cmd.Flags()
	for _, option := range iracefile.Options {
		if option.Flag != "" && option.Flag != option.Name {
			adviseOnFlags(cmd, "did you mean --"+option.Flag+"?", option.Name)
		}
		if option.Flag == "" || flags.Lookup(option.Flag) != nil {
			continue
		}
		flags.FuncP(option.Flag, option.Short, "irace's "+option.Name, func(text string) error {
			given[option.Name] = text
			return nil
		})
		flags.Lookup(option.Flag).Hidden = true
		cobra.CheckErr(cmd.RegisterFlagCompletionFunc(option.Flag, completeIraceValue(option)))
	}
	showSwitch(flags.Lookup("quiet"), "print no progress and no notes")
	showSwitch(flags.Lookup("persistent"), "for an irace scenario: its runner stays alive, and takes a line of JSON a run")
	adviseOnFlags(cmd, "use gramrace init", "init", "i")
	adviseOnFlags(cmd, "use gramrace --version", "version", "v")
	return given
}

// checkRecovery refuses a campaign to go on with where none is run. An empty
// --recovery-file names none: it clears the scenario's option.
func checkRecovery(cmd *cobra.Command, o scenarios.Options) error {
	for _, flag := range []string{"check", "only-test"} {
		if cmd.Flags().Changed(flag) && o.Irace["recoveryFile"] != "" {
			return textio.Errorf("--recovery-file", 0, "--%s is given too; keep one of the two", flag)
		}
	}
	return nil
}

// showSwitch lets a flag stand without a value, and puts it in the help text.
func showSwitch(flag *pflag.Flag, usage string) {
	flag.Value = switchValue{flag.Value}
	flag.NoOptDefVal = "true"
	flag.Hidden = false
	flag.Usage = usage
}

// A switchValue is shown in the help text as a flag without a value.
type switchValue struct{ pflag.Value }

func (switchValue) Type() string { return "bool" }

func completeIraceValue(option iracefile.Option) cobra.CompletionFunc {
	switch {
	case strings.HasSuffix(option.Flag, "-dir"):
		return completeFolders
	case option.Kind == iracefile.Path, option.Kind == iracefile.Program:
		return completeFiles
	}
	return cobra.NoFileCompletions
}

// describeRanking prints the best configurations under the headings that scripts around irace look for.
func describeRanking(r *scenarios.Result, worth string) string {
	var out strings.Builder
	fmt.Fprintf(&out, "# Best configurations after %s", countRuns(r.Runs))
	if r.Infeasible > 0 {
		fmt.Fprintf(&out, " (%d failed or rejected; any failures are in %s)", r.Infeasible, filepath.Join(r.Folder, "failures.txt"))
	}
	out.WriteString(", best first, each after its ID\n")
	writeConfigurations(&out, r.Ranking)
	out.WriteString("\n# Best configurations as commandlines, in the same order\n")
	for _, c := range r.Ranking.Configurations {
		fmt.Fprintf(&out, "%d  %s\n", c.ID, c.Switches)
	}
	scores := r.Ranking.Tests
	if !r.Tested {
		scores = r.Scores[:1]
	}
	fmt.Fprintf(&out, "\n# %s\n", scoreTitle(r))
	var rows [][]string
	for _, s := range scores {
		rows = append(rows, []string{s.Name, describeScore(s)})
	}
	writeTable(&out, rows)
	out.WriteString(paragraph("# ", worth))
	out.WriteString(describeWinnerFailures(r, "# "))
	out.WriteString(describeRivals(r, "\n# %s\n", ""))
	out.WriteString(describeEdges(r, "# "))
	fmt.Fprintf(&out, "\n# To repeat a run of the winner\n%s\n", r.Replay)
	return out.String()
}

// writeConfigurations writes a table that is a configurations file too.
func writeConfigurations(out *strings.Builder, r *scenarios.Ranking) {
	rows := [][]string{append([]string{""}, r.Parameters...)}
	for _, c := range r.Configurations {
		row := []string{strconv.Itoa(c.ID)}
		for _, name := range r.Parameters {
			value, active := c.Values[name]
			if !active {
				value = "NA"
			} else if value == "" || strings.ContainsAny(value, " \t#'") {
				value = `"` + value + `"`
			}
			row = append(row, value)
		}
		rows = append(rows, row)
	}
	writeTable(out, rows)
}

func writeTable(out *strings.Builder, rows [][]string) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	_ = table.Flush() // a Builder cannot fail
}

func onlyTest(cmd *cobra.Command, o scenarios.Options, file string) error {
	c, err := scenarios.OnlyTest(cmd.Context(), o, file)
	if err != nil {
		return err
	}
	var out strings.Builder
	out.WriteString("# Testing configurations, each after its ID\n")
	writeConfigurations(&out, &c.Ranking)
	out.WriteString("\n# Testing results, a column for each ID\n")
	header, means := []string{"", "seed"}, []string{"mean", ""}
	for _, s := range c.Tests {
		header = append(header, s.Name)
		means = append(means, describeScore(s))
	}
	rows := [][]string{append(header, "instance")}
	for i, r := range c.Rows {
		row := []string{fmt.Sprintf("%dt", i+1), strconv.FormatUint(r.Seed, 10)}
		for _, v := range r.Objectives {
			if math.IsInf(v, 0) {
				row = append(row, "Inf")
			} else {
				row = append(row, strconv.FormatFloat(v, 'f', -1, 64))
			}
		}
		rows = append(rows, append(row, r.Instance))
	}
	writeTable(&out, append(rows, append(means, "("+c.Sense+")")))
	_, err = io.WriteString(cmd.OutOrStdout(), out.String())
	return err
}
