package strip

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

var (
	yesWords = sheet.Words("yes y true 1 x ja j wahr oui vrai sí verdadero vero sim verdadeiro")
	noWords  = sheet.Words("no n false 0 nein falsch non faux falso não")
)

func parseChoice(o targets.Options) (sheet.Choice, error) {
	return sheet.ParseChoice(o, slices.Concat(tableColumns(countColumn), solutionColumns())...)
}

// parseTable reads a text with a row for each type of box.
func parseTable(file, text string, o targets.Options) (*cargo, error) {
	table, err := sheet.Read(file, text)
	if err != nil {
		return nil, err
	}
	var inner container
	inner.takeLabelled(table, false)
	return readTable(table, &inner, o)
}

// readTable reads the boxes. What has been found of the container outside their rows is in inner.
func readTable(table *textio.Table, inner *container, o targets.Options) (*cargo, error) {
	choice, err := parseChoice(o)
	if err != nil {
		return nil, err
	}
	unit, err := chosenUnit(o)
	if err != nil {
		return nil, err
	}
	c := &cargo{}
	layout, err := c.checkedLayout(table, choice, inner, o)
	if err != nil {
		return nil, err
	}
	sizes, unit, err := c.containerSizes(table, inner, unit, o)
	if err != nil {
		return nil, err
	}
	width, height := sizes[widthSide], sizes[heightSide]
	c.noteColumns(layout, choice)
	for _, row := range layout.Rows {
		t, err := readType(table, layout, row, len(c.types)+1)
		if err != nil {
			return nil, err
		}
		if strings.HasPrefix(row.Cell(0), "#") && !strings.HasPrefix(layout.Rows[0].Cell(0), "#") {
			c.notef("line %d is taken for a box; a comment starts with # and a blank", row.Line)
		}
		c.types = append(c.types, t)
	}
	reader := sideReader{table: table, layout: layout, chosen: unit}
	sides, err := reader.readAll()
	if err != nil {
		return nil, err
	}
	c.unit = cmp.Or(unit, reader.stated).Symbol
	isPlain := !hasContainer(o) && unit == reader.stated
	if note := reader.note(width, height, sides); note != "" && !isPlain {
		c.notef("%s", note)
	}
	c.setSizes(width, height, sides)
	c.length = c.decimals.stepsDown(sizes[lengthSide])
	return c, nil
}

// checkedLayout finds the rows that are boxes. It gives those of the container to inner.
func (c *cargo) checkedLayout(table *textio.Table, choice sheet.Choice, inner *container, o targets.Options) (*sheet.Layout, error) {
	const either = "a Bischoff and Ratcliff file, or a table with the columns length, width and height"
	layout, err := findSides(table, choice)
	if fault := checkFaults(table, layout); fault != nil {
		return nil, fault
	}
	if layout != nil {
		layout.TakeUnits(sideColumns[:]...)
		inner.takeFromTable(table, layout, o)
		c.dropTotals(table, layout)
	}
	switch {
	case err != nil:
		return nil, err
	case len(table.Filled()) == 0:
		return nil, textio.Errorf(table.Name, 0, "the file is empty; expected %s", either)
	case layout == nil:
		return nil, table.Errorf(table.Filled()[0], "expected %s; name other headings with --columns length=HEADING,width=HEADING,height=HEADING", either)
	case len(layout.Rows) == 0:
		return nil, table.Errorf(layout.Header, "no box follows the header; expected a row for each type of box")
	case len(layout.Rows) > maxTypes:
		return nil, table.Errorf(layout.Rows[maxTypes], "there are more than the limit of %d types of box", maxTypes)
	}
	if err := layout.Check(); err != nil || choice.Has(countColumn) {
		return layout, err
	}
	return layout, checkCount(table, layout)
}

// checkFaults passes over a faulty cell only if its column can be neither the counts nor the container's.
func checkFaults(table *textio.Table, layout *sheet.Layout) error {
	for _, fault := range table.Faults {
		if layout == nil || layout.At(countColumn) < 0 || namesContainer(layout.Header.Cell(fault.Column)) {
			return fault.Err
		}
	}
	return sheet.CheckFaults(table, layout)
}

func (c *cargo) noteColumns(layout *sheet.Layout, choice sheet.Choice) {
	if note := layout.Note(); note != "" {
		c.notef("%s", note)
	}
	if layout.At(countColumn) < 0 && layout.Unused() != nil && !choice.Has(countColumn) {
		c.notef(`no column is headed "count", so there is one box of each type`)
	}
}

// readType reads all of a row but its sides.
func readType(table *textio.Table, layout *sheet.Layout, row textio.Row, id int) (t boxType, err error) {
	t = boxType{id: id, name: cmp.Or(row.Cell(layout.At(nameColumn)), strconv.Itoa(id)), line: row.Line, count: 1, upright: [3]bool{true, true, true}}
	if i := slices.IndexFunc(row.Cells, sheet.IsTotal); i >= 0 {
		return t, table.Errorf(row, "%s looks like a row of sums, not a box; delete it, or rename the box", textio.Excerpt(row.Cells[i]))
	}
	if at := layout.At(countColumn); at >= 0 {
		t.count, err = table.Int(row, at, "a count", 0, maxBoxes)
		if err != nil {
			return t, err
		}
	}
	cell := row.Cell(layout.At(uprightColumn))
	switch word := strings.Join(sheet.Words(cell), ""); {
	case slices.Contains(yesWords, word):
		t.upright = [3]bool{2: true}
	case cell != "" && !slices.Contains(noWords, word):
		return t, table.Errorf(row, "expected yes or no for upright, found %s", textio.Excerpt(cell))
	}
	return t, nil
}
