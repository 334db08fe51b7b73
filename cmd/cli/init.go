package cli

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/cmd/cli/internal/starter"
	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/targets"
)

func newInitCommand() *cobra.Command {
	var (
		problem              = starterProblem()
		external, newProblem bool
		source, language     string
	)
	cmd := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Write a starter scenario that works as it stands",
		Long: `Write scenario.toml and some instances into DIR, or the working directory.
It is for a built-in problem, or with --external for a small example program
that you replace with your own. With --new-problem it comes with a Go module,
in which you write the cost function of a problem of your own. Nothing is ever
overwritten.

With --runner the example is a function in Python or R, in a process that stays
alive between runs. A folder that has a scenario or parameters.txt gets only the
runner; the one in R calls the targetRunner function of an irace scenario.`,
		Example: `  gramrace init && gramrace tune
  gramrace init cuts --problem maxcut
  gramrace init solver --external
  gramrace init function --runner python
  gramrace init routes --new-problem --source CLONE`,
		Args:              expectArgs(0, 1, "one folder, and a problem after --problem"),
		ValidArgsFunction: completeArgs(completeFolders),
		RunE: func(cmd *cobra.Command, args []string) error {
			dir := "."
			if len(args) == 1 {
				dir = filepath.Clean(args[0])
			}
			if newProblem {
				return initNewProblem(cmd, dir, source)
			}
			if source != "" {
				return badInputf("--source goes with --new-problem")
			}
			if language != "" {
				return initRunner(cmd, dir, language)
			}
			external = external || problem == "" // the program has no problems
			files, err := starterFiles(problem, external)
			if err != nil {
				return badInput(err)
			}
			if err := starter.Write(dir, files); err != nil {
				return explainFolder(err, "name another: gramrace init DIR")
			}
			_, err = fmt.Fprint(cmd.OutOrStdout(), nextSteps(dir, files, problem, external))
			return err
		},
	}
	problemFlag(cmd, &problem, "the problem")
	cmd.Flags().BoolVar(&external, "external", false, "tune an external program")
	choiceFlag(cmd, &language, "runner", "tune a function in a process that stays alive", starter.Languages...)
	language, cmd.Flag("runner").DefValue = "", "" // there is no default
	cmd.Flags().BoolVar(&newProblem, "new-problem", false, "write a Go module for a problem of your own")
	textFlag(cmd, &source, "source", "CLONE", "the clone of gramrace that the module builds with (default: look for it)", completeFolders)
	cmd.MarkFlagsMutuallyExclusive("problem", "external", "new-problem")
	cmd.MarkFlagsMutuallyExclusive("problem", "runner", "new-problem")
	return cmd
}

// starterProblem names the first problem that has example instances, or else the first, if there is any.
func starterProblem() string {
	problems := targets.Problems()
	if len(problems) == 0 {
		return ""
	}
	first := slices.IndexFunc(problems, func(p *targets.Problem) bool { return p.Example != nil })
	return problems[max(first, 0)].Name
}

func starterFiles(name string, external bool) ([]starter.File, error) {
	if external {
		return starter.External()
	}
	problem, err := operand.Problem(name)
	if err != nil {
		return nil, err
	}
	return starter.ForProblem(problem)
}

func nextSteps(dir string, files []starter.File, problem string, external bool) string {
	steps := []string{"gramrace tune", "gramrace export campaign", "gramrace replay campaign " + files[len(files)-1].Name}
	if external {
		problem = "an external program"
		steps = []string{"gramrace tune --check", "gramrace tune", "gramrace export campaign --format flags"}
	}
	scenario := filepath.Join(dir, files[0].Name)
	summary := fmt.Sprintf("Wrote %s and %d files that it uses, for %s. Next:", scenario, len(files)-1, problem)
	if len(files) == 1 {
		summary = fmt.Sprintf("Wrote %s, for %s. Put your instances beside it, as train/*.txt and test/*.txt. Next:", scenario, problem)
		steps = steps[:2] // there is no instance to replay on
	}
	if len(files) > 1 && strings.HasPrefix(files[1].Name, starter.Form+".") {
		summary = fmt.Sprintf("Wrote %s, a filled-in example for %s. Put your own data into it, and solve it.\n"+
			"Tuning is optional: %s is for past years, which go into train/ and test/. Next:", filepath.Join(dir, files[1].Name), problem, scenario)
		steps = []string{"gramrace solve " + files[1].Name}
	}
	commands := program.Reword(strings.Join(steps, "\n  "))
	if dir != "." {
		commands = quote.Shell("cd", dir) + "\n  " + commands
	}
	return fmt.Sprintf("%s\n\n  %s\n", summary, commands)
}
