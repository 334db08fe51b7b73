package acceptance

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios"
)

// The graphs have no constraints, so FEASIBLE cannot act.
const withIdleParts = `<S> ::= <T> | FEASIBLE(<T>, weight)
<T> ::= SA(hot, cold, sweeps=5) | NMLS(FI, p=hot)
param weight real [0.1, 9]
param hot real [0.05, 0.6]
param cold real [0.01, 0.2]
`

func (p project) count(folder string, has func(*grammar.Node, journal.Candidate) bool) (n int) {
	for _, c := range p.journal(folder).Candidates {
		node, err := grammar.ParseExpression(c.Expression)
		p.must(err)
		if has(node, c) {
			n++
		}
	}
	return n
}

func isFeasible(n *grammar.Node, _ journal.Candidate) bool { return n.Name == "FEASIBLE" }

// Both values are written as 0.…, so their texts compare as they do.
func isInverted(_ *grammar.Node, c journal.Candidate) bool { return c.Values["cold"] > c.Values["hot"] }

func TestWhatCannotActIsNotSampled(t *testing.T) {
	p := newProject(t, withOwn+"sampling = 'irace'\n")
	p.write("own.bnf", withIdleParts)
	var log bytes.Buffer
	result := p.tune("whole", scenarios.Options{Log: &log})
	if !strings.Contains(log.String(), "cannot act on these instances: FEASIBLE; cold above hot\n") {
		t.Errorf("the log is\n%s", &log)
	}
	if n := p.count("whole", isFeasible) + p.count("whole", isInverted); n > 0 {
		t.Errorf("%d candidates have an idle part", n)
	}
	if !slices.Contains(result.Winner.Switches, "--s") {
		t.Errorf("the switches %q are not those of the whole grammar", result.Winner.Switches)
	}
	if a := result.Activity; len(a) == 0 || a[0].Work != 1 || a[0].Acted == 0 {
		t.Errorf("the winner %s has the activity %+v", result.Winner.Expression, a)
	}
	p.cut("whole", "cut", 20)
	p.tune("cut", scenarios.Options{Resume: true})
	p.same("cut", "whole")
}

func TestAStartKeepsWhatItUses(t *testing.T) {
	p := newProject(t, withOwn+"start = 'FEASIBLE(SA(hot=0.3, cold=0.1))'\n")
	p.write("own.bnf", withIdleParts)
	p.tune("out", scenarios.Options{})
	c := p.journal("out")
	if !strings.HasPrefix(c.Candidates[1].Expression, "FEASIBLE(SA(hot=0.3, cold=0.1") || p.count("out", isInverted) > 0 {
		t.Errorf("the candidates are %+v", c.Candidates)
	}
	if shares := c.Shares(1); len(shares) != 2 || shares[0].Acted != 0 || shares[1].Acted != shares[1].Runs {
		t.Errorf("the start has the shares %+v", shares)
	}
}

func TestACampaignThatOmittedNothingResumesInTheWholeSpace(t *testing.T) {
	p := newProject(t, withOwn+"sampling = 'irace'\n")
	p.write("own.bnf", withIdleParts)
	p.tune("new", scenarios.Options{})
	p.cut("new", "old", 0, regexp.MustCompile(`"omitted":\[.*?\],`).FindString(p.read("new/journal.jsonl")), "")
	p.tune("old", scenarios.Options{Resume: true})
	if p.count("old", isFeasible) == 0 {
		t.Error("FEASIBLE was not sampled")
	}
}

func TestEarlierRunsCountForTheirEquals(t *testing.T) {
	p := newProject(t, withOwn)
	p.write("own.bnf", strings.Replace(withIdleParts, "<T> | ", "", 1))
	first := p.tune("first", scenarios.Options{})
	p.write("own.bnf", withIdleParts)
	p.write("scenario.toml", withOwn+"start = 'first'\n") // whose winner was simplified
	p.tune("second", scenarios.Options{})
	h := p.journal("second").Header
	if len(h.History) != 1 || h.History[0].Runs() != first.Runs || h.Omitted[0].Component != "FEASIBLE" {
		t.Fatalf("of %d runs the history has %+v, with %+v omitted", first.Runs, h.History, h.Omitted)
	}
	for _, past := range h.History[0].Configurations {
		if past.Values["t"] == "" || past.Values["s"] != "" {
			t.Errorf("%s has the values %v", past.Expression, past.Values)
		}
	}
}
