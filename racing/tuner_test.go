package racing

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/gramrace/gramrace/racing/space"
)

// bowl has 11 parameters of every kind. Its regret is 0 at the best and about 3
// at random, under noise of deviation 0.1 and instances of unlike scale.
func bowl(tb testing.TB) *driver {
	tb.Helper()
	params := []space.Parameter{
		{Name: "kind", Values: []string{"a", "b", "c"}},
		{Name: "level", Kind: space.Ordinal, Values: []string{"low", "mid", "high"}},
		{Name: "size", Kind: space.Integer, Min: 1, Max: 1000, Log: true, Condition: `kind == "b"`},
	}
	for i := range 8 {
		params = append(params, space.Parameter{Name: "x" + strconv.Itoa(i), Kind: space.Real, Max: 1})
	}
	sp, err := space.New(params)
	if err != nil {
		tb.Fatal(err)
	}
	return &driver{space: sp, cost: func(task Task) Result {
		noise := rand.New(rand.NewPCG(task.Seed, uint64(task.Candidate))).NormFloat64()
		return Result{Cost: float64(1+task.Instance) * (regret(task.Config) + 0.1*noise)}
	}}
}

func regret(c space.Config) float64 {
	sum := (2 - c[1]) / 2
	if c.Active(2) {
		sum += math.Abs(math.Log10(c[2]/30)) / 2
	} else {
		sum++
	}
	for _, x := range c[3:] {
		sum += 1.5 * (x - 0.3) * (x - 0.3)
	}
	return sum
}

func meanRegret(tb testing.TB, s Settings, seeds int) (mean float64) {
	tb.Helper()
	for seed := range seeds {
		s.Seed, s.Instances = uint64(seed), 20
		mean += regret(bowl(tb).run(tb, s).Status().Best.Config) / float64(seeds)
	}
	return mean
}

// The rival sees true regrets, of as many random configurations as a campaign
// could run five times each.
func TestBeatsRandomSearchWithoutNoise(t *testing.T) {
	const seeds, runs = 10, 2000
	rival, rng, sp := 0.0, rand.New(rand.NewPCG(1, 1)), bowl(t).space
	for range seeds {
		best := math.Inf(1)
		for range runs / 5 {
			c, err := sp.Random(rng)
			if err != nil {
				t.Fatal(err)
			}
			best = min(best, regret(c))
		}
		rival += best / seeds
	}
	for name, s := range map[string]Settings{
		"F-test":      {Budget: Budget{Runs: runs}},
		"t-test":      {Budget: Budget{Runs: runs}, Test: TTest},
		"non-elitist": {Budget: Budget{Runs: runs}, NonElitist: true},
		"extended":    {Budget: Budget{Runs: runs / 10}, Extensions: []Budget{{Runs: runs}}},
		"timed":       {Budget: Budget{Time: 3 * runs * time.Millisecond}},
	} {
		s.Sampling = IraceSampling
		got := meanRegret(t, s, seeds)
		t.Logf("%s: regret %.3f, random search %.3f", name, got, rival)
		if got > rival/2 {
			t.Errorf("%s: regret %.3f, random search %.3f", name, got, rival)
		}
	}
}

func TestFirstRaceIsSizedAsInIrace(t *testing.T) {
	tuner := bowl(t).run(t, Settings{Instances: 20, Budget: Budget{Runs: 1000}, Sampling: IraceSampling})
	first := tuner.Outcome().Races[0]
	if len(first.Entrants) != 33 || tuner.rules.Survivors != 5 || first.Steps[3].Tested || !first.Steps[4].Tested {
		t.Errorf("%d survivors, %+v", tuner.rules.Survivors, first)
	}
}

func TestElitesFallOnlyAfterTheirStoredResults(t *testing.T) {
	races, falls := bowl(t).run(t, Settings{Instances: 20, Budget: Budget{Runs: 3000}, Sampling: IraceSampling}).Outcome().Races, 0
	for i, r := range races[1:] {
		for _, f := range r.Falls {
			if f.Reason == Beaten && slices.Contains(races[i].Elites, f.Candidate) {
				if falls++; f.Step < len(races[i].Steps) {
					t.Errorf("race %d: %+v, after %d steps before", i+2, f, len(races[i].Steps))
				}
			}
		}
	}
	if falls == 0 {
		t.Error("no elite ever fell")
	}
}

func TestRacesTakeWholeBlocks(t *testing.T) {
	for _, r := range bowl(t).run(t, Settings{Instances: 12, BlockSize: 3, Budget: Budget{Runs: 2000}}).Outcome().Races {
		for i, step := range r.Steps {
			if step.Instance != r.Steps[i-i%3].Instance+i%3 || step.Instance%3 != i%3 || step.Tested && i%3 != 2 {
				t.Fatalf("step %d of %+v", i, r.Steps)
			}
		}
	}
}

func TestElimination(t *testing.T) {
	inf := math.Inf(1)
	for _, kind := range []TestKind{FTest, TTest, TTestHolm, TTestBonferroni} {
		for _, c := range []struct {
			columns [][]float64
			want    []bool
		}{
			{[][]float64{{10, 20, 5, 7, 3}, {12, 19, 6, 9, 3}, {12, 23, 8, 8, 4}, {15, 25, 8, 11, 6}}, []bool{false, false, true, true}},
			{[][]float64{{inf, inf, inf}, {9e99, 1, 2}}, []bool{true, false}},
			{[][]float64{{inf, inf}, {inf, inf}, {inf, inf}}, []bool{false, false, false}},
		} {
			if got := kind.beaten(c.columns, 0.05); !slices.Equal(got, c.want) {
				t.Errorf("%v on %v: got %v", kind, c.columns, got)
			}
		}
		if back, err := ParseTestKind(strings.ToUpper(kind.String())); back != kind || err != nil {
			t.Errorf("%v parses as %v, %v", kind, back, err)
		}
	}
}

func TestTestPhase(t *testing.T) {
	d := bowl(t)
	start := space.Config{0, 0, math.NaN(), 1, 1, 1, 1, 1, 1, 1, 1}
	tuner := d.run(t, Settings{Budget: Budget{Runs: 300}, Start: []space.Config{start, start}, TestInstances: 3, TestRepetitions: 2})
	o, tasks := tuner.Outcome(), d.asked[300:]
	if len(tasks) != 12 || len(o.Tests) != 2 || o.Tests[0].Candidate != o.Elites[0].ID || o.Tests[1].Candidate != o.Start[1] {
		t.Fatalf("%d test runs gave %+v", len(tasks), o.Tests)
	}
	for i, task := range tasks {
		if !task.Test || task.Instance != i/2%3 || task.Seed != tasks[i^1].Seed || o.Tests[i%2].Costs[i/2] != d.cost(task).Cost {
			t.Errorf("test run %d is %+v", i, task)
		}
	}
	if s := tuner.Status(); o.Tests[0].Mean >= o.Tests[1].Mean || s.Runs != 300 || s.TestRuns != 12 || s.Phase != Finished {
		t.Errorf("%+v, %+v", o.Tests, s)
	}
}

func TestSoftRestartWidensACollapsedModel(t *testing.T) {
	spread := func(s Settings) float64 {
		sp := bowl(t).space
		r := newRules(sp, s)
		sampler := newEliteSampler(sp, &r, newRand(1, 1))
		elite := &candidate{id: 1, config: space.Config{1, 2, 30, 0, 0, 0, 0, 0, 0, 0, 0}}
		sampler.models[1] = newModel(sampler.params)
		sampler.models[1].focus(elite.config, 1e-6, 1, 1)
		for range sampler.propose(generation{elites: []*candidate{elite}, children: 10, iteration: 2, iterations: 2}) {
			break
		}
		return sampler.models[1][3].spread
	}
	if with, without := spread(Settings{}), spread(Settings{NoSoftRestart: true}); with < 10*without {
		t.Errorf("spread %v with soft restart, %v without", with, without)
	}
}

func TestBadSettings(t *testing.T) {
	sp, runs := bowl(t).space, Budget{Runs: 10}
	for want, s := range map[string]Settings{
		"at least one run":         {},
		"shrink":                   {Budget: runs, Extensions: []Budget{{Runs: 9}}},
		"does not divide":          {Budget: runs, Instances: 5, BlockSize: 2},
		"multiple":                 {Budget: runs, FirstTest: 5, EachTest: 2},
		"confidence":               {Budget: runs, Confidence: 95},
		"instances is -1":          {Budget: runs, Instances: -1},
		"more than the survivors":  {Budget: runs, Entrants: 3, Survivors: 3},
		"starting configuration 1": {Budget: runs, Start: []space.Config{{1}}},
	} {
		if _, err := New(sp, s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	empty, err := space.New([]space.Parameter{{Name: "a", Kind: space.Integer, Max: 3}}, "a >= 0")
	if err != nil {
		t.Fatal(err)
	}
	if _, err := New(empty, Settings{Budget: runs}); err == nil {
		t.Error("an empty space was accepted")
	}
}

func TestBadResultsChangeNothing(t *testing.T) {
	tuner, err := New(bowl(t).space, Settings{Budget: Budget{Runs: 100}})
	if err != nil {
		t.Fatal(err)
	}
	task, _ := tuner.Ask()
	for _, r := range []Result{{Cost: math.NaN()}, {Cost: math.Inf(-1)}, {Cut: true}} {
		if tuner.Tell(task, r) == nil {
			t.Errorf("%+v was accepted", r)
		}
	}
	if tuner.Tell(Task{}, Result{}) == nil || tuner.Tell(task, Result{}) != nil || tuner.Tell(task, Result{}) == nil {
		t.Error("expected a task to be accepted once, and only if asked")
	}
}

// BenchmarkCampaign measures the tuner's own time, in a large and a tiny space.
func BenchmarkCampaign(b *testing.B) {
	tiny, err := space.New([]space.Parameter{{Name: "a", Kind: space.Integer, Max: 3}})
	if err != nil {
		b.Fatal(err)
	}
	noise := func(task Task) Result {
		return Result{Cost: rand.New(rand.NewPCG(task.Seed, uint64(task.Candidate))).Float64()}
	}
	for i, d := range []*driver{bowl(b), {space: tiny, cost: noise}} {
		for _, runs := range []int{1000, 10_000, 100_000} {
			b.Run([]string{"bowl/", "tiny/"}[i]+strconv.Itoa(runs), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					spend(b, d, runs)
				}
			})
		}
	}
}

func spend(b *testing.B, d *driver, runs int) {
	b.Helper()
	tuner, err := New(d.space, Settings{Instances: 20, Budget: Budget{Runs: runs}})
	if err != nil {
		b.Fatal(err)
	}
	for task, ok := tuner.Ask(); ok; task, ok = tuner.Ask() {
		if err := tuner.Tell(task, d.cost(task)); err != nil {
			b.Fatal(err)
		}
	}
}
