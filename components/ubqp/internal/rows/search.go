package rows

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components"
)

// Method is a way to improve the best solution of a search.
type Method interface {
	// Improve goes on until the search is done. It returns sooner if it has nothing
	// left to try, and reports whether it has ruled out every better solution.
	Improve(s *Search) (exhausted bool)
}

// record is the best feasible solution so far or, until there is one, the least violated.
type record struct {
	x        []uint8
	value    float64
	excess   float64
	feasible bool
	// version counts the changes, so that a method can tell when another has made one.
	version int
	prices  []float64 // the model's reduced costs, once a method has worked them out
}

// Search is a method's view of a run: a model, its best solution and a limit on work.
// The model may be a part of another search's, which then gets every improvement.
type Search struct {
	model *Model
	run   *components.Run
	rand  *components.Rand
	best  *record
	// report is told of each new feasible best.
	report func(x []uint8, value float64)
	whole  *record // the best of the outermost search

	// spent counts this method's own work, since others may take turns in the run.
	spent         *int64
	deadline      int64
	untilFeasible bool
	owed          int // work that the next spend charges
}

// NewSearch begins with the best of the trivial solutions: all zeros, all ones, and
// each variable at its cheaper value. It calls improved with each new best value.
// Its work is charged later, so no other method takes a turn before it returns.
func NewSearch(m *Model, run *components.Run, improved func(value float64)) *Search {
	best := &record{value: math.Inf(1), excess: math.Inf(1)}
	s := &Search{
		model: m, run: run, rand: &run.Rand, best: best, whole: best, spent: new(int64), deadline: math.MaxInt64,
		owed:   3 * m.extent(),
		report: func(_ []uint8, value float64) { improved(value) },
	}
	cheapest := make([]uint8, m.size())
	for v, cost := range m.Linear {
		if cost < 0 {
			cheapest[v] = 1
		}
	}
	for _, x := range [][]uint8{nil, slices.Repeat([]uint8{1}, m.size()), cheapest} {
		s.keep(newPoint(m, x))
	}
	return s
}

// Fork returns a search with the same best solution, for a method that takes turns with others.
func (s *Search) Fork() *Search {
	fork := *s
	fork.spent = new(int64)
	return &fork
}

// Call runs a method, and has the run count what follows as its activity.
func (s *Search) Call(m Method) (exhausted bool) {
	defer s.run.Leave(s.run.Enter(m))
	return m.Improve(s)
}

// Best is the best feasible solution or, if there is none, the least violated.
func (s *Search) Best() []uint8 { return s.best.x }

// Offer keeps x if it is better than the best.
func (s *Search) Offer(x []uint8) {
	s.keep(newPoint(s.model, x))
	s.spend(s.model.extent())
}

// keep records a point if it is better than the best.
func (s *Search) keep(p *point) {
	const rounding = 1e-7
	best, feasible := s.best, p.feasible()
	cheaper := best.value-p.value > s.model.step/2
	switch {
	case feasible && (cheaper || !best.feasible):
	case feasible || best.feasible:
		return
	case p.excess < best.excess-rounding, p.excess < best.excess+rounding && cheaper:
	default:
		return
	}
	s.store(p.x, p.value, p.excess, feasible)
}

func (s *Search) store(x []uint8, value, excess float64, feasible bool) {
	best := s.best
	best.x = append(best.x[:0], x...)
	best.value, best.excess, best.feasible = value, excess, feasible
	best.version++
	if feasible {
		s.report(x, value)
	}
	s.owed += 10 + len(x)/16
}

// cutoff is the highest value that would be an improvement.
func (s *Search) cutoff() float64 {
	const almost = 0.999 // of a step, to forgive rounding in bounds
	if !s.whole.feasible {
		return math.Inf(1)
	}
	return s.whole.value - float64(almost*s.model.step)
}

// spend charges work. Other methods may take their turns before it returns.
func (s *Search) spend(work int) {
	work, s.owed = work+s.owed, 0
	*s.spent += int64(work)
	s.run.Spend(work)
}

func (s *Search) done() bool {
	return s.run.Done() || *s.spent >= s.deadline || s.untilFeasible && s.best.feasible
}

// startWith runs a method until there is a feasible solution, and reports whether there is.
// If there is one already the method still runs briefly, since that may be a trivial one,
// which a large model would take long to improve flip by flip.
func (s *Search) startWith(start Method) bool {
	const briefPasses = 30
	first := *s
	if s.best.feasible {
		first.deadline = min(s.deadline, *s.spent+briefPasses*int64(s.model.extent()))
	} else {
		first.untilFeasible = true
	}
	first.Call(start)
	return s.best.feasible
}

// noise is a random number from -1 to 1.
func (s *Search) noise() float64 { return float64(2*s.rand.Float64()) - 1 }
