package checker

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

func (a *audit) checkRules() {
	for _, rule := range a.Rules {
		switch rule.Kind {
		case office.Before, office.Together, office.Apart:
			a.checkPair(rule)
		case office.InSessions, office.NotInSessions:
			a.checkSessionsOf(rule)
		case office.InRooms, office.NotInRooms:
			a.checkRoomsOf(rule)
		case office.Closed:
			a.checkClosure(rule)
		case office.Alone: // see checkRooms
		}
	}
}

// breach is violate for one of the office's rules, and says where that is written.
func (a *audit) breach(rule office.Rule, format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if place := wording.Place(rule.Place); place != "" {
		text += " (" + place + ")"
	}
	a.Violations = append(a.Violations, text)
}

func (a *audit) checkPair(rule office.Rule) {
	exam, other := a.Exams[rule.Exam].Name, a.Exams[rule.Other].Name
	for _, s := range a.sessions[rule.Exam] {
		for _, t := range a.sessions[rule.Other] {
			switch {
			case rule.Kind == office.Before && s == t:
				a.breach(rule, "%s must be before %s, but both are on %s", exam, other, a.when(s))
			case rule.Kind == office.Before && s > t:
				a.breach(rule, "%s must be before %s, but they are on %s and on %s", exam, other, a.when(s), a.when(t))
			case rule.Kind == office.Together && s != t:
				a.breach(rule, "%s and %s must be in one session, but they are on %s and on %s", exam, other, a.when(s), a.when(t))
			case rule.Kind == office.Apart && s == t:
				a.breach(rule, "%s and %s must be in different sessions, but both are on %s", exam, other, a.when(s))
			default:
				continue
			}
			return
		}
	}
}

func (a *audit) checkSessionsOf(rule office.Rule) {
	exam := a.Exams[rule.Exam].Name
	for _, s := range a.sessions[rule.Exam] {
		switch listed := has(rule.Sessions, s); {
		case rule.Kind == office.InSessions && !listed:
			a.breach(rule, "%s is on %s, but may only be on %s", exam, a.when(s), list(rule.Sessions, a.when))
		case rule.Kind == office.NotInSessions && listed:
			a.breach(rule, "%s is on %s, from which it is barred", exam, a.when(s))
		}
	}
}

func (a *audit) checkRoomsOf(rule office.Rule) {
	exam, room := a.Exams[rule.Exam].Name, func(r int) string { return a.Rooms[r].Name }
	for _, s := range a.sittings[rule.Exam] {
		switch {
		case !forbidsRoom(rule, s):
		case rule.Kind == office.InRooms:
			a.breach(rule, "%s is in %s, but may only be in %s", exam, room(s.Room), list(rule.Rooms, room))
		default:
			a.breach(rule, "%s is in %s, from which it is barred", exam, room(s.Room))
		}
	}
}

func (a *audit) checkClosure(rule office.Rule) {
	for _, own := range a.sittings {
		for _, s := range own {
			if forbidsRoom(rule, s) {
				a.breach(rule, "%s is in %s on %s, when that room is closed", a.Exams[s.Exam].Name, a.Rooms[s.Room].Name, a.when(s.Session))
			}
		}
	}
}

// forbidsRoom reports whether a rule keeps a sitting out of its room.
func forbidsRoom(rule office.Rule, s office.Sitting) bool {
	switch rule.Kind {
	case office.InRooms:
		return rule.Exam == s.Exam && !has(rule.Rooms, s.Room)
	case office.NotInRooms:
		return rule.Exam == s.Exam && has(rule.Rooms, s.Room)
	case office.Closed:
		return has(rule.Rooms, s.Room) && has(rule.Sessions, s.Session)
	default:
		return false
	}
}

func has(rising []int, i int) bool {
	_, found := slices.BinarySearch(rising, i)
	return found
}
