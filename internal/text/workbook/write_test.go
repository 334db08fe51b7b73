package workbook

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
)

func written(t rapid.TB, sheets ...Sheet) []byte {
	t.Helper()
	var data bytes.Buffer
	if err := Write(&data, sheets...); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

func TestCellsComeBackAsWritten(t *testing.T) {
	pieces := rapid.SampledFrom([]string{"=", "1", "007", "+", "<b>", "&", `"`, "'", " ", "\n", "_x0041_", "é", "東", "😀"})
	rapid.Check(t, func(t *rapid.T) {
		text := strings.Join(rapid.SliceOfN(pieces, 0, 5).Draw(t, "text"), "") + "a"
		thousandths := rapid.IntRange(-1e9, 1e9).Draw(t, "thousandths")
		when := time.Unix(60*rapid.Int64Range(0, 1e8).Draw(t, "minutes"), 0).UTC()
		number := float64(thousandths) / 1000
		got := show(written(t, Sheet{Rows: [][]Cell{{Text(text), Number(number), Date(when), Time(when)}}}))
		if want := "1:" + text + "|" + decimal(number) + when.Format("|2006-01-02|15:04"); got != want {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}

func TestWorkbookIsReadyToPrint(t *testing.T) {
	sheets := []Sheet{
		{Name: "Ann's: list", Header: []string{"name", "seats"}, Rows: [][]Cell{{Text("=1+1, and a longer text"), Number(math.Inf(1))}, Texts("", "two\nlines")}},
		{Name: strings.Repeat("x", 40)}, {Name: strings.Repeat("X", 40)}, {},
	}
	data := written(t, sheets...)
	for range 5 {
		if !bytes.Equal(data, written(t, sheets...)) {
			t.Fatal("the same sheets gave other bytes")
		}
	}
	file, err := excelize.OpenReader(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	const first = "Ann's  list"
	panes, _ := file.GetPanes(first)
	width, _ := file.GetColWidth(first, "A")
	formula, _ := file.GetCellFormula(first, "A2")
	if height, _ := file.GetRowHeight(first, 3); height != 30 {
		t.Errorf("a row of two lines is %v points high", height)
	}
	layout, _ := file.GetPageLayout(first)
	got := fmt.Sprintf("%q %v %v %q %v %s", file.GetSheetList(), panes.Freeze, width, formula, *layout.FitToHeight, file.GetDefinedName()[0].RefersTo)
	want := fmt.Sprintf(`%q true 26 "" 0 'Ann''s  list'!$1:$1`, []string{first, strings.Repeat("x", 31), strings.Repeat("X", 27) + " (2)", "Sheet"})
	if got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestFromCSV(t *testing.T) {
	sheet, err := FromCSV("s", []byte("\ufeffname,size\n'=1+1,1.5\n007,1.50\n'tis,-2\n"))
	want := Sheet{Name: "s", Header: []string{"name", "size"}, Rows: [][]Cell{{Text("=1+1"), Number(1.5)}, Texts("007", "1.50"), {Text("'tis"), Number(-2)}}}
	if err != nil || fmt.Sprint(sheet) != fmt.Sprint(want) {
		t.Errorf("got %v, %v; want %v", sheet, err, want)
	}
}
