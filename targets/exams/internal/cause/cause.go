// Package cause explains in the office's terms: why no timetable can exist, what blocks
// the exams that a search has left out, and why an exam has moved.
package cause

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// mostCauses bounds a list of causes of one stage.
const mostCauses = 10

// proof is a search for causes. Each stage may assume that those before it found none.
type proof struct {
	words
	causes  []string
	groups  []group
	groupOf []int // by exam
}

// Prove returns a sentence for each cause that it finds why no timetable exists. Each is
// certain however widely exams are split, given that one that fits a room stays whole. That none
// is found does not mean that there is a timetable.
func Prove(s *scope.Scope) []string {
	p := proof{words: words{s}}
	for _, stage := range []func(){p.checkExams, p.formGroups, p.checkOrder, p.checkCrowding} {
		stage()
		if len(p.causes) > mostCauses {
			return append(p.causes[:mostCauses], "There are more such causes.")
		}
		if len(p.causes) > 0 {
			break
		}
	}
	return p.causes
}

func (p *proof) checkCrowding() {
	sets := p.sessionSets()
	p.checkCliques(sets)
	p.checkSeats(sets)
}

func (p *proof) add(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if !p.enough() && !slices.Contains(p.causes, text) {
		p.causes = append(p.causes, text)
	}
}

func (p *proof) enough() bool { return len(p.causes) > mostCauses }

// checkExams finds the exams that have no session even by themselves.
func (p *proof) checkExams() {
	longest, seats := 0, 0
	for _, session := range p.Sessions {
		longest = max(longest, session.Minutes)
	}
	for _, room := range p.Rooms {
		seats += room.Seats
	}
	for e, exam := range p.Exams {
		switch {
		case slices.Max(p.Need[e]) > 0 || p.enough():
		case exam.Minutes > longest:
			p.add("%s lasts %d minutes%s, which is longer than any session: the longest has %d.",
				exam.Name, exam.Minutes, rows(exam.Place), longest)
		case p.Size(e) > seats:
			p.add("%s has %s, but all rooms together have only %s, and an exam is held in one session.",
				exam.Name, wording.Count(p.Size(e), "student"), wording.Count(seats, "seat"))
		case len(p.Barred[e]) == len(p.Rooms):
			p.add("The rules leave %s no room%s.", exam.Name, ruleRows(p.rulesOn([]int{e}, office.InRooms, office.NotInRooms)))
		default:
			p.add("No session is left for %s: %s.", exam.Name, p.whyNoSession(e))
		}
	}
}

// whyNoSession counts the sessions that an exam loses for each reason.
func (p *proof) whyNoSession(e int) string {
	var barred, short, small, mostSeats int
	rules := p.rulesOn([]int{e}, office.InSessions, office.NotInSessions)
	roomRules := p.rulesOn([]int{e}, office.InRooms, office.NotInRooms)
	var lacking []int
	for session := range p.Sessions {
		switch {
		case slices.ContainsFunc(rules, func(rule office.Rule) bool { return scope.BarsSession(rule, session) }):
			barred++
		case p.TooShort(e, session):
			short++
		default:
			small++
			lacking = append(lacking, session)
			mostSeats = max(mostSeats, p.seatsFor(e, session))
		}
	}
	var reasons []string
	if barred > 0 {
		reasons = append(reasons, fmt.Sprintf("its rules keep it out of %d of the %s%s", barred, wording.Count(len(p.Sessions), "session"), ruleRows(rules)))
	}
	if short > 0 {
		reasons = append(reasons, fmt.Sprintf("it lasts %d minutes, which is too long for %s", p.Exams[e].Minutes, wording.Count(short, "session")))
	}
	if small > 0 {
		reasons = append(reasons, fmt.Sprintf("in %s the rooms that are open and allowed to it have at most %s for its %s%s",
			wording.Count(small, "session"), wording.Count(mostSeats, "seat"), wording.Count(p.Size(e), "student"),
			ruleRows(append(roomRules, p.closures(lacking)...))))
	}
	return clauses(reasons)
}

func (p *proof) seatsFor(e, session int) (seats int) {
	for r, room := range p.Rooms {
		if p.MayHave(e, session, r) {
			seats += room.Seats
		}
	}
	return seats
}
