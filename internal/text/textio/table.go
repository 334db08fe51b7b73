package textio

import (
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// Table is a sheet as a spreadsheet saves it: CSV with commas, semicolons, tabs
// or bars between the cells.
type Table struct {
	Name string
	// Rows has every row, also titles and empty ones.
	Rows []Row
	// Separator is 0 if none was found, and each row is one cell.
	Separator byte
	// Notes tell the user what was assumed about a sheet of a workbook.
	Notes []string
	// Faults come only from [Workbook.TableWithFaults].
	Faults []Fault

	decimalComma bool // a number has a comma that can only be a decimal mark
}

// Fault is the first cell of a column that shows an error such as #N/A, or has a formula
// without its result. All such cells are empty in the table.
type Fault struct {
	Line   int
	Column int // an index of a row's cells, which may lie outside them
	Err    error
}

// Row is a row of a [Table].
type Row struct {
	Line int // on which it starts
	// Cells are [Plain] and trimmed, with single spaces inside. Empty cells at
	// the end are dropped, so an empty row has none.
	Cells []string
	// Remark reports that the line starts with # and a blank, outside quotes.
	Remark bool
}

// Cell returns cell i, or "" if the row has no such cell.
func (r Row) Cell(i int) string {
	if i < 0 || i >= len(r.Cells) {
		return ""
	}
	return r.Cells[i]
}

// Filled returns the rows that are not empty.
func (t *Table) Filled() []Row { return filled(t.Rows) }

func filled(rows []Row) []Row {
	return slices.DeleteFunc(slices.Clone(rows), func(r Row) bool { return len(r.Cells) == 0 })
}

// Words returns a table that has no separator with its rows split at blanks,
// and any other table as it is.
func (t *Table) Words() *Table {
	if t.Separator != 0 {
		return t
	}
	words := &Table{Name: t.Name, Separator: ' '}
	for _, row := range t.Rows {
		words.add(Row{row.Line, strings.Fields(row.Cell(0)), row.Remark})
	}
	return words
}

var decimalWithComma = regexp.MustCompile(`^[+-]?\d+,\d+$`)

func (t *Table) add(row Row) {
	t.Rows = append(t.Rows, row)
	t.decimalComma = t.decimalComma || slices.ContainsFunc(row.Cells, func(cell string) bool {
		return strings.Contains(cell, ",") && decimalWithComma.MatchString(cell) && !mayGroupThousands(cell, ',')
	})
}

// Header finds the first row that names all the columns, each given as the list
// of its names, and returns it and the filled rows below it. What stands above
// it is a title. [Row.Column] then tells where each column is.
func (t *Table) Header(columns ...[]string) (header Row, body []Row, ok bool) {
	rows := t.Filled()
	for i, row := range rows[:min(len(rows), maxTitle+1)] {
		if !slices.ContainsFunc(columns, func(names []string) bool { return row.Column(names...) < 0 }) {
			return row, rows[i+1:], true
		}
	}
	return Row{}, nil, false
}

// Column returns the index of the cell that has one of the names, the earliest
// name first, or -1. Letter case, punctuation and a unit in brackets do not
// count: "Box_Width (cm)" is "box width".
func (r Row) Column(names ...string) int {
	for _, name := range names {
		key := columnKey(name)
		if i := slices.IndexFunc(r.Cells, func(cell string) bool { return columnKey(cell) == key }); i >= 0 {
			return i
		}
	}
	return -1
}

func columnKey(name string) string {
	if unit := strings.IndexAny(name, "(["); unit > 0 {
		name = name[:unit]
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, name)
}

// Float returns a cell as [Scanner.Float] does a field. Any number of the table
// may settle that commas mark decimals.
func (t *Table) Float(row Row, column int, what string) (float64, error) {
	return t.scan(row, column).Float(0, what)
}

// Int returns a cell as [Scanner.Int] does a field.
func (t *Table) Int(row Row, column int, what string, least, most int) (int, error) {
	return t.scan(row, column).Int(0, what, least, most)
}

// scan returns a scanner whose one field is the cell.
func (t *Table) scan(row Row, column int) *Scanner {
	cell := []byte(row.Cell(column))
	return &Scanner{name: t.Name, number: row.Line, record: cell, fields: []span{{0, int32(len(cell))}}, decimalComma: t.decimalComma}
}

// IsNumber reports whether a cell is written as a number, with a point or a comma.
func IsNumber(cell string) bool {
	_, err := parseDecimal(strings.Replace(cell, ",", ".", 1))
	return err == nil
}

// Errorf returns an [*Error] at a row.
func (t *Table) Errorf(row Row, format string, args ...any) error {
	return Errorf(t.Name, row.Line, format, args...)
}
