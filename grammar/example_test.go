package grammar_test

import (
	"fmt"
	"log"

	"github.com/gramrace/gramrace/grammar"
)

func Example() {
	g, err := grammar.Parse("search.bnf", `
		<SEARCH> ::= DESCENT | TABU(tenure) | ILS(<SEARCH>, kick)
		depth <SEARCH> 2
		param tenure integer [1, 100] log
		param kick   real [0.0, 0.5] default 0.1
	`)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Count(), "structures")
	fmt.Print(g.Space())

	expression, err := grammar.ParseExpression("ILS(TABU(tenure=7))")
	if err != nil {
		log.Fatal(err)
	}
	config, err := g.Encode(expression)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(g.Space().Key(config))

	derivation, err := g.Derive(config)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(derivation.Tree())
	// Output:
	// 4 structures
	// search   "--search "   c     ("DESCENT", "TABU", "ILS")
	// search.2 "--search.2 " c     ("DESCENT", "TABU") | search %in% c("ILS")
	// tenure   "--tenure "   i,log (1, 100) | search %in% c("TABU") | search.2 %in% c("TABU")
	// kick     "--kick "     r     (0, 0.5) | search %in% c("ILS")
	// search=ILS search.2=TABU tenure=7 kick=0.1
	// ILS(kick=0.1)
	//   TABU(tenure=7)
}
