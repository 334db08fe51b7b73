package solving

import (
	"bytes"

	"github.com/gramrace/gramrace/internal/text/workbook"
	"github.com/gramrace/gramrace/targets"
)

// Format returns the content of a solution's file. For a problem that writes no workbook
// itself, it makes one of the CSV.
func Format(format string, instance targets.Instance, solution targets.Solution) ([]byte, error) {
	var content bytes.Buffer
	err := instance.WriteSolution(&content, format, solution)
	if err != nil || format != "xlsx" || workbook.MayBe(content.Bytes()) {
		return content.Bytes(), err
	}
	text, err := Format("csv", instance, solution)
	if err != nil {
		return nil, err
	}
	sheet, err := workbook.FromCSV("solution", text)
	if err != nil {
		return nil, err
	}
	content.Reset()
	err = workbook.Write(&content, sheet)
	return content.Bytes(), err
}
