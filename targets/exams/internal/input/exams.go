package input

import (
	"cmp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// readExams reads the sheet of exams, which may be nil, and the enrolments. The exams
// keep the order of their sheet. Those that it lacks follow in the order of their names.
func (r *reader) readExams(list, enrolments *page) error {
	if !list.isEmpty() {
		if err := r.readExamList(list); err != nil {
			return err
		}
	}
	listed := len(r.Period.Exams)
	if err := r.readEnrolments(enrolments); err != nil {
		return err
	}
	if listed > 0 {
		if err := r.compareLists(list, enrolments, listed); err != nil {
			return err
		}
	}
	if err := r.readDetailsBeside(enrolments); err != nil {
		return err
	}
	r.noteMissingLengths(cmp.Or(list, enrolments))
	r.addTitles()
	return nil
}

// addTitles lets rules name an exam by its title, unless that is an exam's code.
func (r *reader) addTitles() {
	var titled []int
	for e, exam := range r.Period.Exams {
		if _, isCode := r.exams.find(exam.Title); exam.Title != "" && !isCode {
			titled = append(titled, e)
		}
	}
	for _, e := range titled {
		r.exams.add(r.Period.Exams[e].Title, e)
	}
}

func (r *reader) readExamList(p *page) error {
	type set = []sheet.Column
	err := p.find(r.choice, set{codeColumn, lengthColumn, hoursColumn, titleColumn},
		set{codeColumn, lengthColumn}, set{codeColumn, hoursColumn}, set{codeColumn, titleColumn}, set{codeColumn})
	if err != nil {
		return err
	}
	p.noteUnused()
	lengths := p.lengths(lengthColumn)
	for i, row := range p.layout.Rows {
		// Anywhere but at the end, SUM may be the code of an exam.
		if i > 0 && i == len(p.layout.Rows)-1 && isTotal(row) {
			p.noteTotal(row)
			continue
		}
		exam := office.Exam{Name: p.cell(row, codeColumn), Title: p.cell(row, titleColumn), Place: p.placeOf(row)}
		exam.Minutes, err = lengths.of(row)
		if err != nil {
			return err
		}
		e, known := r.exams.find(exam.Name)
		switch {
		case exam.Name == "":
			return p.Errorf(row, "the exam has no code or name under %s", textio.Excerpt(p.cell(p.layout.Header, codeColumn)))
		case len(r.Period.Exams) == exams.MaxExams:
			return p.Errorf(row, "there are more than the limit of %d exams", exams.MaxExams)
		case !known:
			r.addExam(exam)
			continue
		}
		first := r.Period.Exams[e]
		if first.Name != exam.Name || first.Title != exam.Title || first.Minutes != exam.Minutes {
			return p.Errorf(row, "the exam %s is also in row %d, as %s; delete one of them, or give each paper a code of its own",
				textio.Excerpt(exam.Name), first.Place.Line, textio.Excerpt(first.Name))
		}
		p.notef(row.Line, "%s is also in row %d, and counts once", textio.Excerpt(exam.Name), first.Place.Line)
	}
	return nil
}

func (r *reader) addExam(exam office.Exam) int {
	r.exams.add(exam.Name, len(r.Period.Exams))
	r.Period.Exams = append(r.Period.Exams, exam)
	return len(r.Period.Exams) - 1
}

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
	list, err := enrolment.FromTable(p.Table, r.choice, isListed)
	if err != nil {
		return err
	}
	for _, note := range list.Notes {
		p.notef(0, "%s", note)
	}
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

// compareLists deals with the exams that only one of the two sheets has. The first few, up
// to listed, are those of the sheet of exams. One that each sheet spells in its own way is
// refused, because its length and its rules would be lost.
func (r *reader) compareLists(list, enrolments *page, listed int) error {
	var empty, unlisted []string
	for e, exam := range r.Period.Exams {
		if e >= listed {
			unlisted = append(unlisted, exam.Name)
		} else if len(exam.Students) == 0 {
			empty = append(empty, exam.Name)
		}
	}
	const mostCompared = 200
	for _, name := range unlisted[:min(len(unlisted), mostCompared)] {
		if nearest := spelling.Nearest(name, empty); nearest != "" {
			return enrolments.Errorf(rowWith(enrolments, name), "the exam %s is not in the list of exams, and nobody takes %s; "+
				"if they are one, spell them alike, and otherwise add %[1]s to the list", textio.Excerpt(name), textio.Excerpt(nearest))
		}
	}
	if len(empty) == listed {
		return enrolments.Errorf(rowWith(enrolments, unlisted[0]), "the enrolments have exams such as %s, but the list of exams has none of them, "+
			"only such as %s; name the exams alike in both", textio.Excerpt(unlisted[0]), textio.Excerpt(empty[0]))
	}
	if unlisted != nil {
		enrolments.notef(rowWith(enrolments, unlisted[0]).Line, "not in the list of exams, but timetabled like the others: %s", someOf(quoted(unlisted)))
	}
	if empty != nil {
		list.notef(0, "nobody is enrolled, but timetabled like the others: %s", someOf(quoted(empty)))
	}
	return nil
}

func rowWith(p *page, cell string) textio.Row {
	if i := slices.IndexFunc(p.Rows, func(row textio.Row) bool { return slices.Contains(row.Cells, cell) }); i >= 0 {
		return p.Rows[i]
	}
	return textio.Row{}
}

// readDetailsBeside takes the titles and lengths that are still missing from further
// columns of the enrolments, where a registry's export has them.
func (r *reader) readDetailsBeside(p *page) error {
	title := titleColumn
	title.Names = [][]string{titleColumn.Names[0], {"exam name", "module name", "course name", "paper name", "subject name"}}
	layout, _ := sheet.Find(p.Table, sheet.Choice{"student": r.choice["student"], "exam": r.choice["exam"]},
		enrolment.StudentColumn, enrolment.ExamColumn, lengthColumn, hoursColumn, title)
	if layout == nil {
		return nil
	}
	p.layout = layout
	if !p.has(title) && !p.has(lengthColumn) && !p.has(hoursColumn) {
		return nil
	}
	lengths, tookLengths := p.lengths(lengthColumn), false
	// The column may be of students' titles, such as Ms, or of their extra time.
	titles, minutes, titlesAgree := map[int]string{}, map[int]int{}, true
	for _, row := range layout.Rows {
		e, found := r.exams.find(p.cell(row, enrolment.ExamColumn))
		if !found {
			continue
		}
		if own := p.cell(row, title); own != "" {
			titlesAgree = titlesAgree && (titles[e] == "" || titles[e] == own)
			titles[e] = own
		}
		if r.Period.Exams[e].Minutes == 0 {
			own, err := lengths.of(row)
			if err != nil {
				return err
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
	return nil
}

func (r *reader) noteMissingLengths(p *page) {
	var missing []string
	for _, exam := range r.Period.Exams {
		if exam.Minutes == 0 {
			missing = append(missing, exam.Name)
		}
	}
	if 0 < len(missing) && len(missing) < len(r.Period.Exams) {
		p.notef(0, "without a length, and so taken to fit any session: %s", someOf(quoted(missing)))
	}
}
