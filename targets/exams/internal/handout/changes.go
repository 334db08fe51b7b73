package handout

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// placement is an exam's sessions and rooms, rising.
type placement struct{ sessions, rooms []int }

func placements(exams int, sittings []office.Sitting) []placement {
	all := make([]placement, exams)
	for _, s := range sittings {
		all[s.Exam].sessions = append(all[s.Exam].sessions, s.Session)
		all[s.Exam].rooms = append(all[s.Exam].rooms, s.Room)
	}
	for e, p := range all {
		slices.Sort(p.sessions)
		slices.Sort(p.rooms)
		all[e] = placement{slices.Compact(p.sessions), slices.Compact(p.rooms)}
	}
	return all
}

// changes says of each exam what differs from the earlier timetable, or "".
func (t Timetable) changes() []string {
	exams := len(t.Period.Exams)
	changes := make([]string, exams)
	if len(t.Earlier) == 0 {
		return changes
	}
	now := placements(exams, t.Sittings)
	for e, before := range placements(exams, t.Earlier) {
		switch {
		case before.sessions == nil:
			changes[e] = "New"
		case before.sessions[0] < 0:
			changes[e] = "Moved"
		case !slices.Equal(before.sessions, now[e].sessions):
			changes[e] = "Moved from " + wording.Session(t.Period.Sessions[before.sessions[0]])
		case before.rooms[0] < 0:
			changes[e] = "Room changed"
		case !slices.Equal(before.rooms, now[e].rooms):
			var names []string
			for _, room := range before.rooms {
				names = append(names, t.roomName(room))
			}
			changes[e] = "Room changed from " + strings.Join(names, ", ")
		}
	}
	return changes
}
