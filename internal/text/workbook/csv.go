package workbook

import (
	"bytes"
	"encoding/csv"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/quote"
)

// FromCSV makes a sheet of a table that this program wrote with commas. Its first row
// is a header if it has no number. A cell needs no guard against formulas, so the
// apostrophe of [quote.Cell] is dropped.
func FromCSV(name string, text []byte) (Sheet, error) {
	r := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	r.FieldsPerRecord, r.LazyQuotes, r.TrimLeadingSpace = -1, true, true
	records, err := r.ReadAll()
	if err != nil {
		return Sheet{}, err
	}
	sheet := Sheet{Name: name}
	for i, record := range records {
		row := make([]Cell, len(record))
		for k, cell := range record {
			if bare := strings.TrimPrefix(cell, "'"); quote.Cell(bare) == cell {
				record[k] = bare
			}
			row[k] = Guess(record[k])
		}
		if i == 0 && len(record) > 1 && !slices.ContainsFunc(row, func(c Cell) bool { return c.kind == numberCell }) {
			sheet.Header = record
		} else {
			sheet.Rows = append(sheet.Rows, row)
		}
	}
	return sheet, nil
}
