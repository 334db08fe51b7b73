package enrolment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// What registries call the columns of enrolments and timetables, the surest names first.
var (
	StudentColumn = []string{"student id", "student number", "student no", "matriculation number", "student", "students", "candidate", "student name"}
	ExamColumn    = []string{"exam id", "exam code", "exam", "exams", "examination", "course id", "course code", "course",
		"module code", "module", "paper", "subject", "exam name"}
	PeriodColumn = []string{"period", "time slot", "slot"}
)

func loadTable(path string) (*List, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return ParseTable(path, text)
}

// register is a table with a row for each enrolment.
type register struct {
	*textio.Table
	rows          []textio.Row
	student, exam int // columns

	list      List
	students  map[string]int
	spellings []string // each student's first
	respelt   bool     // an id has been noted for two spellings
}

// ParseTable reads a table of students and exams from a file's text.
func ParseTable(path, text string) (*List, error) {
	table, err := sheet.Read(path, text)
	if err != nil {
		return nil, err
	}
	r := &register{Table: table, list: List{Files: []string{path}}, students: map[string]int{}}
	if err := r.findColumns(); err != nil {
		return nil, err
	}
	if len(r.rows) == 0 {
		return nil, textio.Errorf(path, 0, "there is no enrolment; expected rows of a student and an exam")
	}
	if len(r.rows) > exams.MaxEnrolments {
		return nil, r.Errorf(r.rows[exams.MaxEnrolments], "%v", errTooManyEnrolments)
	}
	for _, row := range r.rows {
		if err := r.enrol(plainID(row.Cell(r.student)), plainID(row.Cell(r.exam))); err != nil {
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
func (r *register) noteStrayText(column int, what string) {
	uses, wordy := map[string]int{}, 0
	for _, row := range r.rows {
		if id := row.Cell(column); strings.ContainsAny(id, " #") {
			uses[id]++
			wordy++
		}
	}
	if i := slices.IndexFunc(r.rows, func(row textio.Row) bool { return uses[row.Cell(column)] == 1 }); i >= 0 && 2*wordy < len(r.rows) {
		r.list.notef("line %d: %s is taken for %s; a remark needs a line of its own, after # and a blank",
			r.rows[i].Line, textio.Excerpt(r.rows[i].Cell(column)), what)
	}
}

func (r *register) findColumns() error {
	header, rows, named := r.Header(StudentColumn, ExamColumn)
	if !named {
		return r.guessColumns(r.Filled())
	}
	r.student, r.exam = header.Column(StudentColumn...), header.Column(ExamColumn...)
	// An export may repeat the header on each page.
	r.rows = slices.DeleteFunc(rows, func(row textio.Row) bool { return slices.Equal(row.Cells, header.Cells) })
	return sheet.CheckColumns(r.Table, header, r.rows, r.student, r.exam)
}

// guessColumns takes a table of two columns that are not both known by name. A
// note says what was assumed.
func (r *register) guessColumns(rows []textio.Row) error {
	if header, _, ok := r.Header(ExamColumn, PeriodColumn); ok {
		return r.Errorf(header, "this is a timetable; expected rows of a student and an exam")
	}
	// A title is words in one cell, and an enrolment cut short is not.
	for len(rows) > 1 && len(rows[0].Cells) == 1 && strings.Contains(rows[0].Cell(0), " ") {
		rows = rows[1:]
	}
	if i := slices.IndexFunc(rows, func(row textio.Row) bool { return len(row.Cells) != 2 }); i >= 0 {
		return r.Errorf(rows[i], `expected a student and an exam, or a header with the columns "student" and "exam"`)
	}
	r.student, r.exam, r.rows = 0, 1, rows
	if len(rows) < 2 || !isHeader(rows[0], rows[1:]) {
		r.list.notef("there is no header, so the first column is taken for students and the second for exams")
		return nil
	}
	first, second := "students", "exams"
	if r.rows = rows[1:]; rows[0].Column(ExamColumn...) == 0 || rows[0].Column(StudentColumn...) == 1 {
		r.student, r.exam, first, second = 1, 0, second, first
	}
	r.list.notef("line %d is taken for a header; the first column is taken for %s and the second for %s", rows[0].Line, first, second)
	return nil
}

// isHeader reports whether a row has no digit, and neither of its cells comes again.
func isHeader(row textio.Row, rest []textio.Row) bool {
	return !strings.ContainsAny(strings.Join(row.Cells, ""), "0123456789") &&
		!slices.ContainsFunc(rest, func(r textio.Row) bool { return r.Cells[0] == row.Cells[0] || r.Cells[1] == row.Cells[1] })
}

func (r *register) enrol(student, exam string) error {
	for _, id := range [...]string{student, exam} {
		switch {
		case id == "":
			return fmt.Errorf("expected a student in column %d and an exam in column %d", r.student+1, r.exam+1)
		case isMissing(id):
			return fmt.Errorf("%s stands for a missing value; expected a student in column %d and an exam in column %d, or another id",
				textio.Excerpt(id), r.student+1, r.exam+1)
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
		s, l.Students, r.spellings = len(l.Students), append(l.Students, nil), append(r.spellings, student)
		r.students[key(student)] = s
	}
	for _, id := range [...]struct{ first, now string }{{l.Exams[e], exam}, {r.spellings[s], student}} {
		if !r.respelt && id.now != id.first && !isNumber(id.now) {
			l.notef("ids that differ only as %s and %s do are taken for one", textio.Excerpt(id.first), textio.Excerpt(id.now))
			r.respelt = true
		}
	}
	if l.Students[s] = append(l.Students[s], e); len(l.Students[s]) > exams.MaxEach {
		return fmt.Errorf("student %s has more than the limit of %d exams; are the columns the other way round?", textio.Excerpt(student), exams.MaxEach)
	}
	return nil
}
