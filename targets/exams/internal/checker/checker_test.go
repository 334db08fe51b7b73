package checker

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

const (
	maths = iota
	law
	art
	music
)

// small has three sessions on a Monday and one on the Tuesday, and a feasible timetable that splits Maths.
func small() (*office.Period, []office.Sitting) {
	at := func(day, hour int) time.Time { return time.Date(2027, 1, day, hour, 0, 0, 0, time.UTC) }
	p := &office.Period{
		Students: []string{"ann", "bo", "cy", "di", "ed"},
		Exams: []office.Exam{
			{Name: "Maths", Minutes: 120, Students: []int32{0, 1, 2, 3}},
			{Name: "Law", Minutes: 90, Students: []int32{0, 1}},
			{Name: "Art", Minutes: 60, Students: []int32{0, 2}},
			{Name: "Music", Minutes: 45, Students: []int32{4}},
		},
		Sessions: []office.Session{
			{Start: at(11, 9), Minutes: 120, Penalty: 1000}, {Start: at(11, 12), Minutes: 120},
			{Start: at(11, 15), Minutes: 120}, {Start: at(12, 9), Minutes: 60},
		},
		Rooms:   []office.Room{{Name: "Hall", Seats: 3, Penalty: 100}, {Name: "Lab", Seats: 2}, {Name: "Attic", Seats: 1}},
		Weights: office.Weights{TwoInARow: 7, TwoInADay: 5, Spread: 2, SpreadLength: 1, MixedLengths: 11, LargeLate: 13, LargeExams: 2, LateSessions: 3},
	}
	return p, []office.Sitting{sitting(maths, 0, 0, 3), sitting(maths, 0, 1, 1), sitting(law, 1, 1, 2), sitting(art, 2, 0, 2), sitting(music, 2, 0, 1)}
}

func sitting(exam, session, room, students int) office.Sitting {
	return office.Sitting{Exam: exam, Session: session, Room: room, Students: students}
}

func TestPenaltyAndWhatStudentsFeel(t *testing.T) {
	got := Check(small())
	want := Report{
		// Ann has two pairs in a row and Bo one; Ann and Cy each have a pair with a session between.
		Penalty: Penalty{TwoInARow: 21, TwoInADay: 10, Spread: 6, MixedLengths: 11, LargeLate: 13, Sessions: 1000, Rooms: 300},
		Felt:    Felt{Students: 5, TwoInARow: 2, TwoInADay: 3, ThreeInADay: 1},
		Used:    Used{Exams: 4, Sessions: 3, Days: 1, Rooms: 2, SplitExams: 1},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if v := got.Verdict(); !v.Feasible || v.Objective != 1361 {
		t.Errorf("the verdict is %+v", v)
	}
	if text := strings.Join(got.Summary(), "\n"); !strings.Contains(text, "2 (40.0%) have two exams in a row") || !strings.Contains(text, "The penalty is 1,361") {
		t.Error(text)
	}
}

func TestFaultsOfATimetable(t *testing.T) {
	for want, edit := range map[string]func(s []office.Sitting){
		"Music is not in the timetable": func(s []office.Sitting) { s[4] = sitting(art, 2, 0, 0) },
		"Maths is in more than one session: Mon 11 Jan 2027 at 09:00 and Mon 11 Jan 2027 at": func(s []office.Sitting) { s[1].Session = 2 },
		"Maths has 4 students, but the timetable seats 3":                                    func(s []office.Sitting) { s[0].Students = 2 },
		"Law lasts 90 minutes, but its session on Tue 12 Jan 2027 at 09:00 only 60":          func(s []office.Sitting) { s[2].Session = 3 },
		"Law and Art are both on Mon 11 Jan 2027 at 12:00, and share 1 student: ann":         func(s []office.Sitting) { s[3].Session = 1 },
		"Hall has 3 seats, but 4 students on Mon 11 Jan 2027 at 09:00: Maths (3) and Music":  func(s []office.Sitting) { s[4].Session = 0 },
	} {
		p, sittings := small()
		edit(sittings)
		if got := Check(p, sittings).Violations; len(got) != 1 || !strings.HasPrefix(got[0], want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestEachRuleKeptAndBroken(t *testing.T) {
	type rule = office.Rule
	for _, c := range []struct {
		kept, broken rule
		want         string
	}{
		{rule{Kind: office.Before, Exam: maths, Other: law}, rule{Kind: office.Before, Exam: law, Other: maths}, "Law must be before Maths"},
		{rule{Kind: office.Before, Exam: law, Other: art}, rule{Kind: office.Before, Exam: art, Other: music}, "but both are on"},
		{rule{Kind: office.Together, Exam: art, Other: music}, rule{Kind: office.Together, Exam: law, Other: music}, "must be in one session"},
		{rule{Kind: office.Apart, Exam: law, Other: music}, rule{Kind: office.Apart, Exam: art, Other: music}, "must be in different sessions"},
		{rule{Kind: office.InSessions, Sessions: []int{0, 3}}, rule{Kind: office.InSessions, Sessions: []int{3}}, "may only be on Tue 12 Jan"},
		{rule{Kind: office.NotInSessions, Sessions: []int{1}}, rule{Kind: office.NotInSessions, Sessions: []int{0}}, "from which it is barred"},
		{rule{Kind: office.InRooms, Rooms: []int{0, 1}}, rule{Kind: office.InRooms, Rooms: []int{0, 2}}, "Maths is in Lab, but may only be in Hall and Attic"},
		{rule{Kind: office.NotInRooms, Rooms: []int{2}}, rule{Kind: office.NotInRooms, Rooms: []int{1}}, "Maths is in Lab, from which"},
		{rule{Kind: office.Alone, Exam: maths}, rule{Kind: office.Alone, Exam: art}, "shares Hall with Music"},
		{rule{Kind: office.Closed, Rooms: []int{1}, Sessions: []int{2}}, rule{Kind: office.Closed, Rooms: []int{1}, Sessions: []int{1}}, "Law is in Lab on"},
	} {
		p, sittings := small()
		c.broken.Place = office.Place{File: "june.xlsx", Sheet: "rules", Line: 4}
		p.Rules = []office.Rule{c.kept, c.broken}
		got := Check(p, sittings).Violations
		if len(got) != 1 || !strings.Contains(got[0], c.want) || !strings.HasSuffix(got[0], "(june.xlsx, sheet rules, row 4)") {
			t.Errorf("got %q, want %q", got, c.want)
		}
	}
}

func TestAWideSplitIsFeasibleWithANote(t *testing.T) {
	p, sittings := small()
	sittings[0].Students = 2
	r := Check(p, append(sittings, sitting(maths, 0, 2, 1)))
	if len(r.Violations) != 0 || !slices.Equal(r.Notes, []string{"Maths is split over 3 rooms, though its 4 students would fit in 2"}) {
		t.Errorf("%+v", r)
	}
}

func TestTheOrderOfSittingsDoesNotCount(t *testing.T) {
	p, _ := small()
	anySitting := rapid.Custom(func(t *rapid.T) office.Sitting {
		upTo := func(most int) int { return rapid.IntRange(0, most).Draw(t, "index") }
		return sitting(upTo(3), upTo(3), upTo(2), upTo(4))
	})
	rapid.Check(t, func(t *rapid.T) {
		sittings := rapid.SliceOfN(anySitting, 0, 9).Draw(t, "sittings")
		got, want := Check(p, rapid.Permutation(sittings).Draw(t, "shuffled")), Check(p, sittings)
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("got %+v, want %+v", got, want)
		}
	})
}
