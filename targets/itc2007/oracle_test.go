package itc2007

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

// tinySession has few places, so that every rule is often at stake.
func tinySession(t *rapid.T) string {
	draw := func(most int) int { return rapid.IntRange(0, most).Draw(t, "n") }
	exams, periods, rooms := 2+draw(2), 1+draw(3), 1+draw(1)
	var text strings.Builder
	fmt.Fprintf(&text, "[Exams:%d]\n", exams)
	for range exams {
		students := rapid.SliceOfNDistinct(rapid.SampledFrom(strings.Split("1234567", "")), 0, 2, rapid.ID).Draw(t, "students")
		fmt.Fprintln(&text, 60*(1+draw(1)), strings.Join(students, " "))
	}
	fmt.Fprintf(&text, "[Periods:%d]\n", periods)
	for p := range periods {
		fmt.Fprintf(&text, "%d:1:2027, %d:00, %d, %d\n", 1+p/3, 9+p, 120-60*min(p, draw(1)), draw(9))
	}
	fmt.Fprintf(&text, "[Rooms:%d]\n", rooms)
	for range rooms {
		fmt.Fprintln(&text, 2+draw(3), draw(9))
	}
	fmt.Fprintf(&text, "[PeriodHardConstraints]\n0 %s 1\n[RoomHardConstraints]\n", []string{coincidence, exclusion, after}[draw(2)])
	if draw(1) == 1 {
		fmt.Fprintln(&text, draw(exams-1), "ROOM_EXCLUSIVE")
	}
	fmt.Fprintf(&text, "[InstitutionalWeightings]\nTWOINAROW 70\nTWOINADAY 30\nPERIODSPREAD %d\nNONMIXEDDURATIONS 11\nFRONTLOAD %d %d 13\n", draw(4), draw(5), draw(5))
	return text.String()
}

// judge is the competition's definition, exam by exam and pair by pair.
func judge(s *session, t Timetable) (cost int, feasible bool) {
	common := func(a, b int) (n int) {
		for _, own := range s.students {
			if slices.Contains(own, int32(a)) && slices.Contains(own, int32(b)) {
				n++
			}
		}
		return n
	}
	feasible = true
	for a, own := range s.exams {
		p, seated, larger, sharing, newDuration := t[a][0], 0, 0, 0, true
		for b, other := range s.exams {
			if other.students > own.students || other.students == own.students && b < a {
				larger++
			}
			if t[b] == t[a] {
				seated, feasible = seated+other.students, feasible && (a == b || !own.exclusive)
			}
			if t[b] == t[a] && b < a {
				sharing, newDuration = sharing+1, newDuration && other.minutes != own.minutes
			}
			gap, n := t[b][0]-p, common(a, b)
			feasible = feasible && (a == b || gap != 0 || n == 0)
			if gap > 0 && gap <= s.spread {
				cost += n
			}
			if gap > 0 && p/3 == t[b][0]/3 {
				cost += n * []int{1: s.twoInARow, 2: s.twoInADay}[gap]
			}
		}
		feasible = feasible && seated <= s.rooms[t[a][1]].seats && own.minutes <= s.periods[p].minutes
		if cost += s.periods[p].penalty + s.rooms[t[a][1]].penalty; sharing > 0 && newDuration {
			cost += s.mixedDurations
		}
		if larger < s.largest && p >= len(s.periods)-s.last {
			cost += s.frontLoad
		}
	}
	kept := map[string]bool{after: t[0][0] > t[1][0], exclusion: t[0][0] != t[1][0], coincidence: t[0][0] == t[1][0] || common(0, 1) > 0}
	return cost, feasible && kept[s.rules[0].kind]
}

func TestTheCheckerFollowsTheDefinition(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := mustParse(t, tinySession(t))
		for range 20 {
			timetable := make(Timetable, len(s.exams))
			for e := range timetable {
				timetable[e] = [2]int{rapid.IntRange(0, len(s.periods)-1).Draw(t, "period"), rapid.IntRange(0, len(s.rooms)-1).Draw(t, "room")}
			}
			cost, feasible := judge(s, timetable)
			if v := s.Check(timetable); v.Feasible != feasible || v.Objective != float64(cost) {
				t.Fatalf("%v has the verdict %+v, want %d and %v", timetable, v, cost, feasible)
			}
		}
	})
}
