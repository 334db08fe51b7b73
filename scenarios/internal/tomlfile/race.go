package tomlfile

import (
	"errors"
	"fmt"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// The options of [race]. One that is given its usual value counts as absent,
// so that spelling a default out does not stop a campaign from resuming.

const usualConfidence = 0.95

func (s *scenario) parseRace() {
	t := s.race
	keys := []string{"budget", "time", "seed", "start", "test", "confidence", "sampling", "speculate", "capping", "simplify"}
	if s.external != nil {
		keys = append(keys, "run_time")
	}
	counts, switches := raceCounts(&s.rules), raceSwitches(&s.rules)
	for _, option := range counts {
		keys = append(keys, option.key)
	}
	for _, option := range switches {
		keys = append(keys, option.key)
	}
	t.Allow(keys...)

	s.budget = journal.Budget{Runs: t.Count("budget", 1, spec.MaxBudget), Time: t.Duration("time")}
	s.budget.Reported = t.Duration("run_time").Seconds()
	switch {
	case t.Has("run_time") && (t.Has("budget") || t.Has("time")):
		t.Fail("run_time", errors.New("a campaign has one budget: budget, time or run_time"))
	case t.Has("budget") && t.Has("time"):
		t.Fail("time", errors.New("a campaign's budget is in runs or in time, not both"))
	case s.budget == journal.Budget{}:
		s.budget.Runs = spec.DefaultRuns
	}
	s.seed = defaultSeed
	if t.Has("seed") {
		s.seed = uint64(t.Integer("seed", 0))
	}
	if len(t.List("start")) > spec.MaxCandidates {
		t.Fail("start", spec.ErrManyStarts)
	}
	if s.external == nil {
		s.start = t.Texts("start")
	}
	s.parseTest()
	s.parseSampling()
	s.parseScheduling()
	if t.Has("simplify") && !t.Boolean("simplify") {
		s.settings[spec.SimplifyKey] = "false"
	}
	for _, option := range counts {
		option.read(s)
	}
	for _, option := range switches {
		option.read(s)
	}
	// Built-in heuristics are known to use their seeds.
	s.rules.DetectDeterministic = s.external != nil && !t.Has("deterministic")
}

func (s *scenario) parseTest() {
	t := s.race
	if t.Has("test") {
		kind, err := racing.ParseTestKind(t.Text("test"))
		t.Fail("test", err)
		s.rules.Test = kind
		if kind != racing.FTest {
			s.settings["race.test"] = kind.String()
		}
	}
	if p := t.Probability("confidence"); t.Has("confidence") && p != usualConfidence {
		s.rules.Confidence, s.settings["race.confidence"] = p, fmt.Sprint(p)
	}
}

type raceCount struct {
	key          string
	field        *int
	least, usual int // usual is 0 where it is computed
}

func raceCounts(s *racing.Settings) []raceCount {
	return []raceCount{
		{"first_test", &s.FirstTest, 1, 0},
		{"each_test", &s.EachTest, 1, 1},
		{"block_size", &s.BlockSize, 1, 1},
		{"new_instances", &s.NewInstances, 0, 1},
		{"elitist_limit", &s.ElitistLimit, 0, 2},
		{"iterations", &s.Iterations, 1, 0},
		{"runs_per_iteration", &s.RunsPerIteration, 1, 0},
		{"entrants", &s.Entrants, 2, 0},
		{"survivors", &s.Survivors, 1, 0},
		{"mu", &s.Mu, 1, 0},
		{"test_elites", &s.TestElites, 1, 1},
		{"test_repetitions", &s.TestRepetitions, 1, 1},
	}
}

func (c raceCount) read(s *scenario) {
	n := s.race.Count(c.key, c.least, spec.CountLimit(&s.rules, c.field))
	if !s.race.Has(c.key) || n == c.usual {
		return
	}
	s.settings["race."+c.key] = fmt.Sprint(n)
	*c.field = n
	if n == 0 {
		*c.field = racing.Zero
	}
}

func (s *scenario) parseScheduling() {
	t := s.race
	// This one decides no result, so it may change when a campaign resumes.
	s.rules.NoSpeculation = t.Has("speculate") && !t.Boolean("speculate")
	s.rules.Capping = t.Boolean("capping")
	if !s.rules.Capping {
		return
	}
	s.settings["race.capping"] = "true"
	if s.external != nil {
		t.Fail("capping", errors.New("only a built-in problem's runs can be capped by quality"))
	}
}

func (s *scenario) parseSampling() {
	if !s.race.Has("sampling") {
		return
	}
	sampling, err := racing.ParseSampling(s.race.Text("sampling"))
	s.race.Fail("sampling", err)
	s.rules.Sampling = sampling
	if sampling != racing.GuidedSampling {
		s.settings["race.sampling"] = sampling.String()
	}
}

type raceSwitch struct {
	key     string
	unusual *bool
	usual   bool
}

func raceSwitches(s *racing.Settings) []raceSwitch {
	return []raceSwitch{
		{"elitist", &s.NonElitist, true},
		{"shuffle", &s.InOrder, true},
		{"soft_restart", &s.NoSoftRestart, true},
		{"final_race", &s.NoFinalRace, true},
		{"deterministic", &s.Deterministic, false},
	}
}

func (w raceSwitch) read(s *scenario) {
	if on := s.race.Boolean(w.key); s.race.Has(w.key) && on != w.usual {
		*w.unusual, s.settings["race."+w.key] = true, fmt.Sprint(on)
	}
}
