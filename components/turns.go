package components

import "iter"

// InTurns prepares a search that shares the run with others. Each call of next lets it
// go on for about the given work, and reports whether it has more to do. It pauses
// inside [Run.Spend], so only one search runs at a time and the run still repeats exactly.
//
// Call stop when the run is done or next has returned false. It lets a paused search
// return. A search that takes turns must not hand out turns itself.
func (r *Run) InTurns(search func()) (next func(work int64) bool, stop func()) {
	var pause func()
	resume, finish := iter.Pull(func(yield func(struct{}) bool) {
		pause = func() { yield(struct{}{}) }
		search()
	})
	// The search has its own place in the heuristic's tree, to which each turn goes back.
	place := r.ledger.place
	inPlace := func(turn func()) {
		caller := r.ledger.place
		r.moveTo(place)
		turn()
		place = r.ledger.place
		r.moveTo(caller)
	}
	next = func(work int64) bool {
		r.pause, r.turnEnds = func() { pause() }, r.work+work
		var going bool
		inPlace(func() { _, going = resume() })
		r.pause = nil
		return going
	}
	return next, func() { inPlace(finish) }
}
