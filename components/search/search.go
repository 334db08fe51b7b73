package search

import (
	"fmt"
	"math"
	"reflect"

	"github.com/gramrace/gramrace/components"
)

// Search is what the components of one run share: the run, its state, the weight
// of a violation, and the best solution so far.
type Search struct {
	run   *components.Run
	state State
	size  int
	penalty

	best  incumbent
	bound float64
	// solved is set once the best solution has reached the bound.
	solved bool
	// partial is set while items are left out, when a score is no result.
	partial bool
	// built is set once a construction in steps has been carried through.
	built bool
	// rescorer is the state again, or nil if it is no [Rescorer].
	rescorer Rescorer
}

// Solve runs a heuristic of an [Offer]'s family, and leaves the best solution that it
// saw in the state. If none was feasible, that is the least violated.
func Solve(run *components.Run, h *components.Heuristic, state State) error {
	root, ok := run.Build(h).(Constructor)
	if !ok {
		return fmt.Errorf("%s is not a heuristic for this problem", h)
	}
	s := newSearch(run, state)
	s.attach(root)
	defer run.Leave(run.Enter(root))
	root.Construct(s)
	if !s.Done() {
		s.repair()
	}
	s.Record()
	s.restore(&s.best)
	return nil
}

func newSearch(run *components.Run, state State) *Search {
	s := &Search{run: run, state: state, size: max(1, state.Size()), bound: math.Inf(-1)}
	s.weight = wall
	s.rescorer, _ = state.(Rescorer)
	if bounded, ok := state.(Bounded); ok {
		s.bound = bounded.LowerBound()
	}
	if attacher, ok := state.(Attacher); ok {
		attacher.Attach(s)
	}
	s.recordBest()
	if penalised, ok := state.(Penalised); ok && penalised.Penalised() {
		s.estimateWeight()
	}
	return s
}

// attach introduces the search to a component's children, and then to the component.
func (s *Search) attach(component components.Component) {
	fields := reflect.ValueOf(component).Elem()
	for _, field := range reflect.VisibleFields(fields.Type()) {
		if _, isChild := field.Tag.Lookup("child"); isChild {
			s.attach(fields.FieldByIndex(field.Index).Interface())
		}
	}
	if attacher, ok := component.(Attacher); ok {
		attacher.Attach(s)
	}
}

// Run returns the run, for its random source and to charge work.
func (s *Search) Run() *components.Run { return s.run }

// State returns the state. A problem's parts assert it to their own type.
func (s *Search) State() State { return s.state }

// Done reports whether the run has ended, or has nothing left to gain.
func (s *Search) Done() bool { return s.solved || s.run.Done() }

// Record keeps the state's solution if it is the best so far. The searches here do
// that themselves; a problem's own search calls it for each solution worth keeping.
func (s *Search) Record() {
	if !s.partial && s.state.Score().Beats(s.best.score) {
		s.recordIfConfirmed()
	}
}

// recordIfConfirmed records a solution that seems the best so far, unless that was only rounding.
func (s *Search) recordIfConfirmed() {
	if s.rescorer != nil {
		s.rescorer.Rescore()
		if !s.state.Score().Beats(s.best.score) {
			return
		}
	}
	s.recordBest()
}

func (s *Search) recordBest() {
	s.keep(&s.best)
	score := s.best.score
	if score.Violation > 0 {
		return
	}
	s.solved = score.Cost <= s.bound
	if scaled, ok := s.state.(Scaled); ok {
		score.Cost = scaled.Unscale(score.Cost)
	}
	s.run.Improve(score.Cost)
}

// construct runs a constructor, and completes its solution if the state needs that.
func (s *Search) construct(c Constructor) {
	before, caller := s.run.Work(), s.run.Enter(c)
	c.Construct(s)
	s.chargeIfFree(before, workPerItem*s.size)
	s.repair()
	s.run.Leave(caller)
}

// improve runs an improver, unless the run has ended.
func (s *Search) improve(i Improver) {
	if s.Done() {
		return
	}
	caller := s.run.Enter(i)
	s.improveAsPart(i)
	s.run.Leave(caller)
}

// improveAsPart is improve for an improver whose activity counts as its caller's.
func (s *Search) improveAsPart(i Improver) {
	if s.Done() {
		return
	}
	before := s.run.Work()
	i.Improve(s)
	s.chargeIfFree(before, workPerItem*s.size)
	s.Record()
}

// repair completes the state's solution if it needs that, and records it.
func (s *Search) repair() {
	if repairer, ok := s.state.(Repairer); ok && !s.partial {
		repairer.Repair()
	}
	s.Record()
}

// The standard charges, for states and parts that charge nothing themselves.
const (
	workPerMove = 25 // to price one move
	workPerItem = 5  // for each item of a whole solution that is made or crossed
)

// chargeIfFree charges work unless some has been charged since the run stood at before.
func (s *Search) chargeIfFree(before int64, work int) {
	if s.run.Work() == before {
		s.run.Spend(work)
	}
}

// schedule tells what share is gone of the time that was left when it was made.
type schedule struct {
	run           *components.Run
	start, length float64
}

// restOfRun starts a schedule. A run without a limit goes through it again and again.
func (s *Search) restOfRun() schedule {
	start := s.run.Progress()
	return schedule{run: s.run, start: start, length: math.Floor(start) + 1 - start}
}

func (c schedule) progress() float64 {
	_, share := math.Modf((c.run.Progress() - c.start) / c.length)
	return share
}

// count turns a number for each item into a number in all, which is at least 1.
func (s *Search) count(perItem float64) int {
	return max(1, int(perItem*float64(s.size)))
}
