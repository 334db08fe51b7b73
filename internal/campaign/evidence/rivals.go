package evidence

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing/stats"
)

// Originals gives each instance the index of the first with the same content
// and options, since a copy is no further evidence.
func Originals(instances []journal.Instance) []int {
	originals, first := make([]int, len(instances)), map[string]int{}
	for i, in := range instances {
		identity := fmt.Sprint(in.Hash, in.Options)
		if _, seen := first[identity]; !seen {
			first[identity] = i
		}
		originals[i] = first[identity]
	}
	return originals
}

// Rivals compares the winner of a finished campaign with its runners-up,
// instance by instance. It counts from the runs, since the outcome in a journal
// may count seeds, or copies of an instance.
func Rivals(c *journal.Campaign) []journal.Rival {
	if c.Outcome == nil {
		return nil
	}
	originals := Originals(c.Header.Train)
	winner, _ := c.Raced()
	var rivals []journal.Rival
	for _, rival := range c.Outcome.Rivals {
		own, other := make([][]float64, len(originals)), make([][]float64, len(originals))
		for _, pair := range pairs(c, winner.ID, rival.Candidate) {
			i := originals[pair[0].Instance]
			own[i] = append(own[i], float64(pair[0].Cost))
			other[i] = append(other[i], float64(pair[1].Cost))
		}
		rivals = append(rivals, tally(rival.Candidate, own, other))
	}
	return rivals
}

// RivalBySeeds counts every seed on its own, as journals of the first release
// do. That overstates the evidence, so it is not to be shown.
func RivalBySeeds(c *journal.Campaign, winner, rival int) journal.Rival {
	var own, other [][]float64
	for _, pair := range pairs(c, winner, rival) {
		own = append(own, []float64{float64(pair[0].Cost)})
		other = append(other, []float64{float64(pair[1].Cost)})
	}
	return tally(rival, own, other)
}

// pairs are two candidates' training runs with the same instance and seed, where it is known which was better.
func pairs(c *journal.Campaign, first, second int) (found [][2]journal.Run) {
	type step struct {
		instance int
		seed     uint64
	}
	others := map[step]journal.Run{}
	for _, run := range trainingRuns(c, second) {
		others[step{run.Instance, run.Seed}] = run
	}
	for _, a := range trainingRuns(c, first) {
		b, met := others[step{a.Instance, a.Seed}]
		if met && !inDoubt(c, a, b) && !inDoubt(c, b, a) {
			found = append(found, [2]journal.Run{a, b})
		}
	}
	return found
}

// trainingRuns are in order of seed, so that sums do not depend on which run finished first.
func trainingRuns(c *journal.Campaign, candidate int) (runs []journal.Run) {
	for _, run := range c.Runs {
		if !run.Test && run.Candidate == candidate {
			runs = append(runs, run)
		}
	}
	slices.SortFunc(runs, func(a, b journal.Run) int { return cmp.Compare(a.Seed, b.Seed) })
	return runs
}

// inDoubt reports whether a run was capped, and might have matched the other if
// it had gone on. One capped by time has lost to a run that ended within its bound.
func inDoubt(c *journal.Campaign, run, other journal.Run) bool {
	byTime := c.Header.CapsByTime() && run.Cost.Finite() && min(float64(run.Cost), run.Reported) >= run.Bound
	return run.Capped || byTime && float64(other.Cost) >= run.Bound
}

// tally takes the costs of the winner and of a rival on each instance.
func tally(rival int, own, other [][]float64) journal.Rival {
	r := journal.Rival{Candidate: rival}
	for i := range own {
		if len(own[i]) == 0 {
			continue
		}
		switch order := compare(own[i], other[i]); {
		case order < 0:
			r.Wins++
		case order > 0:
			r.Losses++
		default:
			r.Ties++
		}
	}
	r.P = stats.Sign(r.Wins, r.Losses)
	return r
}

// compare orders two heuristics by their paired costs on one instance: by fewer
// failures, or else by the lower mean over the pairs in which neither failed.
func compare(a, b []float64) int {
	const rounding = 1e-13 // of a sum whose terms come in another order
	var moreFailures int
	var sumA, sumB float64
	for i := range a {
		switch failedA, failedB := math.IsInf(a[i], 1), math.IsInf(b[i], 1); {
		case failedA && failedB:
		case failedA:
			moreFailures++
		case failedB:
			moreFailures--
		default:
			sumA, sumB = sumA+a[i], sumB+b[i]
		}
	}
	if math.Abs(sumA-sumB) <= rounding*math.Abs(sumB) {
		sumA = sumB
	}
	return cmp.Or(cmp.Compare(moreFailures, 0), cmp.Compare(sumA, sumB))
}
