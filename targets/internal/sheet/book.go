package sheet

import (
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Book is the tables of a file, for a reader that takes its parts from several sheets.
type Book struct {
	File string
	// Tables are a workbook's visible sheets, or the one table of a text.
	Tables []*textio.Table
	// Chosen is the sheet that the path names, as in FILE#SHEET, or a text's table. It may be nil.
	Chosen *textio.Table
}

// Open reads all sheets of a workbook, or a text as one table. The reader must call
// [CheckFaults] on each table that it uses.
func Open(path string) (*Book, error) {
	file, chosen := textio.SplitSheet(path)
	if !textio.IsWorkbook(file) {
		return openText(path)
	}
	workbook, err := textio.OpenWorkbook(file)
	if err != nil {
		return nil, err
	}
	b := &Book{File: file}
	if chosen != "" {
		b.Chosen, err = readSheet(workbook, chosen)
		if err != nil {
			return nil, err
		}
		b.Tables = append(b.Tables, b.Chosen)
	}
	for _, name := range workbook.Sheets() {
		if b.Chosen != nil && b.Name(b.Chosen) == name {
			continue
		}
		table, err := readSheet(workbook, name)
		// A fault in another sheet does not stand in the way of the one that the user chose.
		if err != nil && b.Chosen == nil {
			return nil, err
		}
		if err == nil && len(table.Filled()) > 0 {
			b.Tables = append(b.Tables, table)
		}
	}
	if b.Tables == nil {
		return nil, textio.Errorf(file, 0, "the workbook is empty")
	}
	return b, nil
}

// readSheet refuses a sheet that has nothing but faults, which would pass for a blank one.
func readSheet(workbook *textio.Workbook, name string) (*textio.Table, error) {
	table, err := workbook.TableWithFaults(name)
	if err == nil && len(table.Faults) > 0 && len(table.Filled()) == 0 {
		return nil, table.Faults[0].Err
	}
	return table, err
}

func openText(path string) (*Book, error) {
	text, notes, err := textio.ReadNoted(path)
	if err != nil {
		return nil, err
	}
	table, err := textio.ParseTable(path, text)
	if err != nil {
		return nil, err
	}
	table.Notes = append(table.Notes, notes...)
	return &Book{File: path, Tables: []*textio.Table{table}, Chosen: table}, nil
}

// Name returns the name of a table's sheet, or "" for a text.
func (b *Book) Name(t *textio.Table) string {
	return strings.TrimPrefix(strings.TrimPrefix(t.Name, b.File), "#")
}

// Paths returns the tables as a user would name them in a command.
func Paths(tables []*textio.Table) string {
	paths := make([]string, len(tables))
	for i, t := range tables {
		paths[i] = `"` + t.Name + `"`
	}
	return strings.Join(paths, " or ")
}

// Trim drops the empty cells that end a row, after a reader has cleared those that it took.
func Trim(t *textio.Table) {
	for r := range t.Rows {
		row := &t.Rows[r]
		for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1] == "" {
			row.Cells = row.Cells[:len(row.Cells)-1]
		}
	}
}
