package textio

import (
	"bufio"
	"crypto/sha256"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"strings"
	"sync"

	"github.com/gramrace/gramrace/internal/text/workbook"
)

// Source is the bytes of a file, or a sheet of a workbook as the text of a CSV file.
type Source struct {
	io.Reader
	// Notes tell the user what was assumed about a workbook.
	Notes []string

	file *os.File
}

// Close closes the file.
func (s *Source) Close() error { return s.file.Close() }

// OpenRaw opens a file or FILE#SHEET for [NewScanner]. Its errors are those of [Open].
func OpenRaw(path string) (*Source, error) {
	name, sheet := SplitSheet(path)
	file, err := openFile(name)
	if err != nil {
		return nil, err
	}
	buffered := bufio.NewReader(file)
	head, err := buffered.Peek(workbook.HeadSize)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		err = readError(name, 0, err)
	case sheet == "" && !workbook.MayBe(head):
		return &Source{Reader: buffered, file: file}, nil
	default:
		var found sheetText
		found, err = readSheet(name, sheet, buffered)
		if err == nil {
			return &Source{Reader: strings.NewReader(found.text), Notes: slices.Clone(found.notes), file: file}, nil
		}
	}
	_ = file.Close()
	return nil, err
}

func openFile(path string) (*os.File, error) {
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	if err != nil {
		return nil, readError(path, 0, err)
	}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > maxStream {
		_ = file.Close()
		return nil, readError(path, 0, errTooLarge)
	}
	return file, nil
}

type sheetText struct {
	text  string
	notes []string
}

// lastSheet keeps the sheet that was read last. One instance is opened up to three
// times (to count, to read and to recognise it), and unpacking a sheet is slow.
var lastSheet struct {
	sync.Mutex
	content [sha256.Size]byte
	sheet   string
	sheetText
}

// readSheet reads the sheet of that name or, for "", the only one that has cells.
func readSheet(path, sheet string, r io.Reader) (sheetText, error) {
	data, err := readPacked(path, r)
	if err != nil {
		return sheetText{}, err
	}
	w, err := parseWorkbook(path, data)
	if err != nil {
		return sheetText{}, err
	}
	tab, notes, err := w.choose(sheet)
	if err != nil {
		return sheetText{}, err
	}
	content := sha256.Sum256(data)
	// The lock also keeps a campaign from unpacking many workbooks at once.
	lastSheet.Lock()
	defer lastSheet.Unlock()
	if lastSheet.content != content || lastSheet.sheet != tab.Name {
		grid, err := w.read(tab)
		if err != nil {
			return sheetText{}, err
		}
		lastSheet.notes = slices.Concat(notes, hiddenRowNotes(grid))
		lastSheet.content, lastSheet.sheet, lastSheet.text = content, tab.Name, textOf(grid)
	}
	return lastSheet.sheetText, nil
}
