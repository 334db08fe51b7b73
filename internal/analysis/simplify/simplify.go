// Package simplify lists the simpler forms of a derivation, for the tuner to race against it.
//
// A form differs from its derivation at one node. That node gives way to one of its
// descendants, or to a plainer component of the grammar: one that takes only children and
// arguments that the node has, as SA does for LANES. All that never acted goes in one form.
package simplify

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

// mostTries is how many trees a call checks against the grammar before it looks at no further node, since
// a derivation may have thousands of nodes.
const mostTries = 2000

// A Simplifier knows which trees a campaign can run.
type Simplifier struct {
	grammar   *grammar.Grammar
	compiles  func(*grammar.Node) bool
	uses      []grammar.Use
	arguments map[string][]string // of each component, wherever the grammar has it
	tries     int
}

// New returns a simplifier for a grammar. Compiles says whether a tree can run though
// the grammar cannot derive it. It is nil if none can.
func New(g *grammar.Grammar, compiles func(*grammar.Node) bool) *Simplifier {
	s := &Simplifier{grammar: g, compiles: compiles, uses: g.Uses(), arguments: map[string][]string{}}
	for _, use := range s.uses {
		for _, argument := range use.Args {
			s.arguments[use.Name] = append(s.arguments[use.Name], argument.Name)
		}
	}
	return s
}

// Forms lists the simpler forms of a derivation. Shares say what each of its nodes did,
// in preorder, and may be nil.
//
// The first form is the derivation without the components that never acted, if it has any
// that can go. Only that form may lie outside the grammar. The others follow, the smallest first.
func (s *Simplifier) Forms(derivation *grammar.Node, shares []journal.Share) (forms []racing.Simplification) {
	s.tries = 0
	whole := newTree(derivation, shares)
	listed := map[string]bool{}
	pruned := s.prune(whole)
	if pruned != whole {
		form := racing.Simplification{Config: s.encode(pruned), Change: describeIdle(whole, pruned), Idle: true}
		if form.Config == nil {
			form.Expression = pruned.node().String()
		} else {
			listed[s.grammar.Space().Key(form.Config)] = true
		}
		forms = append(forms, form)
	}
	for _, t := range s.neighbours(whole) {
		config := s.encode(t)
		if listed[s.grammar.Space().Key(config)] {
			continue
		}
		listed[s.grammar.Space().Key(config)] = true
		forms = append(forms, racing.Simplification{Config: config, Change: describeNeedless(whole, t)})
	}
	return forms
}

// neighbours lists the trees that the grammar derives and that differ from the whole at one
// part, the smallest first. Of the plainer components with as many children, it takes only one.
func (s *Simplifier) neighbours(whole *tree) (found []*tree) {
	for _, part := range whole.preorder() {
		if s.tries >= mostTries {
			break
		}
		for _, descendant := range part.preorder()[1:] {
			if t := whole.replace(part, descendant); s.encode(t) != nil {
				found = append(found, t)
			}
		}
		taken := map[int]bool{}
		for _, standIn := range s.plainer(part) {
			if t := whole.replace(part, standIn); !taken[len(standIn.children)] && s.encode(t) != nil {
				found = append(found, t)
				taken[len(standIn.children)] = true
			}
		}
	}
	slices.SortStableFunc(found, compareSize)
	return found
}

// encode returns the configuration of a tree, or nil if the grammar cannot derive just that tree.
func (s *Simplifier) encode(t *tree) space.Config {
	s.tries++
	config, err := s.grammar.Encode(t.node())
	if err != nil {
		return nil
	}
	// The grammar fills in a missing argument with a default of its own, which would be a further change.
	derived, err := s.grammar.Derive(config)
	if err != nil || compareSize(newTree(derived, nil), t) != 0 {
		return nil
	}
	return config
}

// plainer returns the smaller components that can be made of a part. Those that keep
// most of its arguments come first, and otherwise they are in the grammar's order.
func (s *Simplifier) plainer(part *tree) (standIns []*tree) {
	for _, use := range s.uses {
		standIn, fits := s.standIn(part, use)
		if fits && compareSize(standIn, part) < 0 {
			standIns = append(standIns, standIn)
		}
	}
	slices.SortStableFunc(standIns, func(a, b *tree) int { return cmp.Compare(len(b.args), len(a.args)) })
	return standIns
}

// standIn makes a use of a component out of a part's own children and arguments.
func (s *Simplifier) standIn(part *tree, use grammar.Use) (_ *tree, fits bool) {
	standIn := &tree{name: use.Name}
	for _, argument := range use.Args {
		if !slices.Contains(s.arguments[part.name], argument.Name) {
			return nil, false
		}
		if i := slices.IndexFunc(part.args, func(a grammar.Arg) bool { return a.Name == argument.Name }); i >= 0 {
			standIn.args = append(standIn.args, part.args[i])
		}
	}
	rest := part.children
	for _, allowed := range use.Children {
		i := slices.IndexFunc(rest, func(child *tree) bool { return slices.Contains(allowed, child.name) })
		if i < 0 {
			return nil, false
		}
		standIn.children = append(standIn.children, rest[i])
		rest = rest[i+1:]
	}
	return standIn, use.Name != part.name || len(standIn.children) < len(part.children)
}
