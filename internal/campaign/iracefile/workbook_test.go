package iracefile

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

func TestTablesInAWorkbook(t *testing.T) {
	var data bytes.Buffer
	err := workbook.Write(&data,
		workbook.Sheet{Name: "starts", Header: []string{"mode", "rate"}, Rows: [][]workbook.Cell{{workbook.Text("a"), workbook.Number(1.125)}, workbook.Texts("b")}},
		workbook.Sheet{Name: "instances", Rows: [][]workbook.Cell{workbook.Texts("a,1.txt", "--big"), nil, workbook.Texts("b.txt")}})
	path := filepath.Join(t.TempDir(), "tuning.xlsx")
	if err != nil || os.WriteFile(path, data.Bytes(), 0o600) != nil {
		t.Fatal("cannot write the workbook: ", err)
	}
	instances, err := ReadInstances("", path+"#instances")
	if got := fmt.Sprintf("%q %v", instances, err); got != `["a,1.txt --big" "b.txt"] <nil>` {
		t.Errorf("the instances are %s", got)
	}
	sp, err := ParseParameters("p", "mode \"\" c (a, b)\nrate \"\" r (0, 2) | mode == \"a\"\n")
	if err != nil {
		t.Fatal(err)
	}
	configs, err := ReadConfigurations(path+"#starts", sp, func(string) {})
	if err != nil || len(configs) != 2 || configs[0][1] != 1.125 {
		t.Errorf("the configurations are %v, %v", configs, err)
	}
}
