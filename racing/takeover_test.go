package racing

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// follow runs a tuner, one task at a time, until it is done or the record has
// so many more runs. It adds to the record what a journal would.
func follow(t *rapid.T, tuner *Tuner, d *driver, record Record, runs int) Record {
	record.Runs = slices.Clone(record.Runs)
	record.RaceEnds = slices.Clone(record.RaceEnds)
	for runs > 0 && !tuner.Done() {
		task, ok := tuner.Ask()
		if !ok {
			t.Fatal("not done, but nothing to run")
		}
		result := d.cost(task)
		known := slices.IndexFunc(record.Runs, func(r RecordedRun) bool { return d.key(r.Task) == d.key(task) })
		switch {
		case task.Test:
			record.Trained = true
			runs--
		case len(task.Evaluate) > 0:
			if task.ID <= record.LastTask {
				t.Fatalf("task %d has the ID of an earlier one", task.ID)
			}
			record.LastTask = task.ID
			record.Runs[known].Evaluated = true
			record.Runs[known].Result.Cost = result.Cost
		case known >= 0:
			t.Fatalf("%+v is asked for again", task)
		case task.Deadline > 0 && record.Clock >= task.Deadline:
			result = Result{Cut: true}
		default:
			record.Clock += time.Millisecond
			result.Clock = record.Clock
			if tuner.rules.Evaluator && !math.IsInf(result.Cost, 1) {
				result.Cost = placeholderCost
			}
			record.Runs = append(record.Runs, RecordedRun{Task: task, Result: result})
			runs--
		}
		if err := tuner.Tell(task, result); err != nil {
			t.Fatal(err)
		}
		for len(record.RaceEnds) < len(tuner.races) {
			record.RaceEnds = append(record.RaceEnds, len(record.Runs))
		}
	}
	o := tuner.Outcome()
	record.Candidates, record.Races, record.Leads = o.Candidates, o.Races[:len(record.RaceEnds)], tuner.Status().Leads
	return record
}

// placeholderCost is what a run gives before an evaluator has judged it.
const placeholderCost = -1e9

// drawLimits adds one of the kinds of budget, capping or evaluation to the settings.
func drawLimits(t *rapid.T, d *driver, s *Settings) {
	plain := d.cost
	d.cost = func(task Task) Result {
		r := plain(task)
		r.Reported = min(r.Cost, 9)
		r.Trace = []Point{{1, r.Cost + 1}, {2, r.Cost}}
		r.Capped = len(task.Cap) > 0 && r.Cost > task.Cap[len(task.Cap)-1].Cost
		return r
	}
	switch rapid.SampledFrom([]string{"plain", "evaluator", "time", "reported", "quality", "adaptive", "repeats"}).Draw(t, "limits") {
	case "evaluator":
		s.Evaluator = true
	case "time":
		s.Budget = Budget{Time: time.Duration(s.Budget.Runs) * time.Millisecond}
	case "reported":
		s.Budget, s.Timing.BoundMax = Budget{Reported: 5 * float64(s.Budget.Runs)}, 100
	case "quality":
		s.Capping, s.NonElitist = true, false
	case "adaptive":
		s.Timing, s.NonElitist = Timing{Capping: true, BoundMax: 12}, false
	case "repeats":
		s.DetectDeterministic = true
	}
}

func TestATakeoverKeepsAllThatWasDone(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDriver(t, rapid.Bool().Draw(t, "rejections"))
		s := drawSettings(t, d.space)
		s.Budget.Runs = 1 + s.Budget.Runs/3
		stop := rapid.IntRange(0, s.Budget.Runs+2).Draw(t, "stop")
		drawLimits(t, d, &s)
		old, err := New(d.space, s)
		if err != nil {
			t.Fatal(err)
		}
		before := follow(t, old, d, Record{}, stop)

		s.Sampling = GuidedSampling
		takeOver := func(record Record, runs int) (*Tuner, Record) {
			tuner, err := TakeOver(d.space, s, record)
			if err != nil {
				t.Fatal(err)
			}
			return tuner, follow(t, tuner, d, record, runs)
		}
		tuner, after := takeOver(before, math.MaxInt)
		o := tuner.Outcome()
		same(t, "finished races", head(o.Races, len(before.Races)), before.Races)
		for i, c := range before.Candidates {
			same(t, "configurations", o.Candidates[i].Config, c.Config)
		}
		if runs := len(after.Runs); tuner.Status().Runs != runs || s.Budget.Runs > 0 && runs > s.Budget.Runs {
			t.Fatalf("%d runs of %+v; status %+v", runs, s.Budget, tuner.Status())
		}
		if s.Budget.Runs > len(after.Runs) && !s.Deterministic && !s.DetectDeterministic && !anyRejected(o) {
			t.Fatalf("%d runs of %d", len(after.Runs), s.Budget.Runs)
		}
		if slices.ContainsFunc(o.Candidates, func(c Candidate) bool { return c.Mean < 0 }) {
			t.Fatal("a run counts that was never evaluated")
		}
		if before.Trained {
			same(t, "runs", len(after.Runs), len(before.Runs))
			same(t, "winners", tuner.Status().Best.ID, old.Status().Best.ID)
		}
		again, _ := takeOver(before, math.MaxInt)
		same(t, "outcomes", again.Outcome(), o)

		// A later method may take over in its turn, and the budget may grow.
		_, between := takeOver(before, rapid.IntRange(0, 30).Draw(t, "second stop"))
		if s.Budget.Runs > 0 {
			s.Extensions = []Budget{{Runs: s.Budget.Runs + 20}}
		}
		tuner, after = takeOver(between, math.MaxInt)
		same(t, "runs", tuner.Status().Runs, len(after.Runs))
	})
}

func TestATakeoverKeepsALoweredBound(t *testing.T) {
	d := bowl(t)
	rapid.Check(t, func(t *rapid.T) {
		d.cost = func(task Task) Result {
			seconds := min(1+float64(hash(d.key(task))%3), task.Bound)
			return Result{Cost: seconds, Reported: seconds}
		}
		s := Settings{Instances: 5, Budget: Budget{Reported: 1000}, Timing: Timing{Capping: true, BoundMax: 100}, Sampling: IraceSampling}
		old, err := New(d.space, s)
		if err != nil {
			t.Fatal(err)
		}
		record := follow(t, old, d, Record{}, rapid.IntRange(60, 300).Draw(t, "stop"))
		tuner, err := TakeOver(d.space, s, record)
		if err != nil || tuner.Status().BoundMax != old.Status().BoundMax || old.Status().BoundMax >= 100 {
			t.Fatalf("the bound was %v and is %v: %v", old.Status().BoundMax, tuner.Status().BoundMax, err)
		}
	})
}

func TestARecordMustFitTheSettings(t *testing.T) {
	sp := bowl(t).space
	s := Settings{Budget: Budget{Runs: 50}}
	tuner, err := New(sp, s)
	if err != nil {
		t.Fatal(err)
	}
	first := tuner.Outcome().Candidates[:1]
	for want, record := range map[string]Record{
		"never draw":        {Candidates: first, Runs: []RecordedRun{{Task: Task{Candidate: 1, Seed: 1}}}},
		"names candidate 2": {Candidates: first, Leads: []Lead{{Candidate: 2}}},
		"are the same":      {Candidates: slices.Concat(first, first)},
		"each race ended":   {Races: []Race{{}}},
		"has 1 extensions":  {Extensions: 1},
	} {
		if _, err := TakeOver(sp, s, record); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
