package simplify

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// A tree is a derivation with what its components did. It is never changed, so its forms share its parts.
type tree struct {
	name     string
	args     []grammar.Arg
	children []*tree
	// record is the same pointer in every form that keeps the component. It is nil for a stand-in.
	record *journal.Share
}

// newTree ignores shares that do not fit the derivation.
func newTree(derivation *grammar.Node, shares []journal.Share) *tree {
	var build func(*grammar.Node) *tree
	build = func(n *grammar.Node) *tree {
		t := &tree{name: n.Name, args: n.Args, record: &journal.Share{}}
		for _, child := range n.Children {
			t.children = append(t.children, build(child))
		}
		return t
	}
	root := build(derivation)
	if parts := root.preorder(); len(parts) == len(shares) {
		for i, part := range parts {
			*part.record = shares[i]
		}
	}
	return root
}

func (t *tree) node() *grammar.Node {
	n := &grammar.Node{Name: t.name, Args: slices.Clone(t.args)}
	for _, child := range t.children {
		n.Children = append(n.Children, child.node())
	}
	return n
}

func (t *tree) preorder() []*tree {
	parts := []*tree{t}
	for _, child := range t.children {
		parts = append(parts, child.preorder()...)
	}
	return parts
}

// replace returns a copy of the tree with another subtree in the place of a part.
func (t *tree) replace(part, with *tree) *tree {
	if t == part {
		return with
	}
	changed := *t
	changed.children = nil
	for _, child := range t.children {
		changed.children = append(changed.children, child.replace(part, with))
	}
	return &changed
}

// missingFrom lists the tree's own components that a form of it lacks.
func (t *tree) missingFrom(form *tree) []*tree {
	kept := map[*journal.Share]bool{nil: true}
	for _, part := range form.preorder() {
		kept[part.record] = true
	}
	return slices.DeleteFunc(t.preorder(), func(part *tree) bool { return kept[part.record] })
}

// idle reports whether the component had runs, and acted in none.
func (t *tree) idle() bool { return t.record != nil && t.record.Runs > 0 && t.record.Acted == 0 }

// work is the component's own share of the runs' work.
func (t *tree) work() float64 {
	if t.record == nil {
		return 0
	}
	return t.record.Work
}

// compareSize orders trees by their number of components, and then of arguments.
func compareSize(a, b *tree) int {
	first, second := a.preorder(), b.preorder()
	return cmp.Or(cmp.Compare(len(first), len(second)), cmp.Compare(countArguments(first), countArguments(second)))
}

func countArguments(parts []*tree) (count int) {
	for _, part := range parts {
		count += len(part.args)
	}
	return count
}
