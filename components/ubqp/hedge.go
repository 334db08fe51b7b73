package ubqp

import (
	"errors"
	"math"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/ubqp/internal/rows"
)

// hedge is HEDGE. Two heuristics take turns, and each goes on where it paused. First gets
// the share Share of the work. The one that last improved the run's best solution has its
// share multiplied by Lead, until the run is Patience times as old as it was then. One that
// has nothing left to try leaves the rest to the other. Second waits until First has gone
// Wait million units of work, and half of the run so far, without an improvement.
//
// The methods of package rows see every improvement, whoever made it. Without
// constraints there is nothing to hedge against, and First runs alone.
//
// Defaults: share=0.5, lead=4, patience=20, wait=0.
type hedge struct {
	First    solver  `child:"first" optional:"true"`
	Second   solver  `child:"second" optional:"true"`
	Share    float64 `arg:"share" min:"0.001" max:"0.999"`
	Lead     float64 `arg:"lead" min:"1" max:"1000"`
	Patience float64 `arg:"patience" min:"1"`
	Wait     float64 `arg:"wait" min:"0"`

	job.Record // Second has had a turn
}

// A turn is a share of the work so far, within bounds.
const shortestTurn, longestTurn, turnsPerRun = 200_000, 10_000_000, 100

// turn lets a heuristic go on for some work, and reports whether it has more to do.
type turn func(work int64) bool

// team is what the heuristics under a hedge share.
type team struct {
	model *Model
	run   *components.Run
	// search is made when a method first needs it, which one that waits may never do.
	search *rows.Search
	// flips holds the best solutions of the heuristics that keep their own.
	flips []*incumbent
	stops []func()
	err   error
}

func (h *hedge) solve(m *Model, run *components.Run) (*State, error) {
	if m.grouped == nil {
		return m.enter(h.First, run)
	}
	t := &team{model: m, run: run}
	next := t.enlist(h)
	for going := true; going && !run.Done(); {
		going = next(max(shortestTurn, min(run.Work()/turnsPerRun, longestTurn)))
	}
	for _, stop := range t.stops {
		stop()
	}
	return finished(t.best()), t.err
}

func (t *team) enlist(heuristic solver) turn {
	switch h := heuristic.(type) {
	case chooser:
		_, chosen := h.choose(t.model)
		return t.enlist(chosen)
	case *hedge:
		return t.alternate(h)
	case rows.Method:
		return t.inTurns(func() { t.shared().Fork().Call(h) })
	}
	return t.enlistFlips(heuristic)
}

func (t *team) inTurns(search func()) turn {
	next, stop := t.run.InTurns(search)
	t.stops = append(t.stops, stop)
	return next
}

// shared returns the search of the methods, with all that the others have found.
func (t *team) shared() *rows.Search {
	if t.search == nil {
		t.search = t.model.rowSearch(t.run)
	}
	for _, best := range t.flips {
		if best.x != nil {
			t.search.Offer(best.x[:t.model.variables])
		}
	}
	return t.search
}

// best is the best feasible solution or, if there is none, the least violated.
func (t *team) best() []uint8 {
	if t.search == nil && len(t.flips) == 1 && t.flips[0].feasible {
		return t.flips[0].x
	}
	return t.shared().Best()
}

// enlistFlips enlists a heuristic that keeps its own best solution, and passes that on
// after each turn in which it was the best of all.
func (t *team) enlistFlips(heuristic solver) turn {
	watched := *t.model
	watched.watch = func(best *incumbent) { t.flips = append(t.flips, best) }
	next := t.inTurns(func() {
		_, err := watched.enter(heuristic, t.run)
		t.err = errors.Join(t.err, err)
	})
	return func(work int64) bool {
		before := t.bestCost()
		going := next(work)
		if t.search != nil && t.bestCost() < before {
			t.shared()
		}
		return going
	}
}

func (t *team) alternate(h *hedge) turn {
	turns := [2]turn{t.enlist(h.First), t.enlist(h.Second)}
	shares := [2]float64{h.Share, 1 - h.Share}
	var used [2]float64 // work over share; infinite for one that has ended
	leader, improved := 0, 0.0
	waiting := h.Wait > 0
	return func(work int64) bool {
		side := 0
		if used[1] < used[0] && !waiting {
			side = 1
			h.MarkActed()
		}
		began, before := t.run.Work(), t.bestCost()
		going := turns[side](work)
		now := float64(t.run.Work())
		if t.bestCost() < before {
			leader, improved = side, now
		}
		share := shares[side]
		if side == leader && now <= h.Patience*improved {
			share *= h.Lead
		}
		used[side] += (now - float64(began)) / share
		if waiting {
			used[side] = 0
			waiting = going && now-improved < max(h.Wait*1e6, now/2)
		}
		if !going {
			used[side] = math.Inf(1)
		}
		return !math.IsInf(min(used[0], used[1]), 1)
	}
}

func (t *team) bestCost() float64 {
	trace := t.run.Trace()
	if len(trace) == 0 {
		return math.Inf(1)
	}
	return trace[len(trace)-1].Cost
}
