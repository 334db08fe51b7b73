// This program adds a search to the UBQP family, in plateau.go and search.bnf,
// and races it against shipped ones on max-cut. Run it in its own folder.
package main

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/targets"
	_ "github.com/gramrace/gramrace/targets/builtin" // registers the problems
)

func main() {
	if err := writeGraphs(); err != nil {
		log.Fatal(err)
	}
	result, err := scenarios.Tune(context.Background(), scenarios.Options{Scenario: "scenario.toml", Log: os.Stderr})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Winner.Expression)
	for _, score := range result.Scores {
		fmt.Printf("%s: a mean cut of %.1f\n", score.Name, score.Mean)
	}
}

// writeGraphs makes random instances, in place of yours.
func writeGraphs() error {
	maxcut, err := targets.Lookup("maxcut")
	if err != nil {
		return err
	}
	if err := os.MkdirAll("graphs", 0o777); err != nil {
		return err
	}
	for seed := range uint64(8) {
		var graph bytes.Buffer
		if err := maxcut.Example(&graph, seed); err != nil {
			return err
		}
		if err := os.WriteFile(fmt.Sprintf("graphs/%d.txt", seed), graph.Bytes(), 0o666); err != nil {
			return err
		}
	}
	return nil
}
