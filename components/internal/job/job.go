// Package job helps a component say whether it has done its own job in a run.
package job

// Record makes the component that embeds it a components.Actor.
type Record struct{ done bool }

// MarkActed notes that the component has done its job.
func (r *Record) MarkActed() { r.done = true }

// Acted reports whether it has.
func (r *Record) Acted() bool { return r.done }
