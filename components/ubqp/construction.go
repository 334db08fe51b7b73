package ubqp

import (
	"math"

	"github.com/gramrace/gramrace/components"
)

// constructor builds a solution greedily, with chance (Merz and Freisleben 2002).
type constructor interface {
	construct(s *State, greed float64)
}

// greedyRandomised is GRA (Merz and Freisleben 2002). It builds solutions with
// Constructor until the run ends, and keeps the best. Each step draws among the choices
// whose gain is near the best: with Greed 1 only the best, with 0 any. Repetitions does
// not change the result, since every heuristic restarts until its run ends.
//
// Defaults: alpha=0.8, m=10.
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
		caller := run.Enter(g.Constructor)
		g.Constructor.construct(s, g.Greed)
		run.Leave(caller)
		improve(s)
	}
	return s
}

// grasp is GRASP: GRA, with a search from each construction. It has the same defaults.
type grasp struct {
	greedyRandomised
	Inner Search `child:"search" optional:"true"`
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
			skip--
			if skip < 0 {
				return i
			}
		}
	}
	return -1
}

// fromZero is ZERO. It starts with every variable at 0, and sets one after another to 1
// for as long as that improves.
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

// fromHalf is HALF. It starts with every variable at one half, and fixes one after
// another at 0 or 1. A gain is linear in the other variables. So the gain with the open
// variables at one half is the mean of two: that with all of them at 0, which the state
// holds, and that with all of them at 1, which the engine ones holds.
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
	c.open = allMoves(c.open[:0], s)
	for len(c.open) > 0 && !s.run.Done() {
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
