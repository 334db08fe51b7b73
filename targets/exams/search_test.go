package exams

import (
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

const construction = "REPAIR(ORDERED)"

func drawSeed(t *rapid.T) uint64 { return rapid.Uint64().Draw(t, "seed") }

func TestATimetableIsFoundExactlyIfOneExists(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		first := drawSeed(t)
		for seed := range uint64(10) {
			p := smallPeriod(first + seed)
			in, exists := prepare(t, p, nil), hasTimetable(p, true)
			if in.causes != nil {
				if exists {
					t.Fatalf("seed %d has a timetable, but: %q", first+seed, in.causes)
				}
				continue
			}
			work := int64(100_000)
			if exists {
				work = 300_000_000
			}
			_, outcome := solve(t, in, construction, work, 1)
			if outcome.Feasible && in.Rank(outcome.Solution) > 0 && hasTimetable(p, false) {
				t.Fatalf("seed %d: an exam is split more widely than it must be", first+seed)
			}
			if outcome.Feasible != exists || len(in.Assess(outcome.Solution, outcome.Verdict)) < 3 {
				t.Fatalf("seed %d: a timetable exists: %v; found: %v", first+seed, exists, outcome.Feasible)
			}
		}
	})
}

// plantedPeriod fills every seat but spare ones in each session. Some exams are split over
// the largest rooms or others that are as few, and their remainders share rooms.
func plantedPeriod(seed uint64, sessions, spare int, seats ...int) *office.Period {
	r := components.NewRand(seed)
	p := emptyPeriod(sessions, seats...)
	var planted []int
	for session := range sessions {
		free := slices.Clone(seats)
		free[r.IntN(len(free))] -= spare
		for range 3 {
			a, b := r.IntN(len(free)), r.IntN(len(free))
			over := free[a] + free[b] - slices.Max(seats)
			if a == b || over < 1 {
				continue
			}
			left := r.IntN(min(over, free[b]))
			addExams(p, free[a]+free[b]-left)
			if left == 0 && free[a] == seats[a] && free[b] == seats[b] {
				addRules(p, office.Rule{Kind: office.Alone, Exam: len(p.Exams) - 1})
			}
			free[a], free[b] = 0, left
		}
		for _, left := range free {
			for left > 0 {
				size := min(left, 1+r.IntN(slices.Max(seats)))
				addExams(p, size)
				left -= size
			}
		}
		for len(planted) < len(p.Exams) {
			planted = append(planted, session)
		}
	}
	// Exams of different sessions come to share a student, and keep their sizes.
	for range len(p.Exams) {
		a, b := r.IntN(len(p.Exams)), r.IntN(len(p.Exams))
		if planted[a] != planted[b] {
			own := p.Exams[a].Students
			p.Exams[a].Students = own[1:]
			p.Exams[b].Students = p.Exams[b].Students[1:]
			addStudent(p, a, b)
		}
		p.Exams[a].Minutes = 60 * r.IntN(3)
	}
	return p
}

func TestTightPeriodsAreSeated(t *testing.T) {
	for _, c := range []struct{ sessions, spare int }{{1, 0}, {4, 6}, {12, 10}} {
		for seed := range uint64(10) {
			in := prepare(t, plantedPeriod(seed, c.sessions, c.spare, 120, 100, 80, 60, 30), nil)
			if _, outcome := solve(t, in, construction, 2_000_000_000, 1); !outcome.Feasible || in.Rank(outcome.Solution) > 0 {
				t.Errorf("%+v, seed %d: %q", c, seed, outcome.Violations)
			}
		}
	}
}

func TestSharesGiveWayToOtherExams(t *testing.T) {
	in := func(exam, room int) office.Rule {
		return office.Rule{Kind: office.InRooms, Exam: exam, Rooms: []int{room}}
	}
	for name, p := range map[string]*office.Period{
		"two remainders in one room":     addExams(emptyPeriod(1, 100, 100, 100), 150, 150),
		"a small exam in each room":      addRules(addExams(emptyPeriod(1, 100, 80), 150, 10, 20), in(1, 0), in(2, 1)),
		"the largest room is for others": addExams(emptyPeriod(1, 100, 70, 60), 130, 100),
		"a chain of shared rooms":        addExams(emptyPeriod(1, 100, 100, 100, 100, 100), 125, 125, 125, 125),
		"alone in the smaller rooms":     addRules(addExams(emptyPeriod(1, 100, 90, 60, 50), 101, 95, 90), office.Rule{Kind: office.Alone}),
	} {
		_, outcome := solve(t, prepare(t, p, nil), "default", 20_000_000, 1)
		if !outcome.Feasible {
			t.Errorf("%s: %q", name, outcome.Violations)
		}
	}
}

func TestAnExamWaitsForTheHallUnlessItCannot(t *testing.T) {
	closed := office.Rule{Kind: office.Closed, Rooms: []int{0}, Sessions: []int{0}}
	for exams, want := range map[int]int{1: 1, 2: 3} {
		p := addRules(addExams(emptyPeriod(2, 100, 50, 50), slices.Repeat([]int{90}, exams)...), closed)
		p.Sessions[1].Penalty = 1000
		if sittings, _ := solve(t, prepare(t, p, nil), "default", 2_000_000, 1); len(sittings) != want {
			t.Errorf("%d exams are held as %v", exams, sittings)
		}
	}
}

func TestEveryKindOfSearchKeepsTheRules(t *testing.T) {
	heuristics := []string{
		"default", "rtah", "add-delete", "mixed-moves", "FROM(ORDERED, TABU(KEMPE))",
		"FROM(ORDERED, ILS(DESCENT(KEMPE), REBUILD(RIVALS, size=4), NO-WORSE))",
		"MEMETIC(BUILD(INSERTING), SPLICE, DESCENT(KEMPE), population=4)",
	}
	rapid.Check(t, func(t *rapid.T) {
		seed := drawSeed(t)
		r := components.NewRand(seed)
		p := plantedPeriod(seed, 5, 15, 40, 30, 30, 20)
		p.Sessions = emptyPeriod(7).Sessions
		for room := range p.Rooms {
			p.Rooms[room].Penalty = r.IntN(3)
		}
		for range 6 {
			addRules(p, randomRule(p, &r))
		}
		if in := prepare(t, p, nil); in.causes == nil {
			solve(t, in, heuristics[r.IntN(len(heuristics))], 5_000_000, seed)
		}
	})
}

func TestAmendingMovesAsFewAsPossible(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		first := drawSeed(t)
		for seed := range uint64(5) {
			checkAmending(t, first+seed)
		}
	})
}

// checkAmending publishes a timetable of a small period, changes that, and compares with brute force.
func checkAmending(t fataler, seed uint64) {
	p, r := smallPeriod(seed), components.NewRand(seed+1)
	if !hasTimetable(p, false) {
		return
	}
	published, _ := solve(t, prepare(t, p, nil), construction, 300_000_000, 1)
	for range 2 {
		addStudent(p, slices.Compact([]int{r.IntN(len(p.Exams)), r.IntN(len(p.Exams))})...)
	}
	addRules(p, randomRule(p, &r))
	// With closed rooms an exam keeps to its best sessions, which brute force does not know.
	if slices.ContainsFunc(p.Rules, func(rule office.Rule) bool { return rule.Kind == office.Closed }) || !hasTimetable(p, false) {
		return
	}
	before, least := spotsOf(len(p.Exams), published), [2]int{len(p.Exams) + 1}
	eachTimetable(p, false, nil, func(spots []spot) bool {
		if own := distance(before, spots); slices.Compare(own[:], least[:]) < 0 {
			least = own
		}
		return true
	})
	in := prepare(t, p, published)
	sittings, outcome := solve(t, in, "default", 20_000_000, 1)
	got := distance(before, spotsOf(len(p.Exams), sittings))
	told := outcome.Details[len(outcome.Details)-2:]
	if !outcome.Feasible || got != least || fmt.Sprint(told[0].Value, told[1].Value) != fmt.Sprint(got[0], got[1]) {
		t.Fatalf("seed %d: from %v to %v makes %v changes and tells of %v; the least is %v", seed, published, sittings, got, told, least)
	}
	in.Assess(outcome.Solution, outcome.Verdict)
}

func TestRoomsKeepFreeSeatsWhereThatCostsNothing(t *testing.T) {
	p := addExams(emptyPeriod(1, 50, 60), 50)
	if got, _ := solve(t, prepare(t, p, nil), construction, 1_000_000, 1); got[0].Room != 1 {
		t.Errorf("the exam fills its room: %v", got)
	}
	p.Rooms[1].Penalty = 1
	if got, _ := solve(t, prepare(t, p, nil), construction, 1_000_000, 1); got[0].Room != 0 {
		t.Errorf("the exam takes the dearer room: %v", got)
	}
}
