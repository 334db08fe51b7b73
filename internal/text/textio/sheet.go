package textio

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

// sheetSeparator stands between the cells of a sheet that is given as text.
const sheetSeparator = ';'

// sheetRows returns a sheet's rows that have a value, without the empty columns on
// its left, and with the cells as a [Row] has them. It empties the grid, so that a
// large sheet is not held twice.
//
// If guard is set, a number such as 1.125 gets a zero at its end, so that nobody takes it for 1125.
func sheetRows(grid *workbook.Grid, guard bool) []Row {
	left := emptyOnLeft(grid)
	rows := make([]Row, len(grid.Rows))
	for i, row := range grid.Rows {
		cells := make([]string, len(row.Values)-left)
		for column, v := range row.Values[left:] {
			cells[column] = tidy(v.Text)
			if guard && v.Numeric && mayGroupThousands(v.Text, '.') {
				cells[column] += "0"
			}
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		// As in CSV, a row that starts with # and a blank is a comment. A lone # heads a column.
		remark := len(cells) > 0 && isRemark(cells[0]) && (cells[0] != "#" || len(cells) == 1)
		rows[i] = Row{Line: row.Number, Cells: cells, Remark: remark}
		grid.Rows[i].Values = nil
	}
	return rows
}

// emptyOnLeft counts the columns before the first that has a value.
func emptyOnLeft(grid *workbook.Grid) int {
	left := maxColumns
	for _, row := range grid.Rows {
		left = min(left, slices.IndexFunc(row.Values, func(v workbook.Value) bool { return v.Text != "" }))
	}
	return left
}

// tableOf never sets decimalComma: a 0,5 that was typed as text says nothing about the cells that are numbers.
func tableOf(name string, grid *workbook.Grid) *Table {
	t := &Table{Name: name, Separator: sheetSeparator, Notes: hiddenRowNotes(grid)}
	left := emptyOnLeft(grid)
	for _, fault := range grid.Faults {
		t.Faults = append(t.Faults, Fault{fault.Row, fault.Column - 1 - left, Errorf(name, fault.Row, "%v", fault.Err)})
	}
	if len(grid.Rows) > 0 {
		t.Rows = make([]Row, 0, grid.Rows[len(grid.Rows)-1].Number)
	}
	for _, row := range sheetRows(grid, false) {
		for len(t.Rows)+1 < row.Line {
			t.Rows = append(t.Rows, Row{Line: len(t.Rows) + 1})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// textOf writes a sheet as a spreadsheet would save it as CSV, with row n on line n.
func textOf(grid *workbook.Grid) string {
	// After a 0,5 that was typed as text, a reader of text doubts what the point in 1.125 means.
	decimalComma := slices.ContainsFunc(grid.Rows, func(row workbook.Row) bool {
		return slices.ContainsFunc(row.Values, func(v workbook.Value) bool { return strings.Contains(v.Text, ",") && IsNumber(tidy(v.Text)) })
	})
	rows := sheetRows(grid, decimalComma)
	width, lines := 0, 0
	for _, row := range rows {
		width, lines = max(width, len(row.Cells)), row.Line
	}
	if lines > maxCells/max(width, 1) { // a stray cell far out is not worth padding every row for
		width = 0
	}
	var text strings.Builder
	for line := 1; line <= lines; line++ {
		var row Row
		if rows[0].Line == line {
			row, rows = rows[0], rows[1:]
		}
		for i := range max(width, len(row.Cells)) {
			if i > 0 {
				text.WriteByte(sheetSeparator)
			}
			cell := row.Cell(i)
			if strings.ContainsAny(cell, `,;|"`) && (i > 0 || !row.Remark) {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			text.WriteString(cell)
		}
		text.WriteByte('\n')
	}
	return text.String()
}

func hiddenRowNotes(grid *workbook.Grid) []string {
	first, count := 0, 0
	for _, row := range grid.Rows {
		if row.Hidden {
			first, count = cmp.Or(first, row.Number), count+1
		}
	}
	switch count {
	case 0:
		return nil
	case 1:
		return []string{fmt.Sprintf("row %d is hidden, and was read like the others; delete it to leave it out", first)}
	}
	return []string{fmt.Sprintf("%d rows from row %d on are hidden or filtered out, and were read like the others; delete them to leave them out", count, first)}
}
