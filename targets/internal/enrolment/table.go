package enrolment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// LoadChosen is [Load] with the user's choice of a table's columns.
func LoadChosen(path string, choice sheet.Choice) (*List, error) {
	if crs, stu, ok := partners(path); ok {
		return loadToronto(crs, stu, path)
	}
	text, notes, err := textio.ReadNoted(path)
	if err != nil {
		return nil, err
	}
	list, err := ParseTable(path, text, choice)
	if err != nil {
		return nil, err
	}
	list.Notes = append(notes, list.Notes...)
	return list, nil
}

// register is a table with a row for each enrolment.
type register struct {
	*textio.Table
	rows          []textio.Row
	student, exam side
	choice        sheet.Choice

	list       List
	students   map[string]int
	enrolments int
	respelt    bool // an id has been noted for two spellings
}

// ParseTable reads a table of students and exams from a file's text.
func ParseTable(path, text string, choice sheet.Choice) (*List, error) {
	table, err := sheet.Read(path, text)
	if err != nil {
		return nil, err
	}
	return FromTable(table, choice, nil)
}

// FromTable reads the rows of a table of students and exams. If the exams are known
// from elsewhere, isExam tells them, so that a name with a comma is not taken for a list.
func FromTable(table *textio.Table, choice sheet.Choice, isExam func(cell string) bool) (*List, error) {
	path := table.Name
	r := &register{Table: table, choice: choice, list: List{Files: []string{path}}, students: map[string]int{}}
	r.student = side{single: StudentColumn, list: studentListColumn}
	r.exam = side{single: ExamColumn, list: examListColumn, isOne: isExam}
	if err := r.findColumns(); err != nil {
		return nil, err
	}
	if len(r.rows) == 0 {
		return nil, textio.Errorf(path, 0, "there is no enrolment; expected rows of a student and an exam")
	}
	if len(r.rows) > exams.MaxEnrolments {
		return nil, r.Errorf(r.rows[exams.MaxEnrolments], "%v", errTooManyEnrolments)
	}
	if err := r.findLists(); err != nil {
		return nil, err
	}
	for _, row := range r.rows {
		if err := r.enrolRow(row); err != nil {
			return nil, r.Errorf(row, "%v", err)
		}
	}
	r.noteStrayText(r.student, "a student")
	r.noteStrayText(r.exam, "an exam")
	r.list.finish()
	if len(r.rows) > 1 && !slices.ContainsFunc(r.list.Students, func(own []int32) bool { return len(own) > 1 }) {
		r.list.notef("no student has two exams, so any timetable will do; expected a row for each exam of a student")
	}
	return &r.list, nil
}

// noteStrayText points to an id that may be a title, a footer or a comment: it has
// blanks or a #, which most in its column do not, and it comes only once.
func (r *register) noteStrayText(s side, what string) {
	if s.mark != "" {
		return
	}
	column := s.at
	uses, wordy := map[string]int{}, 0
	for _, row := range r.rows {
		if id := row.Cell(column); strings.ContainsAny(id, " #") {
			wordy++
			if !s.knows(id) {
				uses[id]++
			}
		}
	}
	if i := slices.IndexFunc(r.rows, func(row textio.Row) bool { return uses[row.Cell(column)] == 1 }); i >= 0 && 2*wordy < len(r.rows) {
		r.list.notef("line %d: %s is taken for %s; a remark needs a line of its own, after # and a blank",
			r.rows[i].Line, textio.Excerpt(r.rows[i].Cell(column)), what)
	}
}

func (r *register) findColumns() error {
	var columns []sheet.Column
	for _, s := range []side{r.student, r.exam} {
		switch {
		case !r.choice.Has(s.list):
			columns = append(columns, s.single)
		case r.choice.Has(s.single):
			return fmt.Errorf("--columns has both %s and %s; expected one of them", s.single.Key, s.list.Key)
		default:
			columns = append(columns, s.list)
		}
	}
	layout, err := sheet.Find(r.Table, r.choice, columns...)
	if err != nil {
		return err
	}
	if layout == nil {
		if rows, note := wideEnrolments(r.Table); rows != nil {
			r.student.at, r.exam.at, r.rows = 0, 1, rows
			r.list.notef("%s", note)
			return nil
		}
		return r.guessColumns(r.Filled())
	}
	r.student.at, r.exam.at, r.rows = layout.At(columns[0]), layout.At(columns[1]), layout.Rows
	if note := layout.Note(); note != "" {
		r.list.notef("%s", note)
	}
	if err := layout.Check(); err != nil || r.choice.Has(r.exam.single, r.exam.list) {
		return err
	}
	return r.checkOtherExams(layout)
}

// checkOtherExams refuses a table in which an unused column may hold the exams,
// or more of them.
func (r *register) checkOtherExams(layout *sheet.Layout) error {
	unnumbered := func(at int) string {
		return strings.ToLower(strings.TrimRight(layout.Header.Cell(at), " _-.0123456789"))
	}
	for _, at := range layout.Unused() {
		if unnumbered(at) == unnumbered(r.exam.at) {
			return r.Errorf(layout.Header, "the column %s may hold further exams; expected a row for each exam of a student, or %s to leave it out",
				textio.Excerpt(layout.Header.Cell(at)), layout.Flag(ExamColumn, r.exam.at))
		}
	}
	// A student who has the exam "final" in two courses has two exams.
	for _, at := range layout.PassedOver(ExamColumn) {
		others := map[[2]string]string{}
		for _, row := range r.rows {
			enrolment := [2]string{row.Cell(r.student.at), row.Cell(r.exam.at)}
			if other, seen := others[enrolment]; seen && other != row.Cell(at) {
				return layout.Doubt(ExamColumn, r.exam.at, at)
			}
			others[enrolment] = row.Cell(at)
		}
	}
	return nil
}

// guessColumns takes a table of two columns that are not both known by name. A
// note says what was assumed.
func (r *register) guessColumns(rows []textio.Row) error {
	if timetable, _ := sheet.Find(r.Table, nil, ExamColumn, PeriodColumn); timetable != nil {
		return r.Errorf(timetable.Header, "this is a timetable; expected rows of a student and an exam")
	}
	// A title is words in one cell, and an enrolment cut short is not.
	for len(rows) > 1 && len(rows[0].Cells) == 1 && strings.Contains(rows[0].Cell(0), " ") {
		rows = rows[1:]
	}
	if i := slices.IndexFunc(rows, func(row textio.Row) bool { return len(row.Cells) != 2 }); i >= 0 {
		return r.Errorf(rows[i], `expected a student and an exam, or a header with the columns "student" and "exam"; `+
			"name other headings with --columns student=HEADING,exam=HEADING")
	}
	r.student.at, r.exam.at, r.rows = 0, 1, rows
	if len(rows) < 2 || !isHeader(rows[0], rows[1:]) {
		r.list.notef("there is no header, so the first column is taken for students and the second for exams")
		return nil
	}
	header := rows[0]
	r.rows = rows[1:]
	if ExamColumn.IsHeading(header.Cell(0)) || StudentColumn.IsHeading(header.Cell(1)) {
		r.student.at, r.exam.at = 1, 0
	}
	r.list.notef("line %d is taken for a header; columns used: student = %s, exam = %s",
		header.Line, textio.Excerpt(header.Cell(r.student.at)), textio.Excerpt(header.Cell(r.exam.at)))
	return nil
}

// isHeader reports whether a row has no digit, and neither of its cells comes again.
func isHeader(row textio.Row, rest []textio.Row) bool {
	return !strings.ContainsAny(strings.Join(row.Cells, ""), "0123456789") &&
		!slices.ContainsFunc(rest, func(r textio.Row) bool { return r.Cells[0] == row.Cells[0] || r.Cells[1] == row.Cells[1] })
}

func (r *register) enrolRow(row textio.Row) error {
	for _, student := range r.student.ids(row) {
		for _, exam := range r.exam.ids(row) {
			r.enrolments++
			if r.enrolments > exams.MaxEnrolments {
				return errTooManyEnrolments
			}
			if err := r.enrol(plainID(student), plainID(exam)); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *register) enrol(student, exam string) error {
	for _, id := range [...]string{student, exam} {
		switch {
		case id == "":
			return fmt.Errorf("expected a student in column %d and an exam in column %d", r.student.at+1, r.exam.at+1)
		case isMissing(id):
			return fmt.Errorf("%s stands for a missing value; expected a student in column %d and an exam in column %d, or another id",
				textio.Excerpt(id), r.student.at+1, r.exam.at+1)
		case sheet.IsTotal(id):
			return fmt.Errorf("%s looks like a row of sums, not an enrolment; delete it, or change the id", textio.Excerpt(id))
		case isRounded(id):
			return fmt.Errorf("a spreadsheet has rounded the id %s, so it may stand for several; export the column as text", id)
		}
	}
	l := &r.list
	e, err := l.add(exam)
	if err != nil {
		return err
	}
	s, known := r.students[key(student)]
	if !known {
		s = len(l.Students)
		l.Students = append(l.Students, nil)
		l.Names = append(l.Names, student)
		r.students[key(student)] = s
	}
	for _, id := range [...]struct{ first, now string }{{l.Exams[e], exam}, {l.Names[s], student}} {
		if !r.respelt && id.now != id.first {
			l.notef("ids that differ only as %s and %s do are taken for one", textio.Excerpt(id.first), textio.Excerpt(id.now))
			r.respelt = true
		}
	}
	l.Students[s] = append(l.Students[s], e)
	if len(l.Students[s]) > exams.MaxEach {
		return fmt.Errorf("student %s has more than the limit of %d exams; are the columns the other way round?", textio.Excerpt(student), exams.MaxEach)
	}
	return nil
}
