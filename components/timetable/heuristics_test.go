package timetable

import (
	"math/rand/v2"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
)

func TestRandomDerivationsRun(t *testing.T) {
	colouring := plantedProgram(5, 25, 4, 0)
	colouring.Spread = nil
	programs := []Program{plantedProgram(1, 1, 1, 0), plantedProgram(2, 2, 2, 1), plantedProgram(3, 25, 7, 0), plantedProgram(4, 25, 6, 3), colouring}
	r := components.NewRand(1)
	for _, name := range joined.Grammars() {
		text, _ := joined.GrammarText(name)
		g, err := grammar.Parse(name, text)
		if err == nil {
			err = joined.Check(g)
		}
		if err != nil {
			t.Fatal(err)
		}
		for range 100 {
			config, err := g.Space().Random(rand.New(&r))
			if err != nil {
				t.Fatal(err)
			}
			node, err := g.Derive(config)
			if err != nil {
				t.Fatal(err)
			}
			checkWording(t, node)
			for _, p := range programs {
				solveTruly(t, p, mustCompile(t, node.String()), int64(1+r.IntN(400_000)), r.Uint64())
			}
		}
	}
}

func checkWording(t *testing.T, node *grammar.Node) {
	if text, err := joined.Pseudocode(node, "self", make([]string, len(node.Children))); err != nil || text == "" {
		t.Fatalf("%s has no pseudocode: %v", node.Name, err)
	}
	for _, child := range node.Children {
		checkWording(t, child)
	}
}

func TestPresetsCompleteATimetable(t *testing.T) {
	for _, name := range joined.Presets() {
		if _, missing := solveTruly(t, plantedProgram(1, 20, 7, 0), mustCompile(t, name), 3_000_000, 1); missing > 0 {
			t.Errorf("%s leaves %d exams out", name, missing)
		}
	}
}

func TestEveryAcceptanceRuleImprovesOnItsStart(t *testing.T) {
	for _, p := range []Program{plantedProgram(1, 40, 9, 0), plantedProgram(2, 40, 9, 3)} {
		start, _ := solveTruly(t, p, mustCompile(t, "REPAIR(ORDERED)"), 10_000_000, 1)
		for _, rule := range []string{"ANNEAL", "LATE(length=200)", "DELUGE"} {
			if cost, missing := solveTruly(t, p, mustCompile(t, "IMPROVE(ORDERED, MOVES, "+rule+")"), 10_000_000, 1); missing > 0 || cost >= start {
				t.Errorf("%s leads from %d to %d, with %d missing", rule, start, cost, missing)
			}
		}
	}
}

func TestTooFewPeriodsLeaveExamsOut(t *testing.T) {
	triangle := Program{Exams: make([]Exam, 3), Periods: 2, Divisor: 1, Conflicts: []Conflict{{0, 1, 1}, {1, 2, 1}, {0, 2, 1}}}
	for _, name := range joined.Presets() {
		if _, missing := solveTruly(t, triangle, mustCompile(t, name), 100_000, 1); missing != 1 {
			t.Errorf("%s leaves %d exams out, want 1", name, missing)
		}
	}
}

func TestGreedyHurriesToEndWithinAShortRun(t *testing.T) {
	p, h := plantedProgram(1, 400, 60, 0), mustCompile(t, "GREEDY(VS1, COLOUR(h=3))")
	p.Rules = nil
	whole := newRun(1e12, 1)
	if _, err := mustModel(t, p).Solve(whole, h); err != nil {
		t.Fatal(err)
	}
	if _, missing := solveTruly(t, p, h, whole.Work()/2, 1); missing > 0 {
		t.Errorf("half the work of a whole pass leaves %d exams out", missing)
	}
}
