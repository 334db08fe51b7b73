package textio

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

// Workbook is an open .xlsx file, for a reader that takes several of its sheets.
// It needs no closing, and is not for concurrent use.
type Workbook struct {
	path string
	book *workbook.Book
}

// IsWorkbook reports whether a regular file starts as a workbook does, whatever its
// name. Any zip archive does so; [OpenWorkbook] then says what it is.
func IsWorkbook(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head := make([]byte, 4)
	_, err = io.ReadFull(file, head)
	return err == nil && workbook.MayBe(head)
}

// OpenWorkbook opens a workbook. Its errors are those of [Open], and for .xls, .ods
// and the like they say how to save the file.
func OpenWorkbook(path string) (*Workbook, error) {
	file, err := OpenRaw(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readWorkbook(path, file)
}

func readWorkbook(path string, r io.Reader) (*Workbook, error) {
	data, err := io.ReadAll(io.LimitReader(r, workbook.MaxFile+1))
	if err != nil {
		return nil, readError(path, 0, err)
	}
	head := data[:min(len(data), sniffSize)]
	var book *workbook.Book
	switch {
	case !workbook.MayBe(head):
		err = workbook.ErrOtherArchive
	case len(data) > workbook.MaxFile:
		err = fmt.Errorf("this workbook or zip archive is larger than the limit of %d MiB; save the table as CSV, or unpack the archive", workbook.MaxFile>>20)
	default:
		book, err = workbook.Open(data)
	}
	if errors.Is(err, workbook.ErrOtherArchive) {
		err = refuseForeign(head)
		if err == nil {
			err = errors.New("this is not a workbook; open it in a spreadsheet and " + saveAsWorkbook)
		}
	}
	if err != nil {
		return nil, readError(path, 0, err)
	}
	return &Workbook{path, book}, nil
}

// Sheets returns the names of the sheets that are not hidden, in their order.
func (w *Workbook) Sheets() []string { return w.names(false) }

// HiddenSheets returns the names of the others. [Workbook.Table] reads them too.
func (w *Workbook) HiddenSheets() []string { return w.names(true) }

func (w *Workbook) names(hidden bool) (names []string) {
	for _, tab := range w.book.Tabs {
		if tab.Hidden == hidden {
			names = append(names, tab.Name)
		}
	}
	return names
}

// find looks for a sheet by its name, in any letter case.
func (w *Workbook) find(sheet string) (workbook.Tab, error) {
	tabs := w.book.Tabs
	i := slices.IndexFunc(tabs, func(tab workbook.Tab) bool { return tab.Name == sheet })
	if i < 0 {
		i = slices.IndexFunc(tabs, func(tab workbook.Tab) bool { return strings.EqualFold(tidy(tab.Name), tidy(sheet)) })
	}
	if i < 0 {
		return workbook.Tab{}, Errorf(w.path, 0, "there is no sheet %s; the workbook has %s", Excerpt(sheet), listSheets(w.Sheets()))
	}
	return tabs[i], nil
}

func listSheets(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Excerpt(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// Table returns a sheet as [ParseTable] would return it from CSV. The table's name is
// FILE#SHEET, which an [Error] shows as a file and a sheet, and a row's Line is its number.
// Cells are written as [workbook.Value] says. Empty columns on the left are dropped.
func (w *Workbook) Table(sheet string) (*Table, error) {
	tab, err := w.find(sheet)
	if err != nil {
		return nil, err
	}
	name := w.path + "#" + tab.Name
	grid, err := w.book.Read(tab)
	if fault, ok := errors.AsType[*workbook.RowError](err); ok {
		return nil, Errorf(name, fault.Row, "%v", fault.Err)
	}
	if err != nil {
		return nil, Errorf(name, 0, "%v", err)
	}
	return tableOf(name, grid), nil
}

// sheetSeparator stands between the cells of a sheet when it is given as text.
const sheetSeparator = ';'

func tableOf(name string, grid *workbook.Grid) *Table {
	t := &Table{Name: name, Separator: sheetSeparator}
	if len(grid.Rows) == 0 {
		return t
	}
	left, decimalComma := len(grid.Rows[0].Values), false
	var hidden []int
	for _, row := range grid.Rows {
		left = min(left, slices.IndexFunc(row.Values, func(v workbook.Value) bool { return v.Text != "" }))
		decimalComma = decimalComma || slices.ContainsFunc(row.Values, func(v workbook.Value) bool {
			return strings.Contains(v.Text, ",") && IsNumber(tidy(v.Text))
		})
		if row.Hidden {
			hidden = append(hidden, row.Number)
		}
	}
	t.Rows = make([]Row, 0, grid.Rows[len(grid.Rows)-1].Number)
	for i, row := range grid.Rows {
		for len(t.Rows)+1 < row.Number {
			t.Rows = append(t.Rows, Row{Line: len(t.Rows) + 1})
		}
		cells := make([]string, len(row.Values)-left)
		for column, v := range row.Values[left:] {
			cells[column] = tidy(v.Text)
			// Beside a 0,5 that was typed as text, the number 1.125 could pass for 1125.
			if decimalComma && v.Numeric && mayGroupThousands(v.Text, '.') {
				cells[column] += "0"
			}
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		// As in CSV, a row that starts with # and a blank is a comment. A lone # heads a column.
		remark := len(cells) > 0 && isRemark(cells[0]) && (cells[0] != "#" || len(cells) == 1)
		t.add(Row{Line: row.Number, Cells: cells, Remark: remark})
		grid.Rows[i].Values = nil // a large sheet is not held twice
	}
	switch len(hidden) {
	case 0:
	case 1:
		t.Notes = []string{fmt.Sprintf("row %d is hidden, and was read like the others; delete it to leave it out", hidden[0])}
	default:
		t.Notes = []string{fmt.Sprintf("%d rows from row %d on are hidden or filtered out, and were read like the others; delete them to leave them out", len(hidden), hidden[0])}
	}
	return t
}
