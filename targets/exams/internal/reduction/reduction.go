// Package reduction states an examination period as a program of the timetable family.
// A period with the data of an ITC2007 instance gives the program that itc2007 does.
package reduction

import (
	"slices"

	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
)

// program lets each exam have every session in which it can be seated.
func program(s *scope.Scope) timetable.Program {
	p := timetable.Program{
		Exams: events(s), Periods: len(s.Sessions), Conflicts: s.Conflicts,
		Spread: pairCost(s.Period), Mixing: s.Weights.MixedLengths,
	}
	for r, room := range s.Rooms {
		p.Rooms = append(p.Rooms, timetable.Room{Seats: room.Seats, Cost: room.Penalty})
		for session, closed := range s.Closed {
			if closed[r] {
				p.ClosedRooms = append(p.ClosedRooms, timetable.Slot{Period: session, Room: r})
			}
		}
	}
	kinds := map[office.RuleKind]timetable.RuleKind{office.Before: timetable.After, office.Together: timetable.Together, office.Apart: timetable.Apart}
	for _, rule := range s.Rules {
		if scope.TiesTwo(rule) {
			p.Rules = append(p.Rules, timetable.Rule{Kind: kinds[rule.Kind], A: rule.Other, B: rule.Exam})
		}
	}
	return p
}

// pairCost is what a student pays for exams in two sessions.
func pairCost(p *office.Period) func(a, b int) int {
	days := make([]int, len(p.Sessions)) // a day has the number of its first session
	for i := 1; i < len(days); i++ {
		before, now := p.Sessions[i-1].Start, p.Sessions[i].Start
		days[i] = i
		if before.YearDay() == now.YearDay() && before.Year() == now.Year() {
			days[i] = days[i-1]
		}
	}
	return func(a, b int) (cost int) {
		gap := max(a-b, b-a)
		if gap <= p.Weights.SpreadLength {
			cost = p.Weights.Spread
		}
		switch {
		case days[a] != days[b]:
			return cost
		case gap == 1:
			return cost + p.Weights.TwoInARow
		}
		return cost + p.Weights.TwoInADay
	}
}

// events folds lengths, rules on sessions, their penalties and that of large exams late
// into each exam's period costs.
func events(s *scope.Scope) []timetable.Exam {
	bySize := make([]int, len(s.Exams))
	for e := range bySize {
		bySize[e] = e
	}
	slices.SortStableFunc(bySize, func(a, b int) int { return s.Size(b) - s.Size(a) })
	events := make([]timetable.Exam, len(s.Exams))
	for rank, e := range bySize {
		costs := make([]int, len(s.Sessions))
		for i, session := range s.Sessions {
			costs[i] = session.Penalty
			if s.Need[e][i] == 0 {
				costs[i] = timetable.Closed
			} else if rank < s.Weights.LargeExams && i >= len(costs)-s.Weights.LateSessions {
				costs[i] += s.Weights.LargeLate
			}
		}
		events[e] = timetable.Exam{
			Students: s.Size(e), Duration: s.Exams[e].Minutes, Alone: s.Alone[e],
			PeriodCosts: costs, BarredRooms: s.Barred[e], Split: true,
		}
	}
	return events
}
