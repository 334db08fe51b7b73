package components

import (
	"math"
	"sync/atomic"
	"time"
)

// Watch lets another goroutine follow the run in whose [Limit] it stands, and bring its end
// forward. Following a run does not change it. The zero value is ready for one run.
type Watch struct {
	work     atomic.Int64
	best     atomic.Uint64 // the bits of a cost
	hasBest  atomic.Bool
	deadline atomic.Pointer[time.Time]
}

// Work is what the run had spent a moment ago.
func (w *Watch) Work() int64 { return w.work.Load() }

// Best is the run's best cost a moment ago, if it had a feasible solution.
func (w *Watch) Best() (cost float64, found bool) {
	found = w.hasBest.Load()
	return math.Float64frombits(w.best.Load()), found
}

// Hurry ends the run by the deadline, and lets its schedules go through their remaining
// steps until then. An annealing that is simply cut off would still be hot, and its
// best solution little better than its first.
func (w *Watch) Hurry(deadline time.Time) { w.deadline.Store(&deadline) }

// hurrying is the part of its limit that a hurried run counts as used, beyond what it has used.
type hurrying struct {
	skippedTime time.Duration
	skippedWork int64
}

// answerWatch is called at each poll, with the time since the one before.
func (r *Run) answerWatch(pause time.Duration) {
	w := r.limit.Watch
	w.work.Store(r.work)
	if n := len(r.own); n > 0 {
		w.best.Store(math.Float64bits(r.own[n-1].Cost))
		w.hasBest.Store(true)
	}
	deadline := w.deadline.Load()
	if deadline == nil {
		return
	}
	left := time.Until(*deadline)
	if left <= 0 {
		r.done = true
		return
	}
	// The pause took this share of the time until the deadline, and so of the rest of the limit.
	share := float64(pause) / float64(pause+left)
	r.skippedTime += time.Duration(share * float64(max(0, r.wholeTime-r.timeUsed())))
	r.skippedWork += int64(share * float64(max(0, r.wholeWork-r.workUsed())))
}

// timeUsed and workUsed are what counts against the limit, as of the last poll.
func (r *Run) timeUsed() time.Duration { return r.elapsed + r.skippedTime }
func (r *Run) workUsed() int64         { return r.work + r.skippedWork }
