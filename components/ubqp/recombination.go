package ubqp

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/internal/job"
)

// eliteRecombination is RER, path relinking in an elite set (Wang, Lü, Glover and Hao
// 2012).
//
//  1. Fill the set with Size results of the inner search.
//  2. For each ordered pair with a new member, walk from the first solution toward the
//     second, and stop at the best solution in the middle of the path; see relink.
//  3. Search from there. The result replaces the worst member if it is better and is
//     not in the set already.
//  4. Repeat from step 2 until the set has no new member.
//
// Defaults: e=10, gamma=0.33, p=0.
type eliteRecombination struct {
	Improvement improvement `child:"improvement" optional:"true"`
	Inner       Search      `child:"search"`
	Size        int         `arg:"e" min:"1" max:"10000"`
	Margin      float64     `arg:"gamma" min:"0" max:"0.5"`
	Noise       float64     `arg:"p" min:"0" max:"1"` // 1 is random path relinking, their PR2
	path        snapshot
	open        []int32
	chosen      bool // whether Improvement has been asked for a step
	job.Record       // a path whose search ended before the run did, or that beat the elite
}

func (r *eliteRecombination) Search(s *State) {
	elite := &eliteSet{capacity: r.Size}
	elite.fill(s, r.Inner)
	for !s.run.Done() && slices.ContainsFunc(elite.members, func(m *member) bool { return m.novel }) {
		r.generation(s, elite)
	}
	s.restore(&elite.best().snapshot)
}

// generation tries both directions of each pair with a novel member.
func (r *eliteRecombination) generation(s *State, elite *eliteSet) {
	parents := make([]member, len(elite.members))
	for i, m := range elite.members {
		parents[i], m.novel = *m, false
	}
	for i, from := range parents {
		for j, guide := range parents {
			if s.run.Done() {
				return
			}
			if i != j && (from.novel || guide.novel) {
				s.load(from.x)
				r.relink(s, guide.x)
				s.Nest(r.Inner)
				if !s.run.Done() || s.beats(elite.best().value) {
					r.MarkActed()
				}
				elite.offer(s)
			}
		}
	}
}

// relink walks toward guide, and ends at the best solution that is at least the share
// Margin of the path from both ends, even if that is worse than the start. If the path
// is too short to have such a solution, it ends where the walk stopped.
func (r *eliteRecombination) relink(s *State, guide []uint8) {
	r.open = r.open[:0]
	for v, bit := range guide {
		if bit == s.now.x[v] {
			s.engine.bar(v)
		} else {
			r.open = append(r.open, int32(v))
		}
	}
	s.run.Spend(8 * len(guide))
	distance := len(r.open)
	margin := max(1, int(r.Margin*float64(distance)))
	r.path.value = math.Inf(1)
	for start := s.now.clock; s.now.clock-start < distance-margin && !s.run.Done(); {
		v := r.step(s, guide)
		if v < 0 {
			break
		}
		s.engine.bar(v)
		s.Move(v)
		if s.now.clock-start >= margin {
			s.keepIfBetter(&r.path)
		}
	}
	for v := range guide {
		s.engine.unbar(v)
	}
	if !math.IsInf(r.path.value, 1) {
		s.restore(&r.path)
	}
}

// step is a random move toward guide with probability Noise. Otherwise it is an
// improving one or, failing that, the best.
func (r *eliteRecombination) step(s *State, guide []uint8) int {
	if r.Noise > 0 && s.run.Rand.Float64() < r.Noise {
		for len(r.open) > 0 {
			i := s.run.Rand.IntN(len(r.open))
			v := int(r.open[i])
			r.open = removeAt(r.open, i)
			if s.now.x[v] != guide[v] {
				return v
			}
		}
		return -1
	}
	if !r.chosen {
		r.chosen = true
		s.run.Use(r.Improvement)
	}
	if v := r.Improvement.choose(s); v >= 0 {
		return v
	}
	return s.bestMove()
}
