package builtin

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
	"github.com/gramrace/gramrace/targets"
)

// A narrowed space is given up unless leastLegal of so many random configurations are legal,
// since the tuner finds its way badly through a space that is mostly forbidden.
const (
	legalDraws = 200
	leastLegal = legalDraws / 2
)

// Narrow takes what cannot act on the instances out of a new campaign's grammar, in the
// target and in its spec. What a starting configuration uses stays in.
func (t *Target) Narrow(s *spec.Spec) error {
	var instances []targets.Instance
	for _, in := range slices.Concat(t.train, t.test) {
		instances = append(instances, in.Instance)
	}
	var starts []*grammar.Node
	for _, config := range s.Rules.Start {
		derivation, err := s.Grammar.Derive(config)
		if err != nil {
			return err
		}
		starts = append(starts, derivation)
	}
	var taken []grammar.Omission
	narrowed, configs := s.Grammar, s.Rules.Start
	for _, group := range bySummary(t.problem.Omissions(s.Grammar, instances)) {
		next, err := s.Grammar.Without(slices.Concat(taken, group))
		if err != nil || next.Space().String() == narrowed.Space().String() || !worthRacing(next.Space()) {
			continue
		}
		if encoded, ok := encodeAll(next, starts); ok {
			taken, narrowed, configs = append(taken, group...), next, encoded
		}
	}
	if len(taken) == 0 {
		return nil
	}
	s.WholeSpace = s.Space
	s.Grammar, s.Space, s.Rules.Start = narrowed, narrowed.Space(), configs
	for i, config := range configs {
		s.Start[i].Values = s.Space.Values(config)
	}
	starting.Reader{Space: s.Space, Grammar: s.Grammar}.Retranslate(s.History, func(n *grammar.Node) *grammar.Node { return reduce(n, taken) })
	for _, o := range taken {
		s.Omitted = append(s.Omitted, journal.Omission(o))
	}
	s.Note("left out, since it cannot act on these instances: " + summarise(s.Omitted))
	t.grammar, t.facts.Grammar, t.omitted = narrowed, narrowed, s.Omitted
	return nil
}

// reduce returns what a derivation amounts to, without the components and arguments that are omitted everywhere.
func reduce(n *grammar.Node, omissions []grammar.Omission) *grammar.Node {
	reduced := &grammar.Node{Name: n.Name, Args: slices.Clone(n.Args)}
	for _, child := range n.Children {
		reduced.Children = append(reduced.Children, reduce(child, omissions))
	}
	for _, o := range omissions {
		switch {
		case o.Component != n.Name || o.Within != "" || o.When != "" || o.Twins:
		case o.Argument != "":
			reduced.Args = slices.DeleteFunc(reduced.Args, func(a grammar.Arg) bool { return a.Name == o.Argument })
		case o.Equal == grammar.FirstChild && len(n.Children) > 0:
			return reduced.Children[0]
		case o.Equal != "":
			reduced.Name = o.Equal
		}
	}
	return reduced
}

// bySummary groups the omissions that go together, in their order.
func bySummary(omissions []grammar.Omission) (groups [][]grammar.Omission) {
	for _, o := range omissions {
		i := slices.IndexFunc(groups, func(group []grammar.Omission) bool { return group[0].Summary == o.Summary })
		if i < 0 {
			groups = append(groups, []grammar.Omission{o})
		} else {
			groups[i] = append(groups[i], o)
		}
	}
	return groups
}

func summarise(omitted []journal.Omission) string {
	var summaries []string
	for _, o := range omitted {
		summaries = append(summaries, o.Summary)
	}
	return strings.Join(slices.Compact(summaries), "; ")
}

// explainOmitted adds to a refusal of the grammar what the campaign has taken out of it.
func (t *Target) explainOmitted(err error) error {
	if err == nil || len(t.omitted) == 0 {
		return err
	}
	return fmt.Errorf("%w (the campaign left out what cannot act on its instances: %s)", err, summarise(t.omitted))
}

// worthRacing reports whether a space has something to tune, and is mostly legal. It has
// a random source of its own, so the campaign's draws do not depend on it.
func worthRacing(sp *space.Space) bool {
	random := rand.New(rand.NewPCG(1, 0))
	legal := 0
	for range legalDraws {
		_, err := sp.Build(func(_ int, d space.Domain) float64 { return d.At(random.Float64()) })
		if err == nil {
			legal++
		}
	}
	return legal >= leastLegal && len(sp.Parameters()) > 0
}

func encodeAll(g *grammar.Grammar, derivations []*grammar.Node) (configs []space.Config, ok bool) {
	for _, derivation := range derivations {
		config, err := g.Encode(derivation)
		if err != nil {
			return nil, false
		}
		configs = append(configs, config)
	}
	return configs, true
}
