package textio

import (
	"errors"
	"fmt"
	"io"
	"os"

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
	head := make([]byte, workbook.HeadSize)
	_, err = io.ReadFull(file, head)
	return err == nil && workbook.MayBe(head)
}

// OpenWorkbook opens a workbook. Its errors are those of [Open], and for .xls, .ods
// and the like they say how to save the file.
func OpenWorkbook(path string) (*Workbook, error) {
	file, err := openFile(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := readPacked(path, file)
	if err != nil {
		return nil, err
	}
	return parseWorkbook(path, data)
}

// readPacked reads a byte more than a workbook may have, at most.
func readPacked(path string, r io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, workbook.MaxFile+1))
	if err != nil {
		return nil, readError(path, 0, err)
	}
	return data, nil
}

func parseWorkbook(path string, data []byte) (_ *Workbook, err error) {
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

// Table returns a sheet as [ParseTable] would return it from CSV. The table's name is
// FILE#SHEET, which an [Error] shows as a file and a sheet, and a row's Line is its number.
// Cells are written as [workbook.Value] says. Empty columns on the left are dropped.
func (w *Workbook) Table(sheet string) (*Table, error) {
	table, err := w.TableWithFaults(sheet)
	if err == nil && len(table.Faults) > 0 {
		return nil, table.Faults[0].Err
	}
	return table, err
}

// TableWithFaults is [Workbook.Table] for a reader that may have no use for some columns.
// It must refuse those of the table's faults that lie in the others.
func (w *Workbook) TableWithFaults(sheet string) (*Table, error) {
	tab, err := w.find(sheet)
	if err != nil {
		return nil, err
	}
	grid, err := w.book.ReadWithFaults(tab)
	if err != nil {
		return nil, w.sheetError(tab, err)
	}
	return tableOf(w.path+"#"+tab.Name, grid), nil
}

func (w *Workbook) read(tab workbook.Tab) (*workbook.Grid, error) {
	grid, err := w.book.Read(tab)
	if err != nil {
		return nil, w.sheetError(tab, err)
	}
	return grid, nil
}

func (w *Workbook) sheetError(tab workbook.Tab, err error) error {
	name := w.path + "#" + tab.Name
	if fault, ok := errors.AsType[*workbook.RowError](err); ok {
		return Errorf(name, fault.Row, "%v", fault.Err)
	}
	return Errorf(name, 0, "%v", err)
}
