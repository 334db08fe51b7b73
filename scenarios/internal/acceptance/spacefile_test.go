//go:build unix

package acceptance

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios"
)

const withPCS = `[target]
command = "./runner {@0:max-size} {switches} {instance}"
parameters = "parameters.txt"
switch = "--{name}={value}"

[instances]
train = ["train/*.txt"]
test = ["test/d.txt"]

[race]
budget = 60
`

const solverPCS = "@0:max-size [1, 9] [7]i\nsat-prepro {*, $HOME b} [$HOME b]\n"

func TestPCSReachesTheProgramAndResumes(t *testing.T) {
	p := newProgram(t, withPCS, `[ $# = 4 ] && [ "$2" = "--@0:max-size=$1" ] || exit 3
case $3 in '--sat-prepro=*' | '--sat-prepro=$HOME b') echo "$1" ;; esac`)
	p.write("parameters.txt", solverPCS)
	p.tune("out", scenarios.Options{})
	c := p.journal("out")
	for _, run := range c.Runs {
		if run.Failure != "" {
			t.Fatalf("%s failed: %s", run.Command, run.Failure)
		}
	}
	if got := fmt.Sprint(c.Header.Start); !strings.HasPrefix(got, "[{default map[@0:max-size:7 sat-prepro:$HOME b]") || len(c.Header.Start) != 1 {
		t.Errorf("the starts are %s", got)
	}
	testsDefault := func(run journal.Run) bool {
		return run.Test && c.Candidates[run.Candidate].Values["@0:max-size"] == "7"
	}
	if !slices.ContainsFunc(c.Runs, testsDefault) {
		t.Error("the default was not tested")
	}

	p.write("parameters.txt", "# the same\n@0:max-size integer [1, 9] [7]\nsat-prepro categorical {*, $HOME b} [$HOME b]")
	p.tune("out", scenarios.Options{Resume: true})
	p.edit("parameters.txt", "[7]", "[6]")
	_, err := p.try("out", scenarios.Options{Resume: true})
	wantError(t, err, "has changed")
}

func TestAStartLikeTheDefaultIsNotDoubled(t *testing.T) {
	for _, start := range []string{`"default"`, `{"@0:max-size" = 7, sat-prepro = "$HOME b"}`} {
		p := newProgram(t, withPCS+"start = ["+start+"]\n", "echo $1")
		p.write("parameters.txt", solverPCS)
		p.tune("out", scenarios.Options{})
		if starts := p.journal("out").Header.Start; len(starts) != 1 || starts[0].Name != "default" {
			t.Errorf("%s gives the starts %v", start, starts)
		}
	}
}

func TestMissingValuesOfAStartAreTheDefaults(t *testing.T) {
	p := newProgram(t, withPCS, "echo $1")
	p.write("parameters.txt", solverPCS)
	first := p.tune("first", scenarios.Options{Runs: 6})
	p.write("parameters.txt", solverPCS+"decay [0, 1] [0.25]\nrestarts {none, luby} [none]\nunit [1, 99] [5]i\nunit | restarts in {luby}\n")
	p.write("scenario.toml", withPCS+"start = [{unit = 50}]")
	log := p.tuneAndLog("second", scenarios.Options{Runs: 12, Start: []string{first.Folder}})
	wantText(t, log, "decay = 0.25 is the default", "restarts = luby was drawn")
	starts := p.journal("second").Header.Start
	partial, warm := starts[0].Values, starts[2].Values
	if partial["unit"] != "50" || partial["decay"] != "0.25" || warm["decay"] != "0.25" || warm["restarts"] != "none" {
		t.Errorf("the starts are %v", starts)
	}
}

func TestConfigSpaceInAnIraceScenario(t *testing.T) {
	p := newProgram(t, "", `[ "$5" = "-use cache" ] && [ "$6" = True -o "$6" = None ] && echo 1`)
	p.write("space", `{"hyperparameters": [{"name": "use cache", "type": "categorical", "choices": [true, null], "weights": [1, 2]}]}`)
	p.write("scenario.txt", `parameterFile = "space"
parameterSwitch = "-{name} {value}"
targetRunner = "runner"
trainInstancesDir = "train"
maxExperiments = 60
`)
	var log strings.Builder
	_, err := scenarios.Tune(t.Context(), scenarios.Options{Scenario: p.path("scenario.txt"), Folder: p.path("out"), Log: &log})
	p.must(err)
	if starts := p.journal("out").Header.Start; len(starts) != 1 || starts[0].Values["use cache"] != "None" {
		t.Errorf("the starts are %v", starts)
	}
	if strings.Count(log.String(), "space:1: use cache: the weights are not used") != 1 {
		t.Errorf("the log is %s", &log)
	}
}
