package journal

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/atomicfile"
)

// needsVersion2 reports whether a reader of version 1 would take the entry for damage.
func (e Entry) needsVersion2() bool {
	run := cmp.Or(e.Run, e.Ahead)
	return e.Takeover != nil || run != nil && len(run.Activity) > 0
}

// migrate raises the version in the header, so that a release that cannot read
// the entries to come says so, and does not advise cutting them off. Every other
// byte stays, and a crash leaves either the old file or the new one.
func (w *Writer) migrate() error {
	if err := w.lock.lease.confirm(); err != nil {
		return fmt.Errorf("%s: %w", w.folder, err)
	}
	if err := w.closeFile(); err != nil {
		return err
	}
	path := filepath.Join(w.folder, FileName)
	text, err := os.ReadFile(path)
	if err != nil {
		return err
	}
	text, err = raiseVersion(text)
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	if err := atomicfile.Write(path, text); err != nil {
		return err
	}
	w.Campaign.Header.Version = Version
	w.sound = extent{size: int64(len(text))}
	return nil
}

// closeFile leaves the file closed, in UTF-8, and ending with a whole line.
func (w *Writer) closeFile() error {
	if w.file == nil {
		if err := w.openFile(); err != nil {
			return err
		}
	}
	file := w.file
	w.file = nil
	return file.Close()
}

// raiseVersion replaces the value of the header's key "version", wherever an editor has put it.
func raiseVersion(text []byte) ([]byte, error) {
	decoder := json.NewDecoder(bytes.NewReader(text))
	if _, err := decoder.Token(); err != nil { // the opening brace
		return nil, err
	}
	for {
		key, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		var value json.RawMessage
		if err := decoder.Decode(&value); err != nil {
			return nil, err
		}
		if name, _ := key.(string); strings.EqualFold(name, "version") {
			end := int(decoder.InputOffset())
			return slices.Concat(text[:end-len(value)], []byte(strconv.Itoa(Version)), text[end:]), nil
		}
	}
}
