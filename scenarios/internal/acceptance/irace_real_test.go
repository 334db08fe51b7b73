package acceptance

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/testkit/shareddata"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios"
)

// realFiles lists the public irace files whose names match, from their common folder.
func realFiles(t *testing.T, pattern string) (root string, names []string) {
	root = shareddata.Path(t, "irace-scenarios")
	err := fs.WalkDir(os.DirFS(root), ".", func(name string, _ fs.DirEntry, err error) error {
		if ok, _ := filepath.Match(pattern, filepath.Base(name)); ok {
			names = append(names, name)
		}
		return err
	})
	if err != nil || len(names) == 0 {
		t.Fatalf("no %s in %s: %v", pattern, root, err)
	}
	return root, names
}

func TestRealIraceScenarios(t *testing.T) {
	// Each mistake is mended, by replacing text, to see what comes after it.
	mistakes := map[string][]struct{ want, from, to string }{
		"An-example-of-irace-using-Julia-code": {{`scenario.txt:73: targetRunner: \s is no escape`, `D:\src\repos\my.julia\irace_test\code\`, "./"}},
		"RandomJS":                             {{`configurations.txt:16: parameter "FunctionParametersCountRange_Min": is "5", expected a whole number from 0 to 3`, "configurationsFile", "#"}},
		"irace-nevergrad": {
			{`scenario.txt:6: unknown option "configurationFile"; did you mean "configurationsFile"?`, "configurationFile", "configurationsFile"},
			{`default.txt:1: the column "popsize" is no parameter`, "configurationsFile", "#"},
		},
	}
	root, names := realFiles(t, "scenario.txt")
	for _, name := range names {
		t.Run(filepath.Dir(name), func(t *testing.T) {
			top, _, _ := strings.Cut(name, "/")
			dir := t.TempDir()
			if err := os.CopyFS(filepath.Join(dir, top), os.DirFS(filepath.Join(root, top))); err != nil {
				t.Fatal(err)
			}
			putFiles(t, dir, map[string]string{"bin/python3": standIn, "bin/julia": standIn})
			t.Setenv("PATH", filepath.Join(dir, "bin")+":"+os.Getenv("PATH"))
			t.Chdir(filepath.Join(dir, filepath.Dir(name)))
			for _, mistake := range mistakes[top] {
				supplyStandIns(t)
				if _, err := scenarios.Tune(t.Context(), scenarios.Options{}); err == nil || !strings.HasPrefix(err.Error(), mistake.want) {
					t.Fatalf("got %v, want %s", err, mistake.want)
				}
				text, _ := os.ReadFile("scenario.txt")
				putFiles(t, ".", map[string]string{"scenario.txt": strings.ReplaceAll(string(text), mistake.from, mistake.to)})
			}
			supplyStandIns(t)
			// One folder lists 400 test instances.
			r, err := scenarios.Tune(t.Context(), scenarios.Options{Runs: 60, Irace: map[string]string{"testNbElites": "0"}})
			if err != nil || r.Runs < 30 || r.Infeasible > 0 || len(r.Ranking.Configurations) == 0 {
				t.Fatalf("got %+v, %v", r, err)
			}
		})
	}
}

// supplyStandIns makes the runner and the folders that scenario.txt names, which were not published with it.
func supplyStandIns(t *testing.T) {
	s, err := iracefile.ReadScenario("scenario.txt")
	if err != nil {
		return // tuning will tell
	}
	files := map[string]string{"target-runner": standIn}
	if s.Has("targetRunner") {
		files[s.Path("targetRunner")] = standIn
	}
	files[filepath.Join(s.Path("execDir"), "calls")] = ""
	if dir := s.Path("trainInstancesDir"); !s.Has("trainInstancesFile") {
		if dir == "" {
			dir = "Instances"
		}
		files[filepath.Join(dir, "a")], files[filepath.Join(dir, "b")] = "a", "b"
	}
	putFiles(t, ".", files)
}

// askIrace runs the configurations of each folder that it is given, as --only-test does.
const askIrace = `
invisible(compiler::enableJIT(0))
for (dir in commandArgs(TRUE)) {
  setwd(dir)
  irace::testing_fromfile("configurations.txt", irace::readScenario("scenario.txt"))
}`

var (
	seedWord = regexp.MustCompile(`(?m)^(\[\d+\]\[\d+t\])\[\d+\]`)
	// irace 3.5 reads neither a range of one value nor a section.
	oneValue = regexp.MustCompile(`\bi(\s+)\(0,0\)`)
	sections = regexp.MustCompile(`(?s)\[forbidden\].*`)
)

func TestRunnerGetsIracesArguments(t *testing.T) {
	root, names := realFiles(t, "parameters*.txt")
	if exec.Command("Rscript", "-e", `stopifnot(packageDescription("irace")$Version == "3.5")`).Run() != nil {
		t.Skip("needs Rscript with irace 3.5")
	}
	for _, name := range []string{"MAX_EXPERIMENTS", "DIMS", "POPS"} {
		t.Setenv(name, "12 34")
	}
	var dirs, ours []string
	for _, name := range names {
		path, dir := filepath.Join(root, name), t.TempDir()
		text, _ := os.ReadFile(path)
		sp, err := iracefile.ParseParameters(path, string(text))
		if err != nil {
			t.Fatal(err)
		}
		putFiles(t, dir, map[string]string{
			"scenario.txt":       `maxExperiments = 1000; logFile = ""; testInstancesDir = "in"; testInstancesFile = "list.txt"`,
			"parameters.txt":     sections.ReplaceAllString(oneValue.ReplaceAllString(string(text), "c$1(0)"), ""),
			"configurations.txt": randomTable(t, sp, 3),
			"list.txt":           `a --name="b  c" $DIMS`, "Instances/a": "", "target-runner": standIn,
		})
		t.Chdir(dir)
		t.Setenv("CALLS", "ours")
		if _, err := scenarios.OnlyTest(t.Context(), scenarios.Options{Irace: map[string]string{"parameterFile": path}}, "configurations.txt"); err != nil {
			t.Fatal(err)
		}
		dirs, ours = append(dirs, dir), append(ours, loggedCalls(t, "ours"))
	}
	t.Setenv("CALLS", "theirs")
	if out, err := exec.Command("Rscript", append([]string{"-e", askIrace}, dirs...)...).CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, out[max(len(out)-2000, 0):])
	}
	for i, dir := range dirs {
		if theirs := loggedCalls(t, filepath.Join(dir, "theirs")); theirs != ours[i] {
			t.Errorf("%s: irace passes\n%s\nand gramrace\n%s", names[i], theirs, ours[i])
		}
	}
}

func randomTable(t *testing.T, sp *space.Space, rows int) string {
	var table strings.Builder
	for _, p := range sp.Parameters() {
		table.WriteString(p.Name + " ")
	}
	random, seen := rand.New(rand.NewPCG(1, 0)), map[string]bool{}
	for len(seen) < rows {
		config, err := sp.Random(random)
		if err != nil {
			t.Fatal(err)
		} else if seen[sp.Key(config)] {
			continue
		}
		seen[sp.Key(config)] = true
		table.WriteString("\n")
		values := sp.Values(config)
		for _, p := range sp.Parameters() {
			if value, active := values[p.Name]; active {
				fmt.Fprintf(&table, "%q ", value)
			} else {
				table.WriteString("NA ")
			}
		}
	}
	return table.String() + "\n"
}

// loggedCalls returns the stand-in's log in a fixed order, without the seeds.
func loggedCalls(t *testing.T, path string) string {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(slices.Sorted(strings.Lines(seedWord.ReplaceAllString(string(text), "$1"))), "")
}
