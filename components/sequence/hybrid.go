package sequence

import (
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
)

// build runs a construction on a sequence that is written out.
func build(c components.Construction, sequence []int) components.Fitness {
	return c.Build(func(position int) int { return sequence[position] })
}

// positions deals out the positions of a sequence at random.
type positions []int

func newPositions(length int) positions {
	p := make(positions, length)
	for i := range p {
		p[i] = i
	}
	return p
}

// draw returns count different positions for which want holds, or all there are.
func (p positions) draw(count int, want func(position int) bool, run *components.Run) []int {
	drawn, i := 0, 0
	for ; i < len(p) && drawn < count; i++ {
		j := i + run.Rand.IntN(len(p)-i)
		p[i], p[j] = p[j], p[i]
		if want(p[i]) {
			p[i], p[drawn] = p[drawn], p[i]
			drawn++
		}
	}
	run.Spend(10 + 6*i)
	return p[:drawn]
}

// randomHybrids is RANDOM-HYBRIDS, the random iterative hyper-heuristic of Soghier and
// Qu (2013, Algorithm 2). A pure sequence uses one heuristic throughout. It tries each
// pure sequence with one position changed at random, then each with two, and so on.
type randomHybrids struct{}

func (randomHybrids) SearchSequences(c components.Construction, run *components.Run, done func() bool) {
	deck := newPositions(c.Length())
	for turn := 0; !done(); turn++ {
		sequence := slices.Repeat([]int{turn % c.Heuristics()}, c.Length())
		for _, position := range deck.draw(1+turn/c.Heuristics()%c.Length(), func(int) bool { return true }, run) {
			sequence[position] = run.Rand.IntN(c.Heuristics())
		}
		build(c, sequence)
	}
}

// adaptiveHybrid is ADAPTIVE, the adaptive hyper-heuristic of Soghier and Qu (2013,
// Algorithms 3 and 4).
//
//  1. Rank the heuristics by the solutions of their pure sequences.
//  2. Mix them in one sequence, with more positions for the better ones.
//  3. For each heuristic in turn, give it a further share Step of the positions, at
//     random, and keep the change if it improves. Go on to the next heuristic after
//     Samples failures in a row.
//
// Defaults: step=0.01, samples=50, then=continue.
type adaptiveHybrid struct {
	Step    float64 `arg:"step" min:"0" max:"1"`
	Samples int     `arg:"samples" min:"1"`
	// Then says what follows the last heuristic's turn: a new start, or the first's turn again.
	Then string `arg:"then" values:"restart continue"`

	job.Record // it has got as far as step 3
}

func (a *adaptiveHybrid) SearchSequences(c components.Construction, run *components.Run, done func() bool) {
	deck := newPositions(c.Length())
	for !done() {
		ranking := rank(c, done)
		sequence := mix(ranking, deck, run)
		fitness := build(c, sequence)
		for again := true; again && !done(); again = a.Then == "continue" {
			for _, heuristic := range ranking {
				for stale := 0; stale < a.Samples && !done(); stale++ {
					a.MarkActed()
					trial := slices.Clone(sequence)
					other := func(position int) bool { return trial[position] != heuristic }
					for _, position := range deck.draw(max(1, int(a.Step*float64(len(trial)))), other, run) {
						trial[position] = heuristic
					}
					own := build(c, trial)
					if own.Beats(fitness) {
						sequence = trial
						fitness = own
						stale = -1
					}
				}
			}
		}
	}
}

// rank orders the heuristics by their pure sequences. Those that find nothing
// feasible are left out, unless that would leave fewer than two.
func rank(c components.Construction, done func() bool) []int {
	var ranking []int
	fitness, feasible := make([]components.Fitness, c.Heuristics()), 0
	for heuristic := 0; heuristic < len(fitness) && (heuristic == 0 || !done()); heuristic++ {
		fitness[heuristic] = c.Build(func(int) int { return heuristic })
		if fitness[heuristic].Missing == 0 {
			feasible++
		}
		at := 0
		for at < len(ranking) && !fitness[heuristic].Beats(fitness[ranking[at]]) {
			at++
		}
		ranking = slices.Insert(ranking, at, heuristic)
	}
	if feasible < 2 {
		return ranking
	}
	return ranking[:feasible]
}

// mix gives the i-th of f heuristics, from 0, a share of the positions in proportion to f - i.
func mix(ranking []int, deck positions, run *components.Run) []int {
	components.Shuffle(&run.Rand, deck)
	sequence, f := slices.Repeat(ranking[:1], len(deck)), len(ranking)
	left := deck
	for i, heuristic := range ranking {
		count := len(deck) * (f - i) / (f * (f + 1) / 2)
		for _, position := range left[:count] {
			sequence[position] = heuristic
		}
		left = left[count:]
	}
	return sequence
}
