// Package wording puts an examination period's dates, counts and lists into the
// words that the checker's messages and the hand-outs share.
package wording

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

// Layouts of dates and times. The first two are those of the JSON and the CSV.
const (
	ISODate   = "2006-01-02"
	Clock     = "15:04"
	ShortDate = "Mon 2 Jan 2006"
	LongDate  = "Monday 2 January 2006"
)

// Session names a session, as in "Mon 11 Jan 2027 at 09:00".
func Session(s office.Session) string { return s.Start.Format(ShortDate + " at " + Clock) }

// Place names a row, as in "june.xlsx, sheet rules, row 4". It is empty if the place is not known.
func Place(p office.Place) string {
	switch {
	case p.Line == 0:
		return ""
	case p.Sheet == "":
		return fmt.Sprintf("%s, row %d", filepath.Base(p.File), p.Line)
	}
	return fmt.Sprintf("%s, sheet %s, row %d", filepath.Base(p.File), p.Sheet, p.Line)
}

// Number writes a count with commas between its thousands.
func Number(n int) string {
	const group = 3
	digits := strconv.Itoa(n)
	for i := len(digits) - group; i > 0 && digits[i-1] != '-'; i -= group {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes "1 exam" or "2 exams".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return Number(n) + " " + noun
}

// Named is the most names that [List] spells out.
const Named = 5

// List joins the first names of so many in all, as in "a, b and c" or "a, b, c, d, e and 7 more".
func List(names []string, all int) string {
	names = names[:min(len(names), Named)]
	switch last := len(names) - 1; {
	case all > len(names):
		return strings.Join(names, ", ") + " and " + Number(all-len(names)) + " more"
	case last > 0:
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
	return strings.Join(names, "")
}
