package strip

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// The sides of a box or a container, as indexes of sideColumns.
const (
	lengthSide = iota
	widthSide
	heightSide
)

var (
	containerWords = sheet.Words(`container truck lorry trailer van vehicle LKW Laderaum Ladefläche Auflieger Anhänger Fahrzeug
		conteneur camion remorque contenedor remolque contenitore rimorchio contentor contêiner caminhão camião`)
	// innerWords may stand in a label beside a container's or a side's name.
	innerWords = sheet.Words(`inner inside internal interior usable max size dimension dimensions of the in high cube hc x l w h b
		innen Maße Innenmaße Abmessungen Größe des du de del do intérieur intérieure interno interna medidas dimensiones dimensioni dimensões`)  //nolint:misspell // not all English

	// A label and its value may share a cell, as in "Container width: 235".
	labelAndValue = regexp.MustCompile(`^(?:([^:=]+)[:=] ?|(\D+) )(\d.*)$`)
)

// stated is a size of the container, as it stands in a sheet.
type stated struct {
	table    *textio.Table
	row      textio.Row
	number   string
	unit     sheet.Unit
	isStored bool // as a number in a workbook, so that its point marks decimals
}

// container collects what a file says about it. Its methods clear the cells that they
// take, so that the rest of the sheet is a plain table of boxes.
type container struct {
	sides [3][]stated
	unit  sheet.Unit // from a line of its own

	inWorkbook bool
}

// label is a cell that consists of the words for a container, for a side, or both.
type label struct {
	ofContainer bool
	side        int // or -1
}

func parseLabel(text string) (l label, ok bool) {
	l.side = -1
	if !strings.ContainsFunc(text, unicode.IsLetter) {
		return l, false
	}
	text, _, _ = strings.Cut(text, "(")
	for _, word := range sheet.Words(text) {
		// German joins its words, as in Containerbreite and Innenhöhe.
		for _, start := range containerWords {
			if rest, found := strings.CutPrefix(word, start); found && (rest == "" || len(start) > len("van") || start == "lkw") {
				word, l.ofContainer = rest, true
			}
		}
		word = strings.TrimPrefix(word, "innen")
		_, isUnit := sheet.ParseUnit(strings.TrimLeft(word, "0123456789"))
		side, isSide := sideWords()[word]
		switch {
		case isSide && l.side < 0:
			l.side = side
		case word == "" || isUnit || textio.IsNumber(word) || slices.Contains(innerWords, word):
		default:
			return l, false
		}
	}
	return l, l.ofContainer || l.side >= 0
}

var sideWords = sync.OnceValue(func() map[string]int {
	sides := map[string]int{}
	for side, column := range sideColumns {
		for _, word := range sheet.Words(strings.Join(column.Names[0], " ")) {
			sides[word] = side
		}
	}
	return sides
})

func namesContainer(cell string) bool {
	l, ok := parseLabel(cell)
	return ok && l.ofContainer && l.side < 0
}

func isSize(cell string) bool {
	number, _ := splitUnit(cell)
	return textio.IsNumber(number)
}

func startsWithDigit(cell string) bool { return strings.IndexAny(cell, "0123456789") == 0 }

func (c *container) add(side int, t *textio.Table, row textio.Row, cell string, unit sheet.Unit) {
	number, own := splitUnit(cell)
	c.sides[side] = append(c.sides[side], stated{t, row, number, cmp.Or(own, unit), c.inWorkbook && slices.Contains(row.Cells, number)})
}

// include adds what another sheet says of the sides that c lacks.
func (c *container) include(other container) {
	c.unit = cmp.Or(c.unit, other.unit)
	for side, own := range c.sides {
		if own == nil {
			c.sides[side] = other.sides[side]
		}
	}
}

// addAll takes a width and a height, or all three sides, in the order that a heading gives.
func (c *container) addAll(t *textio.Table, row textio.Row, heading string, cells []string) {
	for i, side := range sideOrder(heading, len(cells)) {
		c.add(side, t, row, cells[i], sheet.HeadingUnit(heading))
	}
}

// takeLabelled takes the sizes that have a label before or above them. ownSheet says
// that the sheet is named after the container.
func (c *container) takeLabelled(t *textio.Table, ownSheet bool) {
	taken := false
	for r, row := range t.Rows {
		for at := range row.Cells {
			taken = c.takeBeside(t, row, at) || taken
		}
		taken = c.takeBelow(t, r, ownSheet) || taken
	}
	for _, row := range t.Rows {
		for at, cell := range row.Cells {
			if taken && namesContainer(cell) && !slices.ContainsFunc(row.Cells[at+1:], startsWithDigit) {
				row.Cells[at] = "" // the caption of what was taken
			}
		}
	}
	sheet.Trim(t)
}

// takeBeside reads a label with its value in the same cell, or in the next that is filled.
func (c *container) takeBeside(t *textio.Table, row textio.Row, at int) bool {
	text, value, end := row.Cells[at], "", at+1
	if text == "" || textio.IsNumber(text) {
		return false
	}
	if parts := labelAndValue.FindStringSubmatch(text); parts != nil && (isSize(parts[3]) && !namesContainer(text) || splitSizes(parts[3]) != nil) {
		text, value = parts[1]+parts[2], parts[3]
	} else {
		end += max(0, slices.IndexFunc(row.Cells[end:], func(cell string) bool { return cell != "" }))
		value, end = row.Cell(end), end+1
	}
	if unit, isUnit := sheet.ParseUnit(value); isUnit && unitColumn.IsHeading(text) {
		c.unit = unit
		clear(row.Cells[at:end])
		return true
	}
	if unit, isUnit := sheet.ParseUnit(row.Cell(end)); isUnit && startsWithDigit(value) {
		value, end = value+" "+unit.Symbol, end+1
	}
	// More numbers make the row one of a table: a box may be called Container too.
	if !startsWithDigit(value) || isSize(row.Cell(end)) && row.Cell(end) != "1" {
		return false
	}
	switch l, ok := parseLabel(text); {
	case ok && l.side >= 0 && isSize(value):
		c.add(l.side, t, row, value, sheet.HeadingUnit(text))
	case ok && l.side < 0 && splitSizes(value) != nil:
		c.addAll(t, row, text, splitSizes(value))
		end = len(row.Cells)
	default:
		return false
	}
	clear(row.Cells[at:end])
	return true
}

// takeBelow reads the labels of row r that have their values beneath.
func (c *container) takeBelow(t *textio.Table, r int, ownSheet bool) (taken bool) {
	row, below := t.Rows[r], t.Rows[r+1:]
	if len(below) == 0 || slices.ContainsFunc(row.Cells, textio.IsNumber) {
		return false
	}
	isBlock := headsContainer(t, r, ownSheet)
	for at, heading := range row.Cells {
		l, ok := parseLabel(heading)
		if !ok || l.side < 0 || !l.ofContainer && !isBlock || !isSize(below[0].Cell(at)) {
			continue
		}
		for _, next := range below {
			if !isSize(next.Cell(at)) {
				break
			}
			c.add(l.side, t, next, next.Cells[at], sheet.HeadingUnit(heading))
			next.Cells[at] = ""
		}
		row.Cells[at], taken = "", true
	}
	if taken && isBlock {
		clear(row.Cells)
		clear(below[0].Cells)
	}
	return taken
}

// headsContainer reports whether a header with a plain "width" is that of the container. It must
// have just one row under it, and something must tell it from a table with one box.
func headsContainer(t *textio.Table, r int, ownSheet bool) bool {
	column := func(row textio.Row, side int) int {
		return slices.IndexFunc(row.Cells, func(cell string) bool {
			l, ok := parseLabel(cell)
			return ok && l.side == side && !l.ofContainer
		})
	}
	row := t.Rows[r]
	at := column(row, widthSide)
	if at < 0 || r+2 < len(t.Rows) && isSize(t.Rows[r+2].Cell(at)) {
		return false
	}
	hasCaption := slices.ContainsFunc(t.Rows[max(0, r-1):r+2], func(near textio.Row) bool { return slices.ContainsFunc(near.Cells, namesContainer) })
	headsBoxes := func(other textio.Row) bool {
		return other.Line != row.Line && slices.ContainsFunc(other.Cells, func(cell string) bool {
			return sideColumns[widthSide].IsHeading(cell) || hasThreeSizes(cell)
		})
	}
	return ownSheet || !slices.ContainsFunc(row.Cells, sideColumns[lengthSide].IsHeading) || hasCaption && slices.ContainsFunc(t.Rows, headsBoxes)
}

// takeRows reads rows that are outside a table of boxes, and have the container's name and then its sizes.
func (c *container) takeRows(t *textio.Table, rows []textio.Row) {
	for _, row := range rows {
		at := slices.IndexFunc(row.Cells, namesContainer)
		if at < 0 {
			continue
		}
		sizes := slices.DeleteFunc(slices.Clone(row.Cells[at+1:]), func(cell string) bool { return !isSize(cell) })
		if len(sizes) == 2 || len(sizes) == 3 {
			c.addAll(t, row, row.Cells[at]+" "+row.Cells[len(row.Cells)-1], sizes)
		}
	}
}

// takeFromTable reads the container's row above a table of boxes, or removes it from among them.
func (c *container) takeFromTable(t *textio.Table, layout *sheet.Layout, o targets.Options) {
	c.takeRows(t, t.Rows[:slices.IndexFunc(t.Rows, func(row textio.Row) bool { return row.Line == layout.Header.Line })])
	layout.Rows = slices.DeleteFunc(layout.Rows, func(row textio.Row) bool {
		cell := func(side int) string { return row.Cell(layout.At(sideColumns[side])) }
		count := row.Cell(layout.At(countColumn))
		if count != "" && count != "1" || !isSize(cell(widthSide)) || !isSize(cell(heightSide)) || !slices.ContainsFunc(row.Cells, namesContainer) {
			return false
		}
		// In a text that is given its container by the options, one of another size is a box to be packed.
		isOther := cell(lengthSide) != "" && (cell(widthSide) != o["width"] || cell(heightSide) != o["height"])
		if hasContainer(o) && isOther && !c.inWorkbook {
			return false
		}
		c.addRow(t, layout, row)
		return true
	})
}

func (c *container) addRow(t *textio.Table, layout *sheet.Layout, row textio.Row) {
	ofRow, _ := sheet.ParseUnit(row.Cell(layout.At(unitColumn)))
	for side, column := range sideColumns {
		if at := layout.At(column); isSize(row.Cell(at)) {
			c.add(side, t, row, row.Cell(at), cmp.Or(ofRow, sheet.HeadingUnit(layout.Header.Cell(at))))
		}
	}
}
