// Package targets is what all problems share: their registry and options, the
// [Instance] that each reads from a file, and [Replay], which runs a heuristic
// and has the problem's own checker judge the result.
//
// Each problem is a package below this one. Import targets/builtin to register
// all that ship with gramrace.
package targets

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"

	"github.com/gramrace/gramrace/components"
)

// Problem describes a kind of instance and the heuristics that solve it.
type Problem struct {
	Name    string
	Aliases []string
	Summary string

	// Families are those whose heuristics the problem's instances can run.
	Families []*components.Family
	// Grammar names the default grammar.
	Grammar string
	// Presets maps names to expressions. They hide the families' presets.
	Presets map[string]string
	// FormerGrammar and FormerDefault name an earlier release's default grammar and the preset
	// that holds its default, if those have changed. A scenario gets them where the
	// present ones do not fit its starting configurations or its grammar.
	FormerGrammar, FormerDefault string
	Options                      []Option
	// SolveOptions are those that the solve command assumes, unless the user gives
	// them another value. See also [Assessor] and the interfaces beside it.
	SolveOptions Options

	// Read reads an instance and prepares it for solving; call it through
	// [Problem.Load]. Only if Count is set can path have the form FILE#3.
	Read func(path string, o Options) (Instance, error)
	// Count returns the number of instances in a file. It is nil if a file
	// always holds one.
	Count func(file string) (int, error)
	// Recognise, if set, reports whether the fields of a file's first lines
	// look like this problem's, so that a user who names another problem is
	// told of this one. The head has 1 to 200 records of 1 to 16 fields.
	Recognise func(head [][]string) bool
	// Files tells the problem's files by what Recognise cannot see.
	Files FileSigns
	// Example, if set, writes a small random instance, for a starter scenario.
	Example func(w io.Writer, seed uint64) error
	// ExampleOptions are those that such an instance needs.
	ExampleOptions Options
	// ExampleExtension, such as ".xlsx", is for an example that is not text. It is a form
	// to fill in, so a starter scenario gets one more of them, beside its instances.
	ExampleExtension string
}

// FileSigns describe a problem's files, to tell them from other problems'.
type FileSigns struct {
	// Extensions, such as ".stu", mark a file as this problem's.
	Extensions []string
	// Together says that files which differ only in those extensions are one instance.
	Together bool
	// Columns mark a table as this problem's if its header has them all. Each
	// is given as the list of its names.
	Columns [][]string
	// Lenient is for a Read that accepts almost any text. Even a file that it
	// has read is then refused if it looks like something else.
	Lenient bool
	// Matches, if set, marks a file or a folder as this problem's by its parts, such as the
	// names of a workbook's sheets. It is asked of many paths, so it should read little. Only
	// a folder that it matches is one instance, which must then have the method Files; see [Sources].
	Matches func(path string) bool
	// Result is the Name of the problem's handouts, if that is not "solution". By it
	// [Problem.Distinct] knows the files that solve has written beside an instance.
	Result string
}

var registry struct {
	sync.RWMutex
	problems []*Problem
}

// Register makes a problem known by its name and aliases. It panics if one of
// them is taken.
func Register(p *Problem) {
	registry.Lock()
	defer registry.Unlock()
	for _, other := range registry.problems {
		if other.isCalled(p.Name) || slices.ContainsFunc(p.Aliases, other.isCalled) {
			panic(fmt.Sprintf("targets: problems %s and %s share a name", other.Name, p.Name))
		}
	}
	registry.problems = append(registry.problems, p)
}

// Problems returns the registered problems, in the order of registration.
func Problems() []*Problem {
	registry.RLock()
	defer registry.RUnlock()
	return slices.Clone(registry.problems)
}

// Lookup finds a problem by its name or an alias, in any letter case.
func Lookup(name string) (*Problem, error) {
	var names []string
	for _, p := range Problems() {
		if p.isCalled(name) {
			return p, nil
		}
		names = append(names, p.Name)
	}
	return nil, fmt.Errorf("unknown problem %q; expected one of %s", name, strings.Join(names, ", "))
}

func (p *Problem) isCalled(name string) bool {
	same := func(own string) bool { return strings.EqualFold(own, name) }
	return same(p.Name) || slices.ContainsFunc(p.Aliases, same)
}
