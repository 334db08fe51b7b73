package checker

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// checkRooms looks at each room in each session: its seats, the exams that must
// be alone in it, and the lengths that mix there.
func (a *audit) checkRooms() {
	alone := map[int]office.Rule{}
	for _, rule := range slices.Backward(a.Rules) {
		if rule.Kind == office.Alone {
			alone[rule.Exam] = rule
		}
	}
	all := slices.Concat(a.sittings...)
	slices.SortStableFunc(all, bySessionAndRoom)
	used := map[int]bool{}
	for len(all) > 0 {
		count := 1
		for count < len(all) && bySessionAndRoom(all[0], all[count]) == 0 {
			count++
		}
		used[all[0].Room] = true
		a.checkRoom(all[:count], alone)
		all = all[count:]
	}
	a.Used.Rooms = len(used)
}

// checkRoom checks the sittings of one room and session.
func (a *audit) checkRoom(held []office.Sitting, alone map[int]office.Rule) {
	room, session := a.Rooms[held[0].Room], held[0].Session
	name := func(s office.Sitting) string { return a.Exams[s.Exam].Name }
	students, lengths := 0, map[int]bool{}
	for i, s := range held {
		students += s.Students
		lengths[a.Exams[s.Exam].Minutes] = true
		if rule, ok := alone[s.Exam]; ok && len(held) > 1 {
			others := slices.Concat(held[:i], held[i+1:])
			a.breach(rule, "%s must be alone in its room, but shares %s with %s on %s", name(s), room.Name, list(others, name), a.when(session))
		}
	}
	if students > room.Seats {
		withSize := func(s office.Sitting) string { return fmt.Sprintf("%s (%s)", name(s), wording.Number(s.Students)) }
		a.violate("%s has %s, but %s on %s: %s", room.Name, wording.Count(room.Seats, "seat"), wording.Count(students, "student"),
			a.when(session), list(held, withSize))
	}
	a.Penalty.Rooms += len(held) * room.Penalty
	a.Penalty.MixedLengths += (len(lengths) - 1) * a.Weights.MixedLengths
}
