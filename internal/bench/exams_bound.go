package main

import "slices"

// moveProof is a branch and bound over the exams that leave their published sessions. It
// knows clashes and lengths, but no rooms and rules, so what it proves is a lower bound.
type moveProof struct {
	period *examPeriod
	home   []int
	rivals [][]int
	// clashes are the pairs of rivals that were published in one session.
	clashes [][2]int
	// session is home for an exam that stays so far, and adrift for one that leaves for no known session.
	session []int
	nodes   int
}

const (
	adrift = -1
	// mostNodes bounds one attempt at a proof, which fails if it needs more.
	mostNodes = 300_000
)

// fewestMoves returns a number of exams that must change their session. It tries to prove no more than enough.
func fewestMoves(p *examPeriod, published []int, enough int) (bound int) {
	m := moveProof{period: p, home: published, rivals: make([][]int, len(published)), session: slices.Clone(published)}
	for _, diary := range p.diaries {
		for _, e := range diary {
			m.rivals[e] = append(m.rivals[e], diary...)
		}
	}
	for e, rivals := range m.rivals {
		slices.Sort(rivals)
		m.rivals[e] = slices.DeleteFunc(slices.Compact(rivals), func(other int) bool { return other == e })
		for _, other := range m.rivals[e] {
			if other > e && published[other] == published[e] {
				m.clashes = append(m.clashes, [2]int{e, other})
			}
		}
	}
	for ; bound < enough; bound++ {
		m.nodes = 0
		if m.possible(nil, bound) {
			break
		}
	}
	return bound
}

func (m *moveProof) stays(e int) bool { return m.session[e] == m.home[e] }

// possible is false only if the clashes cannot be resolved by giving the leaving exams sessions
// and moving so many further ones.
func (m *moveProof) possible(leaving []int, further int) bool {
	m.nodes++
	open := m.disjointClashes()
	switch {
	case len(open) > further:
		return false
	case m.nodes > mostNodes:
		return true
	case len(leaving) > 0:
		return m.canPlace(leaving[0], leaving[1:], further)
	case len(open) == 0:
		return true
	}
	return m.canEject(open[0][:1], nil, further) || m.canEject(open[0][1:], nil, further)
}

// disjointClashes are unresolved, and have no exam in common. So each takes a move of its own.
func (m *moveProof) disjointClashes() (open [][2]int) {
	for _, c := range m.clashes {
		meets := func(d [2]int) bool { return slices.Contains(d[:], c[0]) || slices.Contains(d[:], c[1]) }
		if m.stays(c[0]) && m.stays(c[1]) && !slices.ContainsFunc(open, meets) {
			open = append(open, c)
		}
	}
	return open
}

func (m *moveProof) canEject(exams, leaving []int, further int) bool {
	for _, e := range exams {
		m.session[e] = adrift
	}
	possible := m.possible(slices.Concat(exams, leaving), further-len(exams))
	for _, e := range exams {
		m.session[e] = m.home[e]
	}
	return possible
}

func (m *moveProof) canPlace(e int, leaving []int, further int) bool {
	blockers := make([]int, len(m.period.sessions))
	for _, rival := range m.rivals[e] {
		if m.stays(rival) {
			blockers[m.session[rival]]++
		} else if m.session[rival] != adrift {
			blockers[m.session[rival]] += further + 1
		}
	}
	for s, row := range m.period.sessions {
		if s == m.home[e] || wholeNumber(row[2]) < m.period.minutes[e] {
			blockers[s] = further + 1
		}
	}
	// An exam with a free session is left adrift, where it hinders no other. That can only lower the bound.
	if slices.Contains(blockers, 0) {
		return m.possible(leaving, further)
	}
	defer func() { m.session[e] = adrift }()
	for s, count := range blockers {
		if count > further {
			continue
		}
		m.session[e] = s
		there := slices.DeleteFunc(slices.Clone(m.rivals[e]), func(rival int) bool { return m.session[rival] != s })
		if m.canEject(there, leaving, further) {
			return true
		}
	}
	return false
}
