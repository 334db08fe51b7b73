package racing

import (
	"cmp"
	"math"
)

// A surrogate model learns more from many candidates with few runs each than
// from few with many. So the default method has more and shorter races than
// irace. A test can tell little in so few steps, so each race also drops its
// lowest ranked candidates on a schedule, as successive halving does.
const (
	guidedFirstTest = 2 // default of Settings.FirstTest
	guidedSurvivors = 3 // default of Settings.Survivors

	raceRunsFactor = 3  // a race gets so many times the square root of the budget
	mostRaces      = 12 // but at least the budget divided by this
	finalShare     = 20 // the final race gets the budget divided by this

	depthDivisor = 25 // the depth is the square root of a race's runs divided by this
	maxDepth     = 8  // but no more than this, unless Settings.Mu is
	safePlaces   = 2  // the first places, from which nobody is dropped by rank
)

// halving reports whether races are planned in this way, and drop by rank.
func (s *Settings) halving() bool { return s.Sampling == GuidedSampling && !s.NonElitist }

// racesAhead returns how many more races there will be, and the runs that they
// share. The final race and its runs are not counted.
func (t *Tuner) racesAhead() (races, runs int) {
	r := &t.rules
	runs = t.runsExpected(t.budget())
	total := min(t.spent, math.MaxInt32-runs) + runs
	if !r.NoFinalRace {
		runs -= total / finalShare
	}
	leastRuns := max(r.Survivors+1, r.Entrants) * min(2*r.Mu, t.stream.length)
	usualRuns := max(raceRunsFactor*intSqrt(total), total/mostRaces, leastRuns)
	affordable := max(runs/leastRuns, 1)
	switch {
	case r.Iterations > 0:
		races = min(t.lastIteration-t.iteration, affordable)
	case r.RunsPerIteration > 0:
		races = max(runs/r.RunsPerIteration, 1)
	default:
		races = min((runs+usualRuns/2)/usualRuns, affordable)
	}
	return races, runs
}

// halvingPlan plans the next race of the default method.
//
//  1. The race gets an even share of the runs. The first gets half as much
//     again, unless an earlier campaign guides its sample.
//  2. The depth follows from that share, and the number of entrants from the
//     depth: an entrant costs about twice the depth in runs (see rankCut).
//  3. If the whole space is affordable, it enters one race that has all the runs.
func (t *Tuner) halvingPlan(newSteps int) racePlan {
	r := &t.rules
	races, left := t.racesAhead()
	if races <= 0 || left <= 0 {
		return racePlan{}
	}
	p := racePlan{plannedRuns: left / races, newSteps: newSteps, lastIteration: t.iteration + races}
	if len(t.races) == 0 && races > 2 && len(r.History) == 0 {
		p.plannedRuns += p.plannedRuns / 2
	}
	p.plannedRuns = min(cmp.Or(r.RunsPerIteration, p.plannedRuns), left)

	depth := max(r.Mu, min(intSqrt(p.plannedRuns/depthDivisor), maxDepth))
	runsEach := min(2*depth, t.stream.length)
	p.size = p.plannedRuns/runsEach + len(t.parents())/2 // elites have some results already
	p.size = min(p.size, r.largestRace(), t.runsLeft())

	spaceSize := t.enumerable(left)
	if spaceSize > 0 {
		p.size = spaceSize
		p.plannedRuns = cmp.Or(r.RunsPerIteration, left)
		p.lastIteration = t.iteration + 1
	} else {
		p.size = cmp.Or(r.Entrants, p.size)
		if p.size <= r.Survivors || p.size > left/min(r.Mu, t.stream.length) {
			return racePlan{}
		}
	}
	p.depth = max(r.Mu, p.plannedRuns/p.size/2)
	return p
}

// firstTestAt is the step of the first test in a race of that depth. Unless the
// user has set it, a deeper race tests later and so more safely, up to irace's default.
func (r *rules) firstTestAt(depth int) int {
	if r.FirstTest > 0 {
		return r.firstTest
	}
	return max(r.firstTest, min(depth, iraceFirstTest))
}

func intSqrt(n int) int { return int(math.Sqrt(float64(n))) }

// enumerable is the size of the space if the first race can hold all of it on
// so many runs, and otherwise 0.
func (t *Tuner) enumerable(runs int) int {
	const combinationsPerLegal = 4 // allows for forbidden ones
	if len(t.races) > 0 || t.rules.Entrants > 0 {
		return 0
	}
	most := min(runs/min(2*t.rules.Mu, t.stream.length), maxEntrants)
	all, complete := t.pool.space.Enumerate(combinationsPerLegal * most)
	if !complete || len(all) > most {
		return 0
	}
	return len(all)
}

// rankCut is the schedule that keeps a race to its planned runs. All entrants
// may take the first depth steps. A later step s has entrants × (depth/s)²
// places. Summed over all steps, that is about 2 × depth runs for each entrant.
type rankCut struct{ entrants, depth int }

// outranked returns the candidates ranked too low to have a place at the next
// test. Elites are never dropped by rank.
func (r *race) outranked() []*candidate {
	ratio := float64(r.rankCut.depth) / float64(len(r.pairs)+r.rules.eachTest)
	places := int(float64(r.rankCut.entrants) * min(ratio*ratio, 1))
	places = max(places, safePlaces, r.rules.Survivors-1)
	if r.rankCut.depth == 0 || len(r.alive) <= places {
		return nil
	}
	order := r.rules.Test.order(table(r.alive, r.pairs))
	var losers []*candidate
	for _, j := range order[places:] {
		if !r.isElite(r.alive[j]) {
			losers = append(losers, r.alive[j])
		}
	}
	return losers
}
