package grammar

import "slices"

// An Omission names derivations that are not worth a run, since a part of them cannot act.
// With Component alone, it is all that hold that component. Each further field narrows it.
type Omission struct {
	// Summary says what is left out, in a few words. Omissions that share one go together.
	Summary   string
	Component string
	// Equal is what the component amounts to: the name of another with the same children,
	// or [FirstChild]. The component is then left out only where the grammar offers that too.
	Equal string
	// Within is a component that stands anywhere above it.
	Within string
	// When is a condition on its numeric arguments, such as "cold > hot". Those of the
	// component Within are written after its name, as in "MEMETIC.e".
	When string
	// Twins is for a component whose first two children are one component, without arguments.
	Twins bool
	// Argument is an argument of the component that has no effect. Only that is left out.
	Argument string
}

// FirstChild is the Equal of a component that only runs its first child.
const FirstChild = "<1>"

// conditional reports whether the omission depends on more than the component itself.
func (o Omission) conditional() bool { return o.Within != "" || o.When != "" || o.Twins }

// Without returns the grammar less the omissions. An alternative or an argument that
// goes takes its parameters with it, and no choice loses its last alternative. An
// omission with Within, When or Twins becomes forbidden rules of the space, which
// [Grammar.Count] and [Grammar.Derivations] do not heed.
func (g *Grammar) Without(omissions []Omission) (*Grammar, error) {
	src := *g.source
	p := pruner{
		unfolder: unfolder{interned: map[shapeKey]*shape{}}, omissions: omissions,
		pruned: map[*shape]*shape{}, terms: map[*term]*term{}, known: map[[2]*shape]bool{},
	}
	start := p.place(g.start)
	return newGrammar(&src, start, p.forbiddenRules)
}

// A pruner copies shapes without the alternatives and arguments that are omitted.
type pruner struct {
	unfolder
	omissions []Omission
	pruned    map[*shape]*shape
	terms     map[*term]*term
	known     map[[2]*shape]bool // the answers of offers
}

// place prunes the shape at the root, or that of a child.
func (p *pruner) place(s *shape) *shape {
	if p.pruned[s] == nil {
		live := slices.DeleteFunc(s.components(), func(c *shape) bool { return p.omissionOf(c) != nil })
		p.pruned[s] = p.option(s, live, map[*shape]*shape{})
	}
	return p.pruned[s]
}

// option returns nil for an option that the live components at its place make needless.
// Done has the options that were met before, since rules may lead to one in many ways.
func (p *pruner) option(s *shape, live []*shape, done map[*shape]*shape) *shape {
	kept, met := done[s]
	switch {
	case met:
	case s.isChoice():
		kept = p.choice(s, live, done)
	case p.omissionOf(s) == nil || !p.amongst(s, live):
		kept = p.intern(&shape{component: p.term(s.component), parts: mapSlice(s.parts, p.place)})
	}
	done[s] = kept
	return kept
}

func (p *pruner) choice(s *shape, live []*shape, done map[*shape]*shape) *shape {
	kept := &shape{rule: s.rule}
	for i, part := range s.parts {
		if option := p.option(part, live, done); option != nil {
			kept.parts = append(kept.parts, option)
			kept.alternatives = append(kept.alternatives, s.alternatives[i])
		}
	}
	switch len(kept.parts) {
	case 0:
		return nil
	case 1:
		return kept.parts[0]
	}
	return p.intern(kept)
}

// omissionOf returns the omission of a component wherever it stands, or nil.
func (p *pruner) omissionOf(s *shape) *Omission {
	for i, o := range p.omissions {
		if o.Component == s.component.name && !o.conditional() && o.Argument == "" {
			return &p.omissions[i]
		}
	}
	return nil
}

// amongst reports whether the live components offer all that s amounts to.
func (p *pruner) amongst(s *shape, live []*shape) bool {
	for _, c := range s.components() {
		offered := p.offered(c, c.component.name, live)
		if o := p.omissionOf(c); o != nil && !offered {
			offered = p.hasEqual(c, *o, live)
		}
		if !offered {
			return false
		}
	}
	return true
}

func (p *pruner) hasEqual(s *shape, o Omission, live []*shape) bool {
	switch o.Equal {
	case "":
		return len(live) > 0
	case FirstChild:
		return len(s.parts) > 0 && p.amongst(s.parts[0], live)
	}
	return p.offered(s, o.Equal, live)
}

// offered reports whether one of the live components has the given name, and all the structures of s.
func (p *pruner) offered(s *shape, name string, live []*shape) bool {
	return slices.ContainsFunc(live, func(other *shape) bool { return other.component.name == name && p.offers(other, s) })
}

// offers compares the children and the fixed arguments of two components. Ranges may differ.
func (p *pruner) offers(other, s *shape) bool {
	answer, ok := p.known[[2]*shape{other, s}]
	if ok {
		return answer
	}
	differs := func(a *argument) bool {
		own := s.component.arg(a.name)
		return a.param.fixed() && (own == nil || !own.param.fixed() || own.param.initial != a.param.initial)
	}
	answer = len(other.parts) == len(s.parts) && !slices.ContainsFunc(other.component.args, differs)
	for i := 0; answer && i < len(s.parts); i++ {
		answer = p.amongst(s.parts[i], other.parts[i].components())
	}
	p.known[[2]*shape{other, s}] = answer
	return answer
}

// term returns a component without its omitted arguments. One that is fixed, or that
// another depends on, stays.
func (p *pruner) term(t *term) *term {
	if p.terms[t] == nil {
		omitted := func(a *argument) bool {
			named := func(o Omission) bool { return o.Component == t.name && o.Argument == a.name && !o.conditional() }
			return slices.ContainsFunc(p.omissions, named) && !a.param.fixed() && !t.dependsOn(a.name)
		}
		kept := *t
		kept.args = slices.DeleteFunc(slices.Clone(t.args), omitted)
		kept.ordered = slices.DeleteFunc(slices.Clone(t.ordered), omitted)
		p.terms[t] = &kept
	}
	return p.terms[t]
}
