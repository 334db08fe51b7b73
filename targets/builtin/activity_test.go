package builtin_test

import (
	"bytes"
	"context"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/targets"
)

func exampleOf(t *testing.T, problem *targets.Problem, seed uint64) targets.Instance {
	t.Helper()
	var text bytes.Buffer
	path := filepath.Join(t.TempDir(), "example.txt")
	if err := problem.Example(&text, seed); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, text.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
	instance, err := problem.Load(path, problem.ExampleOptions)
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func namesInPreorder(n *grammar.Node) []string {
	names := []string{n.Name}
	for _, child := range n.Children {
		names = append(names, namesInPreorder(child)...)
	}
	return names
}

// idleParts runs a heuristic, checks that its record adds up, and names the components that did not act.
func idleParts(t *testing.T, instance targets.Instance, h *components.Heuristic, limit int64) (idle []string) {
	t.Helper()
	outcome, err := targets.Replay(context.Background(), instance, h, targets.Limit{Work: limit}, 1)
	if err != nil {
		t.Fatal(err)
	}
	if outcome.Activity == nil && outcome.Moves == 0 { // solved without the heuristic
		return nil
	}
	names := namesInPreorder(h.Derivation())
	if len(outcome.Activity) != len(names) {
		t.Fatalf("%s has the record %+v", h, outcome.Activity)
	}
	var work int64
	for i, a := range outcome.Activity {
		work += a.Work
		if !a.Acted {
			idle = append(idle, names[i])
		}
		if a.Work < 0 || a.Last && a.Improvements == 0 {
			t.Errorf("%s of %s has the record %+v", names[i], h, a)
		}
	}
	if work != outcome.Work {
		t.Errorf("the components of %s did the work %d, and the run %d", h, work, outcome.Work)
	}
	return idle
}

func TestWhatNeverActs(t *testing.T) {
	const (
		endless = "SA(schedule=limit, share=1)"
		kick    = "KICK(TRADE, size=2)"
		walk    = "WALK(RETEST, NO-WORSE)"
		descent = "DESCENT(RETEST)"
	)
	for _, c := range []struct{ problem, expression, idle string }{
		{"maxcut", "MEMETIC(ILSE(" + endless + ", RANDOM(GAMMAM)))", "MEMETIC ILSE"},
		{"maxcut", "MEMETIC(ILSE(LS(BI), RANDOM(GAMMAM), patience=1), e=2)", ""},
		{"maxcut", "FEASIBLE(THEN(STS(s=s3), LS(BI)))", "FEASIBLE THEN LS BI"},
		{"maxcut", "RER(BI, LS(FI), e=1)", "RER BI"},
		{"maxcut", "RER(BI, LS(FI), e=2)", ""},
		{"maxcut", "HEDGE(CORE(BRANCH), FLIP(SA))", "HEDGE CORE BRANCH FLIP SA"},
		{"maxcut", "BY-OBJECTIVE(FLIP(PT), FLIP(PT))", "FLIP PT"},
		{"test-assignment", "FEASIBLE(LANES)", "LANES"},
		{"test-assignment", "HEDGE(WEIGHTING, FEASIBLE(SA))", ""},
		{"test-assignment", "HEDGE(FEASIBLE(SA), WEIGHTING, wait=1000)", "HEDGE WEIGHTING"},
		{"test-assignment", "FROM(RANDOM, ILS(" + walk + ", " + kick + ", ALWAYS))", "ILS KICK TRADE ALWAYS"},
		{"test-assignment", "FROM(RANDOM, ILS(" + descent + ", " + kick + ", ALWAYS))", ""},
		{"test-assignment", "RESTARTS(FROM(RANDOM, WALK(MIX(TRADE, TRADE), NO-WORSE)))", "RESTARTS MIX"},
		{"test-assignment", "PENALTY(MEMETIC(RANDOM, GRAFT, " + walk + "))", "PENALTY MEMETIC GRAFT"},
		{"test-assignment", "DUET(RANDOM, GRAFT, " + descent + ")", ""},
	} {
		problem, _ := targets.Lookup(c.problem)
		h, err := problem.Heuristic(c.expression)
		if err != nil {
			t.Fatal(err)
		}
		if got := strings.Join(idleParts(t, exampleOf(t, problem, 1), h, 5e6), " "); got != c.idle {
			t.Errorf("in %s on %s the idle parts are %q, want %q", c.expression, c.problem, got, c.idle)
		}
	}
}

// Every shipped grammar is sampled, so that each record is checked.
func TestOmittedComponentsAreIdle(t *testing.T) {
	for _, problem := range targets.Problems() {
		instance := exampleOf(t, problem, 1)
		g, _, err := problem.LoadGrammar("")
		if err != nil {
			t.Fatal(err)
		}
		omitted := map[string]bool{}
		for _, o := range problem.Omissions(g, []targets.Instance{instance}) {
			omitted[o.Component] = omitted[o.Component] || o == grammar.Omission{Summary: o.Summary, Component: o.Component, Equal: o.Equal}
		}
		random := rand.New(rand.NewPCG(1, 0))
		for range 15 {
			config, _ := g.Space().Random(random)
			node, _ := g.Derive(config)
			h, err := problem.Compile(node)
			if err != nil {
				t.Fatal(err)
			}
			unmatched := map[string]int{}
			for _, name := range namesInPreorder(node) {
				unmatched[name]++
			}
			for _, name := range idleParts(t, instance, h, 1e6) {
				unmatched[name]--
			}
			for name, acting := range unmatched {
				if omitted[name] && acting > 0 {
					t.Errorf("%s omits %s, which acts in %s", problem.Name, name, h)
				}
			}
		}
	}
}
