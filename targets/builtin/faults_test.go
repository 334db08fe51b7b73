package builtin

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/gramrace/gramrace/targets"
)

func TestAFaultyCellStopsALoadOrAClassOnlyWhereItIsRead(t *testing.T) {
	books := map[string]map[string]string{
		"strip":           {"Boxes": "Container width,235|Container height,239|name,length,width,height,count,volume|A,6,4,3,2|B,1,8,5,9"},
		"test-assignment": {"Room": "Front|x,x,x|x,x,x", "Class": "Name,Mark|Ann Lee|Bo Wu|Cy Day", "Notes": "mean"},
	}
	for place, isRefused := range map[string]bool{
		"strip Boxes F4": false, "strip Boxes E4": true, "strip Boxes B1": true,
		"test-assignment Class B2": false, "test-assignment Notes B1": false, "test-assignment Class A3": true, "test-assignment Room B2": true,
	} {
		words := strings.Fields(place)
		book := excelize.NewFile()
		for name, text := range books[words[0]] {
			_, _ = book.NewSheet(name) // a failure shows when the book is read
			for i, line := range strings.Split(text, "|") {
				cell, _ := excelize.CoordinatesToCellName(1, i+1)
				row := strings.Split(line, ",")
				_ = book.SetSheetRow(name, cell, &row)
			}
		}
		_ = book.SetCellValue(words[1], words[2], nil)
		_ = book.SetCellFormula(words[1], words[2], "1+1")
		path := filepath.Join(t.TempDir(), "book.xlsx")
		if err := book.SaveAs(path); err != nil {
			t.Fatal(err)
		}
		problem, err := targets.Lookup(words[0])
		if err != nil {
			t.Fatal(err)
		}
		_, err = problem.Load(path, nil)
		if (err != nil) != isRefused || isRefused && !strings.Contains(err.Error(), "cell "+words[2]+" has a formula") {
			t.Errorf("a formula without a result in %s gives %v", place, err)
		}
	}
}
