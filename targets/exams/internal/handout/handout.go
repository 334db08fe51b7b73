// Package handout writes an exam timetable for those who use it: as a page, a
// workbook, CSV, iCalendar and JSON.
package handout

import (
	"cmp"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

// Timetable is what is handed out.
type Timetable struct {
	Period *office.Period
	// Sittings are in any order, and index only what Period has.
	Sittings []office.Sitting
	// Earlier is the timetable that was published before, if this one replaces it.
	// The page and the workbook mark what differs.
	Earlier []office.Sitting
	// NoStudents leaves the students' ids out of the page and the workbook.
	NoStudents bool
}

// Write writes the format that a file's extension names, without its dot. Any other is CSV.
func (t Timetable) Write(w io.Writer, format string) error {
	switch strings.ToLower(format) {
	case "json":
		return t.writeJSON(w)
	case "tsv":
		return t.writeCSV(w, '\t')
	}
	return t.writeCSV(w, ',')
}

// inOrder returns the sittings by session, then by the exam's name, then by room.
func (t Timetable) inOrder() []office.Sitting {
	exams := t.Period.Exams
	return slices.SortedFunc(slices.Values(t.Sittings), func(x, y office.Sitting) int {
		return cmp.Or(x.Session-y.Session, strings.Compare(exams[x.Exam].Name, exams[y.Exam].Name), x.Room-y.Room)
	})
}

func (t Timetable) start(s office.Sitting) time.Time { return t.Period.Sessions[s.Session].Start }

// end returns when the exam is over. One with no given length fills its session.
func (t Timetable) end(s office.Sitting) time.Time {
	minutes := cmp.Or(t.Period.Exams[s.Exam].Minutes, t.Period.Sessions[s.Session].Minutes)
	return t.start(s).Add(time.Duration(minutes) * time.Minute)
}
