package readback

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/targets/exams/internal/checker"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

func june() *office.Period {
	at := func(day, hour int) time.Time { return time.Date(2027, 6, day, hour, 0, 0, 0, time.UTC) }
	return &office.Period{
		Students: []string{"a", "b", "c", "d"},
		Exams:    []office.Exam{{Name: "Maths", Students: []int32{0, 1, 2, 3}}, {Name: "007", Students: []int32{0}}},
		Sessions: []office.Session{{Start: at(1, 9), Minutes: 120}, {Start: at(1, 14), Minutes: 120}, {Start: at(2, 9), Minutes: 120}},
		Rooms:    []office.Room{{Name: "Main Hall", Seats: 3}, {Name: "1.10", Seats: 2}},
	}
}

func sitting(exam, session, room, students int) office.Sitting {
	return office.Sitting{Exam: exam, Session: session, Room: room, Students: students}
}

func TestOneTimetableInManyForms(t *testing.T) {
	want := []office.Sitting{sitting(0, 1, 0, 3), sitting(0, 1, 1, 1), sitting(1, 2, 1, 1)}
	for name, text := range map[string]string{
		"a run": `{"seed": 1, "solution": [{"exam": "Maths", "date": "2027-06-01", "start": "14:00", "room": "Main Hall", "students": 3},
			{"exam": "Maths", "date": "2027-06-01", "start": "14:00", "room": 1.10, "students": 1.0}, {"exam": 7, "date": "2027-06-02", "start": "09:00", "room": "1.10"}]}`,
		"American": "exam,date,start,room,students,end\nMaths,6/1/27,02:00:00 PM,Main Hall,3,9:00\nMaths,6/1/27,2:00 PM,1.1,1,\n7,6/2/27,9:00 AM,1.1,1,\n",
		"British":  "June exams\n\nRoom,Exam code,Day,Date,Start time\nmain hall,MATHS,Fri,01/06/2027,14:00\n1.10,Maths,,01/06/2027,14:00-16:00\n1.10,007,,02/06/2027,\n",
		"German":   "Prüfung;Datum;Beginn;Raum;Teilnehmer\nMaths;01.06.27;14:00:00;Main Hall;3\nMaths;01.06.27;14:00:00;1,1;\n7;02.06.27;09:00:00;1,1;1\nSumme;;;;5\n",
		"a list":   "exam,session,rooms,students\n,Tuesday 1 June,,\nMaths,1 June 2027 14:00,Main Hall + 1.10,4\n007,2 June 9am,1.10,1\nask the dean\n",
		"starts":   "exam,start,room\nMaths,2027-06-01 14:00,Main Hall\nMaths,2027-06-01T14:00:00,1.10\n007,2027-06-02 09:00,1.10\n",
	} {
		got, err := Strict(june(), readertest.Save(t, "timetable.csv", text))
		if err != nil || !slices.Equal(got, want) {
			t.Errorf("%s gives %v, %v", name, got, err)
		}
	}
}

func TestFaultsNameTheirRows(t *testing.T) {
	const header = "exam,date,start,room,students\n007,2027-06-02,09:00,1.10,1\n"
	for text, want := range map[string]string{
		header + "Law,2027-06-01,09:00,1.10,1":     `t.csv:3: there is no exam "Law"`,
		header + ",2027-06-01,09:00,1.10,1":        `t.csv:3: the exam is missing`,
		header + "Maths,2027-06-01,09:00,Gym,1":    `t.csv:3: exam "Maths": there is no room "Gym"`,
		header + "Maths,2027-06-01,09:00,,1":       `the room is missing`,
		header + "Maths,2027-06-03,09:00,1.10,1":   `there is no session on Thu 3 Jun 2027`,
		header + "Maths,2027-06-01,10:00,1.10,1":   `at 10:00; on that day sessions start at 09:00 and 14:00`,
		header + "Maths,2027-06-01,,1.10,1":        `the start is missing`,
		header + "Maths,soon,09:00,1.10,1":         `expected a date`,
		header + "Maths,2027-06-01,09:00,1.10,-1":  `expected a number of students`,
		header + "Maths,2027-06-01,09:00,1.10,1.5": `expected a number of students`,
		"student,exam\na,Maths":                    `t.csv:1: expected a timetable`,
		"[\n\n{\"exam\": \"Law\"}]":                `t.csv:3: there is no exam "Law"`,
		"[1, 2]":                                   `t.csv:1: expected an object`,
	} {
		_, err := Strict(june(), readertest.Save(t, "t.csv", text))
		if !readertest.Refused(t, err) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestADateThatFitsBothWaysIsRefused(t *testing.T) {
	p := june()
	p.Sessions[0].Start = time.Date(2027, 2, 6, 9, 0, 0, 0, time.UTC)
	_, err := Strict(p, readertest.Save(t, "t.csv", "exam,date,start,room\n007,2/6/2027,09:00,1.10\n"))
	if err == nil || !strings.Contains(err.Error(), "day and month are in doubt") {
		t.Errorf("the error is %v", err)
	}
}

func TestLenientKeepsWhatStillFits(t *testing.T) {
	const header = "exam,date,start,room,students\nLaw,2027-06-01,09:00,1.10,1\n"
	got, err := Lenient(june(), readertest.Save(t, "t.csv", header+"Maths,2027-06-01,09:00,Gym,2\nMaths,2027-06-01,09:00,1.10,2\n007,2027-06-09,09:00,1.10,1\n"))
	displaced := []office.Sitting{sitting(0, 0, Gone, 2), sitting(1, Gone, 1, 1)}
	if err != nil || !slices.Equal(got.Sittings, []office.Sitting{sitting(0, 0, 1, 2)}) || !slices.Equal(got.Displaced, displaced) || len(got.Skipped) != 3 {
		t.Errorf("got %+v, %v", got, err)
	}
	_, err = Lenient(june(), readertest.Save(t, "t.csv", header))
	if err == nil || !strings.Contains(err.Error(), "none of the exams") {
		t.Errorf("the error is %v", err)
	}
}

func TestMissingCountsFitIfAnyDo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		// The rooms have just the seats that a hidden sharing needs.
		p := &office.Period{Sessions: june().Sessions, Rooms: make([]office.Room, 4)}
		var sittings []office.Sitting
		for e := range rapid.IntRange(1, 5).Draw(t, "exams") {
			exam := office.Exam{Name: fmt.Sprint(e)}
			for _, room := range rapid.SliceOfNDistinct(rapid.IntRange(0, 3), 1, 3, rapid.ID).Draw(t, "rooms") {
				size := rapid.IntRange(1, 9).Draw(t, "size")
				p.Rooms[room].Seats += size
				for range size {
					exam.Students = append(exam.Students, int32(len(p.Students)))
					p.Students = append(p.Students, "")
				}
				sittings = append(sittings, sitting(e, 0, room, rapid.SampledFrom([]int{notGiven, notGiven, size}).Draw(t, "written")))
			}
			p.Exams = append(p.Exams, exam)
		}
		fillCounts(p, sittings)
		if faults := checker.Check(p, sittings).Violations; faults != nil {
			t.Fatal(faults, sittings)
		}
	})
}

func FuzzTimetable(f *testing.F) {
	f.Add("exam,date,start,room,students\nMaths,1/6/27,9:00,Main Hall + 1.1,4\n7,2 June,,1.10,\n")
	f.Add(`[{"exam": "Maths", "date": "2027-06-01", "start": "14:00", "room": "1.10", "students": 4}]`)
	f.Fuzz(func(t *testing.T, text string) {
		file, err := fromText("t.csv", readertest.Decode(t, text))
		if readertest.Refused(t, err) {
			return
		}
		for _, fault := range checker.Check(june(), resolve(june(), file).Sittings).Violations {
			if strings.Contains(fault, "does not exist") {
				t.Fatal(fault)
			}
		}
	})
}
