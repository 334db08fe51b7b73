package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/external"
)

// tiny has the values that shrink a benchmark, by flag or by "benchmark flag".
var tiny = map[string]string{
	"time": "2ms", "seeds": "1", "budget": "8", "budgets": "8", "work": "10000", "random": "1", "repetitions": "1",
	"first": "1", "sizes": "30", "cutoff-floor": "2ms", "graphs": "G1", "instances": "G81", "only": "one",
	"slots": "2", "workers": "1", "shortest": "1ms", "longest": "2ms", "sleep": "1ms", "brief-budget": "8",
	"qap time":           "300ms", // the mock must have ended before it is interrupted
	"flowshop instances": "one",
	"tours cities":       "5", "tours tours": "1", "program-families only": "set-packing", "program-families n": "20", "unseen": "1",
	"programs sets":  "qoblib",
	"colouring time": "300ms",
	"warm-budget":    "8", "warm instances": "1",
	"irace targets": "hartmann", "sampling budget": "20", "scale only": "maxcut", "percent": "1",
	"winners seeds": "2", "exams-large time": "200ms",
	"real only": "minisat", "real instances": "1", "pilot": "1",
}

func TestTheManualsCommandsRun(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-ins for other projects' programs are shell scripts")
	}
	shown := commandsInManual(t)
	tools := bench{scratch: t.TempDir()}
	if _, err := tools.gramrace(t.Context()); err != nil {
		t.Fatal(err)
	}
	data, peers := manualData(t), mockPeers(t, tools.program)
	for _, line := range shown {
		t.Run(line, func(t *testing.T) {
			t.Parallel()
			args := external.Split(line, "")
			for i, arg := range args[1:] {
				switch flag := strings.TrimPrefix(args[i], "--"); {
				case arg == "DATA":
					args[i+1] = data
				case peers[flag] != "" && flag != args[i]:
					args[i+1] = peers[flag]
				case flag == "cache" || flag == "out":
					args[i+1] = filepath.Join(t.TempDir(), flag)
				}
			}
			if out := runTiny(t, append(args, "--gramrace", tools.program)); !strings.HasPrefix(out, "## ") || !strings.Contains(out, "\n| ") {
				t.Errorf("expected a title and a table, found:\n%s", out)
			}
		})
	}
}

// commandsInManual returns the arguments of each command, indented or in backquotes.
func commandsInManual(t *testing.T) (lines []string) {
	pages, _ := filepath.Glob("../../docs/*.md")
	command := regexp.MustCompile("(?m)(?:^ {4,}|`)go run \\./internal/bench ([a-z][^`#\r\n]*)")
	for _, page := range append(pages, "../../README.md") {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range command.FindAllStringSubmatch(strings.ReplaceAll(string(text), "\\\n", " "), -1) {
			lines = append(lines, strings.TrimSpace(match[1]))
		}
	}
	if len(lines) == 0 {
		t.Fatal("the manual shows no benchmark")
	}
	slices.Sort(lines)
	return slices.Compact(lines)
}

// runTiny has the arguments parsed as they are, and only then shrinks the sizes.
func runTiny(t *testing.T, args []string) string {
	var b bench
	var out, log strings.Builder
	root := b.command()
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		cmd.Flags().VisitAll(func(flag *pflag.Flag) {
			value, ok := tiny[cmd.Name()+" "+flag.Name]
			if !ok {
				value, ok = tiny[flag.Name]
			}
			set := flag.Value.Set
			if list, isList := flag.Value.(pflag.SliceValue); isList {
				set = func(value string) error { return list.Replace([]string{value}) }
			}
			if ok && set(value) != nil {
				t.Errorf("--%s does not take %s", flag.Name, value)
			}
		})
	}
	root.SetArgs(args)
	root.SetOut(&out)
	root.SetErr(&log)
	err := root.ExecuteContext(t.Context())
	os.RemoveAll(b.scratch)
	if err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	return out.String()
}

// mockPeers returns a program for each flag that names one. gramrace stands in for irace.
func mockPeers(t *testing.T, gramrace string) map[string]string {
	peers := map[string]string{
		"dwave": `echo '{"seconds": 1, "solution": [0, 1, 1]}'`,
		"emili": `echo "solution : { 2, 1 }"`,
		"head":  `printf 'nb conflicted edges: 0\nbest coloring: 0 1 0\n'`,
		"mqlib": `echo '1,CODE,"file",3,1,[0:0.1;3:0.5]'; echo flips 9 >&2`,
		"rots":  `printf 'cost: 4 - solution:\n1 0\n'`,
		"irace": fmt.Sprintf(`exec '%s' tune "$2" --out "$4/irace-$6" --seed "$6"`, gramrace),
	}
	peers["local-mip"], peers["cbc"] = mockLocalMIP, mockCBC
	peers["minisat"], peers["optuna"] = `echo "propagations : $#"`, `while read -r request; do echo 0; done`
	dir := t.TempDir()
	for flag, script := range peers {
		peers[flag] = filepath.Join(dir, flag)
		if err := os.WriteFile(peers[flag], []byte("#!/bin/sh\n"+script+"\n"), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	return peers
}

// manualData is a data folder with one small instance, or a few, of every set.
func manualData(t *testing.T) string {
	const (
		graph = "p edge 3 2\ne 1 2\ne 2 3\n"
		qplib = "one\nQBN\nminimize\n2\n1\n2 1 4\n0\n1\n1 -1\n0\n1e30\n0\n0\n0\n0\n0\n0\n"
	)
	files := map[string]string{
		"maxcut/G81.txt":             "3 2\n1 2 3\n2 3 -2\n",
		"qubo/orlib/bqp1.txt":        "1\n2 2\n1 1 3\n1 2 -5\n",
		"qubo/formats/QPLIB_1.qplib": qplib,
		"qubo/formats/one.lp":        "minimize\n obj: x - y\nbinary\n x y\nend\n",
		"flowshop/one.txt":           "2 2\n0 1 1 3\n0 2 1 1\n",
		"graphs/one.clq":             graph,
		"graphs/one.col":             graph,
		"large-graphs/one.col.gz":    graph,
		"qap/one.dat":                "2\n0 1\n1 0\n0 2\n2 0\n",
		"large-qap/one.dat.gz":       "2\n0 1\n1 0\n0 2\n2 0\n",
		"toronto/one.stu":            "1 2\n2 3\n",
		"itc2007/one.exam":           example(t, "itc2007"),
	}
	for i := range stripFiles {
		files[fmt.Sprintf("strip/BR%d.txt", i+1)] = "1\n1 1\n500 200 200\n1\n1 100 1 100 1 100 1 4\n"
	}
	files["tardiness/wt100.txt"], files["tardiness/wtbest100b.txt"] = strings.Repeat("1 ", 300), "4950\n"
	data := tinyData(t)
	values, err := os.ReadFile(filepath.Join(data, "best.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	files["best.tsv"] = string(values) + strings.ReplaceAll(`maxcut G1 3
qubo bqp1.txt 3
qubo QPLIB_1 -1
qubo one.lp -1
qubo p30.1 1
qubo p3000.1 1
clique one 2
flowshop one 5
colouring one 2
colouring-large one 2 2
qap one 4
qoblib one 3
qap-large one 4
toronto one 1 1
toronto-periods one 4
toronto-record one 1
toronto-solution one 1
itc2007 one 1 1
itc2007-record one 1 1
itc2007-solution one 1
`, " ", "\t")
	writeFiles(t, data, files)
	writeFiles(t, data, smallPrograms)
	return data
}

func example(t *testing.T, name string) string {
	var text bytes.Buffer
	problem, err := targets.Lookup(name)
	if err == nil {
		err = problem.Example(&text, 1)
	}
	if err != nil {
		t.Fatal(err)
	}
	return text.String()
}
