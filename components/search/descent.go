package search

import (
	"math"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
)

// descent is DESCENT: it makes improving moves until there is none. Pivot says which:
//
//	first  the first one met, going round the items in a random order
//	item   the best move of each item in that order, if it improves
//	best   the best of all moves
//
// With Ties "move", the pivot "item" also makes a move that changes nothing in the
// score, which lets it drift along a plateau. Such a move is no reason to go on.
type descent struct {
	Moves Scanner `child:"moves"`
	Pivot string  `arg:"pivot" values:"first item best"`
	Ties  string  `arg:"ties" values:"stay move"`

	order  []int
	choice Choice
}

func (d *descent) Improve(s *Search) {
	if d.Pivot == "best" {
		d.steepest(s)
	} else {
		d.byItem(s)
	}
	s.Record()
	s.adaptWeight(s.state.Score())
}

// gainBound is the greatest loss that counts as an improvement.
func gainBound(at Score) float64 { return -max(tolerance(at), math.SmallestNonzeroFloat32) }

func (d *descent) steepest(s *Search) {
	sweeper, _ := d.Moves.(Sweeper)
	score := s.state.Score()
	for !s.Done() {
		d.choice.open(s, gainBound(score))
		s.sweep(d.Moves, sweeper, &d.choice)
		if !d.choice.found() {
			return
		}
		score = s.apply(d.Moves, d.choice.move)
		s.recordOften(score)
	}
}

func (d *descent) byItem(s *Search) {
	d.order = shuffled(s, d.order, d.Moves.Items())
	d.choice.hasty = d.Pivot == "first"
	drifts := d.Pivot == "item" && d.Ties == "move"
	score := s.state.Score()
	// The descent ends when every item in a row has failed to improve.
	for at, failures := 0, 0; failures < len(d.order) && !s.Done(); at++ {
		if at == len(d.order) {
			at = 0
		}
		gain := gainBound(score)
		if drifts {
			d.choice.open(s, 0)
		} else {
			d.choice.open(s, gain)
		}
		s.scan(d.Moves, d.order[at], &d.choice)
		failures++
		if !d.choice.found() {
			continue
		}
		score = s.apply(d.Moves, d.choice.move)
		if d.choice.bound <= gain {
			failures = 0
			s.recordOften(score)
		}
	}
}

// shuffled returns 0 to n-1 in random order, in the memory of order.
func shuffled(s *Search, order []int, n int) []int {
	order = order[:0]
	for i := range n {
		order = append(order, i)
	}
	components.Shuffle(&s.run.Rand, order)
	s.run.Spend(10 + 2*n)
	return order
}

// variableDescent is VND, variable neighbourhood descent (Mladenović and Hansen 1997).
// It runs two searches in turn, until one of them gains nothing on the other's result.
type variableDescent struct {
	First  Improver `child:"first"`
	Second Improver `child:"second" optional:"true"`
	job.Record
}

func (v *variableDescent) Improve(s *Search) {
	s.improve(v.First)
	searches := [...]Improver{v.Second, v.First}
	for turn := 0; !s.Done(); turn++ {
		v.MarkActed()
		before := s.state.Score()
		s.improve(searches[turn%2])
		// The test ignores the weight of a violation, which may swing to and fro for ever.
		before.Cost -= tolerance(before)
		if !s.state.Score().Beats(before) {
			return
		}
	}
}
