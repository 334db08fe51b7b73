package targets_test

import (
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/testkit/shareddata"
	"github.com/gramrace/gramrace/targets"
	_ "github.com/gramrace/gramrace/targets/builtin"
)

const (
	matrix   = "2 3\n1 1 5\n1 2 -6\n2 2 3\n"
	matrices = "2\n1 1\n1 1 4\n1 1\n1 1 9\n"
	graph    = "3 2\n1 2 3\n2 3 -2\n"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func save(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want %q", err, want)
	}
}

func TestEveryProblemHasItsDefaults(t *testing.T) {
	for _, p := range targets.Problems() {
		if _, err := p.Heuristic("default"); err != nil {
			t.Errorf("%s: %v", p.Name, err)
		}
		if _, _, err := p.LoadGrammar(""); err != nil {
			t.Errorf("%s: %v", p.Name, err)
		}
	}
}

func TestUnknownNamesListTheKnown(t *testing.T) {
	_, err := targets.Lookup("tsp")
	wantError(t, err, "test-assignment, qubo, maxcut")
	qubo := must(targets.Lookup("QUBO"))
	_, err = qubo.Heuristic("er3")
	wantError(t, err, "er1, er2")
	_, _, err = qubo.LoadGrammar("ubpq")
	wantError(t, err, "ubqp")
	wantError(t, qubo.CheckOptions(targets.Options{"periods": "3"}), "it has maximize, minimize")
	wantError(t, qubo.CheckOptions(targets.Options{"maximize": "perhaps"}), "true or false")
}

func TestSeveralInstancesInAFile(t *testing.T) {
	qubo, path := must(targets.Lookup("qubo")), save(t, "set#a.txt", matrices)
	paths := must(qubo.Expand(path))
	if !slices.Equal(paths, []string{path + "#1", path + "#2"}) {
		t.Fatalf("expanded to %q", paths)
	}
	if got := must(qubo.Load(paths[1], nil)).Check(targets.Vector{1}); got.Objective != 9 {
		t.Errorf("#2 gives %+v", got)
	}
	for _, single := range []string{paths[1], save(t, "run#2", matrix)} {
		if got := must(qubo.Expand(single)); !slices.Equal(got, []string{single}) {
			t.Errorf("%s expanded to %q", single, got)
		}
		must(qubo.Load(single, nil))
	}
	_, err := qubo.Load(path+"#0", nil)
	wantError(t, err, "the first is #1")
	_, err = must(targets.Lookup("maxcut")).Load(save(t, "g", graph)+"#2", nil)
	wantError(t, err, "no instance #2")
}

func TestReplayInEitherSense(t *testing.T) {
	qubo, path := must(targets.Lookup("qubo")), save(t, "q", matrix)
	h := must(qubo.Heuristic("default"))
	for _, c := range []struct {
		options         targets.Options
		objective, cost float64
		notes           int
	}{
		{nil, -4, -4, 1},
		{targets.Options{"minimize": "true"}, -4, -4, 0},
		{targets.Options{"maximize": "true"}, 5, -5, 0},
	} {
		instance := must(qubo.Load(path, c.options))
		got := must(targets.Replay(t.Context(), instance, h, targets.Limit{Work: 1e8, Target: &c.objective}, 1))
		if got.Objective != c.objective || got.Cost != c.cost || got.Work >= 1e8 || len(targets.Notes(instance)) != c.notes {
			t.Errorf("%v: got %+v and the notes %q", c.options, got, targets.Notes(instance))
		}
	}
	_, err := qubo.Load(path, targets.Options{"maximize": "true", "minimize": "true"})
	wantError(t, err, "exclude each other")
}

// rejecting is an instance whose checker accepts nothing.
type rejecting struct{ targets.Instance }

func (rejecting) Check(targets.Solution) targets.Verdict { return targets.Verdict{Objective: 1} }

func TestReplayOfAFailure(t *testing.T) {
	maxcut := must(targets.Lookup("maxcut"))
	instance, h := must(maxcut.Load(save(t, "g", graph), nil)), must(maxcut.Heuristic("default"))
	if got := must(targets.Replay(t.Context(), rejecting{instance}, h, targets.Limit{Work: 1e4}, 1)); !math.IsInf(got.Cost, 1) {
		t.Errorf("an infeasible solution costs %v", got.Cost)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if got, err := targets.Replay(ctx, instance, h, targets.Limit{}, 1); !errors.Is(err, context.Canceled) || !got.Feasible {
		t.Errorf("an interrupted run gives %+v, %v", got, err)
	}
}

func TestPublishedValuesAreReached(t *testing.T) {
	for _, c := range []struct {
		problem, file, index string
		best                 float64
	}{
		{"test-assignment", "test-assignment/20_3_5.txt", "", 5.582},
		{"qubo", "qubo/orlib/bqp500.gz", "#1", 116586},
		{"qubo", "qubo/biqmac/gka5d.sparse", "", -11626},
		{"maxcut", "qubo/formats/sampleMaxCut.txt", "", 3},
	} {
		p := must(targets.Lookup(c.problem))
		instance := must(p.Load(shareddata.Path(t, c.file)+c.index, nil))
		got := must(targets.Replay(t.Context(), instance, must(p.Heuristic("palubeckis")), targets.Limit{Work: 1e9, Target: &c.best}, 1))
		if got.Objective != c.best || !got.Feasible {
			t.Errorf("%s: got %+v, want %v", c.file, got.Verdict, c.best)
		}
	}
}

func TestAPairOfFilesIsOneInstance(t *testing.T) {
	files := strings.Fields("a.crs a.STU b.stu.gz b.crs b.stu.gz c.stu d/a.stu a.csv")
	if got := strings.Join(must(targets.Lookup("toronto")).Distinct(files), " "); got != "a.crs b.stu.gz b.stu.gz c.stu d/a.stu a.csv" {
		t.Errorf("toronto keeps %s", got)
	}
	if got := must(targets.Lookup("qubo")).Distinct(files); len(got) != len(files) {
		t.Errorf("qubo keeps %s", got)
	}
}

func TestResultsBesideAnInstanceAreNoInstances(t *testing.T) {
	const instances = "d/june.xlsx d/june-resits.xlsx d/may-timetable.xlsx d/june-seating.xlsx june-timetable.xlsx"
	const results = " d/june-timetable.html d/june-timetable-2.xlsx d/june-resits-timetable.ics d/june-Hall-3-timetable.csv"
	if got := strings.Join(must(targets.Lookup("exams")).Distinct(strings.Fields(instances+results)), " "); got != instances {
		t.Errorf("exams keeps %s", got)
	}
}
