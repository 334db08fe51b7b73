package racing

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/gramrace/gramrace/racing/space"
)

// Task is one run to perform. All candidates share an instance's seeds.
type Task struct {
	ID        int // from 1, the same in every replay
	Candidate int // from 1, one for each distinct configuration
	Config    space.Config
	Instance  int    // from 0
	Seed      uint64 // from 1 to 2^31 - 1
	Test      bool   // Instance indexes the test set

	// Expression, unless empty, is what to run in place of Config. It comes from
	// Settings.Baseline or Settings.Simplify.
	Expression string

	// Deadline, unless zero, is when the time budget ends. Once its clock is
	// there, a driver stops or skips the run and tells a Result with Cut set.
	// A result with a later Clock counts as cut too. So a replay decides alike
	// whether or not its record has the run, if its clock resumes where it was.
	Deadline time.Duration

	// Bound, unless zero, is the most seconds that the run may report.
	Bound float64
	// Evaluate, unless empty, asks for no run but for the cost of a finished
	// one, among those of the candidates listed. It uses no budget.
	Evaluate []int
	// Cap, unless empty, is a cost that falls in steps with effort. A run whose best cost so far
	// is above it may stop, and tell a Result with Capped set.
	Cap []Point
}

// Result is what came of a task.
type Result struct {
	Cost     float64       // minimised; +Inf is infeasible or failed, and ranks behind all others
	Seconds  float64       // that the run took
	Clock    time.Duration // the campaign's wall clock when it finished; a time budget needs it
	Reported float64       // the seconds that the run says it took; Budget.Reported and bounds need it
	Rejected bool          // the configuration is unusable: never run or choose it again
	Cut      bool          // the run was given up at the task's Deadline, and has no cost

	Trace  []Point // the best cost so far, each time it fell; Settings.Capping needs it
	Capped bool    // the run stopped at the task's Cap, and Cost is what it had then
}

// run is a candidate on a pair of the training or the test stream.
type run struct {
	candidate *candidate
	pair      int
}

// batchItem holds a run and its result until the whole batch has finished.
type batchItem struct {
	run
	task        Task
	result      Result
	asked, told bool
}

// batch is the runs that the next decision waits for.
type batch struct {
	items      []batchItem
	evaluation bool // its one task asks an evaluator
	next       int  // the first item that Ask has not passed
	pending    int  // items whose result has not been told
}

// late reports whether the run missed the deadline of a time budget.
func (s *batchItem) late() bool {
	return s.result.Cut || s.task.Deadline > 0 && s.result.Clock > s.task.Deadline
}

// Ask returns a task not given out before. It returns false when there is none
// until more results are told, or the campaign is done.
func (t *Tuner) Ask() (Task, bool) {
	b := &t.batch
	for b.next < len(b.items) && b.items[b.next].asked {
		b.next++
	}
	if b.next == len(b.items) {
		return Task{}, false
	}
	item := &b.items[b.next]
	item.asked = true
	task := item.task
	task.Config = slices.Clone(item.candidate.config)
	task.Expression = item.candidate.expression
	task.Cap = slices.Clone(task.Cap)
	return task, true
}

// Tell records the result of a task from Ask. After an error nothing has changed.
func (t *Tuner) Tell(task Task, result Result) error {
	s := t.batch.find(task)
	switch {
	case s == nil:
		return fmt.Errorf("task %d was not asked for, or was told already", task.ID)
	case result.Cut && s.task.Deadline == 0:
		return fmt.Errorf("task %d was cut, but has no deadline", task.ID)
	case !finite(result.Reported):
		return fmt.Errorf("task %d reported %v seconds, expected a time", task.ID, result.Reported)
	case result.Cut || result.Rejected:
		result.Cost = math.Inf(1)
	case math.IsNaN(result.Cost) || math.IsInf(result.Cost, -1):
		return fmt.Errorf("task %d has the cost %v, expected a number or +Inf", task.ID, result.Cost)
	}
	s.result = result
	s.told = true
	t.batch.pending--
	if !s.task.Test && !result.Cut && !t.batch.evaluation {
		t.finished++
	}
	t.advance()
	return nil
}

// find returns the item that waits for the task's result, or nil.
func (b *batch) find(task Task) *batchItem {
	if len(b.items) == 0 {
		return nil
	}
	i := task.ID - b.items[0].task.ID
	if i < 0 || i >= len(b.items) {
		return nil
	}
	s := &b.items[i]
	if !s.asked || s.told || s.task.Candidate != task.Candidate || s.task.Seed != task.Seed {
		return nil
	}
	return s
}

// task describes a run, but for its ID and Config.
func (t *Tuner) task(r run, test bool) Task {
	if test {
		e := t.testStream.at(r.pair)
		return Task{Candidate: r.candidate.id, Instance: e.instance, Seed: e.seed, Test: true, Bound: t.rules.Timing.BoundMax}
	}
	e := t.stream.at(r.pair)
	return Task{Candidate: r.candidate.id, Instance: e.instance, Seed: e.seed, Deadline: t.deadline(), Bound: t.boundMax}
}

// enqueue adds a run to the batch. A result left over from a void step answers it at once.
func (t *Tuner) enqueue(r run) {
	t.tasks++
	item := batchItem{run: r, task: t.task(r, t.phase == Testing)}
	item.task.ID = t.tasks
	if !item.task.Test {
		t.spent++
		item.task.Bound = t.bound(r)
		item.task.Cap = r.candidate.cap(r.pair)
		item.result, item.told = t.unusedResults[r]
		item.asked = item.told
		delete(t.unusedResults, r)
	}
	if !item.told {
		t.batch.pending++
	}
	t.batch.items = append(t.batch.items, item)
}
