// Package campaign races the configurations of a target, in a new journal or in one that is resumed.
package campaign

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"runtime/debug"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/history"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/target"
)

// A Plan is a campaign that is ready to run, whatever file described it.
type Plan struct {
	Scenario string
	Target   target.Target
	Space    *space.Space
	// WholeSpace is Space with what the header lists as omitted. It is the space of a worker.
	WholeSpace *space.Space
	// Rules and Header lack the seed and the budget, which flags may change.
	Rules  racing.Settings
	Header journal.Header

	Jobs  int // runs at once on this machine
	Quiet bool
	Log   io.Writer // for progress and warnings; it discards them if Quiet

	alarms    io.Writer // the log, even if Quiet: for what makes a result wrong
	overrides spec.Overrides
	simplify  bool // a new campaign races its winner against its simplifications
}

// New returns the plan to tune a target as its spec says.
func New(s *spec.Spec, t target.Target, log io.Writer) *Plan {
	p := withoutTarget(s)
	facts := t.Facts()
	p.Target = t
	p.Header.Train, p.Header.Test, p.Header.Sources = facts.Train, facts.Test, facts.Sources
	p.Header.History = s.History
	p.Header.Baseline = baseline(s)
	p.Log, p.alarms = log, log
	if s.Quiet {
		p.Log = io.Discard
	}
	return p
}

func withoutTarget(s *spec.Spec) *Plan {
	return &Plan{
		Scenario: s.File, Space: s.Space, WholeSpace: cmp.Or(s.WholeSpace, s.Space), Rules: s.Rules,
		Jobs: s.Jobs, Quiet: s.Quiet, overrides: s.Overrides, simplify: simplifies(s),
		Header: journal.Header{Settings: s.Settings, Omitted: s.Omitted, Start: s.Start, Irace: s.Irace, ScenarioSeed: s.Seed, ScenarioBudget: s.Budget},
	}
}

// WithTarget returns the same plan for a target that wraps the plan's own.
func (p *Plan) WithTarget(t target.Target) *Plan {
	wrapped := *p
	wrapped.Target = t
	return &wrapped
}

// CheckRules finds what the tuner would refuse, or could not hold. It needs no
// target, so a mistake is found before large instances are read.
func CheckRules(s *spec.Spec) error {
	r := &s.Rules
	tested := max(r.TestElites, 1) + len(r.Start)
	runs := int64(tested) * int64(r.TestInstances) * int64(max(r.TestRepetitions, 1))
	if runs > spec.MaxTestRuns {
		return s.PlaceRules(fmt.Errorf("the test would take %d runs, which is above the limit of %d", runs, spec.MaxTestRuns))
	}
	p := withoutTarget(s)
	if _, err := racing.New(p.Space, p.settings(p.NewHeader(), nil)); err != nil {
		return s.PlaceRules(err)
	}
	return nil
}

// ReleaseVersion returns the version of this build, as a journal records it.
func ReleaseVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok {
		return info.Main.Version
	}
	return ""
}

// NewHeader completes the header of a new campaign.
func (p *Plan) NewHeader() journal.Header {
	h := p.Header
	h.Started = time.Now().UTC().Truncate(time.Second)
	h.Program = ReleaseVersion()
	h.Parameters = recordSpace(p.Space)
	h.UncutCosts = p.Rules.Timing.BoundMax > 0
	h.Settings = map[string]string{journal.KeepRivalKey: "true"}
	maps.Copy(h.Settings, p.Header.Settings)
	if p.Rules.DetectDeterministic {
		h.Settings[journal.DetectDeterministicKey] = "true"
	}
	if p.simplify {
		h.Settings[journal.SimplifyKey] = "true"
	}
	h.Seed, h.Budget = h.ScenarioSeed, h.ScenarioBudget
	if p.overrides.Seed != nil {
		h.Seed = *p.overrides.Seed
	}
	if flagged := p.overrides.Budget; flagged != (journal.Budget{}) {
		h.Budget = flagged
	}
	return h
}

func (p *Plan) settings(h journal.Header, extensions []journal.Extension) racing.Settings {
	settings := p.Rules
	settings.Seed, settings.Budget = h.Seed, racing.Budget(h.Budget)
	settings.Timing.CutAtBound = settings.Timing.Capping && !h.UncutCosts
	settings.DetectDeterministic = h.Settings[journal.DetectDeterministicKey] != ""
	settings.KeepRival = h.Settings[journal.KeepRivalKey] != ""
	settings.History = history.ForTuner(h.History)
	if b := h.Baseline; b != nil && b.Start == 0 {
		settings.Baseline = b.Expression
	}
	for _, e := range extensions {
		settings.Extensions = append(settings.Extensions, racing.Budget(e.Budget))
	}
	return settings
}

// Size describes the space and the instances in a few words.
func (p *Plan) Size() string {
	return fmt.Sprintf("%d parameters, %d training and %d test instances", len(p.Space.Parameters()), len(p.Header.Train), len(p.Header.Test))
}

func recordSpace(sp *space.Space) []journal.Parameter {
	kinds := map[space.Kind]string{space.Categorical: "categorical", space.Ordinal: "ordinal", space.Integer: "integer", space.Real: "real"}
	var records []journal.Parameter
	for _, p := range sp.Parameters() {
		records = append(records, journal.Parameter{
			Name: p.Name, Switch: p.Switch, Kind: kinds[p.Kind], Values: p.Values,
			Min: p.Min, Max: p.Max, MinExpr: p.MinExpr, MaxExpr: p.MaxExpr,
			Log: p.Log, Digits: p.Digits, Condition: p.Condition,
		})
	}
	return records
}
