package operand

import (
	"bytes"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/targets"
)

const randomPrefix = "random:"

// A mention is a heuristic as the command line gives it.
type mention struct{ label, text string }

// sortOperands tells heuristics from instances by what each is, not by its place.
// As in replay, a preset wins over a file of its name.
func sortOperands(operands []string, problem *targets.Problem) (heuristics []mention, instances []string) {
	isHeuristic := func(text string) bool {
		return compiles(problem, text) || IsExport(text) || strings.HasPrefix(text, randomPrefix)
	}
	for _, operand := range operands {
		m, labelled := cutLabel(operand, isHeuristic)
		switch {
		case isHeuristic(operand):
			heuristics = append(heuristics, mention{text: operand})
		case len(filesFor(operand, targets.Problems()...)) > 0:
			instances = append(instances, operand)
		case !labelled && !strings.Contains(operand, "(") && strings.ContainsAny(operand, `./\*?`):
			instances = append(instances, operand) // to be reported as missing
		default:
			heuristics = append(heuristics, m)
		}
	}
	return heuristics, instances
}

func compiles(problem *targets.Problem, text string) bool {
	problems := []*targets.Problem{problem}
	if problem == nil { // an export will name it
		problems = targets.Problems()
	}
	return slices.ContainsFunc(problems, func(p *targets.Problem) bool {
		_, err := p.Heuristic(text)
		return err == nil
	})
}

// cutLabel splits LABEL=HEURISTIC. Either side may hold = and brackets.
func cutLabel(operand string, isHeuristic func(string) bool) (m mention, labelled bool) {
	for i, r := range operand {
		if r == '=' && i > 0 && isHeuristic(operand[i+1:]) {
			return mention{operand[:i], operand[i+1:]}, true
		}
	}
	// The heuristic is mistyped, and the message should be about it alone.
	label, text, found := strings.Cut(operand, "=")
	if _, err := grammar.ParseExpression(operand); err == nil || !found || strings.Contains(label, "(") {
		return mention{text: operand}, false
	}
	return mention{label, text}, true
}

// IsExport reports whether path is a campaign's folder or an exported file.
func IsExport(path string) bool {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return false
	case info.IsDir():
		return IsExport(filepath.Join(path, journal.FileName))
	case !info.Mode().IsRegular():
		return false // a pipe can be read only once
	case slices.Contains([]string{".toml", ".jsonl"}, filepath.Ext(path)):
		return true
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	head, _ := io.ReadAll(io.LimitReader(file, 4096))                                        // a fault shows when it is read in earnest
	return bytes.Contains(bytes.ReplaceAll(head, []byte{0}, nil), []byte("gramrace-export")) // also in UTF-16
}
