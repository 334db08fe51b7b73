// Package solving does the work of the solve command: it searches one instance on
// all cores, puts the result into plain words, and writes its files.
package solving

import (
	"cmp"
	"context"
	"math"
	"runtime"
	"slices"
	"time"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/targets"
)

const (
	usualTime = 10 * time.Second // for an instance that names none
	// lastMoments is how long interrupted runs may take to go through the rest of their schedules.
	lastMoments = time.Second
	showEvery   = 100 * time.Millisecond
)

// A Search is runs of one heuristic with consecutive seeds, all at once on one instance.
type Search struct {
	Instance  targets.Instance
	Heuristic *components.Heuristic
	Time      time.Duration // if it and Work are 0, the instance chooses
	Work      int64
	Seed      uint64
	Jobs      int // 0 is one a core, as far as the memory goes
	// Show is called a few times a second, and at once when the search is interrupted.
	Show func(State)
}

// A State is a moment of a search.
type State struct {
	Fraction float64
	Left     time.Duration // 0 under a limit on work
	Best     float64       // the objective, if Found
	Found    bool
	Stopping bool
}

// A Result is the best of a search's runs.
type Result struct {
	trial.Run
	// Runs counts those that gave a solution, and Agreeing those of them as good as the best.
	Runs, Agreeing int
	// Optimal says that the objective has reached the instance's bound.
	Optimal     bool
	Interrupted bool
	// IdleCores counts those left unused for lack of memory.
	IdleCores int
	Elapsed   time.Duration
}

// Length is the time that the search will take at most, or 0 under a limit on work.
func (s Search) Length() time.Duration {
	if s.Time > 0 || s.Work > 0 {
		return s.Time
	}
	if timer, ok := s.Instance.(targets.Timer); ok && timer.SolveTime() > 0 {
		return timer.SolveTime()
	}
	return usualTime
}

// Run searches until the limit, or until a solution cannot be bettered. When ctx is
// cancelled it returns soon, with a result that is marked as interrupted, and no error.
func (s Search) Run(ctx context.Context) (Result, error) {
	s.Time = s.Length()
	jobs := cmp.Or(s.Jobs, runtime.GOMAXPROCS(0))
	t := &team{Search: s, bound: boundOf(s.Instance), ended: make(chan ending, jobs)}
	var probe *memoryProbe
	if s.Jobs == 0 && jobs > 1 {
		probe = newMemoryProbe()
	}
	// The runs outlive ctx, by their last moments.
	runs, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	t.began = time.Now()
	t.start(runs)
	fitting := jobs
	if probe != nil {
		t.awaitFirstSteps(ctx)
		fitting = min(jobs, probe.runsThatFit())
	}
	for len(t.members) < fitting && !t.settled && ctx.Err() == nil {
		t.start(runs)
	}
	t.follow(ctx)
	result, err := t.result()
	result.IdleCores = jobs - fitting
	return result, err
}

// boundOf returns nil if the instance knows no bound.
func boundOf(instance targets.Instance) *float64 {
	bounder, ok := instance.(targets.Bounder)
	if !ok {
		return nil
	}
	bound := bounder.Bound()
	if math.IsInf(bound, 0) || math.IsNaN(bound) {
		return nil
	}
	return &bound
}

// A team is the runs of a search. Only the goroutine of [Search.Run] uses it.
type team struct {
	Search
	bound   *float64
	began   time.Time
	members []*member
	ended   chan ending
	running int

	settled  bool // further runs would be of no use
	stopping bool
	err      error
}

type member struct {
	watch  components.Watch
	cancel context.CancelFunc
	run    trial.Run // once it has ended
	rank   int
}

type ending struct {
	member  *member
	outcome targets.Outcome
	err     error
}

func (t *team) start(ctx context.Context) {
	ctx, cancel := context.WithCancel(ctx)
	m := &member{cancel: cancel, run: trial.Run{Seed: t.Seed + uint64(len(t.members))}}
	limit := targets.Limit{Work: t.Work, Target: t.bound, Watch: &m.watch}
	if t.Time > 0 {
		limit.Time = max(t.Time-time.Since(t.began), time.Nanosecond) // all end together
	}
	t.members = append(t.members, m)
	t.running++
	go func() {
		outcome, err := targets.Replay(ctx, t.Instance, t.Heuristic, limit, m.run.Seed)
		if ctx.Err() != nil {
			err = nil // it was stopped because of another run
		}
		t.ended <- ending{m, outcome, err}
	}()
}

// awaitFirstSteps gives the first run time to build its tables, so that their size is known.
func (t *team) awaitFirstSteps(ctx context.Context) {
	const enoughWork, longest, shareOfTime = 20_000_000, 500 * time.Millisecond, 20
	wait := longest
	if t.Time > 0 {
		wait = min(wait, t.Time/shareOfTime)
	}
	for t.members[0].watch.Work() < enoughWork && time.Since(t.began) < wait {
		select {
		case e := <-t.ended:
			t.finish(e)
			return
		case <-ctx.Done():
			return
		case <-time.After(time.Millisecond):
		}
	}
}

// follow shows the runs' progress until all have ended.
func (t *team) follow(ctx context.Context) {
	ticker := time.NewTicker(showEvery)
	defer ticker.Stop()
	interrupt := ctx.Done()
	for t.running > 0 {
		select {
		case e := <-t.ended:
			t.finish(e)
		case <-ticker.C:
			t.Show(t.state())
		case <-interrupt:
			interrupt, t.stopping = nil, true
			for _, m := range t.members {
				m.watch.Hurry(time.Now().Add(lastMoments))
			}
			t.Show(t.state())
		}
	}
}

// finish records a run's end, and stops the others if they can add nothing.
func (t *team) finish(e ending) {
	t.running--
	m := e.member
	m.run.Outcome = e.outcome
	if ranker, ok := t.Instance.(targets.Ranker); ok && m.run.Feasible {
		m.rank = ranker.Rank(m.run.Solution)
	}
	unbeatable := t.isOptimal(m.run) && m.rank <= 0
	if e.err == nil && !unbeatable {
		return
	}
	t.err, t.settled = cmp.Or(t.err, e.err), true
	for _, other := range t.members {
		// Under a limit on work the lowest seed wins a tie, so that the result repeats.
		if e.err != nil || t.Work == 0 || other.run.Seed > m.run.Seed {
			other.cancel()
		}
	}
}

// isOptimal forgives only the rounding of one sum taken in two orders, and none in whole numbers.
func (t *team) isOptimal(run trial.Run) bool {
	const rounding = 1e-14
	if t.bound == nil || !run.Feasible {
		return false
	}
	gap := run.Objective - *t.bound
	if t.Instance.Maximise() {
		gap = -gap
	}
	return gap <= 0 || gap < 1 && gap <= rounding*math.Abs(*t.bound)
}

func (t *team) state() State {
	s := State{Best: math.Inf(1), Stopping: t.stopping}
	var work float64
	for _, m := range t.members {
		work += float64(m.watch.Work())
		if cost, found := m.watch.Best(); found {
			s.Best, s.Found = min(s.Best, cost), true
		}
	}
	if t.Instance.Maximise() {
		s.Best = -s.Best
	}
	if t.Time > 0 {
		s.Left = max(0, t.Time-time.Since(t.began))
		s.Fraction = 1 - float64(s.Left)/float64(t.Time)
	} else {
		s.Fraction = min(1, work/float64(len(t.members))/float64(t.Work))
	}
	return s
}

func (t *team) result() (Result, error) {
	solved := slices.DeleteFunc(slices.Clone(t.members), func(m *member) bool { return m.run.Solution == nil })
	result := Result{Runs: len(solved), Interrupted: t.stopping, Elapsed: time.Since(t.began)}
	if t.err != nil || len(solved) == 0 {
		return result, t.err
	}
	best := solved[0]
	for _, m := range solved[1:] {
		if m.beats(best) {
			best = m
		}
	}
	for _, m := range solved {
		if m.run.Feasible && trial.Gap(m.run.Objective, best.run.Objective, t.Instance.Maximise()) == 0 {
			result.Agreeing++
		}
	}
	result.Run, result.Optimal = best.run, t.isOptimal(best.run)
	return result, nil
}

func (m *member) beats(other *member) bool {
	if m.run.Feasible && other.run.Feasible && m.rank != other.rank {
		return m.rank < other.rank
	}
	return m.run.Beats(other.run)
}
