package handout

import (
	"io"
	"strconv"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// columns head a timetable in CSV and in a workbook. The first five are the
// JSON's keys, and the only ones that are read back.
var columns = []string{"exam", "date", "start", "room", "students", "end", "title"}

// writeCSV writes a row for each exam and room, with tabs if the format is "tsv".
func (t Timetable) writeCSV(w io.Writer, format string) error {
	rows := [][]string{columns}
	for _, g := range groupsOf(t.events()) {
		rows = append(rows, []string{
			quote.Cell(g.exam.Name), g.start.Format(wording.ISODate), g.start.Format(wording.Clock),
			quote.Cell(t.roomName(g.room)), strconv.Itoa(g.size), g.end.Format(wording.Clock), quote.Cell(g.exam.Title),
		})
	}
	return sheet.Write(w, format, rows)
}
