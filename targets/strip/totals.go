package strip

import (
	"math"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// saysTotal accepts "Total", and also "Total boxes: 40" and "Summe Kartons".
func saysTotal(cell string) bool {
	return sheet.IsTotal(cell) || slices.ContainsFunc(strings.Fields(cell), sheet.IsTotal) || strings.EqualFold(cell, "Zwischensumme")
}

// dropTotals removes the rows of sums from a table of boxes. Such a row has no sides, or
// their sums. It says "Total", or else has nothing but numbers, and the sum of the counts.
func (c *cargo) dropTotals(table *textio.Table, layout *sheet.Layout) {
	var boxes []textio.Row
	// A column's sums are of all boxes so far, and of those since the last total.
	all, recent := map[int]float64{}, map[int]float64{}
	value := func(row textio.Row, at int) float64 {
		number, _ := splitUnit(row.Cell(at))
		v, _ := table.Float(textio.Row{Cells: []string{number}}, 0, "") // a fault is told when the row is read as a box
		return v
	}
	isSum := func(row textio.Row, at int) bool {
		const noise = 1e-6
		v := value(row, at)
		return v > 0 && min(math.Abs(v-all[at]), math.Abs(v-recent[at])) < noise
	}
	count := layout.At(countColumn)
	sides := []int{layout.At(sideColumns[lengthSide]), layout.At(sideColumns[widthSide]), layout.At(sideColumns[heightSide])}
	for _, row := range layout.Rows {
		hasNoSides := !slices.ContainsFunc(sides, func(at int) bool { return isSize(row.Cell(at)) })
		hasSums := !slices.ContainsFunc(sides, func(at int) bool { return !isSum(row, at) })
		isBare := row.Cell(layout.At(nameColumn)) == "" && isSum(row, count)
		if hasNoSides && (isBare || slices.ContainsFunc(row.Cells, saysTotal)) || hasSums && slices.ContainsFunc(row.Cells, sheet.IsTotal) {
			c.notef("row %d is taken for a total, not for a box", row.Line)
			if value(row, count) > 0 && !isSum(row, count) {
				c.notef("warning: the total in row %d is %s, but the counts above it add up to %v", row.Line, row.Cell(count), all[count])
			}
			clear(recent)
			continue
		}
		boxes = append(boxes, row)
		for _, at := range append(sides, count) {
			all[at], recent[at] = all[at]+value(row, at), recent[at]+value(row, at)
		}
	}
	layout.Rows = boxes
}
