package input

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// source is a workbook or a folder.
type source struct {
	path     string
	isFolder bool
	tabs     []*tab
}

// tab is a sheet of a workbook or a file of a folder. It is read only if it may be needed.
type tab struct {
	name   string // without a file's extension
	place  office.Place
	hidden bool
	parse  func() (*textio.Table, error)

	table *textio.Table
	err   error
}

func (t *tab) load() (*textio.Table, error) {
	if t.table == nil && t.err == nil {
		t.table, t.err = t.parse()
	}
	return t.table, t.err
}

// label is what the user calls the tab.
func (t *tab) label() string {
	return textio.Excerpt(cmp.Or(t.place.Sheet, filepath.Base(t.place.File)))
}

var tableExtensions = []string{".csv", ".tsv", ".txt", ".xlsx"}

func open(path string) (*source, error) {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		return openFolder(path)
	}
	if err == nil && !textio.IsWorkbook(path) && slices.Contains(tableExtensions[:3], textio.Extension(path)) {
		folder, err := openFolder(filepath.Dir(path))
		name := fileTab(path).name
		if err != nil || !folder.hasNamedSheets() || !slices.ContainsFunc(kinds[:], func(k kind) bool { return k.match(name) != notNamed }) {
			return nil, textio.Errorf(path, 0, "this is one table; expected a workbook with the sheets enrolments, sessions and rooms, "+
				"or a folder with enrolments.csv, sessions.csv and rooms.csv")
		}
		// The file that the user names goes before others of its kind.
		folder.tabs = slices.DeleteFunc(folder.tabs, func(t *tab) bool {
			return filepath.Base(t.place.File) != filepath.Base(path) && kindOf(t.name) == kindOf(name)
		})
		return folder, nil
	}
	return openWorkbook(path)
}

func openWorkbook(path string) (*source, error) {
	book, err := textio.OpenWorkbook(path)
	if err != nil {
		return nil, err
	}
	s := &source{path: path}
	shown := book.Sheets()
	for i, name := range slices.Concat(shown, book.HiddenSheets()) {
		s.tabs = append(s.tabs, &tab{name: name, place: office.Place{File: path, Sheet: name}, hidden: i >= len(shown),
			parse: func() (*textio.Table, error) {
				table, err := book.TableWithFaults(name)
				if err != nil {
					return nil, err
				}
				return sheet.Uncomment(table), nil
			}})
	}
	return s, nil
}

func openFolder(path string) (*source, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, textio.Errorf(path, 0, "the folder cannot be read: %v", err)
	}
	s := &source{path: path, isFolder: true}
	for _, entry := range entries {
		name := entry.Name()
		// Office programs and macOS leave files such as ~$rooms.xlsx and ._rooms.csv.
		isLitter := strings.HasPrefix(name, ".") || strings.HasPrefix(name, "~")
		if !entry.IsDir() && !isLitter && slices.Contains(tableExtensions, textio.Extension(name)) {
			s.tabs = append(s.tabs, fileTab(filepath.Join(path, name)))
		}
	}
	return s, nil
}

func fileTab(path string) *tab {
	name := filepath.Base(textio.Unpacked(path))
	return &tab{name: strings.TrimSuffix(name, filepath.Ext(name)), place: office.Place{File: path},
		parse: func() (*textio.Table, error) {
			if textio.IsWorkbook(path) {
				return onlySheet(path)
			}
			text, notes, err := textio.ReadNoted(path)
			if err != nil {
				return nil, err
			}
			return parseCSV(path, text, notes)
		}}
}

// onlySheet reads a workbook that stands in a folder for one sheet.
func onlySheet(path string) (*textio.Table, error) {
	book, err := openWorkbook(path)
	if err != nil {
		return nil, err
	}
	if len(book.tabs) != 1 {
		return nil, textio.Errorf(path, 0, "a workbook in a folder must have one sheet, and this has %d; give the workbook itself, or move it away", len(book.tabs))
	}
	return book.tabs[0].load()
}

func parseCSV(path, text string, notes []string) (*textio.Table, error) {
	table, err := textio.ParseTable(path, text)
	if err != nil {
		return nil, err
	}
	// A table of one column, such as a list of exams, has no separator either.
	if table.Separator == 0 && kindOf(fileTab(path).name) != examsSheet {
		table = table.Words()
	}
	table.Notes = notes
	// The apostrophe of '=1+1 only keeps a spreadsheet from running the cell.
	for _, row := range table.Rows {
		for i, cell := range row.Cells {
			if len(cell) > 1 && cell[0] == '\'' && strings.ContainsAny(cell[1:2], "=+-@") {
				row.Cells[i] = cell[1:]
			}
		}
	}
	return sheet.Uncomment(table), nil
}

// Matches reports whether the names of a workbook's sheets, or of a folder's
// files, are those of an examination period.
func Matches(path string) bool {
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() && !textio.IsWorkbook(path) {
		return false
	}
	s, err := open(path)
	return err == nil && s.hasNamedSheets()
}

// hasNamedSheets asks for two of the three sheets that must be there, so that a
// period that lacks one is told so.
func (s *source) hasNamedSheets() bool {
	found := 0
	for _, wanted := range []int{enrolmentsSheet, sessionsSheet, roomsSheet} {
		// A folder of several years' workbooks is not itself a period, whatever they are called.
		isWanted := func(t *tab) bool {
			isBook := s.isFolder && textio.Extension(t.place.File) == ".xlsx"
			return kindOf(t.name) == wanted && (!isBook || kinds[wanted].match(t.name) == wholeName)
		}
		if slices.ContainsFunc(s.tabs, isWanted) {
			found++
		}
	}
	return found >= 2
}
