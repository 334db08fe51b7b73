package acceptance

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/analysis/report"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
)

// continues checks that a finished campaign has all that it had before it was resumed, and has spent its budget.
func (p project) continues(folder string, before *journal.Campaign) {
	p.Helper()
	c := p.journal(folder)
	for id, candidate := range before.Candidates {
		if !reflect.DeepEqual(c.Candidates[id], candidate) {
			p.Errorf("candidate %+v became %+v", candidate, c.Candidates[id])
		}
	}
	sameRun := func(a, b journal.Run) bool { return reflect.DeepEqual(a, b) }
	sameRace := func(a, b journal.Race) bool { return reflect.DeepEqual(a, b) }
	if !slices.EqualFunc(c.Runs[:len(before.Runs)], before.Runs, sameRun) || !slices.EqualFunc(c.Races[:len(before.Races)], before.Races, sameRace) {
		p.Error("runs or races have changed")
	}
	runs, budget := summary.TrainingRuns(c), c.Budget().Budget.Runs
	mayStopEarly := c.Header.Settings[journal.KeepRivalKey] != ""
	if c.Outcome == nil || runs > budget || runs < budget && !mayStopEarly {
		p.Errorf("%d runs of %d, and the outcome %+v", runs, budget, c.Outcome)
	}
	_, err := report.Render(p.path(folder))
	p.must(err)
}

// enterFirstRelease enters a copy of the first release's project on a built-in problem, and returns the lines of its finished journal.
func enterFirstRelease(t *testing.T) (project, []string) {
	p := enterCopy(t, filepath.Join(filepath.Dir(storedProjects(t, "1")[0]), "builtin"), "project")
	return p, strings.SplitAfter(p.read("finished/journal.jsonl"), "\n")
}

func TestAnOlderMethodsJournalResumesFromAnyLine(t *testing.T) {
	p, lines := enterFirstRelease(t)
	finished := p.journal("finished")
	for entries := 0; entries < len(lines)-2; entries += 7 {
		p.must(os.RemoveAll(p.path("out")))
		p.cut("finished", "out", entries)
		before := p.journal("out")
		p.tune("out", scenarios.Options{Resume: true})
		p.continues("out", before)
		if summary.TrainingRuns(before) == finished.Header.Budget.Runs && p.journal("out").Outcome.Elites[0] != finished.Outcome.Elites[0] {
			t.Errorf("after %d entries, training was over, but the winner has changed", entries)
		}
	}
}

func TestATakenOverCampaignResumesExactly(t *testing.T) {
	p, _ := enterFirstRelease(t)
	var log strings.Builder
	p.tune("interrupted", scenarios.Options{Resume: true, Jobs: 1, Log: &log})
	p.tune("interrupted", scenarios.Options{Resume: true, Jobs: 1, Runs: 130})
	if !strings.Contains(log.String(), "its runs and elites are kept") || p.journal("interrupted").Header.Version != journal.Version {
		t.Errorf("the log is %q, and the header %+v", log.String(), p.journal("interrupted").Header)
	}
	lines := strings.SplitAfter(p.read("interrupted/journal.jsonl"), "\n")
	takeover := slices.IndexFunc(lines, func(line string) bool { return strings.HasPrefix(line, `{"takeover"`) })
	for entries := takeover - 1; entries < len(lines)-2; entries += 11 {
		p.must(os.RemoveAll(p.path("out")))
		p.cut("interrupted", "out", entries)
		if p.tune("out", scenarios.Options{Resume: true, Jobs: 1 + entries%4}).Runs < 130 {
			p.tune("out", scenarios.Options{Resume: true, Runs: 130})
		}
		p.same("out", "interrupted")
	}
}

// The journals here are of today's format, with simplified winners, but claim a later revision of the method.
func TestATakeoverInTheTestPhaseKeepsTheWinner(t *testing.T) {
	p := newProject(t, small)
	for seed := range uint64(4) {
		whole, out := fmt.Sprint("whole", seed), fmt.Sprint("out", seed)
		want := p.tune(whole, scenarios.Options{Seed: &seed, Jobs: 1})
		entries := strings.Count(p.read(whole+"/journal.jsonl"), "\n") - 1
		p.cut(whole, out, entries-2, fmt.Sprintf(`"revision":%d`, journal.Revision), `"revision":999`)
		got := p.tune(out, scenarios.Options{Resume: true})
		if p.journal(out).TakenOver == nil || got.Runs != want.Runs || got.Winner.Expression != want.Winner.Expression {
			t.Errorf("seed %d: %s after %d runs, want %s after %d", seed, got.Winner.Expression, got.Runs, want.Winner.Expression, want.Runs)
		}
		if got, want := len(p.journal(out).Races), len(p.journal(whole).Races); got != want {
			t.Errorf("seed %d: %d races, want %d", seed, got, want)
		}
	}
}
