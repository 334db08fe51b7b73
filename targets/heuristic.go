package targets

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// Heuristic compiles a preset, given by its name, or an expression.
func (p *Problem) Heuristic(presetOrExpression string) (*components.Heuristic, error) {
	text := strings.TrimSpace(presetOrExpression)
	expression, isPreset := p.preset(text)
	if !isPreset {
		expression = text
	}
	var heuristic *components.Heuristic
	node, err := grammar.ParseExpression(expression)
	if err == nil {
		heuristic, err = p.Compile(node)
	}
	if err != nil && !isPreset && !strings.Contains(text, "(") {
		return nil, fmt.Errorf("%q is not a preset of %s (%s), nor an expression: %w",
			text, p.Name, strings.Join(p.presetNames(), ", "), err)
	}
	return heuristic, err
}

func (p *Problem) preset(name string) (expression string, ok bool) {
	for _, spelling := range []string{name, strings.ToLower(name)} {
		if expression, ok := p.Presets[spelling]; ok {
			return expression, true
		}
		for _, family := range p.Families {
			if expression, ok := family.Preset(spelling); ok {
				return expression, true
			}
		}
	}
	return "", false
}

func (p *Problem) presetNames() []string {
	names := slices.Collect(maps.Keys(p.Presets))
	for _, family := range p.Families {
		names = append(names, family.Presets()...)
	}
	slices.Sort(names)
	return slices.Compact(names)
}

// Compile compiles a derivation with the first of the problem's families that
// accepts it.
func (p *Problem) Compile(derivation *grammar.Node) (heuristic *components.Heuristic, err error) {
	err = p.tryFamilies(func(family *components.Family) (err error) {
		heuristic, err = family.Compile(derivation)
		return err
	})
	return heuristic, err
}

// tryFamilies returns nil as soon as try does, and otherwise every refusal.
func (p *Problem) tryFamilies(try func(*components.Family) error) error {
	if len(p.Families) == 0 {
		return fmt.Errorf("%s has no family of components", p.Name)
	}
	var refusals []error
	for _, family := range p.Families {
		err := try(family)
		if err == nil {
			return nil
		}
		refusals = append(refusals, err)
	}
	return errors.Join(refusals...)
}

// LoadGrammar parses a shipped grammar or a file, and checks that one of the
// problem's families has all that it uses. The empty name is the default.
func (p *Problem) LoadGrammar(nameOrFile string) (g *grammar.Grammar, text string, err error) {
	if nameOrFile == "" {
		nameOrFile = p.Grammar
	}
	text, err = p.grammarText(nameOrFile)
	if err != nil {
		return nil, "", err
	}
	g, err = grammar.Parse(nameOrFile, text)
	if err != nil {
		return nil, "", err
	}
	err = p.checkGrammar(g)
	if err != nil {
		return nil, "", err
	}
	return g, text, nil
}

// checkGrammar accepts g if one of the families does. Otherwise the family that
// has most of its components says what is wrong, since the others would refuse every line.
func (p *Problem) checkGrammar(g *grammar.Grammar) error {
	err := p.tryFamilies(func(family *components.Family) error { return family.Check(g) })
	if err == nil || len(p.Families) < 2 {
		return err
	}
	uses := g.Uses()
	known := func(family *components.Family) (n int) {
		for _, use := range uses {
			if family.Has(use.Name) {
				n++
			}
		}
		return n
	}
	return slices.MaxFunc(p.Families, func(a, b *components.Family) int { return known(a) - known(b) }).Check(g)
}

func (p *Problem) grammarText(nameOrFile string) (string, error) {
	var shipped []string
	for _, family := range p.Families {
		if text, ok := family.GrammarText(nameOrFile); ok {
			return text, nil
		}
		shipped = append(shipped, family.Grammars()...)
	}
	text, err := textio.ReadText(nameOrFile)
	if errors.Is(err, fs.ErrNotExist) {
		return "", fmt.Errorf("%w; the shipped grammars of %s are: %s", err, p.Name, strings.Join(shipped, ", "))
	}
	return textio.Plain(text), err
}
