package input

import (
	"cmp"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// maxPoints bounds a weight or a penalty, so that no sum overflows.
const maxPoints = 1_000_000

// page is a sheet that is being read.
type page struct {
	*textio.Table
	kind   kind
	place  office.Place
	layout *sheet.Layout // once the header is found
	notes  *[]string
}

func (r *reader) newPage(t *tab, k int, level naming) (*page, error) {
	table, err := t.load()
	if err != nil {
		return nil, err
	}
	if len(table.Faults) > 0 && len(table.Filled()) == 0 { // it must not pass for a blank sheet
		return nil, table.Faults[0].Err
	}
	if !slices.Contains(r.Files, t.place.File) {
		r.Files = append(r.Files, t.place.File)
	}
	p := &page{Table: table, kind: kinds[k], place: t.place, notes: &r.Notes}
	if level == notNamed {
		p.notef(0, "taken for the %s, by its headings", p.kind.name())
	}
	if t.hidden {
		p.notef(0, "the sheet is hidden, and was read like the others; delete it to leave it out")
	}
	for _, note := range table.Notes {
		p.notef(0, "%s", note)
	}
	return p, nil
}

// isEmpty reports whether an optional sheet is missing or blank.
func (p *page) isEmpty() bool { return p == nil || len(p.Filled()) == 0 }

// notef tells the user of something in a row, or in the whole sheet if the line is 0.
func (p *page) notef(line int, format string, args ...any) {
	const most = 100
	where := filepath.Base(p.place.File)
	if p.place.Sheet != "" {
		where = "sheet " + textio.Excerpt(p.place.Sheet)
	}
	if line > 0 {
		where += fmt.Sprint(", row ", line)
	}
	switch count := len(*p.notes); {
	case count < most:
		*p.notes = append(*p.notes, where+": "+fmt.Sprintf(format, args...))
	case count == most:
		*p.notes = append(*p.notes, "further notes are left out")
	}
}

func (p *page) placeOf(row textio.Row) office.Place {
	place := p.place
	place.Line = row.Line
	return place
}

// find looks for a header that has all the columns of one of the sets, the first
// set first. A set of two keeps a title such as "Exams" from passing for the header.
func (p *page) find(choice sheet.Choice, columns []sheet.Column, sets ...[]sheet.Column) error {
	var refusal error
	for _, set := range sets {
		tried := slices.Clone(columns)
		for i, c := range tried {
			tried[i].Optional = !slices.ContainsFunc(set, func(other sheet.Column) bool { return other.Key == c.Key })
		}
		layout, err := sheet.Find(p.Table, choice, tried...)
		if layout != nil {
			p.layout = layout
			// A weekday only repeats the date, and is often a formula.
			isWeekday := func(f textio.Fault) bool { return p.has(weekdayColumn) && f.Column == layout.At(weekdayColumn) }
			p.Faults = slices.DeleteFunc(p.Faults, isWeekday)
			return cmp.Or(sheet.CheckFaults(p.Table, layout), layout.Check())
		}
		// Without a choice, the error is a doubt between two columns, which a smaller set would only hide.
		if err != nil && !choice.Has(columns...) {
			return err
		}
		if refusal == nil {
			refusal = err
		}
	}
	if err := cmp.Or(refusal, sheet.CheckFaults(p.Table, nil)); err != nil {
		return err
	}
	rows := p.Filled()
	if len(rows) == 0 {
		return p.Errorf(textio.Row{}, "the sheet is empty; expected the columns %s", p.kind.headings)
	}
	header := rows[max(0, slices.IndexFunc(rows, func(row textio.Row) bool { return len(row.Cells) > 1 }))]
	return p.Errorf(header, "expected a header with the columns %s, found %s", p.kind.headings, someOf(quoted(header.Cells)))
}

func (p *page) has(c sheet.Column) bool { return p.layout.At(c) >= 0 }

func (p *page) cell(row textio.Row, c sheet.Column) string { return row.Cell(p.layout.At(c)) }

// value is a cell of a column that may be left blank, for which people also write a dash.
func (p *page) value(row textio.Row, c sheet.Column) string {
	cell := p.cell(row, c)
	if slices.Contains([]string{"-", "–", "—", "n/a"}, strings.ToLower(cell)) {
		return ""
	}
	return cell
}

func (p *page) penalty(row textio.Row) (int, error) {
	if p.value(row, penaltyColumn) == "" {
		return 0, nil
	}
	return p.count(row, penaltyColumn, "a penalty", maxPoints)
}

var grouped = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^[1-9][,. '][0-9]{3}$`) })

// count reads a whole number from 0. Since it cannot be a decimal, 1,200 and 1.200 are thousands.
func (p *page) count(row textio.Row, c sheet.Column, what string, most int) (int, error) {
	cell := p.cell(row, c)
	if grouped().MatchString(cell) && !strings.HasSuffix(cell, ".000") {
		cell = cell[:1] + cell[2:]
	}
	return p.Int(textio.Row{Line: row.Line, Cells: []string{cell}}, 0, what, 0, most)
}

// noteUnused names the columns that are not read, in case the user expects them to be.
func (p *page) noteUnused() {
	var unused []string
	for _, at := range p.layout.Unused() {
		heading := p.layout.Header.Cell(at)
		isFilled := slices.ContainsFunc(p.layout.Rows, func(row textio.Row) bool { return row.Cell(at) != "" })
		if isFilled && !remarkColumn.IsHeading(heading) {
			unused = append(unused, cmp.Or(heading, fmt.Sprint("column ", at+1)))
		}
	}
	if unused != nil {
		p.notef(0, "columns not used: %s", someOf(quoted(unused)))
	}
}

// isTotal reports whether a row is a label such as "Total" or "Total seats:", and then only numbers.
func isTotal(row textio.Row) bool {
	first := slices.IndexFunc(row.Cells, func(cell string) bool { return cell != "" })
	if first < 0 {
		return false
	}
	words := strings.Fields(row.Cells[first])
	isText := func(cell string) bool { return strings.Trim(cell, "0123456789.,: ") != "" }
	return (sheet.IsTotal(words[0]) || sheet.IsTotal(words[len(words)-1])) && !slices.ContainsFunc(row.Cells[first+1:], isText)
}

func (p *page) noteTotal(row textio.Row) { p.notef(row.Line, "taken for a row of sums, and left out") }

func quoted(texts []string) []string {
	all := make([]string, len(texts))
	for i, text := range texts {
		all[i] = textio.Excerpt(text)
	}
	return all
}

// someOf lists the first few of many.
func someOf(texts []string) string {
	const most = 8
	if len(texts) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(texts[:most], ", "), len(texts)-most)
	}
	return strings.Join(texts, ", ")
}
