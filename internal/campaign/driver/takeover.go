package driver

import (
	"fmt"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
)

// newTuner returns the tuner from which the journal's later lines follow: a new
// one, or one that takes over where the method changed. If the journal's method
// is not today's, that is at its end, which gets a line to say so.
//
// Plain iterated F-race has no revisions, so its journals are always replayed.
func (j Job) newTuner() (*racing.Tuner, error) {
	c := j.Journal.Campaign
	outdated := j.Settings.Sampling != racing.IraceSampling && c.Revision() != journal.Revision
	state := c.TakenOver
	if outdated {
		state = c.State()
	}
	if state == nil {
		return racing.New(j.Space, j.Settings)
	}
	record, err := j.record(state)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrDiverged, err)
	}
	tuner, err := racing.TakeOver(j.Space, j.Settings, record)
	if err != nil {
		return nil, fmt.Errorf("%w: %w", ErrDiverged, err)
	}
	if !outdated {
		return tuner, nil
	}
	if !state.Trained {
		fmt.Fprintln(j.Log, "note: another version of the racing method began this campaign; its runs and elites are kept, and this version plans the rest")
	}
	return tuner, j.Journal.Append(journal.Entry{Takeover: &journal.Takeover{Revision: journal.Revision}})
}

// record puts a state of the journal in the tuner's terms.
func (j Job) record(s *journal.State) (racing.Record, error) {
	c := j.Journal.Campaign
	record := racing.Record{RaceEnds: s.RaceEnds, Clock: s.Clock, LastTask: s.LastEvaluation, Extensions: s.Extensions, Trained: s.Trained}
	for id := 1; id <= s.Candidates; id++ {
		known := c.Candidates[id]
		if known.Outside {
			record.Candidates = append(record.Candidates, racing.Candidate{ID: id, Expression: known.Expression, Parent: known.Parent})
			continue
		}
		config, err := j.Space.Parse(known.Values)
		if err != nil {
			return record, fmt.Errorf("candidate %d: %w", id, err)
		}
		record.Candidates = append(record.Candidates, racing.Candidate{ID: id, Config: config, Parent: known.Parent, Iteration: known.Iteration})
	}
	for _, run := range s.Runs {
		task := racing.Task{Candidate: run.Candidate, Instance: run.Instance, Seed: run.Seed, Bound: run.Bound}
		record.Runs = append(record.Runs, racing.RecordedRun{Task: task, Result: j.result(run), Evaluated: s.Evaluated[run.Key]})
	}
	for _, race := range c.Races[:s.Races] {
		record.Races = append(record.Races, recallRace(race))
	}
	for _, lead := range c.Leads[:s.Leads] {
		record.Leads = append(record.Leads, racing.Lead(lead))
	}
	return record, nil
}

// recallRace is the inverse of recordRace, but for the reasons of falls, which no decision reads.
func recallRace(record journal.Race) racing.Race {
	race := racing.Race{Iteration: record.Iteration, Final: record.Final, Entrants: record.Entrants, Elites: record.Elites}
	for _, step := range record.Steps {
		race.Steps = append(race.Steps, racing.Step(step))
	}
	for _, fall := range record.Eliminations {
		race.Falls = append(race.Falls, racing.Fall{Candidate: fall.Candidate, Step: fall.Step})
	}
	return race
}
