package grammar

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// forbiddenRules writes the omissions that depend on a component's arguments or on its
// surroundings as rules of the space.
func (p *pruner) forbiddenRules(root *site) (rules []string) {
	all := root.components()
	for _, o := range p.omissions {
		if !o.conditional() || o.Argument != "" {
			continue
		}
		if o.Within == "" {
			rules = append(rules, p.rulesAmong(all, o, nil)...)
			continue
		}
		// Places that can stand in one derivation share no variable. So if a site that can
		// be reached from the outer one is in a derivation with it, it is below it there.
		for _, outer := range all {
			if outer.shape.component.name == o.Within {
				below := slices.DeleteFunc(outer.components(), func(s *site) bool { return s == outer })
				rules = append(rules, p.rulesAmong(below, o, outer)...)
			}
		}
	}
	return distinct(rules)
}

// components returns the sites of the components at s and below it.
func (s *site) components() []*site {
	order, _ := walk([]*site{s}, func(s *site) []*site {
		if s.choice != nil {
			return s.choice.options
		}
		return s.children
	})
	return slices.DeleteFunc(order, func(s *site) bool { return s.choice != nil })
}

// rulesAmong returns the rules for those of the sites that the omission is about.
// Outer is the site of its Within, if it has one.
func (p *pruner) rulesAmong(sites []*site, o Omission, outer *site) (rules []string) {
	for _, s := range sites {
		if s.shape.component.name != o.Component || o.Equal != "" && !p.hasEqualBeside(s, o, outer) {
			continue
		}
		terms := anyOf([]*branch{s.branch})
		if outer != nil {
			terms = distinct(append(anyOf([]*branch{outer.branch}), terms...))
		}
		when, twins := s.substitute(o, outer), s.twins()
		if o.When != "" && when == "" || o.Twins && twins == "" {
			continue
		}
		if o.When != "" {
			terms = append(terms, "("+when+")")
		}
		if o.Twins {
			terms = append(terms, "("+twins+")")
		}
		if len(terms) > 0 {
			rules = append(rules, strings.Join(terms, " & "))
		}
	}
	return rules
}

// hasEqualBeside reports whether the choice that led to s, below outer, also offers its equal.
func (p *pruner) hasEqualBeside(s *site, o Omission, outer *site) bool {
	v := s.branch.variable
	if v == nil || outer != nil && outer.branch == s.branch || v.options[s.branch.option] != s {
		return false
	}
	return p.hasEqual(s.shape, o, v.choice.components())
}

var argumentName = regexp.MustCompile(`\b[A-Za-z][\w.-]*`)

// substitute writes an omission's When in the names of the space. It returns "" unless
// every argument in it is a number that the grammar gives, and one of them is tuned.
func (s *site) substitute(o Omission, outer *site) string {
	tuned, complete := false, true
	text := argumentName.ReplaceAllStringFunc(o.When, func(name string) string {
		owner := s
		if rest, isOuter := strings.CutPrefix(name, o.Within+"."); isOuter {
			owner, name = outer, rest
		}
		a := owner.shape.component.arg(name)
		if a != nil && a.param.numeric() && owner.args[a] != nil {
			tuned = true
			return owner.args[a].name
		}
		if a == nil || !a.param.fixed() || a.guard != nil {
			complete = false
			return name
		}
		value, isNumber := parseNumber(a.param.initial)
		complete = complete && isNumber
		return "(" + formatNumber(value) + ")"
	})
	if !tuned || !complete {
		return ""
	}
	return text
}

// twins returns a test of whether the first two children are one bare component, or "" if they never are.
func (s *site) twins() string {
	if len(s.children) < 2 || s.children[0].choice == nil || s.children[0].shape != s.children[1].shape {
		return ""
	}
	first, second := s.children[0].choice, s.children[1].choice
	var tests []string
	for i, option := range first.choice.parts {
		if !option.isChoice() && len(option.parts)+len(option.component.args) == 0 {
			label := first.labels[i : i+1]
			tests = append(tests, fmt.Sprintf("%s & %s", member(first.name, label), member(second.name, label)))
		}
	}
	return strings.Join(tests, " | ")
}
