package components

import "time"

// Within ends a search after the given share of the run's limit, and lets the run go on.
// To the search it looks as if the run ended there, so its schedules fit. It is not capped.
func (r *Run) Within(share float64, search func()) {
	whole, spared, wasDone := r.limit, r.spared, r.done
	r.limit.Cap = nil
	if whole.Time > 0 {
		r.limit.Time = min(whole.Time, r.Elapsed()+r.skippedTime+time.Duration(share*float64(whole.Time))+1)
	}
	switch {
	case whole.Work > 0:
		r.limit.Work = min(whole.Work, r.workUsed()+int64(share*float64(whole.Work))+1)
	case whole.Time <= 0:
		r.limit.Work = r.work + int64(share*unlimitedHorizon) + 1
	}
	r.poll()
	search()
	r.limit = whole
	r.spared = max(spared, r.Progress())
	r.done = wasDone || len(r.trace) > 0 && r.reachesTarget(r.trace[len(r.trace)-1].Cost)
	r.poll()
}
