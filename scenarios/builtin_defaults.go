package scenarios

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/journal"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/targets"
)

// An expression may leave arguments to its components, whose defaults a later
// release may change. So journals and exports record the defaults that applied,
// under names such as "ILS.patience", and those that have changed are spelt out.

func hasArgument(node *grammar.Node, name string) bool {
	return slices.ContainsFunc(node.Args, func(arg grammar.Arg) bool { return arg.Name == name })
}

// defaultsOf returns the values that a derivation leaves to its components.
func defaultsOf(problem *targets.Problem, derivation *grammar.Node) (map[string]string, error) {
	heuristic, err := problem.Compile(derivation)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", derivation, err)
	}
	return heuristic.Defaults(), nil
}

// changedDefaults returns those of the recorded defaults that the expression would no longer get.
func changedDefaults(problem *targets.Problem, expression string, recorded map[string]string) map[string]string {
	derivation, err := grammar.ParseExpression(expression)
	if err != nil {
		return nil
	}
	now, _ := defaultsOf(problem, derivation) // running it will tell
	changed := map[string]string{}
	for name, value := range now {
		if then, ok := recorded[name]; ok && then != value {
			changed[name] = then
		}
	}
	return changed
}

// spellOut adds to a derivation those of the defaults that apply to it, and returns them.
func spellOut(node *grammar.Node, defaults map[string]string) map[string]string {
	added := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(defaults)) {
		if argument, ok := strings.CutPrefix(name, node.Name+"."); ok && !hasArgument(node, argument) {
			node.Args, added[name] = append(node.Args, grammar.Arg{Name: argument, Value: defaults[name]}), defaults[name]
		}
	}
	for _, child := range node.Children {
		maps.Copy(added, spellOut(child, defaults))
	}
	return added
}

func (t *builtinTarget) defaults(config space.Config) (map[string]string, error) {
	derivation, err := t.grammar.Derive(config)
	if err != nil {
		return nil, err
	}
	return defaultsOf(t.problem, derivation)
}

// keepDefaults makes further runs of a campaign use the defaults of its earlier ones.
func (p *plan) keepDefaults(c *journal.Campaign) {
	t, ok := p.target.(*builtinTarget)
	if !ok {
		return
	}
	t.kept = map[string]string{}
	for _, candidate := range c.Candidates {
		if len(candidate.Defaults) > 0 {
			maps.Copy(t.kept, changedDefaults(t.problem, candidate.Expression, candidate.Defaults))
		}
	}
}

// keepMeaning spells out the defaults that have changed since the export's campaign.
func (e *Export) keepMeaning() {
	problem, err := targets.Lookup(e.Problem)
	if err != nil {
		return
	}
	if changed := changedDefaults(problem, e.Expression, e.defaults); len(changed) > 0 {
		derivation, _ := grammar.ParseExpression(e.Expression) // or nothing would have changed
		spellOut(derivation, changed)
		e.Expression = derivation.String()
	}
}
