// Package starting reads the configurations that a campaign or an ablation starts from.
package starting

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/defaults"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/export"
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
}

// A Start is a starting configuration with its name.
type Start struct {
	Name   string
	Config space.Config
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
func (r Reader) Heuristic(problem *targets.Problem, place int, name string) (space.Config, error) {
	if config, ok := r.recorded(place, name); ok {
		return config, nil
	}
	heuristic, err := problem.Heuristic(name)
	var oldDefaults map[string]string
	if path := disk.Resolve(r.Dir, name); err != nil && disk.Exists(path) {
		var winner *export.Export
		winner, err = export.Read(path)
		if err == nil {
			heuristic, err = problem.Heuristic(winner.Expression)
			oldDefaults = winner.Defaults
		}
	}
	if err != nil {
		return nil, err
	}
	config, err := r.Grammar.Encode(heuristic.Derivation())
	if err != nil && oldDefaults != nil { // the grammar need have no parameter for a default that is spelt out
		config, err = r.Grammar.Encode(defaults.LeaveOut(heuristic.Derivation(), oldDefaults))
	}
	if err != nil && strings.EqualFold(name, "default") && problem.FormerDefault != "" {
		if former, formerErr := r.Heuristic(problem, place, problem.FormerDefault); formerErr == nil {
			if r.Warn != nil {
				r.Warn(fmt.Sprintf("the grammar cannot derive the preset default, so the start of that name is the preset %s", problem.FormerDefault))
			}
			return former, nil
		}
	}
	if err != nil {
		return nil, fmt.Errorf("the grammar cannot derive %s: %w", textio.Excerpt(name), err)
	}
	return config, nil
}

// Entry reads the starts of one entry for an external program: a table of values, a configurations
// file, an export, a campaign's folder or an expression. Place is the number of starts before it.
func (r Reader) Entry(place int, entry any) (starts []Start, err error) {
	configs := make([]space.Config, 1)
	name, _ := entry.(string)
	values, isTable := entry.(map[string]any)
	path := disk.Resolve(r.Dir, name)
	recorded, resumed := r.recorded(place, name)
	switch {
	case resumed && (IsExport(path) || !disk.Exists(path)):
		configs[0] = recorded
	case isTable:
		name = fmt.Sprint("start ", place+1)
		configs[0], err = r.Space.Parse(ValueTexts(values))
	case name == "":
		err = keyfile.Mismatch("a file, or a table such as {tenure = 7}", entry)
	case IsExport(path):
		configs[0], err = r.fromExport(path)
	case disk.Exists(path) || r.Grammar == nil:
		configs, err = iracefile.ReadConfigurations(path, r.Space, r.Warn)
	default:
		configs[0], err = r.fromExpression(name)
	}
	if place+len(configs) > spec.MaxCandidates {
		return nil, spec.ErrManyStarts
	}
	if err != nil {
		return nil, err
	}
	for i, config := range configs {
		start := Start{name, config}
		if len(configs) > 1 {
			start.Name += fmt.Sprint(" row ", i+1)
		}
		starts = append(starts, start)
	}
	return starts, nil
}

func (r Reader) fromExport(path string) (space.Config, error) {
	winner, err := export.Read(path)
	if err != nil {
		return nil, err
	}
	if r.Grammar == nil || winner.Expression == "" {
		return r.Space.Parse(winner.Values)
	}
	return r.fromExpression(winner.Expression)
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
