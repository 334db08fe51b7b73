package cause

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// Changes compares a timetable with the one that was published before it.
type Changes struct {
	// Retimed lists the exams whose session differs, Rehoused the others whose rooms do, and
	// Added those that were not published.
	Retimed, Rehoused, Added []int

	words
	before, after layout
}

// Compare takes published sittings whose session or room is negative if it is gone.
func Compare(s *scope.Scope, published, timetable []office.Sitting) Changes {
	c := Changes{words: words{s}, before: layOut(len(s.Exams), published), after: layOut(len(s.Exams), timetable)}
	for e, now := range c.after {
		switch was := c.before[e]; {
		case !now.listed:
		case !was.listed:
			c.Added = append(c.Added, e)
		case was.session != now.session:
			c.Retimed = append(c.Retimed, e)
		case !slices.Equal(was.rooms, now.rooms):
			c.Rehoused = append(c.Rehoused, e)
		}
	}
	return c
}

// Sentences counts the changes, and then lists each with its reason.
func (c Changes) Sentences() []string {
	if len(c.Retimed)+len(c.Rehoused)+len(c.Added) == 0 {
		return []string{"No exam moves: each keeps its published session and rooms."}
	}
	lines := []string{fmt.Sprintf("Against the published timetable: %s in another session, %d only in other rooms, %d new.",
		wording.Count(len(c.Retimed), "exam"), len(c.Rehoused), len(c.Added))}
	for _, e := range c.Retimed {
		from := ""
		if was := c.before[e].session; was >= 0 {
			from = " from " + c.when(was)
		}
		lines = append(lines, fmt.Sprintf("  %s moves%s to %s: %s.", c.exam(e), from, c.where(e), c.why(e)))
	}
	for _, e := range c.Rehoused {
		from := ""
		if was := c.before[e].rooms; was[0] >= 0 {
			from = " from " + every(was, c.room)
		}
		lines = append(lines, fmt.Sprintf("  %s keeps its session and moves%s to %s: %s.", c.exam(e), from, every(c.after[e].rooms, c.room), c.whyRooms(e)))
	}
	for _, e := range c.Added {
		lines = append(lines, fmt.Sprintf("  %s is new, on %s.", c.exam(e), c.where(e)))
	}
	return lines
}

func (c Changes) where(e int) string {
	return c.when(c.after[e].session) + ", in " + every(c.after[e].rooms, c.room)
}

// why says what keeps an exam from its published session.
func (c Changes) why(e int) string {
	session := c.before[e].session
	if session < 0 {
		return "its session is gone"
	}
	if c.TooShort(e, session) {
		return fmt.Sprintf("it lasts %d minutes, and that session %d", c.Exams[e].Minutes, c.Sessions[session].Minutes)
	}
	for _, rule := range c.RulesOf[e] {
		if scope.BarsSession(rule, session) {
			return "a rule keeps it out of that session" + rows(rule.Place)
		}
	}
	if rivals := c.after.rivals(c.words, e, session); rivals != nil {
		stayed := slices.IndexFunc(rivals, func(rival int) bool { return c.before[rival].session == session })
		if stayed < 0 {
			return fmt.Sprintf("it makes way for %s, with which it shares students", c.exam(rivals[0]))
		}
		return fmt.Sprintf("it shares %s with %s", c.sharing(e, rivals[stayed]), c.exam(rivals[stayed]))
	}
	if broken := c.after.broken(c.words, e, session); broken != nil {
		return c.demand(broken[0])
	}
	return c.whyRooms(e)
}

// whyRooms says what keeps an exam from its published rooms.
func (c Changes) whyRooms(e int) string {
	was, seats := c.before[e], 0
	for _, r := range was.rooms {
		switch {
		case r < 0:
			return "its room is gone"
		case c.Closed[was.session][r]:
			closing := slices.DeleteFunc(c.closures([]int{was.session}), func(rule office.Rule) bool { return !slices.Contains(rule.Rooms, r) })
			return c.room(r) + " is closed then" + ruleRows(closing)
		case !c.MayHave(e, was.session, r):
			return "a rule keeps it out of " + c.room(r) + ruleRows(c.rulesOn([]int{e}, office.InRooms, office.NotInRooms))
		}
		seats += c.Rooms[r].Seats
	}
	rooms, students := every(was.rooms, c.room), wording.Count(c.Size(e), "student")
	if seats < c.Size(e) {
		return fmt.Sprintf("it has %s, for %s in %s", students, wording.Count(seats, "seat"), rooms)
	}
	if now := c.after[e]; now.session == was.session && len(now.rooms) < len(was.rooms) {
		return fmt.Sprintf("%s can seat its %s", wording.Count(len(now.rooms), "room"), students)
	}
	mates := c.after.roommates(e, was)
	if mates == nil {
		return "the search found no timetable with fewer changes in which it stays"
	}
	newcomers := slices.DeleteFunc(slices.Clone(mates), func(mate int) bool { return slices.Contains(c.before.roommates(e, was), mate) })
	if len(newcomers) > 0 {
		return fmt.Sprintf("it makes way for %s in %s", few(newcomers, c.exam), rooms)
	}
	if alone := c.rulesOn(append(mates, e), office.Alone); alone != nil {
		return fmt.Sprintf("%s must be alone in its room%s", c.exam(alone[0].Exam), ruleRows(alone[:1]))
	}
	return fmt.Sprintf("there are too few seats in %s for its %s beside %s", rooms, students, few(mates, c.exam))
}
