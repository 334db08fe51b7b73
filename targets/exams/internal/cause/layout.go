package cause

import (
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
)

// layout is a timetable by exam.
type layout []place

// place is where an exam is held.
type place struct {
	listed  bool
	session int   // negative if the exam is not listed, or its session is gone
	rooms   []int // rising; negative for one that is gone
}

// layOut gives an exam that is in several sessions the one of its largest sitting.
func layOut(exams int, timetable []office.Sitting) layout {
	l := slices.Repeat(layout{{session: unknown}}, exams)
	for _, s := range slices.SortedStableFunc(slices.Values(timetable), func(a, b office.Sitting) int { return b.Students - a.Students }) {
		own := &l[s.Exam]
		if own.session < 0 {
			*own = place{listed: true, session: s.Session}
		}
		if own.session == s.Session && !slices.Contains(own.rooms, s.Room) {
			own.rooms = append(own.rooms, s.Room)
			slices.Sort(own.rooms)
		}
	}
	return l
}

// rivals lists the exams of a session that share students with e.
func (l layout) rivals(w words, e, session int) (rivals []int) {
	for other, place := range l {
		if other != e && place.session == session && w.Shared(e, other) != nil {
			rivals = append(rivals, other)
		}
	}
	return rivals
}

// broken lists the rules with other exams that e would break in a session.
func (l layout) broken(w words, e, session int) (rules []office.Rule) {
	sessionOf := func(exam int) int {
		if exam == e {
			return session
		}
		return l[exam].session
	}
	for _, rule := range w.rulesOn([]int{e}, office.Before, office.Together, office.Apart) {
		first, second := sessionOf(rule.Exam), sessionOf(rule.Other)
		if first >= 0 && second >= 0 && !scope.Keeps(rule, first, second) {
			rules = append(rules, rule)
		}
	}
	return rules
}

// roommates lists the other exams that are in any of the rooms of a place.
func (l layout) roommates(e int, at place) (mates []int) {
	inside := func(room int) bool { return room >= 0 && slices.Contains(at.rooms, room) }
	for other, place := range l {
		if other != e && place.session == at.session && slices.ContainsFunc(place.rooms, inside) {
			mates = append(mates, other)
		}
	}
	return mates
}
