package classlist

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

func names(text string) []string { return strings.Split(text, ",") }

// A heading that is not known would be given a seat, so these have more languages than other tables.
var (
	whose = names("student,students,student's,pupil,pupils,pupil's,child,child's,candidate,learner,legal,Schüler,élève,alumno,alunno,aluno")

	firstColumn = sheet.Column{Key: "first-name", Optional: true, Label: true, Qualifiers: whose, Names: [][]string{
		names("first name,given name,forename,first,Christian name,Vorname,prénom,primeiro nome,voornaam,förnamn,imię,ad,adı,имя,ім'я,όνομα,名"),
	}}
	lastColumn = sheet.Column{Key: "last-name", Optional: true, Label: true, Qualifiers: whose, Names: [][]string{
		names("last name,surname,family name,last,Nachname,Familienname,Zuname,nom de famille,apellido,primer apellido,apellido 1,cognome," +
			"sobrenome,apelido,achternaam,efternamn,nazwisko,soyad,soyadı,фамилия,прізвище,επώνυμο,姓"),
	}}
	wholeColumn = sheet.Column{Key: "full-name", Optional: true, Label: true, Qualifiers: whose, Names: [][]string{
		names("name,full name,nom,nombre,nome,naam,namn,navn,nom prénom,nom et prénom,nom complet,nombre completo,nombre y apellidos," +
			"apellidos y nombre,apellidos nombre,cognome e nome,nome e cognome,nome completo,Name Vorname,Nachname Vorname,Vorname Nachname," +
			"surname first name,last name first name,first and last name,last first,name surname,name and surname,imię i nazwisko,ad soyad," +
			"ФИО,ονοματεπώνυμο,姓名,氏名,名前,이름,성명,الاسم,שם,नाम"),
		names("preferred name,Rufname"),
		names("student,pupil,child,children,candidate,participant,learner,Schüler,Schülerin,Teilnehmer,élève,étudiant,alumno,estudiante," +
			"alunno,alunni,studente,studenti,aluno,estudante,leerling,ученик,学生"),
		names("student id,student number,candidate number,Matrikelnummer,matricola,matrícula"),
	}}
	detailColumn = sheet.Column{Qualifiers: whose, Names: [][]string{
		names("id,no,nr,number,class,form,Nummer,Matrikelnummer,Klasse,numéro,classe,clase,número,matricola,matrícula,turma"),
	}}

	// Columns are those that a user may choose.
	Columns = []sheet.Column{firstColumn, lastColumn, wholeColumn}

	titleWords = sheet.Words(`class list roster register students pupils names year form grade group room exam teacher maths mathematics
		Klasse Klassenliste Liste Kurs Raum classe élèves clase lista alumnos curso grupo elenco alunni turma alunos klas`)
	className = regexp.MustCompile(`^\d{1,2} ?[A-Za-z]$`)
	// detailWords stand beside names, and are none.
	detailWords = sheet.Words("male female boy girl yes no true false present absent männlich weiblich ja nein oui non")
)

// headingRows is how far down a header may stand, below titles.
const headingRows = 10

// nameColumns says where a table has the names. A column may be -1.
type nameColumns struct {
	header        textio.Row // empty if there is none
	first, second int        // are joined in this order
	surname       int
}

func (c nameColumns) name(row textio.Row) string {
	first, second := row.Cell(c.first), row.Cell(c.second)
	if c.second == c.surname && isEastAsian(first) && isEastAsian(second) {
		first, second = second, first
	}
	return strings.TrimSpace(first + " " + second)
}

// isEastAsian reports a script in which the surname stands first.
func isEastAsian(name string) bool {
	return strings.ContainsFunc(name, func(r rune) bool { return unicode.In(r, unicode.Han, unicode.Hangul, unicode.Hiragana) })
}

// findColumns also returns the rows below the titles and the header.
func (l *List) findColumns(t *textio.Table, choice sheet.Choice) (nameColumns, []textio.Row, error) {
	layout, err := findHeader(t, choice)
	if err != nil {
		return nameColumns{}, nil, err
	}
	if err := sheet.CheckFaults(t, layout); err != nil {
		return nameColumns{}, nil, err
	}
	if layout == nil {
		return l.guessColumns(t, l.dropTitles(t.Filled()))
	}
	first, last, whole := layout.At(firstColumn), layout.At(lastColumn), layout.At(wholeColumn)
	for _, column := range Columns {
		for _, other := range layout.PassedOver(column) {
			if layout.Header.Cell(other) == layout.Header.Cell(layout.At(column)) && !choice.Has(column) {
				return nameColumns{}, nil, t.Errorf(layout.Header, "two columns are headed %s; put all students below each other in one", textio.Excerpt(layout.Header.Cell(other)))
			}
		}
	}
	// Beside "Vorname" or "Surname", a plain "Name" is the other half, unless it includes that.
	c := nameColumns{header: layout.Header, first: first, second: last, surname: last}
	isOtherHalf := whole >= 0 && most(layout.Rows, func(row textio.Row) bool {
		return isName(row.Cell(whole)) && !strings.Contains(row.Cell(whole), row.Cell(max(first, last)))
	})
	switch {
	case first >= 0 && last >= 0, whole < 0:
	case first >= 0 && isOtherHalf:
		c.second, c.surname = whole, whole
	case last >= 0 && isOtherHalf:
		c.first = whole
	case max(first, last) < 0 && len(filled(layout.Header.Cells)) == 1 && !choice.Has(Columns...) && !holdsNames(layout.Rows, whole):
		return l.guessColumns(t, layout.Rows) // a title such as "Pupils", above their numbers
	default:
		c.first, c.second = whole, -1
		if layout.Header.Cell(whole+1) == "" && continuesNames(layout.Rows, whole) {
			c.second = whole + 1
		}
	}
	if note := layout.Note(); note != "" {
		l.notef("%s", note)
	}
	return c, layout.Rows, nil
}

// findHeader takes the row with the most headings of names, and returns nil if none has any.
func findHeader(t *textio.Table, choice sheet.Choice) (best *sheet.Layout, err error) {
	if choice.Has(Columns...) {
		return sheet.Find(t, choice, Columns...)
	}
	rows, mostFound := t.Filled(), 0
	for i, row := range rows[:min(len(rows), headingRows)] {
		found := 0
		for _, column := range Columns {
			if slices.ContainsFunc(row.Cells, column.IsHeading) {
				found++
			}
		}
		// Alone, a word such as Last may be somebody's name.
		isVague := found == 1 && row.Column("first", "last", "ad") >= 0
		isUnderTitle := best == nil || len(filled(best.Header.Cells)) == 1 && len(row.Cells) > 1
		if found == 0 || found < mostFound || isVague || !isUnderTitle {
			continue
		}
		rest := *t
		rest.Rows = rows[i:]
		best, err = sheet.Find(&rest, choice, Columns...)
		if err != nil {
			return nil, err
		}
		mostFound = found
	}
	return best, nil
}

// dropTitles is for a table without a header that is known.
func (l *List) dropTitles(rows []textio.Row) []textio.Row {
	for range headingRows {
		if len(rows) < 2 || !isTitle(rows[0], rows[1:]) {
			break
		}
		l.notef("row %d: took %s as a title or header, not as a student", rows[0].Line, quoted(rows[0]))
		rows = rows[1:]
	}
	return rows
}

func isTitle(row textio.Row, below []textio.Row) bool {
	cells := filled(row.Cells)
	for _, word := range sheet.Words(strings.Join(cells, " ")) {
		inNextRow := slices.Contains(sheet.Words(strings.Join(below[0].Cells, " ")), word)
		// Among two columns of names, Form or Liste may be a surname.
		if slices.Contains(titleWords, word) && !inNextRow && (len(cells) == 1 || len(cells) < len(filled(below[len(below)-1].Cells))) {
			return true
		}
	}
	for column, cell := range row.Cells {
		if cell != "" && !strings.ContainsAny(cell, "0123456789") && len(below) > 2 && all(below, func(row textio.Row) bool { return textio.IsNumber(row.Cell(column)) }) {
			return true
		}
	}
	standsApart := below[0].Line > row.Line+1 && len(below) > 2 && below[len(below)-1].Line-below[0].Line == len(below)-1
	return strings.HasSuffix(cells[0], ":") || len(cells) == 1 && (className.MatchString(cells[0]) || standsApart)
}

// guessColumns takes the first column of names, and the next if that goes on with them.
func (l *List) guessColumns(t *textio.Table, rows []textio.Row) (nameColumns, []textio.Row, error) {
	var found []int
	width := 0
	for _, row := range rows {
		width = max(width, len(row.Cells))
	}
	for column := range width {
		if holdsNames(rows, column) {
			found = append(found, column)
		}
	}
	c := nameColumns{second: -1, surname: -1}
	switch {
	case len(found) > 0:
		c.first = found[0]
	case width > 0 && width <= 2 && 2*different(cellsOf(rows, width-1)) > len(rows) && (width == 1 || hasLetter(rows[0].Cell(1))):
		c.first = width - 1 // candidates' numbers
		return c, rows, nil
	default:
		return c, nil, noNames(t)
	}
	if continuesNames(rows, c.first) {
		c.second = c.first + 1
	}
	// A house or a remark repeats, or is in lower case. Anything else may be more of the class.
	mayHoldMore := func(column int) bool {
		cells := cellsOf(rows, column)
		isLower := func(row textio.Row) bool { return strings.IndexFunc(row.Cell(column), unicode.IsLower) == 0 }
		return column > max(c.first, c.second) && 4*different(cells) > 3*len(cells) && !most(rows, isLower)
	}
	if slices.ContainsFunc(found, mayHoldMore) {
		return c, nil, t.Errorf(rows[0], `several columns could hold students; write "Name", or "First name" and "Last name", above the right ones, `+
			"and put all students below each other")
	}
	return c, rows, nil
}

func isName(cell string) bool {
	return hasLetter(cell) && len(cell) > 1 && !strings.ContainsAny(cell, "0123456789@") && !slices.Contains(detailWords, strings.Join(sheet.Words(cell), " "))
}

// holdsNames reports whether most rows have a name in the column, and not a few words over and over.
func holdsNames(rows []textio.Row, column int) bool {
	return most(rows, func(row textio.Row) bool { return isName(row.Cell(column)) }) && 3*different(cellsOf(rows, column)) > len(rows)
}

// continuesNames reports whether the next column has the second halves of names whose first is one word.
func continuesNames(rows []textio.Row, column int) bool {
	longer := slices.DeleteFunc(slices.Clone(rows), func(row textio.Row) bool { return row.Cell(column+1) == "" })
	return holdsNames(longer, column+1) && !most(longer, func(row textio.Row) bool { return strings.Contains(row.Cell(column), " ") })
}

func cellsOf(rows []textio.Row, column int) []string {
	cells := make([]string, len(rows))
	for i, row := range rows {
		cells[i] = row.Cell(column)
	}
	return filled(cells)
}

func most(rows []textio.Row, match func(textio.Row) bool) bool {
	return 2*len(slices.DeleteFunc(slices.Clone(rows), match)) < len(rows)
}

func all(rows []textio.Row, match func(textio.Row) bool) bool {
	return len(slices.DeleteFunc(slices.Clone(rows), match)) == 0
}
