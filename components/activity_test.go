package components_test

import (
	"context"
	"reflect"
	"slices"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
)

type worker interface{ work(run *components.Run) }

func enter(run *components.Run, w worker) {
	defer run.Leave(run.Enter(w))
	w.work(run)
}

// gaining is empty, so only its address tells two apart. It spends 60,000 and improves once.
type gaining struct{}

func (gaining) work(run *components.Run) {
	run.Spend(60_000)
	run.Improve(-float64(run.Work()))
}

// both tells the run of its calls.
type both struct {
	First  worker `child:"first"`
	Second worker `child:"second" optional:"true"`
	second bool
}

func (b *both) Acted() bool { return b.second }

func (b *both) work(run *components.Run) {
	run.Spend(7)
	enter(run, b.First)
	b.second = !run.Done()
	if b.second {
		enter(run, b.Second)
	}
}

// silent knows nothing of activity, like a user's component.
type silent struct {
	Inner worker `child:"inner"`
}

func (s *silent) work(run *components.Run) { s.Inner.work(run) }

// alternating lets its children take turns.
type alternating struct {
	First  worker `child:"first"`
	Second worker `child:"second"`
}

func (a *alternating) work(run *components.Run) {
	first, stopFirst := run.InTurns(func() { enter(run, a.First) })
	second, stopSecond := run.InTurns(func() { enter(run, a.Second) })
	for going := true; going; {
		going = first(1)
		run.Spend(1)
		going = second(1) || going
	}
	stopFirst()
	stopSecond()
}

func compileWorkers(t *testing.T, expression string) *components.Heuristic {
	t.Helper()
	f := components.NewFamily("workers", nil, reflect.TypeFor[worker]())
	f.Add("GAIN", gaining{})
	f.Add("BOTH", both{})
	f.Add("SILENT", silent{})
	f.Add("TURNS", alternating{})
	node, err := grammar.ParseExpression(expression)
	if err != nil {
		t.Fatal(err)
	}
	h, err := f.Compile(node)
	if err != nil {
		t.Fatal(err)
	}
	return h
}

func TestActivity(t *testing.T) {
	type all = []components.Activity
	gain, last := components.Activity{Work: 60_000, Improvements: 1, Acted: true}, components.Activity{Work: 60_000, Improvements: 1, Acted: true, Last: true}
	for _, c := range []struct {
		expression string
		limit      int64
		want       all
	}{
		{"BOTH(GAIN, GAIN)", 1e6, all{{Work: 7, Acted: true}, gain, last}},
		{"BOTH(GAIN, SILENT(GAIN))", 1000, all{{Work: 7}, last, {}, {}}},
		{"SILENT(GAIN)", 1e6, all{last, {Acted: true}}},
		{"SILENT(BOTH(GAIN, GAIN))", 1e6, all{{Work: 7, Acted: true}, {Acted: true}, gain, last}},
		{"TURNS(GAIN, BOTH(GAIN, GAIN))", 1e6, all{{Work: 3, Acted: true}, gain, {Work: 7, Acted: true}, gain, last}},
	} {
		h := compileWorkers(t, c.expression)
		run := components.NewRun(context.Background(), components.Limit{Work: c.limit}, 1)
		enter(run, run.Build(h).(worker))
		if got := run.Activity(h); !slices.Equal(got, c.want) {
			t.Errorf("%s:\ngot  %+v\nwant %+v", c.expression, got, c.want)
		}
	}
}

func TestActivityAddsUpOverAttempts(t *testing.T) {
	h := compileWorkers(t, "BOTH(GAIN, GAIN)")
	run := components.NewRun(context.Background(), components.Limit{Work: 1e6}, 1)
	if run.Activity(h) != nil {
		t.Error("a heuristic that was not built has a record")
	}
	run.Spend(3)
	// The first attempt succeeds with its second gain, and the other with its first.
	for range 2 {
		run.Attempt(-100_000, func(attempt *components.Run) { enter(attempt, attempt.Build(h).(worker)) })
	}
	want := []components.Activity{
		{Work: 17, Acted: true}, {Work: 120_000, Improvements: 1, Last: true, Acted: true}, {Work: 60_000, Improvements: 1, Acted: true},
	}
	if got := run.Activity(h); !slices.Equal(got, want) {
		t.Errorf("got  %+v\nwant %+v", got, want)
	}
}
