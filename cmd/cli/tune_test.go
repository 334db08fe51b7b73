//go:build unix

package cli

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"
)

// A tuneFolder has a scenario, and runs the real program there.
type tuneFolder struct {
	*testing.T
	dir string
}

func newTuneFolder(t *testing.T) tuneFolder {
	t.Parallel()
	rooms, err := filepath.Abs("../../scenarios/classrooms")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	scenario := fmt.Sprintf("[target]\nproblem = 'test-assignment'\nwork = 1e6\n[instances]\ntrain = %q\ntest = %q\n[race]\nstart = 'er1'\n",
		rooms+"/train", rooms+"/test")
	if err := os.WriteFile(filepath.Join(dir, "scenario.toml"), []byte(scenario), 0o666); err != nil {
		t.Fatal(err)
	}
	return tuneFolder{t, dir}
}

type tuneProcess struct {
	*exec.Cmd
	stdout, stderr bytes.Buffer
}

func (f tuneFolder) start(line string) *tuneProcess {
	p := &tuneProcess{Cmd: exec.CommandContext(f.Context(), "sh", "-c", line)}
	p.Dir, p.Stdout, p.Stderr = f.dir, &p.stdout, &p.stderr
	if err := p.Start(); err != nil {
		f.Fatal(err)
	}
	return p
}

func (f tuneFolder) wait(p *tuneProcess, code int, stderr string) string {
	f.Helper()
	_ = p.Wait() // the exit code tells
	if p.ProcessState.ExitCode() != code || !strings.Contains(p.stderr.String(), stderr) {
		f.Fatalf("%s: %v, want exit %d and %q in:\n%s", p, p.ProcessState, code, stderr, &p.stderr)
	}
	return p.stdout.String()
}

func (f tuneFolder) read(name string) string {
	text, _ := os.ReadFile(filepath.Join(f.dir, name)) // an absent file is empty
	return string(text)
}

// await returns once the campaign in out has that many runs.
func (f tuneFolder) await(runs int) {
	f.Helper()
	counted := func(journal string) int {
		return strings.Count(journal, `{"run"`) + strings.Count(journal, `{"needed"`)
	}
	for began := time.Now(); counted(f.read("out/journal.jsonl")) < runs; time.Sleep(time.Millisecond) {
		if time.Since(began) > time.Minute {
			f.Fatalf("the campaign does not reach %d runs", runs)
		}
	}
}

const tuneFlags = " --seed 3 --budget 400"

// finish resumes the campaign in out, and compares it with one that nothing disturbed.
func (f tuneFolder) finish() {
	f.Helper()
	got := f.wait(f.start("gramrace tune --resume --out out"), 0, "")
	want := f.wait(f.start("gramrace tune --out calm --jobs 1"+tuneFlags), 0, "")
	if strings.NewReplacer(" out/", " calm/", "--start out", "--start calm").Replace(got) != want || f.read("out/best.toml") != f.read("calm/best.toml") {
		f.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if runs := f.runs("out"); len(runs) <= 400 || !reflect.DeepEqual(runs, f.runs("calm")) {
		f.Errorf("runs.csv differs, with %d rows", len(runs))
	}
}

// runs returns runs.csv without its times.
func (f tuneFolder) runs(folder string) [][]string {
	rows, err := csv.NewReader(strings.NewReader(f.read(folder + "/runs.csv"))).ReadAll()
	if err != nil || len(rows) == 0 {
		f.Fatalf("%s/runs.csv has %d rows: %v", folder, len(rows), err)
	}
	seconds := slices.Index(rows[0], "seconds")
	for _, row := range rows {
		row[seconds] = ""
	}
	return rows
}

func TestTuneSurvivesBeingKilled(t *testing.T) {
	f := newTuneFolder(t)
	flags := tuneFlags
	for i, runs := range []int{1, 40, 90, 170, 260, 340} {
		p := f.start(fmt.Sprintf("exec gramrace tune --out out --jobs %d%s", 1+i*i, flags))
		f.await(runs)
		_ = p.Process.Kill()
		_ = p.Wait()
		flags = " --resume"
	}
	f.finish()
}

func TestTuneInterruptedWhileAnotherIsRefused(t *testing.T) {
	f := newTuneFolder(t)
	p := f.start("exec gramrace tune --out out --jobs 1" + tuneFlags)
	f.await(5)
	_ = p.Process.Signal(syscall.SIGSTOP) // so that it cannot finish meanwhile
	f.wait(f.start("gramrace tune --out out --resume"), exitFailed, "another gramrace is tuning")
	f.wait(f.start("gramrace tune --out out"), exitBadInput, "already holds a campaign")
	f.wait(f.start("gramrace export out"), 0, "unfinished")
	_ = p.Process.Signal(os.Interrupt)
	_ = p.Process.Signal(syscall.SIGCONT)
	if out := f.wait(p, exitInterrupted, "gramrace tune --resume --out out"); out != "" {
		t.Errorf("an interrupted campaign printed %q", out)
	}
	if len(f.runs("out")) <= 5 || !strings.Contains(f.read("out/best.toml"), "unfinished = true") {
		t.Errorf("Ctrl-C left %d runs and this best.toml:\n%s", len(f.runs("out"))-1, f.read("out/best.toml"))
	}
	f.finish()
}

func TestTuneStopsWhenItCannotWrite(t *testing.T) {
	f := newTuneFolder(t)
	f.wait(f.start("ulimit -f 100; gramrace tune --out out"+tuneFlags), exitFailed, "journal.jsonl: file too large")
	f.finish()
}

func TestTunePrintsACommandThatRepeatsARun(t *testing.T) {
	f := newTuneFolder(t)
	lines := strings.Split(strings.TrimSpace(f.wait(f.start(`gramrace tune --budget 20 --out '-a $b;c'`), 0, "")), "\n")
	command := lines[len(lines)-1]
	replayed := f.wait(f.start(command+" --json"), 0, "")
	repeated := func(row []string) bool {
		return row[0] == "test" && strings.HasSuffix(command, "--seed "+row[3]) &&
			strings.Contains(replayed, `"objective":`+row[5]+",") && strings.Contains(replayed, `"moves":`+row[8]+",")
	}
	if !slices.ContainsFunc(f.runs("-a $b;c"), repeated) {
		t.Errorf("%s gave %s, which is not in runs.csv", command, replayed)
	}
}

func TestTuneStopsTidilyAtAClosedPipe(t *testing.T) {
	f := newTuneFolder(t)
	f.wait(f.start("{ until [ -e closed ]; do sleep 0.05; done; gramrace tune --out out 2>&1; echo $? >code; } | { exec <&-; : >closed; }"), 0, "")
	if f.read("code") != "141\n" || f.read("out/runs.csv") == "" {
		t.Errorf("exit code %s, and this runs.csv: %s", f.read("code"), f.read("out/runs.csv"))
	}
}

func TestStatusTellsAKilledCampaignFromARunningOne(t *testing.T) {
	f := newTuneFolder(t)
	expect := func(state string) {
		t.Helper()
		if got := f.wait(f.start("gramrace status out --json"), 0, ""); !strings.HasPrefix(got, `{"state":"`+state+`"`) {
			t.Errorf("expected %s, got %s", state, got)
		}
	}
	f.wait(f.start("gramrace status out"), 2, "not a campaign's folder")
	p := f.start("exec gramrace tune --out out --jobs 1 --budget 100000")
	f.await(1)
	expect("running")
	_ = p.Process.Kill()
	_ = p.Wait()
	expect("killed")
}
