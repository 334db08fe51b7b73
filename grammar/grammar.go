package grammar

import (
	"math/big"

	"github.com/gramrace/gramrace/racing/space"
)

// A Grammar is a finite set of derivations with its parameter space.
// It is immutable, and safe for concurrent use.
type Grammar struct {
	source *source
	start  *shape
	root   *site
	space  *space.Space
}

// Parse reads and checks a grammar. The file's name serves in messages only.
// The error is an [*Error], whose message lists all the faults found.
func Parse(file, text string) (*Grammar, error) {
	src := parse(file, text)
	resolve(src)
	if err := src.err(); err != nil {
		return nil, err
	}
	start, err := unfold(src)
	if err != nil {
		return nil, err
	}
	return newGrammar(src, start, func(*site) []string { return nil })
}

// newGrammar encodes a shape. Forbid gives the forbidden rules of the encoding.
func newGrammar(src *source, start *shape, forbid func(root *site) []string) (*Grammar, error) {
	checkAmbiguity(src, start)
	if err := src.err(); err != nil {
		return nil, err
	}
	root, parameters, err := compile(src, start)
	if err != nil {
		return nil, err
	}
	s, err := space.New(parameters, forbid(root)...)
	if err != nil {
		return nil, src.errorf(src.rules[0].line, "%v", err)
	}
	return &Grammar{source: src, start: start, root: root, space: s}, nil
}

// Space returns the parameters that encode the grammar's derivations.
func (g *Grammar) Space() *space.Space { return g.space }

// Count returns the number of structures: derivations that differ in their
// alternatives, whatever the values of their parameters.
func (g *Grammar) Count() *big.Int { return new(big.Int).Set(g.start.count) }

// Roots returns the components that can stand at the root, in the grammar's order.
func (g *Grammar) Roots() []string { return g.start.heads() }
