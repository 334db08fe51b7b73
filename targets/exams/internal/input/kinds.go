package input

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// The kinds of sheet. Exams come last, since any other's name may have that word.
const (
	enrolmentsSheet = iota
	sessionsSheet
	roomsSheet
	rulesSheet
	weightsSheet
	examsSheet
	sheetKinds
)

// kind says how to tell one kind of sheet.
type kind struct {
	// names are in the singular. The first, with an s, is the one that messages use.
	names    string
	headings string // for messages
	optional bool
}

var kinds = [sheetKinds]kind{
	enrolmentsSheet: {names: "enrolment enrollment registration entry entries candidature anmeldung belegung inscription inscripción matrícula iscrizioni",
		headings: "student and exam"},
	sessionsSheet: {names: "session timeslot slot period sitting date time termin zeitfenster créneau créneaux sesión sessioni",
		headings: "date, start and minutes"},
	roomsSheet:   {names: "room venue hall location classroom raum räume salle aula aule sala", headings: "room and seats"},
	rulesSheet:   {names: "rule constraint restriction regel règle contrainte regla regole", headings: "exam, rule and what", optional: true},
	weightsSheet: {names: "weight weighting penalties setting gewicht poids peso", headings: "weight and value", optional: true},
	examsSheet: {names: "exam examination module course paper subject prüfung klausur examen épreuve esami",
		headings: "exam, title and minutes", optional: true},
}

func (k kind) name() string { return strings.Fields(k.names)[0] + "s" }

// naming is how well a tab's name says its kind.
type naming int

const (
	wholeName  naming = iota // "Rooms"
	partOfName               // "Exam rooms 2027"
	notNamed                 // "Sheet2"
)

func (k kind) match(name string) naming {
	column := sheet.Column{Names: [][]string{strings.Fields(k.names)}}
	words := sheet.Words(name)
	switch {
	case column.IsHeading(strings.Join(words, "")):
		return wholeName
	case slices.ContainsFunc(words, column.IsHeading):
		return partOfName
	}
	return notNamed
}

// kindOf returns the kind that a name says most clearly, or -1.
func kindOf(name string) int {
	for _, wanted := range []naming{wholeName, partOfName} {
		if i := slices.IndexFunc(kinds[:], func(k kind) bool { return k.match(name) == wanted }); i >= 0 {
			return i
		}
	}
	return -1
}

// choosePages finds the sheet of each kind: by its name, or else by its headings.
// A kind that may be missing has nil.
func (r *reader) choosePages(from *source) (pages [sheetKinds]*page, err error) {
	left := slices.DeleteFunc(slices.Clone(from.tabs), func(t *tab) bool { return strings.EqualFold(t.name, InstructionsSheet) })
	for _, level := range []naming{wholeName, partOfName, notNamed} {
		for k := range kinds {
			if pages[k] != nil {
				continue
			}
			found, err := r.chooseTab(from, left, k, level)
			if err != nil {
				return pages, err
			}
			if found == nil {
				continue
			}
			left = slices.DeleteFunc(left, func(t *tab) bool { return t == found })
			pages[k], err = r.newPage(found, k, level)
			if err != nil {
				return pages, err
			}
		}
	}
	for k, kind := range kinds {
		if pages[k] == nil && !kind.optional {
			return pages, lacksSheet(from, left, kind)
		}
	}
	r.noteUnread(from, left)
	return pages, nil
}

// chooseTab returns the one tab of a kind among those whose names say it so well, or nil.
func (r *reader) chooseTab(from *source, tabs []*tab, k int, level naming) (*tab, error) {
	found := slices.DeleteFunc(slices.Clone(tabs), func(t *tab) bool { return kinds[k].match(t.name) != level })
	if level != wholeName || len(found) > 1 {
		fitting := slices.DeleteFunc(slices.Clone(found), func(t *tab) bool {
			// A hidden sheet, or any workbook that lies in the folder, is not taken for its headings alone.
			isAside := t.hidden || from.isFolder && textio.Extension(t.place.File) == ".xlsx"
			return isAside && level != wholeName || !r.fits(t, k, level)
		})
		if len(fitting) > 0 || level != wholeName {
			found = fitting
		}
	}
	switch len(found) {
	case 0:
		return nil, nil
	case 1:
		return found[0], nil
	}
	return nil, textio.Errorf(from.path, 0, "both %s and %s may hold the %s; call only the right one %[3]q, or put all rows into one",
		found[0].label(), found[1].label(), kinds[k].name())
}

// fits reports whether a tab has the headings of a kind, and is not a finished timetable.
func (r *reader) fits(t *tab, k int, level naming) bool {
	table, err := t.load()
	if err != nil {
		return false
	}
	has := func(columns ...sheet.Column) bool {
		layout, err := sheet.Find(table, nil, required(columns)...)
		return layout != nil || err != nil // which is a doubt between columns
	}
	if k != rulesSheet && has(enrolment.ExamColumn, dateColumn, roomColumn) {
		return false
	}
	switch k {
	case enrolmentsSheet:
		return level != notNamed || has(enrolment.StudentColumn, enrolment.ExamColumn)
	case sessionsSheet:
		return !has(enrolment.ExamColumn, dateColumn) && (has(dateColumn, startColumn) || has(dateColumn, minutesColumn) || has(startColumn, minutesColumn))
	case roomsSheet:
		return has(roomColumn, seatsColumn) || level != notNamed && r.choice.Has(roomColumn, seatsColumn)
	case rulesSheet:
		return has(ruleColumn, ruleExamColumn, whatColumn) || level != notNamed && (has(ruleColumn, ruleExamColumn) || has(ruleColumn, ruleRoomColumn))
	case weightsSheet:
		return level != notNamed && has(weightColumn, valueColumn)
	}
	return !has(enrolment.StudentColumn, enrolment.ExamColumn) && has(enrolment.ExamColumn, lengthColumn) ||
		level != notNamed && (has(codeColumn, lengthColumn) || has(codeColumn, hoursColumn) || has(codeColumn, titleColumn))
}

func lacksSheet(from *source, left []*tab, k kind) error {
	// A sheet with the right name may have failed to fit because it cannot be read.
	for _, t := range left {
		if t.err != nil && k.match(t.name) != notNamed {
			return t.err
		}
	}
	missing := "sheet " + textio.Excerpt(k.name())
	if from.isFolder {
		missing = "file " + k.name() + ".csv"
	}
	if len(left) == 0 {
		return textio.Errorf(from.path, 0, "there is no %s; add it, with the columns %s", missing, k.headings)
	}
	return textio.Errorf(from.path, 0, "there is no %s, and no other has the columns %s; add it, or rename the right one of %s",
		missing, k.headings, labels(left))
}

// noteUnread names the tabs that were left out. In a folder, where results lie too, it
// names only those that are called like a sheet.
func (r *reader) noteUnread(from *source, left []*tab) {
	left = slices.DeleteFunc(left, func(t *tab) bool {
		isEmpty := t.table != nil && len(t.table.Filled()) == 0
		isResult := from.isFolder && (kindOf(t.name) < 0 || strings.Contains(t.name, "timetable"))
		return isEmpty || isResult || t.hidden
	})
	if len(left) > 0 {
		r.Notes = append(r.Notes, "not read: "+labels(left))
	}
}

// InstructionsSheet is the name of a sheet that is left out without a note.
const InstructionsSheet = "instructions"

func labels(tabs []*tab) string {
	all := make([]string, len(tabs))
	for i, t := range tabs {
		all[i] = t.label()
	}
	return someOf(all)
}
