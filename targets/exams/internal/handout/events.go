package handout

import (
	"cmp"
	"slices"
	"time"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// event is an exam at its time. Every format is written from the same events, so all agree.
type event struct {
	exam       *office.Exam
	session    int
	start, end time.Time
	groups     []group // in the order of the rooms
	change     string  // since the earlier timetable, if any
}

// group is the students of an exam who go to one room.
type group struct {
	*event
	room int
	size int
	// students are in the order of their ids, once seatStudents has been called.
	students []int32
}

// events returns the exams by session, and then by name.
func (t Timetable) events() []*event {
	p := t.Period
	sittings := slices.SortedFunc(slices.Values(t.Sittings), func(x, y office.Sitting) int {
		if x.Session != y.Session {
			return x.Session - y.Session
		}
		return cmp.Or(compareNames(p.Exams[x.Exam].Name, p.Exams[y.Exam].Name), x.Exam-y.Exam, x.Room-y.Room)
	})
	changes := t.changes()
	var events []*event
	var e *event
	for _, s := range sittings {
		exam, session := &p.Exams[s.Exam], p.Sessions[s.Session]
		if e == nil || e.exam != exam || e.session != s.Session {
			// An exam with no given length fills its session.
			length := time.Duration(cmp.Or(exam.Minutes, session.Minutes)) * time.Minute
			e = &event{exam: exam, session: s.Session, start: session.Start, end: session.Start.Add(length), change: changes[s.Exam]}
			events = append(events, e)
		}
		e.groups = append(e.groups, group{event: e, room: s.Room, size: s.Students})
	}
	return events
}

func groupsOf(events []*event) []group {
	var groups []group
	for _, e := range events {
		groups = append(groups, e.groups...)
	}
	return groups
}

// byRoom returns the groups by room, and then in the order of the events.
func byRoom(events []*event) []group {
	groups := groupsOf(events)
	slices.SortStableFunc(groups, func(x, y group) int { return x.room - y.room })
	return groups
}

// seatStudents gives each group its students: the first room of an exam gets the
// lowest ids, so that a notice can name each room's range. It returns all students in that order.
func (t Timetable) seatStudents(events []*event) (roll []int32) {
	ids := t.Period.Students
	for s := range ids {
		roll = append(roll, int32(s))
	}
	slices.SortFunc(roll, func(x, y int32) int { return compareNames(ids[x], ids[y]) })
	rank := make([]int, len(ids))
	for i, s := range roll {
		rank[s] = i
	}
	for _, e := range events {
		waiting := slices.SortedFunc(slices.Values(e.exam.Students), func(x, y int32) int { return rank[x] - rank[y] })
		for i := range e.groups {
			taken := min(e.groups[i].size, len(waiting))
			if i == len(e.groups)-1 {
				taken = len(waiting) // even a timetable with faults tells everyone of the exam
			}
			e.groups[i].students, waiting = waiting[:taken], waiting[taken:]
		}
	}
	return roll
}

// diaries returns each student's groups, as indices into those given.
func (t Timetable) diaries(groups []group) [][]int32 {
	diaries := make([][]int32, len(t.Period.Students))
	for i, g := range groups {
		for _, s := range g.students {
			diaries[s] = append(diaries[s], int32(i))
		}
	}
	return diaries
}

// idRange names the students of one room of a split exam, as in "s001 to s120". It is empty for a whole exam.
func (t Timetable) idRange(g group) string {
	if len(g.groups) == 1 || len(g.students) == 0 {
		return ""
	}
	first, last := t.Period.Students[g.students[0]], t.Period.Students[g.students[len(g.students)-1]]
	if len(g.students) == 1 {
		return first
	}
	return first + " to " + last
}

func (t Timetable) roomName(room int) string { return t.Period.Rooms[room].Name }

func (e *event) hours() string {
	return e.start.Format(wording.Clock) + "–" + e.end.Format(wording.Clock)
}
