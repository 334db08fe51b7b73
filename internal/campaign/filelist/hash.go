package filelist

import (
	"bufio"
	"bytes"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"io"
	"os"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Hash returns the SHA-256 of files. It takes a text file without a byte-order mark and with LF
// for CRLF, so that a campaign survives git and another system. Journals hold these hashes,
// so what is hashed cannot change within a format version. Of FILE#SHEET it takes the sheet's name
// and the whole workbook.
func Hash(paths ...string) (string, error) {
	hash := sha256.New()
	for _, source := range paths {
		path, sheet := textio.SplitSheet(source)
		hash.Write([]byte(sheet))
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return "", textio.Errorf(path, 0, "expected a regular file, which a campaign can read again")
		}
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		if err := errors.Join(copyPlain(hash, bufio.NewReaderSize(file, 1<<16)), file.Close()); err != nil {
			return "", err
		}
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// textProbe is how far git looks for the zero byte of a binary file.
const textProbe = 8000

func copyPlain(w io.Writer, r *bufio.Reader) error {
	head, _ := r.Peek(textProbe) // reading on will tell
	if bytes.IndexByte(head, 0) >= 0 {
		_, err := r.WriteTo(w)
		return err
	}
	_, _ = r.Discard(len(head) - len(bytes.TrimPrefix(head, []byte("\uFEFF"))))
	for {
		chunk, end := r.Peek(r.Size())
		if end == nil {
			chunk = bytes.TrimSuffix(chunk, []byte("\r")) // its LF may be next
		}
		if _, err := w.Write(bytes.ReplaceAll(chunk, []byte("\r\n"), []byte("\n"))); err != nil || errors.Is(end, io.EOF) {
			return err
		} else if end != nil {
			return end
		}
		_, _ = r.Discard(len(chunk))
	}
}

// A HashCache reads once a file that holds many instances.
type HashCache map[string]string

// Of is [Hash], remembered.
func (c HashCache) Of(paths ...string) (hash string, err error) {
	key := strings.Join(paths, "\x00")
	if c[key] == "" {
		c[key], err = Hash(paths...)
	}
	return c[key], err
}
