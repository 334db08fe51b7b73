package exams

import (
	"math/bits"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

// spot is an exam's session and its rooms, a bit for each.
type spot struct {
	session int
	rooms   uint
}

// eachTimetable visits every feasible timetable of a tiny period, shares aside, until visit returns false.
// If wide is set, an exam that fits no room may have any number of them.
func eachTimetable(p *office.Period, wide bool, spots []spot, visit func([]spot) bool) bool {
	e := len(spots)
	if e == len(p.Exams) {
		return visit(spots)
	}
	for session := range p.Sessions {
		for _, rooms := range roomSets(p, e, session, wide) {
			more := slices.Concat(spots, []spot{{session, rooms}})
			if lawful(p, more) && seatable(p, more, session) && !eachTimetable(p, wide, more, visit) {
				return false
			}
		}
	}
	return true
}

func hasTimetable(p *office.Period, wide bool) bool {
	return !eachTimetable(p, wide, nil, func([]spot) bool { return false })
}

func seatsOf(p *office.Period, rooms uint) (seats int) {
	for r, room := range p.Rooms {
		seats += room.Seats * int(rooms>>r&1)
	}
	return seats
}

func roomSets(p *office.Period, e, session int, wide bool) (sets []uint) {
	var forbidden uint
	for _, rule := range p.Rules {
		for r := range p.Rooms {
			listed, own := slices.Contains(rule.Rooms, r), rule.Exam == e
			if rule.Kind == office.Closed && listed && slices.Contains(rule.Sessions, session) ||
				own && (rule.Kind == office.InRooms && !listed || rule.Kind == office.NotInRooms && listed) {
				forbidden |= 1 << r
			}
		}
	}
	for count := 1; count <= len(p.Rooms) && (sets == nil || wide && bits.OnesCount(sets[0]) > 1); count++ {
		for rooms := range uint(1) << len(p.Rooms) {
			if bits.OnesCount(rooms) == count && rooms&forbidden == 0 && seatsOf(p, rooms) >= len(p.Exams[e].Students) {
				sets = append(sets, rooms)
			}
		}
	}
	return sets
}

// lawful checks all but the seats, for the exams that have spots.
func lawful(p *office.Period, spots []spot) bool {
	last := len(spots) - 1
	for e, other := range spots[:last] {
		shares := slices.ContainsFunc(p.Exams[e].Students, func(s int32) bool { return slices.Contains(p.Exams[last].Students, s) })
		if shares && other.session == spots[last].session {
			return false
		}
	}
	broken := func(rule office.Rule) bool {
		if rule.Exam > last {
			return false
		}
		own := spots[rule.Exam]
		switch rule.Kind {
		case office.Before:
			return rule.Other <= last && own.session >= spots[rule.Other].session
		case office.Together:
			return rule.Other <= last && own.session != spots[rule.Other].session
		case office.Apart:
			return rule.Other <= last && own.session == spots[rule.Other].session
		case office.InSessions, office.NotInSessions:
			return slices.Contains(rule.Sessions, own.session) != (rule.Kind == office.InSessions)
		case office.Alone:
			others := slices.Concat(spots[:rule.Exam], spots[rule.Exam+1:])
			return slices.ContainsFunc(others, func(s spot) bool { return s.session == own.session && s.rooms&own.rooms != 0 })
		default:
			return false
		}
	}
	return p.Exams[last].Minutes <= p.Sessions[spots[last].session].Minutes && !slices.ContainsFunc(p.Rules, broken)
}

// seatable is Hall's condition: every set of rooms seats the exams that are wholly inside it.
func seatable(p *office.Period, spots []spot, session int) bool {
	for rooms := range uint(1) << len(p.Rooms) {
		free := seatsOf(p, rooms)
		for e, s := range spots {
			if s.session == session && s.rooms&^rooms == 0 {
				free -= len(p.Exams[e].Students)
			}
		}
		if free < 0 {
			return false
		}
	}
	return true
}

func spotsOf(exams int, sittings []office.Sitting) []spot {
	spots := make([]spot, exams)
	for _, s := range sittings {
		spots[s.Exam] = spot{s.Session, spots[s.Exam].rooms | 1<<s.Room}
	}
	return spots
}

// distance counts the exams in other sessions, and the rest in other rooms.
func distance(before, after []spot) (changes [2]int) {
	for e, was := range before {
		if was.session != after[e].session {
			changes[0]++
		} else if was.rooms != after[e].rooms {
			changes[1]++
		}
	}
	return changes
}
