package timetable

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/gramrace/gramrace/components/timetable/internal/kernel"
)

// Limits of a model. They keep its tables within about 500 MB.
const (
	maxPeriods = 4000
	maxCells   = 1 << 25 // exams, or rooms, times periods
	// maxCosted bounds the exams of a program with costs, whose search keeps a bit for each pair.
	maxCosted = 40_000
	maxCost   = 1 << 24
)

// link is a conflict as one of its ends lists it.
type link = kernel.Link

// unit is an exam, or several that must share a period.
type unit struct {
	exams                  []int32 // the largest first
	links                  []link
	apart, earlier, later  []int32 // the units that rules tie it to
	periodCosts            []int32 // nil if all are 0
	students, linkStudents int
	ruled                  bool // whether it has rules or period costs
}

// band is the costs of a student's other exam, for the periods from first on.
type band struct {
	first int
	costs []int32
}

// Model is a program made ready for search. Runs can share it.
type Model struct {
	// exams has the program's exams, and then the further parts of those that are split.
	exams   []Exam
	given   int // the number of the program's exams
	units   []unit
	unitOf  []int32
	periods int
	bands   []band // by period
	rooms   []Room
	// roomOrder lists the rooms from the cheapest, and among equals from the smallest.
	roomOrder []int32
	roomsOf   [][]int32 // by exam, the rooms of roomOrder that it may have
	shut      []bool    // by period and room
	splitOf   []*split  // by exam; nil for one that is whole
	// bulk says which exams are seated first. It is the students of a whole exam.
	bulk    []int
	mixing  int
	divisor float64
	// adjacent has a bit for each pair of units that cannot share a period.
	adjacent func() []uint64
	words    int // of a set of units
	// reserve is the complete timetable that Rehearse has found, or nil.
	reserve *snapshot
}

// NewModel checks a program and prepares it for search.
func NewModel(p Program) (*Model, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	m := &Model{exams: p.Exams, given: len(p.Exams), periods: p.Periods, rooms: p.Rooms, mixing: p.Mixing, divisor: cmp.Or(p.Divisor, 1)}
	m.formUnits(p.Rules)
	if err := cmp.Or(m.addConflicts(p.Conflicts), m.addRules(p.Rules), m.addBands(p.Spread)); err != nil {
		return nil, err
	}
	for r := range m.rooms {
		m.roomOrder = append(m.roomOrder, int32(r))
	}
	slices.SortStableFunc(m.roomOrder, func(a, b int32) int {
		return cmp.Or(m.rooms[a].Cost-m.rooms[b].Cost, m.rooms[a].Seats-m.rooms[b].Seats)
	})
	m.limitRooms(p.ClosedRooms)
	if err := m.addParts(); err != nil {
		return nil, err
	}
	for _, u := range m.units {
		slices.SortStableFunc(u.exams, m.bySize)
	}
	m.words = (len(m.units) + 63) / 64
	m.adjacent = sync.OnceValue(m.adjacency)
	return m, nil
}

func (p *Program) check() error {
	n := len(p.Exams)
	outside := func(exams ...int) bool { return slices.Min(exams) < 0 || slices.Max(exams) >= n }
	badCost := func(cost int) bool { return cost < 0 || cost > maxCost }
	badRoom := func(r int) bool { return r < 0 || r >= len(p.Rooms) }
	costed := p.Spread != nil || len(p.Rooms) > 0 || slices.ContainsFunc(p.Exams, func(e Exam) bool { return e.PeriodCosts != nil })
	switch {
	case n == 0:
		return errors.New("there is no exam")
	case p.Periods < 1 || p.Periods > maxPeriods:
		return fmt.Errorf("there are %d periods; expected 1 to %d", p.Periods, maxPeriods)
	case max(n, len(p.Rooms)) > maxCells/p.Periods:
		return fmt.Errorf("exams, or rooms, times periods exceed the limit of %d", maxCells)
	case costed && n > maxCosted:
		return fmt.Errorf("there are %d exams; the limit is %d", n, maxCosted)
	case slices.ContainsFunc(p.Conflicts, func(c Conflict) bool { return outside(c.A, c.B) || c.Students < 1 || c.Students > maxCost }):
		return errors.New("a conflict names no exam, or has no students")
	case slices.ContainsFunc(p.Rules, func(r Rule) bool { return outside(r.A, r.B) }):
		return errors.New("a rule names no exam")
	case slices.ContainsFunc(p.ClosedRooms, func(s Slot) bool { return badRoom(s.Room) || s.Period < 0 || s.Period >= p.Periods }):
		return errors.New("a closed room names no room or no period")
	case slices.ContainsFunc(p.Exams, func(e Exam) bool { return slices.ContainsFunc(e.BarredRooms, badRoom) }):
		return errors.New("an exam is barred from a room that is not there")
	case badCost(p.Mixing) || slices.ContainsFunc(p.Rooms, func(r Room) bool { return badCost(r.Cost) }):
		return fmt.Errorf("a cost of rooms is not from 0 to %d", maxCost)
	}
	for i, e := range p.Exams {
		if e.PeriodCosts != nil && (len(e.PeriodCosts) != p.Periods || slices.Min(e.PeriodCosts) < Closed || slices.Max(e.PeriodCosts) > maxCost) {
			return fmt.Errorf("exam %d needs a cost from 0 to %d for each period", i, maxCost)
		}
		if e.RoomCounts != nil && len(e.RoomCounts) != p.Periods {
			return fmt.Errorf("exam %d needs a number of rooms for each period", i)
		}
	}
	return nil
}

// formUnits joins the exams that must share a period into units, by union-find.
func (m *Model) formUnits(rules []Rule) {
	leader := make([]int, len(m.exams))
	for e := range leader {
		leader[e] = e
	}
	find := func(e int) int {
		for ; leader[e] != e; e = leader[e] {
			leader[e] = leader[leader[e]]
		}
		return e
	}
	for _, r := range rules {
		if r.Kind == Together {
			a, b := find(r.A), find(r.B)
			leader[max(a, b)] = min(a, b)
		}
	}
	m.unitOf = make([]int32, len(m.exams))
	for e, exam := range m.exams {
		if first := find(e); first == e {
			m.unitOf[e] = int32(len(m.units))
			m.units = append(m.units, unit{})
		} else {
			m.unitOf[e] = m.unitOf[first]
		}
		m.units[m.unitOf[e]].add(e, exam)
	}
}

func (m *Model) bySize(a, b int32) int { return m.bulk[b] - m.bulk[a] }

// limitRooms records which rooms are closed when, and which each exam may have.
func (m *Model) limitRooms(closed []Slot) {
	m.shut = make([]bool, m.periods*len(m.rooms))
	for _, slot := range closed {
		m.shut[slot.Period*len(m.rooms)+slot.Room] = true
	}
	m.roomsOf = make([][]int32, len(m.exams))
	for e, exam := range m.exams {
		m.roomsOf[e] = m.roomOrder
		if len(exam.BarredRooms) > 0 {
			m.roomsOf[e] = slices.DeleteFunc(slices.Clone(m.roomOrder), func(r int32) bool { return slices.Contains(exam.BarredRooms, int(r)) })
		}
	}
}

// seats is the size of a room in a period, or noSeats.
func (m *Model) seats(p int, r int32) int {
	if m.shut[p*len(m.rooms)+int(r)] {
		return noSeats
	}
	return m.rooms[r].Seats
}

// noSeats is the size of a closed room, which refuses even an exam without students.
const noSeats = -1

func (u *unit) add(e int, exam Exam) {
	u.exams = append(u.exams, int32(e))
	u.students += exam.Students
	if !slices.ContainsFunc(exam.PeriodCosts, func(cost int) bool { return cost != 0 }) {
		return
	}
	if u.periodCosts == nil {
		u.periodCosts, u.ruled = make([]int32, len(exam.PeriodCosts)), true
	}
	for p, cost := range exam.PeriodCosts {
		if cost == Closed || u.periodCosts[p] == Closed {
			u.periodCosts[p] = Closed
		} else {
			u.periodCosts[p] = int32(min(int(u.periodCosts[p])+cost, math.MaxInt32))
		}
	}
}

func (m *Model) addConflicts(conflicts []Conflict) error {
	for _, c := range conflicts {
		a, b := m.unitOf[c.A], m.unitOf[c.B]
		if a == b {
			return fmt.Errorf("exams %d and %d share students, but must share a period too", c.A, c.B)
		}
		m.units[a].links = append(m.units[a].links, link{To: b, Students: int32(c.Students)})
		m.units[b].links = append(m.units[b].links, link{To: a, Students: int32(c.Students)})
	}
	for i := range m.units {
		u := &m.units[i]
		slices.SortFunc(u.links, func(a, b link) int { return int(a.To - b.To) })
		merged := u.links[:0]
		for _, l := range u.links {
			u.linkStudents += int(l.Students)
			if len(merged) > 0 && merged[len(merged)-1].To == l.To {
				merged[len(merged)-1].Students += l.Students
			} else {
				merged = append(merged, l)
			}
		}
		u.links = merged
		if u.linkStudents > math.MaxInt32 {
			return fmt.Errorf("exam %d shares too many students to count", u.exams[0])
		}
	}
	return nil
}

func (m *Model) addRules(rules []Rule) error {
	for _, r := range rules {
		ua, ub := m.unitOf[r.A], m.unitOf[r.B]
		a, b := &m.units[ua], &m.units[ub]
		switch {
		case r.Kind == Together:
			continue
		case ua == ub:
			return fmt.Errorf("the rules put exams %d and %d both together and apart", r.A, r.B)
		case r.Kind == After:
			a.earlier = append(a.earlier, ub)
			b.later = append(b.later, ua)
		default:
			a.apart = append(a.apart, ub)
			b.apart = append(b.apart, ua)
		}
		a.ruled, b.ruled = true, true
	}
	return nil
}

func (m *Model) addBands(spread func(p, q int) int) error {
	m.bands = make([]band, m.periods)
	for p := 0; p < m.periods && spread != nil; p++ {
		costs, first, end := make([]int32, m.periods), m.periods, 0
		for q := range costs {
			if q == p {
				continue
			}
			cost := spread(p, q)
			if cost < 0 || cost > maxCost || cost != spread(q, p) {
				return fmt.Errorf("the spread of periods %d and %d is not from 0 to %d, or differs the other way round", p, q, maxCost)
			}
			costs[q] = int32(cost)
			if cost > 0 {
				first, end = min(first, q), q+1
			}
		}
		if first < end {
			m.bands[p] = band{first, slices.Clone(costs[first:end])}
		}
	}
	return nil
}

// spread is what one student pays for exams in two periods.
func (m *Model) spread(p, q int) int {
	if b := &m.bands[p]; q >= b.first && q < b.first+len(b.costs) {
		return int(b.costs[q-b.first])
	}
	return 0
}

func (m *Model) adjacency() []uint64 {
	adjacent := make([]uint64, len(m.units)*m.words)
	for i, u := range m.units {
		row := bitset(adjacent[i*m.words:])
		for _, l := range u.links {
			row.toggle(l.To)
		}
		for _, v := range u.apart {
			if !row.has(v) {
				row.toggle(v)
			}
		}
	}
	return adjacent
}
