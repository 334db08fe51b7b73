package grammar

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestTranslateKeepsWhatDoesNotFit(t *testing.T) {
	g := mustParse(t, `<S> ::= ILS(<L>, kick, mode="fast") | <L>
<L> ::= TS(tenure) | SA(heat=1) | SA(cold)
param kick integer [1, 9]
param tenure integer [1, 9]
param cold real [0, 1]`)
	for expression, want := range map[string]string{
		"ILS(TS(tenure=50), mode=fast)":             "map[l:TS s:ILS tenure:50]",
		"ILS(TS(tenure=5, old=1), kick=2, mode=up)": "map[ILS.mode:up TS.old:1 kick:2 l:TS s:ILS tenure:5]",
		"SA(cold=7)":       "cold:7",
		"ILS(GA, kick=99)": "ILS has GA as child 1, expected TS or SA",
	} {
		values, err := g.Translate(mustExpression(t, expression))
		if got := fmt.Sprint(values, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", expression, got, want)
		}
	}
}

func TestTranslateAgreesWithEncode(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g, err := Parse("g.bnf", drawModel(t).String())
		if err != nil {
			return
		}
		config, err := g.Space().Random(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		if err != nil {
			t.Fatal(err)
		}
		node, err := g.Derive(config)
		if err != nil {
			t.Fatal(err)
		}
		values, err := g.Translate(node)
		if want := g.Space().Values(config); err != nil || fmt.Sprint(values) != fmt.Sprint(want) {
			t.Fatalf("%v gives %v, %v; want %v", node, values, err, want)
		}
	})
}
