package cluster

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"sync"
	"time"
)

// When a worker dies, any of its runs may be the cause. So a run that was on
// deathsToSuspect dead workers is next given a worker to itself, and it is
// recorded as failed only after deathsAlone workers have died that way.
const (
	deathsToSuspect = 2
	deathsAlone     = 2
)

// mostSlots limits the number of jobs that one worker may announce.
const mostSlots = 1 << 14

// ErrDeadly is the result of a run that keeps killing workers.
var ErrDeadly = errors.New("it kept killing its workers, also when it ran alone")

// A Result is what a worker made of a task.
type Result struct {
	Value  []byte
	Worker string // its host and process
	err    error
}

// A ledger knows who is alive and who has which run, and lets each run count once.
type ledger struct {
	patience time.Duration
	log      io.Writer

	sync.Mutex
	members map[string]*member
	slots   int
	wanted  map[runID]*order
	holders map[runID]map[*member]bool // true if it runs alone there
	settled map[runID]bool             // answered, or given up
	early   map[runID]Result           // begun in an earlier sitting, and not yet asked for in this one
	ended   bool
}

type member struct {
	beat
	seen  time.Time
	alive bool
}

// An order is a run that the coordinator waits for.
type order struct {
	task     []byte
	deadline time.Time
	queued   bool
	faulted  *member
	holder   *member // the latest to have begun it
	begun    time.Time
	done     chan Result
}

func newLedger(patience time.Duration, log io.Writer) *ledger {
	return &ledger{
		patience: patience, log: log, members: map[string]*member{}, wanted: map[runID]*order{},
		holders: map[runID]map[*member]bool{}, settled: map[runID]bool{}, early: map[runID]Result{},
	}
}

func (l *ledger) want(task []byte, deadline time.Time) *order {
	l.Lock()
	defer l.Unlock()
	id, o := idOf(task), &order{task: task, deadline: deadline, done: make(chan Result, 1)}
	l.wanted[id] = o
	delete(l.settled, id)
	if r, ok := l.early[id]; ok {
		l.settle(id, r)
	}
	return o
}

func (l *ledger) withdraw(o *order) {
	l.Lock()
	defer l.Unlock()
	if id := idOf(o.task); l.wanted[id] == o {
		l.settle(id, Result{})
	}
}

func (l *ledger) settle(id runID, r Result) {
	l.wanted[id].done <- r
	l.settled[id] = true
	delete(l.wanted, id)
	delete(l.holders, id)
	delete(l.early, id)
}

func (l *ledger) handle(c call, now time.Time) (a answer) {
	l.Lock()
	defer l.Unlock()
	m := l.members[c.Worker]
	if m == nil {
		m = &member{beat: beat{Running: map[runID]bool{}}}
		l.members[c.Worker] = m
	}
	switch {
	case c.Beat != nil && c.Beat.Number > m.Number:
		a.Stop = l.hear(m, *c.Beat, now)
	case c.Claim != nil:
		a = l.judge(m, *c.Claim, now)
	case c.Result != nil:
		l.accept(m, *c.Result)
	}
	a.Ended = l.ended
	return a
}

// hear records a heartbeat, and returns the runs that the worker should stop.
func (l *ledger) hear(m *member, b beat, now time.Time) (stop []runID) {
	for id := range m.Running {
		delete(l.holders[id], m)
	}
	clear(m.Running)
	for id, alone := range b.Running {
		if l.settled[id] {
			stop = append(stop, id)
		} else {
			l.hold(m, id, alone, now)
		}
	}
	if !m.alive { // its slots are taken back as they were counted
		m.Slots = min(max(b.Slots, 0), mostSlots)
	}
	m.Number, m.Name, m.seen = b.Number, b.Name, now
	if b.Leaving {
		l.mark(m, false, "has left")
	} else {
		l.mark(m, true, "has joined")
	}
	return stop
}

func (l *ledger) hold(m *member, id runID, alone bool, now time.Time) {
	if o := l.wanted[id]; o != nil && !l.isUnderWay(id, o) && o.holder != m {
		o.holder, o.begun = m, now
	}
	if l.holders[id] == nil {
		l.holders[id] = map[*member]bool{}
	}
	l.holders[id][m], m.Running[id] = alone, alone
}

// isUnderWay reports whether the worker that began an order lives and still has it.
func (l *ledger) isUnderWay(id runID, o *order) bool {
	_, held := l.holders[id][o.holder]
	return held && o.holder.alive
}

func (l *ledger) locate(task []byte) (worker string, since time.Time) {
	id := idOf(task)
	l.Lock()
	defer l.Unlock()
	o := l.wanted[id]
	if o == nil || !l.isUnderWay(id, o) {
		return "", since
	}
	return o.holder.Name, o.begun
}

func (l *ledger) mark(m *member, alive bool, news string) {
	if m.alive == alive {
		return
	}
	m.alive = alive
	if alive {
		l.slots += m.Slots
	} else {
		l.slots -= m.Slots
	}
	if !l.ended {
		fmt.Fprintf(l.log, "Worker %s %s: %d at a time in all.\n", m.Name, news, l.slots)
	}
}

// sweep gives up the workers that have fallen silent.
func (l *ledger) sweep(now time.Time) {
	l.Lock()
	defer l.Unlock()
	for _, m := range l.members {
		if now.Sub(m.seen) > l.patience {
			l.mark(m, false, "is silent, so its runs go to others")
		}
	}
}

// judge answers a worker that asks to start a run. It counts deaths by claims, not by the queue's deliveries, which also go
// to workers that never start the run, and to any client of a site's server.
func (l *ledger) judge(m *member, c claim, now time.Time) answer {
	o := l.wanted[c.Run]
	if o == nil {
		return answer{Verdict: drop}
	}
	var deaths, alone int
	for holder, wasAlone := range l.holders[c.Run] {
		switch {
		case holder == m:
			continue
		case now.Sub(holder.seen) <= l.patience:
			return answer{Verdict: later}
		case wasAlone:
			alone++
		}
		deaths++
	}
	suspect := deaths >= deathsToSuspect
	switch {
	case alone >= deathsAlone:
		l.settle(c.Run, Result{err: ErrDeadly})
		return answer{Verdict: drop}
	case suspect && !c.Alone:
		return answer{Verdict: isolate}
	}
	l.hold(m, c.Run, c.Alone, now)
	a := answer{Verdict: start}
	if !o.deadline.IsZero() {
		a.Left = max(o.deadline.Sub(now), 1)
	}
	return a
}

// accept takes the first result of a run. A fault may be one machine's, so only
// a second on the same run stops the campaign.
func (l *ledger) accept(m *member, r result) {
	delete(m.Running, r.Run)
	delete(l.holders[r.Run], m)
	o, name := l.wanted[r.Run], cmp.Or(m.Name, "(unknown)")
	switch {
	case r.Fault != "" && o != nil && o.faulted != nil && o.faulted != m:
		l.settle(r.Run, Result{err: fmt.Errorf("on the worker %s, as on %s: %s", name, o.faulted.Name, r.Fault)})
	case r.Fault != "":
		fmt.Fprintf(l.log, "warning: the worker %s gives up: %s\n", name, r.Fault)
		if o != nil {
			o.faulted = m
		}
	case o != nil:
		l.settle(r.Run, Result{Value: r.Value, Worker: name})
	case !l.settled[r.Run]:
		l.early[r.Run] = Result{Value: r.Value, Worker: name}
	}
}

func (l *ledger) markQueued(o *order) {
	l.Lock()
	defer l.Unlock()
	o.queued = true
}

// queued lists the orders that should be in the queue.
func (l *ledger) queued() (orders []*order) {
	l.Lock()
	defer l.Unlock()
	for _, o := range l.wanted {
		if o.queued {
			orders = append(orders, o)
		}
	}
	return orders
}

func (l *ledger) isWanted(o *order) bool {
	l.Lock()
	defer l.Unlock()
	return l.wanted[idOf(o.task)] == o
}

func (l *ledger) end() {
	l.Lock()
	defer l.Unlock()
	l.ended = true
}

func (l *ledger) liveSlots() int {
	l.Lock()
	defer l.Unlock()
	return l.slots
}
