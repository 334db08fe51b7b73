package racing

import (
	"cmp"
	"math"
	"slices"
)

// pilotSize is the size of the first batch under a time budget, when the speed of runs is unknown.
const pilotSize = 4

// plan begins the first of these that applies, and reports whether any did:
//
//  1. before the first race, runs that measure the time that a run reports;
//  2. the race that was presampled;
//  3. before the first race, runs that measure the wall time of a run;
//  4. an iteration;
//  5. a final race.
//
// Each spends a run or empties the waiting list, so a campaign always ends.
func (t *Tuner) plan() bool {
	begun := t.planEstimate()
	if begun {
		return true
	}
	t.waiting = distinct(t.waiting)
	for _, begin := range []func() bool{t.planPresampled, t.planPilot, t.planIteration, t.planFinal} {
		begun = begin()
		if begun {
			return true
		}
	}
	return false
}

// planPilot measures the speed of runs under a time budget. It runs the first
// step of the first race in batches, doubling the number of candidates until
// the race has the size that the measured speed affords.
func (t *Tuner) planPilot() bool {
	if t.budget().Time == 0 || len(t.races) > 0 {
		return false
	}
	size := pilotSize
	if t.consumed > 0 {
		size = min(t.nextPlan().size, 2*max(len(t.waiting), 1))
	}
	fresh, _ := t.pool.sample(generation{iteration: 1, children: min(size-len(t.waiting), t.runsLeft())})
	t.waiting = append(t.waiting, fresh...)
	untried := filter(t.waiting, (*candidate).untried)
	t.request(head(untried, t.runsLeft()), 0)
	return len(untried) > 0
}

// racePlan is the plan of an iteration's race.
type racePlan struct {
	size          int // entrants; 0 if no race is affordable
	plannedRuns   int // its share of the budget
	newSteps      int // unseen pairs that it starts with
	lastIteration int // of the budget, as now foreseen
	depth         int // steps before it drops by rank; 0 for never
}

// nextPlan plans the next iteration's race, by the method in use.
func (t *Tuner) nextPlan() racePlan {
	r := &t.rules
	newSteps := min(r.newSteps, t.stream.length-t.seen)
	if r.NonElitist || t.seen == 0 {
		newSteps = 0
	}
	if r.halving() {
		return t.halvingPlan(newSteps)
	}
	return t.iracePlan(newSteps)
}

// iracePlan shares the rest of the budget evenly among the iterations to come,
// as in López-Ibáñez et al. (2016). If that makes a race too small, it gives up
// first the unseen pairs, and then one iteration at a time.
func (t *Tuner) iracePlan(newSteps int) racePlan {
	r := &t.rules
	iterations := t.lastIteration - t.iteration
	if r.Iterations == 0 {
		iterations = max(iterations, 1) // go on while runs remain
	}
	left := t.runsExpected(t.budget())
	for ; iterations > 0; iterations-- {
		runs := min(cmp.Or(r.RunsPerIteration, left/iterations), left)
		for _, steps := range []int{newSteps, 0} {
			size := t.affordable(runs, steps)
			if size > r.Survivors && size >= r.Entrants {
				size = cmp.Or(r.Entrants, min(size, r.largestRace()))
				return racePlan{size: size, plannedRuns: runs, newSteps: steps, lastIteration: t.iteration + iterations}
			}
		}
	}
	return racePlan{}
}

// largestRace limits the size of a race, unless the user gives one.
func (r *rules) largestRace() int { return max(maxEntrants, 2*r.Survivors) }

// affordable is how many candidates can race on so many runs. In an elitist
// race each must be able to catch up with the elites, whose results are free.
func (t *Tuner) affordable(plannedRuns, newSteps int) int {
	r := &t.rules
	steps := r.Mu + r.eachTest*min(growingIterations, t.iteration+1)
	if !r.NonElitist && t.seen > 0 {
		steps = max(steps, roundUp(t.seen+newSteps, r.eachTest))
		plannedRuns += len(t.elites) * t.seen
	}
	return min(plannedRuns/min(steps, t.stream.length), t.runsLeft())
}

// planIteration samples new candidates and begins their race against the
// elites. It reports false if no race is affordable, or nobody is new.
func (t *Tuner) planIteration() bool {
	s := t.nextPlan()
	elites := t.parents()
	if s.size == 0 || len(elites)+len(t.waiting) > t.runsLeft() {
		return false
	}
	fresh, again := t.pool.sample(generation{
		elites: elites, children: s.size - len(elites) - len(t.waiting),
		iteration: t.iteration + 1, iterations: s.lastIteration,
	})
	if len(fresh)+len(t.waiting) == 0 {
		return false
	}
	r := t.beginIteration(s)
	if r.reuse {
		r.required = t.requiredPairs(s.newSteps)
		r.unseen += s.newSteps
	} else if t.rules.Deterministic {
		r.unseen = 0
	}
	r.start(elites, slices.Concat(t.waiting, fresh, again), s.depth)
	return true
}

// beginIteration counts a new iteration and returns its race, still without entrants.
func (t *Tuner) beginIteration(s racePlan) *race {
	t.iteration++
	t.lastIteration = s.lastIteration
	t.phase = Training
	r := t.newRace(!t.rules.NonElitist)
	r.plannedRuns = s.plannedRuns
	return r
}

// requiredPairs are the first pairs of an elitist race: newSteps unseen ones,
// so that the elites do not overfit, and then all those seen, shuffled.
func (t *Tuner) requiredPairs(newSteps int) []int {
	return slices.Concat(sequence(t.seen, newSteps), t.stream.order(t.seen, t.shuffle))
}

// parents are the elites, once a race has chosen them. The leaders of a pilot do not count.
func (t *Tuner) parents() []*candidate {
	if len(t.races) == 0 {
		return nil
	}
	return t.elites
}

// newRace makes an empty race the one under way.
func (t *Tuner) newRace(reuse bool) *race {
	t.race = &race{
		rules: &t.rules, stream: t.stream, reuse: reuse, unseen: t.seen, nextTest: t.rules.firstTest,
		record: Race{Iteration: t.iteration},
	}
	return t.race
}

// planFinal begins a final race, which spends what no iteration can use on
// telling the best candidates apart. On a budget too small for any iteration it
// is the only race. It reports false if nobody is left who could run.
func (t *Tuner) planFinal() bool {
	elites := t.parents()
	if t.rules.NoFinalRace && len(elites) > 0 && len(t.waiting) == 0 {
		return false
	}
	reuse := !t.rules.NonElitist || t.rules.Deterministic || len(t.waiting) > 0
	entrants := t.finalEntrants(elites, reuse)
	if !slices.ContainsFunc(entrants, t.canRun) {
		entrants = append(entrants, t.challengers(elites)...)
	}
	if !slices.ContainsFunc(entrants, t.canRun) {
		return false
	}
	if t.rules.KeepRival && len(elites) > 0 && len(distinct(entrants)) < finalists {
		rival := t.runnerUp(elites[0])
		if rival == nil {
			return false
		}
		entrants = append(entrants, rival)
	}
	t.phase = FinalRace
	r := t.newRace(reuse)
	r.record.Final = true
	if reuse {
		r.required = sequence(0, t.seen)
		r.nextTest = max(r.nextTest, t.seen)
	}
	r.enter(elites, entrants)
	return true
}

// canRun reports whether a candidate is usable and has a pair left to run on.
func (t *Tuner) canRun(c *candidate) bool { return !c.rejected && c.runs() < t.stream.length }

// finalEntrants are the elites, and as many earlier elites as the budget lets
// catch up with them and take a further step. Once every configuration of the
// space has been tried, any may return. With no elites, it samples candidates.
func (t *Tuner) finalEntrants(elites []*candidate, reuse bool) []*candidate {
	entrants := distinct(elites, t.waiting)
	left := t.runsExpected(t.budget())
	if len(elites) == 0 {
		// The square root balances the number of candidates with the runs for each.
		size := int(math.Ceil(math.Sqrt(float64(left))))
		size = max(size, left/(t.rules.Mu+t.rules.eachTest))
		size = min(size, maxEntrants)
		fresh, _ := t.pool.sample(generation{iteration: t.iteration + 1, children: size - len(entrants)})
		return append(entrants, fresh...)
	}
	certain := len(entrants)
	for _, r := range slices.Backward(t.races) {
		entrants = append(entrants, t.pool.byID(r.Elites)...)
	}
	if t.pool.exhausted() {
		entrants = append(entrants, t.mostTried()...)
	}
	var chosen []*candidate
	for i, c := range distinct(entrants) {
		runs := min(t.rules.eachTest, t.stream.length-t.seen)
		if reuse {
			runs += t.seen - c.runs()
		}
		fits := runs <= left && t.canRun(c) && len(chosen) < maxEntrants
		if i < certain || fits {
			chosen = append(chosen, c)
			left -= runs
		}
	}
	return chosen
}

// challengers fill a final race whose elites have run on every pair. They are
// new candidates if there are any, and otherwise those that went furthest.
func (t *Tuner) challengers(elites []*candidate) []*candidate {
	count := min(max(t.runsExpected(t.budget())/max(t.seen, 1), 1), maxEntrants)
	fresh, _ := t.pool.sample(generation{elites: elites, children: count, iteration: t.iteration + 1, iterations: t.iteration + 1})
	if len(fresh) > 0 {
		return fresh
	}
	return head(t.mostTried(), count)
}

// runnerUp is the best candidate but the winner, or else a new one, or else nil.
func (t *Tuner) runnerUp(winner *candidate) *candidate {
	others := filter(t.pool.candidates, func(c *candidate) bool { return c != winner && c.eligible() })
	if len(others) == 0 {
		others, _ = t.pool.sample(generation{iteration: t.iteration + 1, children: 1})
	}
	if len(others) == 0 {
		return nil
	}
	return rank(others, t.rules.Test, (*candidate).runs)[0]
}

// mostTried lists those that can still run, from the one that went furthest.
func (t *Tuner) mostTried() []*candidate {
	list := filter(t.pool.candidates, t.canRun)
	slices.SortStableFunc(list, func(a, b *candidate) int { return cmp.Compare(b.runs(), a.runs()) })
	return list
}
