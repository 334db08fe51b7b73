package strip

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// This file reads sides that share a cell, as in 120x80x50.

var (
	times = regexp.MustCompile(` ?[xX×*х] ?`)
	// sideLetters matches the order that a heading gives, as in "Size (W x H x D)".
	sideLetters = regexp.MustCompile(`(?i)(?:^|\PL)([lwbhdtp]) ?[x×*/] ?([lwbhdtp])(?: ?[x×*/] ?([lwbhdtp]))?(?:\PL|$)`)
)

// splitSizes returns the two or three sizes of a cell, or nil. A unit at the end is that of them all.
func splitSizes(cell string) []string {
	if !startsWithDigit(cell) || textio.IsNumber(cell) {
		return nil
	}
	sizes := times.Split(cell, -1)
	if len(sizes) < 2 || len(sizes) > len(sideColumns) || slices.ContainsFunc(sizes, func(size string) bool { return !isSize(size) }) {
		return nil
	}
	_, last := splitUnit(sizes[len(sizes)-1])
	for i, size := range sizes {
		number, own := splitUnit(size)
		sizes[i] = strings.TrimSpace(number + " " + cmp.Or(own, last).Symbol)
	}
	return sizes
}

func hasThreeSizes(cell string) bool { return len(splitSizes(cell)) == len(sideColumns) }

// sideOrder returns which side each of two or three sizes is. Unless the heading
// says otherwise, they are the last of length, width and height.
func sideOrder(heading string, sizes int) []int {
	usual := []int{lengthSide, widthSide, heightSide}[len(sideColumns)-sizes:]
	var order []int
	if letters := sideLetters.FindStringSubmatch(heading); letters != nil {
		for _, letter := range strings.ToLower(strings.Join(letters[1:], "")) {
			order = append(order, map[rune]int{'w': widthSide, 'b': widthSide, 'h': heightSide}[letter])
		}
	} else {
		for _, word := range sheet.Words(heading) {
			if side, isSide := sideWords()[word]; isSide {
				order = append(order, side)
			} else if slices.Contains(sheet.Words(strings.Join(depthNames, " ")), word) {
				order = append(order, lengthSide)
			}
		}
	}
	// In "L x H x D", the depth stands in for the width.
	if first := slices.Index(order, lengthSide); first >= 0 && slices.Contains(order[first+1:], lengthSide) {
		order[first] = widthSide
	}
	if !slices.Equal(slices.Sorted(slices.Values(order)), usual) {
		return usual
	}
	return order
}

// findSides is findLayout for a table that may have its sides in one cell.
func findSides(t *textio.Table, choice sheet.Choice) (*sheet.Layout, error) {
	layout, err := findLayout(t, choice)
	if layout != nil || choice.Has(sideColumns[:]...) {
		return layout, err
	}
	err = spreadSizes(t)
	if err != nil {
		return nil, err
	}
	return findLayout(t, choice)
}

// spreadSizes gives each side a column, in a table that has all three in one. It
// leaves any other table as it is.
func spreadSizes(t *textio.Table) error {
	first := slices.IndexFunc(t.Rows, func(row textio.Row) bool { return slices.ContainsFunc(row.Cells, hasThreeSizes) })
	if first < 0 {
		return nil
	}
	at := slices.IndexFunc(t.Rows[first].Cells, hasThreeSizes)
	header := first - 1
	for header >= 0 && (t.Rows[header].Cell(at) == "" || startsWithDigit(t.Rows[header].Cell(at))) {
		header--
	}
	if header < 0 {
		return t.Errorf(t.Rows[first], `the table has no header; add a row above this one with headings such as "name", "size" and "count"`)
	}
	heading := t.Rows[header].Cells[at]
	for r := header; r < len(t.Rows); r++ {
		row, cells := t.Rows[r], make([]string, len(sideColumns))
		switch cell := row.Cell(at); {
		case at >= len(row.Cells):
			continue
		case cell == heading:
			for i, side := range sideOrder(heading, len(sideColumns)) {
				cells[i] = strings.TrimSpace(sideColumns[side].Key + " " + sheet.HeadingUnit(heading).Symbol)
			}
		case hasThreeSizes(cell):
			cells = splitSizes(cell)
			if i := slices.IndexFunc(cells, likeThousands.MatchString); i >= 0 && sheet.HeadingUnit(heading).Symbol != "m" {
				return thousandsDoubt(t, row, cells[i])
			}
		case cell == "" || saysTotal(cell):
			cells[0] = cell
		default:
			return t.Errorf(row, "expected three sides, as in 120 x 80 x 50, found %s", textio.Excerpt(cell))
		}
		t.Rows[r].Cells = slices.Concat(row.Cells[:at], cells, row.Cells[at+1:])
	}
	sheet.Trim(t)
	return nil
}
