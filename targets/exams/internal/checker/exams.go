package checker

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// checkExams sees that each exam is held once, in a session that is long enough, with all its students.
func (a *audit) checkExams() {
	sessions, days := map[int]bool{}, map[int]bool{}
	for e, exam := range a.Exams {
		if len(a.sittings[e]) == 0 {
			a.violate("%s is not in the timetable", exam.Name)
			continue
		}
		a.Used.Exams++
		if len(a.sessions[e]) > 1 {
			a.violate("%s is in more than one session: %s", exam.Name, list(a.sessions[e], a.when))
		} else if len(a.sittings[e]) > 1 {
			a.Used.SplitExams++
		}
		for _, s := range a.sessions[e] {
			session := a.Sessions[s]
			sessions[s], days[day(session)] = true, true
			a.Penalty.Sessions += session.Penalty
			if exam.Minutes > session.Minutes {
				a.violate("%s lasts %d minutes, but its session on %s only %d", exam.Name, exam.Minutes, a.when(s), session.Minutes)
			}
		}
		seated := 0
		for _, s := range a.sittings[e] {
			seated += s.Students
		}
		if seated != len(exam.Students) {
			a.violate("%s has %s, but the timetable seats %s", exam.Name, wording.Count(len(exam.Students), "student"), wording.Number(seated))
		}
	}
	a.Used.Sessions, a.Used.Days = len(sessions), len(days)
}

// day returns a number that the sessions of one date share.
func day(s office.Session) int {
	const mostDays = 366
	return s.Start.Year()*mostDays + s.Start.YearDay()
}

func (a *audit) chargeLargeExams() {
	largestFirst := make([]int, len(a.Exams))
	for e := range largestFirst {
		largestFirst[e] = e
	}
	slices.SortStableFunc(largestFirst, func(x, y int) int { return len(a.Exams[y].Students) - len(a.Exams[x].Students) })
	firstLate := len(a.Sessions) - a.Weights.LateSessions
	for _, e := range largestFirst[:min(a.Weights.LargeExams, len(largestFirst))] {
		if len(a.sessions[e]) > 0 && slices.Max(a.sessions[e]) >= firstLate {
			a.Penalty.LargeLate += a.Weights.LargeLate
		}
	}
}

// noteWideSplits names the exams that have more rooms than they need.
func (a *audit) noteWideSplits() {
	for e, exam := range a.Exams {
		rooms := len(a.sittings[e])
		if rooms < 2 || len(a.sessions[e]) > 1 {
			continue
		}
		if fewest := a.fewestRooms(e, a.sessions[e][0]); fewest < rooms {
			a.Notes = append(a.Notes, fmt.Sprintf("%s is split over %d rooms, though its %s would fit in %d",
				exam.Name, rooms, wording.Count(len(exam.Students), "student"), fewest))
		}
	}
}

// fewestRooms counts the rooms that an exam needs in a session, if it gets the
// largest that the rules allow it and has them to itself.
func (a *audit) fewestRooms(exam, session int) int {
	seats := make([]int, len(a.Rooms))
	for r, room := range a.Rooms {
		seats[r] = room.Seats
	}
	for _, rule := range a.Rules {
		for r := range seats {
			if forbidsRoom(rule, office.Sitting{Exam: exam, Session: session, Room: r}) {
				seats[r] = 0
			}
		}
	}
	slices.Sort(seats)
	count, unseated := 0, len(a.Exams[exam].Students)
	for _, room := range slices.Backward(seats) {
		count++
		unseated -= room
		if unseated <= 0 {
			break
		}
	}
	return count
}
