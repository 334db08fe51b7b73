package starter

import (
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/targets"
	_ "github.com/gramrace/gramrace/targets/builtin"
)

func TestEveryProblemsStarterWorks(t *testing.T) {
	for _, problem := range targets.Problems() {
		dir := t.TempDir()
		files, err := ForProblem(problem)
		if err == nil {
			err = Write(dir, files)
		}
		if err == nil {
			err = scenarios.Check(t.Context(), scenarios.Options{Scenario: filepath.Join(dir, "scenario.toml")}, io.Discard)
		}
		if err == nil && problem.Name != "qubo" && !strings.Contains(string(files[0].Text), startWithDefault) {
			t.Errorf("%s does not start from its default", problem.Name)
		}
		if err != nil {
			t.Errorf("%s: %v", problem.Name, err)
		}
	}
}
