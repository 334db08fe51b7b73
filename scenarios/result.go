package scenarios

import (
	"path/filepath"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/edges"
	"github.com/gramrace/gramrace/internal/campaign/evidence"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/campaign/reliability"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
	"github.com/gramrace/gramrace/scenarios/internal/target"
	"github.com/gramrace/gramrace/targets"
)

// A Result is what a campaign has come to.
type Result struct {
	Folder string
	// Winner is nil if the campaign was stopped before any run finished.
	Winner *Export
	// Activity says what the winner's components did, in preorder of its expression. It is
	// nil for an external program, and for a winner whose runs are all of the first release.
	Activity []Activity
	// Runs counts the training runs, and Infeasible those without a feasible solution.
	Runs, Infeasible int
	// Failed counts those of the Infeasible in which the program broke down.
	Failed int
	// WinnerFailures is empty if every run of the winner has a cost. Otherwise
	// its lines say how many have none, and name the best candidate without such a run.
	WinnerFailures []string
	// Edges has a sentence for each of the winner's values that lies at an end of its
	// range. It is empty while the campaign is unfinished.
	Edges []string
	// Tested reports whether Scores are from the test instances. Otherwise
	// there is only the winner's, from its training runs.
	Tested bool
	// Scores has the winner's, then those of the starting configurations, of the problem's
	// default if it is none of them, and of the winner before it was simplified.
	Scores []Score
	// Simplified says what was removed from the candidate that won the races, if anything was.
	Simplified string
	// Sense is "minimised" or "maximised", or "mixed" if the instances differ:
	// then the scores are costs, in which a maximised objective is negated.
	Sense string
	// Ranking is set for a finished campaign on a parameter file.
	Ranking *Ranking
	// Rivals are the runners-up of a finished campaign, the nearest first.
	Rivals []racing.Rival
	// SeedIgnored reports that the target gave the same cost with every seed.
	SeedIgnored bool
	Effort      Effort
	// Replay is a line for a shell that repeats one of the winner's runs.
	Replay string
	// Quiet reports that irace's option of that name is on, so nothing went to the log.
	Quiet bool
}

// Activity is what one component did over the runs of a heuristic.
type Activity struct {
	// Work and Improvements are its own shares, from 0 to 1, of the work and of the new best solutions.
	Work, Improvements float64
	// Last is the share of the runs in which it made the last improvement.
	Last float64
	// Acted is the number of runs in which it did its own job, of the Runs that have a record.
	Acted, Runs int
}

// Effort says how the machine was used.
type Effort struct {
	// Utilisation is the share of the slots' time spent in runs, wasted ones
	// too, since this call of Tune began. It is 0 if there were none.
	Utilisation float64
	// Wasted counts the runs that were started ahead of need, and never needed.
	Wasted int
	// Capped counts the training runs that were stopped for being behind, and
	// Saved is the share of all training runs' limits that they left unspent.
	Capped int
	Saved  float64
}

// A Score sums up the runs of one heuristic.
type Score struct {
	Name             string
	Mean             float64 // of the objective, over the feasible runs
	Runs, Infeasible int
	Failed           int // of the Infeasible, the runs in which the program broke down
}

// unsimplified names the score of the candidate that won the races, if the winner is a simplification of it.
const unsimplified = "unsimplified"

func newResult(folder string, c *journal.Campaign, t target.Target) *Result {
	r := &Result{Folder: folder, Winner: publicExport(export.Best(folder, c)), Tested: c.Outcome != nil && len(c.Header.Test) > 0}
	for _, run := range c.Runs {
		if !run.Test {
			r.Runs++
			if !run.Cost.Finite() && !run.Capped {
				r.Infeasible++
			}
			if run.Failed() {
				r.Failed++
			}
		}
	}
	r.Sense = summary.Sense(c.Header.Train)
	if r.Tested {
		r.Sense = summary.Sense(c.Header.Test)
	}
	best, ok := c.Best()
	if !ok {
		return r
	}
	if c.Outcome != nil {
		r.Edges = edges.Describe(c)
		r.SeedIgnored = evidence.SeedIgnored(c)
		for _, rival := range evidence.Rivals(c) {
			r.Rivals = append(r.Rivals, racing.Rival(rival))
		}
	}
	for _, share := range c.Shares(best.ID) {
		r.Activity = append(r.Activity, Activity(share))
	}
	r.WinnerFailures = reliability.Describe(c, "winner")
	byValues := summary.GroupRuns(c, r.Tested)
	runs := byValues.OfCandidate(best)
	raced, _ := c.Raced()
	r.Simplified = c.Simplified()
	r.Scores = []Score{score("winner", r.Sense, runs)}
	if len(runs) == 0 && raced.ID != best.ID { // the budget had no run left for the simplification
		r.Scores[0] = score(unsimplified, r.Sense, byValues.OfCandidate(raced))
		r.Replay = t.Repeat(filepath.Join(folder, folders.BestFile), journal.Run{Key: journal.Key{Seed: 1}}, best)
	}
	if len(runs) > 0 {
		r.Replay = t.Repeat(filepath.Join(folder, folders.BestFile), runs[0], c.Candidates[runs[0].Candidate])
	}
	if r.Tested {
		for _, start := range c.Header.Start {
			r.Scores = append(r.Scores, score(start.Name, r.Sense, byValues.Of(start.Values)))
		}
		if baseline, ok := c.Baseline(); ok && baseline.Outside {
			r.Scores = append(r.Scores, score(c.Header.BaselineName(), r.Sense, byValues.OfCandidate(baseline)))
		}
		if raced.ID != best.ID {
			r.Scores = append(r.Scores, score(unsimplified, r.Sense, byValues.OfCandidate(raced)))
		}
	}
	return r
}

// score sums up runs, in the objective's own sense.
func score(name, sense string, runs []journal.Run) Score {
	s := Score{Name: name, Runs: len(runs)}
	var sum journal.Cost
	for _, run := range runs {
		if run.Cost.Finite() {
			sum += run.Cost
		} else {
			s.Infeasible++
		}
		if run.Failed() {
			s.Failed++
		}
	}
	if feasible := s.Runs - s.Infeasible; feasible > 0 {
		s.Mean = journal.Instance{Maximise: sense == "maximised"}.Objective(sum) / float64(feasible)
	}
	return s
}

// newEffort measures what was wasted by running ahead, and saved by capping.
func newEffort(c *journal.Campaign, usage driver.Usage, limit targets.Limit) Effort {
	e := Effort{Wasted: len(c.Ahead) + usage.Abandoned, Utilisation: float64(usage.Busy) / float64(max(usage.Offered, 1))}
	if limit.Work == 0 && limit.Time == 0 {
		return e
	}
	for _, run := range c.Runs {
		if run.Capped {
			e.Capped++
			e.Saved += 1 - shareUsed(run, limit)
		}
	}
	e.Saved /= float64(max(summary.TrainingRuns(c), 1))
	return e
}

func shareUsed(run journal.Run, limit targets.Limit) float64 {
	if limit.Work > 0 {
		return min(float64(run.Work)/float64(limit.Work), 1)
	}
	return min(run.Seconds/limit.Time.Seconds(), 1)
}
