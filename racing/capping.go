package racing

import (
	"cmp"
	"math"
	"slices"
)

// Point is a run's best cost after some effort, in any unit that all runs share.
type Point struct{ Effort, Cost float64 }

// cappedSteps is how many of a race's first steps are capped. A candidate that
// outlasts them is close to the elites, so its further runs are worth their time.
const cappedSteps = 5

// capSource is what caps a race's new candidates under capping by quality. A
// run may stop once its best cost is worse than that of the worst elite, at the
// same effort and on the same pair (de Souza, Ritt and López-Ibáñez, "Capping
// methods for the automatic configuration of optimization algorithms", 2022).
type capSource struct {
	elites []*candidate
	pairs  []int // on which runs are capped
}

// qualityCapping is a candidate's state under capping by quality. Its capSource
// is set once, so that a run has the same cap in whichever race it is needed.
type qualityCapping struct {
	capSource *capSource
	traces    map[int][]Point  // of its runs that went to their end, by pair
	capped    map[int]struct{} // the pairs of the others
}

// setCapSource has the race's elites cap the candidates that have never run.
func (r *race) setCapSource() {
	source := &capSource{
		elites: filter(r.alive, r.isElite),
		pairs:  head(r.required, max(r.rules.firstTest, cappedSteps)),
	}
	for _, c := range r.alive {
		if c.untried() && c.capSource == nil && len(source.elites) > 0 {
			c.capSource = source
		}
	}
}

// cappedOn reports whether the candidate's run on a pair gets a cap.
func (p *qualityCapping) cappedOn(pair int) bool {
	return p.capSource != nil && slices.Contains(p.capSource.pairs, pair)
}

// capKnown reports whether no further result can change the cap on a pair.
func (p *qualityCapping) capKnown(pair int) bool {
	return !p.cappedOn(pair) || !slices.ContainsFunc(p.capSource.elites, func(c *candidate) bool { return !c.has(pair) })
}

// keepTrace stores a complete run's trace, or notes that the run was capped.
func (p *qualityCapping) keepTrace(pair int, r Result) {
	if p.traces == nil {
		p.traces = map[int][]Point{}
		p.capped = map[int]struct{}{}
	}
	if r.Capped {
		p.capped[pair] = struct{}{}
	} else {
		p.traces[pair] = slices.Clone(r.Trace)
	}
}

// cappingElites are the elites that set the cap on a pair: those whose runs there were complete.
func (p *qualityCapping) cappingElites(pair int) []*candidate {
	if p.capSource == nil { // a run made ahead for a tuner that was then taken over
		return nil
	}
	return filter(p.capSource.elites, func(c *candidate) bool { _, whole := c.traces[pair]; return whole })
}

// cap returns the cap on a pair: at each effort, the worst of the elites' best
// costs so far. It merges their traces by effort, and adds a point each time
// the worst cost falls.
func (p *qualityCapping) cap(pair int) []Point {
	if !p.cappedOn(pair) {
		return nil
	}
	type improvement struct {
		Point
		elite int
	}
	var improvements []improvement
	elites := p.cappingElites(pair)
	for i, c := range elites {
		for _, point := range c.traces[pair] {
			improvements = append(improvements, improvement{point, i})
		}
	}
	slices.SortStableFunc(improvements, func(a, b improvement) int { return cmp.Compare(a.Effort, b.Effort) })

	var points []Point
	costs := slices.Repeat([]float64{math.Inf(1)}, len(elites))
	limit := math.Inf(1)
	for _, next := range improvements {
		costs[next.elite] = next.Cost
		worst := slices.Max(costs)
		if worst < limit {
			limit = worst
			points = append(points, Point{next.Effort, limit})
		}
	}
	return points
}

// imputeCappedCosts is for a candidate that has become an elite in spite of
// capped runs. Their costs are those of unfinished runs, and would count heavily
// against it in later races. Each is lowered to the final cost of the worst
// elite that set its cap, so it ties with that one and beats none of them.
func (c *candidate) imputeCappedCosts() {
	for pair := range c.capped {
		worst := math.Inf(-1)
		for _, elite := range c.cappingElites(pair) {
			worst = max(worst, elite.costs[pair])
		}
		if worst < c.costs[pair] && !math.IsInf(worst, -1) {
			c.revise(pair, worst)
		}
	}
}
