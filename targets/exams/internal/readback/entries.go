package readback

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/internal/vectorfile"
)

// maxEntries is far above the rooms that the most exams need.
const maxEntries = 500_000

// entry is a row of a timetable as it is written. Any field may be empty.
type entry struct {
	line                              int
	exam, date, start, room, students string
}

// entries are those of a file, or of the sheet FILE#SHEET.
type entries struct {
	name string
	rows []entry
}

var (
	dateColumn = sheet.Column{Key: "date", Optional: true, Qualifiers: []string{"exam"}, Names: [][]string{
		{"date", "Datum", "fecha", "data"},
		{"session", "when", "Termin"},
		{"day", "Tag", "jour", "día", "giorno"},
	}}
	startColumn = sheet.Column{Key: "start", Optional: true, Qualifiers: []string{"time", "exam"}, Names: [][]string{
		{"start", "begin", "from", "Beginn", "Anfang", "début", "inicio", "inizio"},
		{"time", "Uhrzeit", "Zeit", "heure", "hora", "ora"},
	}}
	roomColumn = sheet.Column{Key: "room", Identifies: true, Qualifiers: []string{"exam"}, Names: [][]string{
		{"room", "Raum", "Räume", "Saal", "salle", "aula", "aule", "sala"},
		{"venue", "hall", "location", "place"},
	}}
	studentsColumn = sheet.Column{Key: "students", Optional: true, Qualifiers: []string{"number of", "no of"}, Names: [][]string{
		{"students", "candidates", "Studierende", "Teilnehmer", "étudiants", "estudiantes", "studenti"},
	}}
)

const expectedColumns = "expected a timetable with the columns exam, date, start and room"

func readEntries(path string) (entries, error) {
	if file, tab := textio.SplitSheet(path); textio.IsWorkbook(file) {
		return fromWorkbook(file, tab)
	}
	text, err := textio.ReadFile(path)
	if err != nil {
		return entries{}, err
	}
	return fromText(path, text)
}

func fromText(path, text string) (entries, error) {
	if vectorfile.IsJSON(text) {
		return fromJSON(path, text)
	}
	if strings.HasPrefix(text, "BEGIN:VCALENDAR") {
		return entries{}, textio.Errorf(path, 1, "this is a calendar; give the timetable's workbook, CSV or JSON")
	}
	table, err := textio.ParseTable(path, text)
	if err != nil {
		return entries{}, err
	}
	found, ok, err := fromTable(table)
	if err == nil && !ok {
		err = textio.Errorf(path, 1, expectedColumns)
	}
	return found, err
}

// fromWorkbook reads the chosen sheet, or else the one called timetable, or else the first that holds one.
func fromWorkbook(path, chosen string) (entries, error) {
	book, err := textio.OpenWorkbook(path)
	if err != nil {
		return entries{}, err
	}
	tabs := book.Sheets()
	if i := slices.IndexFunc(tabs, func(tab string) bool { return strings.EqualFold(tab, "timetable") }); i >= 0 {
		chosen = cmp.Or(chosen, tabs[i])
	}
	if chosen != "" {
		tabs = []string{chosen}
	}
	for _, tab := range tabs {
		table, err := book.Table(tab)
		if err != nil {
			return entries{}, err
		}
		found, ok, err := fromTable(table)
		if err != nil || ok {
			return found, err
		}
	}
	if chosen != "" {
		path += "#" + chosen
	}
	return entries{}, textio.Errorf(path, 0, expectedColumns)
}

// fromTable reports whether the table has a timetable's header, and returns the rows below that.
func fromTable(table *textio.Table) (found entries, ok bool, err error) {
	layout, err := sheet.Find(table, nil, enrolment.ExamColumn, roomColumn, dateColumn, startColumn, studentsColumn)
	if err != nil || layout == nil || layout.At(dateColumn) < 0 && layout.At(startColumn) < 0 {
		return entries{}, false, err
	}
	if len(layout.Rows) > maxEntries {
		return entries{}, false, table.Errorf(layout.Rows[maxEntries], "the timetable has more than the limit of %d rows", maxEntries)
	}
	found.name = table.Name
	for _, row := range layout.Rows {
		cell := func(c sheet.Column) string { return row.Cell(layout.At(c)) }
		e := entry{row.Line, cell(enrolment.ExamColumn), cell(dateColumn), cell(startColumn), cell(roomColumn), cell(studentsColumn)}
		// A note, a total or a day's heading places no exam. If an exam is lost that way, the checker misses it.
		placesNothing := e.room == "" && (e.exam == "" || e.date == "" && e.start == "" || row.Remark)
		if !placesNothing {
			found.rows = append(found.rows, e)
		}
	}
	return found, true, nil
}

// jsonText is a JSON string, or a number as it is written.
type jsonText string

func (t *jsonText) UnmarshalJSON(value []byte) error {
	var number json.Number
	if json.Unmarshal(value, (*string)(t)) == nil {
		return nil
	}
	err := json.Unmarshal(value, &number)
	*t = jsonText(number)
	return err
}

func fromJSON(path, text string) (entries, error) {
	found := entries{name: path}
	rest, line := textio.Plain(text), 1
	err := vectorfile.EachElement(path, text, func(element []byte) error {
		if len(found.rows) == maxEntries {
			return fmt.Errorf("the timetable has more than the limit of %d entries", maxEntries)
		}
		var s struct{ Exam, Date, Start, Room, Students jsonText }
		if json.Unmarshal(element, &s) != nil || s.Exam == "" {
			return fmt.Errorf(`expected an object with "exam", "date", "start", "room" and "students", found %s`, textio.Excerpt(string(element)))
		}
		before, after, _ := strings.Cut(rest, string(element))
		line += strings.Count(before, "\n")
		found.rows = append(found.rows, entry{line, string(s.Exam), string(s.Date), string(s.Start), string(s.Room), string(s.Students)})
		rest, line = after, line+strings.Count(string(element), "\n")
		return nil
	})
	return found, err
}
