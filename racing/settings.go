package racing

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"
	"time"

	"github.com/gramrace/gramrace/racing/space"
)

// Budget limits training by whichever of its fields ends first. Zero ones do not limit.
type Budget struct {
	Runs     int
	Time     time.Duration // on the clock of Result.Clock
	Reported float64       // the sum of Result.Reported, in seconds [maxTime]
}

// Zero sets to zero a setting whose zero value stands for a default.
const Zero = -1

const (
	maxEntrants = 1024    // in a race whose size is computed
	maxSetting  = 1 << 20 // keeps products of settings from overflowing
)

// irace's defaults.
const (
	iraceFirstTest       = 5
	defaultConfidence    = 0.95
	defaultElitistLimit  = 2
	defaultSoftRestartAt = 0.0001
	// irace plans more runs for each entrant in each of the first so many iterations.
	growingIterations = 5
)

// Settings describe a campaign. Only Budget is required: zero values are
// defaults. irace's name for a setting is in brackets where it differs.
type Settings struct {
	Seed      uint64
	Instances int // training instances; default 1
	Budget    Budget
	// Extensions are later, larger totals. The campaign spends Budget exactly
	// as it would have without them, then goes on to each in turn.
	Extensions []Budget
	Start      []space.Config // enter the first race, and are tested with the winner
	MinRuns    bool           // raise Budget.Runs to the least that irace would accept [minExperiments]
	// History is what earlier campaigns found. It guides GuidedSampling, and uses no budget.
	History []Past

	Timing Timing
	// Evaluator follows the runs on an instance with a task for each candidate
	// alive, whose result replaces its cost there. See Task.Evaluate. [targetEvaluator]
	Evaluator bool
	// Capping gives newcomers' first runs a Task.Cap, made of the elites' Result.Trace.
	Capping bool
	// NoSpeculation leaves every Forecast empty. It changes no result.
	NoSpeculation bool

	Deterministic bool // seeds make no difference, so each instance is used once
	InOrder       bool // do not shuffle the instances [sampleInstances = 0]
	BlockSize     int  // consecutive instances that stay together; default 1

	// DetectDeterministic turns Deterministic on for the rest of training, once
	// repeats of instances have shown that seeds make no difference.
	DetectDeterministic bool
	// KeepRival never lets one candidate have a final race to itself. If no
	// rival is left to run, the rest of the budget stays unspent.
	KeepRival bool

	Test       TestKind // [testType]
	Confidence float64  // default 0.95
	FirstTest  int      // blocks before the first test; default 2, or 5 if IraceSampling or NonElitist
	EachTest   int      // blocks between tests; default 1

	NonElitist   bool // each race uses unseen instances only [elitist = 0]
	NewInstances int  // unseen blocks that open a race; default 1, or Zero [elitistNewInstances]
	ElitistLimit int  // tests in a row that drop nobody and so end a race; default 2, or Zero for no limit

	Iterations       int  // most races a budget, apart from final ones [nbIterations]
	RunsPerIteration int  // [nbExperimentsPerIteration]
	Entrants         int  // of each race [nbConfigurations]
	Survivors        int  // that end a race; default 3, or 2 + log2(parameters) if IraceSampling or NonElitist [minNbSurvival]
	Mu               int  // runs planned for each entrant; default as FirstTest
	NoFinalRace      bool // leave unspent what no iteration can use [postselection = 0]

	Sampling             Sampling
	NoSoftRestart        bool
	SoftRestartThreshold float64 // share of a range within which values are alike; default 0.0001, or Zero

	// Simplify, if set, lists the simpler forms of a candidate: an idle one first, and then the
	// simplest first. A small share of the budget then goes to finding the simplest form of the
	// winner that is no worse. Runs are the candidate's finished ones, or none if they
	// are too few to show what in it is idle. The answer must depend on the arguments alone,
	// each form must be strictly simpler than the candidate, and no two may be the same.
	Simplify func(c Candidate, runs []Task) []Simplification
	// Baseline, unless empty, is tested with the winner, as a Task.Expression. It enters no race.
	Baseline string

	TestInstances       int  // unseen instances for the test phase, which is outside the budget
	TestElites          int  // default 1, the winner [testNbElites]
	TestIterationElites bool // test as many elites of every race
	TestRepetitions     int  // seeds for each test instance; default 1
}

// check reports the first setting that is out of range or contradicts another.
func (s *Settings) check() error {
	for _, c := range []struct {
		name       string
		value, min int
	}{
		{"block size", s.BlockSize, 0}, {"first test", s.FirstTest, 0}, {"each test", s.EachTest, 0},
		{"new instances", s.NewInstances, Zero}, {"elitist limit", s.ElitistLimit, Zero},
		{"iterations", s.Iterations, 0}, {"entrants", s.Entrants, 0}, {"survivors", s.Survivors, 0}, {"mu", s.Mu, 0},
		{"instances", s.Instances, 0}, {"test instances", s.TestInstances, 0},
		{"test elites", s.TestElites, 0}, {"test repetitions", s.TestRepetitions, 0},
	} {
		if c.value < c.min || c.value > maxSetting {
			return fmt.Errorf("%s is %d, expected 0 to %d", c.name, c.value, maxSetting)
		}
	}
	switch {
	case s.RunsPerIteration < 0:
		return fmt.Errorf("runs per iteration is %d, expected a positive number", s.RunsPerIteration)
	case s.Test < FTest || s.Test > TTestBonferroni:
		return fmt.Errorf("unknown test %d", s.Test)
	case s.Sampling != GuidedSampling && s.Sampling != IraceSampling:
		return fmt.Errorf("unknown sampling %d", s.Sampling)
	case !(s.Confidence >= 0 && s.Confidence < 1):
		return fmt.Errorf("confidence is %v, expected a number between 0 and 1", s.Confidence)
	case s.SoftRestartThreshold != Zero && !(s.SoftRestartThreshold >= 0 && s.SoftRestartThreshold <= 1):
		return fmt.Errorf("the soft restart threshold is %v, expected 0 to 1", s.SoftRestartThreshold)
	case max(s.Instances, 1)%max(s.BlockSize, 1) != 0:
		return fmt.Errorf("the block size %d does not divide the %d instances", s.BlockSize, s.Instances)
	case s.FirstTest%max(s.EachTest, 1) != 0:
		return fmt.Errorf("first test is %d, expected a multiple of each test, %d", s.FirstTest, s.EachTest)
	case s.Entrants > 0 && s.Entrants <= max(s.Survivors, 1):
		return fmt.Errorf("entrants is %d, expected more than the survivors, %d", s.Entrants, max(s.Survivors, 1))
	case s.TestInstances*s.TestRepetitions > maxSetting:
		return fmt.Errorf("test instances times repetitions is above %d", maxSetting)
	case s.Capping && (s.Evaluator || s.Timing.Capping):
		return errors.New("capping by quality cannot go with an evaluator, or with capping by time")
	case s.NonElitist && (s.Capping || s.Timing.Capping):
		return errors.New("capping needs an elitist race")
	}
	if err := checkPastCosts(s.History); err != nil {
		return err
	}
	return s.Timing.check()
}

func (s *Settings) budgets() []Budget { return slices.Concat([]Budget{s.Budget}, s.Extensions) }

// checkBudgets reports an empty budget, or an extension that is smaller than a budget before it.
func checkBudgets(budgets []Budget) error {
	var most Budget
	for _, b := range budgets {
		switch {
		case b.Runs < 0 || b.Time < 0 || !finite(b.Reported) || b == Budget{}:
			return errors.New("expected a budget of at least one run, or a positive time")
		case b.Runs > 0 && b.Runs < most.Runs:
			return fmt.Errorf("the budget cannot shrink from %d to %d runs", most.Runs, b.Runs)
		case b.Time > 0 && b.Time < most.Time:
			return fmt.Errorf("the budget cannot shrink from %v to %v", most.Time, b.Time)
		case b.Reported > 0 && b.Reported < most.Reported:
			return fmt.Errorf("the budget cannot shrink from %v to %v seconds", most.Reported, b.Reported)
		}
		most = Budget{max(most.Runs, b.Runs), max(most.Time, b.Time), max(most.Reported, b.Reported)}
	}
	return nil
}

// rules are the settings with their defaults filled in.
type rules struct {
	Settings
	dimensions int // parameters that are not fixed, at least 1

	// FirstTest, EachTest and NewInstances, in steps where those count blocks.
	firstTest, eachTest, newSteps int
}

// newRules fills in the defaults, of which some depend on the method and on
// the number of parameters.
func newRules(sp *space.Space, s Settings) rules {
	r := rules{Settings: s}
	for _, p := range sp.Parameters() {
		if !p.Fixed() {
			r.dimensions++
		}
	}
	r.dimensions = max(r.dimensions, 1)
	r.Instances = max(s.Instances, 1)
	r.BlockSize = max(s.BlockSize, 1)
	r.EachTest = max(s.EachTest, 1)

	firstTest := iraceFirstTest
	survivors := r.iraceCount()
	if s.halving() {
		firstTest = guidedFirstTest
		survivors = min(survivors, max(guidedSurvivors, s.TestElites))
	}
	r.eachTest = r.EachTest * r.BlockSize
	r.firstTest = roundUp(cmp.Or(s.FirstTest, firstTest), r.EachTest) * r.BlockSize
	if s.Deterministic {
		r.firstTest = min(r.firstTest, r.Instances)
	}
	r.newSteps = max(cmp.Or(s.NewInstances, 1), 0) * r.BlockSize
	r.Mu = roundUp(max(cmp.Or(s.Mu, firstTest), r.firstTest), r.BlockSize)
	r.Survivors = cmp.Or(s.Survivors, survivors)
	if s.Entrants > 0 {
		r.Survivors = min(r.Survivors, s.Entrants-1)
	}

	r.Confidence = cmp.Or(s.Confidence, defaultConfidence)
	r.ElitistLimit = cmp.Or(s.ElitistLimit, defaultElitistLimit)
	r.SoftRestartThreshold = max(cmp.Or(s.SoftRestartThreshold, defaultSoftRestartAt), 0)
	r.TestElites = max(s.TestElites, 1)
	r.TestRepetitions = max(s.TestRepetitions, 1)
	r.Timing.fillDefaults()
	return r
}

// leastRuns is the smallest budget that irace accepts: enough for every
// iteration to race one more than the survivors, for as many steps as the last.
func (r *rules) leastRuns() int {
	iterations := cmp.Or(r.Iterations, r.iraceCount())
	growth := max(r.eachTest, r.newSteps)
	steps := r.Mu + r.eachTest + (iterations-1)*growth
	if r.NonElitist {
		steps = r.Mu + growingIterations*r.eachTest
	} else if iterations > growingIterations {
		steps = r.Mu + r.eachTest + (iterations-growingIterations)*r.newSteps + growingIterations*growth
	}
	runs := float64(r.Survivors+1) * float64(iterations) * float64(steps)
	return int(min(runs, math.MaxInt32))
}

// iraceCount is floor(2 + log2 dimensions), irace's default number of both iterations and survivors.
func (r *rules) iraceCount() int { return 1 + bits.Len(uint(r.dimensions)) }

func roundUp(n, multiple int) int { return (n + multiple - 1) / multiple * multiple }
