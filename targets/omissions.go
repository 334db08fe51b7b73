package targets

import (
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
)

// Omissions returns what cannot act on any of the instances, among the components of the family
// that runs a grammar. It is what the family omits always, and what all the instances agree on.
// An instance that can tell has the method Omissions(*components.Family) []components.Omission.
func (p *Problem) Omissions(g *grammar.Grammar, instances []Instance) []components.Omission {
	i := slices.IndexFunc(p.Families, func(f *components.Family) bool { return f.Check(g) == nil })
	if i < 0 {
		return nil
	}
	family := p.Families[i]
	var agreed []components.Omission
	for i, instance := range instances {
		own := omissionsOf(instance, family)
		if i == 0 {
			agreed = slices.Clone(own)
		}
		agreed = slices.DeleteFunc(agreed, func(o components.Omission) bool { return !slices.Contains(own, o) })
		if len(agreed) == 0 {
			break
		}
	}
	return append(agreed, family.Omissions()...)
}

func omissionsOf(instance Instance, family *components.Family) []components.Omission {
	teller, ok := instance.(interface {
		Omissions(*components.Family) []components.Omission
	})
	if !ok {
		return nil
	}
	return teller.Omissions(family)
}
