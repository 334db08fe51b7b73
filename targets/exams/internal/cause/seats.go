package cause

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// checkSeats compares the exams that are kept to some sessions and rooms with what those
// hold: in seats, and in rooms for the exams that cannot share one. It names one shortage.
func (p *proof) checkSeats(sessionSets []set) {
	usable := make([]set, len(p.Exams))
	for e := range usable {
		usable[e] = p.usableRooms(e)
	}
	roomSets := distinct(usable)
	// A shortage in all is the plainest, so the widest sets go first.
	slices.Reverse(roomSets)
	inRooms := make([][]bool, len(roomSets))
	for i, rooms := range roomSets {
		for _, own := range usable {
			inRooms[i] = append(inRooms[i], own.within(rooms))
		}
	}
	for _, sessions := range slices.Backward(sessionSets) {
		var inSessions []int
		for _, g := range p.groups {
			if g.sessions.within(sessions) {
				inSessions = append(inSessions, g.exams...)
			}
		}
		for i, rooms := range roomSets {
			exams := slices.DeleteFunc(slices.Clone(inSessions), func(e int) bool { return !inRooms[i][e] })
			if cause := p.shortage(exams, sessions.list(), rooms.list()); cause != "" {
				p.add("%s", cause)
				return
			}
		}
	}
}

// usableRooms are those that an exam may have. One that is never split needs a room that holds it.
func (p *proof) usableRooms(e int) set {
	whole := slices.Max(p.Need[e]) == 1
	return setOf(len(p.Rooms), func(r int) bool {
		return !slices.Contains(p.Barred[e], r) && (!whole || p.Rooms[r].Seats >= p.Size(e))
	})
}

// shortage says why the exams do not fit the sessions and rooms, or is empty.
func (p *proof) shortage(exams, sessions, rooms []int) string {
	if len(exams) == 0 {
		return ""
	}
	var seats, openings, largest int
	for _, r := range rooms {
		largest = max(largest, p.Rooms[r].Seats)
		for _, session := range sessions {
			if !p.Closed[session][r] {
				seats += p.Rooms[r].Seats
				openings++
			}
		}
	}
	if students := p.students(exams); students > seats {
		return fmt.Sprintf("There are too few seats. %s need %s, but have only %s %s.",
			p.subject(exams), wording.Count(students, "seat"), wording.Number(seats), p.where(exams, sessions, rooms))
	}
	// No two exams of more than half the largest room can share a room.
	var solitary []int
	needed := 0
	for _, e := range exams {
		if p.Alone[e] || slices.Max(p.Need[e]) == 1 && 2*p.Size(e) > largest {
			solitary = append(solitary, e)
			needed += p.fewestRooms(e, sessions)
		}
	}
	if needed <= openings {
		return ""
	}
	return fmt.Sprintf("There are too few rooms. %s cannot share rooms with each other, being too large or alone by a rule%s. "+
		"They need a room %d times, but have one only %s %s.", p.subject(solitary), ruleRows(p.rulesOn(solitary, office.Alone)),
		needed, wording.Count(openings, "time"), p.where(solitary, sessions, rooms))
}

func (p *proof) fewestRooms(e int, sessions []int) int {
	fewest := slices.Max(p.Need[e])
	for _, session := range sessions {
		if need := p.Need[e][session]; need > 0 {
			fewest = min(fewest, need)
		}
	}
	return int(fewest)
}

func (p *proof) subject(exams []int) string {
	if len(exams) == len(p.Exams) {
		return "The " + wording.Count(len(exams), "exam")
	}
	return fmt.Sprintf("%s (%s)", wording.Count(len(exams), "exam"), few(exams, p.exam))
}

// where names the rooms and sessions to which the exams are kept, and why.
func (p *proof) where(exams, sessions, rooms []int) string {
	text := "in all rooms"
	if len(rooms) < len(p.Rooms) {
		text = fmt.Sprintf("in the rooms that hold them whole and are allowed to them (%s)%s",
			few(rooms, p.room), ruleRows(p.rulesOn(exams, office.InRooms, office.NotInRooms)))
	}
	if closures := p.closures(sessions); closures != nil {
		text += ", while open" + ruleRows(closures) + ","
	}
	if len(sessions) == len(p.Sessions) {
		return text + " over the " + wording.Count(len(sessions), "session")
	}
	return fmt.Sprintf("%s over the %s that they may have (%s)%s", text, wording.Count(len(sessions), "session"),
		few(sessions, p.when), p.limits(exams, office.Before, office.Together))
}
