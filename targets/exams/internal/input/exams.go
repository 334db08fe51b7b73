package input

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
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
		if len(name) > longestInList {
			continue
		}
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
