package program

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"sync"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
)

// hopeless is how many failures, with no success, show that a set-up is broken.
const hopeless = 10

// allRejected is larger, since a runner may reject most configurations on purpose.
const allRejected = 50

// A setupGuard holds failures back until some run has worked. So a broken
// set-up leaves no result behind, and one bad configuration or instance stops nothing.
type setupGuard struct {
	start []space.Config
	off   bool

	sync.Mutex
	changed  sync.Cond
	running  int
	failures int
	passed   bool
	verdict  error

	evaluations, costs streak
}

// A streak counts the bad results until there is a good one.
type streak struct {
	bad    int
	broken bool
}

func (s *streak) add(good bool) {
	if good {
		s.broken = true
	} else {
		s.bad++
	}
}

func (s *streak) reaches(limit int) bool { return !s.broken && s.bad >= limit }

func (p *setupGuard) begin(start []space.Config) { p.start, p.changed.L = start, &p.Mutex }

// watch performs a task. If it and all those under way fail, it tries others of its own.
func (p *setupGuard) watch(ctx context.Context, t *Target, task racing.Task) (journal.Run, error) {
	if p.off {
		return t.perform(ctx, task)
	}
	p.Lock()
	defer p.Unlock()
	run, err := p.perform(ctx, t, task)
	if err != nil {
		return run, err
	}
	if run.Failure == "" {
		p.costs.add(!run.Rejected)
		if p.costs.reaches(allRejected) {
			return run, fmt.Errorf("the first %d runs were all rejected by an infinite cost, such as: %s", allRejected, run.Command)
		}
	}
	if len(task.Evaluate) > 0 { // evaluations need a race's runs, so they cannot be held back
		p.evaluations.add(run.Failure == "")
		if p.evaluations.reaches(hopeless) {
			return run, errHopeless(hopeless, "calls of the evaluator", run)
		}
		return run, nil
	}
	for !p.passed && p.verdict == nil && err == nil {
		switch {
		case p.running > 0:
			p.changed.Wait()
		case p.failures >= hopeless:
			p.verdict = errHopeless(p.failures, "runs", run)
		default:
			err = p.probe(ctx, t, task)
		}
	}
	if err != nil {
		return run, err
	}
	return run, p.verdict
}

// perform is called with the lock, and lets go of it meanwhile.
func (p *setupGuard) perform(ctx context.Context, t *Target, task racing.Task) (journal.Run, error) {
	p.running++
	p.Unlock()
	run, err := t.perform(ctx, task)
	p.Lock()
	p.running--
	switch {
	case err != nil || len(task.Evaluate) > 0:
	case run.Failure == "":
		p.passed = true
	default:
		p.failures++
	}
	p.changed.Broadcast()
	return run, err
}

// probe tries configuration number 0, outside the race, on another instance.
func (p *setupGuard) probe(ctx context.Context, t *Target, failed racing.Task) (err error) {
	n := p.failures
	task := racing.Task{Instance: (failed.Instance + n) % len(t.train), Seed: uint64(n), Bound: failed.Bound}
	if n <= min(len(p.start), hopeless/2) {
		task.Config = p.start[n-1]
	} else {
		task.Config, err = t.space.Random(rand.New(rand.NewPCG(uint64(n), 0)))
		if err != nil {
			return err
		}
	}
	_, err = p.perform(ctx, t, task)
	return err
}

func errHopeless(count int, what string, run journal.Run) error {
	return fmt.Errorf("the first %d %s all failed, such as this one:\n%s", count, what, strings.TrimSuffix(wording.Failure(run), "\n"))
}
