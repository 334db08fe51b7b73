// Package scope works out what an examination period allows each exam by itself: its
// sessions and rooms, and the exams that it cannot share a session with. The reduction
// and the explanations share it; the checker does not.
package scope

import (
	"slices"

	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/exams"
)

// Scope is a period with what follows from it.
type Scope struct {
	*office.Period
	// Need is, by exam and session, the fewest rooms that seat the exam. It is 0 if the session
	// is too short, is barred, or has too few seats in the rooms that the exam may have.
	Need [][]int32
	// Barred lists each exam's forbidden rooms, rising.
	Barred [][]int
	// Closed is by session and room.
	Closed [][]bool
	Alone  []bool
	// RulesOf lists the rules that name each exam, as Exam or as Other.
	RulesOf [][]office.Rule
	// Diaries lists each student's exams, rising.
	Diaries   [][]int32
	Conflicts []timetable.Conflict

	largestFirst []int // the rooms
}

// New fails only if too many pairs of exams share students.
func New(p *office.Period) (*Scope, error) {
	n := len(p.Exams)
	s := &Scope{
		Period: p, Barred: make([][]int, n), Alone: make([]bool, n),
		RulesOf: make([][]office.Rule, n), Diaries: make([][]int32, len(p.Students)),
	}
	for r := range p.Rooms {
		s.largestFirst = append(s.largestFirst, r)
	}
	slices.SortStableFunc(s.largestFirst, func(a, b int) int { return p.Rooms[b].Seats - p.Rooms[a].Seats })
	for range p.Sessions {
		s.Closed = append(s.Closed, make([]bool, len(p.Rooms)))
	}
	for _, rule := range p.Rules {
		s.addRule(rule)
	}
	for e, exam := range p.Exams {
		s.Barred[e] = s.barredRooms(e)
		s.Need = append(s.Need, s.needs(e))
		for _, student := range exam.Students {
			s.Diaries[student] = append(s.Diaries[student], int32(e))
		}
	}
	var err error
	s.Conflicts, err = exams.Conflicts(n, s.Diaries)
	return s, err
}

func (s *Scope) addRule(rule office.Rule) {
	if rule.Kind == office.Closed {
		for _, session := range rule.Sessions {
			for _, room := range rule.Rooms {
				s.Closed[session][room] = true
			}
		}
		return
	}
	s.RulesOf[rule.Exam] = append(s.RulesOf[rule.Exam], rule)
	if TiesTwo(rule) && rule.Other != rule.Exam {
		s.RulesOf[rule.Other] = append(s.RulesOf[rule.Other], rule)
	}
	if rule.Kind == office.Alone {
		s.Alone[rule.Exam] = true
	}
}

func (s *Scope) barredRooms(e int) (barred []int) {
	for r := 0; r < len(s.Rooms) && s.RulesOf[e] != nil; r++ {
		if slices.ContainsFunc(s.RulesOf[e], func(rule office.Rule) bool { return BarsRoom(rule, r) }) {
			barred = append(barred, r)
		}
	}
	return barred
}

func (s *Scope) needs(e int) []int32 {
	need := make([]int32, len(s.Sessions))
	for session := range need {
		barred := slices.ContainsFunc(s.RulesOf[e], func(rule office.Rule) bool { return BarsSession(rule, session) })
		if !barred && !s.TooShort(e, session) {
			need[session] = s.fewestRooms(e, session)
		}
	}
	return need
}

func (s *Scope) fewestRooms(e, session int) (count int32) {
	short := s.Size(e)
	for _, r := range s.largestFirst {
		if !s.MayHave(e, session, r) {
			continue
		}
		count++
		short -= s.Rooms[r].Seats
		if short <= 0 {
			return count
		}
	}
	return 0
}

// Size is the number of an exam's students.
func (s *Scope) Size(e int) int { return len(s.Exams[e].Students) }

// TooShort reports whether an exam would outlast a session.
func (s *Scope) TooShort(e, session int) bool {
	return s.Exams[e].Minutes > s.Sessions[session].Minutes
}

// MayHave reports whether a room is open in a session, and allowed to an exam.
func (s *Scope) MayHave(e, session, room int) bool {
	return !s.Closed[session][room] && !has(s.Barred[e], room)
}

// Shared lists the students who take both exams.
func (s *Scope) Shared(a, b int) (students []int32) {
	if s.Size(a) > s.Size(b) {
		a, b = b, a
	}
	for _, student := range s.Exams[a].Students {
		if has(s.Diaries[student], int32(b)) {
			students = append(students, student)
		}
	}
	return students
}

// TiesTwo reports whether a rule is about the sessions of Exam and Other.
func TiesTwo(rule office.Rule) bool {
	return rule.Kind == office.Before || rule.Kind == office.Together || rule.Kind == office.Apart
}

// Keeps reports whether a rule that ties two exams holds if they are in these sessions.
func Keeps(rule office.Rule, exam, other int) bool {
	switch rule.Kind {
	case office.Before:
		return exam < other
	case office.Together:
		return exam == other
	default:
		return exam != other
	}
}

// BarsSession reports whether a rule keeps its exam out of a session.
func BarsSession(rule office.Rule, session int) bool {
	return rule.Kind == office.InSessions && !has(rule.Sessions, session) || rule.Kind == office.NotInSessions && has(rule.Sessions, session)
}

// BarsRoom reports whether a rule keeps its exam out of a room.
func BarsRoom(rule office.Rule, room int) bool {
	return rule.Kind == office.InRooms && !has(rule.Rooms, room) || rule.Kind == office.NotInRooms && has(rule.Rooms, room)
}

func has[T int | int32](rising []T, item T) bool {
	_, found := slices.BinarySearch(rising, item)
	return found
}
