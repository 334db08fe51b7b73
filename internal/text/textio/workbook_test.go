package textio_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/internal/text/workbook"
)

func saveWorkbook(t *testing.T, sheets ...workbook.Sheet) string {
	t.Helper()
	var data bytes.Buffer
	if err := workbook.Write(&data, sheets...); err != nil {
		t.Fatal(err)
	}
	path := filepath.Join(t.TempDir(), "book.xlsx")
	if err := os.WriteFile(path, data.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestSheetIsATable(t *testing.T) {
	start := time.Date(2026, time.June, 1, 9, 30, 0, 0, time.UTC)
	path := saveWorkbook(t, workbook.Sheet{Name: "Rooms"}, workbook.Sheet{Name: "Sessions", Header: []string{"", "date", "start", "name", "share"},
		Rows: [][]workbook.Cell{nil, {{}, workbook.Date(start), workbook.Time(start), workbook.Text("=1+1"), workbook.Number(1.125), workbook.Text("0,5")}}})
	book, err := textio.OpenWorkbook(path)
	if err != nil {
		t.Fatal(err)
	}
	table, err := book.Table("sessions")
	if err != nil {
		t.Fatal(err)
	}
	const want = "[Rooms Sessions] [{1 [date start name share] false} {2 [] false} {3 [2026-06-01 09:30 =1+1 1.125 0,5] false}]"
	if got := fmt.Sprint(book.Sheets(), table.Rows); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	if share, err := table.Float(table.Rows[2], 3, "a share"); share != 1.125 {
		t.Errorf("the share is %v, %v", share, err)
	}
	if got := table.Errorf(table.Rows[2], "wrong").Error(); got != path+`: sheet "Sessions", row 3: wrong` {
		t.Errorf("the error is %s", got)
	}
}
