package grammar_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/grammar"
)

func without(t *testing.T, text string, omissions ...grammar.Omission) (whole, narrowed *grammar.Grammar) {
	t.Helper()
	whole, err := grammar.Parse("test.bnf", text)
	if err != nil {
		t.Fatal(err)
	}
	narrowed, err = whole.Without(omissions)
	if err != nil {
		t.Fatal(err)
	}
	return whole, narrowed
}

func TestWithoutDropsOnlyWhatHasAnEqual(t *testing.T) {
	const x = "\nparam x integer [1, 9] default 1"
	omissions := []grammar.Omission{
		{Component: "WRAP", Equal: grammar.FirstChild}, {Component: "FANCY", Equal: "PLAIN"}, {Component: "VOID"}, {Component: "C", Argument: "x"},
	}
	for text, want := range map[string]string{
		"<S> ::= <T> | WRAP(<T>, x)\n<T> ::= A | B" + x:    "A B",
		"<S> ::= A | WRAP(<T>)\n<T> ::= A | B":             "A WRAP(A) WRAP(B)",
		"<S> ::= P(A) | WRAP(P(B)) | WRAP(WRAP(P(A)))":     "P(A) WRAP(P(B))",
		"<S> ::= P(<T>) | B\n<T> ::= PLAIN(x) | FANCY" + x: "P(PLAIN(x=1)) B",
		"<S> ::= PLAIN(x=3) | FANCY(x)" + x:                "PLAIN(x=3) FANCY(x=1)",
		"<S> ::= A | FANCY":                                "A FANCY",
		"<S> ::= <T> | A | P(<T>)\n<T> ::= VOID | VOID(A)": "A P(VOID) P(VOID(A))",
		"<S> ::= C(x) | D(x) | C(A, x=2)" + x:              "C D(x=1) C(A, x=2)",
	} {
		_, g := without(t, text, omissions...)
		var got []string
		for node := range g.Derivations() {
			got = append(got, node.String())
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\nderives %q, want %s", text, got, want)
		}
	}
}

const nested = `
<S> ::= PAIR(<T>, <T>) | <T>
<T> ::= POOL(<U>, e) | GUARD(<U>) | <U>
<U> ::= SA(hot, cold) | LANES(hot, cold) | SA(A, hot=3, cold) | ILS(<V>) | MIX(<K>, <K>)
<V> ::= SA(hot, cold) | LANES(hot, cold)
<K> ::= A | B | C(e)
param hot integer [2, 6]
param cold integer [1, 4]
param e integer [1, 3]`

// isIdle says in plain code what the omissions of TestWithoutForbidsJustWhatItNames do.
func isIdle(n *grammar.Node, above []*grammar.Node) bool {
	value := func(n *grammar.Node, name string) int {
		number, _ := strconv.Atoi(n.Args[slices.IndexFunc(n.Args, func(a grammar.Arg) bool { return a.Name == name })].Value)
		return number
	}
	for _, outer := range above {
		if n.Name == "LANES" && outer.Name == "GUARD" || n.Name == "SA" && outer.Name == "POOL" && value(n, "hot")*value(outer, "e") >= 10 {
			return true
		}
	}
	if n.Name == "SA" && value(n, "cold") > value(n, "hot") {
		return true
	}
	if n.Name == "MIX" && n.Children[0].Name == n.Children[1].Name && n.Children[0].Name != "C" {
		return true
	}
	return slices.ContainsFunc(n.Children, func(child *grammar.Node) bool { return isIdle(child, append(slices.Clip(above), n)) })
}

func TestWithoutForbidsJustWhatItNames(t *testing.T) {
	whole, narrowed := without(t, nested,
		grammar.Omission{Component: "LANES", Equal: "SA", Within: "GUARD"},
		grammar.Omission{Component: "SA", When: "cold > hot"},
		grammar.Omission{Component: "SA", When: "absent > hot"},
		grammar.Omission{Component: "SA", Within: "POOL", When: "hot * POOL.e >= 10"},
		grammar.Omission{Component: "MIX", Twins: true})
	rapid.Check(t, func(t *rapid.T) {
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 20 {
			config, _ := whole.Space().Random(random)
			node, _ := whole.Derive(config)
			if _, err := narrowed.Encode(node); (err != nil) != isIdle(node, nil) {
				t.Fatalf("%s is encoded with the error %v", node, err)
			}
		}
	})
}

func TestWithoutNothingKeepsTheSpace(t *testing.T) {
	whole, narrowed := without(t, nested)
	if whole.Space().String() != narrowed.Space().String() {
		t.Errorf("the space was\n%s\nand is\n%s", whole.Space(), narrowed.Space())
	}
}
