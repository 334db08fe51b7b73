package strip

import (
	"os"
	"slices"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// readWorkbook takes the boxes from one sheet, and the container from that or any sheet without boxes.
func readWorkbook(path string, o targets.Options) (*cargo, error) {
	choice, err := parseChoice(o)
	if err != nil {
		return nil, err
	}
	book, err := sheet.Open(path)
	if err != nil {
		return nil, err
	}
	elsewhere := container{inWorkbook: true}
	var withBoxes []*textio.Table
	var own container
	for _, whole := range book.Tables {
		table, found := sheet.Uncomment(whole), container{inWorkbook: true}
		found.takeLabelled(table, len(book.Tables) > 1 && whole != book.Chosen && namesContainer(book.Name(table)))
		switch {
		case whole == book.Chosen || book.Chosen == nil && (len(book.Tables) == 1 || listsBoxes(table, choice)):
			withBoxes, own = append(withBoxes, table), found
		case len(table.Faults) > 0 && book.Chosen == nil && !listsBoxes(table, choice):
			return nil, table.Faults[0].Err // it may be a side of the container
		case len(table.Faults) == 0 && !listsBoxes(table, choice):
			found.takeRows(table, table.Rows)
			elsewhere.include(found)
		}
	}
	switch {
	case len(withBoxes) == 0:
		return nil, textio.Errorf(book.File, 0, "no sheet has a table of boxes; expected the columns length, width and height, or one with sizes such as 120 x 80 x 50")
	case len(withBoxes) > 1:
		return nil, textio.Errorf(book.File, 0, "several sheets have a table of boxes; name one, as in %s", sheet.Paths(withBoxes))
	}
	own.include(elsewhere)
	c, err := readTable(withBoxes[0], &own, o)
	if err != nil {
		return nil, err
	}
	c.notes = slices.Concat(withBoxes[0].Notes, c.notes)
	if len(book.Tables) > 1 && book.Chosen == nil {
		c.notef("the boxes are from the sheet %s", textio.Excerpt(book.Name(withBoxes[0])))
	}
	return c, nil
}

// listsBoxes reports whether a table has the headings of the sides, even in doubt, or three sides in a cell.
func listsBoxes(t *textio.Table, choice sheet.Choice) bool {
	layout, err := findLayout(t, choice)
	return layout != nil || err != nil && len(choice) == 0 || slices.ContainsFunc(t.Rows, func(row textio.Row) bool {
		return slices.ContainsFunc(row.Cells, hasThreeSizes)
	})
}

// matches knows a small workbook with a table of boxes in any sheet, and a text with sides in one cell.
func matches(path string) bool {
	const small = 1 << 20
	info, err := os.Stat(path)
	if err != nil || !info.Mode().IsRegular() || info.Size() > small {
		return false
	}
	book, err := sheet.Open(path)
	return err == nil && slices.ContainsFunc(book.Tables, func(t *textio.Table) bool { return listsBoxes(t, nil) })
}
