package space_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/racing/space"
)

func changedSpace(t *testing.T) *space.Space {
	t.Helper()
	sp, err := space.New([]space.Parameter{
		{Name: "search", Kind: space.Categorical, Values: []string{"ts", "sa"}},
		{Name: "tenure", Kind: space.Integer, Min: 1, Max: 50, Condition: `search == "ts"`},
		{Name: "heat", Kind: space.Real, Min: 0, Max: 10, Digits: 2},
		{Name: "cold", Kind: space.Real, Min: 0, MaxExpr: "heat", Digits: 2},
		{Name: "size", Kind: space.Ordinal, Values: []string{"1", "10", "100"}},
	}, `search == "ts" & tenure > 40`)
	if err != nil {
		t.Fatal(err)
	}
	return sp
}

func TestNearestSaysWhatItChanged(t *testing.T) {
	sp := changedSpace(t)
	for _, c := range []struct {
		values map[string]string
		want   string
	}{
		{map[string]string{"search": "sa", "heat": "2.001", "cold": "1", "size": "10.0", "tenure": "NA"}, "[]"},
		{map[string]string{"search": "sa", "heat": "20", "cold": "15", "size": "70"}, "[heat = 20 became 10 cold = 15 became 10 size = 70 became 100]"},
		{map[string]string{"search": "sa", "heat": "2", "cold": "1", "size": "1", "tenure": "3", "old": "x"}, "[tenure = 3 was left out old = x was left out]"},
		{map[string]string{"search": "sa", "heat": "0", "size": "1"}, "[cold = 0 was drawn]"},
	} {
		_, changes, err := sp.Nearest(c.values, rand.New(rand.NewPCG(1, 1)))
		if got := fmt.Sprint(changes); err != nil || got != c.want {
			t.Errorf("%v: got %s, %v, want %s", c.values, got, err, c.want)
		}
	}
}

func TestNearestLeavesAForbiddenRegionByOneChange(t *testing.T) {
	sp := changedSpace(t)
	values := map[string]string{"search": "ts", "tenure": "45", "heat": "2", "cold": "1", "size": "1"}
	for seed := range uint64(20) {
		_, changes, err := sp.Nearest(values, rand.New(rand.NewPCG(seed, 1)))
		got := fmt.Sprint(changes)
		if err != nil || got != "[tenure = 45 became 40]" && got != "[search = ts became sa tenure = 45 was left out]" {
			t.Errorf("seed %d: got %s, %v", seed, got, err)
		}
	}
}

func TestNearestIsLegalAndThenStays(t *testing.T) {
	sp := changedSpace(t)
	names := rapid.SampledFrom([]string{"search", "tenure", "heat", "cold", "size", "old"})
	texts := rapid.SampledFrom([]string{"ts", "sa", "", "NA", "NaN", "Inf", "-1", "0.005", "3", "45", "1e308"})
	rapid.Check(t, func(t *rapid.T) {
		rng := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 1))
		config, _, err := sp.Nearest(rapid.MapOf(names, texts).Draw(t, "values"), rng)
		if err != nil {
			t.Fatal(err)
		}
		if err := sp.Validate(config); err != nil {
			t.Fatal(err)
		}
		again, changes, err := sp.Nearest(sp.Values(config), rng)
		if err != nil || len(changes) > 0 || sp.Key(again) != sp.Key(config) {
			t.Fatalf("%s became %s: %v, %v", sp.Key(config), sp.Key(again), changes, err)
		}
	})
}

func TestNearestDrawsSoThatGivenValuesApply(t *testing.T) {
	sp := changedSpace(t)
	for seed := range uint64(20) {
		config, _, err := sp.Nearest(map[string]string{"tenure": "7", "cold": "5"}, rand.New(rand.NewPCG(seed, 1)))
		if values := sp.Values(config); err != nil || values["tenure"] != "7" || values["cold"] != "5" {
			t.Errorf("seed %d: got %v, %v", seed, values, err)
		}
	}
}
