package cause

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// group is an exam, or several that must be together.
type group struct {
	exams []int
	// sessions are those that all its exams may have. checkOrder takes away those that
	// leave no time for the exams before and after it.
	sessions set
}

// set is a set of sessions or rooms.
type set struct{ bits *big.Int }

func setOf(count int, has func(int) bool) set {
	s := set{new(big.Int)}
	for i := range count {
		if has(i) {
			s.bits.SetBit(s.bits, i, 1)
		}
	}
	return s
}

func (s set) has(i int) bool    { return s.bits.Bit(i) == 1 }
func (s set) within(t set) bool { return new(big.Int).AndNot(s.bits, t.bits).Sign() == 0 }
func (s set) union(t set) set   { return set{new(big.Int).Or(s.bits, t.bits)} }
func (s set) key() string       { return string(s.bits.Bytes()) }

func (s set) size() (size int) {
	for _, word := range s.bits.Bits() {
		size += bits.OnesCount(uint(word))
	}
	return size
}

func (s set) list() (members []int) {
	for i := range s.bits.BitLen() {
		if s.has(i) {
			members = append(members, i)
		}
	}
	return members
}

// formGroups joins the exams that must be together, and finds those that cannot be.
func (p *proof) formGroups() {
	p.groupOf = slices.Repeat([]int{-1}, len(p.Exams))
	for e := range p.Exams {
		if p.groupOf[e] < 0 {
			p.addGroup(e)
		}
	}
	for _, c := range p.Conflicts {
		if p.groupOf[c.A] == p.groupOf[c.B] && !p.enough() {
			p.add("%s and %s must be together%s, but they share %s.", p.exam(c.A), p.exam(c.B), p.joiningRows(c.A), p.sharing(c.A, c.B))
		}
	}
	for _, rule := range p.Rules {
		switch {
		case !scope.TiesTwo(rule) || rule.Kind == office.Together || p.groupOf[rule.Exam] != p.groupOf[rule.Other]:
		case rule.Exam == rule.Other:
			p.add("%s, but that is one and the same exam.", p.demand(rule))
		default:
			p.add("%s, but they must also be together%s.", p.demand(rule), p.joiningRows(rule.Exam))
		}
	}
}

func (p *proof) addGroup(first int) {
	exams := []int{first}
	p.groupOf[first] = len(p.groups)
	for i := 0; i < len(exams); i++ {
		for _, rule := range p.rulesOn(exams[i:i+1], office.Together) {
			if other := rule.Exam + rule.Other - exams[i]; p.groupOf[other] < 0 {
				p.groupOf[other] = len(p.groups)
				exams = append(exams, other)
			}
		}
	}
	slices.Sort(exams)
	common := setOf(len(p.Sessions), func(session int) bool {
		return !slices.ContainsFunc(exams, func(e int) bool { return p.Need[e][session] == 0 })
	})
	g := group{exams, common}
	if len(exams) > 1 {
		g.sessions = setOf(len(p.Sessions), func(session int) bool { return common.has(session) && p.mightSeat(exams, session) })
	}
	p.groups = append(p.groups, g)
	switch {
	case common.size() == 0:
		p.add("%s must be together%s, but no session suits them all%s.", every(exams, p.exam), p.joiningRows(first), p.limits(exams))
	case g.sessions.size() == 0:
		p.add("%s must be together%s, but no session has the seats and rooms for their %s at once%s.",
			every(exams, p.exam), p.joiningRows(first), wording.Count(p.students(exams), "student"),
			ruleRows(append(p.rulesOn(exams, office.InRooms, office.NotInRooms, office.Alone), p.closures(common.list())...)))
	}
}

// mightSeat reports whether a session has enough seats for the exams, and enough rooms for
// those that must be alone.
func (p *proof) mightSeat(exams []int, session int) bool {
	seats, rooms, shared := 0, 0, 0
	for r, room := range p.Rooms {
		if slices.ContainsFunc(exams, func(e int) bool { return p.MayHave(e, session, r) }) {
			seats += room.Seats
			rooms++
		}
	}
	for _, e := range exams {
		if p.Alone[e] {
			rooms -= int(p.Need[e][session])
		} else {
			shared = max(shared, int(p.Need[e][session]))
		}
	}
	return seats >= p.students(exams) && rooms >= shared
}

func (p *proof) students(exams []int) (count int) {
	for _, e := range exams {
		count += p.Size(e)
	}
	return count
}

func (p *proof) joiningRows(e int) string {
	return ruleRows(p.rulesOn(p.groups[p.groupOf[e]].exams, office.Together))
}

// group names a group, as in "Algebra" or "Algebra with Logic".
func (p *proof) group(g int) string {
	exams := p.groups[g].exams
	if len(exams) == 1 {
		return p.exam(exams[0])
	}
	return fmt.Sprintf("%s (with %s)", p.exam(exams[0]), few(exams[1:], p.exam))
}

// limits says what keeps the exams out of sessions, as in ", because of their lengths". It is
// empty if nothing does. The kinds are further rules to name.
func (p *proof) limits(exams []int, kinds ...office.RuleKind) string {
	var short bool
	var lacking []int
	rules := p.rulesOn(exams, append(kinds, office.InSessions, office.NotInSessions)...)
	for _, e := range exams {
		for session, need := range p.Need[e] {
			short = short || p.TooShort(e, session)
			if need == 0 && !slices.Contains(lacking, session) && p.seatsFor(e, session) < max(1, p.Size(e)) {
				lacking = append(lacking, session)
			}
		}
	}
	if lacking != nil {
		rules = slices.Concat(rules, p.rulesOn(exams, office.InRooms, office.NotInRooms), p.closures(lacking))
	}
	var reasons []string
	if short {
		reasons = append(reasons, "their lengths")
	}
	if rules != nil {
		reasons = append(reasons, "the rules"+ruleRows(rules))
	}
	if reasons == nil {
		return ""
	}
	return ", because of " + strings.Join(reasons, " and ")
}
