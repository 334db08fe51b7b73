package status

import (
	"context"
	"encoding/json"
	"io"
	"math"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gofrs/flock"
	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

func must(t rapid.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func begin(t *testing.T, entries ...journal.Entry) (string, *journal.Writer) {
	folder := t.TempDir()
	w, err := journal.Open(folder)
	must(t, err)
	t.Cleanup(func() { _ = w.Close() })
	must(t, w.Begin(journal.Header{Budget: journal.Budget{Runs: 100}, Train: []journal.Instance{{Name: "a\x1b", Maximise: true}}}))
	for _, e := range entries {
		must(t, w.Append(e))
	}
	return folder, w
}

func someRuns() []journal.Entry {
	run := func(seed uint64, cost float64, failure string) journal.Entry {
		return journal.Entry{Run: &journal.Run{
			Key: journal.Key{Candidate: 1, Seed: seed}, Cost: journal.Cost(cost), Failure: failure,
			Clock: time.Duration(seed) * time.Second, Trace: []journal.Point{{Work: 1}, {Work: 2}},
		}}
	}
	inf := math.Inf(1)
	return []journal.Entry{
		{Candidate: &journal.Candidate{ID: 1, Expression: `LS(,"trace":[x])`}},
		run(1, -4, ""), run(2, inf, "timeout"), run(3, inf, "crash: one"), run(4, -6, ""), run(5, inf, "crash: two"),
	}
}

func expect(t *testing.T, folder string, wanted ...string) {
	t.Helper()
	s, err := Read(folder)
	must(t, err)
	asJSON, err := json.Marshal(s)
	must(t, err)
	for _, want := range wanted {
		if text := s.Text() + string(asJSON); !strings.Contains(text, want) {
			t.Errorf("expected %q in\n%s", want, text)
		}
	}
}

func TestStatesAndFigures(t *testing.T) {
	folder, w := begin(t, someRuns()...)
	expect(t, folder, `"state":"running"`, "In flight: not known", "5 of 100 runs in 5s (5%); about 1m35s left", `LS(,"trace":[x])`,
		"mean 5 in 2 runs, and no cost in 3 more (higher is better)", "2  crash\n           latest: candidate 1 on a  with seed 5: two\n        1  timeout")
	must(t, w.Close())
	expect(t, folder, `"state":"killed"`)
	must(t, os.WriteFile(filepath.Join(folder, "runs.csv"), nil, 0o666))
	expect(t, folder, `"state":"interrupted"`, "tune --resume")
	if runtime.GOOS == "linux" { // where a tune of the first release shows by its lock alone
		lock := flock.New(filepath.Join(folder, ".lock"))
		must(t, lock.Lock())
		expect(t, folder, `"state":"running"`)
		must(t, lock.Unlock())
	}
	folder, _ = begin(t, append(someRuns(), journal.Entry{Outcome: &journal.Outcome{Elites: []int{1}}})...)
	expect(t, folder, `"state":"finished"`, `"progress":1,`, `"seconds_left":0,`, "Winner:")
}

func TestAnyPrefixOfAJournalHasAStatus(t *testing.T) {
	whole, _ := begin(t, someRuns()...)
	data, err := os.ReadFile(filepath.Join(whole, journal.FileName))
	must(t, err)
	folder := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		prefix := data[:rapid.IntRange(slices.Index(data, '\n')+1, len(data)).Draw(t, "length")]
		must(t, os.WriteFile(filepath.Join(folder, journal.FileName), prefix, 0o666))
		c, err := journal.Read(folder)
		must(t, err)
		s, err := Read(folder)
		must(t, err)
		if s.Runs != len(c.Runs) || s.State != killed || s.Text() == "" {
			t.Fatalf("%+v, of %d runs", s, len(c.Runs))
		}
	})
}

// stuck is a cluster whose runs never end, and on which only the first candidate finds a worker.
type stuck struct{ since time.Time }

func (stuck) Slots() int { return 2 }

func (stuck) Run(ctx context.Context, _ racing.Task) (journal.Run, error) {
	<-ctx.Done()
	return journal.Run{}, ctx.Err()
}

func (s stuck) Locate(task racing.Task) (string, time.Time) {
	return map[int]string{1: "node7"}[task.Candidate], s.since
}

func TestRunsInFlight(t *testing.T) {
	folder, w := begin(t)
	sp, err := space.New([]space.Parameter{{Name: "x", Kind: space.Real, Max: 1}})
	must(t, err)
	job := driver.Job{
		Space: sp, Settings: racing.Settings{Instances: 1, Budget: racing.Budget{Runs: 100}}, Journal: w, Log: io.Discard,
		Describe: func(racing.Candidate) (journal.Candidate, error) { return journal.Candidate{}, nil },
	}
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		_, _ = job.Drive(ctx, stuck{time.Now().Add(-time.Hour)})
	}()
	s := &Status{}
	for len(s.InFlight) == 0 && ctx.Err() == nil {
		time.Sleep(20 * time.Millisecond)
		s, err = Read(folder)
		must(t, err)
	}
	stop()
	<-ended
	if f := s.InFlight; len(f) != 2 || f[0].Worker != "node7" || f[0].Seconds < 3600 || f[1].Seconds > 60 {
		t.Fatalf("%+v", f)
	}
	left, err := os.ReadFile(filepath.Join(folder, ".progress"))
	must(t, err)
	must(t, w.Close())
	if files, _ := filepath.Glob(filepath.Join(folder, ".progress*")); len(files) > 0 {
		t.Errorf("%v stayed behind", files)
	}

	// What a killed writer left is not taken for the next one's.
	must(t, os.WriteFile(filepath.Join(folder, ".progress"), left, 0o666))
	next, err := journal.Open(folder)
	must(t, err)
	expect(t, folder, `"state":"running"`, `"in_flight":[]`)
	must(t, next.Close())
}
