package search

import (
	"math"
	"reflect"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/metropolis"
)

// batch is the number of moves tried between two looks at the schedule.
const batch = 128

// walker tries random moves, and keeps the best solution that they lead to.
type walker struct {
	Moves Moves `child:"moves"`

	best incumbent
	// meanLoss is that of a worsening move, measured when the walker first starts.
	meanLoss   float64
	allowances [batch]float64
}

// start keeps the first solution and, the first time, measures the mean loss around it.
func (w *walker) start(s *Search) {
	s.keep(&w.best)
	if w.meanLoss > 0 {
		return
	}
	const samples, tries = 200, 20_000
	// However slow a move is, measuring takes at most a small share of the run, or a
	// greater one while no move has been worse.
	const usualShare, greatestShare = 0.02, 0.2
	spent, hopeless := s.run.After(usualShare), s.run.After(greatestShare)
	total, count := 0.0, 0
	for try := 0; try < tries && count < samples && !s.Done() && !hopeless() && (count == 0 || !spent()); try++ {
		if !s.try(w.Moves, math.Inf(1)) {
			continue
		}
		// A solution without a finite cost has no losses to measure, so wander off it.
		if s.typical == 0 && w.best.score == (Score{Violation: 1}) {
			s.Record()
			s.keep(&w.best)
			continue
		}
		change := s.state.Score().Minus(w.best.score)
		if loss := s.Loss(change); loss > 0 && !s.hitsWall(change) {
			total += loss
			count++
		}
		s.restore(&w.best)
	}
	w.meanLoss = 1
	if count > 0 {
		w.meanLoss = total / float64(count)
	}
}

// try tries one move, and pays for it.
func (s *Search) try(moves Moves, allowance float64) bool {
	before := s.run.Work()
	made := moves.Try(allowance)
	s.chargeIfFree(before, workPerMove)
	return made
}

// moved follows a move that was made, and returns the new value.
func (w *walker) moved(s *Search) float64 {
	s.run.CountMoves(1)
	score := s.state.Score()
	if score.Beats(s.best.score) {
		s.recordOften(score)
	}
	if s.better(score, w.best.score) && s.copyIsDue(&w.best) {
		s.keep(&w.best)
	}
	return s.Loss(score)
}

// tryByRule tries a batch of moves under an acceptance rule.
func (w *walker) tryByRule(s *Search, rule acceptance) {
	before, moves, run := s.run.Work(), w.Moves, s.run
	value := s.Loss(s.state.Score())
	for i := 0; i < batch && !run.Done(); i++ {
		if moves.Try(rule.allowance(value)) {
			value = w.moved(s)
		}
	}
	w.endBatch(s, before)
}

// tryByHeat is tryByRule for the Metropolis rule, which is common enough to have a
// loop without a call for the rule.
func (w *walker) tryByHeat(s *Search, heat metropolis.Heat) {
	before, moves, run := s.run.Work(), w.Moves, s.run
	batcher, batches := moves.(Batcher)
	if !batches {
		for i := 0; i < batch && !run.Done(); i++ {
			if moves.Try(heat.Allowance()) {
				w.moved(s)
			}
		}
		w.endBatch(s, before)
		return
	}
	for i := range w.allowances {
		w.allowances[i] = heat.Allowance()
	}
	for left := w.allowances[:]; len(left) > 0 && !run.Done(); {
		tried, made := batcher.TryUntilMade(left)
		if made {
			w.moved(s)
		}
		left = left[tried:]
	}
	w.endBatch(s, before)
}

func (w *walker) endBatch(s *Search, before int64) {
	const workPerTry = 4 // of the loop itself
	s.chargeIfFree(before, batch*workPerMove)
	s.run.Spend(batch * workPerTry)
	s.Record()
	s.adaptWeight(s.state.Score())
}

// walk is WALK: it tries random moves, and makes those that an acceptance rule allows.
// With the rule it is annealing, threshold accepting, late acceptance or great deluge.
// It tries Sweeps moves for each item or, if that is 0, goes on for the rest of the run.
type walk struct {
	walker
	Acceptance acceptance `child:"acceptance"`
	Sweeps     float64    `arg:"sweeps" min:"0"`
}

func (w *walk) Improve(s *Search) {
	w.start(s)
	w.Acceptance.begin(s, s.Loss(s.state.Score()))
	tries, rest := s.limit(w.Sweeps), s.restOfRun()
	if w.Sweeps == 0 {
		s.run.ImprovesLate(rest.start + rest.length)
	}
	cooling, anneals := w.Acceptance.(*annealing)
	for tried := 0; tried < tries && !s.Done(); tried += batch {
		progress := float64(tried) / float64(tries)
		if w.Sweeps == 0 {
			progress = rest.progress()
		}
		w.Acceptance.advance(s, progress, w.meanLoss)
		if anneals {
			w.tryByHeat(s, cooling.heat)
		} else {
			w.tryByRule(s, w.Acceptance)
		}
	}
	s.endAt(&w.best)
}

// mixture is MIX: it draws a move from the second neighbourhood with the probability
// Share, and otherwise from the first.
type mixture struct {
	First  Moves   `child:"first"`
	Second Moves   `child:"second"`
	Share  float64 `arg:"share" min:"0" max:"1"`

	rand *components.Rand
}

// Acted is false if all moves come from one neighbourhood.
func (m *mixture) Acted() bool {
	first := reflect.TypeOf(m.First).Elem()
	alike := first == reflect.TypeOf(m.Second).Elem() && !hasSettings(first)
	return m.Share > 0 && m.Share < 1 && !alike
}

// hasSettings reports whether a type of component takes arguments or children.
func hasSettings(component reflect.Type) bool {
	return slices.ContainsFunc(reflect.VisibleFields(component), func(field reflect.StructField) bool {
		return field.Tag.Get("arg") != "" || field.Tag.Get("child") != ""
	})
}

func (m *mixture) Attach(s *Search) { m.rand = &s.run.Rand }

func (m *mixture) Try(allowance float64) bool {
	if m.rand.Float64() < m.Share {
		return m.Second.Try(allowance)
	}
	return m.First.Try(allowance)
}
