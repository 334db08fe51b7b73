package evidence

import (
	"math"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

func TestRivalsCountInstances(t *testing.T) {
	type run = journal.Run
	irace, toml := map[string]string{"capping": "1"}, map[string]string{"target.adaptive_capping": "true"}
	failed := journal.Cost(math.Inf(1))
	for name, c := range map[string]struct {
		pairs              [][2]run // the winner's and the rival's, on copies of one instance
		settings           map[string]string
		wins, ties, losses int
	}{
		"repeats":               {pairs: [][2]run{{{Cost: 1}, {Cost: 2}}, {{Cost: 1}, {Cost: 2}}, {{Cost: 1}, {Cost: 2}}}, wins: 1},
		"equal means":           {pairs: [][2]run{{{Cost: 1}, {Cost: 2}}, {{Cost: 2}, {Cost: 1}}}, ties: 1},
		"a failure":             {pairs: [][2]run{{{Cost: 1}, {Cost: 9}}, {{Cost: failed}, {Cost: 9}}}, losses: 1},
		"the winner capped":     {pairs: [][2]run{{{Cost: 9, Capped: true}, {Cost: 2}}}},
		"the rival capped":      {pairs: [][2]run{{{Cost: 1}, {Cost: 9, Capped: true}}}},
		"slower than the bound": {pairs: [][2]run{{{Cost: 1, Bound: 9}, {Cost: 2, Bound: 2}}}, settings: irace, wins: 1},
		"a bound too short":     {pairs: [][2]run{{{Cost: 2, Bound: 2}, {Cost: 3, Bound: 9}}}, settings: irace},
		"the same in TOML":      {pairs: [][2]run{{{Cost: 2, Bound: 2}, {Cost: 3, Bound: 9}}}, settings: toml},
	} {
		campaign := &journal.Campaign{Outcome: &journal.Outcome{Elites: []int{1}, Rivals: []journal.Rival{{Candidate: 2, Wins: 99}}}}
		campaign.Header.Train = []journal.Instance{{Name: "a", Hash: "same"}, {Name: "b", Hash: "same"}}
		campaign.Candidates = map[int]journal.Candidate{1: {ID: 1}, 2: {ID: 2}}
		campaign.Header.Settings = c.settings
		for seed, pair := range c.pairs {
			for i, r := range pair {
				r.Candidate, r.Instance, r.Seed = i+1, seed%2, uint64(seed)
				r.Reported = float64(r.Cost)
				campaign.Runs = append(campaign.Runs, r)
			}
		}
		if r := Rivals(campaign)[0]; r.Wins != c.wins || r.Ties != c.ties || r.Losses != c.losses || r.P < 0.99 {
			t.Errorf("%s: %+v", name, r)
		}
	}
}
