package racing

import "slices"

// settleUnfinishedRace deals with the race in which a record ends. Only its runs
// are known, and another method cannot finish it as it was planned.
//
// A race that was past its first test, or that used up the budget, ends where it
// stands. A younger one is dissolved. Either way, those who were still in it
// enter the next race with their results, and so do candidates that never ran.
func (k *takeover) settleUnfinishedRace() {
	pairs, steps := k.unfinishedSteps()
	entrants := k.lastEntrants()
	// The last step may lack runs, and would then favour the quickest candidates.
	// But a final race gives a budget's last runs to those who are ahead.
	complete := pairs
	spent := k.record.Trained || k.runsLeft() == 0
	if len(pairs) > 0 && (!spent || k.budget().Time > 0) {
		complete = pairs[:len(pairs)-1]
	}
	alive := filter(entrants, func(c *candidate) bool { return c.stepsTaken(complete) == len(complete) })
	unraced := k.unraced()
	k.noteCapSource(k.pool.candidates)
	if len(pairs) > k.rules.firstTest || spent && len(complete) > 0 {
		k.restoreRace(k.endedRace(entrants, steps[:len(complete)], complete, pairs[len(complete):]))
	}
	untried := filter(unraced, (*candidate).untried)
	affordable := max(k.runsLeft()/k.rules.Mu-len(alive), 0)
	if len(k.races) == 0 {
		alive = filter(entrants, (*candidate).tried) // nobody has been dropped yet
		affordable = len(untried)
	}
	starts := filter(k.starts, (*candidate).untried)
	k.waiting = without(distinct(starts, alive, head(untried, affordable)), k.parents())
}

// unfinishedRuns are those after the last finished race, but for the runs of the
// winner's simplifications. Those lie outside the space, or were made after their
// iteration's race and so did not enter it.
func (k *takeover) unfinishedRuns() []RecordedRun {
	simplifications := map[int]bool{}
	if n := len(k.record.Races); n > 0 && k.rules.Simplify != nil {
		for _, c := range k.unraced() {
			simplifications[c.id] = c.parent != 0 && c.iteration <= k.record.Races[n-1].Iteration
		}
	}
	return filter(k.record.Runs[k.racedRuns():], func(r RecordedRun) bool {
		id := r.Task.Candidate
		return !simplifications[id] && k.pool.candidates[id-1].expression == ""
	})
}

// unfinishedSteps are the pairs of the unfinished race's runs, in the order of their first runs.
func (k *takeover) unfinishedSteps() (pairs []int, steps []Step) {
	place := map[int]int{}
	for _, recorded := range k.unfinishedRuns() {
		pair := k.pair(recorded.Task.Instance, recorded.Task.Seed)
		if _, known := place[pair]; !known {
			place[pair] = len(pairs)
			pairs = append(pairs, pair)
			steps = append(steps, Step{Instance: recorded.Task.Instance, Seed: recorded.Task.Seed})
		}
		steps[place[pair]].Runs++
	}
	return pairs, steps
}

// lastEntrants are the last finished race's elites, then all who have run since, in order of ID.
func (k *takeover) lastEntrants() []*candidate {
	var elites, others []int
	if n := len(k.record.Races); n > 0 {
		elites = k.record.Races[n-1].Elites
	}
	for _, recorded := range k.unfinishedRuns() {
		others = append(others, recorded.Task.Candidate)
	}
	slices.Sort(others)
	first := k.pool.byID(elites)
	return slices.Concat(first, without(k.pool.byID(slices.Compact(others)), first))
}

// unraced are the candidates that entered no finished race.
func (k *takeover) unraced() []*candidate {
	raced := map[int]bool{}
	for _, race := range k.record.Races {
		for _, id := range race.Entrants {
			raced[id] = true
		}
	}
	return filter(k.pool.candidates, func(c *candidate) bool { return !raced[c.id] && c.expression == "" })
}

// stepsTaken is on how many of the pairs in a row the candidate has a cost.
func (c *candidate) stepsTaken(pairs []int) int {
	for step, pair := range pairs {
		if !c.has(pair) {
			return step
		}
	}
	return len(pairs)
}

// endedRace returns the history of the unfinished race, as far as its runs show
// it. An entrant fell where its runs end. The elites are ranked as in any race
// cut short: a newcomer passes an elite only once it has caught up.
func (k *takeover) endedRace(entrants []*candidate, steps []Step, complete, incomplete []int) Race {
	race := Race{Iteration: k.iteration + 1, Entrants: ids(entrants), Steps: steps}
	hasNewcomers := slices.ContainsFunc(entrants, func(c *candidate) bool { return c.iteration > k.iteration })
	if !hasNewcomers && len(k.races) > 0 {
		race.Iteration = k.iteration
		race.Final = true
	}
	var alive []*candidate
	for _, c := range entrants {
		switch taken := c.stepsTaken(complete); {
		case c.rejected:
			race.Falls = append(race.Falls, Fall{Candidate: c.id, Step: taken, Reason: Rejected})
		case taken < len(complete):
			race.Falls = append(race.Falls, Fall{Candidate: c.id, Step: taken, Reason: Outranked})
		default:
			alive = append(alive, c)
		}
	}
	slices.SortStableFunc(race.Falls, func(a, b Fall) int { return a.Step - b.Step })
	if len(alive) == 0 {
		alive = filter(entrants, (*candidate).eligible)
	}
	evidence := func(c *candidate) int { return c.runs() - c.stepsTaken(incomplete) }
	race.Elites = ids(head(rank(alive, k.rules.Test, evidence), k.rules.Survivors))
	return race
}
