package grammar

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// Encode returns the configuration of a derivation. Missing arguments take
// their defaults; if several alternatives then fit, it is the first of those
// that lack the fewest. An error says what does not fit, and what would.
func (g *Grammar) Encode(n *Node) (space.Config, error) {
	if n == nil {
		return nil, errors.New("no derivation to encode")
	}
	m := matcher{}
	if f := m.match(g.start, n); !f.named {
		return nil, fmt.Errorf("%s cannot stand at the root, expected %s", shorten(n.Name), oneOf(g.Roots()))
	} else if f.err != nil {
		return nil, f.err()
	}
	config := slices.Repeat(space.Config{math.NaN()}, len(g.space.Parameters()))
	m.fill(config, g.root, n)
	if err := g.space.Validate(config); err != nil { // after [Grammar.Without]
		return nil, err
	}
	return config, nil
}

// A fit is how a node matches a shape.
type fit struct {
	named    bool         // the shape has a component of the node's name
	err      func() error // why it does not fit even so; most are never worded
	progress int          // what did fit, to choose the most telling error

	defaults int    // arguments filled in
	option   int    // of a choice
	args     values // of a component
}

func (f fit) ok() bool { return f.named && f.err == nil }

func (f fit) better(other fit) bool {
	switch {
	case f.ok() != other.ok():
		return f.ok()
	case f.ok():
		return f.defaults < other.defaults
	}
	return f.named && (!other.named || f.progress > other.progress)
}

// A matcher remembers each fit, since alternatives may start alike.
type matcher map[match]fit

type match struct {
	shape *shape
	node  *Node
}

func (m matcher) match(s *shape, n *Node) fit {
	if n == nil || !s.isChoice() && s.component.name != n.Name {
		return fit{}
	}
	best, ok := m[match{s, n}]
	if ok {
		return best
	}
	if s.isChoice() {
		for i, option := range s.parts {
			if f := m.match(option, n); f.better(best) {
				best, best.option = f, i
			}
		}
	} else {
		best = m.matchComponent(s, n)
	}
	m[match{s, n}] = best
	return best
}

func (m matcher) matchComponent(s *shape, n *Node) fit {
	f := fit{named: true}
	if len(n.Children) != len(s.parts) {
		f.err = func() error { return childCountError(s, n) }
		return f
	}
	f.progress++
	for i, slot := range s.parts {
		child := m.match(slot, n.Children[i])
		f.progress += child.progress
		f.defaults += child.defaults
		if !child.ok() {
			f.err = func() error { return childError(n, i, slot, child) }
			return f
		}
	}
	for _, given := range n.Args {
		if a := s.component.arg(given.Name); a != nil {
			f.progress++
			if _, ok := a.param.parse(given.Value); ok {
				f.progress++
			}
		}
	}
	var err error
	f.args, err = s.component.bind(n.Args)
	if err != nil {
		f.err = func() error { return err }
	}
	f.defaults += len(f.args) - len(n.Args)
	return f
}

func childCountError(s *shape, n *Node) error {
	found := fmt.Sprintf("%d children", len(n.Children))
	if len(n.Children) == 1 {
		found = "1 child"
	}
	if len(s.parts) == 0 {
		return fmt.Errorf("%s has %s, expected none (an argument is written name=value)", n.Name, found)
	}
	msg := fmt.Sprintf("%s has %s, expected %d: %s", n.Name, found, len(s.parts), oneOf(s.parts[0].heads()))
	for _, slot := range s.parts[1:] {
		msg += "; then " + oneOf(slot.heads())
	}
	return errors.New(msg)
}

func childError(parent *Node, i int, slot *shape, f fit) error {
	if f.named {
		return fmt.Errorf("in %s: %w", parent.Name, f.err())
	}
	name := "nothing"
	if child := parent.Children[i]; child != nil {
		name = shorten(child.Name)
	}
	return fmt.Errorf("%s has %s as child %d, expected %s", parent.Name, name, i+1, oneOf(slot.heads()))
}

// bind returns the value of each argument that applies: the given one, or the default.
func (t *term) bind(args []Arg) (values, error) {
	given := values{}
	for _, arg := range args {
		a := t.arg(arg.Name)
		if a == nil {
			return nil, t.unknownArg(arg.Name)
		}
		if _, twice := given[a]; twice {
			return nil, fmt.Errorf("%s has the argument %s twice, expected it once", t.name, a.name)
		}
		if _, ok := a.param.parse(arg.Value); !ok {
			return nil, fmt.Errorf("%s has %s=%s, expected %s", t.name, a.name, quoteValue(shorten(arg.Value)), a.param.describe())
		}
		given[a] = arg.Value
	}
	bound := values{}
	for _, a := range t.ordered {
		value, isGiven := given[a]
		switch applies := a.applies(bound); {
		case applies && isGiven:
			bound[a] = value
		case applies:
			bound[a] = a.param.initial
		case isGiven:
			return nil, t.idleArg(a, bound)
		}
	}
	return bound, nil
}

func (t *term) unknownArg(name string) error {
	expected := "none"
	if len(t.args) > 0 {
		expected = oneOf(mapSlice(t.args, func(a *argument) string { return a.name }))
	}
	return fmt.Errorf("%s has the argument %s, expected %s", t.name, shorten(name), expected)
}

func (t *term) idleArg(a *argument, siblings values) error {
	found := "without " + a.guard.name
	if value, ok := siblings[a.guard]; ok {
		found = "with " + a.guard.name + "=" + quoteValue(value)
	}
	return fmt.Errorf("%s has %s %s, expected it only when %s is %s", t.name, a.name, found, a.guard.name, oneOf(a.param.when.values))
}

// fill writes the decisions of a node that is known to fit the site.
func (m matcher) fill(config space.Config, s *site, n *Node) {
	f := m[match{s.shape, n}]
	if v := s.choice; v != nil {
		config[v.index] = float64(f.option)
		m.fill(config, v.options[f.option], n)
		return
	}
	for a, value := range f.args {
		if v := s.args[a]; v != nil {
			config[v.index] = a.param.mustParse(value)
		}
	}
	for i, child := range s.children {
		m.fill(config, child, n.Children[i])
	}
}
