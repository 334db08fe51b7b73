package strip

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// hasContainer reports whether the options give the container, so that the file need not.
func hasContainer(o targets.Options) bool { return o.Float("width", 0) > 0 && o.Float("height", 0) > 0 }

// containerSizes returns the container's sides and their unit. The options go before the file.
func (c *cargo) containerSizes(table *textio.Table, inner *container, chosen sheet.Unit, o targets.Options) (sizes [3]float64, unit sheet.Unit, err error) {
	width, height := o.Float("width", 0), o.Float("height", 0)
	if hasContainer(o) {
		// The file's length holds only if the options speak of the same container.
		own, err := inner.sizes(chosen)
		if err != nil || own[widthSide] != width || own[heightSide] != height {
			own[lengthSide] = 0
			if len(inner.sides[widthSide])+len(inner.sides[heightSide]) > 0 {
				c.notef("--width and --height replace the container that the file gives")
			}
		}
		return [3]float64{own[lengthSide], width, height}, chosen, nil
	}
	unit = cmp.Or(chosen, inner.statedUnit())
	sizes, err = inner.sizes(unit)
	if err != nil {
		return sizes, unit, err
	}
	sizes[widthSide], sizes[heightSide] = cmp.Or(width, sizes[widthSide]), cmp.Or(height, sizes[heightSide])
	const rows = `a row above the table with "Container %s" in one cell and its size, such as %s, in the next`
	switch {
	case sizes[widthSide] == 0 && sizes[heightSide] == 0:
		err = textio.Errorf(table.Name, 0, "a table of boxes needs the container's size: add "+rows+`, and another with "Container height"; `+
			"or give it in the boxes' unit with --width N --height N", "width", "235 cm")
	case sizes[widthSide] == 0:
		err = textio.Errorf(table.Name, 0, "a table of boxes needs the container's size, and its width is missing: add "+rows+"; or give --width N", "width", "235 cm")
	case sizes[heightSide] == 0:
		err = textio.Errorf(table.Name, 0, "a table of boxes needs the container's size, and its height is missing: add "+rows+"; or give --height N", "height", "239 cm")
	}
	measure := func(side int) string { return strings.TrimSpace(fmt.Sprintf("%.7g %s", sizes[side], unit.Symbol)) }
	c.notef("the container is %s wide and %s high", measure(widthSide), measure(heightSide))
	return sizes, unit, err
}

// statedUnit is that of the width, or else of another side. It may be the zero Unit.
func (c *container) statedUnit() sheet.Unit {
	unit := c.unit
	for _, s := range slices.Concat(c.sides[widthSide], c.sides[heightSide], c.sides[lengthSide]) {
		unit = cmp.Or(unit, s.unit)
	}
	return unit
}

// sizes returns the length, width and height in a unit, with 0 for one that is not stated.
func (c *container) sizes(unit sheet.Unit) (sizes [3]float64, err error) {
	for side, all := range c.sides {
		what := "the container's " + sideColumns[side].Key
		for _, s := range all {
			own := cmp.Or(s.unit, c.statedUnit())
			if likeThousands.MatchString(s.number) && !s.isStored && own.Symbol != "m" {
				return sizes, thousandsDoubt(s.table, s.row, s.number)
			}
			size, err := s.table.Float(textio.Row{Line: s.row.Line, Cells: []string{s.number}}, 0, what)
			if err != nil {
				return sizes, err
			}
			size = convert(size, own, unit)
			switch {
			case size <= 0 || size > maxSide:
				return sizes, s.table.Errorf(s.row, "expected %s, above 0 and up to %d, found %s", what, maxSide, textio.Excerpt(s.number))
			case sizes[side] != 0 && sizes[side] != size:
				return sizes, s.table.Errorf(s.row, "%s is %v here and %v in row %d; keep one container, or give --width and --height", what, size, sizes[side], all[0].row.Line)
			}
			sizes[side] = size
		}
	}
	return sizes, nil
}
