// Package exams holds what the timetabling problems and colouring share: their
// family, their limits, and the conflicts between exams.
package exams

import (
	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/sequence"
	"github.com/gramrace/gramrace/components/timetable"
)

// Family is the timetable family with the hyper-heuristics that its grammars name.
var Family = components.Join(timetable.Family, sequence.Family)

// DefaultWithRooms is the winner of scenarios/defaults/itc2007.toml.
const DefaultWithRooms = "FROM(ORDERED(order=SD), WALK(CHAINS(tries=8, reach=1, evict=0.5, partner=1, skip=3, period=0.02, room=0.1), " +
	"ANNEAL(hot=0.3, cold=0.4)))"

// Limits on a session. The largest published one, pur-s-93, has 2,419 exams,
// 120,000 enrolments and 86,000 conflicts.
const (
	MaxExams      = 40_000
	MaxPeriods    = 2000
	MaxCells      = 5_000_000 // exams times periods
	MaxEach       = 200       // exams of one student
	MaxEnrolments = 2_000_000

	maxConflicts = 4_000_000
)
