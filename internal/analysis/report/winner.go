package report

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/defaults"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/targets"
)

// grammarText returns the campaign's grammar, if it has one.
func (s *study) grammarText() (string, bool) {
	i := slices.IndexFunc(s.Header.Sources, func(source journal.Source) bool { return source.Key == "target.grammar" })
	if i < 0 {
		return "", false
	}
	return s.Header.Sources[i].Text, true
}

func (s *study) describeWinner() []block {
	winner := s.Candidates[s.winner]
	if problem, err := targets.Lookup(s.Header.Settings["target.problem"]); err == nil {
		winner.Expression = defaults.Keep(problem, winner.Expression, s.Defaults)
	}
	blocks := []block{{Heading: fmt.Sprintf("The %s, candidate #%d", s.title(), s.winner)}, {Code: winner.Expression}}
	root, err := grammar.ParseExpression(winner.Expression)
	if _, derived := s.grammarText(); derived && err == nil {
		blocks = append(blocks, s.activity(root)...)
		return append(blocks, block{Listings: []listing{{"Tree", tree(root, "", "")}, {"Pseudocode", pseudocode(root, s.family(root))}}})
	}
	values := newTable("Parameter", "`Value", "Range")
	for _, p := range s.Header.Parameters {
		if value, active := winner.Values[p.Name]; active {
			values.add(p.Name, value, domain(p))
		}
	}
	return append(blocks, block{Table: values})
}

// family returns the one that can run a derivation. It is nil for an external program,
// whose components are its own whatever their names.
func (s *study) family(root *grammar.Node) *components.Family {
	if problem, err := targets.Lookup(s.Header.Settings["target.problem"]); err == nil {
		for _, f := range problem.Families {
			if _, err := f.Compile(root); err == nil {
				return f
			}
		}
	}
	return nil
}

// tree draws a derivation as text. The node's line starts with branch, and the lines of its
// descendants with trunk.
func tree(node *grammar.Node, branch, trunk string) []line {
	lines := []line{{Strong: branch + node.Name}}
	stem := "\u00a0\u00a0"
	if len(node.Children) > 0 {
		stem = "│\u00a0"
	}
	for _, arg := range node.Args {
		lines = append(lines, line{Strong: trunk + stem, Text: arg.Name + " = " + arg.Value})
	}
	for i, child := range node.Children {
		if i < len(node.Children)-1 {
			lines = append(lines, tree(child, trunk+"├─\u00a0", trunk+"│\u00a0\u00a0")...)
		} else {
			lines = append(lines, tree(child, trunk+"└─\u00a0", trunk+"\u00a0\u00a0\u00a0")...)
		}
	}
	return lines
}

// pseudocode has a procedure for each component, the root's first. The family may be nil.
func pseudocode(root *grammar.Node, family *components.Family) []line {
	nodes, names, uses := []*grammar.Node{root}, []string{root.Name}, map[string]int{root.Name: 1}
	var lines []line
	for i := 0; i < len(nodes); i++ {
		node, first := nodes[i], len(nodes)
		for _, child := range node.Children {
			name := child.Name
			uses[name]++
			if uses[name] > 1 {
				name += fmt.Sprint(".", uses[name])
			}
			nodes = append(nodes, child)
			names = append(names, name)
		}
		lines = append(append(lines, procedure(node, names[i], names[first:], family)...), line{})
	}
	if family != nil {
		if legend, err := family.Pseudocode(nil, "", nil); err == nil && legend != "" {
			return append(lines, line{Comment: " " + legend})
		}
	}
	return lines[:len(lines)-1]
}

func procedure(node *grammar.Node, name string, children []string, family *components.Family) []line {
	if family != nil {
		if text, err := family.Pseudocode(node, name, children); err == nil && text != "" {
			return parseProcedure(text)
		}
	}
	lines := []line{{Strong: "procedure " + name}}
	for _, arg := range node.Args {
		lines = append(lines, line{Indent: 2, Text: arg.Name + " ← " + arg.Value})
	}
	body := "run the component " + node.Name
	if len(children) > 0 {
		body += ", which uses " + list(children)
	}
	return append(lines, line{Indent: 2, Text: body})
}

func parseProcedure(text string) (lines []line) {
	for raw := range strings.Lines(text) {
		code, comment, _ := strings.Cut(strings.TrimSpace(raw), "▷")
		l := line{Indent: len(raw) - len(strings.TrimLeft(raw, " ")), Text: code, Comment: comment}
		if len(lines) == 0 {
			l.Strong, l.Text = code, ""
		}
		lines = append(lines, l)
	}
	return lines
}
