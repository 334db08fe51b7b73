package racing

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// outsider returns the candidate for an expression that is no configuration of the
// space. The pool gets only a placeholder with its ID, rejected and without results. So
// the races and samplers of a later budget neither enter it nor learn from it.
func (t *Tuner) outsider(expression string, parent int) *candidate {
	known := slices.IndexFunc(t.outsiders, func(c *candidate) bool { return c.expression == expression })
	if known >= 0 {
		return t.outsiders[known]
	}
	id := len(t.pool.candidates) + 1
	inactive := slices.Repeat(space.Config{math.NaN()}, len(t.pool.space.Parameters()))
	t.pool.candidates = append(t.pool.candidates, &candidate{id: id, config: inactive, expression: expression, rejected: true})
	c := &candidate{id: id, parent: parent, iteration: t.iteration, expression: expression, costs: map[int]float64{}}
	t.outsiders = append(t.outsiders, c)
	return c
}

// candidate returns the one that holds the results of an ID.
func (t *Tuner) candidate(id int) *candidate {
	c := t.pool.candidates[id-1]
	if c.expression != "" {
		return t.outsider(c.expression, 0)
	}
	return c
}

// baseline returns the candidate of Settings.Baseline, or none if there is nothing to test.
// The first call makes it, at the end of the first budget, so that it has the same
// ID whether or not the campaign is extended.
func (t *Tuner) baseline() []*candidate {
	if t.rules.Baseline == "" || t.rules.TestInstances == 0 {
		return nil
	}
	return []*candidate{t.outsider(t.rules.Baseline, 0)}
}
