package report

import (
	"bytes"
	_ "embed" // the page and its style
	"html/template"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/chart"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
)

// darkGround is that of page.css.
const darkGround = "#14171b"

type page struct {
	Title    string
	Facts    []string
	Sections []section
}

type section struct {
	ID, Title string
	Blocks    []block
}

// A block has one field set. All its strings are plain text.
type block struct {
	Heading, Lead, Text, Warning, Note, Code string

	Listings []listing // side by side
	Table    *table
	Parts    *partTree
	Figures  []figure // side by side
	Fold     *fold
}

// A listing is lines of code, under a title.
type listing struct {
	Title string
	Lines []line
}

type line struct {
	Indent                int
	Strong, Text, Comment string
}

// A fold is closed until the reader opens it.
type fold struct {
	Title  string
	Blocks []block
}

func folded(title string, blocks ...block) block { return block{Fold: &fold{title, blocks}} }

// A table's heads start with > for a column of numbers, and with ` for one of code.
type table struct {
	Heads []string
	Rows  [][]string
}

func newTable(heads ...string) *table { return &table{Heads: heads} }

func (t *table) add(cells ...string) { t.Rows = append(t.Rows, cells) }

// dropEmptyColumns removes the columns that hold nothing but dashes.
func (t *table) dropEmptyColumns() {
	for column := len(t.Heads) - 1; column >= 0; column-- {
		if slices.ContainsFunc(t.Rows, func(row []string) bool { return row[column] != "" && row[column] != dash }) {
			continue
		}
		t.Heads = slices.Delete(t.Heads, column, column+1)
		for i, row := range t.Rows {
			t.Rows[i] = slices.Delete(row, column, column+1)
		}
	}
}

// Head returns a column's title.
func (t *table) Head(column int) string { return strings.TrimLeft(t.Heads[column], ">`") }

// Class returns a column's class in the style sheet.
func (t *table) Class(column int) string {
	return map[byte]string{'>': "number", '`': "code"}[t.Heads[column][0]]
}

// The widths of plots: three, two or one to a row.
const (
	third = 316
	half  = 486
	whole = 996
)

type figure struct {
	Plot    chart.Plot
	Caption string
}

// Class returns the figure's class in the style sheet.
func (f figure) Class() string {
	return map[int]string{third: "third", half: "half", whole: "whole"}[f.Plot.Width]
}

// SVG is safe to embed, since chart escapes every name.
func (f figure) SVG() template.HTML { return template.HTML(f.Plot.SVG()) }

// Style returns the style sheet.
func (page) Style() template.CSS {
	return template.CSS(pageCSS + "@media screen and (prefers-color-scheme:dark){" + chart.DarkCSS(darkGround) + "}")
}

func (p page) html() ([]byte, error) {
	t, err := template.New("page").Parse(pageHTML)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = t.Execute(&out, p)
	return bytes.ToValidUTF8(out.Bytes(), []byte("\uFFFD")), err
}
