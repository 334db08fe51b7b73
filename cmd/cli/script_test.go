package cli

import (
	"errors"
	"os"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"

	_ "github.com/gramrace/gramrace/targets/builtin" // registers the problems
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"gramrace": func() {
		if os.Getenv(cutVariable) != "" {
			os.Args = append(os.Args[:1:1], cutShort(os.Args[1:])...)
		}
		Main()
	}})
}

// TestScript runs testdata/script/*.txtar, in which gramrace is the real program.
func TestScript(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                "testdata/script",
		RequireUniqueNames: true,
		Condition:          scriptCondition,
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits":    scriptExits,
			"workbook": scriptWorkbook,
		},
	})
}

// scriptCondition knows [irace]: whether R is there with that package.
func scriptCondition(name string) (bool, error) {
	if name != "irace" {
		return false, errors.New("unknown condition " + name)
	}
	return exec.Command("Rscript", "-e", "library(irace)").Run() == nil, nil
}

// scriptExits is "exits CODE PROGRAM ARG...": like exec, but for an exact exit code.
func scriptExits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM ARG...")
	}
	want, err := strconv.Atoi(args[0])
	ts.Check(err)
	got := 0
	var exit *exec.ExitError
	if err := ts.Exec(args[1], args[2:]...); errors.As(err, &exit) {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if got != want {
		ts.Fatalf("exit code %d, want %d", got, want)
	}
}
