package handout

import (
	"bytes"
	"encoding/csv"
	"io"
	"strconv"
	"unicode"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// byteOrderMark tells Excel that a file is UTF-8. Without it, Excel garbles all but ASCII.
const byteOrderMark = "\uFEFF"

// writeCSV writes a row for each exam and room, with the JSON's columns first.
func (t Timetable) writeCSV(w io.Writer, separator rune) error {
	records := [][]string{{"exam", "date", "start", "room", "students", "end", "title"}}
	for _, s := range t.inOrder() {
		exam := t.Period.Exams[s.Exam]
		records = append(records, []string{
			quote.Cell(exam.Name), t.start(s).Format(wording.ISODate), t.start(s).Format(wording.Clock),
			quote.Cell(t.Period.Rooms[s.Room].Name), strconv.Itoa(s.Students), t.end(s).Format(wording.Clock), quote.Cell(exam.Title),
		})
	}
	var text bytes.Buffer
	out := csv.NewWriter(&text)
	out.Comma = separator
	if err := out.WriteAll(records); err != nil {
		return err
	}
	if bytes.ContainsFunc(text.Bytes(), func(r rune) bool { return r > unicode.MaxASCII }) {
		if _, err := io.WriteString(w, byteOrderMark); err != nil {
			return err
		}
	}
	_, err := text.WriteTo(w)
	return err
}
