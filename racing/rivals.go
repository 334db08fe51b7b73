package racing

import (
	"slices"

	"github.com/gramrace/gramrace/racing/stats"
)

const mostRivals = 3

// Rival compares the winner with a runner-up, on the training instances and
// seeds where both ran. The rival's capped runs are left out, since it is not
// known how they would have ended.
type Rival struct {
	Candidate          int
	Wins, Ties, Losses int // of the winner
	// P is the chance that one of two equals would lead by as much, in a
	// two-sided sign test. It errs low, since these runs also chose the winner.
	P float64
}

// rivals are the other elites, then those who stayed longest in the last race.
func (t *Tuner) rivals() []Rival {
	if len(t.elites) == 0 {
		return nil
	}
	field := slices.Clone(t.elites)
	if n := len(t.races); n > 0 {
		for _, fall := range slices.Backward(t.races[n-1].Falls) {
			field = append(field, t.pool.candidates[fall.Candidate-1])
		}
	}
	var rivals []Rival
	for _, c := range distinct(field) {
		if c != t.elites[0] && c.tried() && len(rivals) < mostRivals {
			rivals = append(rivals, compare(t.elites[0], c))
		}
	}
	return rivals
}

func compare(winner, rival *candidate) Rival {
	r := Rival{Candidate: rival.id}
	for _, e := range winner.entries {
		switch _, capped := rival.capped[e]; {
		case capped || !rival.has(e):
		case winner.costs[e] < rival.costs[e]:
			r.Wins++
		case winner.costs[e] > rival.costs[e]:
			r.Losses++
		default:
			r.Ties++
		}
	}
	r.P = stats.Sign(r.Wins, r.Losses)
	return r
}
