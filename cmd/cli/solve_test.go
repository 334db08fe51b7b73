package cli

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/maxcut"
)

const triangle = "3 3\n1 2 1\n2 3 1\n1 3 1\n"

// inNewFolder moves the test to a folder with these files.
func inNewFolder(t *testing.T, files map[string]string) {
	t.Helper()
	t.Chdir(t.TempDir())
	for path, text := range files {
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// wrapCuts changes how max-cut's instances are read, for the length of a test.
func wrapCuts(t *testing.T, file func(path string) string, wrap func(targets.Instance, string) targets.Instance) {
	t.Helper()
	before := *maxcut.Problem
	t.Cleanup(func() { *maxcut.Problem = before })
	maxcut.Problem.Read = func(path string, o targets.Options) (targets.Instance, error) {
		instance, err := before.Read(file(path), o)
		return wrap(instance, file(path)), err
	}
}

// expectRun runs a command line, and checks its exit code and a part of what it prints.
func expectRun(ctx context.Context, t *testing.T, line string, code int, part string) {
	t.Helper()
	var out bytes.Buffer
	if got := run(ctx, strings.Fields(line), &out, &out); got != code || !strings.Contains(out.String(), filepath.FromSlash(part)) {
		t.Errorf("%s: want exit code %d and %q, got %d and\n%s", line, code, part, got, &out)
	}
}

// interrupting has none of the optional methods, like a user's own problem.
type interrupting struct {
	targets.Instance
	interrupt func()
}

func (in interrupting) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	in.interrupt()
	return in.Instance.Solve(run, h)
}

func TestInterruptedSolveWritesItsBest(t *testing.T) {
	inNewFolder(t, map[string]string{"g.txt": triangle})
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	wrapCuts(t, filepath.Clean, func(in targets.Instance, _ string) targets.Instance { return interrupting{in, cancel} })
	expectRun(ctx, t, "solve g.txt --problem maxcut --work 1e15", 130, "a value of 2; higher is better")
	expectRun(t.Context(), t, "check g.txt g-solution.txt --problem maxcut", 0, "objective 2")
}

type refuted struct{ targets.Instance }

func (refuted) Refute() []string { return []string{"The hall is too small."} }

func TestRefutedInstanceIsNotSearched(t *testing.T) {
	inNewFolder(t, map[string]string{"g.txt": triangle})
	wrapCuts(t, filepath.Clean, func(in targets.Instance, _ string) targets.Instance { return refuted{in} })
	expectRun(t.Context(), t, "solve g.txt --problem maxcut --time 1h", 1, "g.txt has no solution:\n  The hall is too small.")
	if entries, _ := os.ReadDir("."); len(entries) != 1 {
		t.Errorf("files were written: %v", entries)
	}
}

func TestReadOnlyFolderIsFoundBeforeTheSearch(t *testing.T) {
	inNewFolder(t, map[string]string{"in/g.txt": triangle})
	if os.Chmod("in", 0o555) != nil || os.WriteFile("in/probe", nil, 0o666) == nil {
		t.Skip("a folder cannot be made read-only for this user")
	}
	defer os.Chmod("in", 0o755) //nolint:errcheck // removing the folder would report it
	expectRun(t.Context(), t, "solve in/g.txt --problem maxcut --time 1h", 2, "--out DIR")
	expectRun(t.Context(), t, "solve in/g.txt --problem maxcut --work 1e5 --json", 0, "only printed")
}

type inFolder struct {
	targets.Instance
	file string
}

func (in inFolder) Files() []string { return []string{in.file} }

func TestAFolderMayBeAnInstance(t *testing.T) {
	inNewFolder(t, map[string]string{
		"years/a/edges.txt": triangle, "years/b/edges.txt": "2 1\n1 2 9\n", "years/other/notes.txt": "none",
		"s.toml": "[target]\nproblem = 'maxcut'\ngrammar = 'ubqp'\nwork = 20_000\n[instances]\ntrain = ['years']\ntest = ['years/b']\n[race]\nbudget = 40\n",
	})
	edges := func(folder string) string { return filepath.Join(folder, "edges.txt") }
	wrapCuts(t, edges, func(in targets.Instance, file string) targets.Instance { return inFolder{in, file} })
	maxcut.Problem.Files.Matches = func(path string) bool {
		_, err := os.Stat(edges(path))
		return err == nil
	}
	ctx := t.Context()
	expectRun(ctx, t, "replay default years --problem maxcut --work 1e5", 0, "\nyears/b\n")
	expectRun(ctx, t, "replay default years/? --problem maxcut --work 1e5", 0, "\nyears/a\n")
	expectRun(ctx, t, "replay default years/a --problem maxcut --solution years/a/edges.txt", 2, "would overwrite")
	expectRun(ctx, t, "replay default years/a --problem qap", 2, "")
	expectRun(ctx, t, "compare default er1 years --problem maxcut --work 1e5 --runs 1", 0, "2 instances")
	expectRun(ctx, t, "tune s.toml --out campaign", 0, "")
	if err := os.WriteFile(edges("years/a"), []byte("2 1\n1 2 5\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	expectRun(ctx, t, "tune s.toml --out campaign --resume --budget 50", 2, "years/a")
	expectRun(ctx, t, "solve years/b/ --work 1e5", 0, "Wrote years/b-solution.txt")
	expectRun(ctx, t, "check --problem maxcut years/b years/b-solution.txt", 0, "objective 9")
	expectRun(ctx, t, "replay default years --problem maxcut --work 1e5", 0, "\nyears/b\n") // the result is no instance
}
