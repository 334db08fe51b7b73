// Package components holds what all heuristics share: a [Run] with its limits,
// clock, random source and progress trace, and a [Family], which compiles a
// derivation into a tree of components.
//
// A component is a struct. Its tagged fields say what it takes:
//
//	type iterated struct {
//		Inner Search  `child:"search"`                 // an interface; children are given in field order
//		Size  int     `arg:"r" min:"1"`                // int, float64 or string
//		Rule  string  `arg:"accept" values:"better always"`
//		seen  int                                      // state of one run
//	}
//
// The fields of embedded structs count as the component's own. Every run gets a
// tree of its own, so components may keep state.
//
// A run records each component's [Activity], for which a component need do nothing. A
// child counts as called whenever its parent is. A parent that may never get to call a
// child says so with the tag optional:"true", and tells the run of each call, with
// [Run.Enter] or [Run.Use]. One that may run without doing its own job is an [Actor].
package components
