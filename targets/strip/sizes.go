package strip

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// chosenUnit returns that of --unit, or the zero Unit.
func chosenUnit(o targets.Options) (sheet.Unit, error) {
	text, given := o["unit"]
	unit, known := sheet.ParseUnit(text)
	if given && !known {
		return unit, fmt.Errorf("--unit is %s; expected mm, cm, dm, m, in or ft", textio.Excerpt(text))
	}
	return unit, nil
}

// sideReader reads the sides of a table's boxes in one unit: that of --unit, or
// else the only one that the table states.
type sideReader struct {
	table          *textio.Table
	layout         *sheet.Layout
	chosen, stated sheet.Unit
	decimalPoint   bool // a side has a point that can only be a decimal mark
	storesNumbers  bool // a workbook does, whatever marks it shows, but not in a cell that also has a unit
}

var (
	// A side may have its unit behind it, as in "1,2 m".
	withUnit      = regexp.MustCompile(`^(.*\d) ?([\pL"″]+)\.?$`)
	likeThousands = regexp.MustCompile(`^\+?[1-9]\d{0,2}\.\d{3}$`)
)

func splitUnit(cell string) (number string, unit sheet.Unit) {
	if parts := withUnit.FindStringSubmatch(cell); parts != nil {
		if unit, known := sheet.ParseUnit(parts[2]); known {
			return parts[1], unit
		}
	}
	return cell, sheet.Unit{}
}

// readAll returns each row's length, width and height.
func (r *sideReader) readAll() ([][3]float64, error) {
	r.storesNumbers = textio.IsSheet(r.table.Name)
	for _, column := range sideColumns {
		at := r.layout.At(column)
		if err := r.state(r.layout.Header, sheet.HeadingUnit(r.layout.Header.Cell(at))); err != nil {
			return nil, err
		}
		r.decimalPoint = r.decimalPoint || slices.ContainsFunc(r.layout.Rows, func(row textio.Row) bool {
			number, _ := splitUnit(row.Cell(at))
			return strings.Contains(number, ".") && !likeThousands.MatchString(number)
		})
	}
	sides := make([][3]float64, len(r.layout.Rows))
	for i, row := range r.layout.Rows {
		for k, column := range sideColumns {
			var err error
			sides[i][k], err = r.read(row, r.layout.At(column))
			if err != nil {
				return nil, err
			}
		}
	}
	return sides, nil
}

// state records a unit that the table states. A second one needs --unit.
func (r *sideReader) state(row textio.Row, unit sheet.Unit) error {
	var none sheet.Unit
	r.stated = cmp.Or(r.stated, unit)
	if unit != none && unit != r.stated && r.chosen == none {
		return r.table.Errorf(row, "the sides are in %s and in %s; say which unit --width and --height have, as in --unit %[2]s, and the sides are converted to it",
			r.stated.Symbol, unit.Symbol)
	}
	return nil
}

func (r *sideReader) read(row textio.Row, at int) (float64, error) {
	number, own := splitUnit(row.Cell(at))
	ofRow, _ := sheet.ParseUnit(row.Cell(r.layout.At(unitColumn)))
	unit := cmp.Or(own, ofRow, sheet.HeadingUnit(r.layout.Header.Cell(at)))
	if err := r.state(row, unit); err != nil {
		return 0, err
	}
	isStored := r.storesNumbers && number == row.Cell(at)
	// No box is a thousand metres long.
	if likeThousands.MatchString(number) && !r.decimalPoint && !isStored && cmp.Or(unit, r.chosen).Symbol != "m" {
		return 0, thousandsDoubt(r.table, row, number)
	}
	side, err := r.table.Float(textio.Row{Line: row.Line, Cells: []string{number}}, 0, "a side")
	if err != nil {
		return 0, err
	}
	side = convert(side, unit, r.chosen)
	if side <= 0 || side > maxSide {
		return 0, r.table.Errorf(row, "expected a side, above 0 and up to %d, found %s", maxSide, textio.Excerpt(row.Cell(at)))
	}
	return side, nil
}

func thousandsDoubt(t *textio.Table, row textio.Row, number string) error {
	return t.Errorf(row, "%s may be thousands or a decimal; write %s or %s0", textio.Excerpt(number), strings.Replace(number, ".", "", 1), number)
}

// convert leaves a size as it is unless both units are known.
func convert(size float64, from, to sheet.Unit) float64 {
	if from.Micrometres == 0 || to.Micrometres == 0 {
		return size
	}
	return size * float64(from.Micrometres) / float64(to.Micrometres)
}

// note says which unit was assumed, or that the container's seems to be another. It may be "".
func (r *sideReader) note(width, height float64, sides [][3]float64) string {
	const tiny = 50 // how many times the longest side fits across a container of another unit
	longest := 0.0
	for _, own := range sides {
		longest = max(longest, own[0], own[1], own[2])
	}
	var none sheet.Unit
	switch {
	case r.chosen != none && r.stated != none:
		return fmt.Sprintf("the sides are converted to %s, the unit of the container and the solution", r.chosen.Symbol)
	case r.stated != none:
		return fmt.Sprintf("the sides are in %s, so the container is taken to be %v %[1]s wide and %[3]v %[1]s high; if it is in another unit, name that with --unit",
			r.stated.Symbol, width, height)
	case longest*tiny < min(width, height):
		return fmt.Sprintf("the longest side is %v and the container is %v by %v, taken to be in the same unit; if they are not, "+
			"give --width and --height in the table's, or head the sides as in \"length (m)\" and name the container's with --unit", longest, width, height)
	}
	return ""
}
