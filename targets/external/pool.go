package external

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"
)

// A runner that has not flushed its answer looks like one that is still working. To tell
// them apart, its input is closed after a silence: one that is working goes on, and one that
// was waiting for the next line ends at once. This stops when an answer has come in the usual way.
const (
	firstSilence  = time.Second
	silenceFactor = 4                      // the next silence is so many times the longest run so far
	atOnce        = 500 * time.Millisecond // what follows the closing this soon may be its effect
)

var errHeldBack = errors.New("the runner answers only once its input is closed. It must read one line at a time, " +
	"end each answer with a line break, and flush it: print(..., flush=True) in Python, flush(stdout()) in R, " +
	"flush(stdout) in Julia, System.out.flush() in Java")

// A Pool keeps the processes of a [Program.Persistent] runner alive from one call to
// the next. It has as many as there have been calls at once, and is safe to share.
type Pool struct {
	program *Program

	mutex   sync.Mutex
	idle    []*server
	silence time.Duration // after which a runner's input is closed; zero once one has answered without
}

// An Answer is what came of a call to a [Pool].
type Answer struct {
	Outcome
	// Trace has the seconds and the best cost by then, if the runner gave these.
	Trace [][2]float64
}

// NewPool returns a pool for a prepared program. It starts no process yet.
func NewPool(p *Program) *Pool { return &Pool{program: p, silence: firstSilence} }

// Run is as [Program.Run]. A process that crashes or reaches its limit is replaced.
// An evaluator, or a program that is not persistent, is started anew for each call.
func (pool *Pool) Run(ctx context.Context, c Call) (Answer, error) {
	p := pool.program
	words, err := p.words(c)
	if err != nil {
		return Answer{}, err
	}
	for attempt := 0; ; attempt++ {
		var a Answer
		if p.takesRequest(c) {
			a, err = pool.attempt(ctx, c, words)
		} else {
			a.Outcome, err = p.attempt(ctx, c, words)
		}
		if ctx.Err() != nil && (err != nil || a.Failure != "") {
			return Answer{}, ctx.Err()
		}
		if err == nil && a.Failure == "" || attempt >= p.Retries || errors.Is(err, errHeldBack) {
			a.Command = p.quoted(c, words)
			return a, err
		}
	}
}

// Close ends the processes and their children. No call may be under way.
func (pool *Pool) Close() {
	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	var ending sync.WaitGroup
	for _, s := range pool.idle {
		ending.Go(s.dismiss)
	}
	ending.Wait()
	pool.idle = nil
}

// attempt sends the call to a process. It sends it again where the call had no fair chance.
func (pool *Pool) attempt(ctx context.Context, c Call, words []string) (Answer, error) {
	limit, _ := pool.program.limit(c)
	suspected := false
	for {
		s, silence, err := pool.take(words)
		if err != nil {
			return Answer{}, err
		}
		e, err := s.exchange(ctx, c, limit, silence)
		pool.release(s, e)
		switch {
		case unstartable(err):
			return Answer{}, explainStart(pool.program.locate(words[0]), err)
		case err != nil:
			return Answer{}, err
		case e.retired:
			continue
		case e.reply != nil && e.endedByClosing && suspected:
			return Answer{}, errHeldBack
		case e.reply != nil && e.endedByClosing:
			suspected = true // or the run just happened to end then
			continue
		}
		return pool.program.conclude(c, e), nil
	}
}

// take returns an idle process or a new one, and the silence that it is allowed.
func (pool *Pool) take(words []string) (s *server, silence time.Duration, err error) {
	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	last := len(pool.idle) - 1
	if last < 0 {
		s, err = startServer(pool.program, words)
		return s, pool.silence, err
	}
	s = pool.idle[last]
	pool.idle = slices.Delete(pool.idle, last, last+1)
	return s, pool.silence, nil
}

// release keeps a process that can take another call, and ends any other.
func (pool *Pool) release(s *server, e exchange) {
	if e.reply != nil && e.inputClosed {
		s.dismiss()
	}
	pool.mutex.Lock()
	defer pool.mutex.Unlock()
	switch {
	case e.reply == nil: // the exchange has ended it
	case !e.inputClosed:
		pool.silence = 0
		pool.idle = append(pool.idle, s)
	case pool.silence > 0:
		pool.silence = max(pool.silence, silenceFactor*e.took)
	}
}

// conclude turns an exchange into an Answer.
func (p *Program) conclude(c Call, e exchange) Answer {
	a := Answer{Outcome: Outcome{Seconds: e.took.Seconds(), Reported: e.took.Seconds(), Output: e.output}}
	limit, bounded := p.limit(c)
	late := limit > 0 && e.took >= limit && !e.endedByClosing
	var err error
	switch {
	case e.fault != nil:
		err = e.fault
	case late && bounded:
		a.Cost, a.Reported = c.Bound, c.Bound
	case late:
		err = fmt.Errorf("no answer within the timeout of %v%s", limit, e.hint)
	case e.reply != nil:
		err = p.readReply(e.reply, &a)
	case e.endedByClosing && e.status == "":
		err = fmt.Errorf("the runner read the run and gave no answer%s; %s", e.hint, expectedReply)
	case e.status == "":
		err = fmt.Errorf("the runner ended without an answer%s; it must read a line for each run from standard input until that ends, and answer each", e.hint)
	default:
		err = fmt.Errorf("the runner ended without an answer: %s%s", e.status, e.hint)
	}
	if err != nil {
		a.Failure, a.Trace = err.Error(), nil
	}
	a.Rejected = err == nil && math.IsInf(a.Cost, 0)
	if a.Rejected || err != nil {
		a.Cost = math.Inf(1)
	}
	return a
}
