package checker

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/readertest"
	"github.com/gramrace/gramrace/targets/itc2007"
)

// The checker of itc2007 is a second opinion on timetables that split no exam.
func TestAgreesWithTheCheckerOfITC2007(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p := drawPeriod(rt)
		var sittings []office.Sitting
		var slots itc2007.Timetable
		for e, exam := range p.Exams {
			session, room := rapid.IntRange(0, len(p.Sessions)-1).Draw(rt, "session"), rapid.IntRange(0, len(p.Rooms)-1).Draw(rt, "room")
			sittings, slots = append(sittings, sitting(e, session, room, len(exam.Students))), append(slots, [2]int{session, room})
		}
		got := Check(p, sittings).Verdict()
		want := readertest.Load(t, itc2007.Problem, readertest.Save(t, "set.exam", asITC2007(p)), nil).Check(slots)
		if got.Feasible != want.Feasible || got.Objective != want.Objective || !slices.Equal(got.Details[3:], want.Details) {
			rt.Fatalf("got %+v, want %+v", got, want)
		}
	})
}

func drawPeriod(t *rapid.T) *office.Period {
	between := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "number") }
	p := &office.Period{Students: make([]string, 8), Weights: office.Weights{
		TwoInARow: between(0, 9), TwoInADay: between(0, 9), Spread: 1, SpreadLength: between(0, 4),
		MixedLengths: between(0, 9), LargeLate: between(0, 9), LargeExams: between(0, 3), LateSessions: between(0, 3),
	}}
	for range between(3, 6) {
		students := map[int32]bool{}
		for range between(1, 4) {
			students[int32(between(0, len(p.Students)-1))] = true
		}
		p.Exams = append(p.Exams, office.Exam{Minutes: 60 * between(1, 2), Students: slices.Sorted(maps.Keys(students))})
	}
	for day := range 3 {
		for i := range between(1, 3) {
			p.Sessions = append(p.Sessions, office.Session{Start: time.Date(2027, 6, 1+day, 9+3*i, 0, 0, 0, time.UTC), Minutes: 120, Penalty: between(0, 9)})
		}
	}
	p.Rooms = []office.Room{{Seats: between(4, 9), Penalty: between(0, 9)}, {Seats: between(1, 9), Penalty: between(0, 9)}}
	return p
}

func asITC2007(p *office.Period) string {
	var text strings.Builder
	fmt.Fprintf(&text, "[Exams:%d]\n", len(p.Exams))
	for _, exam := range p.Exams {
		fmt.Fprint(&text, exam.Minutes)
		for _, s := range exam.Students {
			fmt.Fprint(&text, ", ", s)
		}
		fmt.Fprintln(&text)
	}
	fmt.Fprintf(&text, "[Periods:%d]\n", len(p.Sessions))
	for _, s := range p.Sessions {
		fmt.Fprintf(&text, "%s, %d, %d\n", s.Start.Format("02:01:2006, 15:04:05"), s.Minutes, s.Penalty)
	}
	fmt.Fprintf(&text, "[Rooms:%d]\n", len(p.Rooms))
	for _, r := range p.Rooms {
		fmt.Fprintf(&text, "%d, %d\n", r.Seats, r.Penalty)
	}
	w := p.Weights
	fmt.Fprintf(&text, "[PeriodHardConstraints]\n[RoomHardConstraints]\n[InstitutionalWeightings]\n"+
		"TWOINAROW, %d\nTWOINADAY, %d\nPERIODSPREAD, %d\nNONMIXEDDURATIONS, %d\nFRONTLOAD, %d, %d, %d\n",
		w.TwoInARow, w.TwoInADay, w.SpreadLength, w.MixedLengths, w.LargeExams, w.LateSessions, w.LargeLate)
	return text.String()
}
