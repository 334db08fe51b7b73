package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gramrace/gramrace/racing/space"
)

func TestAnEarlierSpaceHasOneRangeHalvedAndOneParameterHeld(t *testing.T) {
	full, err := space.New([]space.Parameter{
		{Name: "search", Values: []string{"ts", "sa"}},
		{Name: "tenure", Kind: space.Integer, Min: 1, Max: 9, Condition: `search == "ts"`},
		{Name: "move", Values: []string{"swap", "shift"}},
		{Name: "x", Kind: space.Real, Min: 0, Max: 2},
	}, "tenure == 3", "tenure == 4")
	if err != nil {
		t.Fatal(err)
	}
	for seed := range uint64(10) {
		narrow, held, err := narrowSpace(full, rand.New(rand.NewPCG(seed, 0)))
		if err != nil {
			t.Fatal(err)
		}
		p := narrow.Parameters()
		if held != "move" || !p[2].Fixed() || p[3].Max-p[3].Min != 1 || !slices.Equal(forbiddenRules(narrow), []string{"tenure == 3", "tenure == 4"}) {
			t.Errorf("seed %d holds %s in\n%s", seed, held, narrow)
		}
	}
}
