// Package table writes tables as text, Markdown, CSV, a workbook or LaTeX. All that it is
// given is plain text, and stays so in each format.
package table

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// A Format is a way to write tables.
type Format string

// The formats.
const (
	Text     Format = "text"
	Markdown Format = "markdown"
	CSV      Format = "csv"
	XLSX     Format = "xlsx"
	LaTeX    Format = "latex"
)

// IsSpreadsheet reports whether tables of any width suit the format.
func (f Format) IsSpreadsheet() bool { return f == CSV || f == XLSX }

// ParseFormat takes a format's name or its usual file extension.
func ParseFormat(name string) (Format, error) {
	switch strings.ToLower(name) {
	case "text", "txt":
		return Text, nil
	case "markdown", "md":
		return Markdown, nil
	case "csv":
		return CSV, nil
	case "xlsx":
		return XLSX, nil
	case "latex", "tex":
		return LaTeX, nil
	}
	return "", fmt.Errorf("unknown format %q; expected text, markdown, csv, xlsx or latex", name)
}

// A Table has rows of as many cells as it has columns.
type Table struct {
	Title   string
	Columns []Column
	Rows    [][]Cell
	Footer  []Cell   // a last row, set apart
	Notes   []string // sentences to go below; CSV has no place for them
}

// A Column holds figures, aligned to the right, unless it is of Words.
type Column struct {
	Group string // a heading that it shares with its neighbours
	Name  string
	Words bool
}

func (c Column) heading() string { return strings.TrimSpace(c.Group + " " + c.Name) }

// A Cell is made by [Words], [Number], [Fixed], [Count] or [Missing].
type Cell struct {
	Bold bool

	text, exact string // for people, and for CSV
	number      bool
}

// Words is a cell of text.
func Words(text string) Cell { return Cell{text: text, exact: text} }

// Number shows v as text. CSV gets v itself, to 13 digits.
func Number(v float64, text string) Cell {
	return Cell{text: text, exact: strconv.FormatFloat(v+0, 'g', 13, 64), number: true}
}

// Fixed shows v with so many decimals.
func Fixed(v float64, decimals int) Cell {
	text := strconv.FormatFloat(v, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		text = strings.TrimPrefix(text, "-")
	}
	return Number(v, text)
}

// Count is a whole number.
func Count[N int | int64 | uint64](n N) Cell {
	return Cell{text: fmt.Sprint(n), exact: fmt.Sprint(n), number: true}
}

// Probability shows a p-value.
func Probability(p float64) Cell {
	if p < 0.001 {
		return Number(p, "<0.001")
	}
	return Fixed(p, 3)
}

// Missing says why there is no number. In CSV the cell is empty.
func Missing(why string) Cell { return Cell{text: why} }

// Marked adds a footnote's mark, except in CSV.
func (c Cell) Marked(mark string) Cell {
	c.text += mark
	return c
}

// String is the cell as people see it.
func (c Cell) String() string { return c.text }

// Write writes tables, with an empty line between them.
func Write(w io.Writer, format Format, tables ...Table) error {
	switch format {
	case CSV:
		return writeCSV(w, tables)
	case XLSX:
		return writeXLSX(w, tables)
	}
	render := map[Format]func(Table) string{Text: Table.text, Markdown: Table.markdown, LaTeX: Table.latex}[format]
	var parts []string
	for _, t := range tables {
		parts = append(parts, render(t))
	}
	_, err := io.WriteString(w, strings.Join(parts, "\n"))
	return err
}

func (t Table) allRows() [][]Cell {
	if t.Footer == nil {
		return t.Rows
	}
	return append(slices.Clip(t.Rows), t.Footer)
}

// A span is the columns from and before to, which share a group.
type span struct {
	group    string
	from, to int
}

// spans is nil if no column has a group.
func (t Table) spans() (spans []span) {
	if !slices.ContainsFunc(t.Columns, func(c Column) bool { return c.Group != "" }) {
		return nil
	}
	for i, c := range t.Columns {
		if last := len(spans) - 1; last >= 0 && c.Group != "" && spans[last].group == c.Group {
			spans[last].to++
		} else {
			spans = append(spans, span{c.Group, i, i + 1})
		}
	}
	return spans
}

// oneLine blanks the control characters, which would break a row or command a terminal.
func oneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, text)
}

func mapped[A, B any](items []A, f func(A) B) []B {
	out := make([]B, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
