package report

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/history"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/quote"
)

func (s *study) repeat() []block {
	h := s.Header
	exact := "With this version and these files, the commands give the same runs and the same winner on any machine."
	switch {
	case s.TakenOver != nil:
		exact = "The racing method changed while the campaign was stopped, so a repetition will differ in its runs and perhaps in its winner."
	case h.Budget.Runs == 0 || slices.ContainsFunc(s.Extensions, func(e journal.Extension) bool { return e.Budget.Runs == 0 }):
		exact = "The budget is a time, so a repetition will differ in its runs and perhaps in its winner."
	case h.Settings["target.problem"] == "":
		exact = "The commands give the same winner if the program's costs depend on its switches, instance and seed alone."
	case h.Settings["target.work"] == "":
		exact = "Runs are limited by time, so a repetition will differ in its costs and perhaps in its winner."
	}
	blocks := []block{{Text: exact}, {Code: s.commands()}, {Table: s.settings()}}
	for _, source := range h.Sources {
		blocks = append(blocks, folded(source.Key+": "+source.Name, block{Note: "SHA-256 " + source.Hash}, block{Code: clip(source.Text, 200_000)}))
	}
	parameters := newTable("Parameter", "`Switch", "Kind", "Range", "`Active if")
	for _, p := range h.Parameters {
		parameters.add(p.Name, p.Switch, p.Kind, domain(p), clip(p.Condition, 400))
	}
	starts := newTable("Name", "`Values")
	for _, start := range h.Start {
		starts.add(clip(start.Name, 200), pairs(start.Values))
	}
	return append(blocks, limited("Parameters", parameters, "parameters", ""), limited("Starting configurations", starts, "configurations", ""),
		instanceFiles("Training instances", h.Train), instanceFiles("Test instances", h.Test))
}

func (s *study) resume() string {
	return quote.Shell(program.Name(), "tune", "--resume", "--out", s.folder)
}

// commands gives the commands that repeat a campaign: the first budget, then each extension. One
// large budget would be split into races differently.
func (s *study) commands() string {
	h := s.Header
	words := []string{program.Name(), "tune"}
	if n := len(h.Scenario); n > 0 {
		words = append(words, h.Scenario[n-1])
	}
	var lines []string
	if h.Irace != nil {
		if n := len(h.Irace.Workdir); n > 0 {
			lines = append(lines, quote.Shell("cd", h.Irace.Workdir[n-1]))
		}
		words = append(words, iraceFlags(h.Irace.Flags)...)
	}
	for _, name := range h.FlaggedStarts() {
		words = append(words, "--start="+name)
	}
	out := []string{"--out", s.folder + "-again"}
	first := budgetFlags(h.Budget)
	if h.Irace != nil && h.Irace.MinRuns {
		first[0] = "--min-experiments"
	}
	lines = append(lines, quote.Shell(slices.Concat(words, out, []string{"--seed", fmt.Sprint(h.Seed)}, first)...))
	for _, e := range s.Extensions {
		line := quote.Shell(slices.Concat([]string{program.Name(), "tune", "--resume"}, out, budgetFlags(e.Budget))...)
		if e.Budget.Time > 0 {
			line += "  # after raising race.time to " + e.Budget.String()
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func budgetFlags(b journal.Budget) []string {
	switch {
	case b.Time > 0:
		return nil
	case b.Reported > 0:
		return []string{"--max-time", fmt.Sprint(b.Reported)}
	}
	return []string{"--budget", fmt.Sprint(b.Runs)}
}

// restated are irace's options that the command gives in its own way, or that decide no result.
var restated = []string{"scenarioFile", "recoveryFile", "seed", "parallel", "quiet", "maxExperiments", "minExperiments", "maxTime"}

func iraceFlags(flags map[string]string) (words []string) {
	for _, option := range iracefile.Options {
		if value, given := flags[option.Name]; given && !slices.Contains(restated, option.Name) {
			words = append(words, "--"+option.Flag+"="+value)
		}
	}
	return words
}

func (s *study) settings() *table {
	h := s.Header
	t := newTable("Setting", "`Value")
	t.add("gramrace", cmp.Or(h.Program, "unknown version"))
	t.add("started", h.Started.UTC().Format("2006-01-02 15:04 MST"))
	t.add("seed", fmt.Sprint(h.Seed))
	budget := h.Budget.String()
	for _, e := range s.Extensions {
		budget += ", then " + e.Budget.String()
	}
	t.add("budget", budget)
	if len(h.History) > 0 {
		t.add("learnt from", history.Describe(h.History))
	}
	t.add("training took", s.Clock.Round(time.Millisecond).String())
	for _, key := range slices.Sorted(maps.Keys(h.Settings)) {
		t.add(key, h.Settings[key])
	}
	t.add("all others", "their defaults")
	return t
}

func pairs(values map[string]string) string {
	var words []string
	for _, key := range slices.Sorted(maps.Keys(values)) {
		words = append(words, key+"="+values[key])
	}
	return strings.Join(words, " ")
}

func instanceFiles(title string, instances []journal.Instance) block {
	t := newTable("`Instance", "Options", "`SHA-256")
	for _, in := range instances {
		t.add(clip(in.Name, 300), pairs(in.Options), in.Hash)
	}
	return limited(title, t, "instances", "")
}
