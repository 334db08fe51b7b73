package input

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

var awkwardNames = []string{"<b>", "=1+1", "</script>", "007", `a,b;c"`, "数学", "Law and Order", "MATH 101", "MATH 101 B", "1.10", "1.1", "-x", "@home", "Friday", "all"}

func somePeriod(t *rapid.T) *office.Period {
	between := func(least, most int) int { return rapid.IntRange(least, most).Draw(t, "number") }
	someNames := func() []string {
		return rapid.SliceOfNDistinct(rapid.SampledFrom(awkwardNames), 2, 6, rapid.ID).Draw(t, "names")
	}
	subset := func(n int) []int {
		return rising(rapid.SliceOfNDistinct(rapid.IntRange(0, n-1), 1, n, rapid.ID).Draw(t, "subset"))
	}
	p := &office.Period{Title: rapid.SampledFrom(awkwardNames).Draw(t, "title")}
	for _, name := range someNames() {
		p.Exams = append(p.Exams, office.Exam{Name: name, Title: rapid.SampledFrom([]string{"", "=A1", "Algebra", "007"}).Draw(t, "title"), Minutes: between(0, 240)})
	}
	for s := range between(1, 8) {
		p.Students = append(p.Students, fmt.Sprintf("%03d", s))
		for _, e := range subset(len(p.Exams)) {
			p.Exams[e].Students = append(p.Exams[e].Students, int32(s))
		}
	}
	start := time.Date(2027, time.Month(between(1, 12)), 1, 0, 0, 0, 0, time.UTC)
	for range between(1, 8) {
		start = at(start, between(0, 2000))
		s := office.Session{Start: start, Minutes: between(1, 240), Penalty: between(0, 50)}
		p.Sessions, start = append(p.Sessions, s), at(start, s.Minutes)
	}
	for _, name := range someNames() {
		p.Rooms = append(p.Rooms, office.Room{Name: name, Seats: between(1, 2000), Penalty: between(0, 50)})
	}
	for range between(0, 6) {
		rule := office.Rule{Kind: office.RuleKind(between(0, int(office.Closed))), Exam: between(0, len(p.Exams)-1)}
		switch rule.Kind {
		case office.Before, office.Together, office.Apart:
			rule.Other = (rule.Exam + between(1, len(p.Exams)-1)) % len(p.Exams)
		case office.InSessions, office.NotInSessions:
			rule.Sessions = subset(len(p.Sessions))
		case office.InRooms, office.NotInRooms:
			rule.Rooms = subset(len(p.Rooms))
		case office.Closed:
			rule.Exam, rule.Sessions, rule.Rooms = 0, subset(len(p.Sessions)), subset(len(p.Rooms))
		case office.Alone:
		}
		p.Rules = append(p.Rules, rule)
	}
	for _, w := range Weights(&p.Weights) {
		*w.Value = between(0, 2000)
	}
	return p
}

// withoutPlaces returns a period that no longer says where it was written.
func withoutPlaces(p office.Period) *office.Period {
	p.Exams, p.Sessions, p.Rooms, p.Rules = slices.Clone(p.Exams), slices.Clone(p.Sessions), slices.Clone(p.Rooms), slices.Clone(p.Rules)
	for i := range p.Exams {
		p.Exams[i].Place = office.Place{}
	}
	for i := range p.Sessions {
		p.Sessions[i].Place = office.Place{}
	}
	for i := range p.Rooms {
		p.Rooms[i].Place = office.Place{}
	}
	for i := range p.Rules {
		p.Rules[i].Place = office.Place{}
	}
	return &p
}

func TestAPeriodReadsBack(t *testing.T) {
	folder, book := t.TempDir(), filepath.Join(t.TempDir(), "june.xlsx")
	rapid.Check(t, func(t *rapid.T) {
		want := somePeriod(t)
		paths, err := []string{folder}, WriteFolder(folder, want)
		// A workbook takes far longer to write.
		if len(want.Students) == 5 {
			var data bytes.Buffer
			paths, err = append(paths, book), errors.Join(err, WriteWorkbook(&data, want), os.WriteFile(book, data.Bytes(), 0o600))
		}
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			got, err := Read(path, nil)
			if err != nil {
				t.Fatal(err)
			}
			if period := withoutPlaces(*got.Period); !reflect.DeepEqual(period, want) || !Matches(path) {
				t.Fatalf("%s reads as\n%+v, want\n%+v", path, period, want)
			}
		}
	})
}
