// Package irace reads a scenario of irace's, with the flags laid over it, into a spec. docs/irace.md lists the options.
package irace

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/campaign/spacefile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/flags"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
	"github.com/gramrace/gramrace/targets/external"
)

// maxDigits is how many decimal places a float64 holds.
const maxDigits = 15

// A reader turns irace's options into the spec of an external program.
type reader struct {
	*iracefile.Scenario
	file    string
	given   flags.Flags
	earlier *journal.Header // of the campaign being resumed
	workdir string          // where flags' paths and default paths start
	sieve   *filelist.Sieve

	// What has been read so far, as in a spec.
	space       *space.Space
	spaceFile   *spacefile.File // if the space is from PCS or ConfigSpace
	program     external.Program
	rFunction   bool // the scenario's own, which the program calls
	place       func(field string, err error) error
	train, test []string
	start       []starting.Start
	rules       racing.Settings
	seed        uint64
	budget      journal.Budget
	settings    map[string]string
	sources     []journal.Source
	notes       []error
}

// Read reads a scenario, overlays the flags, and reads all that they name. Earlier is the
// header of the campaign being resumed, or nil, and workdir is where that was started.
func Read(file string, given flags.Flags, earlier *journal.Header, workdir string) (_ *spec.Spec, err error) {
	r := &reader{
		Scenario: &iracefile.Scenario{}, file: file, given: given, earlier: earlier,
		workdir: cmp.Or(workdir, "."), settings: map[string]string{},
	}
	if file == spec.FlagsOnly {
		r.file = filepath.Join(r.workdir, file) // instances are named from the scenario's folder
	} else {
		r.Scenario, err = iracefile.ReadScenario(file, given.Overridden(earlier)...)
		if err != nil {
			return nil, err
		}
	}
	r.sieve = folders.NewSieve(filepath.Dir(r.file), earlier)
	allFlags, err := r.overlay()
	if err != nil {
		return nil, err
	}
	for _, read := range []func() error{r.readRules, r.readTiming, r.readSpace, r.readStart, r.readProgram, r.readInstances} {
		if err := read(); err != nil {
			return nil, err
		}
	}
	r.dropIdlePenalty(earlier)
	r.noteIdleOptions()
	return r.newSpec(file, allFlags), nil
}

// newSpec puts together what has been read.
func (r *reader) newSpec(file string, allFlags map[string]string) *spec.Spec {
	out := &spec.Spec{
		File: file, Space: r.space, Rules: r.rules, Seed: r.seed, Budget: r.budget, Settings: r.settings, Sources: r.sources,
		External:   &spec.External{Home: filepath.Dir(r.file), Program: r.program, Train: r.train, Test: r.test, Place: r.place, Labels: r.rFunction},
		Irace:      &journal.Irace{Flags: allFlags, MinRuns: r.rules.MinRuns},
		Quiet:      r.On("quiet"),
		PlaceRules: func(err error) error { return textio.Errorf(r.file, 0, "%v", err) },
	}
	out.Rules.Instances, out.Rules.TestInstances = len(r.train), len(r.test)
	out.Rules.Evaluator = r.program.Evaluator != ""
	for i, start := range r.start {
		out.AddStart(fmt.Sprint("start ", i+1), start.Config)
	}
	out.External.WholeValues = r.spaceFile != nil
	if r.spaceFile != nil && r.spaceFile.Default != nil {
		out.Defaults = r.spaceFile.Default
		out.AddDefault(out.Defaults)
	}
	if r.Has("parallel") {
		out.Jobs = max(r.Int("parallel"), 1)
	}
	if r.earlier != nil {
		return out
	}
	if !r.Has("seed") && r.given.Seed == nil { // irace draws one too
		seed := 1 + rand.Uint64N(math.MaxInt32)
		out.Overrides.Seed = &seed
		r.note("seed", "none is set; --seed %d repeats this campaign", seed)
	}
	var notes strings.Builder
	for _, note := range append(r.Notes(), r.notes...) {
		fmt.Fprintln(&notes, "note:", note)
	}
	folders.NoteStrays(&notes, r.sieve)
	out.Notes = notes.String()
	return out
}

// overlay takes the file's own budget and seed, then applies the flags of an
// earlier command and those of this one. It returns them all.
func (r *reader) overlay() (map[string]string, error) {
	r.seed = uint64(r.Int("seed"))
	if err := r.readBudget(); err != nil {
		return nil, err
	}
	all := map[string]string{}
	if r.earlier != nil && r.earlier.Irace != nil {
		maps.Copy(all, r.earlier.Irace.Flags)
		r.rules.MinRuns = r.earlier.Irace.MinRuns
	}
	if err := r.Override(all, r.workdir); err != nil {
		return nil, err
	}
	maps.Copy(all, r.given.Irace)
	return all, r.Override(r.given.Irace, ".")
}

// readBudget reads the file's budget, which one from a flag displaces.
func (r *reader) readBudget() (err error) {
	flagged := r.given.Budget != journal.Budget{}
	r.budget, r.rules.MinRuns, err = flags.IraceBudget(r.Scenario)
	switch {
	case flagged:
		r.rules.MinRuns = r.given.MinRuns
	case err != nil && r.earlier == nil:
		return err
	case r.budget == journal.Budget{}:
		r.note("maxExperiments", "no budget is set, so it is %d runs", spec.DefaultRuns)
	case r.On("minExperiments") && r.On("maxExperiments"):
		r.note("maxExperiments", "has no effect, since minExperiments sets the budget")
	}
	if r.budget == (journal.Budget{}) {
		r.budget.Runs = spec.DefaultRuns
	}
	return nil
}

// noteIdleOptions names the values that are replaced, or that have no effect here.
func (r *reader) noteIdleOptions() {
	for _, name := range slices.Sorted(maps.Keys(r.Replaced)) {
		r.note(name, "replaces the value on line %d", r.Replaced[name])
	}
	if r.Off("loadBalancing") {
		r.note("loadBalancing", "has no effect; a run always goes to the first free job, and results do not depend on it")
	}
	if r.On("debugLevel") {
		r.note("debugLevel", "has no effect; the journal keeps every run, with the command and output of each that fails")
	}
}

func (r *reader) note(option, format string, args ...any) {
	r.notes = append(r.notes, r.Errorf(option, format, args...))
}

// pathOr returns an option's path, or else the default.
func (r *reader) pathOr(option, usual string) string {
	if path := r.Path(option); path != "" {
		return path
	}
	return r.usualPath(usual)
}

// usualPath is in the working directory as irace has it, or failing that beside the scenario.
func (r *reader) usualPath(usual string) string {
	path, beside := filepath.Join(r.workdir, usual), filepath.Join(filepath.Dir(r.file), usual)
	if !disk.Exists(path) && disk.Exists(beside) {
		return beside
	}
	return path
}

// need puts the fault of a missing file at the option that names it.
func (r *reader) need(option, path string) error {
	if path != "" && !disk.Exists(path) {
		return r.Errorf(option, "%s does not exist", path)
	}
	return nil
}

func (r *reader) readStart() (err error) {
	path := r.Path("configurationsFile")
	if err := r.need("configurationsFile", path); err != nil || path == "" {
		return err
	}
	note := func(text string) { r.notes = append(r.notes, errors.New(text)) }
	starts := starting.Reader{Space: r.space, Warn: note, Note: note}
	if r.spaceFile != nil {
		starts.Defaults = r.spaceFile.Default
	}
	if r.earlier != nil {
		starts.Earlier = r.earlier.Start
	}
	r.start, err = starts.Rows(0, filepath.Base(path), path)
	return err
}
