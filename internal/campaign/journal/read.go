package journal

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
	"slices"
	"syscall"
	"unicode/utf8"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// ErrEmpty is returned for a journal that ends within its header.
var ErrEmpty = errors.New("the campaign was stopped before it began")

// Read reads the journal in a campaign's folder. It takes no lock and changes
// nothing, so it may be used while the campaign runs. A torn last line, as a
// crash leaves it, is ignored; damage anywhere else is an error.
func Read(folder string) (*Campaign, error) {
	c, _, err := read(folder, everything)
	return c, err
}

// ReadInput is Read for a folder that a user named: one without a campaign is bad input.
func ReadInput(folder string) (*Campaign, error) { return readInput(folder, everything) }

// Skim is ReadInput without the runs' traces and activity, which are most of a large journal.
func Skim(folder string) (*Campaign, error) { return readInput(folder, withoutDetail) }

// A portion is how much of a journal is read.
type portion int

const (
	everything portion = iota
	withoutDetail
	headerOnly
)

func readInput(folder string, wanted portion) (*Campaign, error) {
	c, _, err := read(folder, wanted)
	switch {
	case errors.Is(err, fs.ErrNotExist), errors.Is(err, syscall.ENOTDIR):
		return nil, textio.Errorf(folder, 0, "not a campaign's folder: it has no %s", FileName)
	case errors.Is(err, ErrEmpty):
		return nil, textio.Errorf(folder, 0, "%v", err)
	}
	return c, err
}

// ReadHeader reads only the header.
func ReadHeader(folder string) (Header, error) {
	c, _, err := read(folder, headerOnly)
	if err != nil {
		return Header{}, err
	}
	return c.Header, nil
}

func read(folder string, wanted portion) (*Campaign, extent, error) {
	in, err := openLines(filepath.Join(folder, FileName))
	if err != nil {
		return nil, extent{}, err
	}
	defer in.file.Close()
	header, err := readHeader(in)
	if err != nil {
		return nil, extent{}, err
	}
	c := newCampaign(header)
	if wanted == headerOnly {
		return c, extent{}, nil
	}
	sound, err := c.readEntries(in, wanted)
	if err != nil {
		return nil, extent{}, err
	}
	return c, sound, nil
}

func readHeader(in *lines) (h Header, err error) {
	found := in.next()
	if !found {
		return h, cmp.Or(in.fault(), ErrEmpty)
	}
	line, opening := in.Bytes(), []byte(`{"format":"`+format+`"`)
	// The version comes first and alone: a newer header may not fit our types.
	var stamp struct {
		Format  string
		Version int
		Program json.RawMessage
	}
	err = json.Unmarshal(line, &stamp)
	switch {
	case !ended(line) && (bytes.HasPrefix(opening, line) || bytes.HasPrefix(line, opening) && torn(line)):
		return h, ErrEmpty
	case bytes.HasPrefix(line, []byte("version https://git-lfs")):
		return h, in.errorf("this is a pointer of Git LFS; fetch the journal with: git lfs pull")
	case err != nil || stamp.Format != format || stamp.Version < 1:
		return h, in.errorf("expected the header of a gramrace journal, on one line and in UTF-8")
	case stamp.Version > Version:
		return h, in.errorf("this journal has format version %d, from a newer gramrace (%.60s); this one reads up to version %d",
			stamp.Version, bytes.Trim(stamp.Program, `"`), Version)
	}
	if err := decode(line, &h); err != nil {
		return h, in.errorf("damaged header: %v", err)
	}
	return h, nil
}

// torn reports whether a line stops within its value, or at the zeros that a power
// cut leaves. Other damage must not pass for that, since a torn line is overwritten.
func torn(line []byte) bool {
	line, _, _ = bytes.Cut(line, []byte{0})
	err := json.NewDecoder(bytes.NewReader(bytes.TrimRight(line, "\r\n\x1a"))).Decode(&struct{}{})
	return errors.Is(err, io.ErrUnexpectedEOF) || errors.Is(err, io.EOF)
}

func (c *Campaign) readEntries(in *lines, wanted portion) (extent, error) {
	for in.next() {
		line := in.Bytes()
		if wanted == withoutDetail {
			line = cutList(cutList(line, "trace"), "activity")
		}
		e, err := parseEntry(line)
		if err == nil {
			err = c.check(e)
		}
		if err != nil {
			sound, broken := in.sound, torn(in.Bytes()) || bytes.IndexByte(in.Bytes(), 0) >= 0
			err = in.errorf("damaged entry: %v; cut the file before this line to keep the runs above it", err)
			if !broken {
				return extent{}, err
			}
			// Only the last line can have been torn by a crash.
			more := in.next()
			if !more && in.Err() == nil {
				return sound, nil
			}
			return extent{}, err
		}
		c.add(e)
	}
	return in.sound, in.fault()
}

// cutList returns a line without its run's list of that key. No string can hold what it looks for,
// since a string's quotes are escaped. The list must hold no further list, and no string with a bracket.
func cutList(line []byte, key string) []byte {
	before, rest, found := bytes.Cut(line, []byte(`,"`+key+`":[`))
	_, after, closed := bytes.Cut(rest, []byte("]"))
	if !found || !closed {
		return line
	}
	return slices.Concat(before, after)
}

func parseEntry(line []byte) (e Entry, err error) {
	err = decode(line, &e)
	if err == nil && (e.Run != nil || e.Ahead != nil) && !bytes.Contains(line, []byte(`"cost"`)) {
		err = errors.New("the run has no cost")
	}
	return e, err
}

// decode refuses unknown keys: a release that adds one raises the version.
func decode[T Header | Entry](line []byte, into *T) error {
	if !fits(line) {
		return errLongLine
	}
	if !utf8.Valid(line) {
		return errors.New("the text is not UTF-8")
	}
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(into); err != nil {
		return fmt.Errorf("%.200s", err.Error())
	}
	if len(bytes.TrimSpace(line[decoder.InputOffset():])) > 0 {
		return errors.New("expected one object on a line")
	}
	return nil
}
