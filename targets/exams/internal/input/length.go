package input

import (
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/when"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// lengths reads the lengths of exams or of sessions from a page.
type lengths struct {
	*page
	column sheet.Column
	unit   when.Unit
}

func (p *page) lengths(column sheet.Column) lengths {
	if !p.has(column) {
		return lengths{p, hoursColumn, when.Hours}
	}
	words := sheet.Words(p.cell(p.layout.Header, column))
	switch {
	case slices.ContainsFunc(words, func(word string) bool { return strings.HasPrefix(word, "min") }):
		return lengths{p, column, when.Minutes}
	case slices.ContainsFunc(words, func(word string) bool {
		return word == "h" || word == "std" || hoursColumn.IsHeading(word) || word == "hour"
	}):
		return lengths{p, column, when.Hours}
	}
	// Under a heading such as "Duration", 2 and 1.5 are hours.
	const mostHours = 9
	small, large := false, false
	for _, row := range p.layout.Rows {
		if value, err := strconv.ParseFloat(strings.Replace(p.cell(row, column), ",", ".", 1), 64); err == nil && !isTotal(row) {
			small, large = small || value <= mostHours, large || value > mostHours
		}
	}
	if small && !large {
		p.notef(0, "the numbers under %s are taken for hours", textio.Excerpt(p.cell(p.layout.Header, column)))
		return lengths{p, column, when.Hours}
	}
	return lengths{p, column, unitInDoubt}
}

// unitInDoubt is for a column of minutes whose heading does not say so. A small number in it may be hours.
const unitInDoubt when.Unit = 0

// of returns a row's length in minutes, or 0 if it gives none.
func (l lengths) of(row textio.Row) (int, error) {
	const anHour, fewestMinutes = 60, 10
	cell, unit := l.value(row, l.column), l.unit
	if l.column.Key != hoursColumn.Key && l.value(row, hoursColumn) != "" {
		// The length may be spread over two columns, as 2 hours and 30 minutes.
		hours, err := strconv.Atoi(l.cell(row, hoursColumn))
		minutes, minutesErr := strconv.Atoi(cell)
		if err == nil && 0 < hours && hours < 24 && (cell == "" || minutesErr == nil && 0 <= minutes && minutes < anHour) {
			return hours*anHour + minutes, nil
		}
	}
	if cell == "" {
		return 0, nil
	}
	if unit == unitInDoubt {
		unit = when.Minutes
	}
	minutes, err := when.Length(cell, unit)
	if err != nil {
		return 0, l.Errorf(row, "%v", err)
	}
	if l.unit == unitInDoubt && minutes < fewestMinutes && textio.IsNumber(cell) {
		return 0, l.Errorf(row, "the length %s may be hours or minutes; write %[1]s h or %[1]s min", cell)
	}
	return minutes, nil
}
