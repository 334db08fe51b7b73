package components

import (
	"testing"
	"time"
)

func TestAWatchSeesTheBestCostButNoAttempt(t *testing.T) {
	var watch Watch
	run := NewRun(t.Context(), Limit{Work: 1e9, Watch: &watch}, 1)
	run.Spend(pollEvery)
	if _, found := watch.Best(); found {
		t.Fatal("a best cost before any solution")
	}
	run.Improve(7)
	run.Attempt(0, func(attempt *Run) {
		attempt.Improve(2)
		attempt.Spend(pollEvery)
	})
	if cost, found := watch.Best(); !found || cost != 7 || watch.Work() != 2*pollEvery {
		t.Fatalf("cost %v (%v) after %d", cost, found, watch.Work())
	}
}

func TestAHurriedRunGoesThroughItsSchedule(t *testing.T) {
	for _, limit := range []Limit{{Time: 1000 * time.Hour}, {Work: 1e17}} {
		limit.Watch = new(Watch)
		run := NewRun(t.Context(), limit, 1)
		limit.Watch.Hurry(time.Now().Add(time.Hour))
		// The clock is turned by hand: a minute passes between two polls.
		for minute := 1; minute < 60; minute++ {
			run.start = run.start.Add(-time.Minute)
			limit.Watch.Hurry(time.Now().Add(time.Duration(60-minute) * time.Minute))
			run.Spend(pollEvery)
			if off := run.Progress() - float64(minute)/60; run.Done() || off < -0.02 || off > 0.02 {
				t.Fatalf("%+v: minute %d has progress %v, done %v", limit, minute, run.Progress(), run.Done())
			}
		}
		limit.Watch.Hurry(time.Now())
		run.Spend(pollEvery)
		if !run.Done() {
			t.Fatalf("%+v: the run outlasts its deadline", limit)
		}
	}
}
