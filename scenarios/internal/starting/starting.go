// Package starting reads the configurations that a campaign or an ablation starts from.
package starting

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/history"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
	"github.com/gramrace/gramrace/targets"
)

// A Reader turns the entries of a scenario's start into configurations.
type Reader struct {
	Dir     string // where paths start
	Space   *space.Space
	Grammar *grammar.Grammar // if the space is a grammar's
	Earlier []journal.Start  // of the campaign being resumed
	Warn    func(string)
	// Note, if set, lets the reader adapt starts that are partial or from another
	// space, and learn from campaigns. It is told what was drawn or changed.
	Note func(string)

	Problem  *targets.Problem // if set, an export's expression may name one of its presets, or be simplified
	Defaults space.Config     // a program's own, if its parameter file gives them
}

// A Start is a starting configuration with its name.
type Start struct {
	Name   string
	Config space.Config
	// Adapted is set for an earlier winner that did not fit as it was.
	Adapted bool
	History []journal.Earlier // of a campaign's folder
}

// AddTo enters the start in a campaign's first race, and its history in the campaign's.
func (s Start) AddTo(out *spec.Spec) {
	out.AddStart(s.Name, s.Config)
	out.History = history.Merge(out.History, s.History)
}

// recorded returns a resumed campaign's starting configuration, if it still has its
// name and place. The preset, export or folder of that name may have changed or gone.
func (r Reader) recorded(place int, name string) (space.Config, bool) {
	if place >= len(r.Earlier) || r.Earlier[place].Name != name {
		return nil, false
	}
	config, err := r.Space.Parse(r.Earlier[place].Values)
	return config, err == nil
}

// Heuristic reads a start for a built-in problem: a preset, an expression, an export
// or a campaign's folder. Place is the number of starts before it.
func (r Reader) Heuristic(problem *targets.Problem, place int, name string) (Start, error) {
	if config, ok := r.recorded(place, name); ok {
		return Start{Name: name, Config: config}, nil
	}
	heuristic, err := problem.Heuristic(name)
	if err != nil && disk.Exists(disk.Resolve(r.Dir, name)) {
		r.Problem = problem
		return r.Winner(place, name)
	}
	if err != nil {
		return Start{}, err
	}
	config, err := r.Grammar.Encode(heuristic.Derivation())
	if err != nil && strings.EqualFold(name, "default") && problem.FormerDefault != "" {
		if former, formerErr := r.Heuristic(problem, place, problem.FormerDefault); formerErr == nil {
			if r.Warn != nil {
				r.Warn(fmt.Sprintf("the grammar cannot derive the preset default, so the start of that name is the preset %s", problem.FormerDefault))
			}
			return Start{Name: name, Config: former.Config}, nil
		}
	}
	if err != nil {
		return Start{}, fmt.Errorf("the grammar cannot derive %s: %w", textio.Excerpt(name), err)
	}
	return Start{Name: name, Config: config}, nil
}

// Entry reads the starts of one entry for an external program: a table of values, a configurations
// file, an export, a campaign's folder or an expression. Place is the number of starts before it.
func (r Reader) Entry(place int, entry any) (starts []Start, err error) {
	name, _ := entry.(string)
	values, isTable := entry.(map[string]any)
	path := disk.Resolve(r.Dir, name)
	_, resumed := r.recorded(place, name)
	starts = []Start{{Name: name}}
	switch {
	case isTable:
		starts[0].Name = fmt.Sprint("start ", place+1)
		starts[0].Config, err = r.Complete(place, starts[0].Name, ValueTexts(values))
	case name == "":
		err = keyfile.Mismatch("a file, or a table such as {tenure = 7}", entry)
	case IsExport(path) || resumed && !disk.Exists(path):
		starts[0], err = r.Winner(place, name)
	case disk.Exists(path) || r.Grammar == nil:
		starts, err = r.Rows(place, name, path)
	default:
		starts[0].Config, err = r.fromExpression(name)
	}
	if place+len(starts) > spec.MaxCandidates {
		return nil, spec.ErrManyStarts
	}
	return starts, err
}

// Rows reads the starts in a configurations file, and names them after it.
func (r Reader) Rows(place int, name, path string) (starts []Start, err error) {
	rowName := func(i int) string { return fmt.Sprint(name, " row ", i+1) }
	configs, err := iracefile.ReadPartialConfigurations(path, r.Space, r.Warn, func(i int, values map[string]string) (space.Config, error) {
		return r.Complete(place+i, rowName(i), values)
	})
	for i, config := range configs {
		starts = append(starts, Start{Name: rowName(i), Config: config})
	}
	if len(starts) == 1 {
		starts[0].Name = name
	}
	return starts, err
}

func (r Reader) fromExpression(expression string) (space.Config, error) {
	derivation, err := grammar.ParseExpression(expression)
	if err != nil {
		return nil, err
	}
	return r.Grammar.Encode(derivation)
}

// IsExport reports whether a path is a folder, or a file with the extension of an export or a journal.
func IsExport(path string) bool {
	info, err := os.Stat(path)
	return err == nil && (info.IsDir() || slices.Contains([]string{".toml", ".json", ".jsonl"}, strings.ToLower(filepath.Ext(path))))
}

// ValueTexts writes the values of a TOML table as a parameter file would.
func ValueTexts(values map[string]any) map[string]string {
	texts := map[string]string{}
	for name, value := range values {
		if number, ok := value.(float64); ok {
			value = wording.Decimal(number)
		}
		texts[name] = fmt.Sprint(value)
	}
	return texts
}

// Assignments reads "x=1 y=2" or "x=1,y=2". It returns nil for any other text.
func Assignments(text string) map[string]string {
	values := map[string]string{}
	for _, pair := range strings.Fields(strings.ReplaceAll(text, ",", " ")) {
		name, value, ok := strings.Cut(pair, "=")
		if !ok || strings.Contains(name, "(") {
			return nil
		}
		values[name] = value
	}
	return values
}
