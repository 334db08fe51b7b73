package targets

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// explain takes what a reader made of a file, which is nil if it read it. If the
// file looks like another problem's, or like no instance at all, it returns an
// error that says so. Otherwise it returns err.
func (p *Problem) explain(file string, err error) error {
	if err != nil && !p.matches(file) {
		if others := where(Problems(), func(other *Problem) bool { return other.matches(file) }); others != nil {
			return fmt.Errorf("%w\n  it looks like %s instance; for that, use --problem %s", err, withArticle(others[0].Name), others[0].Name)
		}
	}
	if err == nil && !p.Files.Lenient || errors.Is(err, fs.ErrNotExist) || !isRegular(file) {
		return err
	}
	if p.matches(file) {
		return err
	}
	g, unreadable := textio.Parse(file, readGlimpse)
	if unreadable != nil || len(g.records) == 0 || p.claims(g) {
		return err
	}
	// A sheet may hold anything, so it is another problem's only if that reads it too.
	sheet := g.table != nil && strings.ContainsRune(",;", rune(g.table.Separator))
	verdict := p.describe(file, g, sheet)
	if verdict == "" {
		return err
	}
	line := g.line
	// The guess may be wrong, and then the reader's fault is the one to mend.
	if fault, ok := errors.AsType[*textio.Error](err); ok && fault.File == file {
		verdict += fmt.Sprintf(" (as %s: %s)", p.Name, fault.Msg)
		line = max(line, fault.Line)
	}
	return textio.Errorf(file, line, "the file looks like %s", verdict)
}

// describe says what a file that is not p's looks like and what to do, or "". It
// sends the user only to a problem that reads the file, and if onlyReaders is set
// it names no other.
func (p *Problem) describe(file string, g *glimpse, onlyReaders bool) string {
	var claimants, readers []string
	for _, other := range Problems() {
		if !other.claims(g) {
			continue
		}
		claimants = append(claimants, other.Name)
		if other.marks(g) || other.reads(file, other.ExampleOptions) {
			readers = append(readers, other.Name)
		}
	}
	if readers != nil {
		return fmt.Sprintf("%s instance, not %s; use --problem %s",
			withArticle(strings.Join(readers, " or ")), p.Name, strings.Join(readers, " or --problem "))
	}
	for _, s := range strangers {
		if s.matches(g) {
			return fmt.Sprintf("%s, not %s instance; %s", s.what, withArticle(p.Name), s.advice)
		}
	}
	if claimants != nil && !onlyReaders {
		return fmt.Sprintf("%s instance, not %s, but cannot be read as that either", withArticle(strings.Join(claimants, " or ")), p.Name)
	}
	return ""
}

func withArticle(name string) string {
	if strings.IndexAny(name, "aeio") == 0 {
		return "an " + name
	}
	return "a " + name
}

// reads reports whether p reads a file that it claims. A large one is taken on
// trust, since an error should not keep the user waiting.
func (p *Problem) reads(file string, options Options) bool {
	if isLarge(file) {
		return true
	}
	if p.Count != nil {
		file += "#1"
	}
	_, err := p.Read(file, options)
	// An error that asks for an option, such as a floor plan's --tests, is not the file's fault.
	return err == nil || slices.ContainsFunc(p.Options, func(o Option) bool { return strings.Contains(err.Error(), "--"+o.Name) })
}

func isLarge(file string) bool {
	const large = 4 << 20
	info, err := os.Stat(file)
	return err == nil && info.Size() > large
}

// marks reports whether a file has one of p's extensions, or its columns.
func (p *Problem) marks(g *glimpse) bool {
	if p.Files.Columns != nil && g.table != nil {
		if _, _, found := g.table.Header(p.Files.Columns...); found {
			return true
		}
	}
	return slices.Contains(p.Files.Extensions, g.extension)
}

// claimsSheet reports whether FILE#SHEET looks like one of p's files.
func (p *Problem) claimsSheet(path string) bool {
	g, err := textio.Parse(path, readGlimpse)
	return err == nil && len(g.records) > 0 && p.claims(g)
}

// claims reports whether a file looks like one of p's.
func (p *Problem) claims(g *glimpse) bool {
	if p.marks(g) {
		return true
	}
	if p.Recognise == nil {
		return false
	}
	title := slices.IndexFunc(g.records, func(record []string) bool { return textio.IsNumber(record[0]) })
	return p.Recognise(g.records) || title > 0 && p.Recognise(g.records[title:])
}

// glimpse is the start of a file, in the forms by which files are told apart.
type glimpse struct {
	extension string // in lower case, without .gz
	text      string
	records   [][]string
	line      int           // of the first record
	table     *textio.Table // or nil
}

// readGlimpse reads as far as it can: a fault is the reader's to report.
func readGlimpse(s *textio.Scanner) (*glimpse, error) {
	const mostLines, longestLine, mostRecords, mostFields = 1000, 1 << 10, 200, 16
	var text strings.Builder
	for size := 0; s.Line() < mostLines && size < mostLines*longestLine && s.Scan(); {
		line := s.Text()
		size += len(line)
		text.WriteString(strings.ToValidUTF8(line[:min(len(line), longestLine)], "") + "\n")
	}
	g := &glimpse{extension: textio.Extension(s.Name()), text: textio.Plain(text.String())}
	if table, err := textio.ParseTable("", g.text); err == nil {
		g.table = table.Words()
	}
	for s = textio.NewScanner("", strings.NewReader(g.text)); len(g.records) < mostRecords && s.Next(); {
		record := make([]string, min(s.Len(), mostFields))
		for i := range record {
			record[i] = s.Field(i)
		}
		g.records = append(g.records, record)
		if g.line == 0 {
			g.line = s.Line()
		}
	}
	return g, nil
}
