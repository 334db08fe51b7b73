package acceptance

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/irace"
	"github.com/gramrace/gramrace/scenarios/internal/prepare"
)

// standIn logs its arguments, each in brackets, and prints a cost that depends on them, and a time.
const standIn = `#!/bin/sh
line=
for word; do line="$line[$word]"; done
printf '%s\n' "$line" >> "${CALLS:-calls}"
echo "${#line} 0.5"
`

// putFiles writes files below dir. Those that begin with #! are executable.
func putFiles(t *testing.T, dir string, files map[string]string) {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in runner is a shell script")
	}
	for name, text := range files {
		path, mode := disk.Resolve(dir, name), os.FileMode(0o666)
		if strings.HasPrefix(text, "#!") {
			mode = 0o777
		}
		if err := errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(text), mode)); err != nil {
			t.Fatal(err)
		}
	}
}

// enterIrace makes a working irace folder the working directory.
func enterIrace(t *testing.T, scenario string) {
	dir := filepath.Join(t.TempDir(), "my solver")
	putFiles(t, dir, map[string]string{
		"scenario.txt": scenario, "target-runner": standIn, "other-runner": standIn,
		"parameters.txt": "x \"--x \" r (0, 1)\nn \"-n\" i (1, 999)\n", "other.txt": `y "" c (a, b)`,
		"Instances/a": "a", "Instances/b": "b", "more/c": "c", "list.txt": "a 1\nb 2\n",
		"start.txt": "x n\n0.5 7\n", "forbidden.txt": "n > 500", "campaign-0/journal.jsonl": "",
	})
	t.Chdir(dir)
}

// effect is all that an option can change.
type effect struct {
	Rules    racing.Settings
	Budget   journal.Budget
	Seed     uint64
	Program  string
	Space    string
	Lines    [2][]string
	Jobs     int
	Folder   string
	Silenced bool
}

func effectOf(t *testing.T, scenario string, given map[string]string) (e effect, log string, err error) {
	putFiles(t, ".", map[string]string{"scenario.txt": scenario})
	var out strings.Builder
	f, err := flags.Settle(flags.Flags{Irace: given})
	if err != nil {
		return e, "", err
	}
	p, err := prepare.New(t.Context(), f, &out)
	if err != nil {
		return e, "", err
	}
	s, err := irace.Read(p.Scenario, f, nil, ".")
	if err != nil {
		return e, "", err
	}
	h := p.NewHeader()
	return effect{
		p.Rules, h.Budget, h.Seed, fmt.Sprintf("%+v", s.External.Program), p.Space.String(),
		[2][]string{s.External.Train, s.External.Test}, p.Jobs, f.Folder, p.Log != &out,
	}, out.String(), nil
}

// Every option changes the campaign, or is named in a note, or is refused by
// name; a flag does as the file does; and the manual has it.
func TestEveryIraceOption(t *testing.T) {
	manual, err := os.ReadFile(filepath.Join("..", "..", "..", "docs", "irace.md"))
	if err != nil {
		t.Fatal(err)
	}
	enterIrace(t, "")
	if err := os.WriteFile("space.pcs", []byte("x [0, 1] [0.5]\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	values := map[string]string{
		"scenarioFile": "other.txt", "execDir": "more", "parameterFile": "other.txt", "configurationsFile": "start.txt",
		"recoveryFile": "campaign-0", "trainInstancesDir": "more", "trainInstancesFile": "list.txt", "testInstancesDir": "more",
		"testInstancesFile": "list.txt", "testType": "t-test-holm", "forbiddenFile": "forbidden.txt",
		"targetRunner": "./other-runner", "targetRunnerLauncher": "sh", "targetEvaluator": "./other-runner",
		"targetCmdline": "{instance} {seed} {targetRunnerArgs}", "targetRunnerLauncherArgs": "-e {targetRunner} {targetRunnerArgs}",
		"cappingType": "worst", "boundType": "instance", "confidence": "0.9", "budgetEstimation": "0.1", "softRestartThreshold": "0",
		"sampleInstances": "0", "loadBalancing": "0", "softRestart": "0", "elitist": "0", "boundAsTimeout": "0", "postselection": "0",
		"elitistLimit": "0", "parallel": "999", "parameterSwitch": "--{name}={value}",
	}
	needs := map[string]string{
		"capping": "boundMax = 9", "boundPar": "boundMax = 9; capping = 1", "targetRunnerLauncherArgs": `targetRunnerLauncher = "sh"`,
		"parameterSwitch": `parameterFile = "space.pcs"`,
	}
	noted := []string{"scenarioFile", "logFile", "loadBalancing", "debugLevel"}
	for _, option := range iracefile.Options {
		t.Run(option.Name, func(t *testing.T) {
			value, ok := values[option.Name]
			if !ok {
				value = map[bool]string{true: "1", false: "2"}[option.Kind == iracefile.Boolean]
			}
			base := "seed = 1; " + needs[option.Name] + "\n"
			before, _, err := effectOf(t, base, nil)
			if err != nil {
				t.Fatal(err)
			}
			after, log, err := effectOf(t, fmt.Sprintf("%s%s = %q", base, option.Name, value), nil)
			place := "scenario.txt:2: " + option.Name + ": "
			switch changed := !reflect.DeepEqual(before, after); {
			case option.Refusal != "":
				if err == nil || !strings.HasPrefix(err.Error(), place) {
					t.Errorf("got %v, want a refusal", err)
				}
			case err != nil:
				t.Fatal(err)
			case slices.Contains(noted, option.Name) == changed || !changed && !strings.Contains(log, place):
				t.Errorf("changed is %v, and the log is %q", changed, log)
			}
			if option.Flag != "" && option.Name != "scenarioFile" {
				flagged, _, err := effectOf(t, base, map[string]string{option.Name: value})
				if !reflect.DeepEqual(flagged, after) || err != nil && !strings.HasPrefix(err.Error(), "--"+option.Flag+": ") {
					t.Errorf("the flag gives %+v, %v\nthe file gives %+v", flagged, err, after)
				}
			}
			if !strings.Contains(string(manual), "`"+option.Name+"`") || option.Refusal == "" && !strings.Contains(string(manual), "--"+option.Flag+"`") {
				t.Error("docs/irace.md lacks the option or its flag")
			}
		})
	}
}

func TestIraceFaultsHaveLines(t *testing.T) {
	enterIrace(t, "")
	for line, want := range map[string]string{
		`parameterFile = "gone"`:                      "parameterFile: gone does not exist",
		`targetRunner = "./gone"`:                     "targetRunner: there is no file",
		`targetRunner = "./list.txt"`:                 "not executable",
		`execDir = "gone"`:                            "execDir: there is no folder",
		`trainInstancesDir = "gone"`:                  "trainInstancesDir: gone does not exist",
		`trainInstancesDir = ""`:                      "no training instances",
		`recoveryFile = "irace.Rdata"`:                "R logs cannot be read",
		`targetCmdline = "{seed} {targetRunnerArgs}"`: "{instance} is missing",
		`blockSize = 3`:                               "does not divide the 2",
		`firstTest = 5; eachTest = 2`:                 "a multiple of eachTest",
		`maxExperiments = 9; maxTime = 9`:             "keep one of the two",
		`capping = 1`:                                 "needs boundMax",
		`cappingType = "meen"`:                        `did you mean "mean"?`,
		`testType = "z"`:                              "unknown test",
		`confidence = 1`:                              "between 0 and 1",
		`digits = 16`:                                 "at most 15",
	} {
		_, _, err := effectOf(t, "\n"+line, nil)
		if fault, ok := errors.AsType[*textio.Error](err); !ok || fault.Line != 2 || !strings.Contains(fault.Msg, want) {
			t.Errorf("%s: got %v, want line 2 and %q", line, err, want)
		}
	}
}

func TestIraceDefaults(t *testing.T) {
	enterIrace(t, "")
	e, log, err := effectOf(t, "maxTime = 100; boundMax = 5", nil)
	if err != nil || !e.Rules.Timing.Capping || e.Rules.Test != racing.TTest || e.Rules.Sampling != racing.GuidedSampling {
		t.Errorf("got %+v, %v, want capping with the t-test, and guided sampling", e.Rules, err)
	}
	if !strings.Contains(log, fmt.Sprintf("--seed %d repeats", e.Seed)) {
		t.Errorf("the seed %d is not in %q", e.Seed, log)
	}
	// irace 3 puts ./Instances before the lines of a list, and irace 4 does not.
	putFiles(t, ".", map[string]string{"whole.txt": "Instances/a 1"})
	for list, want := range map[string]string{"list.txt": `^'/.*/Instances'/a 1$`, "whole.txt": `^Instances/a 1$`} {
		e, _, err := effectOf(t, "", map[string]string{"trainInstancesFile": list})
		if err != nil || !regexp.MustCompile(want).MatchString(e.Lines[0][0]) {
			t.Errorf("%s: got %v, %v, want %s", list, e.Lines[0], err, want)
		}
	}
}

func TestIraceFlagsAreRemembered(t *testing.T) {
	for _, scenario := range []string{"scenario.txt", "none"} {
		enterIrace(t, "firstTest = 4; maxExperiments = 5000")
		if scenario == "none" {
			_ = os.Remove("scenario.txt")
		}
		given := map[string]string{"maxExperiments": "40", "firstTest": "2", "trainInstancesFile": "list.txt", "testInstancesDir": "more"}
		first, err := scenarios.Tune(t.Context(), scenarios.Options{Irace: given})
		if err != nil || first.Runs > 40 || len(first.Ranking.Tests) != 1 {
			t.Fatalf("%s: got %+v, %v", scenario, first, err)
		}
		// Everything moves, and the campaign is extended from elsewhere.
		old := disk.Absolute(".")
		t.Chdir(t.TempDir())
		if err := os.Rename(old, "moved again"); err != nil {
			t.Fatal(err)
		}
		folder := filepath.Join("moved again", first.Folder)
		longer, err := scenarios.Tune(t.Context(), scenarios.Options{Irace: map[string]string{"recoveryFile": folder, "maxExperiments": "80"}})
		if err != nil || longer.Runs <= 40 || longer.Runs > 80 {
			t.Fatalf("%s: got %+v, %v", scenario, longer, err)
		}
		again, err := scenarios.Tune(t.Context(), scenarios.Options{Resume: true, Folder: folder})
		if err != nil || again.Runs != longer.Runs || !reflect.DeepEqual(again.Ranking, longer.Ranking) {
			t.Errorf("%s: got %+v, %v, want %+v", scenario, again, err, longer)
		}
		_, err = scenarios.Tune(t.Context(), scenarios.Options{Resume: true, Folder: folder, Irace: map[string]string{"firstTest": "3"}})
		if err == nil || !strings.Contains(err.Error(), "firstTest was 2 and is now 3") {
			t.Errorf("%s: got %v, want a refusal", scenario, err)
		}
	}
}
