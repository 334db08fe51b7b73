package edges

import (
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
)

func TestEdges(t *testing.T) {
	type parameter = journal.Parameter
	for _, c := range []struct {
		p           parameter
		value, want string
	}{
		{parameter{Kind: "real", Max: 10}, "10", "x = 10 is at the top of its range, 0 to 10."},
		{parameter{Kind: "real", Max: 10}, "9.85", "x = 9.85 is near the top of its range, 0 to 10."},
		{parameter{Kind: "real", Max: 10}, "9.5", ""},
		{parameter{Kind: "real", Max: 10}, "0", ""},
		{parameter{Kind: "real", Max: 10}, "", ""}, // inactive
		{parameter{Kind: "real", Max: 1}, "1", ""},
		{parameter{Kind: "real", Min: 0.1, Max: 0.9}, "0.9", "x = 0.9 is at the top of its range, 0.1 to 0.9."},
		{parameter{Kind: "real", Min: 0.1, Max: 0.3, Digits: 1}, "0.3", ""},
		{parameter{Kind: "real", Min: -5}, "-5", "x = -5 is at the bottom of its range, -5 to 0."},
		{parameter{Kind: "real", Min: -5}, "0", ""},
		{parameter{Kind: "real", Min: 0.001, Max: 100, Log: true}, "0.1", ""},
		{parameter{Kind: "real", Min: 0.001, Max: 100, Log: true}, "85", "x = 85 is near the top of its range, 0.001 to 100 on a log scale."},
		{parameter{Kind: "integer", Min: 2, Max: 4}, "4", ""},
		{parameter{Kind: "integer", Min: 2, Max: 5}, "2", "x = 2 is at the bottom of its range, 2 to 5."},
		{parameter{Kind: "integer", Min: 1, Max: 50}, "1", ""},
		{parameter{Kind: "integer", Min: 1, MaxExpr: "ants / 2"}, "10", "x = 10 is at the top of its range, 1 to ants / 2 (here 10)."},
		{parameter{Kind: "integer", Min: 1, MaxExpr: "ants"}, "10", ""},
		{parameter{Kind: "integer", Min: 1, MaxExpr: "ants / 10"}, "2", ""},
		{parameter{Kind: "ordinal", Values: []string{"2", "4", "8", "16"}}, "16", "x = 16 is at the top of its range, 2 to 16."},
		{parameter{Kind: "ordinal", Values: []string{"2", "4", "8", "1000"}}, "4", ""},
		{parameter{Kind: "categorical", Values: []string{"2", "4", "8", "16"}}, "16", ""},
	} {
		c.p.Name = "x"
		h := journal.Header{Parameters: []parameter{c.p, {Name: "ants", Kind: "integer", Min: 5, Max: 100}}}
		if got := strings.Join(describe(h, map[string]string{"x": c.value, "ants": "20"}), "\n"); got != c.want {
			t.Errorf("%s in %+v: got %q, want %q", c.value, c.p, got, c.want)
		}
	}
}

func TestAGrammarsArgumentIsNamedAsDeclaredAndOnlyAtItsEnds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		low := rapid.IntRange(2, 1000).Draw(t, "low")
		high := low + rapid.IntRange(3, 40).Draw(t, "width")
		value := rapid.IntRange(low, high).Draw(t, "value")
		h := journal.Header{
			Sources:    []journal.Source{{Key: "target.grammar"}},
			Parameters: []journal.Parameter{{Name: "tenure.2", Kind: "integer", Min: float64(low), Max: float64(high)}},
		}
		got := strings.Join(describe(h, map[string]string{"tenure.2": fmt.Sprint(value)}), "")
		if strings.HasPrefix(got, "tenure = ") != (value == low || value == high) {
			t.Fatalf("%q", got)
		}
	})
}

func TestASimplifiedWinnerHasOnlyTheValuesThatItKept(t *testing.T) {
	c := &journal.Campaign{
		Header: journal.Header{Parameters: []journal.Parameter{{Name: "e", Kind: "integer", Max: 20}, {Name: "td", Kind: "integer", Max: 20}}},
		Candidates: map[int]journal.Candidate{
			1: {Values: map[string]string{"e": "20", "td": "20"}, Expression: "RER(STS(td=20), e=20)"},
			2: {Outside: true, Expression: "STS(td=20)"},
		},
		Outcome: &journal.Outcome{Elites: []int{2, 1}, Unsimplified: 1},
	}
	if got := Describe(c); len(got) != 1 || !strings.HasPrefix(got[0], "td = 20") {
		t.Errorf("%q", got)
	}
}
