// Package keyfile reads a TOML or JSON file key by key, for scenarios and
// exports. Every fault is a [textio.Error] with the line of its key.
//
// A [Table] keeps the first fault, so that a reader can take key after key and
// ask [Table.Err] once at the end.
package keyfile

import (
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
)

// Limits on a file. The TOML library has none, and is quadratic in the depth.
const (
	maxText    = 4 << 20
	maxNesting = 16 // of brackets, and of the parts of a dotted key
)

func checkSize(file, text string) error {
	if len(text) > maxText {
		return textio.Errorf(file, lineAt(text, maxText), "the text is larger than the limit of %d MiB", maxText>>20)
	}
	return nil
}

func errTooDeep(file string, line int) error {
	return textio.Errorf(file, line, "lists, tables or keys nest deeper than the limit of %d", maxNesting)
}

func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:max(0, min(offset, len(text)))], "\n")
}

// lineText returns a line, counted from 1.
func lineText(text string, number int) string {
	for line := range strings.Lines(text) {
		if number--; number == 0 {
			return line
		}
	}
	return ""
}
