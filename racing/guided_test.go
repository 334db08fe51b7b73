package racing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/racing/space"
)

func TestGuidedSamplingLowersTheRegret(t *testing.T) {
	for name, s := range map[string]Settings{
		"usual":         {},
		"non-elitist":   {NonElitist: true},
		"deterministic": {Deterministic: true},
	} {
		s.Budget.Runs = 600
		guided := meanRegret(t, s, 3)
		s.Sampling = IraceSampling
		if plain := meanRegret(t, s, 10); guided > 0.7*plain {
			t.Errorf("%s: regret %.3f, and %.3f with plain sampling", name, guided, plain)
		}
	}
}

func TestGuidedSamplingObeysThePlanGiven(t *testing.T) {
	s := Settings{Instances: 20, Budget: Budget{Runs: 800}, FirstTest: 4, Iterations: 3, Entrants: 12, Survivors: 5}
	races := filter(bowl(t).run(t, s).Outcome().Races, func(r Race) bool { return !r.Final })
	if len(races) != 3 {
		t.Fatalf("%d races", len(races))
	}
	for _, r := range races {
		if len(r.Entrants) != 12 || len(r.Elites) > 5 || r.Steps[2].Tested || !r.Steps[3].Tested || len(r.Falls) > 0 && r.Falls[0].Step <= 3 {
			t.Errorf("%+v", r)
		}
	}
}

func mustSpace(t *testing.T, params ...space.Parameter) *space.Space {
	t.Helper()
	sp, err := space.New(params)
	if err != nil {
		t.Fatal(err)
	}
	return sp
}

func noise(task Task) float64 {
	return rand.New(rand.NewPCG(task.Seed, uint64(task.Candidate))).NormFloat64()
}

// At random, one deep configuration in 200 is as good as the flat branch.
func TestASlowBranchOvertakes(t *testing.T) {
	params := []space.Parameter{{Name: "branch", Values: []string{"flat", "deep"}}, {Name: "idle", Kind: space.Real, Max: 1}}
	for _, name := range []string{"a", "b", "c", "d"} {
		params = append(params, space.Parameter{Name: name, Kind: space.Real, Max: 1, Condition: `branch == "deep"`})
	}
	d := &driver{space: mustSpace(t, params...), cost: func(task Task) Result {
		cost := 0.03
		if task.Config.Active(2) {
			cost = 0
			for _, x := range task.Config[2:] {
				cost += (x - 0.75) * (x - 0.75)
			}
		}
		return Result{Cost: cost + 0.005*noise(task)}
	}}
	for seed := range uint64(4) {
		d.journal = nil
		if best := d.run(t, Settings{Seed: seed, Instances: 20, Budget: Budget{Runs: 1000}}).Status().Best; !best.Config.Active(2) {
			t.Errorf("seed %d: the winner is %v", seed, best.Config)
		}
	}
}

func TestASmallSpaceEntersTheFirstRaceWhole(t *testing.T) {
	sp := mustSpace(t, space.Parameter{Name: "a", Kind: space.Integer, Min: 1, Max: 12}, space.Parameter{Name: "b", Kind: space.Integer, Min: 1, Max: 10})
	d := &driver{space: sp, cost: func(task Task) Result {
		if task.Config[0] == 5 && task.Config[1] == 9 { // a needle, which no model could find
			return Result{Cost: noise(task) - 5}
		}
		return Result{Cost: noise(task)}
	}}
	tuner := d.run(t, Settings{Instances: 20, Budget: Budget{Runs: 600}})
	if o := tuner.Outcome(); len(o.Races[0].Entrants) != 120 || sp.Key(o.Elites[0].Config) != "a=5 b=9" || tuner.Status().Runs != 600 {
		t.Errorf("%d entrants, %d runs, winner %+v", len(o.Races[0].Entrants), tuner.Status().Runs, o.Elites[0])
	}
}

func TestGuidedSamplingLeavesAFailingRegion(t *testing.T) {
	d := bowl(t)
	cost, fails := d.cost, func(task Task) bool { return task.Config[3] > 0.4 }
	d.cost = func(task Task) Result {
		if fails(task) {
			return Result{Cost: math.Inf(1)}
		}
		return cost(task)
	}
	best := d.run(t, Settings{Instances: 20, Budget: Budget{Runs: 1000}}).Status().Best
	if failed := len(filter(d.asked[500:], fails)); failed > 100 || regret(best.Config) > 0.2 {
		t.Errorf("%d of the last 500 runs failed, and the regret is %v", failed, regret(best.Config))
	}
}

// ranOn makes a candidate with these costs on the first pairs.
func ranOn(costs ...float64) *candidate {
	c := &candidate{costs: map[int]float64{}}
	for pair, cost := range costs {
		c.add(pair, cost)
	}
	return c
}

// The second is last wherever few are left, so its mean rank is worse than the third's.
func TestScoresDoNotPunishSurvivors(t *testing.T) {
	got := scores([]*candidate{ranOn(1, 1, 1, 1, 1, 1, 1, 1), ranOn(2, 2, 2, 2, 2, 2, 2, 2), ranOn(3, 3), ranOn(4, 4), ranOn(5, 5), ranOn(math.Inf(1))}, nil)
	if !slices.IsSorted(got) {
		t.Errorf("got %v", got)
	}
}

func TestScoresIgnoreAnInstancesUnits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		cost := rapid.SampledFrom([]float64{-3, 0, 1, 2, 7, math.Inf(1)})
		var plain, stretched []*candidate
		for _, costs := range rapid.SliceOfN(rapid.SliceOfN(cost, 1, 6), 1, 12).Draw(t, "costs") {
			plain = append(plain, ranOn(costs...))
			for pair, c := range costs {
				costs[pair] = c*c*c*math.Pow10(pair) + float64(pair)
			}
			stretched = append(stretched, ranOn(costs...))
		}
		got := scores(plain, nil)
		if !slices.Equal(got, scores(stretched, nil)) || slices.ContainsFunc(got, func(v float64) bool { return !(math.Abs(v) < 100) }) {
			t.Fatalf("got %v and %v", got, scores(stretched, nil))
		}
	})
}

func TestParseSampling(t *testing.T) {
	for text, want := range map[string]Sampling{"guided": GuidedSampling, "Irace": IraceSampling} {
		if got, err := ParseSampling(text); got != want || err != nil {
			t.Errorf("%q parses as %v, %v", text, got, err)
		}
	}
	if _, err := ParseSampling("blind"); err == nil {
		t.Error("an unknown sampling was accepted")
	}
}

// The two survivors were lucky on the first pair. Their later runs, on pairs
// that nobody else met, must pull their scores back to what the model expects.
func TestLaterRunsUndoLuck(t *testing.T) {
	field := []*candidate{ranOn(1, 1, 2, 1, 2, 1, 2), ranOn(2, 2, 1, 2, 1, 2, 1), ranOn(3), ranOn(4), ranOn(5), ranOn(6)}
	lucky := scores(field, nil)[0]
	sober := scores(field, func(int) float64 { return 0 })[0]
	if lucky >= 0 || sober < lucky/2 {
		t.Errorf("the leader scores %v by its own level, and %v by the predicted one", lucky, sober)
	}
}

// The history lacks z, and had a parameter that is gone and a wider range of y.
func TestAHistoryGuidesTheFirstRace(t *testing.T) {
	sp := mustSpace(t, space.Parameter{Name: "x", Kind: space.Real, Max: 1}, space.Parameter{Name: "y", Kind: space.Real, Max: 1},
		space.Parameter{Name: "z", Values: []string{"a", "b"}})
	loss := func(x, y float64) float64 { return math.Abs(x-0.2) + math.Abs(y-0.7) }
	rng := rand.New(rand.NewPCG(1, 2))
	var history []Past
	for range 100 {
		x, y := rng.Float64(), 1.2*rng.Float64()
		values := map[string]string{"x": fmt.Sprintf("%.4f", x), "y": fmt.Sprintf("%.4f", y), "gone": "1"}
		history = append(history, Past{Values: values, Costs: map[int]float64{0: loss(x, y), 1: 1000 * loss(x, y)}})
	}
	meanLoss := func(history []Past) (mean float64) {
		tuner, err := New(sp, Settings{Instances: 10, Budget: Budget{Runs: 150}, History: history})
		if err != nil {
			t.Fatal(err)
		}
		entrants := tuner.Outcome().Candidates
		for _, c := range entrants {
			mean += loss(c.Config[0], c.Config[1]) / float64(len(entrants))
		}
		return mean
	}
	if warm, cold := meanLoss(history), meanLoss(nil); warm > 0.7*cold {
		t.Errorf("the first race has a mean loss of %.3f with the history, and %.3f without", warm, cold)
	}
}
