package input

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func TestAFaultyCellMattersOnlyInAColumnThatIsUsed(t *testing.T) {
	// Column A stays empty, so that a table's columns are not the sheet's.
	sheets := map[string][][]string{
		"enrolments": {{"", "student", "exam", "tutor"}, {"", "s1", "A"}, {"", "s1", "B"}},
		"sessions":   {{"", "date", "start", "minutes", "weekday"}, {"", "2027-06-07", "09:00", "180"}},
		"rooms":      {{"", "room", "seats", "floor", "closed"}, {"", "Hall", "20"}},
		"rules":      {},
	}
	for place, isRefused := range map[string]bool{
		"enrolments D2": false, "enrolments D9": false, "rooms D2": false, "enrolments A2": true, "sessions E2": false,
		"enrolments C2": true, "enrolments B9": true, "rooms E2": true, "rooms E1": true, "sessions B1": true, "rules A1": true,
	} {
		book := excelize.NewFile()
		for name, rows := range sheets {
			_, _ = book.NewSheet(name) // a failure shows when the book is read
			for i, row := range rows {
				cell, _ := excelize.CoordinatesToCellName(1, i+1)
				_ = book.SetSheetRow(name, cell, &row)
			}
		}
		name, cell, _ := strings.Cut(place, " ")
		_ = book.SetCellValue(name, cell, nil)
		_ = book.SetCellFormula(name, cell, "1+1")
		path := filepath.Join(t.TempDir(), "june.xlsx")
		if err := book.SaveAs(path); err != nil {
			t.Fatal(err)
		}
		_, err := Read(path, nil)
		if (err != nil) != isRefused || isRefused && !strings.Contains(err.Error(), "cell "+cell+" has a formula") {
			t.Errorf("a formula without a result in %s gives %v", place, err)
		}
	}
}
