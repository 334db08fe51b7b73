package racing

import (
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/racing/space"
)

// withParts has one configuration, "whole", beside a worse one. Its forms lie outside
// the space, and cost what is listed under their names.
func withParts(tb testing.TB, costs map[string]float64) *driver {
	tb.Helper()
	sp, err := space.New([]space.Parameter{{Name: "kind", Values: []string{"whole", "worse"}}})
	if err != nil {
		tb.Fatal(err)
	}
	return &driver{space: sp, cost: func(task Task) Result {
		noise := rand.New(rand.NewPCG(task.Seed, 0)).Float64()
		if task.Expression != "" {
			return Result{Cost: noise + costs[task.Expression]}
		}
		return Result{Cost: noise + 5*task.Config[0]}
	}}
}

// formsOf gives each candidate the forms listed under its expression, which is empty within the space.
func formsOf(forms map[string][]Simplification) func(Candidate, []Task) []Simplification {
	return func(c Candidate, _ []Task) []Simplification { return forms[c.Expression] }
}

func trainingRuns(tasks []Task) int {
	return len(filter(tasks, func(task Task) bool { return !task.Test }))
}

func TestSimplestFormThatIsNoWorseWins(t *testing.T) {
	costs := map[string]float64{"pruned": 0.1, "bare": 1, "plain": 0, "too plain": 0.01, "broken": math.Inf(1)}
	forms := formsOf(map[string][]Simplification{
		"":       {{Expression: "broken", Idle: true}, {Expression: "pruned", Change: "first", Idle: true}},
		"pruned": {{Expression: "bare"}, {Expression: "plain", Change: "second"}},
		"plain":  {{Expression: "too plain"}},
	})
	for _, c := range []struct {
		budget  int
		winner  string
		changes []string
	}{{800, "plain", []string{"first", "second"}}, {100, "pruned", []string{"first"}}} {
		d := withParts(t, costs)
		o := d.run(t, Settings{Budget: Budget{Runs: c.budget}, Instances: 3, TestInstances: 2, Simplify: forms, Baseline: "bare"}).Outcome()
		if o.Elites[0].Expression != c.winner || !slices.Equal(o.Changes, c.changes) || o.Unsimplified != o.Elites[1].ID {
			t.Errorf("budget %d: the winner is %+v, by %q from %d", c.budget, o.Elites[0], o.Changes, o.Unsimplified)
		}
		if runs := trainingRuns(d.asked); runs != c.budget {
			t.Errorf("spent %d runs of %d", runs, c.budget)
		}
		var tested []string
		for _, row := range o.Tests {
			tested = append(tested, o.Candidates[row.Candidate-1].Expression)
		}
		if want := []string{c.winner, "", "bare"}; !slices.Equal(tested, want) {
			t.Errorf("tested %q, expected %q", tested, want)
		}
	}
}

func TestIdlePartsGoOnAnyBudget(t *testing.T) {
	forms := formsOf(map[string][]Simplification{"": {{Expression: "pruned", Idle: true}}})
	for _, budget := range []Budget{{Runs: 1}, {Runs: 2}, {Runs: 17}, {Time: 6 * time.Millisecond}, {Time: time.Second}} {
		o := withParts(t, nil).run(t, Settings{Budget: budget, Instances: 3, Simplify: forms}).Outcome()
		if o.Elites[0].Expression != "pruned" {
			t.Errorf("budget %v: the winner is %+v", budget, o.Elites[0])
		}
	}
}

// A campaign that simplifies spends its runs exactly, decides alike in any order, and
// begins as it would have without its extension.
func TestSimplifyingKeepsToTheBudgetAndRepeats(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		sp, _ := space.New([]space.Parameter{{Name: "parts", Kind: space.Integer, Min: 1, Max: 40}})
		slope := rapid.Float64Range(-0.1, 0.1).Draw(t, "slope")
		cost := func(task Task) Result {
			result := Result{Cost: rand.New(rand.NewPCG(task.Seed, uint64(task.Candidate))).Float64()}
			if task.Expression == "" {
				result.Cost += slope * task.Config[0]
			}
			return result
		}
		s := Settings{
			Seed: rapid.Uint64().Draw(t, "seed"), Instances: rapid.IntRange(1, 12).Draw(t, "instances"), TestInstances: 1,
			Budget: Budget{Runs: rapid.IntRange(1, 500).Draw(t, "runs")}, Sampling: IraceSampling, Baseline: "baseline",
		}
		s.Simplify = func(c Candidate, _ []Task) (forms []Simplification) {
			if c.Expression != "" {
				return nil
			}
			for parts := max(c.Config[0]-3, 1); parts < c.Config[0]; parts++ {
				forms = append(forms, Simplification{Config: space.Config{parts}, Idle: forms == nil && int(parts)%4 == 0})
			}
			return append(forms, Simplification{Expression: fmt.Sprint("outside ", c.ID)})
		}
		first := &driver{space: sp, cost: cost}
		outcome := first.run(t, s).Outcome()
		if runs := trainingRuns(first.asked); runs != s.Budget.Runs || len(first.journal) != len(first.asked) {
			t.Fatalf("asked for %d runs of %d; %d of %d tasks differ", runs, s.Budget.Runs, len(first.journal), len(first.asked))
		}
		shuffled := &driver{space: sp, cost: cost, jobs: 7, order: s.Seed}
		if !reflect.DeepEqual(outcome, shuffled.run(t, s).Outcome()) {
			t.Fatal("the order of the results changed the outcome")
		}
		s.Extensions = []Budget{{Runs: s.Budget.Runs + rapid.IntRange(1, 200).Draw(t, "more")}}
		longer := &driver{space: sp, cost: cost}
		extended := longer.run(t, s).Outcome()
		if runs := trainingRuns(longer.asked); runs != s.Extensions[0].Runs {
			t.Fatalf("spent %d runs of %d", runs, s.Extensions[0].Runs)
		}
		for i, c := range outcome.Candidates {
			if again := extended.Candidates[i]; again.Expression != c.Expression || !slices.Equal(again.Config, c.Config) {
				t.Fatalf("%+v became %+v", c, again)
			}
		}
	})
}
