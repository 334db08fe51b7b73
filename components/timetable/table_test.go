package timetable

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/components"
)

func checkTable(t *rapid.T, p Program, table *table) {
	cost, missing, err := judge(p, table.slots())
	if err != nil || cost != table.cost || (missing == 0) != (table.missing == 0) {
		t.Fatalf("%v; the cost is %d with %d missing, but the table has %d with %d", err, cost, missing, table.cost, table.missing)
	}
}

func TestIncrementalCostsEqualRecomputedOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := drawProgram(t)
		// Only the second keeps a table of prices.
		start := rapid.SampledFrom([]string{"REPAIR(ORDERED)", "FROM(ORDERED, DESCENT(KEMPE))"}).Draw(t, "start")
		s := solvedTable(t, p, start, newRun(200_000_000, 1))
		first := state{s}.Save(nil)
		if s.missing > 0 {
			t.Fatalf("repair leaves %d units out", s.missing)
		}
		checkTable(t, p, s)
		m := newMover(s)
		c := chains{Tries: 4, Reach: 2, Evict: 0.5, Partner: 1, mover: m, eviction: eviction{mover: m}}
		chain := func(allowance int) bool { return c.Try(float64(allowance)) }
		moves := []func(int) bool{m.relocate, m.swap, m.kempe, m.swapPeriods, m.changeRoom, chain, chain}
		for i := range 140 {
			before, allowance := s.cost, []int{0, 20, anyLoss}[i%3]
			if made := moves[i%len(moves)](allowance); s.cost > before+allowance || !made && s.cost != before {
				t.Fatalf("move %d, made %v with allowance %d, leads from %d to %d", i%len(moves), made, allowance, before, s.cost)
			}
			checkTable(t, p, s)
		}
		state{s}.Load(first)
		checkTable(t, p, s)
	})
}

func TestDifficultiesEqualRecomputedOnes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		table := newTable(mustModel(t, drawProgram(t)), newRun(0, 1))
		g := newWeightedGraph(table, 1, 2)
		for v := range int32(len(g.units) / 2) {
			if periods := g.cheapest(v, nil); periods != nil {
				g.colour(v, periods[0])
			}
		}
		v := int32(len(g.units) - 1)
		var want [difficulties]int
		for _, l := range g.units[v].links {
			if g.period[l.To] == Unplaced {
				g.countEdge(&want, l, 1)
			} else {
				want[conflictSum]++
			}
		}
		for c, shared := range g.row(v) {
			proximity := 0
			for other, students := range g.row(v) {
				proximity += int(students) * g.spread(c, other)
			}
			want[proximitySum] += proximity
			for heuristic, bad := range map[int]bool{
				badConflictColours: shared > 0, badProximityColours: g.bad(proximity), badColours: shared > 0 || g.bad(proximity),
			} {
				if bad {
					want[heuristic]++
				}
			}
		}
		if g.difficulty[v] != want {
			t.Fatalf("the difficulties are %v, want %v", g.difficulty[v], want)
		}
	})
}

func TestEasySubsetsAreSureOfAColour(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mustModel(t, drawProgram(t))
		var seen []int32
		for i, subset := range m.partition() {
			seen = append(seen, subset...)
			for _, v := range subset {
				rivals := len(slices.DeleteFunc(slices.Clone(m.units[v].links), func(l link) bool { return !slices.Contains(seen, l.To) }))
				if (rivals < m.periods) != (i > 0) {
					t.Fatalf("vertex %d of subset %d has %d rivals for %d colours", v, i, rivals, m.periods)
				}
			}
		}
		slices.Sort(seen)
		if !slices.Equal(seen, m.allUnits()) {
			t.Fatalf("the subsets hold %v", seen)
		}
	})
}

func TestQueueTakesByRank(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := mustModel(t, drawProgram(t))
		q := newQueue(m, newRun(0, 1))
		for q.reset(); len(q.left) > 0; {
			keys := make([]int, len(m.units))
			by, rank := ordering(rapid.IntRange(0, 4).Draw(t, "ordering")), rapid.IntRange(0, orderingRanks-1).Draw(t, "rank")
			for i, u := range m.units {
				q.saturation[i], q.coloured[i] = int32(i*7%5), int32(i*3%4)
				keys[i] = []int{len(u.links), u.linkStudents, u.students, i * 7 % 5, i * 3 % 4}[by]
			}
			sorted := slices.Clone(q.left)
			slices.SortStableFunc(sorted, func(a, b int32) int { return keys[b] - keys[a] })
			if got, want := q.take(by, rank), sorted[min(rank, len(sorted)-1)]; got != want {
				t.Fatalf("ordering %d at rank %d gives %d, want %d", by, rank, got, want)
			}
		}
	})
}

func TestNewModelRefusesBadPrograms(t *testing.T) {
	two := make([]Exam, 2)
	for want, p := range map[string]Program{
		"no exam":            {Periods: 1},
		"0 periods":          {Exams: two},
		"a conflict names":   {Exams: two, Periods: 2, Conflicts: []Conflict{{0, 2, 1}}},
		"share a period too": {Exams: two, Periods: 2, Conflicts: []Conflict{{0, 1, 1}}, Rules: []Rule{{Together, 0, 1}}},
		"together and apart": {Exams: two, Periods: 2, Rules: []Rule{{Together, 0, 1}, {After, 1, 0}}},
		"the other way":      {Exams: two, Periods: 2, Spread: func(p, _ int) int { return p }},
		"a closed room":      {Exams: two, Periods: 2, Rooms: make([]Room, 1), ClosedRooms: []Slot{{Period: 2}}},
		"barred from a room": {Exams: []Exam{{BarredRooms: []int{0}}}, Periods: 2},
		"for each period":    {Exams: []Exam{{PeriodCosts: []int{0}}}, Periods: 2},
	} {
		if _, err := NewModel(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error is %v, want %q", err, want)
		}
	}
}

func TestEveryBalancedListIsDrawnEvenly(t *testing.T) {
	rand, counts := components.NewRand(1), map[string]int{}
	for range 14_000 {
		list, open := balancedList(4, &rand), 0
		for _, add := range list {
			open += map[bool]int{false: 1, true: -1}[add]
			if open < 0 {
				t.Fatalf("%v adds what it has not deleted", list)
			}
		}
		counts[fmt.Sprint(list, open)]++
	}
	for list, count := range counts {
		if len(counts) != 14 || count < 850 || count > 1150 {
			t.Errorf("of %d lists, %s is drawn %d times; want 14, about 1,000 times each", len(counts), list, count)
		}
	}
}

func TestEachFitChoosesItsBin(t *testing.T) {
	f := fits{builds: &builds{table: newTable(mustModel(t, plantedProgram(1, 1, 1, 0)), newRun(0, 1))}}
	for i, left := range []int{5, 2, 9, 2, 7, 3, 6} {
		f.bins = append(f.bins, bin{period: int32(i), left: left, cost: 10 - i})
	}
	for heuristic, want := range [fitCount]int32{bestFit: 3, almostBestFit: 5, worstFit: 2, almostWorstFit: 4, firstFit: 0, lastFit: 6} {
		if got := f.choose(heuristic).period; got != want {
			t.Errorf("heuristic %d chooses bin %d, want %d", heuristic, got, want)
		}
	}
}
