package floor

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Any filled cell of a grid may be a desk, so any table would pass as a room.
// This file knows the tables that people have beside their floor plans.

const (
	gridAdvice      = "expected a cell for each desk, placed as in the room, or a list of desks with the columns x and y (--columns x=HEADING,y=HEADING names others)"
	classListAdvice = "write the names where the students sit, a cell for each desk, or mark the desks with x and give --students or --class-list"
	// headingRows is how far down a header may stand, below titles.
	headingRows = 6
)

var (
	personHeadings = set(`name names surname forename firstname lastname fullname familyname givenname student students pupil pupils
		studentname pupilname studentid studentnumber candidate candidates participant participants email classlist roster
		namen vorname nachname familienname schüler schülerin schülerinnen schülername matrikelnummer teilnehmer klassenliste
		nom noms prénom prenom nomprénom nometprénom élève élèves eleve étudiant étudiants
		nombre nombres apellido apellidos nombreyapellidos apellidosynombre nombrecompleto alumno alumnos alumna estudiante estudiantes
		nome nomi cognome cognomeenome nomeecognome alunno alunni studente studenti matricola
		nomes sobrenome apelido nomecompleto aluno alunos estudante matrícula naam voornaam achternaam leerling`)
	otherHeadings = set(`id nr number date day time start end duration minutes period subject course exam title room seats capacity
		length width height depth weight quantity qty count copies box item type similarity value grade score
		datum tag zeit uhrzeit beginn dauer stunde fach kurs prüfung raum plätze länge breite höhe tiefe gewicht anzahl menge
		jour heure durée matière cours examen salle places longueur largeur hauteur poids quantité
		fecha día hora duración asignatura aula plazas largo ancho alto peso cantidad
		data giorno ora durata materia esame posti lunghezza larghezza altezza quantità
		dia duração disciplina exame sala lugares comprimento largura altura quantidade`)
	sexes    = set(`m f w d h male female boy girl männlich weiblich`)
	weekdays = set(`monday tuesday wednesday thursday friday mon tue tues wed thu thur thurs fri
		montag dienstag mittwoch donnerstag freitag mo di mi do fr lundi mardi mercredi jeudi vendredi lun mar mer jeu ven
		lunes martes miércoles jueves viernes mié jue vie lunedì martedì mercoledì giovedì venerdì gio
		segunda terça quarta quinta sexta segundafeira terçafeira quartafeira quintafeira sextafeira seg ter qua qui sex
		maandag dinsdag woensdag donderdag vrijdag`)

	timeOrDate = regexp.MustCompile(`(?i)^(\d{1,2}[:h]\d\d|\d{4}-\d\d-\d\d|\d{1,2}[./]\d{1,2}[./]\d{4})`)
	className  = regexp.MustCompile(`^\d{1,2} ?[A-Za-z]$`)
	mailbox    = regexp.MustCompile(`^\S+@\S+\.\w+$`)
)

// IsClassList reports whether [Read] refused a table as a class list.
func IsClassList(err error) bool { return err != nil && strings.Contains(err.Error(), classListAdvice) }

// IsDrawn reports whether the table can hardly be meant as anything but a room: it has
// words such as Door, or coordinates, or most of its desks are marks or numbers.
func (p *Plan) IsDrawn() bool {
	const fewestDesks = 4
	plain := 0
	for _, d := range p.Desks {
		if d.Label == placeName(d.Place) || textio.IsNumber(d.Label) {
			plain++
		}
	}
	return len(p.Desks) >= fewestDesks && (len(p.Landmarks) > 0 || !p.isGrid || 4*plain > 3*len(p.Desks))
}

// headingKey is a cell in lower case, without punctuation or a unit in brackets.
func headingKey(text string) string {
	text, _, _ = strings.Cut(text, "(")
	return strings.Join(words(text), "")
}

// refuseOtherTables returns an error if a table that is no list of desks is no
// grid either.
func refuseOtherTables(t *textio.Table) error {
	rows := t.Filled()
	for i, row := range rows[:min(len(rows)-1, headingRows)] {
		if heading := personHeading(row, rows[i+1:]); heading != "" {
			return t.Errorf(row, "a column headed %s makes this a class list, not a floor plan; %s", textio.Excerpt(heading), classListAdvice)
		}
	}
	if describesPupils(rows) {
		return t.Errorf(rows[0], "with a sex or a class beside each name this is a class list, not a floor plan; %s", classListAdvice)
	}
	if row, found := findMany(rows, mailbox.MatchString); found {
		return t.Errorf(row, "with its e-mail addresses this is a class list, not a floor plan; %s", classListAdvice)
	}
	if row, found := findMany(rows, func(text string) bool { return weekdays[headingKey(text)] || timeOrDate.MatchString(text) }); found {
		return t.Errorf(row, "with its days or times this is a timetable, not a floor plan; %s", gridAdvice)
	}
	for i, row := range rows[:min(len(rows)-1, headingRows)] {
		if isMatrix(rows[i:]) {
			return t.Errorf(row, "this is a matrix of values, not a floor plan; if it says how alike the tests are, give it with --similarity")
		}
		if headsColumns(row, rows[i+1:]) {
			return t.Errorf(row, "this is a table with the columns %s, not a floor plan; %s", Some(row.Cells), gridAdvice)
		}
	}
	if row, found := findMany(rows, isFraction); found {
		return t.Errorf(row, "this is a table of fractions, not a floor plan; if it says how alike the tests are, give it with --similarity")
	}
	return nil
}

// describesPupils reports whether the rows have a column of different names, and
// another with each pupil's sex, or with classes such as 7b that repeat.
func describesPupils(rows []textio.Row) bool {
	const fewestRows, mostColumns = 4, 6
	if len(rows) < fewestRows || widthOf(rows) > mostColumns {
		return false
	}
	isName := func(text string) bool {
		return len(text) > 1 && !strings.ContainsAny(text, "0123456789") && isPersonalName(text)
	}
	isDetail := func(text string) bool { return sexes[strings.ToLower(text)] || className.MatchString(text) }
	hasNames, hasDetails := false, false
	for column := range widthOf(rows) {
		cells := columnCells(rows, column)
		mostDiffer := 2*different(cells) > len(rows)
		hasNames = hasNames || mostDiffer && len(keep(cells, isName)) == len(rows)
		hasDetails = hasDetails || !mostDiffer && len(keep(cells, isDetail)) == len(rows)
	}
	return hasNames && hasDetails
}

func keep(cells []string, match func(string) bool) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(text string) bool { return !match(text) })
}

func isFilled(text string) bool { return text != "" }

func different(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }

func widthOf(rows []textio.Row) (most int) {
	for _, row := range rows {
		most = max(most, len(row.Cells))
	}
	return most
}

// columnCells returns the filled cells of a column.
func columnCells(rows []textio.Row, column int) (cells []string) {
	for _, row := range rows {
		if text := row.Cell(column); text != "" {
			cells = append(cells, text)
		}
	}
	return cells
}

// findMany returns the first row with a matching cell, if there are more such
// cells than a title or a chance name would explain: three different ones that
// fill most of a row, or stand in half of the rows.
func findMany(rows []textio.Row, match func(string) bool) (first textio.Row, found bool) {
	const least = 3
	var all []string
	matchingRows := 0
	for _, row := range rows {
		cells := keep(row.Cells, match)
		if len(cells) == 0 {
			continue
		}
		if matchingRows == 0 {
			first = row
		}
		matchingRows++
		all = append(all, cells...)
		found = found || different(cells) >= least && len(row.Cells) >= widthOf(rows[len(rows)-1:]) && 2*len(cells) > len(row.Cells)
	}
	return first, found || different(all) >= least && 2*matchingRows > len(rows)
}

// personHeading returns the cell of the row that heads a column of people, or "".
// "Student" as a desk's mark and "Name:" in a title head none.
func personHeading(row textio.Row, below []textio.Row) string {
	if slices.ContainsFunc(row.Cells, textio.IsNumber) || len(keep(row.Cells, isFilled)) == 1 && widthOf(below) > len(row.Cells) {
		return ""
	}
	for column, text := range row.Cells {
		parts := words(text)
		isHeading := personHeadings[headingKey(text)] || len(parts) > 1 && len(keep(parts, func(word string) bool { return personHeadings[word] })) == len(parts)
		if !isHeading || strings.HasSuffix(text, ":") && len(row.Cells) > 1 {
			continue
		}
		cells := columnCells(below, column)
		if len(keep(row.Cells, func(other string) bool { return other == text })) == 1 && !slices.Contains(cells, text) && 2*different(cells) > len(cells) {
			return text
		}
	}
	return ""
}

// headsColumns reports whether the row is a header: its cells are well-known
// headings, or words above numbers that do not number seats.
func headsColumns(row textio.Row, below []textio.Row) bool {
	headings := keep(row.Cells, isFilled)
	if len(headings) < 2 || different(headings) < len(headings) || len(row.Cells) < widthOf(below) || slices.ContainsFunc(headings, textio.IsNumber) {
		return false
	}
	known := keep(headings, func(text string) bool {
		return (otherHeadings[headingKey(text)] || personHeadings[headingKey(text)]) && !strings.HasSuffix(text, ":")
	})
	if len(known) >= 2 {
		return true
	}
	isWord := func(text string) bool {
		return !strings.ContainsAny(text, "0123456789") && !isLandmark(text) && !isGap(text)
	}
	var line []cell
	for _, text := range headings {
		line = append(line, cell{text: text})
	}
	if len(below) < 2 || len(keep(headings, isWord)) < len(headings) || counting(line) != nil {
		return false
	}
	var numbers []string
	hasText := false
	for column := range row.Cells {
		cells := columnCells(below, column)
		if len(keep(cells, textio.IsNumber)) == len(below) {
			numbers = append(numbers, cells...)
		} else {
			hasText = hasText || different(cells) == len(below) && row.Cell(column) != ""
		}
	}
	// Seat numbers do not go far beyond the number of seats.
	isLarge := func(text string) bool { return valueOf(text) > float64(2*len(numbers)) }
	seatNumbers := different(numbers) == len(numbers) && len(numbers) == len(below)*len(headings)
	return different(numbers) > 1 && (hasText && len(numbers) > len(below) || !seatNumbers && slices.ContainsFunc(numbers, isLarge))
}

// valueOf returns the number in a cell, or 0.
func valueOf(text string) float64 {
	text, percent := strings.CutSuffix(text, "%")
	value, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(text), ",", ".", 1), 64)
	if err != nil {
		return 0
	}
	if percent {
		return value / 100
	}
	return value
}

func isFraction(text string) bool { return valueOf(text) > 0 && valueOf(text) < 1 }

// isMatrix reports whether the rows are a symmetric square of numbers with one
// value all along its diagonal. One of only 0 and 1 may well be a room, unless its
// rows and columns have the same names.
func isMatrix(rows []textio.Row) bool {
	header, first := rows[0].Cells, 0
	if len(rows) > 2 && len(header) == len(rows) && slices.Equal(header[1:], columnCells(rows[1:], 0)) {
		rows, first = rows[1:], 1
	}
	if len(rows) < 2 || widthOf(rows) != first+len(rows) {
		return false
	}
	hasValues := first == 1 && !textio.IsNumber(header[1])
	for i, row := range rows {
		for j := range i + 1 {
			text, mirrored := row.Cell(first+j), rows[j].Cell(first+i)
			if text != "" && mirrored != "" && text != mirrored || i == j && text != rows[0].Cell(first) {
				return false
			}
			text = max(text, mirrored)
			if !isGap(text) && !textio.IsNumber(strings.TrimRight(text, "% ")) {
				return false
			}
			diagonal := rows[0].Cell(first)
			hasValues = hasValues || isFraction(text) || len(rows) > 2 && !isGap(text) && text != "1" && text != diagonal && diagonal != ""
		}
	}
	return hasValues
}
