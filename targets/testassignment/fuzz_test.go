package testassignment

import (
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

func FuzzPlan(f *testing.F) {
	f.Add("Room 4\n,1,2,,3\nA,x,x,,x\nB,x,0,,x,Door\n")
	f.Add("desk;x (m);y\n=a|b;0;0\nb;1,5;0\nTotal;1;1\n")
	f.Add("0.5 1\n1.5 1\n")
	f.Add(small)
	f.Fuzz(func(t *testing.T, text string) {
		in, err := parseInstance("f", readertest.Decode(t, text), targets.Options{"tests": "2"})
		if readertest.Refused(t, err) {
			return
		}
		tests := slices.Repeat(targets.Vector{1}, in.desks())
		readertest.ReadsBack(t, in, tests, in.parseSolution, "csv", "tsv")
		if in.plan == nil {
			return
		}
		textsOf(t, written(t, in, "svg", tests)) // which must be well-formed
		if !strings.Contains(in.Sketch(tests, 80, false), "A") || !in.Check(tests).Feasible {
			t.Fatalf("the sketch is %q, and the verdict %+v", in.Sketch(tests, 80, false), in.Check(tests))
		}
	})
}

func FuzzSimilarity(f *testing.F) {
	f.Add(",A,B\nA,1,50%\nB,0.5,1\n")
	f.Add("test;test;similarity\nred;blue;0,5\n")
	f.Fuzz(func(t *testing.T, text string) {
		table, _, err := parseSimilarityTable("f", readertest.Decode(t, text), 0)
		if readertest.Refused(t, err) {
			return
		}
		if len(table) < 2 || len(table) > maxTests+1 {
			t.Fatalf("there are %d tests", len(table)-1)
		}
		for a, row := range table {
			for b, value := range row {
				if !(value >= 0 && value <= 1) || value != table[b][a] {
					t.Fatalf("the table is %v", table)
				}
			}
		}
	})
}

func FuzzReadSolution(f *testing.F) {
	in := readertest.Load(f, Problem, readertest.Save(f, "f", small), nil)
	readertest.FuzzSolutions(f, in, in.(*instance).parseSolution, "number,desk,test\n1,A,B\n3,C,empty\n2,B,?\n", "Test;Desk\nb;C\n;A\n1;B", "1 2 0", "[1,2,0]")
}
