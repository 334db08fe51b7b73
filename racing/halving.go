package racing

import (
	"cmp"
	"math"
)

// A model learns more from many candidates with few runs each than from few
// with many. So a guided campaign has more and shorter races than irace's, and
// thins each by rank where the test cannot, as successive halving does.
const (
	guidedFirstTest = 2
	guidedSurvivors = 3
	mostRaces       = 12 // planned for a budget
	deepest         = 8  // planned steps before a race is thinned
	finalShare      = 12 // the final race gets one run in so many
	contenders      = 2  // the first places, from which nobody is thinned out
)

// halving reports whether races are planned and thinned in this way.
func (s *Settings) halving() bool { return s.Sampling == GuidedSampling && !s.NonElitist }

// racesAhead returns how many races are to share how many runs. Each gets about
// three times the root of the budget, or a share of a large one.
func (t *Tuner) racesAhead() (races, runs int) {
	r, runs := &t.rules, t.runsExpected(t.budget())
	total := min(t.spent, math.MaxInt32-runs) + runs
	if !r.NoFinalRace {
		runs -= total / finalShare
	}
	least := max(r.Survivors+1, r.Entrants) * min(2*r.Mu, t.stream.length)
	usual := max(3*root(total), total/mostRaces, least)
	switch most := max(runs/least, 1); {
	case r.Iterations > 0:
		return min(t.lastIteration-t.iteration, most), runs
	case r.RunsPerIteration > 0:
		return max(runs/r.RunsPerIteration, 1), runs
	default:
		return min((runs+usual/2)/usual, most), runs
	}
}

// halvingShape makes the first race larger, since no model guides it.
func (t *Tuner) halvingShape(newSteps int) shape {
	r := &t.rules
	ahead, left := t.racesAhead()
	if ahead <= 0 || left <= 0 {
		return shape{}
	}
	s := shape{allowance: left / ahead, newSteps: newSteps, lastIteration: t.iteration + ahead}
	if len(t.races) == 0 && ahead > 2 {
		s.allowance += s.allowance / 2
	}
	s.allowance = min(cmp.Or(r.RunsPerIteration, s.allowance), left)
	depth := max(r.Mu, min(root(s.allowance/25), deepest))
	s.size = min(s.allowance/min(2*depth, t.stream.length)+len(t.parents())/2, max(maxEntrants, 2*r.Survivors), t.runsLeft())
	if count := t.enumerable(left); count > 0 {
		s.size, s.allowance, s.lastIteration = count, cmp.Or(r.RunsPerIteration, left), t.iteration+1
	} else if s.size = cmp.Or(r.Entrants, s.size); s.size <= r.Survivors || s.size > left/min(r.Mu, t.stream.length) {
		return shape{}
	}
	s.depth = max(r.Mu, s.allowance/s.size/2)
	return s
}

// firstTestAt is the step of the first test in a race of that depth. Runs to spare make it safer.
func (r *rules) firstTestAt(depth int) int {
	if r.FirstTest > 0 {
		return r.firstTest
	}
	return max(r.firstTest, min(depth, 5))
}

func root(n int) int { return int(math.Sqrt(float64(n))) }

// enumerable is the size of the space, if the first race can hold all of it.
func (t *Tuner) enumerable(runs int) int {
	if len(t.races) > 0 || t.rules.Entrants > 0 {
		return 0
	}
	most := min(runs/min(2*t.rules.Mu, t.stream.length), maxEntrants)
	all, complete := t.pool.space.Enumerate(4 * most) // some may be forbidden
	if !complete || len(all) > most {
		return 0
	}
	return len(all)
}

// thinning keeps a race to its allowance. Past the depth, the field may shrink
// as the square of the steps grows, which costs twice the depth for each entrant.
type thinning struct{ entrants, depth int }

// outranked are the newcomers too far down the order for the coming steps.
func (r *race) outranked() []*candidate {
	share := float64(r.thinning.depth) / float64(len(r.entries)+r.rules.eachTest)
	places := max(int(float64(r.thinning.entrants)*min(share*share, 1)), contenders, r.rules.Survivors-1)
	if r.thinning.depth == 0 || len(r.alive) <= places {
		return nil
	}
	var losers []*candidate
	for _, j := range r.rules.Test.order(table(r.alive, r.entries))[places:] {
		if _, elite := r.elites[r.alive[j]]; !elite {
			losers = append(losers, r.alive[j])
		}
	}
	return losers
}
