package operand

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// Grammar reads and checks a grammar, and returns it with its text. Without a problem,
// a file is checked against the family that it seems to be for, unless it is external.
func Grammar(nameOrFile string, problem *targets.Problem, external bool) (*grammar.Grammar, string, error) {
	if problem != nil {
		return problem.LoadGrammar(nameOrFile)
	}
	problems := targets.Problems()
	for _, p := range problems {
		if slices.ContainsFunc(p.Families, func(f *components.Family) bool { return slices.Contains(f.Grammars(), nameOrFile) }) {
			return p.LoadGrammar(nameOrFile)
		}
	}
	text, err := textio.ReadText(nameOrFile)
	if errors.Is(err, fs.ErrNotExist) && len(problems) > 0 {
		err = fmt.Errorf("%w; the shipped grammars are: %s", err, ShippedGrammars(problems))
	}
	if err != nil {
		return nil, "", err
	}
	text = textio.Plain(text)
	g, err := grammar.Parse(nameOrFile, text)
	if err == nil && !external {
		err = checkAgainstLikelyFamily(g, Families(problems))
	}
	return g, text, err
}

// checkAgainstLikelyFamily accepts g if a family does. Otherwise the family that has most
// of its components says what is wrong. Names such as WALK are common in other programs
// too, so a family is only suspected if it has more than half of them, or all the roots.
func checkAgainstLikelyFamily(g *grammar.Grammar, families []*components.Family) error {
	uses := g.Uses()
	var refusal error
	most := 0
	for _, family := range families {
		err := family.Check(g)
		if err == nil {
			return nil
		}
		known := len(slices.DeleteFunc(slices.Clone(uses), func(use grammar.Use) bool { return !family.Has(use.Name) }))
		lacksRoot := slices.ContainsFunc(g.Roots(), func(root string) bool { return !family.Has(root) })
		if known > most && (2*known > len(uses) || !lacksRoot) {
			most, refusal = known, err
		}
	}
	if refusal != nil && most < len(uses) {
		return fmt.Errorf("%w\nIf the grammar is for an external program, add --external", refusal)
	}
	return refusal
}

// Families lists the problems' families, each once.
func Families(problems []*targets.Problem) []*components.Family {
	var families []*components.Family
	for _, problem := range problems {
		for _, family := range problem.Families {
			if !slices.Contains(families, family) {
				families = append(families, family)
			}
		}
	}
	return families
}

// ShippedGrammars names the problems' grammars, for a message.
func ShippedGrammars(problems []*targets.Problem) string {
	var names []string
	for _, family := range Families(problems) {
		names = append(names, family.Grammars()...)
	}
	return strings.Join(names, ", ")
}
