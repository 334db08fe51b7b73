// Package checker judges an exam timetable from the office's data alone. It
// shares no code with the search, and goes student by student and room by room.
package checker

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// Report is what the checker finds.
type Report struct {
	// Violations name the broken hard rules. A timetable with none is feasible.
	Violations []string
	// Notes name what is allowed, but may not be meant.
	Notes   []string
	Penalty Penalty
	Felt    Felt
	Used    Used
}

// Penalty is the soft penalty by kind, weighted as in ITC2007's examination track.
// A split exam pays once for its session, and for each of its rooms.
type Penalty struct {
	TwoInARow, TwoInADay, Spread int
	MixedLengths                 int // exams with no given length have one length, unlike any other
	LargeLate                    int // among exams of one size, the earlier in the list counts as larger
	Sessions, Rooms              int
}

// Total is the objective.
func (p Penalty) Total() int {
	return p.TwoInARow + p.TwoInADay + p.Spread + p.MixedLengths + p.LargeLate + p.Sessions + p.Rooms
}

// Felt counts students, each once however often it happens to him or her.
type Felt struct {
	Students    int // with any exam
	Clash       int // with two exams at once
	TwoInARow   int // with exams in adjacent sessions of a day
	TwoInADay   int // with two or more exams on a day, in a row or not
	ThreeInADay int // with three or more
}

// Used counts what the timetable has in it.
type Used struct {
	Exams, Sessions, Days, Rooms int
	SplitExams                   int
}

// Verdict gives the report in the terms that all problems share. The parts of
// the penalty have the names that itc2007 gives them.
func (r Report) Verdict() targets.Verdict {
	detail := func(name string, value int) targets.Detail { return targets.Detail{Name: name, Value: float64(value)} }
	return targets.Verdict{
		Objective:  float64(r.Penalty.Total()),
		Feasible:   len(r.Violations) == 0,
		Violations: r.Violations,
		Details: []targets.Detail{
			detail("students_two_in_a_row", r.Felt.TwoInARow),
			detail("students_two_in_a_day", r.Felt.TwoInADay),
			detail("students_three_in_a_day", r.Felt.ThreeInADay),
			detail("two_in_a_row", r.Penalty.TwoInARow),
			detail("two_in_a_day", r.Penalty.TwoInADay),
			detail("period_spread", r.Penalty.Spread),
			detail("mixed_durations", r.Penalty.MixedLengths),
			detail("front_load", r.Penalty.LargeLate),
			detail("period_penalty", r.Penalty.Sessions),
			detail("room_penalty", r.Penalty.Rooms),
		},
	}
}

// audit is a check under way.
type audit struct {
	*office.Period
	Report
	// sittings has each exam's sittings, one for each session and room, in the order of those.
	sittings [][]office.Sitting
	// sessions has each exam's sessions, rising. There should be one.
	sessions [][]int
}

// Check judges a timetable, whose sittings may be in any order.
func Check(p *office.Period, timetable []office.Sitting) Report {
	a := audit{Period: p, sittings: make([][]office.Sitting, len(p.Exams)), sessions: make([][]int, len(p.Exams))}
	a.group(timetable)
	a.checkExams()
	a.checkStudents()
	a.checkRooms()
	a.checkRules()
	a.chargeLargeExams()
	a.noteWideSplits()
	return a.Report
}

// group sorts the sittings by exam, and adds up those of an exam in one session and room.
func (a *audit) group(timetable []office.Sitting) {
	within := func(i, count int) bool { return i >= 0 && i < count }
	for _, s := range slices.SortedFunc(slices.Values(timetable), bySessionAndRoom) {
		if !within(s.Exam, len(a.Exams)) || !within(s.Session, len(a.Sessions)) || !within(s.Room, len(a.Rooms)) || s.Students < 0 {
			a.violate("the timetable has an exam, session, room or number of students that does not exist: %+v", s)
			continue
		}
		own := a.sittings[s.Exam]
		if last := len(own) - 1; last >= 0 && bySessionAndRoom(own[last], s) == 0 {
			own[last].Students += s.Students
			continue
		}
		a.sittings[s.Exam] = append(own, s)
		a.sessions[s.Exam] = slices.Compact(append(a.sessions[s.Exam], s.Session))
	}
}

func bySessionAndRoom(x, y office.Sitting) int {
	if x.Session != y.Session {
		return x.Session - y.Session
	}
	return x.Room - y.Room
}

func (a *audit) violate(format string, args ...any) {
	a.Violations = append(a.Violations, fmt.Sprintf(format, args...))
}

func (a *audit) when(session int) string { return wording.Session(a.Sessions[session]) }

// list names each of the items, or the first few of many.
func list[T any](items []T, name func(T) string) string {
	var names []string
	for _, item := range items[:min(len(items), wording.Named)] {
		names = append(names, name(item))
	}
	return wording.List(names, len(items))
}
