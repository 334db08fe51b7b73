package grammar

import (
	"fmt"
	"slices"
	"strings"
)

// Note names the rules and parameters that the start rule does not lead to,
// which are no part of the grammar. It is empty if there are none.
func (g *Grammar) Note() string { return g.source.note }

// dropUnused takes out what the start rule does not lead to, and notes it.
func (r *resolver) dropUnused() {
	var rules, params []string
	for _, ru := range r.rules {
		if !r.reached[ru] {
			rules = append(rules, fmt.Sprintf("%s (line %d)", ru, ru.line))
		}
	}
	for _, q := range r.params {
		if !r.used[q] {
			params = append(params, fmt.Sprintf("%s (line %d)", q.name, q.line))
		}
	}
	r.rules = slices.DeleteFunc(r.rules, func(ru *rule) bool { return !r.reached[ru] })
	r.params = slices.DeleteFunc(r.params, func(q *param) bool { return !r.used[q] })
	lists := slices.Concat(listOf("rule", rules), listOf("parameter", params))
	if len(lists) > 0 {
		r.note = fmt.Sprintf("%s: left out, since the start rule %s does not lead there: %s", r.file, r.rules[0], strings.Join(lists, "; "))
	}
}

// listOf gives the phrase "the rules a, b", or none for no names.
func listOf(noun string, names []string) []string {
	if len(names) == 0 {
		return nil
	}
	if len(names) > 1 {
		noun += "s"
	}
	return []string{"the " + noun + " " + strings.Join(names, ", ")}
}
