package driver

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/evidence"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
)

// ErrDiverged is returned for a journal that the tuner would not have written.
var ErrDiverged = errors.New("the journal's candidates are not those that this gramrace draws, so the campaign can be exported but not resumed")

var (
	errNoWinner    = errors.New("the budget ended before any run did; resume with a larger one")
	errAllRejected = errors.New("every configuration that ran was rejected, by a cost of Inf")
)

// A recorder copies the tuner's decisions to the journal, unless they are there already.
type recorder struct {
	*journal.Writer
	tuner *racing.Tuner
	job   Job

	candidates   int // checked against the journal, or written to it
	iteration    int
	phase        racing.Phase
	resumed      bool // and no progress has been recorded since, so what the tuner did was said before
	boundLowered bool // the log has said so
	seedIgnored  bool // the log has said so
}

// ensureCandidate makes sure that the journal has a candidate before its first
// run, with the same configuration as the tuner has under that number.
func (r *recorder) ensureCandidate(candidate int) error {
	if candidate <= r.candidates {
		return nil
	}
	return r.recordDecisions(r.tuner.Outcome())
}

// recordProgress records finished races and new leaders, and logs what the user should know of.
func (r *recorder) recordProgress() error {
	status := r.tuner.Status()
	if status.Iteration != r.iteration || status.Phase != r.phase || status.Best.ID > r.candidates {
		r.iteration = status.Iteration
		r.phase = status.Phase
		if err := r.recordDecisions(r.tuner.Outcome()); err != nil {
			return err
		}
	}
	r.warnOfBound(status)
	if status.SeedIgnored && !r.seedIgnored {
		r.seedIgnored = true
		fmt.Fprintln(r.job.Log, "note: the target gives the same cost with every seed, so from here on a configuration runs once on each instance")
	}
	for i := len(r.Campaign.Leads); i < len(status.Leads); i++ {
		if err := r.Append(journal.Entry{Lead: new(journal.Lead(status.Leads[i]))}); err != nil {
			return err
		}
	}
	return nil
}

// warnOfBound says once that the tuner has lowered the largest bound. The tuner may do so twice
// while it measures how long a run takes, so the warning waits for the first race.
func (r *recorder) warnOfBound(status racing.Status) {
	replayed := r.resumed
	r.resumed = false
	given := r.job.Settings.Timing.BoundMax
	if r.boundLowered || status.BoundMax >= given {
		return
	}
	if status.Phase == racing.Training && len(r.tuner.Outcome().Races) == 0 {
		return
	}
	r.boundLowered = true
	if replayed {
		return
	}
	boundKey, budgetKey := "target.bound", "race.run_time"
	if r.Campaign.Header.Irace != nil {
		boundKey, budgetKey = "boundMax", "maxTime"
	}
	fmt.Fprintf(r.job.Log, "warning: %s (%s) is too large for %s (%s) and the usual time of a run, so training runs get at most %s; test runs get the full %[2]s\n",
		boundKey, seconds(given), budgetKey, seconds(r.job.Settings.Budget.Reported), seconds(status.BoundMax))
}

// seconds writes a time as a user would, without the dust of binary arithmetic.
func seconds(s float64) string { return fmt.Sprintf("%.12g s", s) }

// finish records the outcome. It returns an error if the campaign has no winner.
func (r *recorder) finish() error {
	if err := r.recordProgress(); err != nil {
		return err
	}
	var outcome journal.Outcome
	o := r.tuner.Outcome()
	if err := r.recordDecisions(o); err != nil {
		return err
	}
	outcome.Unsimplified, outcome.Changes = o.Unsimplified, o.Changes
	for _, elite := range o.Elites {
		outcome.Elites = append(outcome.Elites, elite.ID)
	}
	for _, rival := range o.Rivals {
		record := journal.Rival(rival)
		if r.Campaign.Header.Settings[journal.KeepRivalKey] == "" {
			// A campaign of the first release ends with the record that it would have had there.
			record = evidence.RivalBySeeds(r.Campaign, outcome.Elites[0], rival.Candidate)
		}
		outcome.Rivals = append(outcome.Rivals, record)
	}
	if len(outcome.Elites) == 0 && slices.ContainsFunc(o.Candidates, func(c racing.Candidate) bool { return c.Rejected }) {
		return errAllRejected
	}
	if len(outcome.Elites) == 0 {
		return errNoWinner
	}
	return r.Append(journal.Entry{Outcome: &outcome})
}

// recordDecisions appends the candidates and finished races that the journal lacks.
func (r *recorder) recordDecisions(o racing.Outcome) error {
	for _, c := range o.Candidates[r.candidates:] {
		if err := r.candidate(c); err != nil {
			return err
		}
		r.candidates++
	}
	races := o.Races
	if n := len(races); n > 0 && len(races[n-1].Elites) == 0 && !r.tuner.Done() {
		races = races[:n-1] // under way
	}
	for i := len(r.Campaign.Races); i < len(races); i++ {
		if err := r.Append(journal.Entry{Race: recordRace(races[i])}); err != nil {
			return err
		}
	}
	return nil
}

// candidate appends a new candidate, or checks one that the journal has already.
func (r *recorder) candidate(c racing.Candidate) error {
	outside := c.Expression != ""
	values := map[string]string{}
	if !outside {
		values = r.job.Space.Values(c.Config)
	}
	if known, ok := r.Campaign.Candidates[c.ID]; ok {
		if !maps.Equal(known.Values, values) || known.Outside != outside || outside && known.Expression != c.Expression {
			return ErrDiverged
		}
		return nil
	}
	record, err := r.job.Describe(c)
	if err != nil {
		return err
	}
	record.ID = c.ID
	record.Parent = c.Parent
	record.Iteration = c.Iteration
	record.Values = values
	record.Outside = outside
	maps.DeleteFunc(record.Defaults, func(name, _ string) bool {
		_, known := r.Campaign.Defaults[name]
		return known
	})
	return r.Append(journal.Entry{Candidate: &record})
}

func recordRace(race racing.Race) *journal.Race {
	record := &journal.Race{Iteration: race.Iteration, Final: race.Final, Entrants: race.Entrants, Elites: race.Elites}
	for _, step := range race.Steps {
		record.Steps = append(record.Steps, journal.Step{Instance: step.Instance, Seed: step.Seed, Runs: step.Runs, Tested: step.Tested})
	}
	for _, fall := range race.Falls {
		record.Eliminations = append(record.Eliminations, journal.Elimination{Candidate: fall.Candidate, Step: fall.Step, Reason: fall.Reason.String()})
	}
	return record
}
