package targets

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// Candidates returns the registered problems of which a file or folder may be an instance,
// with the given options: several for a graph, and none if nothing tells. One that is returned
// may still find a fault in the file. The error is for a path that is plainly no instance.
func Candidates(path string, o Options) ([]*Problem, error) {
	file, _ := SplitPath(path)
	source, _ := textio.SplitNumber(path) // with the sheet, if one is named
	info, err := os.Stat(file)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", file, errors.Unwrap(err))
	}
	problems := Problems()
	if len(problems) == 1 {
		return problems, nil
	}
	if !info.IsDir() && !info.Mode().IsRegular() {
		return nil, nil // a pipe cannot be read a second time
	}
	suits := func(p *Problem) bool { return p.CheckOptions(o) == nil }
	matching := where(problems, func(p *Problem) bool { return p.matches(source) })
	if matching != nil || info.IsDir() {
		return narrow(matching, suits), nil
	}
	return unknownFile{source, o, where(problems, suits)}.candidates()
}

// An unknownFile is one whose problem is to be told from its content.
type unknownFile struct {
	source  string
	options Options
	suited  []*Problem // those that have all the options
}

func (u unknownFile) candidates() ([]*Problem, error) {
	g, err := textio.Parse(u.source, readGlimpse)
	if several, ok := errors.AsType[*textio.SeveralSheets](err); ok {
		return u.bySheets(several.Sheets)
	}
	if err != nil { // it is not text, but a problem may have a binary format
		if readers := where(u.suited, u.isReadBy); readers != nil {
			return readers, nil
		}
		return nil, err
	}
	if len(g.records) == 0 {
		return nil, textio.Errorf(u.source, 0, "the file is empty")
	}
	if signed := u.bySigns(g); signed != nil {
		return signed, nil
	}
	for _, s := range strangers {
		if s.matches(g) {
			return nil, textio.Errorf(u.source, 0, "the file looks like %s, not like something to solve; %s", s.what, s.advice)
		}
	}
	return u.byReading(), nil
}

func (u unknownFile) bySheets(sheets []string) ([]*Problem, error) {
	claims := func(p *Problem) bool {
		return slices.ContainsFunc(sheets, func(sheet string) bool { return p.claimsSheet(u.source + "#" + sheet) })
	}
	if claimants := where(u.suited, claims); claimants != nil {
		return claimants, nil
	}
	if readers := u.byReading(); readers != nil {
		return readers, nil
	}
	for _, sheet := range sheets { // one that cannot be opened may be the one that tells
		if _, err := textio.Parse(u.source+"#"+sheet, readGlimpse); err != nil {
			return nil, err
		}
	}
	return nil, nil
}

// bySigns goes from the surest signs to the least sure.
func (u unknownFile) bySigns(g *glimpse) []*Problem {
	// The example's options stand in for those that the user has yet to be asked for.
	reads := func(p *Problem) bool { return p.reads(u.source, merged(p.ExampleOptions, u.options)) }
	if marked := where(u.suited, func(p *Problem) bool { return p.marks(g) }); marked != nil {
		return narrow(marked, reads)
	}
	claims := func(p *Problem) bool { return p.claims(g) }
	// A user's own problem seldom has signs, and is known only by reading the file.
	unsigned := where(u.suited, func(p *Problem) bool { return !p.hasSigns() && u.isReadBy(p) })
	if claimants := slices.Concat(where(u.suited, claims), unsigned); len(claimants) > 0 {
		return narrow(claimants, reads)
	}
	return where(Problems(), claims) // so that the option which they lack is refused
}

// byReading is the last resort, since some readers take almost any text.
func (u unknownFile) byReading() []*Problem {
	switch {
	case len(u.suited) == 1:
		return u.suited
	case isLarge(u.source): // it is quicker to ask the user than every reader
		return nil
	default:
		return where(u.suited, u.isReadBy)
	}
}

// isReadBy reports whether solve could read the file as p's with no further option.
func (u unknownFile) isReadBy(p *Problem) bool {
	read := func(source string) (Instance, error) {
		if p.Count != nil && !textio.IsSheet(source) {
			source += "#1"
		}
		return p.Read(source, merged(p.SolveOptions, u.options))
	}
	_, err := textio.ReadFitting(u.source, read, p.claimsSheet)
	return err == nil
}

// where returns the problems that pass a test, or nil.
func where(problems []*Problem, test func(*Problem) bool) (passed []*Problem) {
	for _, p := range problems {
		if test(p) {
			passed = append(passed, p)
		}
	}
	return passed
}

// narrow keeps those of several problems that pass a test, unless none does.
func narrow(problems []*Problem, test func(*Problem) bool) []*Problem {
	if len(problems) == 1 {
		return problems
	}
	if passed := where(problems, test); passed != nil {
		return passed
	}
	return problems
}

func (p *Problem) matches(path string) bool { return p.Files.Matches != nil && p.Files.Matches(path) }

func (p *Problem) hasSigns() bool {
	return p.Recognise != nil || p.Files.Matches != nil || len(p.Files.Extensions) > 0 || len(p.Files.Columns) > 0
}

func merged(assumed, given Options) Options {
	all := Options{}
	maps.Copy(all, assumed)
	maps.Copy(all, given)
	return all
}
