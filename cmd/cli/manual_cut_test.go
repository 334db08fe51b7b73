package cli

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
)

const (
	cutVariable  = "GRAMRACE_TEST_CUT"  // makes the tests' gramrace call cutShort
	natsVariable = "GRAMRACE_TEST_NATS" // the server that stands in for a site's
	briefWork    = "2000000"
)

// cutShort returns a command line of the manual that ends in a moment, and that
// stays on this machine. The values that it replaces are parsed first.
func cutShort(args []string) []string {
	if len(args) == 0 || run(context.Background(), append(slices.Clone(args), "--help"), io.Discard, os.Stderr) != exitOK {
		return args
	}
	at := func(flag string) int {
		return slices.IndexFunc(args, func(arg string) bool { return arg == flag || strings.HasPrefix(arg, flag+"=") })
	}
	// Of a repeated flag, the last counts.
	override := func(flag, value string) bool {
		given := at(flag) >= 0
		if given {
			args = append(args, flag, value)
		}
		return given
	}
	switch args[0] {
	case "replay", "compare":
		if at("--scenario") >= 0 || slices.ContainsFunc(args[1:], operand.IsOfProgram) {
			break // an external program limits itself
		}
		if i := at("--time"); i >= 0 && at("--work") < 0 {
			args[i] = "--work" // under which a solution is feasible on any machine
			args[i+1] = briefWork
		}
		args = append(args, "--work", briefWork, "--runs", "2")
	case "solve":
		if i := at("--time"); i >= 0 {
			args = slices.Delete(args, i, i+2)
		}
		args = append(args, "--work", "20000000", "--jobs", "2")
	case "ablate":
		args = append(args, "--runs", "1")
	case "worker":
		override("--jobs", "2")
	case "tune":
		shortenRuns()
		budget := "40"
		if at("--resume") >= 0 {
			budget = "50" // a budget cannot shrink
		}
		if !override("--max-experiments", budget) && !override("--budget", budget) && at("--resume") < 0 {
			args = append(args, "--budget", budget)
		}
		override("--listen", "127.0.0.1:0")
		if override("--nats", os.Getenv(natsVariable)) {
			override("--jobs", "1")
			os.Unsetenv("NATS_CREDS")
			os.Unsetenv("NATS_CA")
		}
	}
	return args
}

var runLimit = regexp.MustCompile(`(?m)^work = (\d+(_000){2,}|\de[7-9])`)

// shortenRuns lowers the work of a run in the scenarios of the working directory.
func shortenRuns() {
	files, _ := filepath.Glob("*.toml")
	for _, file := range files {
		if text, err := os.ReadFile(file); err == nil && runLimit.Match(text) {
			_ = os.WriteFile(file, runLimit.ReplaceAll(text, []byte("work = "+briefWork)), 0o666) // else it takes longer
		}
	}
}
