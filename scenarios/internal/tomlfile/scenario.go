// Package tomlfile reads a scenario in TOML into a spec. docs/scenarios.md and docs/external.md have the format.
package tomlfile

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
	"github.com/gramrace/gramrace/targets"
)

// Version is the newest version of the format.
const Version = 1

const defaultSeed = 1

// A scenario is a scenario file, checked as far as can be without opening others.
type scenario struct {
	file, dir string
	// The tables place the errors that are found later.
	target, instances, race keyfile.Table

	problem *targets.Problem
	options targets.Options
	grammar string
	limit   targets.Limit
	// external is set, in place of those, for a user's program.
	external *spec.External

	seed   uint64
	budget journal.Budget
	start  []string
	rules  racing.Settings
	// settings has each value that decides results, as the journal keeps it.
	settings map[string]string

	earlier     *journal.Header // of the campaign being resumed
	sieve       *filelist.Sieve
	programOnly bool // its instances are not looked for
}

// Read reads a scenario with its grammar or parameters and its starts, and lists its
// instances. Earlier is the header of the campaign being resumed, or nil.
func Read(file string, earlier *journal.Header, log io.Writer) (*spec.Spec, error) {
	return read(file, earlier, false, log)
}

// ReadProgram is as [Read], but does not look for an external program's instances.
func ReadProgram(file string, earlier *journal.Header, log io.Writer) (*spec.Spec, error) {
	return read(file, earlier, true, log)
}

func read(file string, earlier *journal.Header, programOnly bool, log io.Writer) (*spec.Spec, error) {
	text, err := textio.ReadText(file)
	if err != nil {
		return nil, err
	}
	s, err := parse(file, text)
	if err != nil {
		return nil, err
	}
	s.programOnly = programOnly
	s.earlier, s.sieve = earlier, folders.NewSieve(s.dir, earlier)
	if earlier == nil {
		defer folders.NoteStrays(log, s.sieve) // on an error too, which the note may explain
	}
	if s.external != nil {
		return s.externalSpec(log)
	}
	return s.builtinSpec()
}

// newSpec has what the scenario says for either kind of target.
func (s *scenario) newSpec() *spec.Spec {
	return &spec.Spec{File: s.file, Rules: s.rules, Seed: s.seed, Budget: s.budget, Settings: s.settings}
}

func (s *scenario) startReader(out *spec.Spec) starting.Reader {
	reader := starting.Reader{Dir: s.dir, Space: out.Space, Grammar: out.Grammar, Defaults: out.Defaults, Note: out.Note}
	if s.earlier != nil {
		reader.Earlier = s.earlier.Start
	}
	return reader
}

func parse(file, text string) (*scenario, error) {
	root, err := keyfile.ParseTOML(file, text)
	if err != nil {
		return nil, err
	}
	if root.Value("format") == export.FormatName {
		return nil, root.Errorf("format", "this is an exported heuristic, not a scenario; name it in a scenario's start, or replay it")
	}
	root.Version("scenario", Version)
	root.Allow("version", "target", "instances", "race")
	s := &scenario{
		file: file, dir: filepath.Dir(file), settings: map[string]string{},
		target: root.Table("target"), instances: root.Table("instances"), race: root.Table("race"),
	}
	s.parseTarget()
	s.instances.Allow("train", "test")
	if len(s.instances.List("train")) == 0 && (s.external == nil || s.instances.Has("train")) {
		s.instances.Fail("train", errors.New(`missing from [instances]; expected a list of files, such as ["train/*.txt"]`))
	}
	s.parseRace()
	if s.external != nil {
		s.parseTiming()
	}
	if err := root.Err(); err != nil {
		return nil, err
	}
	return s, nil
}

func (s *scenario) parseTarget() {
	t, keys := s.target, []string{"problem", "grammar", "time", "work"}
	if t.Has("runner") || t.Has("command") {
		s.parseExternal()
		return
	}
	if !t.Has("problem") {
		for _, problem := range targets.Problems() {
			keys = append(keys, optionNames(problem)...)
		}
		t.Allow(append(keys, externalKeys...)...)
		t.Expected("problem", `a problem's name in [target], such as "maxcut", or else a runner or a command`)
		return
	}
	var err error
	s.problem, err = targets.Lookup(t.Text("problem"))
	if err != nil {
		t.Fail("problem", err)
		return
	}
	s.settings["target.problem"] = s.problem.Name
	t.Allow(slices.Concat(keys, optionNames(s.problem))...)
	s.grammar = t.Text("grammar")
	s.parseLimit()
	s.parseOptions()
}

func (s *scenario) parseLimit() {
	t := s.target
	s.limit = targets.Limit{Time: t.Duration("time"), Work: t.Integer("work", 1)}
	switch {
	case t.Has("time") && t.Has("work"):
		t.Fail("work", errors.New("a run is limited by time or by work, not both"))
	case t.Has("work"):
		s.settings["target.work"] = fmt.Sprint(s.limit.Work)
	default:
		t.Require("time", `the limit of one run in [target], such as time = "100ms" or work = 100_000_000`)
		s.settings["target.time"] = s.limit.Time.String()
	}
}
