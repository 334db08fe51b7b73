package table

import (
	"io"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

// writeXLSX writes a workbook with a sheet for each table.
func writeXLSX(w io.Writer, tables []Table) error {
	return workbook.Write(w, mapped(tables, Table.sheet)...)
}

func (t Table) sheet() workbook.Sheet {
	sheet := workbook.Sheet{
		Name:   t.Title,
		Header: mapped(t.Columns, Column.heading),
		Rows:   mapped(t.allRows(), func(row []Cell) []workbook.Cell { return mapped(row, Cell.typed) }),
		Notes:  t.Notes,
	}
	if len(t.Title) > workbook.LongestName {
		if blank := strings.LastIndexByte(t.Title[:workbook.LongestName], ' '); blank > 0 {
			sheet.Name = t.Title[:blank] + "…"
		}
		sheet.Notes = append([]string{t.Title}, t.Notes...)
	}
	return sheet
}

func (c Cell) typed() workbook.Cell {
	const mostDigits = 15 // that a spreadsheet keeps; a seed may have more
	cell := workbook.Text(c.exact)
	v, err := strconv.ParseFloat(c.exact, 64)
	if c.number && err == nil && (len(c.exact) <= mostDigits || strings.ContainsAny(c.exact, ".e")) {
		cell = workbook.Number(v)
	}
	cell.Bold = c.Bold
	return cell
}
