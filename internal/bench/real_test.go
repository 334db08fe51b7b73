package main

import (
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

func TestRealScoresEachTunersWinnerAndKeepsIt(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins for the programs are shell scripts")
	}
	dir := t.TempDir()
	script := func(name, text string) string {
		path := filepath.Join(dir, name)
		if err := os.WriteFile(path, []byte("#!/bin/sh\n"+text+"\n"), 0o777); err != nil {
			t.Fatal(err)
		}
		return path
	}
	// The space allows one cost, 10, which is then the best known. Optuna is first refused, then finds it.
	writeFiles(t, dir, map[string]string{
		"files/budget-executions/scenario-tsbpp/parameters-tsbpp.txt": `bins "--bins " i (9, 10)` + "\n",
		"files/budget-executions/scenario-tsbpp/forbidden.txt":        "bins == 9\n",
	})
	args := []string{
		"real", "--only", "tsbpp", "--repository", dir, "--cache", filepath.Join(dir, "cache"), "--label", "first",
		"--budget", "4", "--instances", "1", "--pilot", "1",
		"--tsbpp", script("tsbpp", `echo "1;$4"`),
		"--irace", script("irace", `printf '# Best configurations as commandlines\n7 --bins %s\n' $((12 + 2 * $6))`),
		"--optuna", script("python", `n=9; while read -r request; do echo $n; [ "$request" = forbid ] && n=10; done; exit 0`),
		"--gramrace", script("gramrace", `echo "--bins '11'"`),
	}
	expect := func(more []string, wanted ...string) {
		t.Helper()
		var b bench
		var out strings.Builder
		cmd := b.command()
		cmd.SetArgs(append(args, more...))
		cmd.SetOut(&out)
		cmd.SetErr(io.Discard)
		err := cmd.ExecuteContext(t.Context())
		os.RemoveAll(b.scratch)
		if err != nil {
			t.Fatal(err)
		}
		wantParts(t, out.String(), wanted...)
	}
	expect([]string{"--seeds", "2"},
		"| TSBPP (held out) | 50.000 ± 10.000 | 0.000 ± 0.000 | 10.000 ± 0.000 | 0.20 | 0.16 | - |", "| held out (1) | 0.20 | 0.17 to 0.25 |")

	// The peers' results are kept, and gramrace's only under their label.
	script("irace", "exit 1")
	script("python", "exit 1")
	script("gramrace", "echo --bins 12")
	expect([]string{"--seeds", "2"}, "| 10.000 ± 0.000 | 0.20 |")
	expect([]string{"--seeds", "3", "--tuners", "gramrace", "--label", "second"}, "| 50.000 ± 10.000 (2 of 3 seeds) |", "| 20.000 ± 0.000 | 0.40 |")
}
