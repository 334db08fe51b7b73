package driver

import (
	"fmt"
	"slices"
	"strconv"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/progress"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
)

// shownExpression is how many characters of the best candidate a line of progress has.
const shownExpression = 400

// A meter turns the tuner's status into progress.
type meter struct {
	campaign *journal.Campaign
	began    time.Duration // on the campaign's clock
	tests    int           // runs expected in the test phase
}

func newMeter(c *journal.Campaign, rules racing.Settings) meter {
	tested := max(rules.TestElites, 1) + len(rules.Start)
	if rules.Baseline != "" {
		tested++
	}
	return meter{campaign: c, began: c.Clock, tests: tested * rules.TestInstances * max(rules.TestRepetitions, 1)}
}

// state returns the line of progress. It estimates the time left from the mean
// time of the fresh runs, those made since the driver started.
func (m meter) state(s racing.Status, clock time.Duration, fresh int) progress.State {
	var timePerRun time.Duration
	if fresh > 0 {
		timePerRun = (clock - m.began) / time.Duration(fresh)
	}
	state := progress.State{Text: fmt.Sprintf("run %d/%d", s.Runs, s.Total)}
	done := s.Runs
	total := s.Total + m.tests
	if s.Phase >= racing.Testing {
		done = s.Runs + s.TestRuns
		total = s.Runs + s.TestTotal
		state.Text = fmt.Sprintf("test %d/%d", s.TestRuns, s.TestTotal)
	}
	state.Left = timePerRun * time.Duration(total-done)
	state.Fraction = float64(done) / float64(max(total, 1))
	if limit := m.campaign.Budget().Budget.Time; limit > 0 {
		if s.Phase < racing.Testing {
			state.Left = max(limit-clock, 0) + timePerRun*time.Duration(m.tests)
			state.Text = fmt.Sprintf("run %d", s.Runs)
		}
		state.Fraction = float64(clock) / float64(max(clock+state.Left, 1))
	}
	if failures := m.campaign.Failures; failures.Total() > 0 {
		state.Text += ", " + failures.String()
	}
	if run := m.campaign.FirstFailed; run != nil {
		state.Warning = fmt.Sprintf("a run of candidate %d failed: %s; such runs rank last, and failures.txt will list them",
			run.Candidate, textio.Excerpt(run.Failure))
	}
	if s.Best.ID != 0 {
		state.Text += fmt.Sprintf(", best %s %.*s", m.mean(journal.Cost(s.Best.Mean)), shownExpression, m.campaign.Candidates[s.Best.ID].Expression)
	}
	return state
}

// mean formats the best candidate's mean cost, in the problem's own sense.
func (m meter) mean(cost journal.Cost) string {
	if !cost.Finite() && m.campaign.Failures.Failed > 0 {
		return "(failed in some runs)"
	}
	if !cost.Finite() {
		return "(not always feasible)"
	}
	minimised := slices.ContainsFunc(m.campaign.Header.Train, func(in journal.Instance) bool { return !in.Maximise })
	in := journal.Instance{Maximise: !minimised}
	return strconv.FormatFloat(in.Objective(cost), 'f', 2, 64)
}
