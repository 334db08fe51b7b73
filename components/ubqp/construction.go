package ubqp

import (
	"math"

	"github.com/gramrace/gramrace/components"
)

// constructor builds a solution greedily, with chance (Merz and Freisleben 2002).
type constructor interface {
	construct(s *State, greed float64)
}

// greedyRandomised keeps the best of its constructions. As every heuristic starts
// again until its run ends, Repetitions does not change the result.
type greedyRandomised struct {
	Constructor constructor `child:"constructor"`
	Greed       float64     `arg:"alpha" min:"0" max:"1"`
	Repetitions int         `arg:"m" min:"1"`
}

func (g *greedyRandomised) solve(m *Model, run *components.Run) (*State, error) { //nolint:unparam // other solvers can fail
	return g.repeat(m, run, func(*State) {}), nil
}

func (g *greedyRandomised) repeat(m *Model, run *components.Run, improve func(*State)) *State {
	s := m.flipState(run)
	s.randomise() // the answer if the run ends within the first construction
	for !run.Done() {
		g.Constructor.construct(s, g.Greed)
		improve(s)
	}
	return s
}

// grasp searches from each construction.
type grasp struct {
	greedyRandomised
	Inner Search `child:"search"`
}

func (g *grasp) solve(m *Model, run *components.Run) (*State, error) { //nolint:unparam // other solvers can fail
	return g.repeat(m, run, func(s *State) { s.Nest(g.Inner) }), nil
}

// drawCandidate returns a random index whose gain is above floor, and lies within
// 1-greed of such gains' range from the best; -1 if none is above floor.
func drawCandidate(gains []float64, floor, greed float64, run *components.Run) int {
	run.Spend(20 + 5*len(gains))
	low, high := math.Inf(1), floor
	for _, gain := range gains {
		if gain > high {
			high = gain
		}
		if gain < low && gain > floor {
			low = gain
		}
	}
	if high == floor {
		return -1
	}
	bound, count := max(low, high-float64((1-greed)*(high-low))), 0
	for _, gain := range gains {
		if gain >= bound {
			count++
		}
	}
	skip := run.Rand.IntN(count)
	for i, gain := range gains {
		if gain >= bound {
			if skip--; skip < 0 {
				return i
			}
		}
	}
	return -1
}

// fromZero starts with every variable at 0, and raises some while that improves.
type fromZero struct {
	open  []int32
	gains []float64
}

func (c *fromZero) construct(s *State, greed float64) {
	s.load(make([]uint8, s.Size()))
	c.open = allMoves(c.open[:0], s)
	for !s.run.Done() {
		c.gains = c.gains[:0]
		for _, v := range c.open {
			c.gains = append(c.gains, s.engine.gain(int(v)))
		}
		i := drawCandidate(c.gains, s.form.epsilon, greed, s.run)
		if i < 0 {
			return
		}
		s.Move(int(c.open[i]))
		c.open = removeAt(c.open, i)
	}
}

// fromHalf starts with every variable at one half, and sets each to 0 or 1. A
// field is linear in the others, so it is the mean of the fields with all open
// variables at 0, which the state holds, and with all at 1, which ones holds.
type fromHalf struct {
	ones  engine
	open  []int32
	gains []float64 // of setting each open variable to 1, then to 0
}

func (c *fromHalf) construct(s *State, greed float64) {
	if c.ones == nil {
		c.ones = s.newEngine()
	}
	x := make([]uint8, s.Size())
	s.load(x)
	for v := range x {
		x[v] = 1
	}
	c.ones.load(x)
	for c.open = allMoves(c.open[:0], s); len(c.open) > 0 && !s.run.Done(); {
		c.gains = c.gains[:0]
		for _, v := range c.open {
			raise := s.engine.gain(int(v)) - c.ones.gain(int(v))
			c.gains = append(c.gains, raise, -raise)
		}
		i := drawCandidate(c.gains, math.Inf(-1), greed, s.run)
		if v := int(c.open[i/2]); i%2 == 0 {
			s.Move(v)
		} else {
			c.ones.move(v)
		}
		c.open = removeAt(c.open, i/2)
	}
}

// removeAt puts the last item in the place of item i.
func removeAt(items []int32, i int) []int32 {
	items[i] = items[len(items)-1]
	return items[:len(items)-1]
}
