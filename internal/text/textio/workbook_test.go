package textio_test

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"strings"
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

func sheetOf(name string, cells ...string) workbook.Sheet {
	return workbook.Sheet{Name: name, Rows: [][]workbook.Cell{workbook.Texts(cells...)}}
}

func TestSheetIsReadAsCSV(t *testing.T) {
	path := saveWorkbook(t, workbook.Sheet{Name: "Empty"}, workbook.Sheet{Name: "Data", Rows: [][]workbook.Cell{
		nil, workbook.Texts("", "# by hand, in May"), workbook.Texts("", `a,b;c"`, "two\nlines", "x"), {{}, workbook.Text("0,5"), workbook.Number(1.125)},
	}})
	const want = ";;\n# by hand, in May;;\n\"a,b;c\"\"\";two lines;x\n\"0,5\";1.1250;\n"
	if text, notes, err := textio.ReadNoted(path); text != want || notes != nil || err != nil {
		t.Errorf("got %q, %v, %v; want %q", text, notes, err, want)
	}
	if _, err := textio.ReadText(path); err == nil {
		t.Error("a workbook passes for text")
	}
}

func TestChoiceOfSheet(t *testing.T) {
	several := saveWorkbook(t, sheetOf("Notes", "n"), sheetOf("Room #4", "r"), sheetOf("2026", "y"))
	for ending, want := range map[string]string{
		"":           `the workbook has the sheets "Notes", "Room #4", "2026"; say which`,
		"#notes":     `0 n [read the sheet "Notes", and not "Room #4", "2026"]`,
		"#Room #4":   "0 r",
		"#Room #4#7": "7 r",
		"#2":         "0 r",
		"#2026":      "0 y",
		"#2026#3":    "3 y",
		"#4":         `there is no sheet "4"`,
	} {
		source, number := textio.SplitNumber(several + ending)
		text, notes, err := textio.ReadNoted(source)
		if got := fmt.Sprintln(number, strings.TrimSpace(text), notes, err); !strings.Contains(got, want) {
			t.Errorf("%q gives %s, want %s", ending, got, want)
		}
	}
	single := saveWorkbook(t, sheetOf("Only", "a"))
	if source, number := textio.SplitNumber(single + "#2"); source != single || number != 2 {
		t.Errorf("#2 of a single sheet is instance %d of %s", number, source)
	}
}

func TestReadFitting(t *testing.T) {
	path := saveWorkbook(t, sheetOf("A", "a"), sheetOf("B", "b"))
	for _, c := range []struct{ readable, likely, want string }{
		{"b", "", "b <nil>"},
		{"ab", "", "say which to read"},
		{"ab", "B", "b <nil>"},
		{"a", "B", `sheet "B", row 1: unfit`},
		{"a", "AB", "say which to read"},
		{"", "", "none of the sheets can be read"},
	} {
		read := func(path string) (string, error) {
			text, err := textio.ReadFile(path)
			if err == nil && !strings.ContainsAny(text, c.readable) {
				return "", textio.Errorf(path, 1, "unfit")
			}
			return strings.TrimSpace(text), err
		}
		likely := func(path string) bool { return strings.Contains(c.likely, path[len(path)-1:]) }
		if got := fmt.Sprintln(textio.ReadFitting(path, read, likely)); !strings.Contains(got, c.want) {
			t.Errorf("%+v gives %s", c, got)
		}
	}
}
