package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// The runs of these campaigns do next to no work, so that the rest shows.
var campaignGrowth = []growth{
	{"budget", "runs", 2_000, tinyCampaign(func(n int) (int, string) { return 10, fmt.Sprint("budget = ", n) })},
	{"entrants", "entrants", 200, tinyCampaign(func(n int) (int, string) {
		return 10, fmt.Sprintf("budget = %d\nentrants = %d", 10*n, n)
	})},
	{"instances", "instances", 1_000, tinyCampaign(func(n int) (int, string) { return n, "budget = 200" })},
	{"repetitions", "test seeds", 500, tinyCampaign(func(n int) (int, string) {
		return 10, fmt.Sprint("budget = 200\ntest_repetitions = ", n)
	})},
	{"journal", "runs", 20_000, longJournal},
	{"grammar", "rules", 45, wideGrammar},
	{"irace", "parameters", 100, manyParameters},
}

// writeInputs writes files into dir, each through its function.
func writeInputs(dir string, files map[string]func(w io.Writer)) error {
	for name, write := range files {
		file, err := os.Create(filepath.Join(dir, name))
		if err != nil {
			return err
		}
		w := bufio.NewWriter(file)
		write(w)
		if err := errors.Join(w.Flush(), file.Close()); err != nil {
			return err
		}
	}
	return nil
}

func tinyCampaign(shape func(size int) (instances int, race string)) func(context.Context, *bench, string, int) ([]string, error) {
	return func(_ context.Context, _ *bench, dir string, size int) ([]string, error) {
		instances, race := shape(size)
		files := map[string]func(io.Writer){"scenario.toml": func(w io.Writer) {
			fmt.Fprintf(w, "target = {problem = 'maxcut', work = 1000}\ninstances = {train = '*.txt', test = '*.txt'}\n[race]\n%s\n", race)
		}}
		for i := range instances {
			files[fmt.Sprint(i, ".txt")] = func(w io.Writer) {
				fmt.Fprintln(w, 20, 40)
				for edge := range 40 {
					fmt.Fprintln(w, edge/2+1, (edge/2+1+edge%2*5)%20+1, 1+i+edge*edge%17)
				}
			}
		}
		return []string{"tune", "--jobs", "1"}, writeInputs(dir, files)
	}
}

func longJournal(_ context.Context, _ *bench, dir string, runs int) ([]string, error) {
	return []string{"export", "."}, writeInputs(dir, map[string]func(io.Writer){"journal.jsonl": func(w io.Writer) {
		fmt.Fprintln(w, `{"format":"gramrace-journal","version":1,"train":[{"name":"a"}]}`)
		for i := range runs {
			if i%10 == 0 {
				fmt.Fprintf(w, `{"candidate":{"id":%d,"values":{"x":"%[1]d"},"expression":"--x %[1]d"}}`+"\n", i/10+1)
			}
			fmt.Fprintf(w, `{"run":{"candidate":%d,"instance":0,"seed":%d,"cost":%[2]d,"seconds":0.1,"clock":%[2]d}}`+"\n", i/10+1, i)
		}
	}})
}

// wideGrammar makes a binary tree of rules, each with a parameter.
func wideGrammar(_ context.Context, _ *bench, dir string, rules int) ([]string, error) {
	return []string{"grammar", "g.bnf", "--sample", "1000"}, writeInputs(dir, map[string]func(io.Writer){"g.bnf": func(w io.Writer) {
		for i := 1; i <= rules; i++ {
			fmt.Fprintf(w, "param p%d real [0, 1]\n<R%[1]d> ::= END | LEAF(p%[1]d)", i)
			for child := 2 * i; child <= min(2*i+1, rules); child++ {
				fmt.Fprintf(w, " | NODE%d(<R%[1]d>)", child)
			}
			fmt.Fprintln(w)
		}
	}})
}

func manyParameters(_ context.Context, _ *bench, dir string, count int) ([]string, error) {
	return []string{"tune", "--jobs", "1"}, writeInputs(dir, map[string]func(io.Writer){
		"scenario.toml": func(w io.Writer) {
			fmt.Fprintln(w, `target = {command = "echo {p0} {switches}", cost = '^(\d+)', parameters = "parameters.txt"}`+"\nrace.budget = 200")
		},
		"parameters.txt": func(w io.Writer) {
			for i := 0; i < count; i += 2 {
				fmt.Fprintf(w, "p%d \"-p%[1]d \" i (1, 100)\np%d \"-p%[2]d \" c (a, b, c) | p%[1]d > 50\n", i, i+1)
			}
		},
	})
}
