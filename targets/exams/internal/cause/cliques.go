package cause

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
	"github.com/gramrace/gramrace/targets/internal/graph"
)

// mostSets bounds the sets of sessions, and of rooms, that are searched for too many exams.
const mostSets = 100

// distinct returns the different ones among the sets, the smallest first, and last their union.
func distinct(sets []set) []set {
	var kept []set
	all, seen := sets[0], map[string]bool{}
	for _, s := range sets {
		if !seen[s.key()] {
			seen[s.key()] = true
			kept = append(kept, s)
			all = all.union(s)
		}
	}
	slices.SortStableFunc(kept, func(a, b set) int { return a.size() - b.size() })
	kept = slices.DeleteFunc(kept, all.within)
	return append(kept[:min(len(kept), mostSets)], all)
}

// sessionSets are the sets of sessions to which some exams are kept.
func (p *proof) sessionSets() []set {
	sets := make([]set, len(p.groups))
	for g, own := range p.groups {
		sets[g] = own.sessions
	}
	return distinct(sets)
}

// rivalry has an edge for each two groups that cannot share a session.
func (p *proof) rivalry() *graph.Graph {
	edges := make([]graph.Edge, 0, len(p.Conflicts))
	for _, c := range p.Conflicts {
		edges = append(edges, graph.Edge{int32(p.groupOf[c.A]), int32(p.groupOf[c.B])})
	}
	for _, rule := range p.Rules {
		if scope.TiesTwo(rule) && rule.Kind != office.Together {
			edges = append(edges, graph.Edge{int32(p.groupOf[rule.Exam]), int32(p.groupOf[rule.Other])})
		}
	}
	return graph.New(len(p.groups), edges)
}

// checkCliques looks for exams that all need different sessions, and may have too few. It
// tries each student's exams, and a large clique among those that are kept to each set of sessions.
func (p *proof) checkCliques(sets []set) {
	rivals := p.rivalry()
	p.checkFixed(rivals)
	if len(p.causes) > 0 {
		return
	}
	p.checkStudents()
	for i := 0; i < len(sets) && len(p.causes) == 0; i++ {
		var inside []int32
		for g, own := range p.groups {
			if own.sessions.within(sets[i]) {
				inside = append(inside, int32(g))
			}
		}
		// A group with fewer rivals than sessions is in no clique that is too large for them.
		among := rivals.Induced(inside)
		core, _ := among.Peel(sets[i].size())
		var clique []int
		for _, v := range among.Induced(core).GreedyClique() {
			clique = append(clique, int(inside[core[v]]))
		}
		if crowded := p.crowded(clique); crowded != nil {
			p.addClique(crowded)
		}
	}
}

// checkFixed finds rivals that have only one and the same session, and groups whose every
// session is taken by such a fixed rival.
func (p *proof) checkFixed(rivals *graph.Graph) {
	for g, own := range p.groups {
		holders := map[int]int{}
		for _, rival := range rivals.Neighbours(int32(g)) {
			if theirs := p.groups[rival].sessions; theirs.size() == 1 && theirs.within(own.sessions) {
				holders[theirs.list()[0]] = int(rival)
			}
		}
		if len(holders) < own.sessions.size() || p.enough() {
			continue
		}
		var blockers []int
		for _, session := range own.sessions.list() {
			blockers = append(blockers, holders[session])
		}
		limits := p.limits(p.examsOf(append(blockers, g)), office.Before, office.Together)
		if len(blockers) == 1 {
			a, b := min(g, blockers[0]), max(g, blockers[0])
			p.add("%s and %s can both only be on %s%s. But %s.", p.group(a), p.group(b), p.when(own.sessions.list()[0]), limits, p.whyRivals(a, b))
			continue
		}
		p.add("%s shares students with %s, or must be apart from them. They are fixed to all the sessions that it may have%s.",
			p.group(g), every(blockers, p.group), limits)
	}
}

// whyRivals says why two groups cannot share a session.
func (p *proof) whyRivals(a, b int) string {
	for _, e := range p.groups[a].exams {
		for _, other := range p.groups[b].exams {
			if sharing := p.sharing(e, other); sharing != "" {
				return fmt.Sprintf("%s and %s share %s", p.exam(e), p.exam(other), sharing)
			}
		}
	}
	return p.demand(p.rulesBetween([]int{a, b})[0])
}

// rulesBetween lists the rules that keep two of the groups apart.
func (p *proof) rulesBetween(groups []int) []office.Rule {
	return slices.DeleteFunc(p.rulesOn(p.examsOf(groups), office.Before, office.Apart), func(rule office.Rule) bool {
		return !slices.Contains(groups, p.groupOf[rule.Exam]) || !slices.Contains(groups, p.groupOf[rule.Other])
	})
}

func (p *proof) examsOf(groups []int) (exams []int) {
	for _, g := range groups {
		exams = append(exams, p.groups[g].exams...)
	}
	return exams
}

func (p *proof) checkStudents() {
	var groups []int
	seen := map[string]bool{}
	for student, diary := range p.Diaries {
		groups = groups[:0]
		for _, e := range diary {
			groups = append(groups, p.groupOf[e])
		}
		crowded := p.crowded(groups)
		if crowded == nil || p.enough() || seen[fmt.Sprint(crowded)] {
			continue
		}
		seen[fmt.Sprint(crowded)] = true
		var exams []int
		for _, e := range diary {
			if slices.Contains(crowded, p.groupOf[e]) {
				exams = append(exams, int(e))
			}
		}
		p.add("Student %s takes %s (%s), but %s.", p.student(int32(student)), wording.Count(len(exams), "exam"), every(exams, p.exam), p.tooFewSessions(crowded))
	}
}

func (p *proof) addClique(groups []int) {
	reason := "share students"
	if rules := p.rulesBetween(groups); len(rules) > 0 {
		reason += " or must be apart" + ruleRows(rules)
	}
	p.add("Any two of these %d exams %s, so they need %d sessions: %s. But %s.",
		len(groups), reason, len(groups), every(groups, p.group), p.tooFewSessions(groups))
}

func (p *proof) tooFewSessions(groups []int) string {
	all := p.groups[groups[0]].sessions
	for _, g := range groups {
		all = all.union(p.groups[g].sessions)
	}
	if all.size() == len(p.Sessions) {
		return "the period has only " + wording.Count(all.size(), "session")
	}
	return fmt.Sprintf("they may have only %s (%s)%s", wording.Count(all.size(), "session"), few(all.list(), p.when),
		p.limits(p.examsOf(groups), office.Before, office.Together))
}

// crowded returns some of a clique's groups that have fewer sessions among them than they
// number, or nil if each can have its own. It matches them to sessions by augmenting paths:
// the groups that a failed search has met are such a set, by Hall's theorem.
func (p *proof) crowded(clique []int) []int {
	if !slices.ContainsFunc(clique, func(g int) bool { return p.groups[g].sessions.size() < len(clique) }) {
		return nil
	}
	if len(clique) > len(p.Sessions) {
		return slices.Sorted(slices.Values(clique))
	}
	holder := slices.Repeat([]int{unknown}, len(p.Sessions))
	tried := make([]bool, len(p.Sessions))
	var met []int
	var match func(g int) bool
	match = func(g int) bool {
		met = append(met, g)
		for _, session := range p.groups[g].sessions.list() {
			if tried[session] {
				continue
			}
			tried[session] = true
			if holder[session] == unknown || match(holder[session]) {
				holder[session] = g
				return true
			}
		}
		return false
	}
	for _, g := range clique {
		clear(tried)
		met = met[:0]
		if !match(g) {
			slices.Sort(met)
			return met
		}
	}
	return nil
}
