package timetable

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components"
)

// The bin-packing heuristics of Soghier and Qu (2013, Table 4).
const (
	bestFit = iota
	almostBestFit
	worstFit
	almostWorstFit
	firstFit
	lastFit
	fitCount
)

// fits is FITS, the bin-packing heuristics of Soghier and Qu (2013). It takes the exams
// in one order. For each it lists the bins, the pairs of a period and a room that can
// hold it, and the heuristic of that step chooses one by the seats left over. An exam
// without a bin stays unplaced.
//
// With First "fit" the penalty only breaks ties; first and last fit have none. With
// "penalty" the heuristic chooses among the bins that cost at most Leeway more than the
// cheapest.
//
// Defaults: order=LWD, first=fit, leeway=0.
type fits struct {
	Order  string `arg:"order" values:"LD LWD LE SD CD"`
	First  string `arg:"first" values:"fit penalty"`
	Leeway int    `arg:"leeway" min:"0"`

	builds *builds
	queue  *queue
	bins   []bin
}

// bin is a place for an exam, with the seats that it would leave.
type bin struct {
	period, room int32
	left, cost   int
}

func (f *fits) construction(b *builds) components.Construction {
	f.builds, f.queue = b, newQueue(b.Model, b.run)
	return f
}

func (f *fits) Heuristics() int { return fitCount }
func (f *fits) Length() int     { return len(f.builds.units) }

func (f *fits) Build(choose func(position int) int) components.Fitness {
	t, order := f.builds, orderingNames[f.Order]
	t.reset()
	f.queue.reset()
	for position := 0; position < len(t.units) && !t.run.Done(); position++ {
		u := f.queue.take(order, 0)
		f.findBins(u)
		if len(f.bins) > 0 {
			b := f.choose(choose(position))
			t.placeIn(u, int(b.period), b.room)
			f.queue.placed(t.table, u, int(b.period))
		}
	}
	t.offer()
	return t.fitness()
}

// findBins lists the places for u's largest exam, by period and then room.
func (f *fits) findBins(u int32) {
	t, exams := f.builds.table, f.builds.units[u].exams
	f.bins = f.bins[:0]
	ceiling, work := math.MaxInt, 2*t.periods
	for p := range t.periods {
		if !t.fits(u, p) {
			continue
		}
		price := t.price(u, p)
		work += t.priceWork(p)
		if price > ceiling {
			continue
		}
		if len(exams) > 1 {
			if _, ok := t.quote(u, p); !ok {
				continue
			}
		}
		first := len(f.bins)
		if len(t.rooms) == 0 || t.splitOf[exams[0]] != nil {
			f.bins = append(f.bins, bin{period: int32(p), room: noRoom, cost: price})
		} else {
			f.addRooms(exams[0], p, price)
		}
		for i := first; i < len(f.bins) && f.First == "penalty"; i++ {
			ceiling = min(ceiling, f.bins[i].cost+f.Leeway)
		}
		work += 2*len(t.rooms) + 10*(len(f.bins)-first)
	}
	f.bins = slices.DeleteFunc(f.bins, func(b bin) bool { return b.cost > ceiling })
	t.run.Spend(work)
}

// addRooms lists the bins of period p that admit e.
func (f *fits) addRooms(e int32, p, price int) {
	t := f.builds.table
	for r := range int32(len(t.rooms)) {
		if t.admits(e, p, r) {
			s := t.space(p, r)
			f.bins = append(f.bins, bin{int32(p), r, s.free - t.exams[e].Students, price + t.roomCost(s, r, e)})
		}
	}
}

func (f *fits) choose(heuristic int) bin {
	switch heuristic {
	case firstFit:
		return f.bins[0]
	case lastFit:
		return f.bins[len(f.bins)-1]
	}
	sign := 1
	if heuristic == worstFit || heuristic == almostWorstFit {
		sign = -1
	}
	best, second := math.MaxInt, math.MaxInt
	for _, b := range f.bins {
		if left := sign * b.left; left < best {
			best, second = left, best
		} else if left > best {
			second = min(second, left)
		}
	}
	if second != math.MaxInt && (heuristic == almostBestFit || heuristic == almostWorstFit) {
		best = second
	}
	chosen, ties := bin{cost: math.MaxInt}, 0
	for _, b := range f.bins {
		if sign*b.left != best || b.cost > chosen.cost {
			continue
		}
		if b.cost < chosen.cost {
			ties = 0
		}
		ties++
		if f.builds.run.Rand.IntN(ties) == 0 {
			chosen = b
		}
	}
	return chosen
}

// placeIn places u, for which period p has room, with its largest exam in the
// given room unless that is noRoom or the others would then have none.
func (t *table) placeIn(u int32, p int, room int32) {
	if room == noRoom {
		t.seatUnit(u, p)
	} else {
		exams := t.seated(u)
		t.seat(exams[0], p, room)
		seated := t.seatAll(exams[1:], p)
		if !seated {
			t.unseat(exams[0], p)
			t.seatUnit(u, p)
		}
	}
	t.enter(u, p)
}
