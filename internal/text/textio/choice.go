package textio

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

var workbookName = regexp.MustCompile(`(?i)\.xl[st][xm]$`)

// SplitSheet splits FILE#SHEET, where FILE is a workbook or a pattern such as *.xlsx.
// The sheet is "" if path has no such ending, or is itself a file's name.
func SplitSheet(path string) (file, sheet string) {
	_, base := filepath.Split(path) // a sheet's name has no slash
	if !strings.Contains(base, "#") {
		return path, ""
	}
	if _, err := os.Stat(path); err == nil {
		return path, ""
	}
	for at := len(path) - len(base) + 1; at < len(path)-1; at++ {
		if path[at] == '#' && (workbookName.MatchString(path[:at]) || IsWorkbook(path[:at])) {
			return path[:at], path[at+1:]
		}
	}
	return path, ""
}

// IsSheet reports whether path is a workbook, or a sheet of one.
func IsSheet(path string) bool {
	file, _ := SplitSheet(path)
	return IsWorkbook(file)
}

// SplitNumber splits FILE#3 or FILE#SHEET#3 into what to open and the number of an
// instance in it, from 1. The number is 0 if path has no such ending, is itself a
// file's name, or ends in what a workbook takes for a sheet.
func SplitNumber(path string) (source string, number int) {
	at := strings.LastIndexByte(path, '#')
	if at <= 0 {
		return path, 0
	}
	n, err := strconv.ParseUint(path[at+1:], 10, 31)
	if err != nil || n == 0 {
		return path, 0
	}
	if _, err := os.Stat(path); err == nil {
		return path, 0
	}
	if file, sheet := SplitSheet(path); sheet != "" && IsWorkbook(file) {
		w, err := OpenWorkbook(file)
		if err == nil && (w.named(sheet) >= 0 || file == path[:at] && len(w.filledSheets()) > 1) {
			return path, 0
		}
	}
	return path[:at], int(n)
}

// named returns the index of the sheet of that name, in any letter case, or -1.
func (w *Workbook) named(sheet string) int {
	if i := slices.IndexFunc(w.book.Tabs, func(tab workbook.Tab) bool { return tab.Name == sheet }); i >= 0 {
		return i
	}
	return slices.IndexFunc(w.book.Tabs, func(tab workbook.Tab) bool { return strings.EqualFold(tidy(tab.Name), tidy(sheet)) })
}

// find looks for a sheet by its name, or else by its place from 1 among those that are not hidden.
func (w *Workbook) find(sheet string) (workbook.Tab, error) {
	i, visible := w.named(sheet), w.Sheets()
	if place, err := strconv.Atoi(sheet); i < 0 && err == nil && 1 <= place && place <= len(visible) {
		i = w.named(visible[place-1])
	}
	if i < 0 {
		return workbook.Tab{}, Errorf(w.path, 0, "there is no sheet %s; the workbook has %s", Excerpt(sheet), listSheets(visible))
	}
	return w.book.Tabs[i], nil
}

// filledSheets returns the names of the sheets that are neither hidden nor empty.
func (w *Workbook) filledSheets() (names []string) {
	for _, tab := range w.book.Tabs {
		if !tab.Hidden && !tab.IsEmpty() {
			names = append(names, tab.Name)
		}
	}
	return names
}

// choose is find, but for "" it takes the only filled sheet. The notes name the sheets that are left unread.
func (w *Workbook) choose(sheet string) (tab workbook.Tab, notes []string, err error) {
	filled := w.filledSheets()
	switch {
	case sheet != "":
	case len(filled) == 1:
		sheet = filled[0]
	case len(filled) > 1:
		return tab, nil, &SeveralSheets{File: w.path, Sheets: filled}
	case w.HiddenSheets() != nil:
		return tab, nil, Errorf(w.path, 0, "the workbook is empty but for hidden sheets; name one, as in %s", exampleOfChoice(w.path, w.HiddenSheets()[0]))
	default:
		return tab, nil, Errorf(w.path, 0, "the workbook is empty")
	}
	tab, err = w.find(sheet)
	others := slices.DeleteFunc(append(filled, w.HiddenSheets()...), func(name string) bool { return name == tab.Name })
	if len(others) > 0 {
		notes = []string{fmt.Sprintf("read the sheet %s, and not %s", Excerpt(tab.Name), listSheets(others))}
	}
	return tab, notes, err
}

func listSheets(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Excerpt(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(names)-most))
	}
	return strings.Join(quoted, ", ")
}

// exampleOfChoice has double quotes, which all shells and TOML know.
func exampleOfChoice(file, sheet string) string { return `"` + file + "#" + tidy(sheet) + `"` }

// SeveralSheets is the error for a workbook in which a sheet must be named.
type SeveralSheets struct {
	File   string
	Sheets []string // those that may be meant
}

func (e *SeveralSheets) Error() string {
	return fmt.Sprintf("%s: the workbook has the sheets %s; say which to read, as in %s", e.File, listSheets(e.Sheets), exampleOfChoice(e.File, e.Sheets[0]))
}

// Unwrap makes it an [*Error], like every other fault of a file.
func (e *SeveralSheets) Unwrap() error {
	return Errorf(e.File, 0, "%s", strings.TrimPrefix(e.Error(), e.File+": "))
}

// ReadFitting calls read with path. If that is a workbook in which a sheet must be
// named, it calls read with each FILE#SHEET, and takes the one that has no fault.
// If some sheets look right to likely, only those count. likely may be nil.
func ReadFitting[T any](path string, read func(path string) (T, error), likely func(path string) bool) (T, error) {
	const mostFaults = 5
	var nothing T
	value, err := read(path)
	several, ok := errors.AsType[*SeveralSheets](err)
	if !ok || several.File != path || !IsWorkbook(path) { // a pipe cannot be read again
		return value, err
	}
	sheets := several.Sheets
	if likely != nil {
		marked := slices.DeleteFunc(slices.Clone(sheets), func(sheet string) bool { return !likely(path + "#" + sheet) })
		if len(marked) == 1 {
			return read(path + "#" + marked[0])
		}
		// One of them may have a fault, which is no reason to take another in silence.
		if len(marked) > 1 {
			return nothing, &SeveralSheets{File: path, Sheets: marked}
		}
	}
	var fitting []string
	var faults []string
	for _, sheet := range sheets {
		found, err := read(path + "#" + sheet)
		switch {
		case err == nil:
			value, fitting = found, append(fitting, sheet)
		case !opens(path + "#" + sheet): // nobody can tell whether it would fit
			return nothing, fmt.Errorf("%w\n  %w", several, err)
		case !slices.Contains(faults, err.Error()):
			faults = append(faults, err.Error())
		}
	}
	switch {
	case len(fitting) == 1:
		return value, nil
	case len(fitting) > 1:
		return nothing, &SeveralSheets{File: path, Sheets: fitting}
	case len(faults) == 1: // of an option, say, and not of a sheet
		return nothing, errors.New(faults[0])
	}
	return nothing, Errorf(path, 0, "none of the sheets can be read:\n  %s", strings.Join(faults[:min(len(faults), mostFaults)], "\n  "))
}

func opens(path string) bool {
	source, err := OpenRaw(path)
	return err == nil && source.Close() == nil
}
