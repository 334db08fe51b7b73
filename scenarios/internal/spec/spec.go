// Package spec describes a campaign as plain data, whatever files and flags it came from.
package spec

import (
	"fmt"
	"maps"
	"slices"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/external"
)

// DefaultRuns is the budget of a scenario that sets none.
const DefaultRuns = 1000

// FlagsOnly stands for the file of a scenario that has none.
const FlagsOnly = "the command line"

// The settings that name a campaign's sources.
const (
	GrammarKey         = "target.grammar"
	ParametersKey      = "target.parameters"
	IraceParametersKey = "parameterFile"
)

// SimplifyKey is the setting of a scenario that exports the winner of the races as it is.
const SimplifyKey = "race.simplify"

// GeneralFlags are irace's options that serve a scenario of any kind.
var GeneralFlags = []string{"scenarioFile", "recoveryFile", "seed", "parallel", "quiet", "maxExperiments"}

// A Spec says what to tune, on which instances and by which rules.
type Spec struct {
	File string // the scenario's, or FlagsOnly
	// One of Builtin and External is set.
	Builtin  *Builtin
	External *External

	Space   *space.Space
	Grammar *grammar.Grammar  // if the space is a grammar's
	Start   []journal.Start   // names the configurations of Rules.Start
	History []journal.Earlier // the runs of earlier campaigns, unless this one is being resumed
	Rules   racing.Settings   // without the seed and the budget
	// Defaults are a program's own, if its parameter file gives them.
	Defaults space.Config
	// Omitted is what Grammar lacks of its text. If there is any, WholeSpace is the space with it.
	Omitted    []journal.Omission
	WholeSpace *space.Space
	// Seed and Budget are the scenario's own, which Overrides displace.
	Seed      uint64
	Budget    journal.Budget
	Overrides Overrides

	// Settings has each value that decides results, and Sources each such file.
	// A campaign does not resume once one of them has changed.
	Settings map[string]string
	Sources  []journal.Source
	Irace    *journal.Irace // for a scenario of irace's

	Jobs  int // runs at once
	Quiet bool
	// Notes are lines for the log, once the scenario has proved sound.
	Notes string
	// PlaceRules puts the scenario's file and line on a fault in the rules.
	PlaceRules func(error) error
}

// Overrides are the seed and the budget that flags give. Each is zero if they give none.
type Overrides struct {
	Seed   *uint64
	Budget journal.Budget
}

// Builtin describes the runs of a grammar's derivations on a registered problem.
type Builtin struct {
	Home        string // the scenario's folder, from which instances are named
	Problem     *targets.Problem
	Options     targets.Options
	Limit       targets.Limit
	Train, Test []Instance
}

// An Instance is a file of a built-in problem, with the options to read it by.
type Instance struct {
	Path    string // from the working directory; may end in #3
	Options targets.Options
}

// External describes the runs of a user's program.
type External struct {
	Home     string // the scenario's folder, from which instances are named
	Program  external.Program
	Maximise bool
	// Unguarded makes only the runs that are asked for, and goes on however many of them fail.
	Unguarded bool
	// Labels is set if a persistent runner gets the parameters' switches too, as an R function does from irace.
	Labels bool

	// WholeValues keeps each value one word. Those of irace's parameter files are split as a shell would.
	WholeValues bool
	// Train and Test are lines that are split into words. One that is the
	// path of a file, bare or quoted, stays one word.
	Train, Test []string
	// Place puts the scenario's file and line on a fault in a field of Program.
	Place func(field string, err error) error
	// Omission is set if the command leaves out something that a race needs. A fault
	// in the program comes first, since a misspelt placeholder would cause both.
	Omission error
}

// AddStart enters a configuration in the first race.
func (s *Spec) AddStart(name string, config space.Config) {
	s.Rules.Start = append(s.Rules.Start, config)
	s.Start = append(s.Start, journal.Start{Name: name, Values: s.Space.Values(config)})
}

// Note adds a line to Notes.
func (s *Spec) Note(text string) { s.Notes += "note: " + text + "\n" }

// DefaultName is that of the starting configuration which has a program's own defaults.
const DefaultName = "default"

// AddDefault enters a program's own defaults, after the other starts. A start
// that has the same values stands for them, and takes their name if it has only a number.
func (s *Spec) AddDefault(config space.Config) {
	values := s.Space.Values(config)
	i := slices.IndexFunc(s.Start, func(start journal.Start) bool { return maps.Equal(start.Values, values) })
	switch {
	case i < 0:
		s.AddStart(DefaultName, config)
	case s.Start[i].Name == fmt.Sprint("start ", i+1):
		s.Start[i].Name = DefaultName
	}
}

// Placeholders names the values that every call of an external program has.
func (s *Spec) Placeholders() (names []string) {
	for _, p := range s.Space.Parameters() {
		if p.Condition == "" && p.MinExpr == "" && p.MaxExpr == "" {
			names = append(names, p.Name)
		}
	}
	if s.Grammar != nil {
		names = append(names, "expression")
	}
	return names
}
