// Package handout writes an exam timetable for those who use it: as a page, a
// workbook, CSV, iCalendar and JSON.
package handout

import (
	"io"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

// Timetable is what is handed out.
type Timetable struct {
	Period *office.Period
	// Sittings are in any order, and index only what Period has.
	Sittings []office.Sitting
	// Earlier is the timetable that was published before, if this one replaces it. The
	// page and the workbook mark what differs. A session or room that is gone is negative.
	Earlier []office.Sitting
	// NoLookup leaves the look-up by student, and with it all students' ids, out of the page.
	NoLookup bool
}

// Write writes the format that a file's extension names, without its dot. Any other is CSV.
func (t Timetable) Write(w io.Writer, format string) error {
	switch strings.ToLower(format) {
	case "html", "htm":
		return t.writePage(w)
	case "xlsx":
		return t.writeWorkbook(w)
	case "ics", "ical":
		return t.writeCalendar(w)
	case "json":
		return t.writeJSON(w)
	}
	return t.writeCSV(w, format)
}

// title says what the document is, since a period may be called no more than "june".
func (t Timetable) title() string {
	const kind = "Exam timetable"
	switch own := strings.ToLower(t.Period.Title); {
	case own == "":
		return kind
	case strings.Contains(own, "timetable") || strings.Contains(own, "exams") || strings.Contains(own, "examination"):
		return t.Period.Title
	}
	return kind + ": " + t.Period.Title
}
