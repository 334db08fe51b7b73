package qubo

import (
	"bufio"
	"io"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/recent"
	"github.com/gramrace/gramrace/targets/internal/symmetric"
)

// readFile reads a file of any format. The index chooses among several
// instances, and is 0 if the user named none.
func readFile(file string, index int) (*function, error) {
	stamp := recent.StampOf(file)
	if matrix, ok := ahead.Take(stamp, index); ok {
		return fromORLibrary(matrix), nil
	}
	r, err := textio.OpenRaw(file)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	var keep shelf
	f, err := read(file, r, index, &keep)
	ahead.Put(stamp, keep)
	if err == nil {
		f.Notes = append(r.Notes, f.Notes...)
	}
	return f, err
}

func read(name string, r io.Reader, index int, keep *shelf) (*function, error) {
	buffered := bufio.NewReader(r)
	if isNumPy(buffered) {
		if index > 1 {
			return nil, onlyOne(name, index)
		}
		return readNumPy(name, buffered)
	}
	var heard remarks
	s, format := sniff(name, buffered, &heard)
	s.OnComment = func(text string) { heard.read(s.Line(), text) }
	f, err := readFormat(s, format, &heard, index, keep)
	// QPLIB has a place for everything, and its comments only label the values.
	if err != nil || format == qplibFormat {
		return f, err
	}
	if heard.matter() {
		*keep = nil // the shelf holds matrices alone, so the other instances would lose the remarks
	}
	if err := heard.apply(name, f); err != nil {
		return nil, err
	}
	return f, nil
}

func readFormat(s *textio.Scanner, format *format, heard *remarks, index int, keep *shelf) (*function, error) {
	if format == nil {
		return readEntries(s, index, keep)
	}
	if index > 1 {
		return nil, onlyOne(s.Name(), index)
	}
	return format.read(s, heard)
}

func onlyOne(file string, index int) error {
	return textio.Errorf(file, 0, "there is no instance #%d; the file holds one", index)
}

// count returns the number of instances in a file, from its first records.
func count(file string) (int, error) {
	r, err := textio.OpenRaw(file)
	if err != nil {
		return 0, err
	}
	defer r.Close()
	buffered := bufio.NewReader(r)
	if isNumPy(buffered) {
		return 1, nil
	}
	s, format := sniff(file, buffered, &remarks{})
	if format != nil || !findHeader(s) || !isInstanceCount(s) {
		return 1, s.Err()
	}
	total, err := instanceCount(s)
	if err != nil {
		return 0, err
	}
	// Other problems' files start with a lone number too.
	s.Next()
	_, err = symmetric.ReadHeader(s, "variables", "entries")
	return total, err
}
