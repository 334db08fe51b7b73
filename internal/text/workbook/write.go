package workbook

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/rivo/uniseg"
	"github.com/xuri/excelize/v2"
)

// Sheet is a sheet to write.
type Sheet struct {
	// Name is changed as far as a spreadsheet demands: to 31 characters, without
	// any of :\/?*[] and unlike the other sheets' names.
	Name string
	// Header is a first row in bold, which stays in view and is on every printed page. It may be nil.
	Header []string
	Rows   [][]Cell
	// More, if set, gives further rows, for a table too long to hold. It is gone
	// through twice, and may use one slice for all its rows.
	More iter.Seq[[]Cell]
	// Notes are sentences to go below the rows. They do not widen the first column.
	Notes []string
}

// rows gives the header and all rows, each with its number from 1.
func (s Sheet) rows(yield func(int, []Cell) bool) {
	held := s.Rows
	if s.Header != nil {
		held = slices.Concat([][]Cell{Texts(s.Header...)}, held)
	}
	number := 0
	for _, part := range []iter.Seq[[]Cell]{slices.Values(held), s.More} {
		if part == nil {
			continue
		}
		for row := range part {
			number++
			if !yield(number, row) {
				return
			}
		}
	}
}

// LongestName is the length that a sheet's name may have, in units of UTF-16.
const LongestName = 31

// Widths of columns, in characters.
const (
	narrowest    = 6
	widest       = 60 // longer text wraps
	margin       = 3
	portraitPage = 90
)

// Write writes a workbook with fitted columns, set up to print one page wide.
// The same sheets give the same bytes.
func Write(w io.Writer, sheets ...Sheet) error {
	file := excelize.NewFile()
	defer file.Close()
	out := &writer{file: file, styles: map[look]int{}}
	var names []string
	for i, sheet := range sheets {
		sheet.Name = sheetName(sheet.Name, names)
		names = append(names, sheet.Name)
		var err error
		if i == 0 {
			err = file.SetSheetName(file.GetSheetName(0), sheet.Name)
		} else {
			_, err = file.NewSheet(sheet.Name)
		}
		if err == nil {
			err = out.writeSheet(sheet)
		}
		if err != nil {
			return fmt.Errorf("sheet %q: %w", sheet.Name, err)
		}
	}
	err := file.SetDocProps(&excelize.DocProperties{Creator: "gramrace"})
	if err != nil {
		return err
	}
	packed, err := file.WriteToBuffer()
	if err != nil {
		return err
	}
	return copySorted(w, packed.Bytes())
}

// copySorted copies an archive with its parts in the order of their names.
// excelize writes the sheets in an order that changes from run to run.
func copySorted(w io.Writer, packed []byte) error {
	from, err := zip.NewReader(bytes.NewReader(packed), int64(len(packed)))
	if err != nil {
		return err
	}
	to := zip.NewWriter(w)
	for _, part := range slices.SortedFunc(slices.Values(from.File), func(a, b *zip.File) int { return strings.Compare(a.Name, b.Name) }) {
		err = to.Copy(part)
		if err != nil {
			return err
		}
	}
	return to.Close()
}

func sheetName(wanted string, taken []string) string {
	allowed := strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]`, r) || unicode.IsControl(r) {
			return ' '
		}
		return r
	}, wanted)
	letters := []rune(cmp.Or(strings.Trim(allowed, " '"), "Sheet"))
	letters = letters[:min(len(letters), LongestName)]
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(" (%d)", n) {
		for len(utf16.Encode(letters))+len(suffix) > LongestName {
			letters = letters[:len(letters)-1]
		}
		name := strings.TrimRight(string(letters), " '") + suffix
		if !slices.ContainsFunc(taken, func(other string) bool { return strings.EqualFold(name, other) }) {
			return name
		}
	}
}

type writer struct {
	file   *excelize.File
	styles map[look]int
}

// look is all that the style of a cell depends on.
type look struct {
	kind                   cellKind
	bold, heading, wrapped bool
	right                  bool // a heading over figures
}

func (w *writer) style(l look) (int, error) {
	const textFormat = 49 // so that the cell stays text when it is edited
	if id, ok := w.styles[l]; ok {
		return id, nil
	}
	style := &excelize.Style{
		Font:      &excelize.Font{Bold: l.bold, Family: "Calibri", Size: 11},
		Alignment: &excelize.Alignment{Vertical: "top", WrapText: l.wrapped},
	}
	switch l.kind {
	case textCell:
		style.NumFmt = textFormat
		// Keep the text clear of figures in the column before.
		style.Alignment.Horizontal, style.Alignment.Indent = "left", 1
	case dateCell:
		style.CustomNumFmt = new("yyyy-mm-dd")
	case timeCell:
		style.CustomNumFmt = new("hh:mm")
	}
	if l.right {
		style.Alignment.Horizontal, style.Alignment.Indent = "right", 0
	}
	if l.heading {
		style.Border = []excelize.Border{{Type: "bottom", Color: "000000", Style: 1}}
	}
	id, err := w.file.NewStyle(style)
	w.styles[l] = id
	return id, err
}

func (w *writer) writeSheet(sheet Sheet) error {
	var widths []int
	var belowHeader []Cell
	count := 0
	for number, row := range sheet.rows {
		widths, count = fit(widths, row), number
		if number == 2 {
			belowHeader = slices.Clone(row)
		}
	}
	if count+len(sheet.Notes) >= maxRows || len(widths) > maxColumns {
		return fmt.Errorf("a sheet holds at most %d rows and %d columns; write the table as .csv", maxRows, maxColumns)
	}
	err := w.setUpPage(sheet, widths)
	if err != nil {
		return err
	}
	stream, err := w.beginSheet(sheet, widths)
	if err != nil {
		return err
	}
	for number, row := range sheet.rows {
		err = w.writeRow(stream, number, row, func(column int, c Cell) look {
			l := look{kind: c.kind, bold: c.Bold, wrapped: c.kind == textCell && needsWrapping(c.text)}
			if number == 1 && sheet.Header != nil {
				l.bold, l.heading = true, true
				l.right = column < len(belowHeader) && belowHeader[column].kind > textCell
			}
			return l
		})
		if err != nil {
			return err
		}
	}
	for i, note := range sheet.Notes {
		err = w.writeRow(stream, count+2+i, Texts(note), func(int, Cell) look { return look{kind: textCell} })
		if err != nil {
			return err
		}
	}
	return stream.Flush()
}

func (w *writer) beginSheet(sheet Sheet, widths []int) (*excelize.StreamWriter, error) {
	stream, err := w.file.NewStreamWriter(sheet.Name)
	if err != nil {
		return nil, err
	}
	// excelize lists each column before those that it has, and Excel expects them in order.
	for i, width := range slices.Backward(widths) {
		err = stream.SetColWidth(i+1, i+1, float64(width))
		if err != nil {
			return nil, err
		}
	}
	if sheet.Header != nil {
		err = stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
	}
	return stream, err
}

func (w *writer) writeRow(stream *excelize.StreamWriter, number int, row []Cell, lookOf func(column int, c Cell) look) error {
	const lineHeight, highestRow = 15, 409 // in points
	values, lines := make([]any, len(row)), 1
	for i, c := range row {
		if c.kind == emptyCell {
			continue
		}
		l := lookOf(i, c)
		if l.wrapped {
			lines = max(lines, wrappedLines(c.text))
		}
		style, err := w.style(l)
		if err != nil {
			return err
		}
		if c.kind == textCell {
			values[i] = excelize.Cell{StyleID: style, Value: c.text}
		} else {
			values[i] = excelize.Cell{StyleID: style, Value: c.number}
		}
	}
	// LibreOffice does not fit the height of a row to wrapped text when it opens a file.
	var options excelize.RowOpts
	if lines > 1 {
		options.Height = float64(min(lines*lineHeight, highestRow))
	}
	return stream.SetRow(fmt.Sprint("A", number), values, options)
}

// wrappedLines estimates the lines of a text in the widest column, where words do not fill a line to its end.
func wrappedLines(text string) (lines int) {
	const filled = widest * 9 / 10
	for paragraph := range strings.SplitSeq(text, "\n") {
		lines += 1 + uniseg.StringWidth(paragraph)/filled
	}
	return lines
}

func needsWrapping(text string) bool {
	return strings.Contains(text, "\n") || len(text) > widest && uniseg.StringWidth(text) > widest
}

// fit widens the columns to hold a row.
func fit(widths []int, row []Cell) []int {
	for i, c := range row {
		if i == len(widths) {
			widths = append(widths, narrowest)
		}
		if len(c.text)+margin > widths[i] {
			widths[i] = max(widths[i], min(uniseg.StringWidth(c.text), widest)+margin)
		}
	}
	return widths
}

// setUpPage makes a sheet print one page wide, with its header, name and page number on each page.
func (w *writer) setUpPage(sheet Sheet, widths []int) error {
	total := 0
	for _, width := range widths {
		total += width
	}
	orientation := "portrait"
	if total > portraitPage {
		orientation = "landscape"
	}
	err := w.file.SetSheetProps(sheet.Name, &excelize.SheetPropsOptions{FitToPage: new(true)})
	if err != nil {
		return err
	}
	err = w.file.SetPageLayout(sheet.Name, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: new(1), FitToHeight: new(0)})
	if err != nil {
		return err
	}
	err = w.file.SetHeaderFooter(sheet.Name, &excelize.HeaderFooterOptions{OddFooter: "&L&A&R&P / &N"})
	if err != nil || sheet.Header == nil {
		return err
	}
	firstRow := "'" + strings.ReplaceAll(sheet.Name, "'", "''") + "'!$1:$1"
	return w.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", RefersTo: firstRow, Scope: sheet.Name})
}
