package handout

import (
	"io"
	"slices"

	"github.com/gramrace/gramrace/internal/text/workbook"
	"github.com/gramrace/gramrace/targets/exams/internal/checker"
)

// rowsASheet is just under what a spreadsheet holds. A longer list by student goes on in further sheets.
const rowsASheet = 1_000_000

func (t Timetable) writeWorkbook(w io.Writer) error {
	events := t.events()
	roll := t.seatStudents(events)
	sheets := []workbook.Sheet{t.timetableSheet(events), t.roomSheet(events)}
	sheets = append(sheets, t.studentSheets(events, roll)...)
	return workbook.Write(w, append(sheets, t.summarySheet())...)
}

func (t Timetable) timetableSheet(events []*event) workbook.Sheet {
	s := workbook.Sheet{Name: "timetable", Header: columns}
	if len(t.Earlier) > 0 {
		s.Header = slices.Concat(columns, []string{"change"})
	}
	for _, g := range groupsOf(events) {
		row := []workbook.Cell{
			workbook.Text(g.exam.Name), workbook.Date(g.start), workbook.Time(g.start), workbook.Text(t.roomName(g.room)),
			workbook.Number(g.size), workbook.Time(g.end), workbook.Text(g.exam.Title), workbook.Text(g.change),
		}
		s.Rows = append(s.Rows, row[:len(s.Header)])
	}
	return s
}

func (t Timetable) roomSheet(events []*event) workbook.Sheet {
	s := workbook.Sheet{Name: "by room", Header: []string{"room", "seats", "date", "start", "end", "exam", "title", "students", "who, if split"}}
	for _, g := range byRoom(events) {
		s.Rows = append(s.Rows, []workbook.Cell{
			workbook.Text(t.roomName(g.room)), workbook.Number(t.Period.Rooms[g.room].Seats),
			workbook.Date(g.start), workbook.Time(g.start), workbook.Time(g.end),
			workbook.Text(g.exam.Name), workbook.Text(g.exam.Title), workbook.Number(g.size), workbook.Text(t.idRange(g)),
		})
	}
	return s
}

// studentSheets have a row for each enrolment, which suits a mail merge.
func (t Timetable) studentSheets(events []*event, roll []int32) []workbook.Sheet {
	header := []string{"student", "date", "start", "end", "exam", "room", "title"}
	groups := groupsOf(events)
	// The rows of a group differ only in their first cell.
	shared := make([][]workbook.Cell, len(groups))
	for i, g := range groups {
		shared[i] = []workbook.Cell{
			workbook.Date(g.start), workbook.Time(g.start), workbook.Time(g.end),
			workbook.Text(g.exam.Name), workbook.Text(t.roomName(g.room)), workbook.Text(g.exam.Title),
		}
	}
	diaries := t.diaries(groups)
	type enrolment struct{ student, group int32 }
	var enrolments []enrolment
	for _, s := range roll {
		for _, g := range diaries[s] {
			enrolments = append(enrolments, enrolment{s, g})
		}
	}
	var sheets []workbook.Sheet
	for part := range slices.Chunk(enrolments, rowsASheet) {
		rows := func(yield func([]workbook.Cell) bool) {
			row := make([]workbook.Cell, len(header))
			for _, e := range part {
				row[0] = workbook.Text(t.Period.Students[e.student])
				copy(row[1:], shared[e.group])
				if !yield(row) {
					return
				}
			}
		}
		sheets = append(sheets, workbook.Sheet{Name: "by student", Header: header, More: rows})
	}
	return sheets
}

func (t Timetable) summarySheet() workbook.Sheet {
	report := checker.Check(t.Period, t.Sittings)
	s := workbook.Sheet{Name: "summary"}
	add := func(name string, count int) {
		s.Rows = append(s.Rows, []workbook.Cell{workbook.Text(name), workbook.Number(count)})
	}
	head := func(name string, count int) {
		if s.Rows != nil {
			s.Rows = append(s.Rows, nil)
		}
		add(name, count)
		row := s.Rows[len(s.Rows)-1]
		row[0].Bold, row[1].Bold = true, true
	}
	head("Exams", report.Used.Exams)
	add("split over rooms", report.Used.SplitExams)
	add("days used", report.Used.Days)
	add("sessions used", report.Used.Sessions)
	add("rooms used", report.Used.Rooms)
	head("Students", report.Felt.Students)
	add("with two exams at once", report.Felt.Clash)
	add("with two exams in a row", report.Felt.TwoInARow)
	add("with two exams in a day, in a row or not", report.Felt.TwoInADay)
	add("with three or more in a day", report.Felt.ThreeInADay)
	head("Penalty (lower is better)", report.Penalty.Total())
	for _, part := range report.Penalty.Parts() {
		add(part.Name, part.Points)
	}
	head("Faults", len(report.Violations))
	s.Notes = slices.Concat(report.Violations, report.Notes, []string{
		"To change the timetable, edit the sheet timetable and run gramrace check.",
		"The other sheets are copies, and do not follow such edits.",
	})
	return s
}
