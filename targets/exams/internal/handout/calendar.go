package handout

import (
	"bufio"
	"crypto/sha256"
	"fmt"
	"io"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

const (
	// localTime has no zone, so a calendar shows the time on the wall (RFC 5545, 3.3.5, form 1).
	localTime = "20060102T150405"
	// stamp stands for the time of writing, which would make each file differ from the last.
	stamp = "20000101T000000Z"
	// longestLine is in octets, without the line's end (RFC 5545, 3.1).
	longestLine = 75
)

// writeCalendar writes iCalendar (RFC 5545) with an event for each exam.
func (t Timetable) writeCalendar(w io.Writer) error {
	out := bufio.NewWriter(w)
	put := func(name, value string) { fmt.Fprint(out, fold(name+":"+value)) }
	put("BEGIN", "VCALENDAR")
	put("VERSION", "2.0")
	put("PRODID", "-//gramrace//exams//EN")
	put("X-WR-CALNAME", escape(t.title()))
	for _, e := range t.events() {
		var rooms, sizes []string
		for _, g := range e.groups {
			rooms = append(rooms, t.roomName(g.room))
			sizes = append(sizes, t.roomName(g.room)+": "+wording.Count(g.size, "student"))
		}
		put("BEGIN", "VEVENT")
		put("UID", t.uid(e))
		put("DTSTAMP", stamp)
		if e.change != "" {
			put("SEQUENCE", "1")
		}
		put("DTSTART", e.start.Format(localTime))
		put("DTEND", e.end.Format(localTime))
		put("SUMMARY", escape(strings.TrimSpace(e.exam.Name+" "+e.exam.Title)))
		put("LOCATION", escape(strings.Join(rooms, ", ")))
		put("DESCRIPTION", escape(strings.TrimSpace(strings.Join(sizes, "\n")+"\n"+e.change)))
		put("END", "VEVENT")
	}
	put("END", "VCALENDAR")
	return out.Flush()
}

// uid stays the same when an exam moves, so that a calendar can replace the event. It has
// the month of the first session, so that a resit does not replace the first attempt.
func (t Timetable) uid(e *event) string {
	const kept = 8 // octets of the hash
	hash := sha256.Sum256([]byte(e.exam.Name))
	return fmt.Sprintf("%s-%x@gramrace", t.Period.Sessions[0].Start.Format("200601"), hash[:kept])
}

// escape writes a value of the type TEXT (RFC 5545, 3.3.11).
func escape(text string) string {
	var escaped strings.Builder
	for _, r := range text {
		switch {
		case r == '\n':
			escaped.WriteString(`\n`)
		case r == '\\' || r == ';' || r == ',':
			escaped.WriteString(`\` + string(r))
		case !unicode.IsControl(r):
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}

// fold ends a line, and breaks a long one between characters. Each further part starts with a blank.
func fold(line string) string {
	var folded strings.Builder
	length := 0
	for _, r := range line {
		if length+utf8.RuneLen(r) > longestLine {
			folded.WriteString("\r\n ")
			length = 1
		}
		folded.WriteRune(r)
		length += utf8.RuneLen(r)
	}
	return folded.String() + "\r\n"
}
