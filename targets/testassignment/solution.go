package testassignment

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/internal/vectorfile"
	"github.com/gramrace/gramrace/targets/testassignment/internal/chart"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// CheckFormat returns an error if a solution cannot be written in the format.
func (in *instance) CheckFormat(format string) error {
	switch strings.ToLower(format) {
	case "svg", "html", "htm":
		if in.plan == nil {
			return fmt.Errorf("%s does not say where its desks stand, so it cannot be drawn; write a .csv file, or start from a floor plan", in.path)
		}
	case "pdf", "png", "jpg", "jpeg", "docx", "xls", "ods":
		return fmt.Errorf("a seating plan cannot be written as .%s; write .xlsx or .csv for a spreadsheet, or .html or .svg, which a browser prints or saves as PDF", format)
	}
	return nil
}

// PictureFormats lists the formats in which WriteSolution draws.
func (in *instance) PictureFormats() []string {
	if in.plan == nil {
		return nil
	}
	return []string{"svg", "html", "htm"}
}

// WriteSolution also writes the formats csv, tsv, svg and html.
func (in *instance) WriteSolution(w io.Writer, format string, s targets.Solution) error {
	tests, sitters, err := in.split(s)
	if err != nil {
		return err
	}
	if err := in.CheckFormat(format); err != nil {
		return err
	}
	switch strings.ToLower(format) {
	case "csv", "tsv":
		err = in.writeTable(w, format, tests, sitters)
	case "svg":
		_, err = io.WriteString(w, in.picture(tests, sitters).SVG())
	case "html", "htm":
		_, err = io.WriteString(w, in.picture(tests, sitters).HTML())
	default:
		err = vectorfile.Write(w, format, tests)
	}
	return err
}

// Sketch draws a floor plan's solution for a terminal, and else returns "".
func (in *instance) Sketch(s targets.Solution, width int, coloured bool) string {
	tests, _, err := in.split(s)
	if err != nil || in.plan == nil {
		return ""
	}
	return in.chart(tests).Text(width, coloured) + in.namesLeftOut(tests)
}

// namesLeftOut returns a line with the names that get no test, if they may be students.
func (in *instance) namesLeftOut(tests targets.Vector) string {
	if !in.hasSpareNames {
		return ""
	}
	var names []string
	for desk, test := range tests {
		if test == emptyDesk && in.plan.Desks[desk].Named {
			names = append(names, in.labels[desk])
		}
	}
	return "warning: no test for " + strings.Join(names, ", ") + "\n"
}

func (in *instance) chart(tests targets.Vector) *chart.Chart {
	return chart.New(in.plan, tests, in.choices()-1, len(in.violations(tests)) == 0)
}

// writeTable writes a row for each desk. If it is known who sits where, the rows start with the name, and are in its order.
func (in *instance) writeTable(w io.Writer, format string, tests targets.Vector, sitters []int) error {
	rows := [][]string{{"number", "desk", "test"}}
	if in.plan != nil {
		rows[0] = slices.Insert(rows[0], 2, in.plan.Axes[:]...)
	}
	for desk, test := range tests {
		row := []string{strconv.Itoa(desk + 1), quote.Cell(in.labels[desk])}
		if sitters != nil {
			row[1] = quote.Cell(in.seat(desk))
		}
		if in.plan != nil {
			row = append(row, in.plan.Desks[desk].Place[:]...)
		}
		rows = append(rows, append(row, testCell(test)))
	}
	if sitters == nil {
		return sheet.Write(w, format, rows)
	}
	byName := [][]string{slices.Insert(rows[0], 0, sitterColumn.Key)}
	for _, desk := range in.desksByName(tests, sitters) {
		byName = append(byName, slices.Insert(rows[desk+1], 0, quote.Cell(in.nameAt(desk, tests, sitters))))
	}
	return sheet.Write(w, format, byName)
}

func testCell(test int) string {
	switch test {
	case emptyDesk:
		return "empty"
	case undecided:
		return "?"
	}
	return floor.Letters(test)
}

// The columns of a solution, which needs one of number and desk.
var (
	testColumn   = sheet.Column{Key: "test", Names: [][]string{{"test"}, strings.Fields("variant version gruppe sujet prueba versione versão prova")}}
	numberColumn = sheet.Column{Key: "number", Names: [][]string{{"number"}, strings.Fields("nr nummer numéro")}}
	deskColumn   = sheet.Column{Key: "desk", Names: [][]string{{"desk"}, strings.Fields("tisch table pupitre mesa banco carteira")}}
	sitterColumn = sheet.Column{Key: "name", Names: [][]string{{"name", "student", "pupil"}}}

	solutionColumns = []sheet.Column{testColumn, numberColumn, deskColumn}
)

// findSolutionColumns returns nil if no row is a header.
func (in *instance) findSolutionColumns(t *textio.Table) (*sheet.Layout, error) {
	if !in.choice.Has(deskColumn) {
		layout, err := sheet.Find(t, in.choice, testColumn, numberColumn)
		lacksNumber := !in.choice.Has(numberColumn) && !slices.ContainsFunc(t.Rows, func(row textio.Row) bool {
			return slices.ContainsFunc(row.Cells, numberColumn.IsHeading)
		})
		if layout != nil || err != nil && !lacksNumber {
			return layout, err
		}
	}
	return sheet.Find(t, in.choice, testColumn, deskColumn)
}

// ReadSolution also reads a table with the columns test, and number or desk, in
// any order of rows.
func (in *instance) ReadSolution(path string) (targets.Solution, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return in.parseSolution(path, text)
}

func (in *instance) parseSolution(path, text string) (targets.Solution, error) {
	if strings.HasPrefix(text, "<?xml") || strings.HasPrefix(text, "<!DOCTYPE") {
		return nil, textio.Errorf(path, 0, "a picture cannot be checked; write the solution as .csv")
	}
	if t, err := sheet.Read(path, text); err == nil && !vectorfile.IsJSON(text) {
		layout, err := in.findSolutionColumns(t)
		if err != nil {
			return nil, err
		}
		if layout != nil {
			return in.readTable(t, layout)
		}
		if header, _, ok := t.Header([]string{"number", "desk"}); ok && len(header.Cells) > 1 {
			return nil, t.Errorf(header, `the table has no column "test"`)
		}
	}
	return in.shape().Parse(path, text)
}

func (in *instance) readTable(t *textio.Table, layout *sheet.Layout) (targets.Solution, error) {
	tests, lines := make(targets.Vector, in.desks()), make([]int, in.desks())
	deskOf, column := in.deskFinder(t, layout), layout.At(testColumn)
	if err := layout.Check(); err != nil {
		return nil, err
	}
	rows := make([]textio.Row, in.desks())
	for _, row := range layout.Rows {
		desk, err := deskOf(row)
		if err != nil {
			return nil, err
		}
		if lines[desk] != 0 {
			return nil, t.Errorf(row, "desk %s is already on line %d; expected each desk once", textio.Excerpt(in.labels[desk]), lines[desk])
		}
		lines[desk], rows[desk] = row.Line, row
		switch cell := row.Cell(column); strings.ToLower(cell) {
		case "", "empty", "0", "-", "leer", "vide", "vacío", "vuoto", "vazio":
		case "?", "-1":
			tests[desk] = undecided
		default:
			tests[desk] = testNumber(cell)
			if tests[desk] < 1 || tests[desk] >= in.choices() {
				return nil, t.Errorf(row, "expected a test from A to %s, or \"empty\", found %s", floor.Letters(in.choices()-1), textio.Excerpt(cell))
			}
		}
	}
	if desk := slices.Index(lines, 0); desk >= 0 {
		return nil, textio.Errorf(t.Name, 0, "desk %s is missing; expected a row for each of the %d desks", textio.Excerpt(in.labels[desk]), in.desks())
	}
	names := slices.IndexFunc(layout.Header.Cells, sitterColumn.IsHeading)
	if in.class == nil || names < 0 {
		return tests, nil
	}
	sitters, err := in.class.readSitters(t, rows, names)
	return seatedClass{tests, sitters}, err
}

// deskFinder prefers numbers, since labels may repeat and spreadsheets rewrite
// those that look like dates.
func (in *instance) deskFinder(t *textio.Table, layout *sheet.Layout) func(textio.Row) (int, error) {
	if column := layout.At(numberColumn); column >= 0 {
		return func(row textio.Row) (int, error) {
			n, err := t.Int(row, column, "a desk's number", 1, in.desks())
			return n - 1, err
		}
	}
	column, desks := layout.At(deskColumn), map[string]int{}
	for desk, label := range in.labels {
		desks[label], desks[quote.Cell(label)] = desk, desk
		if in.class != nil {
			desks[in.seat(desk)] = desk
		}
	}
	return func(row textio.Row) (int, error) {
		desk, ok := desks[row.Cell(column)]
		if !ok {
			return 0, t.Errorf(row, "no desk is labelled %s", textio.Excerpt(row.Cell(column)))
		}
		return desk, nil
	}
}
