package builtin_test

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/targets"
	_ "github.com/gramrace/gramrace/targets/builtin"
)

func TestEachProblemsExampleIsRecognised(t *testing.T) {
	for _, problem := range targets.Problems() {
		var text bytes.Buffer
		path := filepath.Join(t.TempDir(), "example")
		if problem.Example == nil {
			continue
		}
		if problem.Example(&text, 1) != nil || os.WriteFile(path, text.Bytes(), 0o666) != nil {
			t.Fatalf("%s has written no example", problem.Name)
		}
		candidates, err := targets.Candidates(path, problem.ExampleOptions)
		isGraph := slices.Contains([]string{"maxcut", "clique", "colouring"}, problem.Name)
		if !slices.Contains(candidates, problem) || len(candidates) > 1 && !isGraph {
			t.Errorf("%s is taken for %d problems: %v", problem.Name, len(candidates), err)
		}
	}
}

// tinySize is small enough to try every vector of numbers below it.
const tinySize = 4

func drawRows(t *rapid.T, rows, least int) string {
	var text strings.Builder
	for range rows {
		for range tinySize {
			fmt.Fprint(&text, rapid.IntRange(least, 9).Draw(t, "entry"), " ")
		}
		text.WriteString("\n")
	}
	return text.String()
}

// drawPairs writes some pairs i < j, from 1, each with a weight, by a format.
func drawPairs(t *rapid.T, format string) (text string, pairs int) {
	for j := 2; j <= tinySize; j++ {
		for i := 1; i < j; i++ {
			if pairs == 0 || rapid.Bool().Draw(t, "joined") {
				text += fmt.Sprintf(format, i, j, rapid.SampledFrom([]int{-5, -1, 2, 7}).Draw(t, "weight"))
				pairs++
			}
		}
	}
	return text, pairs
}

func TestNoSolutionBettersABound(t *testing.T) {
	graph := func(t *rapid.T) string {
		edges, n := drawPairs(t, "e %[1]d %[2]d\n")
		return fmt.Sprintf("p edge %d %d\n%s", tinySize, n, edges)
	}
	triples := func(t *rapid.T) string {
		entries, n := drawPairs(t, "%d %d %d\n")
		return fmt.Sprintf("%d %d\n%s", tinySize, n, entries)
	}
	integers := func(t *rapid.T) string {
		terms, _ := drawPairs(t, " %+[3]d x%[1]d * x%[2]d")
		return rapid.SampledFrom([]string{"Minimize", "Maximize"}).Draw(t, "sense") + "\n obj: x1 - x2 + x3 - 2 x4 + [" + terms +
			" ] / 2\nBounds\n 1 <= x1 <= 3\n 0 <= x2 <= 2\nGeneral\n x1 x2\nBinary\n x3 x4\nEnd\n"
	}
	for _, kind := range []struct {
		problem string
		options targets.Options
		draw    func(*rapid.T) string
	}{
		{"clique", nil, graph}, {"colouring", nil, graph}, {"maxcut", nil, triples},
		{"qubo", nil, triples}, {"qubo", targets.Options{"maximize": "true"}, triples}, {"qubo", nil, integers},
		{"qap", nil, func(t *rapid.T) string { return fmt.Sprintln(tinySize) + drawRows(t, 2*tinySize, -3) }},
		{"flowshop", targets.Options{"rows": "jobs"}, func(t *rapid.T) string { return fmt.Sprintln(tinySize, tinySize) + drawRows(t, tinySize, 1) }},
	} {
		problem, _ := targets.Lookup(kind.problem)
		path := filepath.Join(t.TempDir(), "tiny")
		rapid.Check(t, func(t *rapid.T) {
			if err := os.WriteFile(path, []byte(kind.draw(t)), 0o666); err != nil {
				t.Fatal(err)
			}
			instance, err := problem.Read(path, kind.options)
			if err != nil {
				t.Fatal(err)
			}
			checkBound(t, instance)
		})
	}
}

func checkBound(t *rapid.T, instance targets.Instance) {
	bound, feasible := instance.(targets.Bounder).Bound(), 0
	for code := range int(math.Pow(tinySize, tinySize)) {
		solution := make(targets.Vector, tinySize)
		for i := range solution {
			solution[i], code = code%tinySize, code/tinySize
		}
		v := instance.Check(solution)
		if !v.Feasible {
			continue
		}
		feasible++
		if v.Objective != bound && v.Objective > bound == instance.Maximise() {
			t.Fatalf("%v has %v, beyond the bound %v", solution, v.Objective, bound)
		}
	}
	if feasible == 0 {
		t.Fatal("no solution is feasible")
	}
}
