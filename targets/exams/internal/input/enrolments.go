package input

import (
	"cmp"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

func (r *reader) readEnrolments(p *page) error {
	last := len(p.Rows) - 1
	for last > 0 && len(p.Rows[last].Cells) == 0 {
		last--
	}
	if last > 0 && isTotal(p.Rows[last]) && !r.endsWithExam(p.Rows[last]) {
		p.noteTotal(p.Rows[last])
		p.Rows = p.Rows[:last]
	}
	isListed := func(cell string) bool {
		_, found := r.exams.find(cell)
		return found
	}
	choice := withStudentID(p, r.choice)
	// With a column of lists, the layout does not have all the columns that are read.
	var used *sheet.Layout
	if !choice.Has(enrolment.ListColumns...) {
		used = findDetailsBeside(p, choice)
	}
	if err := sheet.CheckFaults(p.Table, used); err != nil {
		return err
	}
	list, err := enrolment.FromTable(p.Table, choice, isListed)
	if err != nil {
		return err
	}
	if err := r.enrol(p, list); err != nil {
		return err
	}
	tookDetails, err := r.readDetailsBeside(p, choice)
	for _, note := range list.Notes {
		if tookDetails {
			note, _, _ = strings.Cut(note, "; not used:")
		}
		p.notef(0, "%s", note)
	}
	if tookDetails {
		p.noteUnused()
	}
	return err
}

// withStudentID chooses a column that is only headed "ID" for the students, if it is plainly
// theirs: an id comes again, with another exam but never with another student's name. Two
// students may have one name.
func withStudentID(p *page, choice sheet.Choice) sheet.Choice {
	id := sheet.Column{Key: "id", Names: [][]string{{"id", "id number", "number", "no", "reg no", "registration number", "roll no", "roll number"}}}
	student := enrolment.StudentColumn
	student.Optional = true
	if choice.Has(enrolment.Columns...) {
		return choice
	}
	layout, _ := sheet.Find(p.Table, nil, enrolment.ExamColumn, id, student)
	if layout == nil {
		return choice
	}
	first, hasTwoExams := map[string]textio.Row{}, false
	for _, row := range layout.Rows {
		earlier, seen := first[row.Cell(layout.At(id))]
		differs := func(c sheet.Column) bool { return row.Cell(layout.At(c)) != earlier.Cell(layout.At(c)) }
		switch {
		case !seen:
			first[row.Cell(layout.At(id))] = row
		case differs(student):
			return choice
		case differs(enrolment.ExamColumn):
			hasTwoExams = true
		}
	}
	if _, hasBlank := first[""]; hasBlank || !hasTwoExams {
		return choice
	}
	return sheet.Choice{student.Key: layout.Header.Cell(layout.At(id))}
}

// enrol gives the period its students, and the exams that it does not have yet.
func (r *reader) enrol(p *page, list *enrolment.List) error {
	index := make([]int, len(list.Exams))
	for i, name := range list.Exams {
		e, found := r.exams.find(name)
		if !found {
			e = r.addExam(office.Exam{Name: name, Place: p.place})
		}
		// Of 007 and 7, the second is what a spreadsheet left of the first.
		if exam := &r.Period.Exams[e]; strings.HasPrefix(name, "0") && len(name) > len(exam.Name) {
			exam.Name = name
		}
		index[i] = e
	}
	if len(r.Period.Exams) > exams.MaxExams {
		return p.Errorf(textio.Row{}, "there are more than the limit of %d exams", exams.MaxExams)
	}
	r.Period.Students = list.Names
	for s, own := range list.Students {
		r.Period.Students[s] = strings.Clone(list.Names[s]) // which lets go of the file's text
		for _, i := range own {
			exam := &r.Period.Exams[index[i]]
			exam.Students = append(exam.Students, int32(s))
		}
	}
	return nil
}

// endsWithExam keeps an enrolment from passing for a row of sums, if the exam's code is a number.
func (r *reader) endsWithExam(row textio.Row) bool {
	_, found := r.exams.find(row.Cells[len(row.Cells)-1])
	return found && !sheet.IsTotal(row.Cells[0])
}

// findDetailsBeside finds the columns of students and exams, and those of titles and
// lengths if there are any. It may return nil.
func findDetailsBeside(p *page, choice sheet.Choice) *sheet.Layout {
	title := titleColumn
	title.Names = [][]string{titleColumn.Names[0], {"exam name", "module name", "course name", "paper name", "subject name"}}
	student, exam := enrolment.StudentColumn.Key, enrolment.ExamColumn.Key
	layout, _ := sheet.Find(p.Table, sheet.Choice{student: choice[student], exam: choice[exam]},
		enrolment.StudentColumn, enrolment.ExamColumn, lengthColumn, hoursColumn, title)
	return layout
}

// readDetailsBeside takes the titles and lengths that are still missing from further
// columns of the enrolments, where a registry's export has them.
func (r *reader) readDetailsBeside(p *page, choice sheet.Choice) (took bool, err error) {
	layout := findDetailsBeside(p, choice)
	if layout == nil {
		return false, nil
	}
	p.layout = layout
	if !p.has(titleColumn) && !p.has(lengthColumn) && !p.has(hoursColumn) {
		return false, nil
	}
	lengths, tookLengths := p.lengths(lengthColumn), false
	// The column may be of students' titles, such as Ms, or of their extra time.
	titles, minutes, titlesAgree := map[int]string{}, map[int]int{}, true
	for _, row := range layout.Rows {
		e, found := r.exams.find(p.cell(row, enrolment.ExamColumn))
		if !found {
			continue
		}
		if own := p.cell(row, titleColumn); own != "" {
			titlesAgree = titlesAgree && (titles[e] == "" || titles[e] == own)
			titles[e] = own
		}
		if r.Period.Exams[e].Minutes == 0 {
			own, err := lengths.of(row)
			if err != nil {
				return false, err
			}
			minutes[e], tookLengths = max(minutes[e], own), tookLengths || own > 0
		}
	}
	for e := range r.Period.Exams {
		exam := &r.Period.Exams[e]
		exam.Minutes = cmp.Or(exam.Minutes, minutes[e])
		if titlesAgree {
			exam.Title = cmp.Or(exam.Title, titles[e])
		}
	}
	if tookLengths {
		p.notef(0, "an exam lasts the longest time that its rows have under %s", textio.Excerpt(p.cell(layout.Header, lengths.column)))
	}
	return true, nil
}
