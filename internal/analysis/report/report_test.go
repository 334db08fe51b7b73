package report

import (
	"bytes"
	"flag"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/ablation"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/racing"
)

var seeds = flag.Uint64("seeds", 3, "synthetic campaigns for each test of importance")

var garbage = regexp.MustCompile(`.{0,60}(NaN|[+-]Inf|%!|ZgotmplZ).{0,20}`)

func expect(t *testing.T, page string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if absent, ok := strings.CutPrefix(want, "!"); strings.Contains(page, absent) == ok {
			t.Errorf("expected %q in the page, which opens %s", want, regexp.MustCompile(`class="(lead|warning)">[^<]*`).FindAllString(page, -1))
		}
	}
	if strings.Contains(page, "NaN") || strings.Contains(page, "Inf") || strings.Contains(page, "%!") {
		t.Errorf("the page holds %q", garbage.FindString(page))
	}
}

type costs = [][][2]float64

func TestVerdicts(t *testing.T) {
	inf := math.Inf(1)
	// Gains of 10, 12, 8 and 10 per cent: R's t.test gives 7.401543 to 12.598457.
	clearGain := costs{{{90, 100}}, {{880, 1000}}, {{9.2, 10}}, {{45, 50}}}
	for name, c := range map[string]struct {
		maximise    bool
		train, test costs
		wanted      []string
	}{
		"clear":        {false, clearGain, clearGain, []string{"10% better than the starting configuration old (95% interval 7.4% to 12.6%).", "no clear sign of over-tuning", `!class="warning"`}},
		"maximised":    {true, clearGain, costs{{{-110, -100}}, {{-224, -200}}}, []string{"11% better", ">167<", "Higher objectives"}},
		"chance":       {false, clearGain, costs{{{70, 100}}, {{110, 100}}, {{90, 100}}}, []string{"may be chance", "do not confirm"}},
		"over-tuned":   {false, clearGain, costs{{{105, 100}}, {{106, 100}}, {{104, 100}}}, []string{"5% worse", `class="warning">Over-tuning`}},
		"one instance": {false, clearGain, costs{{{90, 100}, {91, 100}, {89, 100}}}, []string{"One instance gives no interval"}},
		"tie":          {false, clearGain, costs{{{5, 5}}, {{7, 7}}}, []string{"the winner ties with"}},
		"zero cost":    {false, clearGain, costs{{{-2, 0}}, {{0, 4}}}, []string{"is 3 better", "!Deviation from the best (%)"}},
		"failures":     {false, clearGain, costs{{{inf, 100}, {90, 100}}, {{80, 100}}}, []string{"15% better", "failed in 1 test run, against 0", "fails more often"}},
		"all failed":   {false, costs{{{inf, inf}}}, costs{{{inf, inf}}}, []string{"no solved run in common"}},
		"no test":      {false, clearGain, nil, []string{"flatter it", "!95%"}},
		// Many seeds on two instances are still two instances.
		"seeds": {false, clearGain, costs{slices.Repeat([][2]float64{{99, 100}}, 50), slices.Repeat([][2]float64{{95, 100}}, 50)}, []string{"may be chance"}},
	} {
		t.Run(name, func(t *testing.T) { expect(t, text(t, duelJournal(t, c.maximise, c.train, c.test)), c.wanted...) })
	}
}

func TestCappedAndWastedRunsAreNoEvidence(t *testing.T) {
	key := func(candidate int, seed uint64) journal.Key { return journal.Key{Candidate: candidate, Seed: seed} }
	page := text(t, duelJournal(t, false, costs{{{90, 100}}}, nil,
		journal.Entry{Run: &journal.Run{Key: key(1, 7), Cost: 90}}, journal.Entry{Run: &journal.Run{Key: key(2, 7), Cost: 5000, Capped: true}},
		journal.Entry{Run: &journal.Run{Key: key(2, 8), Cost: journal.Cost(math.Inf(1)), Capped: true}},
		journal.Entry{Ahead: &journal.Run{Key: key(1, 8), Cost: 0.4711}}))
	expect(t, page, `>100</td><td class="number">90</td><td class="number">10<`, "Capping stopped 2 runs", "1 further run ahead", "5 training runs", "none failed", "!4711")
}

func TestImportanceNamesTheTwoThatMatter(t *testing.T) {
	for seed := range *seeds {
		page := text(t, synthetic{budget: 1000, seed: 100 + seed, cost: twoMatter}.run(t))
		if got := regexp.MustCompile(`mattered most: [^.]*`).FindString(page); got != "mattered most: p4 and p13" && got != "mattered most: p13 and p4" {
			t.Errorf("seed %d: %q", seed, got)
		}
	}
}

func TestImportanceNamesNothingInNoise(t *testing.T) {
	for seed := range *seeds {
		noise := func(_ []float64, task racing.Task, noise float64) float64 {
			return 100*float64(1+task.Instance) + noise
		}
		expect(t, text(t, synthetic{budget: 1000, seed: seed, cost: noise}.run(t)), "!mattered most")
	}
}

func TestNamesStayText(t *testing.T) {
	page, err := Render(hostileCampaign(t))
	must(t, err)
	expect(t, string(page), "!<script>alert", "!<img", "&lt;script&gt;alert(1)&lt;/script&gt;&#34;&#39;_%&amp;&lt;img src=x onerror=alert(2)&gt;crashed")
}

// A journal that is being written is any prefix of the finished one.
func TestAnyPrefixOfAJournalHasAReport(t *testing.T) {
	finished := builtinCampaign(t, 150)
	expect(t, text(t, finished), "procedure ", "<START>", "--seed 1 --budget 150", "On 6 test instances", "!unfinished")
	data, err := os.ReadFile(filepath.Join(finished, journal.FileName))
	must(t, err)
	header, folder := bytes.IndexByte(data, '\n')+1, t.TempDir()
	for _, length := range []int{header, header + 9, bytes.Index(data, []byte(`{"run"`)) + 900, len(data) / 3, len(data) / 2, len(data) - 2000, len(data) - 2} {
		must(t, os.WriteFile(filepath.Join(folder, journal.FileName), data[:length], 0o666))
		expect(t, text(t, folder), "unfinished", "!winner is")
	}
}

func TestAnyCostsHaveAReport(t *testing.T) {
	cost := rapid.OneOf(rapid.Float64Range(-1e18, 1e18), rapid.SampledFrom([]float64{0, 1, 1, 2, math.Inf(1)}))
	pair := rapid.Custom(func(t *rapid.T) [2]float64 { return [2]float64{cost.Draw(t, "own"), cost.Draw(t, "other")} })
	set := rapid.SliceOfN(rapid.SliceOfN(pair, 1, 2), 0, 4)
	rapid.Check(t, func(r *rapid.T) {
		train := append(set.Draw(r, "train"), [][2]float64{pair.Draw(r, "one")})
		page, err := Render(duelJournal(t, rapid.Bool().Draw(r, "maximise"), train, set.Draw(r, "test")))
		if err != nil || bytes.Contains(page, []byte("NaN")) || bytes.Contains(page, []byte("Inf")) {
			r.Fatalf("%v %s", err, garbage.Find(page))
		}
	})
}

func TestPseudocodeFallsBackForUnknownComponents(t *testing.T) {
	root, err := grammar.ParseExpression("THEN(LS(BI), LS(MINE(k=3)))")
	must(t, err)
	var code string
	for _, l := range pseudocode(root, ubqp.Family) {
		code += l.Strong + l.Text + "\n"
	}
	expect(t, code, "x ← LS(x)\nreturn LS.2(x)", "procedure LS.2(x)", "while MINE(x)", "procedure MINE\nk ← 3\nrun the component MINE")
}

func TestAblationIsShown(t *testing.T) {
	folder := duelJournal(t, false, costs{{{90, 100}}}, nil)
	expect(t, text(t, folder), "!Ablation")
	effect := ablation.Effect{Gain: 10, Interval: &ablation.Interval{Low: 8, High: 12}, Verdict: ablation.Better}
	result := ablation.Result{Winner: 2, Path: []ablation.Step{{}, {Changes: []ablation.Change{{Parameter: "a", From: "1", To: "0"}}, Effect: effect}}}
	must(t, result.Write(folder))
	expect(t, text(t, folder), "clearly help: a.", "10 (8 to 12)", "out of date")
	must(t, os.WriteFile(filepath.Join(folder, ablation.FileName), []byte("{"), 0o666))
	expect(t, text(t, folder), "The ablation cannot be shown", "Candidate #1")
}

func BenchmarkLargest(b *testing.B) {
	folder := builtinCampaign(b, 50_000)
	for b.Loop() {
		page, err := Render(folder)
		must(b, err)
		b.ReportMetric(float64(len(page))/1e6, "MB")
	}
}

func TestAReportIsNamedAfterItsScenario(t *testing.T) {
	for want, h := range map[string]journal.Header{
		"rooms":  {Scenario: []string{"../rooms.toml", "/home/a/rooms.toml"}},
		"acotsp": {Scenario: []string{"../scenario.txt", `C:\\a\\acotsp\\scenario.txt`}},
		"v1.2":   {Irace: &journal.Irace{Workdir: []string{"..", "/home/v1.2"}}},
	} {
		expect(t, text(t, writeJournal(t, h)), "<h1>"+want+"</h1>")
	}
}

func TestOnlyWhatIsShownIsExplained(t *testing.T) {
	expect(t, text(t, duelJournal(t, false, costs{{{90, 100}}}, nil)), "!Failed runs are", "!test run", "!over-tuning", "!Training against test", "!Vertical lines", "!125")
	expect(t, text(t, duelJournal(t, false, costs{{{90, 100}}}, costs{{{90, 100}}})), "!Holm", "!95%", "!leave out failed", "!did not fail")
}

func TestAValueAtAnEdgeIsNamed(t *testing.T) {
	h := journal.Header{Train: make([]journal.Instance, 1), Parameters: []journal.Parameter{{Name: "beta", Kind: "real", Max: 10}}}
	folder := writeJournal(t, h, journal.Entry{Candidate: &journal.Candidate{ID: 1, Values: map[string]string{"beta": "10"}}},
		journal.Entry{Run: &journal.Run{Key: journal.Key{Candidate: 1}}}, journal.Entry{Outcome: &journal.Outcome{Elites: []int{1}}})
	expect(t, text(t, folder), "beta = 10 is at the top of its range, 0 to 10.", "--start "+filepath.Base(folder))
}
