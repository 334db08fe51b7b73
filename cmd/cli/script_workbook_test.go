package cli

import (
	"bytes"
	"os"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

// scriptWorkbook is `workbook OUT.xlsx NAME.csv...`, which makes a sheet NAME of each file.
func scriptWorkbook(ts *testscript.TestScript, _ bool, args []string) {
	var sheets []workbook.Sheet
	for _, file := range args[1:] {
		sheet, err := workbook.FromCSV(strings.TrimSuffix(file, ".csv"), []byte(ts.ReadFile(file)))
		ts.Check(err)
		sheets = append(sheets, sheet)
	}
	var data bytes.Buffer
	ts.Check(workbook.Write(&data, sheets...))
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), data.Bytes(), 0o600))
}
