package timetable

import (
	"iter"
	"math/bits"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/search"
	"github.com/gramrace/gramrace/components/timetable/internal/kernel"
)

type bitset []uint64

func (b bitset) has(i int32) bool { return b[i>>6]>>(i&63)&1 != 0 }
func (b bitset) toggle(i int32)   { b[i>>6] ^= 1 << (i & 63) }

func (b bitset) all() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(64*w + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// table is a timetable that breaks no hard rule, but may leave units unplaced.
// It keeps its cost up to date, and charges the run for that.
type table struct {
	*Model
	run    *components.Run
	search *search.Search
	period []int32 // by unit
	// shared counts, by unit and period, the students whom the unit shares with those placed there.
	shared  []int32
	members []uint64 // by period, a set of units
	missing int      // units
	// pending counts the missing units that a search has taken out and will put back.
	pending int
	cost    int

	room      []int32 // by exam
	spaces    []space // by period and room
	freeSeats []int   // by period
	splitTable

	priceTable
	repair *repair // nil until it is needed
	// dogged lets a repair that is stuck take random steps.
	dogged bool
	// constructing is set while a repair completes a construction.
	constructing bool
}

func newTable(m *Model, run *components.Run) *table {
	cells := len(m.units) * m.periods
	t := &table{
		Model: m, run: run, period: make([]int32, len(m.units)), shared: make([]int32, cells, cells+kernel.Lanes),
		members: make([]uint64, m.periods*m.words), room: make([]int32, len(m.exams)), spaces: make([]space, m.periods*len(m.rooms)),
		freeSeats: make([]int, m.periods), splitTable: newSplitTable(m),
	}
	t.reset()
	return t
}

func (t *table) reset() {
	for u := range t.period {
		t.period[u] = Unplaced
	}
	clear(t.shared)
	clear(t.members)
	t.resetPrices()
	clear(t.freeSeats)
	for i := range t.spaces {
		p, r := i/len(t.rooms), int32(i%len(t.rooms))
		t.spaces[i] = space{exams: t.spaces[i].exams[:0], free: t.seats(p, r)}
		t.freeSeats[p] += max(0, t.spaces[i].free)
	}
	t.resetSplits()
	t.missing, t.pending, t.cost = len(t.period), 0, 0
	t.run.Spend(50 + len(t.period) + len(t.shared)/16 + 3*len(t.spaces))
}

func (t *table) fitness() components.Fitness {
	return components.Fitness{Missing: t.missing, Cost: float64(t.cost)}
}

func (t *table) row(u int32) []int32 { return t.shared[int(u)*t.periods:][:t.periods] }

func (t *table) membersOf(p int) bitset { return t.members[p*t.words:][:t.words] }

// fits reports whether u may take period p, rooms aside.
func (t *table) fits(u int32, p int) bool {
	return t.shared[int(u)*t.periods+p] == 0 && (!t.units[u].ruled || t.obeys(u, p, func(v int32) int { return int(t.period[v]) }))
}

// obeys reports whether u keeps its rules in period p, given the others' periods.
func (t *table) obeys(u int32, p int, periodOf func(int32) int) bool {
	own := &t.units[u]
	return own.open(p) &&
		!slices.ContainsFunc(own.apart, func(v int32) bool { return periodOf(v) == p }) &&
		!slices.ContainsFunc(own.earlier, func(v int32) bool { return periodOf(v) >= p }) &&
		!slices.ContainsFunc(own.later, func(v int32) bool { return periodOf(v) != Unplaced && periodOf(v) <= p })
}

func (u *unit) open(p int) bool { return u.periodCosts == nil || u.periodCosts[p] != Closed }

// enter gives u, whose exams are seated there already, a period that fits.
func (t *table) enter(u int32, p int) {
	t.cost += t.price(u, p)
	t.period[u], t.missing = int32(p), t.missing-1
	t.count(u, p, 1)
	t.shiftPrices(u, Unplaced, p)
}

// lift takes u out of its period and rooms.
func (t *table) lift(u int32) {
	p := int(t.period[u])
	t.unseatUnit(u, p)
	t.cost -= t.price(u, p)
	t.period[u], t.missing = Unplaced, t.missing+1
	t.count(u, p, -1)
	t.shiftPrices(u, p, Unplaced)
}

func (t *table) count(u int32, p int, sign int32) {
	t.membersOf(p).toggle(u)
	links, shared, stride := t.units[u].links, t.shared[p:], t.periods
	for _, l := range links {
		shared[int(l.To)*stride] += sign * l.Students
	}
	t.run.Spend(15 + t.priceWork(p) + len(links))
}

// place puts u in a period that fits, in the cheapest rooms, if there is room.
func (t *table) place(u int32, p int) bool {
	seated := t.seatUnit(u, p)
	if !seated {
		return false
	}
	t.enter(u, p)
	return true
}

// quote is what placing u in p would cost, rooms included, if it can be done.
func (t *table) quote(u int32, p int) (cost int, ok bool) {
	if !t.fits(u, p) {
		return 0, false
	}
	t.run.Spend(t.priceWork(p))
	if len(t.rooms) == 0 {
		return t.price(u, p), true
	}
	cost, ok = t.quoteRooms(u, p)
	return cost + t.price(u, p), ok
}

// cheapest appends the periods in which u costs least.
func (t *table) cheapest(u int32, periods []int) []int {
	least := 0
	for p, shared := range t.row(u) {
		if shared != 0 {
			continue
		}
		cost, ok := t.quote(u, p)
		switch {
		case !ok:
		case len(periods) == 0 || cost < least:
			least = cost
			periods = append(periods[:0], p)
		case cost == least:
			periods = append(periods, p)
		}
	}
	t.run.Spend(10 + 2*t.periods)
	return periods
}

// snapshot is a timetable set aside.
type snapshot struct {
	period, room []int32
	pending      int
	components.Fitness
}

func (t *table) keep(to *snapshot) {
	to.period = append(to.period[:0], t.period...)
	to.room = append(to.room[:0], t.room...)
	to.pending, to.Fitness = t.pending, t.fitness()
	t.run.Spend(20 + len(t.room)/8)
}

// load moves the units whose places differ from the snapshot's.
func (t *table) load(from *snapshot) {
	t.run.Spend(20 + 4*len(t.period))
	t.pending = from.pending
	for u, p := range t.period {
		moved := p != from.period[u] || slices.ContainsFunc(t.units[u].exams, func(e int32) bool { return t.room[e] != from.room[e] })
		if p != Unplaced && moved {
			t.lift(int32(u))
		}
	}
	for u, p := range from.period {
		if p == Unplaced || t.period[u] != Unplaced {
			continue
		}
		for _, e := range t.seated(int32(u)) {
			t.seat(e, int(p), from.room[e])
		}
		t.enter(int32(u), int(p))
	}
}
