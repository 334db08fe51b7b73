package workbook

import (
	"encoding/xml"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// Grid is the content of a sheet.
type Grid struct {
	// Rows are those that have a value, from the top.
	Rows []Row
	// Faults are the first cell of each column that shows an error or lacks its formula's
	// result. All such cells count as empty.
	Faults []Fault
}

// Fault is a cell without a value that can be used. Its row and column count from 1.
type Fault struct {
	Row, Column int
	Err         error
}

// Row is a row of a [Grid].
type Row struct {
	Number int // from 1
	// Values start at column A, and end with the last that is not empty.
	Values []Value
	Hidden bool // by hand or by a filter
}

// Value is a cell as text. Dates are 2026-06-01, times and durations 09:30 or
// 09:30:15, both together 2026-06-01 09:30, and truth values TRUE and FALSE.
type Value struct {
	Text string
	// Numeric reports a number, whose point is a decimal point in every country.
	Numeric bool
}

// RowError is a fault in a row of a sheet.
type RowError struct {
	Row int
	Err error
}

func (e *RowError) Error() string { return fmt.Sprintf("row %d: %v", e.Row, e.Err) }

// Read returns the cells of one of the book's sheets. A cell that is merged down
// a column gives its value to each of its rows.
func (b *Book) Read(tab Tab) (*Grid, error) {
	grid, err := b.ReadWithFaults(tab)
	if err == nil && len(grid.Faults) > 0 {
		return nil, &RowError{grid.Faults[0].Row, grid.Faults[0].Err}
	}
	return grid, err
}

// ReadWithFaults is [Book.Read] for a caller that judges the grid's faults itself.
func (b *Book) ReadWithFaults(tab Tab) (*Grid, error) {
	err := b.readShared()
	if err != nil {
		return nil, err
	}
	t, err := openTokens(tab.part)
	if err != nil {
		return nil, err
	}
	defer t.part.Close()
	r := &sheetReader{book: b, tokens: t, isFaulty: map[int]bool{}}
	for token := t.next(); token != nil; token = t.next() {
		element, ok := token.(xml.StartElement)
		if !ok {
			continue
		}
		switch element.Name.Local {
		case "row":
			err = r.beginRow(element)
		case "c":
			err = r.readCell(element)
		case "mergeCell":
			err = r.addMerge(attribute(element, "ref"))
		}
		if err != nil {
			return nil, &RowError{r.row.Number, err}
		}
	}
	if t.err != nil {
		return nil, t.err
	}
	r.endRow()
	err = r.applyMerges()
	if err != nil {
		return nil, err
	}
	return &Grid{Rows: r.rows, Faults: r.faults}, nil
}

func (b *Book) readShared() error {
	if b.sharedPart == nil || b.shared != nil {
		return nil
	}
	t, err := openTokens(b.sharedPart)
	if err != nil {
		return err
	}
	defer t.part.Close()
	shared, size := []string{}, 0
	for token := t.next(); token != nil; token = t.next() {
		if element, ok := token.(xml.StartElement); !ok || element.Name.Local != "si" {
			continue
		}
		text := t.richText()
		shared, size = append(shared, text), size+len(text)
		if size > maxText || len(shared) > maxCells {
			return errMuchText
		}
	}
	if t.err == nil {
		b.shared = shared
	}
	return t.err
}

var (
	errMuchText  = fmt.Errorf("the cells hold more than the limit of %d MiB of text", maxText>>20)
	errManyCells = fmt.Errorf("the sheet has more than the limit of %d cells", maxCells)
)

type sheetReader struct {
	book   *Book
	tokens *tokens
	rows   []Row
	merges []area

	faults   []Fault
	isFaulty map[int]bool // by column

	row    Row // the current one
	column int // of the last cell, from 1

	cells, text int // kept so far
}

func (r *sheetReader) beginRow(element xml.StartElement) error {
	r.endRow()
	number := r.row.Number + 1
	if given := attribute(element, "r"); given != "" {
		number, _ = strconv.Atoi(given)
	}
	switch {
	case number <= r.row.Number:
		return damaged(errors.New("the rows are out of order"))
	case number > maxRows:
		return fmt.Errorf("the sheet has more than the limit of %d rows", maxRows)
	}
	hidden := attribute(element, "hidden")
	r.row, r.column = Row{Number: number, Hidden: hidden == "1" || hidden == "true"}, 0
	return nil
}

func (r *sheetReader) endRow() {
	if len(r.row.Values) > 0 {
		r.rows = append(r.rows, r.row)
	}
}

func (r *sheetReader) readCell(element xml.StartElement) error {
	column := r.column + 1
	if name := attribute(element, "r"); name != "" {
		column, _ = excelize.ColumnNameToNumber(strings.TrimRight(name, "0123456789"))
	}
	if r.row.Number == 0 || column < 1 || column > maxColumns {
		return damaged(errors.New("a cell lies outside the sheet"))
	}
	r.column = column
	c := r.readStored(element)
	if r.tokens.err != nil {
		return r.tokens.err
	}
	value, err := r.book.valueOf(c)
	if err != nil {
		name, _ := excelize.CoordinatesToCellName(column, r.row.Number)
		err = fmt.Errorf("cell %s %w", name, err)
		if c.kind != errorValue && !errors.Is(err, errNoValue) {
			return err
		}
		if !r.isFaulty[column] {
			r.faults, r.isFaulty[column] = append(r.faults, Fault{r.row.Number, column, err}), true
		}
		return nil
	}
	if strings.TrimSpace(value.Text) == "" {
		return nil
	}
	return r.put(&r.row, column, value)
}

// readStored reads the cell that has just begun.
func (r *sheetReader) readStored(element xml.StartElement) stored {
	c := stored{kind: attribute(element, "t")}
	if style := attribute(element, "s"); style != "" {
		c.style, _ = strconv.Atoi(style)
	}
	t := r.tokens
	for depth := t.depth; t.depth >= depth; {
		switch token := t.next().(type) {
		case nil:
			return c
		case xml.StartElement:
			switch token.Name.Local {
			case "v":
				c.text, c.present = t.plainText(), true
			case "is":
				c.text, c.present, c.kind = t.richText(), true, inlineText
			case "f":
				c.formula = true
			}
		}
	}
	return c
}

// put sets a cell, if the limits allow.
func (r *sheetReader) put(row *Row, column int, value Value) error {
	missing := max(0, column-len(row.Values))
	r.cells, r.text = r.cells+missing, r.text+len(value.Text)
	switch {
	case r.cells > maxCells:
		return errManyCells
	case r.text > maxText:
		return errMuchText
	}
	row.Values = append(row.Values, make([]Value, missing)...)
	row.Values[column-1] = value
	return nil
}

// IsEmpty reports whether no cell of the sheet has a value or a formula. A sheet
// that cannot be read is not empty: [Book.Read] tells its fault.
func (tab Tab) IsEmpty() bool {
	const mostTokens = 1 << 21 // so that many sheets of only formats take little time
	t, err := openTokens(tab.part)
	if err != nil {
		return false
	}
	defer t.part.Close()
	for range mostTokens {
		switch token := t.next().(type) {
		case nil:
			return t.err == nil
		case xml.StartElement:
			if name := token.Name.Local; name == "v" || name == "is" || name == "f" {
				return false
			}
		}
	}
	return false
}
