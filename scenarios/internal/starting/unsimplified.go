package starting

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/racing/space"
)

// unsimplified reads the switches of an export whose winner was simplified beyond its grammar:
// they give the winner as it was before. It reports false unless they fit this grammar and hold
// every argument of the exported derivation, as they may not after an edit or in another grammar.
func (r Reader) unsimplified(exported *grammar.Node, switches []string) (space.Config, bool) {
	values := map[string]string{}
	for pair := range slices.Chunk(switches, 2) {
		values[strings.TrimPrefix(pair[0], "--")] = pair[len(pair)-1]
	}
	config, err := r.Grammar.Space().Parse(values)
	if err != nil {
		return nil, false
	}
	whole, err := r.Grammar.Derive(config)
	if err != nil || len(nodes(whole)) < len(nodes(exported)) {
		return nil, false
	}
	var arguments []grammar.Arg
	for _, node := range nodes(whole) {
		arguments = append(arguments, node.Args...)
	}
	for _, node := range nodes(exported) {
		if slices.ContainsFunc(node.Args, func(a grammar.Arg) bool { return !slices.Contains(arguments, a) }) {
			return nil, false
		}
	}
	return config, len(switches) > 0
}

func nodes(root *grammar.Node) []*grammar.Node {
	all := []*grammar.Node{root}
	for _, child := range root.Children {
		all = append(all, nodes(child)...)
	}
	return all
}
