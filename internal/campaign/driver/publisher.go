package driver

import (
	"sync"
	"time"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
)

// snapshotInterval is the least time between two snapshots. It lets every second tick make one.
const snapshotInterval = progressInterval * 3 / 2

// A publisher writes snapshots of the campaign for the status command. It has
// a goroutine of its own, so that a slow file system holds up no run.
type publisher struct {
	locator Locator // nil if all runs are made here
	moments chan moment
	last    time.Time
	writer  sync.WaitGroup
}

// A moment is a snapshot whose runs have not been located yet.
type moment struct {
	journal.Snapshot
	tasks []racing.Task // those of InFlight
}

func startPublisher(w *journal.Writer, e Executor) *publisher {
	p := &publisher{moments: make(chan moment, 1)}
	p.locator, _ = e.(Locator)
	p.writer.Go(func() {
		for m := range p.moments {
			p.locate(m)
			_ = w.Publish(m.Snapshot) // the campaign does not depend on it
		}
	})
	return p
}

// offer takes a snapshot, unless the last one is recent or still waits to be written.
func (p *publisher) offer(status racing.Status, clock, left time.Duration, active map[journal.Key]*activeRun) {
	now := time.Now()
	if now.Sub(p.last) < snapshotInterval || len(p.moments) > 0 {
		return
	}
	p.last = now
	m := moment{Snapshot: journal.Snapshot{Taken: now, Phase: phaseName(status.Phase), Clock: clock, Left: left, Tests: status.TestTotal}}
	for key, run := range active {
		m.InFlight = append(m.InFlight, journal.Flight{Key: key, Ahead: run.ahead, Age: now.Sub(run.began)})
		m.tasks = append(m.tasks, run.task)
	}
	p.moments <- m
}

// locate names the runs' workers, and counts their ages from when a worker took them.
func (p *publisher) locate(m moment) {
	if p.locator == nil {
		return
	}
	for i, task := range m.tasks {
		flight := &m.InFlight[i]
		worker, since := p.locator.Locate(task)
		flight.Worker, flight.Waiting = worker, worker == ""
		if !flight.Waiting {
			flight.Age = max(m.Taken.Sub(since), 0)
		}
	}
}

func (p *publisher) stop() {
	close(p.moments)
	p.writer.Wait()
}

func phaseName(phase racing.Phase) string {
	switch phase {
	case racing.FinalRace:
		return journal.PhaseFinalRace
	case racing.Testing, racing.Finished:
		return journal.PhaseTest
	}
	return journal.PhaseTraining
}
