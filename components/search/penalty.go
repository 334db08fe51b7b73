package search

import (
	"math"

	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/internal/metropolis"
)

// penalty turns a score into one number: the cost plus a weight times the violation.
type penalty struct {
	weight float64
	// typical is the weight at which cost and violation vary alike. It is 0 for a
	// state that is not Penalised.
	typical float64
	// growth is the factor by which the weight changes at a time.
	growth float64
	// lastFeasible is the run's progress when the search last stood at a feasible solution.
	lastFeasible float64
}

const (
	// wall is the weight for a state that is not Penalised.
	wall = 1e15
	// defaultAdapt applies to a heuristic without PENALTY.
	defaultAdapt = 0.05
	// The weight stays within these multiples of the typical one.
	lightest, heaviest = 1e-3, 1e6
	// rounding is the share of a cost within which a difference is taken for
	// an error of floating-point sums.
	rounding = 1e-12
)

// Loss is a change of score as one number, by which the searches compare moves. It
// is negative for a gain.
func (s *Search) Loss(change Score) float64 {
	// The conversion forbids a fused multiply-add, which would round differently on some machines.
	return change.Cost + float64(s.weight*change.Violation)
}

// better reports whether a search should prefer a to b at the present weight.
func (s *Search) better(a, b Score) bool { return s.Loss(a.Minus(b)) < -tolerance(b) }

// tolerance is the gain up to which a move from a solution counts as level. The conversion
// keeps the product from being fused with a caller's subtraction, as in [Search.Loss].
func tolerance(of Score) float64 { return float64(rounding * math.Abs(of.Cost)) }

// hitsWall reports whether a change's loss is the wall's weight, and so says nothing
// about the scale of the costs.
func (s *Search) hitsWall(change Score) bool { return s.typical == 0 && change.Violation != 0 }

// estimateWeight compares how much cost and violation differ between random solutions.
func (s *Search) estimateWeight() {
	const samples = 6
	var spread Score
	if state, ok := s.state.(Randomiser); ok {
		for i := 0; i < samples && !s.Done(); i++ {
			before := state.Score()
			state.Randomise()
			s.Record()
			change := state.Score().Minus(before)
			spread = spread.Plus(Score{Cost: math.Abs(change.Cost), Violation: math.Abs(change.Violation)})
		}
	}
	s.typical = 1
	if spread.Cost > 0 && spread.Violation > 0 {
		s.typical = spread.Cost / spread.Violation
	}
	s.weight, s.growth = s.typical, 1+defaultAdapt
}

// adaptWeight raises the weight if the search stands at an infeasible solution, and
// lowers it otherwise, so that the search keeps near the border between the two
// (Gendreau, Hertz and Laporte 1994).
func (s *Search) adaptWeight(at Score) {
	switch {
	case s.typical == 0 || s.partial:
	case at.Violation > 0:
		s.weight = min(max(s.weight*s.growth, s.urgentWeight()), heaviest*s.typical)
	default:
		s.weight = max(s.weight/s.growth, lightest*s.typical)
		s.lastFeasible = s.run.Progress()
	}
}

// urgentWeight is the least weight for a search that has been infeasible for much of the
// run. Without it, one whose weight starts low and adapts slowly would never find a result.
func (s *Search) urgentWeight() float64 {
	// Between these shares of the run, it rises from the typical weight to the heaviest.
	const patient, desperate = 0.3, 0.9
	waited := s.run.Progress() - s.lastFeasible
	if waited < patient {
		return 0
	}
	return s.typical * metropolis.Between(1, heaviest, min(1, (waited-patient)/(desperate-patient)))
}

// weighted is PENALTY: it runs a heuristic with its own settings for the weight of a
// violation. The weight starts at Weight times the typical one, and changes by the share
// Adapt after each descent, each tabu step and each batch of random moves.
type weighted struct {
	Heuristic Constructor `child:"heuristic"`
	Weight    float64     `arg:"weight" min:"0.001" max:"1e6"`
	Adapt     float64     `arg:"adapt" min:"0" max:"10"`

	job.Record // the state has violations to weigh
}

func (w *weighted) Construct(s *Search) {
	if s.typical > 0 {
		w.MarkActed()
		s.weight, s.growth = w.Weight*s.typical, 1+w.Adapt
	}
	s.construct(w.Heuristic)
}
