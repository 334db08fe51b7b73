package acceptance

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/analysis/report"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
	"github.com/gramrace/gramrace/scenarios/internal/tomlfile"
	"github.com/gramrace/gramrace/targets"
)

// Each folder of scenarios/testdata/compatibility was written by the program that brought
// a format version or a revision of the method, and is never changed. It has a project
// for each kind of scenario, with a finished and an interrupted campaign, and the winner's exports.
const compatibility = "../../testdata/compatibility"

var record = flag.String("record", "", "make the campaigns and exports of this new folder of "+compatibility)

func storedProjects(t *testing.T, version string) []string {
	dirs, err := filepath.Glob(filepath.Join(disk.Absolute(compatibility), version, "*"))
	if err != nil || len(dirs) == 0 {
		t.Fatalf("no projects in %s/%s: %v", compatibility, version, err)
	}
	return dirs
}

// enterCopy makes a copy of a stored project the working directory.
func enterCopy(t *testing.T, dir, name string) project {
	if runtime.GOOS == "windows" && disk.Exists(filepath.Join(dir, "solver.sh")) {
		t.Skip("the program is a shell script")
	}
	p := project{t, filepath.Join(t.TempDir(), name)}
	p.must(os.CopyFS(p.dir, os.DirFS(dir)))
	t.Chdir(p.dir)
	return p
}

func TestStoredCampaignsStillWork(t *testing.T) {
	for _, dir := range storedProjects(t, "*") {
		t.Run(disk.Relative(compatibility, dir), func(t *testing.T) {
			p := enterCopy(t, dir, "it's moved")
			for _, folder := range []string{"finished", "interrupted"} {
				winner, err := scenarios.ReadExport(folder)
				p.must(err)
				page, err := report.Render(folder)
				p.must(err)
				if winner.Unfinished != (folder == "interrupted") || !strings.Contains(string(page), "training runs") {
					t.Errorf("%s exports %+v, with a report of %d bytes", folder, winner, len(page))
				}
			}
			stored := p.read("finished/journal.jsonl")
			want := p.tune("finished", scenarios.Options{Resume: true}).Winner
			if p.read("finished/journal.jsonl") != stored {
				t.Error("resuming changed a finished campaign")
			}
			before := p.journal("interrupted")
			p.tune("interrupted", scenarios.Options{Resume: true})
			if before.Header.Settings["race.sampling"] == "irace" {
				p.same("interrupted", "finished")
			} else {
				p.continues("interrupted", before)
			}
			_, err := scenarios.Tune(t.Context(), scenarios.Options{Folder: "afresh", Runs: 10})
			p.must(err)

			for _, file := range []string{"export.toml", "export.json"} {
				winner, err := scenarios.ReadExport(file)
				if err != nil || p.asTOML(winner) != p.asTOML(want) {
					t.Fatalf("%s is %+v, %v\nwant %+v", file, winner, err, want)
				}
				p.replayTests(winner, p.journal("finished"))
			}
			if more := p.journal("finished").Header.Budget.Runs + 20; p.tune("finished", scenarios.Options{Resume: true, Runs: more}).Runs != more {
				t.Error("a larger budget was not spent")
			}
		})
	}
}

// asTOML gives all that an exported file can hold.
func (p project) asTOML(e *scenarios.Export) string {
	text, err := e.Format("toml")
	p.must(err)
	return string(text)
}

// replayTests repeats the winner's runs on the test instances from an export alone.
func (p project) replayTests(e *scenarios.Export, c *journal.Campaign) {
	best, _ := c.Best()
	runs := summary.GroupRuns(c, true).Of(best.Values)
	if len(runs) == 0 {
		p.Fatal("the winner has no test run")
	}
	for _, run := range runs {
		if cost := p.replay(e, c.Instance(run.Key).Name, run.Seed); cost != float64(run.Cost) {
			p.Errorf("the cost is %v, and was %+v", cost, run)
		}
	}
}

func (p project) replay(e *scenarios.Export, instance string, seed uint64) (cost float64) {
	if e.Problem == "" {
		out, err := exec.Command("sh", append([]string{"solver.sh", instance, fmt.Sprint(seed)}, e.Switches...)...).Output()
		p.must(err)
		_, err = fmt.Sscan(string(out), &cost)
		p.must(err)
		return cost
	}
	problem, err := targets.Lookup(e.Problem)
	p.must(err)
	heuristic, err := problem.Heuristic(e.Expression)
	p.must(err)
	in, err := problem.Load(instance, e.Options)
	p.must(err)
	outcome, err := targets.Replay(p.Context(), in, heuristic, e.Limit, seed)
	p.must(err)
	return outcome.Cost
}

func TestEveryFormatVersionHasStoredFiles(t *testing.T) {
	stamp := regexp.MustCompile(`(?m)(?:^version = |"version": ?)(\d+)`)
	for file, newest := range map[string]int{
		"scenario.toml": tomlfile.Version, "export.toml": export.Version, "export.json": export.Version,
		"finished/journal.jsonl": journal.Version, "interrupted/journal.jsonl": journal.Version,
	} {
		found := map[string]bool{}
		for _, dir := range storedProjects(t, "*") {
			text, _ := os.ReadFile(disk.Resolve(dir, file)) // irace's project has no scenario.toml
			if m := stamp.FindSubmatch(text); m != nil {
				found[string(m[1])] = true
			}
		}
		for version := 1; version <= newest; version++ {
			if !found[strconv.Itoa(version)] {
				t.Errorf("no %s of version %d: copy the projects of the latest folder of %s to a folder NEW, without their "+
					"campaigns and exports, and run: go test ./scenarios/internal/acceptance -run TestRecord -record NEW", file, version, compatibility)
			}
		}
	}
}

func TestRecord(t *testing.T) {
	if *record == "" {
		t.Skip("needs -record")
	}
	for _, dir := range storedProjects(t, *record) {
		t.Run(filepath.Base(dir), func(t *testing.T) {
			if disk.Exists(filepath.Join(dir, "finished")) {
				t.Fatal("it is recorded already")
			}
			p, stored := enterCopy(t, dir, "project"), project{t, dir}
			result, err := scenarios.Tune(t.Context(), scenarios.Options{Folder: "finished", Jobs: 1})
			p.must(err)
			anonymous := strings.NewReplacer(p.dir, "/project")
			text := anonymous.Replace(p.read("finished/journal.jsonl"))
			entries := strings.Index(text, "\n")
			stored.write("finished/journal.jsonl", text)
			stored.write("interrupted/journal.jsonl", text[:(entries+len(text))/2]) // within a line, as by kill -9
			for _, format := range []string{"toml", "json"} {
				winner, err := result.Winner.Format(format)
				p.must(err)
				stored.write("export."+format, string(winner))
			}
		})
	}
}
