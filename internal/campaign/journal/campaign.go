package journal

import (
	"cmp"
	"maps"
	"slices"
	"time"
)

// A Campaign is all that a journal says so far. Treat it as read-only.
type Campaign struct {
	Header     Header
	Candidates map[int]Candidate
	Defaults   map[string]string // of all the candidates
	Runs       []Run             // that count, in the order they came to; with an evaluator's latest costs
	Ahead      map[Key]Run       // made ahead of need, and not needed so far
	Races      []Race
	Leads      []Lead
	Extensions []Extension
	Outcome    *Outcome      // nil while the campaign is unfinished
	Clock      time.Duration // wall time spent on training
	TakenOver  *State        // at the latest takeover, if there was one

	Failures    Failures // among Runs
	FirstFailed *Run     // nil unless one of Runs has failed

	index    map[Key]int
	verbatim map[Key]Run // evaluations, and the runs that they changed, as recorded
	training training
}

func newCampaign(h Header) *Campaign {
	return &Campaign{
		Header: h, Candidates: map[int]Candidate{}, Defaults: map[string]string{},
		Ahead: map[Key]Run{}, index: map[Key]int{}, verbatim: map[Key]Run{},
	}
}

// Find returns a run that counts, or an evaluation, as it was recorded.
func (c *Campaign) Find(k Key) (Run, bool) {
	if run, ok := c.verbatim[k]; ok {
		return run, true
	}
	i, ok := c.index[k]
	if !ok {
		return Run{}, false
	}
	return c.Runs[i], true
}

// Instance returns the instance of a recorded run.
func (c *Campaign) Instance(k Key) Instance { return c.instances(k.Test)[k.Instance] }

func (c *Campaign) instances(test bool) []Instance {
	if test {
		return c.Header.Test
	}
	return c.Header.Train
}

// Best returns the winner, or the best so far of an unfinished campaign.
func (c *Campaign) Best() (Candidate, bool) {
	switch {
	case c.Outcome != nil:
		return c.Candidates[c.Outcome.Elites[0]], true
	case len(c.Leads) > 0:
		return c.Candidates[c.Leads[len(c.Leads)-1].Candidate], true
	case len(c.Runs) > 0: // within the first step, whose runs share an instance and a seed
		least := slices.MinFunc(c.Runs, func(a, b Run) int { return cmp.Compare(a.Cost, b.Cost) })
		return c.Candidates[least.Candidate], true
	}
	return Candidate{}, false
}

// Budget returns the latest total budget.
func (c *Campaign) Budget() Extension {
	if n := len(c.Extensions); n > 0 {
		return c.Extensions[n-1]
	}
	return Extension{Budget: c.Header.Budget, ScenarioBudget: c.Header.ScenarioBudget}
}

// run returns the key of the run that k is, or evaluates.
func (k Key) run() Key {
	k.Evaluation = 0
	return k
}

func (c *Campaign) add(e Entry) {
	switch {
	case e.Candidate != nil:
		c.Candidates[e.Candidate.ID] = *e.Candidate
		maps.Copy(c.Defaults, e.Candidate.Defaults)
	case e.Run != nil:
		c.count(*e.Run)
		c.tick(e.Run)
	case e.Ahead != nil:
		c.Ahead[e.Ahead.Key] = *e.Ahead
		c.tick(e.Ahead)
	case e.Needed != nil:
		c.count(c.Ahead[*e.Needed])
		delete(c.Ahead, *e.Needed)
	case e.Deadline != nil:
		c.Clock = max(c.Clock, e.Deadline.Clock)
	case e.Race != nil:
		c.Races = append(c.Races, *e.Race)
		c.training.raceEnds = append(c.training.raceEnds, c.training.runs)
	case e.Lead != nil:
		c.Leads = append(c.Leads, *e.Lead)
	case e.Outcome != nil:
		c.Outcome = e.Outcome
	case e.Extension != nil:
		c.Extensions = append(c.Extensions, *e.Extension)
		c.Outcome = nil
		c.training.over = false
	case e.Takeover != nil:
		c.TakenOver = c.State()
		c.training.revision = e.Takeover.Revision
	}
}

func (c *Campaign) tick(run *Run) {
	if !run.Test {
		c.Clock = max(c.Clock, run.Clock)
	}
}

func (c *Campaign) count(record Run) {
	if record.Evaluation == 0 {
		c.index[record.Key] = len(c.Runs)
		c.Runs = append(c.Runs, record)
		c.countFailure(record)
		if record.Test {
			c.training.over = true
		} else {
			c.training.runs++
		}
		return
	}
	run := &c.Runs[c.index[record.run()]]
	if _, kept := c.verbatim[run.Key]; !kept {
		c.verbatim[run.Key] = *run
	}
	c.verbatim[record.Key] = record
	c.Failures.change(*run, -1)
	run.Cost, run.Rejected, run.Reported = record.Cost, record.Rejected, max(run.Reported, record.Reported)
	run.Failure, run.Command, run.Output = record.Failure, record.Command, record.Output
	c.countFailure(*run)
}
