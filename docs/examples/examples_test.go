// Package examples_test runs each example as a module of its own, where nothing
// internal can be imported.
package examples_test

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	// What the examples use, so that go test runs them again when it changes.
	_ "github.com/gramrace/gramrace/cmd/cli"
	_ "github.com/gramrace/gramrace/targets/builtin"
)

func TestFunction(t *testing.T) {
	if got := runElsewhere(t, "function"); got != "search=tabu tenure=7 after 500 runs\n" {
		t.Errorf("got %s", got)
	}
}

func TestComponent(t *testing.T) {
	got := runElsewhere(t, "component")
	cuts := regexp.MustCompile(`PLATEAU\(.*\nwinner: a mean cut of (.+)\nLS\(FI\): a mean cut of (.+)\n`).FindStringSubmatch(got)
	if cuts == nil {
		t.Fatalf("the new component does not win:\n%s", got)
	}
	winner, _ := strconv.ParseFloat(cuts[1], 64)
	if start, _ := strconv.ParseFloat(cuts[2], 64); winner <= start {
		t.Errorf("the winner is no better than the start:\n%s", got)
	}
}

func TestProblem(t *testing.T) {
	// The optimum is by dynamic programming. Most candidates tie on the four small
	// training instances, so the winner is good, but one run of it may fall just short.
	const optimum, nearly = 518, 505
	got := runElsewhere(t, "problem")
	found := regexp.MustCompile(`\nvalue (\d+), feasible true\n\[([01],){23}[01]\]\n$`).FindStringSubmatch(got)
	if found == nil {
		t.Fatalf("got %s", got)
	}
	if value, _ := strconv.Atoi(found[1]); value < nearly || value > optimum {
		t.Errorf("the value is %d, and the optimum %d", value, optimum)
	}
}

func TestParts(t *testing.T) {
	// Five points are spread best in a square's corners and its centre, 0.707 apart.
	want := regexp.MustCompile(`^\[0 1 2 3 4 5 6 7\]\nthe nearest two are 0.7[01] apart\n$`)
	if got := runElsewhere(t, "parts"); !want.MatchString(got) {
		t.Errorf("got %s", got)
	}
}

// The pages quote the examples, so what they show compiles.
func TestManualQuotesTheExamples(t *testing.T) {
	files, _ := filepath.Glob("*/*.go")
	var sources string
	for _, file := range files {
		sources += read(t, file)
	}
	pages := read(t, "../library.md") + read(t, "../new-problem.md") + read(t, "../search.md")
	blocks := regexp.MustCompile("(?s)```go\r?\n(.*?)```").FindAllStringSubmatch(pages, -1)
	if len(blocks) == 0 {
		t.Fatal("the pages show no code")
	}
	for _, block := range blocks {
		for line := range strings.Lines(block[1]) {
			if line = strings.TrimSpace(line); !strings.Contains(sources, line) {
				t.Errorf("no example has the line %s", line)
			}
		}
	}
}

// runElsewhere returns the output of an example in a module of its own.
func runElsewhere(t *testing.T, example string) string {
	t.Helper()
	return goCommand(t, newModule(t, os.DirFS(example)), "run", ".")
}

// newModule copies files to a new module that requires this one, and returns its
// folder. The dependencies are ours, so the module cache has them.
func newModule(t *testing.T, files fs.FS) string {
	t.Helper()
	if _, err := exec.LookPath("go"); err != nil {
		t.Skip("the go command is not installed")
	}
	t.Parallel()
	root, err := filepath.Abs(filepath.Join("..", ".."))
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir, files); err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"go.mod", "go.sum"} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(read(t, filepath.Join(root, name))), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const module = "github.com/gramrace/gramrace"
	goCommand(t, dir, "mod", "edit", "-module=mine", "-require="+module+"@v0.0.0", "-replace="+module+"="+root)
	return dir
}

func goCommand(t *testing.T, dir string, args ...string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "go", args...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = dir, &stderr
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOWORK=off", "GOFLAGS=-buildvcs=false")
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("go %v: %v\n%s", args, err, &stderr)
	}
	return string(stdout)
}

func read(t *testing.T, path string) string {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}
