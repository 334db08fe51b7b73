package solvers

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"testing"
)

func mock(t *testing.T, script string) string {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins for the programs are shell scripts")
	}
	path := filepath.Join(t.TempDir(), "program")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o777); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestCostsAreReadFromTheOutput(t *testing.T) {
	failed := math.Inf(1)
	for _, c := range []struct {
		name     string
		cost     func(context.Context, Run) (float64, error)
		switches []string
		script   string
		want     float64
	}{
		{"the last record", acotspCost, nil, `printf '90\n70\n'`, 70},
		{"a crash", acotspCost, nil, `kill -KILL $$`, failed},
		{"a first trial that outlasts the limit", lkhCost, nil,
			`printf 'Cost = 90, Time = 0.00 sec.\nCost = 80, Time = 0.00 sec.\nCost = 70, Time = 0.01 sec.\n'`, 80},
		{"a later trial that ends too late", lkhCost, nil,
			`printf '* 1: Cost = 90, Time = 0.00 sec.\nCost = 70, Time = 0.00 sec.\n* 2: Cost = 70, Time = 0.01 sec.\n'`, 90},
		{"settings on the input", lkhCost, []string{"--KICKS", "2"},
			`while read -r line; do [ "$line" = "KICKS = 2" ] && echo 'Cost = 5, Time = 0.00 sec.'; done`, 5},
		{"propagations", minisatCost, nil, `echo 'propagations          : 8719           (1364903 /sec)'; exit 20`, 8719},
		{"past the cut-off", minisatCost, nil, `echo 'propagations : 99999999'`, cutOffPenalty * minisatPropagations},
		{"a solver that never ends", minisatCost, nil, `while :; do :; done`, cutOffPenalty * minisatPropagations},
		{"no statistics", minisatCost, nil, `exit 1`, failed},
		{"a list option", claspCost, []string{"--restarts=x", ",100", ",1.5"},
			`for arg; do [ "$arg" = --restarts=x,100,1.5 ] && echo 'c Conflicts      : 118      (Analyzed: 117)'; done`, 118},
		{"the mean up to the limit", heacolCost, nil, `printf '10;20\n500000;20\n1000000;18\n3000000;10\n'`, 19},
		{"an early end", tsbppCost, nil, `echo '1;7'`, 7},
		{"no values", tsbppCost, nil, `echo 'an error occurred'`, failed},
	} {
		got, err := c.cost(t.Context(), Run{Program: mock(t, c.script), Switches: c.switches})
		if got != c.want || err != nil {
			t.Errorf("%s: got %v, %v; want %v", c.name, got, err, c.want)
		}
	}
}

func TestAMissingProgramIsAnErrorAndNotAFailedRun(t *testing.T) {
	for _, solver := range All() {
		if _, err := solver.Cost(t.Context(), Run{Program: filepath.Join(t.TempDir(), "absent")}); err == nil {
			t.Errorf("%s gave no error", solver.Title)
		}
	}
}
