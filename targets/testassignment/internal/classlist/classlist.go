// Package classlist reads the names of a class from a table: with or without a
// header, in one column or two, and among other columns.
package classlist

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// maxName, in characters, also tells a text from a list of names.
const maxName = 200

// Student is a row of the list.
type Student struct {
	// Name is unlike any other in the list: namesakes have something added in brackets.
	Name string
	// Surname is "" unless it has a column with a heading.
	Surname string

	row textio.Row
}

// Compare orders students by surname if that is known, whatever the letter case and accents.
func Compare(a, b Student) int {
	return cmp.Or(slices.Compare(sheet.Words(a.Surname+" "+a.Name), sheet.Words(b.Surname+" "+b.Name)), cmp.Compare(a.Name, b.Name))
}

// List is a class.
type List struct {
	Students []Student // in the table's order
	// Notes say what was assumed.
	Notes []string
}

func (l *List) notef(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}

// Read reads a class list. A row that is not taken for a student gives a note or an
// error, unless it has no more than a number.
func Read(t *textio.Table, choice sheet.Choice) (*List, error) {
	t = sheet.Uncomment(t)
	if rows := t.Filled(); len(rows) > 2*floor.MaxDesks {
		return nil, t.Errorf(rows[2*floor.MaxDesks], "the class list is longer than the limit of %d students", floor.MaxDesks)
	}
	l := &List{}
	columns, rows, err := l.findColumns(t, choice)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		name := columns.name(row)
		switch {
		case slices.ContainsFunc(row.Cells, isTotal):
			l.notef("row %d: took %s as a total, not as a student", row.Line, quoted(row))
		case utf8.RuneCountInString(name) > maxName:
			return nil, t.Errorf(row, "%s is longer than the limit of %d characters for a name; is this a class list?", textio.Excerpt(name), maxName)
		case name != "":
			l.Students = append(l.Students, Student{Name: name, Surname: row.Cell(columns.surname), row: row})
		case len(filled(row.Cells)) > 1 && slices.ContainsFunc(row.Cells, hasLetter):
			return nil, t.Errorf(row, "the row has %s, but no name; fill in the name, or delete the row", quoted(row))
		case slices.ContainsFunc(row.Cells, hasLetter):
			l.notef("row %d: took %s as a remark, since it is not among the names", row.Line, quoted(row))
		}
	}
	if len(l.Students) == 0 {
		return nil, noNames(t)
	}
	l.tellNamesakesApart(columns)
	return l, nil
}

func noNames(t *textio.Table) error {
	return textio.Errorf(t.Name, 0, `found no names; expected a class list with a student in each row, as under the heading "Name", or "First name" and "Last name"`)
}

var headcount = regexp.MustCompile(`(?i)^(total\b\D{0,20}\d*|(gesamt|summe|insgesamt|anzahl):? \d+|\d+ (students|pupils|schüler|élèves|alumnos|alunni|alunos)\b.*)$`)

func isTotal(cell string) bool {
	// Suma and Somma are names too.
	isName := strings.EqualFold(cell, "suma") || strings.EqualFold(cell, "somma") || strings.EqualFold(cell, "sum")
	return sheet.IsTotal(cell) && !isName || headcount.MatchString(cell)
}

func hasLetter(text string) bool { return strings.ContainsFunc(text, unicode.IsLetter) }

func filled(cells []string) []string {
	return slices.DeleteFunc(slices.Clone(cells), func(cell string) bool { return cell == "" })
}

func quoted(row textio.Row) string { return textio.Excerpt(strings.Join(filled(row.Cells), " ")) }

// tellNamesakesApart adds to a name that two share the first detail in which they differ, such
// as their number or class, or else their row.
func (l *List) tellNamesakesApart(columns nameColumns) {
	key := func(name string) string { return strings.ToLower(norm.NFKC.String(name)) }
	byName := map[string][]*Student{}
	for i := range l.Students {
		s := &l.Students[i]
		byName[key(s.Name)] = append(byName[key(s.Name)], s)
	}
	for _, s := range l.Students {
		namesakes := byName[key(s.Name)]
		if len(namesakes) < 2 {
			continue
		}
		var names []string
		column := tellingColumn(namesakes, columns)
		for _, namesake := range namesakes {
			name := fmt.Sprintf("%s (%s)", namesake.Name, cmp.Or(namesake.row.Cell(column), fmt.Sprint("row ", namesake.row.Line)))
			for byName[key(name)] != nil {
				name += "*"
			}
			namesake.Name, byName[key(name)], names = name, []*Student{namesake}, append(names, name)
		}
		l.notef("%d students have one name, and appear as %s; if that is one person, delete a row", len(names), floor.Some(names))
	}
}

// tellingColumn returns one in which all the students differ, or -1. The plan is shown to the
// class, so only a number or a class will do, and no mark or date of birth.
func tellingColumn(students []*Student, columns nameColumns) int {
	for column, heading := range columns.header.Cells {
		var cells []string
		for _, s := range students {
			cells = append(cells, s.row.Cell(column))
		}
		if detailColumn.IsHeading(heading) && different(filled(cells)) == len(students) {
			return column
		}
	}
	return -1
}

func different(cells []string) int { return len(slices.Compact(slices.Sorted(slices.Values(cells)))) }
