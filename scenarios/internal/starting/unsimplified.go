package starting

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/scenarios/internal/export"
)

// unsimplified is for an export that was simplified beyond its grammar. Its switches give the
// winner as it was before that, and the result is that derivation. It is nil for any other export:
// one that the grammar derives, or whose switches are of another grammar or of a tree since edited.
func (r Reader) unsimplified(winner *export.Export) *grammar.Node {
	exported, err := grammar.ParseExpression(winner.Expression)
	if err != nil || len(winner.Switches) == 0 {
		return nil
	}
	if _, err := r.exactly(winner); err == nil {
		return nil
	}
	values := map[string]string{}
	for pair := range slices.Chunk(winner.Switches, 2) {
		values[strings.TrimPrefix(pair[0], "--")] = pair[len(pair)-1]
	}
	config, err := r.Grammar.Space().Parse(values)
	if err != nil {
		return nil
	}
	whole, err := r.Grammar.Derive(config)
	if err != nil {
		return nil
	}
	wholeSize, wholeArguments := contents(whole)
	size, arguments := contents(exported)
	smaller := size < wholeSize || size == wholeSize && len(arguments) < len(wholeArguments)
	if !smaller || slices.ContainsFunc(arguments, func(a grammar.Arg) bool { return !slices.Contains(wholeArguments, a) }) {
		return nil
	}
	return whole
}

// contents counts the components of a derivation, and lists all their arguments.
func contents(root *grammar.Node) (size int, arguments []grammar.Arg) {
	size, arguments = 1, slices.Clone(root.Args)
	for _, child := range root.Children {
		childSize, childArguments := contents(child)
		size += childSize
		arguments = append(arguments, childArguments...)
	}
	return size, arguments
}
