package journal

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding/unicode"

	"github.com/gramrace/gramrace/internal/text/textio"
)

func TestAsAnEditorLeavesIt(t *testing.T) {
	want, _ := write(t, t.TempDir(), entries)
	_, half := write(t, t.TempDir(), entries[:3])
	text := string(half)
	utf16 := func(order unicode.Endianness, text string) string {
		encoded, err := unicode.UTF16(order, unicode.UseBOM).NewEncoder().String(text)
		must(t, err)
		return encoded
	}
	for name, saved := range map[string]string{
		"CRLF":          strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":            strings.ReplaceAll(text, "\n", "\r"),
		"a mark":        "\uFEFF" + text + `{"ru`,
		"no last end":   strings.TrimSpace(text),
		"blank lines":   "\n" + strings.ReplaceAll(text, "\n", "\n \n") + `{"ru` + "\n\n",
		"Ctrl-Z":        text + "\x1a",
		"UTF-16":        utf16(unicode.LittleEndian, strings.ReplaceAll(text, "\n", "\r\n")),
		"UTF-16, ended": utf16(unicode.BigEndian, strings.TrimSpace(text)),
	} {
		folder := t.TempDir()
		must(t, os.WriteFile(filepath.Join(folder, FileName), []byte(saved), 0o666))
		write(t, folder, entries[3:])
		if got, err := Read(folder); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: read %+v, %v", name, got, err)
		}
	}
}

// Whatever is read can be appended to, and is then read again with nothing lost.
func FuzzRead(f *testing.F) {
	const start = `{"format":"gramrace-journal","version":1,"train":[{}]}
{"candidate":{"id":1,"defaults":{"A.b":"1"}}}
{"run":{"candidate":1,"cost":"+Inf","trace":[{"c":2}]}}
`
	f.Add(start + `{"ahead":{"candidate":1,"seed":2,"cost":1}}` + "\r\n" + `{"needed":{"candidate":1,"seed":2}}`)
	f.Add("\uFEFF" + start + `{"run":{"candidate":1,"evaluation":2,"cost":1}}` + "\r" + `{"lead":{"candidate":1}}` + "\n{\"ra")
	f.Add(start + `{"race":{"steps":[{}],"eliminations":[{"candidate":1}]}}` + "\n" + `{"outcome":{"elites":[1]}}` + "\n")
	folder := f.TempDir()
	f.Fuzz(func(t *testing.T, text string) {
		path := filepath.Join(folder, FileName)
		must(t, os.WriteFile(path, []byte(text), 0o666))
		c, sound, err := read(folder, everything)
		if err != nil {
			if placed, ok := errors.AsType[*textio.Error](err); !errors.Is(err, ErrEmpty) && (!ok || placed.Line < 1) {
				t.Fatalf("an error without a line: %v", err)
			}
			return
		}
		if best, ok := c.Best(); ok && !reflect.DeepEqual(best, c.Candidates[best.ID]) {
			t.Fatalf("the best is %+v, which is no candidate", best)
		}
		lock, err := lockFolder(folder)
		must(t, err)
		w := &Writer{Campaign: c, folder: folder, lock: lock, sound: sound, synced: time.Now()}
		must(t, w.Append(Entry{Extension: &Extension{}}))
		must(t, errors.Join(w.file.Close(), lock.release()))
		if again, err := Read(folder); err != nil || !reflect.DeepEqual(again.Candidates, c.Candidates) ||
			len(again.Runs) != len(c.Runs) || len(again.Extensions) != len(c.Extensions) {
			t.Fatalf("read %+v, then %+v, %v", c, again, err)
		}
	})
}
