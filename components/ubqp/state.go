package ubqp

import (
	"math"
	"math/bits"

	"github.com/gramrace/gramrace/components"
)

// Search is a component that improves a State's current solution. It leaves the
// State at the best solution it found, and returns soon after the run is done.
type Search interface {
	Search(s *State)
}

// State is one run's current solution, with the gain of every move. It
// remembers the best solution that it passes, and charges the run for its work.
type State struct {
	run   *components.Run
	model *Model
	landscape
	engine    engine
	now       *solution
	incumbent *incumbent

	// nesting counts the searches around the running one.
	nesting int
	usage   []int32 // how often each move was made
	marks   []uint64
}

// landscape is a model in one neighbourhood.
type landscape struct {
	form      *form
	newEngine func() engine
	// draw makes x, which is all 0, a random solution.
	draw func(x []uint8)
}

// incumbent is a run's best feasible solution or, until there is one, the least penalised.
type incumbent struct {
	snapshot
	feasible bool
}

func newState(m *Model, run *components.Run, l landscape) *State {
	e := l.newEngine()
	return &State{
		run: run, model: m, landscape: l, engine: e, now: e.current(),
		incumbent: &incumbent{snapshot: snapshot{value: math.Inf(1)}},
		usage:     make([]int32, l.form.n), marks: make([]uint64, padded(l.form.n)/64),
	}
}

// replica returns another state of the same run. It must be loaded before use.
func (s *State) replica() *State {
	other := newState(s.model, s.run, s.landscape)
	other.incumbent = s.incumbent
	s.run.Spend(200 + 4*s.Size())
	return other
}

// Run is the run that the state belongs to.
func (s *State) Run() *components.Run { return s.run }

// Size is the number of moves. Move v flips variable v, and any others
// that the neighbourhood needs flipped with it.
func (s *State) Size() int { return s.form.n }

// Value is the current solution's cost, in the model's own scale.
func (s *State) Value() float64 { return s.now.value }

// Gain is the value that move v would save, or -Inf if it cannot be made now.
func (s *State) Gain(v int) float64 {
	s.run.Spend(3)
	return s.engine.gain(v)
}

// Move makes move v, if it can be made.
func (s *State) Move(v int) {
	made := s.engine.move(v)
	if made {
		s.usage[v]++
		s.moved()
	}
}

func (s *State) moved() {
	s.run.CountMoves(1)
	if s.now.value < s.incumbent.value || !s.incumbent.feasible {
		s.updateIncumbent()
	}
}

// moveOnce makes move v and bars its undoing. It adds what it barred to the list.
func (s *State) moveOnce(v int, barred []int) []int {
	first, second := s.engine.leaves(v)
	s.engine.bar(first)
	barred = append(barred, first)
	if second >= 0 {
		s.engine.bar(second)
		barred = append(barred, second)
	}
	s.Move(v)
	return barred
}

// unbarAll frees the moves of a list, and returns it empty.
func (s *State) unbarAll(barred []int) []int {
	for _, v := range barred {
		s.engine.unbar(v)
	}
	return barred[:0]
}

// updateIncumbent makes the current solution the incumbent if it is better.
func (s *State) updateIncumbent() {
	feasible, best := s.now.excess == 0, s.incumbent
	if feasible == best.feasible && s.beats(best.value) || feasible && !best.feasible {
		if best.x == nil && s.model.watch != nil {
			s.model.watch(best)
		}
		s.now.keep(&best.snapshot)
		best.feasible = feasible
		if feasible {
			s.run.Improve(s.model.cost(s.now.value))
		}
	}
}

// beats reports whether the current solution is better than value.
func (s *State) beats(value float64) bool { return value-s.now.value >= s.form.epsilon }

// keepIfBetter keeps the current solution in best if it is better.
func (s *State) keepIfBetter(best *snapshot) bool {
	if !s.beats(best.value) {
		return false
	}
	s.now.keep(best)
	return true
}

func (s *State) load(x []uint8) {
	s.engine.load(x)
	s.updateIncumbent()
}

// restore goes back to a snapshot, unless the run is over.
func (s *State) restore(to *snapshot) {
	if !s.run.Done() {
		s.load(to.x)
	}
}

// Snapshot is a solution kept by [State.Keep]. The zero value holds none.
type Snapshot struct{ kept snapshot }

// Keep stores the current solution, for a search that also makes worsening moves.
func (s *State) Keep(in *Snapshot) {
	s.now.keep(&in.kept)
	s.run.Spend(5 + s.Size()/32)
}

// Restore goes back to a kept solution, unless there is none or the run is over.
func (s *State) Restore(from *Snapshot) {
	if from.kept.x != nil {
		s.restore(&from.kept)
	}
}

// randomise loads a random solution: a feasible one, where that is easy to find.
func (s *State) randomise() {
	x := make([]uint8, s.form.n)
	s.run.Spend(50 + 2*len(x))
	s.draw(x)
	s.load(x)
}

// repeat starts search from random solutions until the run ends.
func (s *State) repeat(search Search) {
	defer s.run.Leave(s.run.Enter(search))
	s.randomise()
	for !s.run.Done() {
		search.Search(s)
		if s.run.Done() {
			return
		}
		s.randomise()
	}
}

// Nest runs a search inside another, where it stops by itself instead of using up the run.
func (s *State) Nest(search Search) {
	caller := s.run.Enter(search)
	s.nesting++
	search.Search(s)
	s.nesting--
	s.run.Leave(caller)
}

// patience is how long a search that has no stopping rule of its own may go without
// improving. Inside another search that is limit, or the inner search would use up the
// run. At the top there is no bound.
func (s *State) patience(limit int) int {
	if s.nesting == 0 {
		return math.MaxInt
	}
	return limit
}

func (s *State) randomMove() int {
	s.run.Spend(5)
	return s.run.Rand.IntN(s.form.n)
}

// bestMove is the best move that is not barred, or -1.
func (s *State) bestMove() int { return s.engine.best(math.Inf(1)) }

// improving returns a bit set of the improving moves in [from, to). Bit 0 stands for
// from, rounded down to a multiple of 64.
func (s *State) improving(from, to int) []uint64 {
	marks := s.marks[:(to+63)/64-from/64]
	s.engine.improving(from/64, marks)
	marks[0] &= ^uint64(0) << (from % 64)
	marks[len(marks)-1] &= ^uint64(0) >> (-to & 63)
	return marks
}

// firstImproving is the first improving move in [from, to), or -1.
func (s *State) firstImproving(from, to int) int {
	// The window doubles, so the scan costs about the distance to the move.
	for window := 64; from < to; window *= 2 {
		end := min(from/64*64+window, to)
		for w, word := range s.improving(from, end) {
			if word != 0 {
				return 64*(from/64+w) + bits.TrailingZeros64(word)
			}
		}
		from = end
	}
	return -1
}

// someImproving is a random improving move in [from, to), or -1.
func (s *State) someImproving(from, to int) int {
	if v := randomMark(s.improving(from, to), &s.run.Rand); v >= 0 {
		return from/64*64 + v
	}
	return -1
}
