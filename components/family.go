package components

import (
	"fmt"
	"io/fs"
	"maps"
	"path"
	"reflect"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
)

// Component is a node of a compiled heuristic. What it can do is told by the
// interfaces of its family that it implements.
type Component any

// An Omission names derivations in which a part cannot act.
type Omission = grammar.Omission

// FirstChild is the Equal of an [Omission] whose component only runs its first child.
const FirstChild = grammar.FirstChild

// Family is a set of components that work on one kind of model, with the
// grammars and presets shipped for them.
type Family struct {
	name     string
	roots    []reflect.Type
	kinds    map[string]*kind
	grammars map[string]string
	presets  map[string]string

	pseudocode string
	omissions  []Omission
}

// NewFamily makes a family whose heuristics implement one of the interfaces
// roots. Unless it is nil, files holds its grammars, as grammars/NAME.bnf,
// its presets, in presets.txt, and the wording of its components, in
// pseudocode.txt (see [Family.Pseudocode]). A preset is a line "name = expression";
// an indented line goes on with the one above it, and # starts a comment.
func NewFamily(name string, files fs.FS, roots ...reflect.Type) *Family {
	f := &Family{name: name, roots: roots, kinds: map[string]*kind{}, grammars: map[string]string{}}
	if files == nil {
		return f
	}
	names, _ := fs.Glob(files, "grammars/*.bnf") // the pattern is well formed
	for _, file := range names {
		if text, err := fs.ReadFile(files, file); err == nil {
			f.grammars[strings.TrimSuffix(path.Base(file), ".bnf")] = string(text)
		}
	}
	if text, err := fs.ReadFile(files, "presets.txt"); err == nil {
		f.presets = parsePresets(string(text))
	}
	if text, err := fs.ReadFile(files, "pseudocode.txt"); err == nil {
		f.pseudocode = string(text)
	}
	return f
}

// Join returns a family with the name and roots of main, and the components,
// grammars and presets that it and the others have now. Where names meet, the
// earlier family's stands.
func Join(main *Family, others ...*Family) *Family {
	f := NewFamily(main.name, nil, main.roots...)
	f.presets = map[string]string{}
	for _, part := range slices.Backward(append([]*Family{main}, others...)) {
		maps.Copy(f.kinds, part.kinds)
		maps.Copy(f.grammars, part.grammars)
		maps.Copy(f.presets, part.presets)
		f.pseudocode += part.pseudocode
		f.omissions = slices.Concat(part.omissions, f.omissions)
	}
	return f
}

func parsePresets(text string) map[string]string {
	presets := map[string]string{}
	var name string
	for line := range strings.Lines(text) {
		line, _, _ = strings.Cut(line, "#")
		if strings.TrimLeft(line, " \t") == line {
			if before, after, ok := strings.Cut(line, "="); ok {
				name, line = strings.TrimSpace(before), after
			}
		}
		line = strings.TrimSpace(line)
		if line != "" {
			presets[name] = strings.TrimSpace(presets[name] + " " + line)
		}
	}
	return presets
}

// Add makes a component available under name. The prototype is a struct, tagged
// as the package's documentation says, whose values are the defaults of its
// arguments. Call Add while the program starts: it panics on a name in use or a
// malformed tag, and must not run beside other methods.
func (f *Family) Add(name string, prototype Component) {
	if f.kinds[name] != nil {
		panic(fmt.Sprintf("components: family %s has %s already", f.name, name))
	}
	f.kinds[name] = describe(name, reflect.ValueOf(prototype))
}

// AddGrammar ships a grammar under name. Like Add, it must not run beside other methods.
func (f *Family) AddGrammar(name, text string) { f.grammars[name] = text }

// Omit names derivations in which a part cannot act on any instance, so that campaigns
// leave them out. Like Add, it must not run beside other methods.
func (f *Family) Omit(o Omission) { f.omissions = append(f.omissions, o) }

// Omissions lists what Omit was given.
func (f *Family) Omissions() []Omission { return slices.Clone(f.omissions) }

// Name is the family's name.
func (f *Family) Name() string { return f.name }

// Has reports whether the family has a component of that name.
func (f *Family) Has(component string) bool { return f.kinds[component] != nil }

// Grammars lists the shipped grammars.
func (f *Family) Grammars() []string { return slices.Sorted(maps.Keys(f.grammars)) }

// GrammarText returns a shipped grammar.
func (f *Family) GrammarText(name string) (string, bool) {
	text, ok := f.grammars[name]
	return text, ok
}

// Presets lists the named heuristics.
func (f *Family) Presets() []string { return slices.Sorted(maps.Keys(f.presets)) }

// Preset returns a named heuristic's expression.
func (f *Family) Preset(name string) (string, bool) {
	expression, ok := f.presets[name]
	return expression, ok
}

func (f *Family) kind(name string) (*kind, error) {
	if k := f.kinds[name]; k != nil {
		return k, nil
	}
	return nil, fmt.Errorf("family %s has no component %s; it has %s",
		f.name, name, strings.Join(slices.Sorted(maps.Keys(f.kinds)), ", "))
}

// fit checks that the named component implements one of the interfaces wanted at place.
func (f *Family) fit(name, place string, wanted ...reflect.Type) error {
	k, err := f.kind(name)
	if err != nil {
		return err
	}
	if k.implements(wanted) {
		return nil
	}
	var fitting []string
	for other, k := range f.kinds {
		if k.implements(wanted) {
			fitting = append(fitting, other)
		}
	}
	slices.Sort(fitting)
	return fmt.Errorf("%s cannot be %s; expected one of %s", name, place, strings.Join(fitting, ", "))
}
