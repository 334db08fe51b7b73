package journal

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// check makes sure that an entry refers only to what is already known, so
// that readers of a Campaign need no checks of their own.
func (c *Campaign) check(e Entry) error {
	switch {
	case e.kinds() != 1:
		return errors.New("expected one of candidate, run, ahead, needed, race, lead, deadline, outcome, extension and takeover")
	case e.Candidate != nil:
		if _, ok := c.Candidates[e.Candidate.ID]; ok {
			return fmt.Errorf("candidate %d is recorded twice", e.Candidate.ID)
		}
	case e.Run != nil:
		return c.checkRun(e.Run)
	case e.Ahead != nil:
		return c.checkRun(e.Ahead)
	case e.Needed != nil:
		if _, ok := c.Ahead[*e.Needed]; !ok {
			return errors.New("no earlier line records the run that is needed")
		}
	case e.Race != nil:
		return c.checkRace(e.Race)
	case e.Lead != nil:
		return c.checkCandidates(e.Lead.Candidate)
	case e.Outcome != nil:
		if len(e.Outcome.Elites) == 0 {
			return errors.New("the outcome has no winner")
		}
		ids := slices.Clone(e.Outcome.Elites)
		if e.Outcome.Unsimplified != 0 {
			ids = append(ids, e.Outcome.Unsimplified)
		}
		for _, rival := range e.Outcome.Rivals {
			ids = append(ids, rival.Candidate)
		}
		return c.checkCandidates(ids...)
	}
	return nil
}

func (e Entry) kinds() (count int) {
	for _, set := range [...]bool{
		e.Candidate != nil, e.Run != nil, e.Ahead != nil, e.Needed != nil, e.Race != nil,
		e.Lead != nil, e.Deadline != nil, e.Outcome != nil, e.Extension != nil, e.Takeover != nil,
	} {
		if set {
			count++
		}
	}
	return count
}

func (c *Campaign) checkRun(run *Run) error {
	if cost := float64(run.Cost); !run.Rejected && (math.IsNaN(cost) || math.IsInf(cost, -1)) {
		return fmt.Errorf("the cost is %v, expected a number or +Inf", cost)
	}
	k := run.Key
	_, ahead := c.Ahead[k]
	if _, counted := c.Find(k); counted || ahead {
		return errors.New("the run is recorded twice")
	}
	if _, ok := c.index[k.run()]; !ok && k.Evaluation != 0 {
		return errors.New("no earlier line records the run that is evaluated")
	}
	return errors.Join(c.checkInstance(k.Instance, k.Test), c.checkCandidates(k.Candidate))
}

func (c *Campaign) checkRace(r *Race) error {
	for _, step := range r.Steps {
		if err := c.checkInstance(step.Instance, false); err != nil {
			return err
		}
	}
	ids := slices.Concat(r.Entrants, r.Elites)
	for _, e := range r.Eliminations {
		if e.Step < 0 || e.Step > len(r.Steps) {
			return fmt.Errorf("candidate %d falls after step %d of %d", e.Candidate, e.Step, len(r.Steps))
		}
		ids = append(ids, e.Candidate)
	}
	return c.checkCandidates(ids...)
}

func (c *Campaign) checkInstance(i int, test bool) error {
	if i < 0 || i >= len(c.instances(test)) {
		return fmt.Errorf("instance %d is not in the header", i)
	}
	return nil
}

func (c *Campaign) checkCandidates(ids ...int) error {
	for _, id := range ids {
		if _, ok := c.Candidates[id]; !ok {
			return fmt.Errorf("no earlier line records candidate %d", id)
		}
	}
	return nil
}
