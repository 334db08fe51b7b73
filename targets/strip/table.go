package strip

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

var (
	sideColumns   = [3][]string{{"length", "depth", "l"}, {"width", "w"}, {"height", "h"}}
	nameColumn    = []string{"name", "box", "id", "type", "item", "sku", "label"}
	countColumn   = []string{"count", "quantity", "qty", "number", "amount", "pieces", "pcs", "boxes", "number of boxes", "no of boxes", "n"}
	uprightColumn = []string{"upright", "this side up", "keep upright"}

	units = []string{"mm", "cm", "dm", "m", "in", "inch", "inches", "ft", "feet"}
)

// columns says where a table has each thing, or -1.
type columns struct {
	sides                [3]int
	name, count, upright int
}

// parseTable reads a row for each type of box.
func parseTable(file, text string, o targets.Options) (*cargo, error) {
	table, err := sheet.Read(file, text)
	if err != nil {
		return nil, err
	}
	const either = "a Bischoff and Ratcliff file, or a table with the columns length, width and height"
	header, rows, ok := table.Header(sideColumns[:]...)
	switch {
	case !ok && len(table.Filled()) == 0:
		return nil, textio.Errorf(file, 0, "the file is empty; expected %s", either)
	case !ok:
		return nil, table.Errorf(table.Filled()[0], "expected %s", either)
	case len(rows) == 0:
		return nil, table.Errorf(header, "no box follows the header; expected a row for each type of box")
	case len(rows) > maxTypes:
		return nil, table.Errorf(rows[maxTypes], "there are more than the limit of %d types of box", maxTypes)
	}
	c := &cargo{width: o.Int("width", 0), height: o.Int("height", 0)}
	if min(c.width, c.height) < 1 {
		return nil, textio.Errorf(file, 0, "a table of boxes needs the container's size, in the same unit: --width N --height N")
	}
	at := findColumns(header)
	if err := cmp.Or(sheet.CheckColumns(table, header, rows, at.used()...), at.checkUnits(table, header)); err != nil {
		return nil, err
	}
	c.notes = at.notes(header)
	for _, row := range rows {
		t, err := at.boxType(table, row, len(c.types)+1)
		if err != nil {
			return nil, err
		}
		if strings.HasPrefix(row.Cell(0), "#") && !strings.HasPrefix(rows[0].Cell(0), "#") {
			c.notes = append(c.notes, fmt.Sprintf("line %d is taken for a box; a comment starts with # and a blank", row.Line))
		}
		c.types = append(c.types, t)
	}
	return c, nil
}

func findColumns(header textio.Row) columns {
	at := columns{name: header.Column(nameColumn...), count: header.Column(countColumn...), upright: header.Column(uprightColumn...)}
	for i, names := range sideColumns {
		at.sides[i] = header.Column(names...)
	}
	return at
}

func (at columns) used() []int { return append(at.sides[:], at.name, at.count, at.upright) }

func (at columns) notes(header textio.Row) (notes []string) {
	for i, cell := range header.Cells {
		if cell != "" && !slices.Contains(at.used(), i) {
			notes = append(notes, fmt.Sprintf("the column %s is not used", textio.Excerpt(cell)))
		}
	}
	if at.count < 0 && notes != nil {
		notes = append(notes, `no column is headed "count", so there is one box of each type`)
	}
	if at.count >= 0 && at.count == header.Column("number", "n") {
		notes = append(notes, fmt.Sprintf("the column %s is taken for how many boxes there are of a type", textio.Excerpt(header.Cell(at.count))))
	}
	return notes
}

// checkUnits refuses headings such as "length (m)" beside "width (cm)".
func (at columns) checkUnits(table *textio.Table, header textio.Row) error {
	var first string
	for _, column := range at.sides {
		heading := header.Cell(column)
		bracket := strings.IndexAny(heading, "([")
		if bracket < 0 {
			continue
		}
		unit := strings.ToLower(strings.Trim(heading[bracket:], "()[] "))
		if !slices.Contains(units, unit) {
			continue
		}
		if first = cmp.Or(first, unit); unit != first {
			return table.Errorf(header, "the sides are in %s and in %s; expected one unit", first, unit)
		}
	}
	return nil
}

func (at columns) boxType(table *textio.Table, row textio.Row, id int) (t boxType, err error) {
	t = boxType{id: id, name: strconv.Itoa(id), line: row.Line, count: 1, upright: [3]bool{true, true, true}}
	if at.name >= 0 {
		t.name = cmp.Or(row.Cell(at.name), t.name)
	}
	if i := slices.IndexFunc(row.Cells, sheet.IsTotal); i >= 0 {
		return t, table.Errorf(row, "%s looks like a row of sums, not a box; delete it, or rename the box", textio.Excerpt(row.Cells[i]))
	}
	for i, column := range at.sides {
		if t.sides[i], err = table.Int(row, column, "a side in a unit fine enough", 1, maxSide); err != nil {
			return t, err
		}
	}
	if at.count >= 0 {
		if t.count, err = table.Int(row, at.count, "a count", 0, maxBoxes); err != nil {
			return t, err
		}
	}
	if at.upright >= 0 {
		switch cell := row.Cell(at.upright); strings.ToLower(cell) {
		case "yes", "y", "true", "1", "x":
			t.upright = [3]bool{2: true}
		case "no", "n", "false", "0", "":
		default:
			return t, table.Errorf(row, "expected yes or no for upright, found %s", textio.Excerpt(cell))
		}
	}
	return t, nil
}
