package acceptance

import (
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/analysis/report"
	"github.com/gramrace/gramrace/scenarios"
)

// Max-cut has no constraints, and the cooling takes the whole run, so only SA ever acts.
const wrappedGrammar = `
<START> ::= FEASIBLE(MEMETIC(<SA>, e=pool))
<SA>    ::= SA(hot, schedule="limit")
param hot  real [0.1, 0.5]
param pool integer [2, 9]
`

const wrappedScenario = `[target]
problem = "maxcut"
grammar = "wrapped.bnf"
work = 20_000

[instances]
train = ["train/*.txt"]
test = ["test/*.txt"]

[race]
budget = 70
`

func newWrappedProject(t *testing.T) project {
	p := newProject(t, wrappedScenario)
	p.write("wrapped.bnf", wrappedGrammar)
	return p
}

func scoreNames(r *scenarios.Result) (names []string) {
	for _, s := range r.Scores {
		names = append(names, s.Name)
	}
	return names
}

func (p project) worth(r *scenarios.Result) string {
	p.Helper()
	text, err := report.Worth(r.Folder)
	p.must(err)
	return text
}

func (p project) wantPlainAnnealing(r *scenarios.Result, runs int) {
	p.Helper()
	if !strings.HasPrefix(r.Winner.Expression, "SA(") || r.Runs != runs || !strings.Contains(r.Simplified, "removed FEASIBLE and MEMETIC, which never acted") {
		p.Errorf("after %d runs the winner is %s. %s", r.Runs, r.Winner.Expression, r.Simplified)
	}
	page, err := report.Render(r.Folder)
	if err != nil || !strings.Contains(string(page), "removed FEASIBLE and MEMETIC") || strings.Contains(string(page), "NaN") {
		p.Errorf("the report does not tell of the simplification, or has a NaN: %v", err)
	}
}

func TestIdlePartsGoEvenIfTheGrammarNeedsThem(t *testing.T) {
	p := newWrappedProject(t)
	r := p.tune("first", scenarios.Options{Jobs: 1})
	p.wantPlainAnnealing(r, 70)
	if names := scoreNames(r); !slices.Equal(names, []string{"winner", "default", "unsimplified"}) || !strings.Contains(p.worth(r), "the problem's default") {
		t.Errorf("the scores are of %q. %s", names, p.worth(r))
	}
	for _, format := range []string{"toml", "json", "flags", "irace", "go"} {
		text, err := r.Winner.Format(format)
		if err != nil || len(text) < 10 || !r.Winner.OutsideGrammar {
			t.Errorf("%s: %v, %q", format, err, text)
		}
	}
	p.must(scenarios.Ablate(t.Context(), scenarios.AblateOptions{Folder: r.Folder, Repetitions: 1}))

	p.write("scenario.toml", wrappedScenario+`start = ["first/best.toml"]`)
	p.tune("second", scenarios.Options{})
	raced, _ := p.journal("first").Raced()
	if start := p.journal("second").Candidates[1]; start.Expression != raced.Expression {
		t.Errorf("the start is %s, expected %s", start.Expression, raced.Expression)
	}
}

func TestAFlagStartsFromAWinnerOutsideTheGrammar(t *testing.T) {
	p := newWrappedProject(t)
	first := p.tune("first", scenarios.Options{Runs: 20})
	raced, _ := p.journal("first").Raced()
	for folder, name := range map[string]string{"second": first.Folder, "third": first.Folder + "/best.toml"} {
		wantText(t, p.tuneAndLog(folder, scenarios.Options{Runs: 20, Start: []string{name}}), "before it was simplified")
		if start := p.journal(folder).Candidates[1]; start.Expression != raced.Expression {
			t.Errorf("the start from %s is %s, expected %s", name, start.Expression, raced.Expression)
		}
	}
}

func TestSimplifyingResumes(t *testing.T) {
	p := newWrappedProject(t)
	p.edit("wrapped.bnf", "e=pool))", "e=pool)) | ILS(NMLS(BI), RANDOM(GAMMAM)) | NMLS(BI)")
	p.edit("scenario.toml", "budget = 70", "budget = 170")
	p.tune("whole", scenarios.Options{Jobs: 1})
	lines := strings.SplitAfter(p.read("whole/journal.jsonl"), "\n")
	for _, missing := range []int{2, 9, 14, 20} {
		p.write("cut/journal.jsonl", strings.Join(lines[:len(lines)-missing], ""))
		p.tune("cut", scenarios.Options{Resume: true, Jobs: 3})
		p.same("cut", "whole")
	}
}

func TestSimplifyingWithOtherBudgets(t *testing.T) {
	p := newWrappedProject(t)
	p.wantPlainAnnealing(p.tune("tiny", scenarios.Options{Runs: 2}), 2)
	p.wantPlainAnnealing(p.tune("tiny", scenarios.Options{Runs: 50, Resume: true}), 50)
	p.edit("scenario.toml", `test = ["test/*.txt"]`, "")
	r := p.tune("untested", scenarios.Options{Runs: 3})
	p.wantPlainAnnealing(r, 3)
	if r.Scores[0].Runs == 0 || r.Replay == "" || p.worth(r) != "" {
		t.Errorf("got %+v", r)
	}
}

func TestSimplifyingCanBeSwitchedOff(t *testing.T) {
	p := newWrappedProject(t)
	p.write("scenario.toml", wrappedScenario+"simplify = false")
	r := p.tune("campaign", scenarios.Options{Runs: 20})
	if !strings.HasPrefix(r.Winner.Expression, "FEASIBLE(MEMETIC(") || r.Simplified != "" || !slices.Equal(scoreNames(r), []string{"winner", "default"}) {
		t.Errorf("got %s and %+v", r.Winner.Expression, r)
	}
}

func TestAStartThatIsTheDefaultIsTestedOnce(t *testing.T) {
	p := newProject(t, strings.Replace(small, `"er1"`, `"default"`, 1)+"simplify = false")
	r := p.tune("campaign", scenarios.Options{Runs: 20})
	if !slices.Equal(scoreNames(r), []string{"winner", "default"}) || !strings.Contains(p.worth(r), "the problem's default") {
		t.Errorf("got %+v", r)
	}
	p.must(scenarios.Ablate(t.Context(), scenarios.AblateOptions{Folder: r.Folder, Repetitions: 1}))
}
