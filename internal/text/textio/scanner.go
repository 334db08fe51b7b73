package textio

import (
	"bufio"
	"errors"
	"io"
	"io/fs"
	"strings"
)

// Scanner streams the lines of a file. Like [bufio.Scanner] it stops at the
// first fault, which Err then returns.
type Scanner struct {
	// OnComment, if set, is given each comment that Next skips.
	OnComment func(text string)
	// Comments are the characters that make Next skip a line that starts with one.
	Comments string

	name   string
	closer io.Closer
	lines  *bufio.Scanner
	err    error

	source   *bufio.Reader // what lines reads from
	buffered []byte        // what lines holds, from the current line on
	page     *codePage     // nil until a line is not UTF-8
	notes    []string

	number  int
	line    []byte
	ascii   bool // the line holds no control character and nothing beyond ASCII
	partial int  // bytes of an unfinished line that have been searched for its end
	filler  int  // bytes skipped since the last line that was of use

	record       []byte // what fields point into
	fields       []span
	decimalComma bool // a number had a comma that can only be a decimal mark
}

// Open opens a file for scanning. Of a workbook it scans one sheet, with row n as
// line n; FILE#SHEET says which. The error for a missing file matches
// [fs.ErrNotExist]; every other is an [*Error].
func Open(path string) (*Scanner, error) {
	file, err := OpenRaw(path)
	if err != nil {
		return nil, err
	}
	s := NewScanner(path, file)
	s.closer, s.notes = file, file.Notes
	if s.err != nil {
		s.Close()
		return nil, s.err
	}
	return s, nil
}

// Parse opens a file, hands it to a format's reader and closes it.
func Parse[T any](path string, read func(*Scanner) (T, error)) (T, error) {
	s, err := Open(path)
	if err != nil {
		var nothing T
		return nothing, err
	}
	defer s.Close()
	return read(s)
}

// NewScanner scans r, which errors call name.
func NewScanner(name string, r io.Reader) *Scanner {
	s := &Scanner{name: name}
	text, err := decode(r)
	if err != nil {
		s.err = readError(name, 0, err)
		return s
	}
	s.source = bufio.NewReaderSize(text, guessSample)
	s.lines = bufio.NewScanner(s.source)
	s.lines.Buffer(make([]byte, 64<<10), maxLine)
	s.lines.Split(s.splitLine)
	return s
}

// ReadFile returns the text of a file of up to 64 MiB as UTF-8, with every
// line ended by "\n". Its errors are those of [Open].
func ReadFile(path string) (string, error) { return Parse(path, (*Scanner).Rest) }

// ReadText is [ReadFile] for what is never a table, such as a grammar. It refuses a workbook.
func ReadText(path string) (string, error) {
	file, err := openFile(path)
	if err != nil {
		return "", err
	}
	defer file.Close()
	return NewScanner(path, file).Rest()
}

// ReadNoted is [ReadFile] for a file with names in it. It also returns the
// [Scanner.Notes].
func ReadNoted(path string) (text string, notes []string, err error) {
	s, err := Open(path)
	if err != nil {
		return "", nil, err
	}
	defer s.Close()
	text, err = s.Rest()
	return text, s.Notes(), err
}

// Notes tells the user which sheet is read, and if the encoding of the lines so far had to be guessed.
func (s *Scanner) Notes() []string { return s.notes }

// Rest returns the lines not yet scanned, as [ReadFile] does.
func (s *Scanner) Rest() (string, error) {
	var text strings.Builder
	for s.Scan() {
		if text.Len()+len(s.line) >= maxWhole {
			return "", s.Errorf("the text is larger than the limit of %d MiB", maxWhole>>20)
		}
		text.Write(s.line)
		text.WriteByte('\n')
	}
	if s.err != nil {
		return "", s.err
	}
	return text.String(), nil
}

// Close closes the file. It was only read, so nothing can be lost.
func (s *Scanner) Close() {
	if s.closer != nil {
		_ = s.closer.Close()
	}
}

// Scan advances to the next line, whatever it holds.
func (s *Scanner) Scan() bool {
	s.fields, s.filler = s.fields[:0], 0
	if s.err != nil {
		return false
	}
	// After a failed read bufio still hands out a line that may be torn.
	ok := s.lines.Scan()
	if !ok || s.lines.Err() != nil {
		if err := s.lines.Err(); err != nil {
			s.err = readError(s.name, s.number+1, err)
		}
		return false
	}
	s.number++
	s.line = s.lines.Bytes()
	if !s.ascii {
		s.line = s.decodeLine(s.line)
	}
	return true
}

// Skip is Scan for a caller to whom the current line was blank or a comment. It
// fails when nothing else has come for too long.
func (s *Scanner) Skip() bool {
	filler := s.filler + len(s.line) + 1
	if filler > maxFiller && s.err == nil {
		s.err = s.Errorf("blank lines and comments go on for more than the limit of %d MiB", maxFiller>>20)
	}
	more := s.Scan()
	s.filler = filler
	return more
}

// splitLine is a [bufio.SplitFunc] for lines that end in LF, CRLF or CR, or in
// the CRCRLF that a program writes on Windows when it converts CRLF again.
func (s *Scanner) splitLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	from := s.partial
	s.buffered = data
	s.ascii, s.partial = s.ascii || from == 0, 0
	for k, b := range data[from:] {
		switch i := from + k; {
		case b-' ' <= '~'-' ', b == '\t':
		case b == '\n':
			return i + 1, data[:i], nil
		case b == 0:
			return 0, nil, errZeroByte
		case b != '\r':
			s.ascii = false
		case i+1 < len(data) && data[i+1] == '\n':
			return i + 2, data[:i], nil
		case i+2 >= len(data) && !atEOF:
			s.partial = i
			return 0, nil, nil
		case i+2 < len(data) && data[i+1] == '\r' && data[i+2] == '\n':
			return i + 3, data[:i], nil
		default:
			return i + 1, data[:i], nil
		}
	}
	if atEOF && len(data) > 0 {
		return len(data), data, nil
	}
	s.partial = len(data)
	return 0, nil, nil
}

var errZeroByte = errors.New("a zero byte: this is not a text file, or it mixes encodings")

// Name returns the file's name as errors give it.
func (s *Scanner) Name() string { return s.name }

// Line returns the number of the current line, from 1.
func (s *Scanner) Line() int { return s.number }

// Text returns the current line, without its end.
func (s *Scanner) Text() string { return string(s.line) }

// Err returns the fault that stopped the scanner, or nil.
func (s *Scanner) Err() error { return s.err }

// Errorf returns an [*Error] at the current line.
func (s *Scanner) Errorf(format string, args ...any) error {
	return Errorf(s.name, s.number, format, args...)
}

func readError(name string, line int, err error) error {
	if errors.Is(err, bufio.ErrTooLong) {
		return Errorf(name, line, "the line is longer than the limit of %d MiB", maxLine>>20)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		return Errorf(name, 0, "cannot be read: %v", failure.Err)
	}
	return Errorf(name, line, "%v", err)
}
