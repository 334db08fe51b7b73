// Package flags settles what a command asks for, apart from what its scenario says.
package flags

import (
	"maps"
	"path/filepath"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// Flags are what a command asks for. Zero values are defaults.
type Flags struct {
	Scenario      string
	Folder        string
	Resume        bool
	Seed          *uint64
	Budget        journal.Budget
	MinRuns       bool // the budget is irace's minExperiments
	Jobs          int
	Quiet         bool
	NoSpeculation bool
	Start         []string // campaigns' folders or exports, beside the scenario's starts
	// Instances, if set, are lines for an external program. The scenario's own are then not looked for.
	Instances []string
	// Irace holds irace's options, by their names in a scenario file.
	Irace map[string]string

	recoveryGiven bool // as a flag, if only as an empty one
}

// Settle returns the flags with those of irace's folded in that have a field of their own.
func Settle(given Flags) (Flags, error) {
	settled := given
	err := settled.applyIrace()
	return settled, err
}

// applyIrace turns those of irace's flags that have a field of their own into that field.
func (f *Flags) applyIrace() error {
	var s iracefile.Scenario
	if err := s.Override(f.Irace, "."); err != nil {
		return err
	}
	budget, least, err := IraceBudget(&s)
	switch budgeted := slices.IndexFunc(budgetOptions, s.Has); {
	case err != nil:
		return err
	case budgeted >= 0 && budget == journal.Budget{}:
		return s.Errorf(budgetOptions[budgeted], "expected a budget above 0")
	case budgeted >= 0 && f.Budget.Runs > 0:
		return s.Errorf(budgetOptions[budgeted], "--budget is given too; keep one of the two")
	case budgeted >= 0:
		f.Budget, f.MinRuns = budget, least
	}
	if s.Has("parallel") {
		if f.Jobs > 0 {
			return s.Errorf("parallel", "--jobs is given too; keep one of the two")
		}
		f.Jobs = max(s.Int("parallel"), 1)
	}
	if path := s.Path("scenarioFile"); path != "" {
		if f.Scenario != "" {
			return s.Errorf("scenarioFile", "the scenario %s is named too; keep one of the two", f.Scenario)
		}
		f.Scenario = path
	}
	if seed := uint64(s.Int("seed")); s.Has("seed") {
		f.Seed = &seed
	}
	f.Quiet = s.On("quiet")
	f.recoveryGiven = s.Has("recoveryFile")
	f.Irace = maps.Clone(f.Irace)
	delete(f.Irace, "scenarioFile")
	delete(f.Irace, "recoveryFile")
	return f.recoverFrom(&s)
}

var budgetOptions = []string{"maxExperiments", "minExperiments", "maxTime"}

// IraceBudget reads the budget from irace's options, and whether it is only the least to spend.
func IraceBudget(s *iracefile.Scenario) (b journal.Budget, least bool, err error) {
	b = journal.Budget{Runs: s.Int("maxExperiments"), Reported: s.Number("maxTime")}
	least = s.On("minExperiments")
	if least {
		if b.Runs > 0 && b.Runs < s.Int("minExperiments") {
			return journal.Budget{}, false, s.Errorf("minExperiments", "is above maxExperiments, %d; keep one of the two", b.Runs)
		}
		b.Runs = s.Int("minExperiments")
	}
	if b.Runs > 0 && b.Reported > 0 {
		return journal.Budget{}, false, s.Errorf("maxTime", "there is a budget in runs too; keep one of the two")
	}
	return b, least, nil
}

// Overridden names the options whose lines in the scenario do not count,
// because of the flags of this command or of the one that began the campaign.
func (f *Flags) Overridden(earlier *journal.Header) []string {
	names := slices.Collect(maps.Keys(f.Irace))
	seeded, budgeted := f.Seed != nil, f.Budget != journal.Budget{}
	if h := earlier; h != nil {
		if h.Irace != nil {
			names = slices.AppendSeq(names, maps.Keys(h.Irace.Flags))
		}
		// The header tells whether these came from the file.
		seeded = seeded || h.Seed != h.ScenarioSeed || h.ScenarioSeed == 0
		budgeted = budgeted || h.Budget != h.ScenarioBudget || h.ScenarioBudget == journal.Budget{Runs: spec.DefaultRuns}
	}
	if seeded {
		names = append(names, "seed")
	}
	if budgeted {
		names = append(names, budgetOptions...)
	}
	if f.Jobs > 0 {
		names = append(names, "parallel")
	}
	if f.recoveryGiven || f.Resume {
		names = append(names, "recoveryFile")
	}
	if f.Scenario != "" {
		names = append(names, "scenarioFile")
	}
	return names
}

// recoverFrom takes recoveryFile, from the flags or else the scenario, as the campaign to resume.
func (f *Flags) recoverFrom(s *iracefile.Scenario) error {
	if file := f.ChooseScenario(); !s.Has("recoveryFile") && !f.Resume && file != spec.FlagsOnly && IsIrace(file) {
		var err error
		s, err = iracefile.ReadScenario(file, f.Overridden(nil)...)
		if err != nil {
			return err
		}
	}
	path := s.Path("recoveryFile")
	folder := path
	if filepath.Base(path) == journal.FileName {
		folder = filepath.Dir(path)
	}
	switch {
	case path == "":
		return nil
	case !disk.Exists(filepath.Join(folder, journal.FileName)):
		return s.Errorf("recoveryFile", "%s is no campaign's folder or journal, and R logs cannot be read; "+
			"go on with a campaign by --resume, or start from irace's elites by configurationsFile", path)
	case f.Folder != "" && !disk.SameFile(f.Folder, folder):
		return s.Errorf("recoveryFile", "a campaign goes on in its own folder, %s; leave out --out", folder)
	}
	f.Folder, f.Resume = folder, true
	return nil
}

// IraceOnly returns an option, given as a flag, that only irace's scenarios have.
func (f *Flags) IraceOnly() string {
	for _, name := range slices.Sorted(maps.Keys(f.Irace)) {
		if !slices.Contains(spec.GeneralFlags, name) {
			return name
		}
	}
	return ""
}
