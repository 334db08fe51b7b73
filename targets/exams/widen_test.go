package exams

import (
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

// checkRoomsAreNeeded fails if an exam of a complete timetable could give up a room.
func checkRoomsAreNeeded(t fataler, in *instance, sittings []office.Sitting) {
	for _, s := range sittings {
		spots := spotsOf(len(in.period.Exams), sittings)
		spots[s.Exam].rooms &^= 1 << s.Room
		if spots[s.Exam].rooms != 0 && seatable(in.period, spots, s.Session) {
			t.Fatalf("exam %d does not need room %d in %v", s.Exam, s.Room, sittings)
		}
	}
}

func TestOnlyAsManyExamsAsMustTakeFurtherRooms(t *testing.T) {
	// In each session one exam can have the two halls, and another three small rooms.
	in := prepare(t, addExams(emptyPeriod(3, 45, 45, 30, 30, 30, 30), 88, 88, 88, 88, 88), nil)
	sittings, outcome := solve(t, in, "default", 5_000_000, 1)
	said := strings.Join(in.Assess(outcome.Solution, outcome.Verdict), "\n")
	if !outcome.Feasible || len(sittings) != 12 || !strings.Contains(said, "5 exams split over rooms, 2 of them over more than the fewest") {
		t.Errorf("%v\n%s", sittings, said)
	}
}

// crowdedPeriod has many exams that need a hall to keep to their fewest rooms, and a few rules.
func crowdedPeriod(seed uint64) *office.Period {
	r := components.NewRand(seed)
	p := emptyPeriod(6, 45, 45, 30, 28, 26, 24, 22, 20)
	for e := range 18 {
		addExams(p, []int{78, 78, 5}[e%3]+r.IntN(12))
		p.Exams[e].Minutes = 60 * r.IntN(3)
	}
	return addRules(p, office.Rule{Kind: office.Alone, Exam: 0}, office.Rule{Kind: office.Alone, Exam: 2},
		office.Rule{Kind: office.Closed, Rooms: []int{7}, Sessions: []int{0, 1}}, office.Rule{Kind: office.NotInRooms, Exam: 1, Rooms: []int{6}})
}

func TestWideSplitsKeepTheRulesAndSurviveLateChanges(t *testing.T) {
	for seed := range uint64(2) {
		p := crowdedPeriod(seed)
		in := prepare(t, p, nil)
		var published []office.Sitting
		for _, heuristic := range []string{"rtah", "mixed-moves", "add-delete", "default"} {
			sittings, outcome := solve(t, in, heuristic, 20_000_000, seed)
			if heuristic == "default" && (!outcome.Feasible || in.Rank(outcome.Solution) == 0) {
				t.Fatalf("seed %d: %v %q", seed, sittings, outcome.Violations)
			}
			published = sittings
		}
		unchanged := prepare(t, p, published)
		if _, outcome := solve(t, unchanged, "default", 1_000_000, 1); !unchanged.Settled(outcome.Solution) {
			t.Errorf("seed %d: the published timetable does not stand", seed)
		}
		late := prepare(t, addExams(p, 3), published)
		sittings, outcome := solve(t, late, "default", 5_000_000, 1)
		moved := distance(spotsOf(len(p.Exams), published)[:len(p.Exams)-1], spotsOf(len(p.Exams), sittings))
		if !outcome.Feasible || slices.Max(moved[:]) > 0 || late.Settled(outcome.Solution) {
			t.Errorf("seed %d: a small new exam makes %v changes: %q", seed, moved, outcome.Violations)
		}
	}
}

func TestASearchTooShortToCompleteATimetableTakesThatOfTheTrial(t *testing.T) {
	if _, outcome := solve(t, prepare(t, crowdedPeriod(0), nil), "default", 100, 1); !outcome.Feasible {
		t.Error(outcome.Violations)
	}
}
