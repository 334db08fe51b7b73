package racing

import (
	"slices"
	"strconv"

	"github.com/gramrace/gramrace/racing/space"
)

// Phase is the part of a campaign under way.
type Phase int

// The phases, in order. A further budget returns from FinalRace to Training.
const (
	Training Phase = iota
	FinalRace
	Testing
	Finished
)

// Reason says why a candidate left a race.
type Reason int

// The reasons for leaving a race before its end.
const (
	Beaten      Reason = iota // the statistical test found it worse than the best
	Rejected                  // by a Result
	OutOfBudget               // the last runs went to those ahead of it
	Dominated                 // its mean time is above the elites', under Timing.Capping
	Outranked                 // too many were ahead of it, in a race of GuidedSampling
)

func (r Reason) String() string {
	return name([]string{"beaten", "rejected", "out of budget", "dominated", "outranked"}, int(r))
}

func name(names []string, i int) string {
	if i < 0 || i >= len(names) {
		return strconv.Itoa(i)
	}
	return names[i]
}

// Status is a campaign's progress.
type Status struct {
	Phase               Phase
	Runs, Total         int // of training, finished and in all; an estimate under a time budget
	TestRuns, TestTotal int // once the test phase has begun
	Iteration           int // from 1

	BoundMax float64 // Timing.BoundMax, or less if a budget of reported time cannot afford that

	SeedIgnored bool // Settings.DetectDeterministic has found that seeds make no difference

	Best  Candidate // its ID is 0 while there is none
	Leads []Lead    // all so far, in order; read-only
}

// Lead is a candidate's becoming the best so far.
type Lead struct {
	Candidate int
	Runs      int // of training, by then
}

// Candidate is a configuration that the campaign has considered.
type Candidate struct {
	ID        int // from 1
	Config    space.Config
	Parent    int // the candidate it was drawn around, or 0
	Iteration int // for which it was drawn; 0 for a starting configuration
	Runs      int
	Mean      float64 // of its training costs: +Inf if any is, and 0 if it has none
	Rejected  bool

	Expression string // in place of Config, as in a Task
}

// Race is the history of one race. It names candidates by ID.
type Race struct {
	Iteration int // from 1; a final race has the number of the one before it
	Final     bool
	Entrants  []int
	Steps     []Step
	Falls     []Fall // in order
	Elites    []int  // best first; none while it is under way
}

// Step is one instance and seed of a race.
type Step struct {
	Instance int
	Seed     uint64
	Runs     int // the others who were alive had a result already
	Tested   bool
}

// Fall is a candidate's leaving a race.
type Fall struct {
	Candidate int
	Step      int // how many steps were complete
	Reason    Reason
}

// TestCosts are one candidate's results in the test phase.
type TestCosts struct {
	Candidate int
	Costs     []float64 // on each test instance in order, repetition after repetition
	Mean      float64
}

// Outcome is all that a campaign has found.
type Outcome struct {
	Elites     []Candidate // best first; none if no run has finished, or all were rejected
	Candidates []Candidate // in order of ID: Candidates[id-1]
	Start      []int       // the ID of each of Settings.Start
	Races      []Race
	Rivals     []Rival     // the winner's runners-up, the nearest first
	Tests      []TestCosts // once the test phase is over; the winner's come first

	// Unsimplified, unless 0, is the candidate that won the races, and that Rivals are compared with.
	// Elites[0] is then a simplification of it, to which Changes lead.
	Unsimplified int
	Changes      []string
}

func (c *candidate) export() Candidate {
	return Candidate{
		ID: c.id, Config: slices.Clone(c.config), Parent: c.parent, Iteration: c.iteration,
		Runs: c.runs(), Mean: c.total / float64(max(c.runs(), 1)), Rejected: c.rejected, Expression: c.expression,
	}
}

// Status returns the campaign's progress. It is quick enough to call after every run.
func (t *Tuner) Status() Status {
	s := Status{Phase: t.phase, Runs: t.finished, Total: t.finished, Iteration: max(t.iteration, 1)}
	s.Leads = slices.Clip(t.leads)
	s.BoundMax = t.boundMax
	s.SeedIgnored = t.seedIgnored
	switch last := t.budgets[len(t.budgets)-1]; t.phase {
	case Training, FinalRace:
		s.Total = last.Runs
		if last.Time > 0 || last.Reported > 0 {
			s.Total = t.spent + t.runsExpected(last)
		}
	case Testing:
		s.TestRuns = len(t.current.results)
		s.TestTotal = len(t.current.results)
		if !t.batch.evaluation {
			s.TestRuns = len(t.batch.items) - t.batch.pending
			s.TestTotal = len(t.batch.items)
		}
	case Finished:
		for _, row := range t.tests {
			s.TestTotal += len(row.Costs)
		}
		s.TestRuns = s.TestTotal
	}
	if len(t.elites) > 0 {
		s.Best = append(t.simplified(), t.elites[0])[0].export()
	}
	return s
}

// Outcome returns all that has been found so far. It may be called at any time,
// and the result shares no memory with the tuner.
func (t *Tuner) Outcome() Outcome {
	o := Outcome{Start: ids(t.starts), Races: slices.Clone(t.races), Rivals: t.rivals(), Tests: slices.Clone(t.tests)}
	simplified := t.simplified()
	if simplified != nil {
		o.Unsimplified = t.simplification.winner.id
		o.Changes = slices.Clone(t.simplification.changes)
	}
	for _, c := range slices.Concat(simplified, without(t.elites, simplified)) {
		o.Elites = append(o.Elites, c.export())
	}
	for _, c := range t.pool.candidates {
		o.Candidates = append(o.Candidates, c.export())
	}
	for _, c := range t.outsiders {
		o.Candidates[c.id-1] = c.export()
	}
	if t.race != nil {
		o.Races = append(o.Races, t.race.record)
	}
	for i := range o.Races {
		r := &o.Races[i]
		r.Entrants = slices.Clone(r.Entrants)
		r.Elites = slices.Clone(r.Elites)
		r.Steps = slices.Clone(r.Steps)
		r.Falls = slices.Clone(r.Falls)
	}
	for i := range o.Tests {
		o.Tests[i].Costs = slices.Clone(o.Tests[i].Costs)
	}
	return o
}
