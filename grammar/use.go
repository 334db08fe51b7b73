package grammar

import (
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// A Use is one place where a grammar's text writes a component. A family of
// components checks the uses to know that it can run every derivation.
type Use struct {
	File string
	Line int
	Name string
	// Children holds, for each child, the components that can stand there.
	// Uses may share these lists.
	Children [][]string
	// Args holds the values that each argument can take. Name is the argument's,
	// and Condition tests its siblings. A fixed argument is a Categorical of one value.
	Args []space.Parameter
}

// Uses returns the components that some derivation holds, by line.
func (g *Grammar) Uses() []Use {
	var terms []*term
	unfolded := map[*term][]*shape{} // a term has a shape for each depth it can stand at
	for _, s := range g.start.topDown() {
		if !s.isChoice() {
			terms = append(terms, s.component)
			unfolded[s.component] = append(unfolded[s.component], s)
		}
	}
	terms = distinct(terms)
	slices.SortStableFunc(terms, func(a, b *term) int { return a.line - b.line })
	heads := headCache{}
	return mapSlice(terms, func(t *term) Use { return g.use(t, unfolded[t], heads) })
}

// A headCache lets the many slots that hold one rule share one list.
type headCache map[*shape][]string

func (c headCache) of(s *shape) []string {
	if c[s] == nil {
		c[s] = slices.Clip(s.heads())
	}
	return c[s]
}

func (c headCache) ofAny(shapes []*shape) []string {
	if len(shapes) == 1 {
		return c.of(shapes[0])
	}
	return distinct(slices.Concat(mapSlice(shapes, c.of)...))
}

func (g *Grammar) use(t *term, shapes []*shape, heads headCache) Use {
	use := Use{File: g.source.file, Line: t.line, Name: t.name}
	for i := range t.children {
		slot := distinct(mapSlice(shapes, func(s *shape) *shape { return s.parts[i] }))
		use.Children = append(use.Children, heads.ofAny(slot))
	}
	for _, a := range t.args {
		p := a.param.parameter(a.name)
		if a.guard != nil {
			p.Condition = a.test(a.guard.name)
		}
		use.Args = append(use.Args, p)
	}
	return use
}
