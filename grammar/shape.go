package grammar

import (
	"math/big"
	"slices"
)

// A shape is a finite set of derivations: either a component with a shape for
// each child, or a choice among two or more shapes. Equal shapes are one value.
type shape struct {
	id    int
	parts []*shape // the children, or the options

	component *term // nil for a choice

	rule         *rule // of a choice
	alternatives []int // the rule's alternative behind each option

	count        *big.Int // structures
	size, height int      // components of the largest derivation, levels of the deepest
	length       int      // bytes of the longest expression, or a few more
}

func (s *shape) isChoice() bool { return s.component == nil }

// measure sets count, size, height and length from the parts.
func (s *shape) measure() {
	if s.isChoice() {
		s.count = new(big.Int)
		for _, option := range s.parts {
			s.count.Add(s.count, option.count)
			s.size, s.height = max(s.size, option.size), max(s.height, option.height)
			s.length = max(s.length, option.length)
		}
		return
	}
	s.count = big.NewInt(1)
	s.size = 1
	s.height = 1
	s.length = s.component.length()
	for _, child := range s.parts {
		s.count.Mul(s.count, child.count)
		s.size, s.height = s.size+child.size, max(s.height, child.height+1)
		s.length += child.length
	}
}

// topDown returns s and the shapes within it, each before its parts and
// otherwise in the grammar's order.
func (s *shape) topDown() []*shape {
	order, _ := walk([]*shape{s}, func(s *shape) []*shape {
		parts := slices.Clone(s.parts)
		slices.Reverse(parts)
		return parts
	})
	slices.Reverse(order)
	return order
}

// heads returns the components that can stand at the root of the shape.
func (s *shape) heads() []string {
	return distinct(mapSlice(s.components(), func(s *shape) string { return s.component.name }))
}

// components returns s itself or, for a choice, the components that it leads to.
func (s *shape) components() []*shape {
	order, _ := walk([]*shape{s}, func(s *shape) []*shape {
		if s.isChoice() {
			return s.parts
		}
		return nil
	})
	return slices.DeleteFunc(order, (*shape).isChoice)
}
