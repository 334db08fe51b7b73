package grammar

import (
	"errors"
	"fmt"
)

// What makes one alternative a worse home for a node than another. An argument
// that the node lacks counts for less than any number of those that it has.
const (
	lackedArgument  = 1
	outOfRange      = 1 << 10
	droppedArgument = 1 << 11
)

// Translate returns the values, by parameter name, that stand for a derivation
// of another grammar, such as an earlier version of this one.
//
// The grammar must allow the derivation's components in their places, but the
// arguments need not fit. One that is out of range keeps its value, one that
// the derivation lacks has none, and one that the grammar cannot set is named
// like "ILS.patience". [space.Space.Nearest] makes a configuration of the result.
func (g *Grammar) Translate(n *Node) (map[string]string, error) {
	if n == nil {
		return nil, errors.New("no derivation to translate")
	}
	t := translator{}
	if !t.place(g.start, n).possible {
		// Without its arguments, only the components can be at fault.
		_, err := g.Encode(n.withoutArgs())
		return nil, fmt.Errorf("the components do not fit: %w", err)
	}
	values := map[string]string{}
	t.fill(values, g.root, n)
	return values, nil
}

func (n *Node) withoutArgs() *Node {
	if n == nil {
		return nil
	}
	return &Node{Name: n.Name, Children: mapSlice(n.Children, (*Node).withoutArgs)}
}

// A placement is the best way to put a node in a shape.
type placement struct {
	possible bool
	misfit   int
	option   int // of a choice
}

// A translator remembers each placement, since alternatives may start alike.
type translator map[match]placement

func (t translator) place(s *shape, n *Node) placement {
	if n == nil || !s.isChoice() && (s.component.name != n.Name || len(s.parts) != len(n.Children)) {
		return placement{}
	}
	best, known := t[match{s, n}]
	if known {
		return best
	}
	if s.isChoice() {
		for i, option := range s.parts {
			if p := t.place(option, n); p.possible && (!best.possible || p.misfit < best.misfit) {
				best, best.option = p, i
			}
		}
	} else {
		best = placement{possible: true, misfit: s.component.misfit(n.Args)}
		for i, slot := range s.parts {
			child := t.place(slot, n.Children[i])
			best.possible = best.possible && child.possible
			best.misfit += child.misfit
		}
	}
	t[match{s, n}] = best
	return best
}

// misfit says how badly the arguments suit the term.
func (t *term) misfit(args []Arg) int {
	misfit := lackedArgument * len(t.args)
	for _, given := range args {
		a := t.arg(given.Name)
		if a == nil {
			misfit += droppedArgument
			continue
		}
		misfit -= lackedArgument
		switch _, inRange := a.param.parse(given.Value); {
		case inRange:
		case a.param.fixed():
			misfit += droppedArgument
		default:
			misfit += outOfRange
		}
	}
	return misfit
}

// fill writes the values of a node that is known to have a placement in the site.
func (t translator) fill(values map[string]string, s *site, n *Node) {
	if v := s.choice; v != nil {
		option := t[match{s.shape, n}].option
		values[v.name] = v.labels[option]
		t.fill(values, v.options[option], n)
		return
	}
	for _, given := range n.Args {
		a := s.shape.component.arg(given.Name)
		if v := s.args[a]; v != nil {
			values[v.name] = given.Value
		} else if a == nil || canonical(given.Value) != canonical(a.param.initial) {
			values[n.Name+"."+given.Name] = given.Value
		}
	}
	for i, child := range s.children {
		t.fill(values, child, n.Children[i])
	}
}
