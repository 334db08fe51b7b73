package export

import (
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/defaults"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/external"
)

func readFolderExport(folder string) (*Export, error) {
	c, err := journal.ReadInput(folder)
	if err != nil {
		return nil, err
	}
	if best := Best(folder, c); best != nil {
		return best, nil
	}
	return nil, textio.Errorf(folder, 0, "no run has finished, so there is no best heuristic yet; go on with: %s",
		folders.ResumeCommand(folder))
}

// Best returns the best configuration of a campaign so far, or nil until a run has finished.
func Best(folder string, c *journal.Campaign) *Export {
	best, ok := c.Best()
	if !ok {
		return nil
	}
	e := &Export{Expression: best.Expression, Unfinished: c.Outcome == nil, Options: targets.Options{}}
	e.OutsideGrammar = best.Outside
	best, _ = c.BestInSpace() // for its values
	parameters, values := inWholeSpace(c.Header, best)
	e.Table = iraceTable(parameters, values)
	if c.Header.Settings["target.problem"] == "" {
		e.Values = best.Values
		if slices.ContainsFunc(c.Header.Sources, func(s journal.Source) bool { return s.Key == spec.GrammarKey }) {
			e.Switches = switchWords(c.Header.Parameters, best.Values)
		} else {
			e.Expression, e.Switches = "", external.Split(best.Expression, "") // all is quoted
		}
		return e
	}
	e.Switches = switchWords(parameters, values)
	e.takeTarget(folder, c.Header)
	if derivation, err := grammar.ParseExpression(e.Expression); err == nil {
		if used := defaults.SpellOut(derivation, c.Defaults); len(used) > 0 {
			e.Defaults = used
		}
	}
	e.keepMeaning()
	if !strings.Contains(e.Expression, "(") {
		e.Expression += "()" // or a preset of that name would hide the component
	}
	return e
}

// takeTarget copies the problem, its options and the limit of a run.
func (e *Export) takeTarget(folder string, h journal.Header) {
	for key, value := range h.Settings {
		switch name, ofTarget := strings.CutPrefix(key, "target."); {
		case !ofTarget:
		case name == "problem":
			e.Problem = value
		case name == "time":
			e.Limit.Time, _ = time.ParseDuration(value)
		case name == "work":
			e.Limit.Work, _ = strconv.ParseInt(value, 10, 64)
		default:
			e.Options[name] = value
		}
	}
	for _, source := range h.Sources {
		if source.Key != spec.GrammarKey {
			e.Options[strings.TrimPrefix(source.Key, "target.")] = follow(source.Name, folder, h)
		}
	}
}

// follow finds a file that has moved together with the campaign and its scenario.
func follow(path, folder string, h journal.Header) string {
	if disk.Exists(path) || len(h.Scenario) != 2 {
		return path
	}
	now, then := filepath.Dir(disk.Resolve(folder, h.Scenario[0])), filepath.Dir(h.Scenario[1])
	if moved := disk.Resolve(now, disk.Relative(then, path)); disk.Exists(moved) {
		return disk.Absolute(moved)
	}
	return path
}

// switchWords is for a grammar's parameters, each of whose values is one word.
func switchWords(parameters []journal.Parameter, values map[string]string) (switches []string) {
	for _, p := range parameters {
		if value, active := values[p.Name]; active {
			words := strings.Split(p.Switch, " ")
			words[len(words)-1] += value
			switches = append(switches, words...)
		}
	}
	return switches
}
