package history

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

var failed = journal.Cost(math.Inf(1))

// campaign has a candidate for each run, numbered from 1, and all runs in one group.
func campaign(t *testing.T, settings map[string]string, runs []journal.Run, more ...journal.Entry) *journal.Campaign {
	t.Helper()
	w, err := journal.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	err = w.Begin(journal.Header{Settings: settings, Train: make([]journal.Instance, 1)})
	for i, run := range runs {
		run.Candidate = i + 1
		err = errors.Join(err, w.Append(journal.Entry{Candidate: &journal.Candidate{ID: i + 1}}), w.Append(journal.Entry{Run: &run}))
	}
	for _, e := range more {
		err = errors.Join(err, w.Append(e))
	}
	if err := errors.Join(err, w.Close()); err != nil {
		t.Fatal(err)
	}
	return w.Campaign
}

func costsOf(c *journal.Campaign) string {
	var costs []string
	for _, past := range Of(c, "c")[0].Configurations {
		costs = append(costs, fmt.Sprintf("%.4g", past.Costs[0]))
	}
	return strings.Join(costs, " ")
}

func TestARunCappedByTimeCountsAsASlowerOne(t *testing.T) {
	timed := func(seconds, bound float64) journal.Run {
		return journal.Run{Cost: journal.Cost(seconds), Reported: seconds, Bound: bound}
	}
	runs := []journal.Run{timed(1, 10), timed(3, 10), timed(5, 10), timed(10, 10), timed(2, 2), timed(1.5, 2), {Cost: failed, Bound: 2}}
	for key, want := range map[string]string{"capping": "5", "target.adaptive_capping": "5", "target.bound": "2"} {
		if got := costsOf(campaign(t, map[string]string{key: "true"}, runs)); got != "1 3 5 10 "+want+" 1.5 +Inf" {
			t.Errorf("with %s the costs are %s", key, got)
		}
	}
}

func TestARunCappedByQualityCountsAsOneBehindTheElites(t *testing.T) {
	runs := []journal.Run{{Cost: 1}, {Cost: 2}, {Cost: 4}, {Cost: 6}, {Cost: 9}, {Cost: failed, Capped: true}, {Cost: 5, Capped: true}, {Cost: 3, Capped: true}}
	c := campaign(t, nil, runs, journal.Entry{Race: &journal.Race{Entrants: []int{1, 2, 3, 4, 5}, Elites: []int{1, 2}}})
	costs := Of(c, "c")[0].Configurations
	if got := costsOf(c); got != "1 2 4 6 9 6 4 2" || costs[7].Costs[0] <= costs[1].Costs[0] {
		t.Errorf("the costs are %s", got)
	}
}

func TestOnlyEvaluatedRunsCount(t *testing.T) {
	evaluation := journal.Run{Key: journal.Key{Candidate: 2, Evaluation: 9}, Cost: 7}
	c := campaign(t, map[string]string{"targetEvaluator": "set"}, []journal.Run{{}, {}, {Rejected: true}}, journal.Entry{Run: &evaluation})
	if got := costsOf(c); got != "7 +Inf" {
		t.Errorf("the costs are %s", got)
	}
}

func earlier(id string, runs ...int) journal.Earlier {
	e := journal.Earlier{ID: id, Name: id}
	for _, count := range runs {
		past := journal.Past{Costs: map[int]journal.Cost{}}
		for group := range count {
			past.Costs[group] = 1
		}
		e.Configurations = append(e.Configurations, past)
	}
	return e
}

func TestCampaignsCountOnceAndKeepTheirGroupsApart(t *testing.T) {
	merged := Merge([]journal.Earlier{earlier("a", 1)}, []journal.Earlier{earlier("b", 1), earlier("a", 2, 1), earlier("b", 1), earlier("c")})
	if got := Describe(merged); got != "4 earlier runs: 3 of a, 1 of b" {
		t.Errorf("got %s", got)
	}
	if got := fmt.Sprint(ForTuner(merged)); got != "[{map[] map[0:1 1:1]} {map[] map[0:1]} {map[] map[2:1]}]" {
		t.Errorf("got %s", got)
	}
}

func TestAHugeHistoryKeepsTheMostTriedAndFitsAJournal(t *testing.T) {
	runs := make([]int, maxConfigurations+500)
	for i := range runs {
		runs[i] = 1 + i/maxConfigurations
	}
	limited, leftOut := Limit([]journal.Earlier{earlier("a", runs...), earlier("b", 1)})
	if len(limited) != 1 || limited[0].Runs() != maxConfigurations+500 || leftOut != 501 {
		t.Errorf("kept %s, and left out %d", Describe(limited), leftOut)
	}
	wordy := earlier("c", runs...)
	values := map[string]string{}
	for i := range 300 {
		values[fmt.Sprint(i)] = ""
	}
	for i := range wordy.Configurations {
		wordy.Configurations[i].Values = values
	}
	limited, _ = Limit([]journal.Earlier{wordy})
	w, err := journal.Open(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	if err := errors.Join(w.Begin(journal.Header{History: limited}), w.Close()); err != nil || len(limited) != 1 {
		t.Errorf("%d campaigns, %v", len(limited), err)
	}
}
