package cause

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// ordering goes through the groups depth first, each after those that must be before it.
type ordering struct {
	*proof
	path     []office.Rule // from the group at which the descent began, back in time
	open     []bool
	earliest []int // by group, its first possible session; unknown before it is visited
	// pushedBy is the rule that makes a group no earlier, if one does.
	pushedBy []*office.Rule
	done     []int // the groups, each after those that must be before it
}

const unknown = -1

// checkOrder finds cycles of before, and chains that are too long for their sessions.
func (p *proof) checkOrder() {
	n := len(p.groups)
	o := ordering{proof: p, open: make([]bool, n), earliest: slices.Repeat([]int{unknown}, n), pushedBy: make([]*office.Rule, n)}
	for g := range p.groups {
		if !o.visit(g) {
			return
		}
	}
	// Going back from the last, each group gives up the sessions that are too early or too late.
	for _, g := range slices.Backward(o.done) {
		end := len(p.Sessions)
		for _, rule := range p.rulesOn(p.groups[g].exams, office.Before) {
			if later := p.groupOf[rule.Other]; later != g {
				end = min(end, slices.Max(p.groups[later].sessions.list()))
			}
		}
		all := p.groups[g].sessions
		p.groups[g].sessions = setOf(end, func(session int) bool { return session >= o.earliest[g] && all.has(session) })
	}
}

// visit finds a group's earliest session, or a cause and returns false.
func (o *ordering) visit(g int) bool {
	if o.earliest[g] != unknown {
		return true
	}
	if o.open[g] {
		o.addCycle(g)
		return false
	}
	o.open[g] = true
	first := 0
	for _, rule := range o.rulesOn(o.groups[g].exams, office.Before) {
		before := o.groupOf[rule.Exam]
		if before == g {
			continue
		}
		o.path = append(o.path, rule)
		if !o.visit(before) {
			return false
		}
		o.path = o.path[:len(o.path)-1]
		if o.earliest[before] >= first {
			first, o.pushedBy[g] = o.earliest[before]+1, &rule
		}
	}
	for first < len(o.Sessions) && !o.groups[g].sessions.has(first) {
		first++
	}
	if first == len(o.Sessions) {
		o.addChain(g)
		return false
	}
	o.earliest[g] = first
	o.done = append(o.done, g)
	return true
}

func (o *ordering) addCycle(g int) {
	start := slices.IndexFunc(o.path, func(rule office.Rule) bool { return o.groupOf[rule.Other] == g })
	cycle := slices.Clone(o.path[start:])
	slices.Reverse(cycle)
	o.add("The rules go round in a circle, so an exam would come before itself: %s.", o.sequence(cycle))
}

func (o *ordering) addChain(last int) {
	var chain []office.Rule
	exams := slices.Clone(o.groups[last].exams)
	for rule := o.pushedBy[last]; rule != nil; rule = o.pushedBy[o.groupOf[rule.Exam]] {
		chain = append(chain, *rule)
		exams = append(exams, o.groups[o.groupOf[rule.Exam]].exams...)
	}
	slices.Reverse(chain)
	if len(chain) >= len(o.Sessions) {
		o.add("%s. That takes %d sessions, but the period has only %s.", o.sequence(chain), len(chain)+1, wording.Count(len(o.Sessions), "session"))
		return
	}
	o.add("%s. The sessions that they may have do not come in that order%s.", o.sequence(chain), o.limits(exams))
}

// sequence is as in "A must be before B, B before C (rules.csv, rows 2 and 3)".
func (o *ordering) sequence(chain []office.Rule) string {
	var steps []string
	rules := slices.Clone(chain)
	for i, rule := range chain {
		verb := " before "
		if i == 0 {
			verb = " must be before "
		}
		step := o.exam(rule.Exam) + verb + o.exam(rule.Other)
		if next := chain[(i+1)%len(chain)].Exam; next != rule.Other && o.groupOf[next] == o.groupOf[rule.Other] {
			step += ", which is together with " + o.exam(next)
			rules = append(rules, o.rulesOn(o.groups[o.groupOf[next]].exams, office.Together)...)
		}
		steps = append(steps, step)
	}
	return strings.Join(steps, ", ") + ruleRows(rules)
}
