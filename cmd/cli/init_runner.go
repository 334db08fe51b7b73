package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/cmd/cli/internal/starter"
	"github.com/gramrace/gramrace/internal/text/program"
)

// initRunner writes a scenario with a persistent runner, or only the runner if the folder has a scenario.
func initRunner(cmd *cobra.Command, dir, language string) error {
	has := func(name string) bool {
		_, err := os.Stat(filepath.Join(dir, name))
		return err == nil
	}
	files, err := starter.Persistent(language)
	if err != nil {
		return err
	}
	text := nextSteps(dir, files, "", true)
	if slices.ContainsFunc([]string{"scenario.toml", "scenario.txt", "parameters.txt"}, has) {
		runner, err := starter.Runner(language)
		if err != nil {
			return err
		}
		files = []starter.File{runner}
		text = fmt.Sprintf("Wrote %s. %s\n", filepath.Join(dir, runner.Name), runnerAdvice(runner.Name, language, has("scenario.toml")))
	}
	if err := starter.Write(dir, files); err != nil {
		return explainFolder(err, "name another: gramrace init DIR")
	}
	_, err = fmt.Fprint(cmd.OutOrStdout(), text)
	return err
}

// runnerAdvice says how a scenario that is there already comes to use the runner.
func runnerAdvice(runner, language string, isTOML bool) string {
	switch {
	case isTOML && language == "r":
		return "Define targetRunner(experiment, scenario) in target.R, and set in [target]:\n\n" +
			"  command = \"Rscript runner.R target.R\"\n  persistent = true"
	case isTOML:
		return "Put your function in it, and set in [target]:\n\n  command = \"python3 runner.py\"\n  persistent = true"
	case language == "r":
		return program.Reword("It calls the scenario's targetRunner function. Next:\n\n  gramrace tune --persistent --check\n  gramrace tune --persistent")
	}
	return program.Reword("Put your function in it. Next:\n\n  gramrace tune --persistent --target-runner ./" + runner)
}
