package workbook

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/xuri/excelize/v2"
)

// area is a rectangle of merged cells. Its rows and columns count from 1.
type area struct{ left, top, right, bottom int }

// addMerge takes a range such as A2:A5.
func (r *sheetReader) addMerge(cells string) error {
	first, last, isRange := strings.Cut(cells, ":")
	if !isRange {
		return nil
	}
	left, top, errFirst := excelize.CellNameToCoordinates(first)
	right, bottom, errLast := excelize.CellNameToCoordinates(last)
	switch {
	case errFirst != nil || errLast != nil:
		return damaged(errors.New("merged cells lie outside the sheet"))
	case len(r.merges) == maxMerges:
		return fmt.Errorf("the sheet has more than the limit of %d merged cells", maxMerges)
	}
	r.merges = append(r.merges, area{min(left, right), min(top, bottom), max(left, right), max(top, bottom)})
	return nil
}

// applyMerges repeats a merged cell's value down its first column, in the rows
// that have a value of their own. So a title or heading that is only drawn two
// rows high stays one row.
func (r *sheetReader) applyMerges() error {
	// LibreOffice keeps what the covered cells held, although nobody sees it.
	visited := 0
	for _, a := range r.merges {
		for _, row := range r.rowsOf(a) {
			covered := row.Values[min(a.left-1, len(row.Values)):min(a.right, len(row.Values))]
			if row.Number == a.top && len(covered) > 0 {
				covered = covered[1:]
			}
			clear(covered)
			visited += 1 + len(covered)
		}
		if visited > 2*maxCells {
			return errManyCells
		}
	}
	for i := range r.rows {
		values := r.rows[i].Values
		for len(values) > 0 && values[len(values)-1].Text == "" {
			values = values[:len(values)-1]
		}
		r.rows[i].Values = values
	}
	r.rows = slices.DeleteFunc(r.rows, func(row Row) bool { return len(row.Values) == 0 })

	for _, a := range r.merges {
		rows := r.rowsOf(a)
		if len(rows) == 0 || rows[0].Number != a.top || len(rows[0].Values) < a.left {
			continue
		}
		for i := 1; i < len(rows); i++ {
			err := r.put(&rows[i], a.left, rows[0].Values[a.left-1])
			if err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *sheetReader) rowsOf(a area) []Row {
	byNumber := func(row Row, number int) int { return row.Number - number }
	from, _ := slices.BinarySearchFunc(r.rows, a.top, byNumber)
	to, _ := slices.BinarySearchFunc(r.rows, a.bottom+1, byNumber)
	return r.rows[from:to]
}
