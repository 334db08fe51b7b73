package textio

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestParseTable(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\n,c,,\n":                   "1:a/b 2: 3:/c",
		"Room 1, maths\nx;;x\n":           "1:Room 1, maths 2:x//x",
		"Room; maths\nx,,x\n":             "1:Room; maths 2:x//x",
		"Doe, J;1,5\nRoe, R;2,5\n":        "1:Doe, J/1,5 2:Roe, R/2,5",
		"\"a;b\",c\n\"d;e\",f\n":          "1:a;b/c 2:d;e/f",
		"a\t\tb\n\tc\n":                   "1:a//b 2:/c",
		"a,\tb\t\nc,\td\n":                "1:a/b 2:c/d",
		"sep=;\na,b\n":                    "2:a,b",
		"\"two\nlines\",\"a\"\"b\"\nc,d":  "1:two lines/a\"b 3:c/d",
		"\"Big\" desk, 5\" ,\x1b\u00a0\n": "1:\"Big\" desk/5\"",
		"one cell\n":                      "1:one cell",
	} {
		table, err := ParseTable("f", text)
		if err != nil {
			t.Fatal(err)
		}
		var rows []string
		for _, row := range table.Rows {
			rows = append(rows, fmt.Sprint(row.Line, ":", strings.Join(row.Cells, "/")))
		}
		if got := strings.Join(rows, " "); got != want {
			t.Errorf("%q is %q, want %q", text, got, want)
		}
	}
	if _, err := ParseTable("f", "a,b\nc,\"d\ne,f\n"); err == nil || !strings.HasPrefix(err.Error(), "f:2: a quotation mark") {
		t.Errorf("an open quote gives %v", err)
	}
}

func TestTableReadsWhatCSVWrites(t *testing.T) {
	cell := rapid.StringMatching(`[a-zé"=<]([a-z,"]{0,4}[a-z])?`)
	rapid.Check(t, func(t *rapid.T) {
		rows := rapid.SliceOfN(rapid.SliceOfN(cell, 2, 5), 1, 5).Draw(t, "rows")
		var text strings.Builder
		w := csv.NewWriter(&text)
		w.Comma = rapid.SampledFrom([]rune(",;\t|")).Draw(t, "separator")
		if err := w.WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		table, err := ParseTable("f", text.String())
		if err != nil || !slices.EqualFunc(table.Rows, rows, func(r Row, want []string) bool { return slices.Equal(r.Cells, want) }) {
			t.Fatalf("%q is %+v, %v", text.String(), table, err)
		}
	})
}

func TestHeaderAndNumbers(t *testing.T) {
	table, err := ParseTable("f", "Boxes\n\nCount;Box_Width (cm)\n\n2;1,250\nmany;0,5\n")
	if err != nil {
		t.Fatal(err)
	}
	header, body, ok := table.Header([]string{"width", "box width"}, []string{"count"})
	if !ok || len(body) != 2 || header.Column("box width") != 1 || header.Column("height") != -1 {
		t.Fatalf("got %v, %v, %v", header, body, ok)
	}
	if v, err := table.Float(body[0], 1, "a width"); v != 1.25 || err != nil {
		t.Errorf("the width is %v, %v", v, err)
	}
	if _, err := table.Int(body[1], 0, "a count", 1, 9); err == nil || !strings.HasPrefix(err.Error(), "f:6: expected a count") {
		t.Errorf("a word as a count gives %v", err)
	}
}

func TestWorkbooksAreRecognised(t *testing.T) {
	for first, want := range map[string]string{"[Content_Types].xml": "a workbook", "mimetypeapplication/vnd.oasis.opendocument.spreadsheet": "Save As"} {
		err := NewScanner("f", strings.NewReader("PK\x03\x04\x14\x00"+first)).Err()
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", first, err)
		}
	}
}

func TestTableLimits(t *testing.T) {
	widest := strings.Repeat(",", maxColumns-1) + "x\n"
	for text, want := range map[string]string{
		strings.Repeat(strings.Repeat("1 ", maxCells/8)+"\n", 9): "f:9: the table has more than the limit of 8388608 cells",
		"," + widest: "f:1: the row has more than the limit",
		strings.Repeat(widest, maxCells/maxColumns+1): "f:257: the table has more than the limit of 8388608 cells",
		strings.Repeat("\n", maxRows+1):               "f:2097153: the table has more than the limit of 2097152 rows",
	} {
		if _, err := ParseTable("f", text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// FuzzTable writes what was read as CSV, and expects to read the same again.
func FuzzTable(f *testing.F) {
	for _, seed := range []string{"a,b\n\n,c,,\n", "sep=;\n\"two\nlines\";\"a\"\"b\"\n", "1,5\t“x” \u200b y"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := ParseTable("f", text)
		if err != nil {
			if fault, ok := errors.AsType[*Error](err); !ok || fault.Line < 1 {
				t.Fatalf("%v names no line", err)
			}
			return
		}
		var saved strings.Builder
		w := csv.NewWriter(&saved)
		for _, row := range table.Rows {
			_ = w.Write(row.Cells)
		}
		w.Flush()
		again, err := ParseTable("f", "sep=,\n"+saved.String())
		if err != nil || !slices.EqualFunc(table.Rows, again.Rows, func(a, b Row) bool { return slices.Equal(a.Cells, b.Cells) }) {
			t.Fatalf("%+v came back as %+v, %v", table, again, err)
		}
	})
}
