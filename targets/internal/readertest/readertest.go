// Package readertest holds what the tests and fuzz targets of the problems'
// readers assert alike.
package readertest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/internal/text/workbook"
	"github.com/gramrace/gramrace/targets"
)

// Save writes a file into a folder of its own, and returns its path.
func Save(t testing.TB, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// Load reads an instance that must be valid.
func Load(t testing.TB, p *targets.Problem, path string, o targets.Options) targets.Instance {
	t.Helper()
	in, err := p.Load(path, o)
	if err != nil {
		t.Fatal(err)
	}
	return in
}

// Refused reports whether there is an error, which must be a fault in a file.
func Refused(t *testing.T, err error) bool {
	t.Helper()
	if fault, ok := errors.AsType[*textio.Error](err); err != nil && (!ok || fault.File == "") {
		t.Fatalf("%v names no file", err)
	}
	return err != nil
}

// Outcomes reads each text as a solution. What is printed of the result and the
// error must hold the text's value.
func Outcomes(t *testing.T, in targets.Instance, want map[string]string) {
	t.Helper()
	for text, part := range want {
		if got := fmt.Sprint(in.ReadSolution(Save(t, "solution", text))); !strings.Contains(got, part) {
			t.Errorf("%.80q gives %s, want %s", text, got, part)
		}
	}
}

// Parser is what an instance's ReadSolution does with a file's text. Fuzzing it
// is much faster than through files.
type Parser func(path, text string) (targets.Solution, error)

// Decode returns what [textio.ReadFile] makes of a file, and skips one that it refuses.
func Decode(t *testing.T, file string) string {
	t.Helper()
	text, err := decode(file)
	if err != nil {
		t.Skip(err)
	}
	return text
}

func decode(file string) (string, error) {
	return textio.NewScanner("f", strings.NewReader(file)).Rest()
}

// Solves makes a short run, whose cost the checker must confirm, and whose
// solution must read back from each format.
func Solves(t *testing.T, in targets.Instance, h *components.Heuristic, parse Parser, formats ...string) {
	t.Helper()
	outcome, err := targets.Replay(t.Context(), in, h, targets.Limit{Work: 200_000}, 1)
	if n := len(outcome.Trace); err != nil || outcome.Feasible != (n > 0) || n > 0 && outcome.Trace[n-1].Cost != outcome.Objective {
		t.Fatalf("%v, %+v, trace %v", err, outcome.Verdict, outcome.Trace)
	}
	if outcome.Feasible {
		ReadsBack(t, in, outcome.Solution, parse, formats...)
	}
}

// Default compiles a problem's default heuristic.
func Default(t testing.TB, p *targets.Problem) *components.Heuristic {
	t.Helper()
	h, err := p.Heuristic("default")
	if err != nil {
		t.Fatal(err)
	}
	return h
}

// ReadsBack writes a solution in each format, and expects to read the same.
func ReadsBack(t *testing.T, in targets.Instance, want targets.Solution, parse Parser, formats ...string) {
	t.Helper()
	for _, format := range formats {
		var file strings.Builder
		if err := in.WriteSolution(&file, format, want); err != nil {
			t.Fatal(err)
		}
		text, err := decode(file.String())
		if err != nil {
			t.Fatalf("%q: %v", file.String(), err)
		}
		if got, err := parse("f", text); err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("%q reads as %v, %v; want %v", file.String(), got, err, want)
		}
	}
}

// FuzzSolutions expects any text to be refused, or else to be a solution that can
// be checked and reads back.
func FuzzSolutions(f *testing.F, in targets.Instance, parse Parser, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, file string) {
		solution, err := parse("f", Decode(t, file))
		if Refused(t, err) {
			return
		}
		if v := in.Check(solution); v.Feasible != (len(v.Violations) == 0) {
			t.Fatalf("the verdict is %+v", v)
		}
		ReadsBack(t, in, solution, parse, "json")
	})
}

// SaveWorkbook writes a workbook, and returns its path. Each sheet is given as its name and then
// its rows, with a slash before each row and commas between the cells.
func SaveWorkbook(t testing.TB, sheets ...string) string {
	t.Helper()
	var all []workbook.Sheet
	for _, text := range sheets {
		rows := strings.Split(text, "/")
		sheet := workbook.Sheet{Name: rows[0]}
		for _, row := range rows[1:] {
			sheet.Rows = append(sheet.Rows, workbook.Texts(strings.Split(row, ",")...))
		}
		all = append(all, sheet)
	}
	var file strings.Builder
	err := workbook.Write(&file, all...)
	if err != nil {
		t.Fatal(err)
	}
	return Save(t, "f.xlsx", file.String())
}
