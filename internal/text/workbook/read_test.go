package workbook

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
)

const (
	mainSpace = `xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
	linkKinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
)

// handmade is a workbook of one sheet, by the XML inside its parts.
type handmade struct {
	settings string // of the workbook
	format   string // of style 1: a code, or =N for a built-in one
	shared   string
	rows     string
	after    string // the rows
}

func (h handmade) parts() map[string]string {
	id, builtIn := strings.CutPrefix(h.format, "=")
	if !builtIn {
		id = "164"
	}
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%[1]s" Target="%[3]s"/>`, kind, linkKinds, target)
	}
	return map[string]string{
		"_rels/.rels": "<Relationships>" + link("officeDocument", "xl/workbook.xml") + "</Relationships>",
		"xl/_rels/workbook.xml.rels": "<Relationships>" + link("worksheet", "/xl/worksheets/a.xml") + link("styles", "styles.xml") +
			link("sharedStrings", "SharedStrings.xml") + "</Relationships>",
		"xl/workbook.xml": fmt.Sprintf(`<workbook %s xmlns:r="%s">%s<sheets><sheet name="A" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
			mainSpace, linkKinds, h.settings),
		"xl/styles.xml": fmt.Sprintf(`<styleSheet %s><numFmts><numFmt numFmtId="164" formatCode='%s'/></numFmts><cellXfs><xf/><xf numFmtId="%s"/></cellXfs></styleSheet>`,
			mainSpace, h.format, id),
		"xl/sharedStrings.xml": "<sst>" + h.shared + "</sst>",
		"xl/worksheets/a.xml":  `<worksheet><dimension ref="A1:XFD1048576"/><sheetData>` + h.rows + "</sheetData>" + h.after + "</worksheet>",
	}
}

func pack(parts map[string]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		w, _ := archive.Create(name)
		_, _ = w.Write([]byte(parts[name]))
	}
	_ = archive.Close()
	return data.Bytes()
}

// show returns the rows of the first sheet as 1:a|b 2:c, or the error.
func show(data []byte) string {
	book, err := Open(data)
	if err != nil {
		return err.Error()
	}
	grid, err := book.Read(book.Tabs[0])
	if err != nil {
		return err.Error()
	}
	var rows []string
	for _, row := range grid.Rows {
		var cells []string
		for _, v := range row.Values {
			cells = append(cells, v.Text)
		}
		rows = append(rows, fmt.Sprintf("%d:%s", row.Number, strings.Join(cells, "|")))
	}
	return strings.Join(rows, " ")
}

func TestNumbersByTheirFormat(t *testing.T) {
	for _, c := range []struct{ format, stored, want string }{
		{"=14", "46174", "2026-06-01"},
		{"=31", "46174", "2026-06-01"},
		{"=14", "46173.9999999999", "2026-06-01"},
		{"=14", "59", "1900-02-28"},
		{`[$-407]dddd", "d\.\ mmmm\ yyyy;@`, "46174", "2026-06-01"},
		{"[$-F800]", "46174", "2026-06-01"},
		{"mmm", "46174", "2026-06-01"},
		{"=22", "46174.583333333336", "2026-06-01 14:00"},
		{"yyyy-mm-dd h:mm:ss", "46174", "2026-06-01"},
		{"=20", "0.39583333333333331", "09:30"},
		{"h:mm AM/PM", "46174.75", "18:00"},
		{`hh:mm" Uhr, Montag"`, "1", "24:00"},
		{"mm:ss.0", "1.0416666666666667E-3", "00:01:30"},
		{"=46", "1.1041666666666667", "26:30"},
		{"[mm]", "-0.0625", "-01:30"},
		{"00000", "123", "00123"},
		{"00000", "-1.5", "-1.5"},
		{"General", "1.20000000001E+11", "120000000001"},
		{"=11", "12345678901234567890", "12345678901234567890"},
		{"=1", "2.6", "2.6"},
		{"0.000", "1.25", "1.25"},
		{"=0", "0.30000000000000004", "0.3"},
		{"=0", "1E-5", "0.00001"},
		{"=9", "0.5", "0.5"},
		{`0 "days"`, "3", "3"},
		{"0.0 mm", "3", "3"},
		{"[Red]#,##0.00 [$USD-409]", "3", "3"},
	} {
		h := handmade{format: c.format, rows: `<row><c s="1"><v>` + c.stored + `</v></c></row>`}
		if got := show(pack(h.parts())); got != "1:"+c.want {
			t.Errorf("%s in the format %s is %s, want %s", c.stored, c.format, got, c.want)
		}
	}
}

var sheets = []struct {
	name string
	handmade
	want string
}{
	{"1904", handmade{settings: `<workbookPr date1904="1"/>`, format: "=14", rows: `<row><c s="1"><v>44712</v></c></row>`}, "1:2026-06-01"},
	{"strict dates", handmade{rows: `<row><c t="d"><v>2026-06-01T09:30:00Z</v></c><c t="d"><v>09:29:59.9999</v></c></row>`}, "1:2026-06-01 09:30|09:30"},
	{"texts", handmade{
		shared: `<si><r><t>Ann</t></r><r><rPr><b/></rPr><t xml:space="preserve"> Lee</t></r></si><si><t>東京</t><rPh><t>トウキョウ</t></rPh></si>`,
		rows:   `<row r="3"><c r="B3" t="s"><v>0</v></c><c t="s"><v>1</v></c><c t="inlineStr"><is><t>&lt;b_x003E_ _x005F_x0041_</t></is></c><c t="b"><v>1</v></c><c s="1"/></row>`,
	}, "3:|Ann Lee|東京|<b> _x0041_|TRUE"},
	{"formulas", handmade{rows: `<row><c><f>1-1</f><v>0</v></c><c t="str"><f>""</f><v></v></c><c t="str"><f>"a"</f><v>a</v></c></row>`}, "1:0||a"},
	{"no result", handmade{rows: `<row r="2"><c r="C2"><f>1+1</f><v/></c></row>`}, "row 2: cell C2 " + errNoValue.Error()},
	{"a stand-in for a result", handmade{settings: `<calcPr fullCalcOnLoad="1"/>`, rows: `<row><c><f>1+1</f><v>0</v></c></row>`}, "row 1: cell A1 " + errNoValue.Error()},
	{"an error", handmade{rows: `<row><c t="e"><f>A9</f><v>#REF!</v></c></row>`}, `row 1: cell A1 shows the error "#REF!"; mend or clear it`},
	{"merged", handmade{
		rows: `<row><c><v>1</v></c><c><v>99</v></c></row><row/><row><c><v>2</v></c><c><v>3</v></c></row>` +
			`<row><c><v>99</v></c><c><v>4</v></c></row><row><c/><c><v>5</v></c></row><row><c/><c><v>6</v></c></row>`,
		after: `<mergeCells><mergeCell ref="A1:B2"/><mergeCell ref="A3:A5"/></mergeCells>`,
	}, "1:1 3:2|3 4:2|4 5:2|5 6:|6"},
	{"the last row", handmade{rows: `<row r="1048576"><c><v>1</v></c></row>`}, "1048576:1"},
}

func TestSheets(t *testing.T) {
	for _, c := range sheets {
		if got := show(pack(c.parts())); got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
	}
}

func TestRefusals(t *testing.T) {
	with := func(name, content string) []byte {
		parts := handmade{}.parts()
		parts[name] = content
		return pack(parts)
	}
	rows := func(rows string) []byte { return pack(handmade{rows: rows}.parts()) }
	whole := rows("")
	for _, c := range []struct {
		data []byte
		want string
	}{
		{pack(map[string]string{"a.txt": "1"}), "not a workbook"},
		{whole[:len(whole)-100], "damaged or cut short"},
		{with("xl/worksheets/a.xml", "<worksheet><sheetData><row><c><v>1</v></c></row>"), "damaged or cut short"},
		{with("xl/styles.xml", strings.Repeat("<a/>", maxTags+1)), "XML tags"},
		{rows(`<row r="2"/><row r="1"/>`), "out of order"},
		{rows(`<row r="1048577"/>`), "limit of 1048576 rows"},
		{rows(`<row><c r="XFE1"/></row>`), "outside the sheet"},
		{rows(`<row><c t="s"><v>0</v></c></row>`), "text that is missing"},
		{rows(`<row><c><v>NaN</v></c></row>`), "should hold a number"},
		{rows(`<row><c t="str"><v>` + strings.Repeat("a", 2*maxToken)), "longer than the limit"},
		{rows(strings.Repeat("<c/>", graceBytes/2)), "grows more than 200 times"},
		{rows(strings.Repeat(`<row><c r="XFD1"><v>1</v></c></row>`, maxCells/maxColumns+1)), errManyCells.Error()},
		{pack(handmade{
			shared: "<si><t>" + strings.Repeat("a", 1<<15) + "</t></si>",
			rows:   strings.Repeat(`<row><c t="s"><v>0</v></c></row>`, maxText>>15+1),
		}.parts()), errMuchText.Error()},
	} {
		if got := show(c.data); !strings.Contains(got, c.want) {
			t.Errorf("got %.200s, want %s", got, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range sheets {
		f.Add(c.settings, c.format, c.shared, c.rows, c.after)
	}
	f.Fuzz(func(t *testing.T, settings, format, shared, rows, after string) {
		book, err := Open(pack(handmade{settings, format, shared, rows, after}.parts()))
		if err != nil {
			return
		}
		grid, err := book.Read(book.Tabs[0])
		if err != nil {
			return
		}
		last := 0
		for _, row := range grid.Rows {
			if row.Number <= last || len(row.Values) == 0 || row.Values[len(row.Values)-1].Text == "" {
				t.Fatalf("after row %d comes %v", last, row)
			}
			last = row.Number
		}
	})
}
