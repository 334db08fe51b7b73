package components

import (
	"errors"
	"reflect"
	"slices"

	"github.com/gramrace/gramrace/grammar"
)

// Heuristic is a compiled derivation. It is immutable, so runs can share it.
type Heuristic struct {
	family     *Family
	derivation *grammar.Node
	root       *template
}

// template is a component with its arguments set and its children still to be made.
type template struct {
	kind     *kind
	filled   reflect.Value
	children []*template
}

// Compile checks a derivation against the family's components. Arguments that
// it leaves out take the components' defaults. The error has a line for each fault.
func (f *Family) Compile(derivation *grammar.Node) (*Heuristic, error) {
	if err := f.fit(derivation.Name, wholeHeuristic, f.roots...); err != nil {
		return nil, err
	}
	root, err := f.compile(derivation)
	if err != nil {
		return nil, err
	}
	return &Heuristic{family: f, derivation: derivation, root: root}, nil
}

const wholeHeuristic = "a whole heuristic"

func (f *Family) compile(node *grammar.Node) (*template, error) {
	k := f.kinds[node.Name]
	if err := k.checkChildren(len(node.Children)); err != nil {
		return nil, err
	}
	t := &template{kind: k, filled: k.blank()}
	var faults []error
	for _, arg := range node.Args {
		faults = append(faults, k.set(t.filled, arg.Name, arg.Value))
	}
	for i, child := range node.Children {
		if err := f.fit(child.Name, k.place(i), k.slots[i].wants); err != nil {
			faults = append(faults, err)
			continue
		}
		compiled, err := f.compile(child)
		t.children = append(t.children, compiled)
		faults = append(faults, err)
	}
	return t, errors.Join(faults...)
}

// Build makes a fresh component tree, for one run, and returns its root.
// See also [Run.Build].
func (h *Heuristic) Build() Component { return h.root.build(new([]Component)).Interface() }

// build appends the components that it makes to tree, in preorder.
func (t *template) build(tree *[]Component) reflect.Value {
	component := t.kind.allocate()
	component.Elem().Set(t.filled)
	*tree = append(*tree, component.Interface())
	for i, child := range t.children {
		component.Elem().FieldByIndex(t.kind.slots[i].field).Set(child.build(tree))
	}
	return component
}

// Defaults returns the values of the arguments that the derivation leaves to its
// components, under names such as "ILS.patience".
func (h *Heuristic) Defaults() map[string]string {
	defaults := map[string]string{}
	var visit func(node *grammar.Node)
	visit = func(node *grammar.Node) {
		k := h.family.kinds[node.Name]
		for _, a := range k.arguments {
			if !slices.ContainsFunc(node.Args, func(arg grammar.Arg) bool { return arg.Name == a.name }) {
				defaults[k.name+"."+a.name] = k.defaultOf(a)
			}
		}
		for _, child := range node.Children {
			visit(child)
		}
	}
	visit(h.derivation)
	return defaults
}

// Family is the one that compiled the heuristic.
func (h *Heuristic) Family() *Family { return h.family }

// Derivation is what the heuristic was compiled from. It must not be changed.
func (h *Heuristic) Derivation() *grammar.Node { return h.derivation }

// String is the heuristic's expression.
func (h *Heuristic) String() string { return h.derivation.String() }
