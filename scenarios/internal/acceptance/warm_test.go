package acceptance

import (
	"fmt"
	"maps"
	"os"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/analysis/report"
	"github.com/gramrace/gramrace/internal/campaign/history"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
)

// tuneAndLog returns the log of a new campaign.
func (p project) tuneAndLog(folder string, o scenarios.Options) string {
	p.Helper()
	var log strings.Builder
	o.Log = &log
	p.tune(folder, o)
	return log.String()
}

func wantText(t *testing.T, text string, want ...string) {
	t.Helper()
	for _, part := range want {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%.2000s", part, text)
		}
	}
}

func TestACampaignLearnsAcrossGrammars(t *testing.T) {
	p := newProject(t, withOwn)
	p.write("own.bnf", "<S> ::= NMLS(FI, p) | NMLS(BI, p)\nparam p real [0.5, 1]\n")
	p.tune("first", scenarios.Options{})
	runs := summary.TrainingRuns(p.journal("first"))

	// The choice has another name, p another range, and patience is new.
	p.write("own.bnf", "<Top> ::= STS | NMLS(<Step>, p, patience)\n<Step> ::= BI | FI\nparam p real [0, 0.4]\nparam patience integer [1, 99]\n")
	p.write("scenario.toml", strings.Replace(withOwn, "2e4", "3e4", 1)+"start = 'first'")
	p.write("train/more.txt", graph(9))
	log := p.tuneAndLog("second", scenarios.Options{})
	wantText(t, log, "became 0.4", fmt.Sprintf("learning from %d earlier runs, of first", runs))
	h := p.journal("second").Header
	if values := h.History[0].Configurations[0].Values; values["top"] != "NMLS" || values["step"] == "" || values["patience"] != "10" {
		t.Errorf("an earlier configuration has the values %v", values)
	}
	page, err := report.Render(p.path("second"))
	p.must(err)
	wantText(t, string(page), history.Describe(h.History))

	// A third learns from both, and from each only once.
	p.write("scenario.toml", withOwn+"start = ['second', 'first']")
	wantText(t, p.tuneAndLog("third", scenarios.Options{}), fmt.Sprintf(" of second, %d of first\n", runs))

	p.must(os.RemoveAll(p.path("first")))
	p.must(os.RemoveAll(p.path("second")))
	p.cut("third", "resumed", 25)
	p.tune("resumed", scenarios.Options{Resume: true})
	p.same("resumed", "third")
}

func TestAWinnerThatTheGrammarLacksGivesWayToAnother(t *testing.T) {
	p := newProject(t, withOwn)
	p.write("own.bnf", ownGrammar)
	winner := p.tune("first", scenarios.Options{}).Winner.Expression
	other := "BI"
	if strings.Contains(winner, "BI") {
		other = "FI"
	}
	p.write("own.bnf", "<S> ::= NMLS("+other+", p)\nparam p real [0, 1]\n")
	p.write("scenario.toml", withOwn+"start = 'first'")
	wantText(t, p.tuneAndLog("second", scenarios.Options{}), "its most tried candidate that does", "which leaves out", "learning from")

	p.write("own.bnf", "<S> ::= STS")
	_, err := p.try("third", scenarios.Options{})
	wantError(t, err, "start: the grammar cannot derive")
}

func TestAFlagGivesAnIraceScenarioAnEarlierCampaign(t *testing.T) {
	enterIrace(t, "maxExperiments = 30; seed = 1")
	p := project{t, "."}
	tune := func(o scenarios.Options) error {
		_, err := scenarios.Tune(t.Context(), o)
		return err
	}
	p.must(tune(scenarios.Options{Folder: "first"}))
	p.write("parameters.txt", p.read("parameters.txt")+"y \"--y \" c (a, b)\n")
	p.write("scenario.txt", p.read("scenario.txt")+"\nconfigurationsFile = \"start.txt\"")
	var log strings.Builder
	p.must(tune(scenarios.Options{Folder: "second", Start: []string{"first"}, Log: &log}))
	wantText(t, log.String(), `"start.txt row 1", y = `, `"first", y = `, " was drawn", "earlier runs, of first")
	old, _ := p.journal("first").Best()
	start := maps.Clone(p.journal("second").Header.Start[1].Values)
	delete(start, "y")
	if !maps.Equal(start, old.Values) {
		t.Errorf("the start is %v, and the winner was %v", start, old.Values)
	}

	p.must(os.RemoveAll("first"))
	for _, again := range [][]string{nil, {"first"}} {
		p.cut("second", "resumed", 15)
		p.must(tune(scenarios.Options{Folder: "resumed", Resume: true, Start: again}))
		p.same("resumed", "second")
	}
	wantError(t, tune(scenarios.Options{Folder: "resumed", Resume: true, Start: []string{"second"}}), "keeps the starts that it began with")
	wantError(t, tune(scenarios.Options{Folder: "third", Start: []string{"Instances"}}), "not a campaign's folder")
	p.write("parameters.txt", `z "" c (a, b)`)
	p.write("scenario.txt", "maxExperiments = 30")
	wantError(t, tune(scenarios.Options{Folder: "third", Start: []string{"second"}}), "none of this scenario's parameters")
}

func TestATableMayBePartialButNotWrong(t *testing.T) {
	enterIrace(t, "")
	p := project{t, "."}
	p.write("parameters.txt", "search \"-s\" c (sa, ga, ts)\ntenure \"-t\" i (1, 50) | search == \"ts\"\nx \"-x\" r (0, 1)\n[forbidden]\ntenure == 13\n")
	const scenario = "target = {runner = './target-runner', parameters = 'parameters.txt'}\ninstances.train = 'Instances'\n[race]\nbudget = 6\nstart = "
	p.write("scenario.toml", scenario+"[{tenure = 7}]")
	wantText(t, p.tuneAndLog("out", scenarios.Options{}), `"start 1", search = ts was drawn, x = `)
	p.cut("out", "resumed", 3)
	p.tune("resumed", scenarios.Options{Resume: true})
	p.same("resumed", "out")
	for table, want := range map[string]string{
		"{tenur = 7}":                  `"tenur": there is no such parameter`,
		"{tenure = 70}":                `"tenure": is "70", expected a whole number from 1 to 50`,
		"{x = 2}":                      `"x": is "2"`,
		"{search = 'sa', tenure = 7}":  "inactive",
		"{search = 'ts', tenure = 13}": "forbidden rule",
	} {
		p.write("scenario.toml", scenario+"["+table+"]")
		_, err := p.try("wrong", scenarios.Options{})
		wantError(t, err, want)
	}
}
