package simplify

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/targets"
	_ "github.com/gramrace/gramrace/targets/builtin"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func forProblem(name string) *Simplifier {
	problem := must(targets.Lookup(name))
	g, _, err := problem.LoadGrammar("")
	return New(must(g, err), func(n *grammar.Node) bool {
		_, err := problem.Compile(n)
		return err == nil
	})
}

func (s *Simplifier) derive(form racing.Simplification) *grammar.Node {
	if form.Config == nil {
		return must(grammar.ParseExpression(form.Expression))
	}
	return must(s.grammar.Derive(form.Config))
}

var argument = regexp.MustCompile(`(, )?\w+=[^,)]+`)

func structure(n *grammar.Node) string {
	return strings.ReplaceAll(argument.ReplaceAllString(n.String(), ""), "()", "")
}

// sharesOf gives all the work to one component.
func sharesOf(n *grammar.Node, worker string, idle []string) (shares []journal.Share) {
	for _, part := range newTree(n, nil).preorder() {
		share := journal.Share{Runs: 1, Acted: 1}
		if slices.Contains(idle, part.name) {
			share.Acted = 0
		}
		if part.name == worker {
			share.Work = 1
		}
		shares = append(shares, share)
	}
	return shares
}

func TestWhatNeverActedGoes(t *testing.T) {
	for _, c := range []struct {
		problem, expression, worker, idle, want, change string
		outside                                         bool
	}{
		{"maxcut", "FEASIBLE(MEMETIC(ILSE(SA, RANDOM(UNIFORM))))", "SA", "FEASIBLE MEMETIC ILSE RANDOM UNIFORM", "SA",
			"removed FEASIBLE, MEMETIC, ILSE, RANDOM and UNIFORM, which never acted", false},
		{"maxcut", "MEMETIC(ILS(LANES, NEARBY(GAMMAM)))", "LANES", "MEMETIC LANES", "ILS(SA, NEARBY(GAMMAM))",
			"replaced MEMETIC and LANES, which never acted, with SA", false},
		{"maxcut", "THEN(SA, STS)", "SA", "STS", "SA", "removed STS, which never acted, and so dropped THEN", false},
		{"maxcut", "GRASP(ZERO, SA)", "ZERO", "GRASP SA", "GRA(ZERO)", "replaced GRASP and SA, which never acted, with GRA", false},
		{"qap", "MEMETIC(RANDOM, UX, TABU(SWAP))", "TABU", "MEMETIC UX", "RESTARTS(FROM(RANDOM, TABU(SWAP)))",
			"replaced MEMETIC and UX, which never acted, with RESTARTS and FROM", false},
		{"qap", "RESTARTS(FROM(RANDOM, TABU(SWAP)))", "TABU", "RESTARTS", "FROM(RANDOM, TABU(SWAP))", "removed RESTARTS, which never acted", true},
	} {
		s := forProblem(c.problem)
		whole := must(s.grammar.Derive(must(s.grammar.Encode(must(grammar.ParseExpression(c.expression))))))
		form := s.Forms(whole, sharesOf(whole, c.worker, strings.Fields(c.idle)))[0]
		if got := structure(s.derive(form)); got != c.want || form.Change != c.change || !form.Idle || c.outside != (form.Config == nil) {
			t.Errorf("%s became %s: %+v", c.expression, got, form)
		}
	}
}

func TestWhatActedIsOnlyOffered(t *testing.T) {
	s := New(must(grammar.Parse("list.bnf", `
<START> ::= SEQ(<STEP>, <STEP>, <END>) | SEQ(<STEP>, <END>) | <STEP>
<STEP>  ::= A(size, noise) | B(size)
<END>   ::= POLISH(size) | NONE
param size integer [1, 9]
param noise real [0, 1]`)), nil)
	var got []string
	for _, form := range s.Forms(must(grammar.ParseExpression("SEQ(A(size=2, noise=0.5), B(size=3), POLISH(size=4))")), nil) {
		if form.Idle {
			t.Errorf("%+v needs no evidence", form)
		}
		got = append(got, s.derive(form).String())
	}
	want := []string{
		"B(size=3)", "A(size=2, noise=0.5)", "SEQ(A(size=2, noise=0.5), POLISH(size=4))",
		"SEQ(B(size=2), B(size=3), POLISH(size=4))", "SEQ(A(size=2, noise=0.5), B(size=3), NONE)",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestFormsAreSmallerDistinctAndCompile(t *testing.T) {
	var simplifiers []*Simplifier
	for _, problem := range targets.Problems() {
		simplifiers = append(simplifiers, forProblem(problem.Name))
	}
	rapid.Check(t, func(t *rapid.T) {
		s := simplifiers[rapid.IntRange(0, len(simplifiers)-1).Draw(t, "problem")]
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		whole := must(s.grammar.Derive(must(s.grammar.Space().Random(random))))
		shares := make([]journal.Share, len(newTree(whole, nil).preorder()))
		for i := range shares {
			shares[i] = journal.Share{Runs: 1, Acted: random.IntN(2)}
		}
		shares[random.IntN(len(shares))].Work = 1
		seen := map[string]bool{}
		for i, form := range s.Forms(whole, shares) {
			n := s.derive(form)
			if seen[n.String()] || !s.compiles(n) || compareSize(newTree(n, nil), newTree(whole, nil)) >= 0 || i > 0 && form.Idle {
				t.Fatalf("form %d of %s is %s", i, whole, n)
			}
			seen[n.String()] = true
		}
	})
}
