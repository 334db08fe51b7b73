package prepare

import (
	"cmp"
	"io"
	"path/filepath"
	"runtime"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/irace"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/tomlfile"
)

// readSpec reads a scenario of either kind, and lays the flags over it.
func readSpec(at origin, f flags.Flags, earlier *journal.Campaign, log io.Writer) (s *spec.Spec, err error) {
	var header *journal.Header
	if earlier != nil {
		header = &earlier.Header
	}
	if flags.IsIrace(at.scenario) {
		s, err = irace.Read(at.scenario, f, header, at.workdir)
	} else {
		s, err = readTOML(at.scenario, f, header, log)
	}
	if err != nil {
		return nil, err
	}
	if err := addFlaggedStarts(s, f, header); err != nil {
		return nil, err
	}
	settleHistory(s)
	s.Overrides = spec.Overrides{Seed: cmp.Or(f.Seed, s.Overrides.Seed), Budget: f.Budget}
	s.Jobs = cmp.Or(f.Jobs, s.Jobs, runtime.GOMAXPROCS(0))
	s.Quiet = s.Quiet || f.Quiet
	s.Rules.NoSpeculation = s.Rules.NoSpeculation || f.NoSpeculation
	return s, nil
}

// readTOML first refuses what is no scenario, and any flag that only irace's scenarios have.
func readTOML(file string, f flags.Flags, earlier *journal.Header, log io.Writer) (*spec.Spec, error) {
	iraceOnly := f.IraceOnly()
	switch {
	case filepath.Base(file) == journal.FileName:
		return nil, errNoScenario(filepath.Dir(file))
	case disk.Exists(filepath.Join(file, journal.FileName)):
		return nil, errNoScenario(file)
	case disk.Exists(file) && !disk.IsRegular(file):
		return nil, textio.Errorf(file, 0, "expected a scenario in a regular file, since its paths start at its folder and resuming reads it again")
	case iraceOnly != "" && disk.Exists(file):
		option, _ := iracefile.Lookup(iraceOnly)
		return nil, textio.Errorf(file, 0, "--%s is for irace's scenarios; in this one set %s",
			option.Flag, cmp.Or(tomlKeys[iraceOnly], "what docs/scenarios.md and docs/external.md describe"))
	case f.Instances != nil:
		return tomlfile.ReadProgram(file, earlier, log)
	}
	return tomlfile.Read(file, earlier, log)
}

func errNoScenario(folder string) error {
	return textio.Errorf(folder, 0, "this is a campaign, not a scenario; go on with: %s", folders.ResumeCommand(folder))
}

// tomlKeys has the keys that do in a TOML scenario what irace's options do.
var tomlKeys = map[string]string{
	"parameterFile": "target.parameters", "targetRunner": "target.runner", "persistent": "target.persistent",
	"parameterSwitch":   "target.switch",
	"trainInstancesDir": "instances.train", "trainInstancesFile": "instances.train",
	"testInstancesDir": "instances.test", "testInstancesFile": "instances.test",
	"configurationsFile": "race.start", "sampleInstances": "race.shuffle", "deterministic": "race.deterministic",
	"testType": "race.test", "confidence": "race.confidence", "firstTest": "race.first_test", "eachTest": "race.each_test",
	"blockSize": "race.block_size", "testNbElites": "race.test_elites", "softRestart": "race.soft_restart",
	"elitist": "race.elitist", "elitistNewInstances": "race.new_instances", "elitistLimit": "race.elitist_limit",
	"postselection": "race.final_race", "nbIterations": "race.iterations", "nbExperimentsPerIteration": "race.runs_per_iteration",
	"minNbSurvival": "race.survivors", "nbConfigurations": "race.entrants", "mu": "race.mu",
}
