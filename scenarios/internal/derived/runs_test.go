package derived

import (
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

func TestEachParameterHasAColumn(t *testing.T) {
	c := &journal.Campaign{
		Header: journal.Header{
			Parameters: []journal.Parameter{{Name: "shift"}, {Name: "seed"}, {Name: "parameter.seed"}, {Name: "Cost"}, {Name: "mode"}},
			Train:      []journal.Instance{{Name: "a"}},
		},
		Candidates: map[int]journal.Candidate{
			1: {Values: map[string]string{"shift": "-0.5", "seed": "3", "parameter.seed": "4", "Cost": "x,y", "mode": "=A1"}},
			2: {Values: map[string]string{"mode": "--fast"}},
		},
		Runs: []journal.Run{{Key: journal.Key{Candidate: 2, Seed: 9}, Cost: 2}, {Key: journal.Key{Candidate: 1, Seed: 9}, Cost: 1}},
	}
	const want = `phase,candidate,instance,seed,cost,objective,feasible,work,moves,seconds,heuristic,capped,shift,parameter.parameter.seed,parameter.seed,parameter.Cost,mode
train,1,a,9,1,1,true,0,0,0.000000,,false,-0.5,3,4,"x,y",'=A1
train,2,a,9,2,2,true,0,0,0.000000,,false,,,,,'--fast
`
	got, err := runsCSV(c)
	if err != nil || string(got) != want {
		t.Errorf("got %v and\n%s", err, got)
	}
}
