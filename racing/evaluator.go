package racing

import (
	"math"
	"slices"
)

// evaluation asks the evaluator for the cost of a finished run.
type evaluation struct {
	run
	among []int // the IDs of all candidates evaluated on the pair
	item  int   // index into stepState.results, or storedResult
}

// storedResult marks the evaluation of a run that an earlier batch made.
const storedResult = -1

// gather takes a finished batch of runs. With an evaluator, it plans the
// evaluations for each group of runs that share a pair.
func (t *Tuner) gather(items []batchItem) {
	t.current.results = items
	if t.rules.Evaluator && (t.race == nil || !anyLate(items)) {
		for first, end := 0, 0; first < len(items); first = end {
			for end < len(items) && items[end].pair == items[first].pair {
				end++
			}
			t.planEvaluations(first, end)
		}
	}
	t.evaluate()
}

// planEvaluations lists all who have a result on the pair of those items,
// since an evaluator may judge one by the others. A failed run stays failed.
func (t *Tuner) planEvaluations(first, end int) {
	pair := t.current.results[first].pair
	entrants := t.waiting
	if t.race != nil {
		entrants = t.race.alive
	}
	var list []evaluation
	for _, c := range entrants {
		if t.phase != Testing && c.has(pair) && !c.rejected && !math.IsInf(c.costs[pair], 1) {
			list = append(list, evaluation{run: run{c, pair}, item: storedResult})
		}
	}
	for i := first; i < end; i++ {
		if s := &t.current.results[i]; !s.late() && !math.IsInf(s.result.Cost, 1) {
			list = append(list, evaluation{run: s.run, item: i})
		}
	}
	among := make([]int, len(list))
	for i := range list {
		among[i] = list[i].candidate.id
		list[i].among = among
	}
	t.current.evaluations = append(t.current.evaluations, list...)
}

// evaluate asks for the next evaluation. When none is left, it passes the results on.
func (t *Tuner) evaluate() {
	switch r := &t.current; {
	case len(r.evaluations) > 0:
		next := r.evaluations[0]
		task := t.task(next.run, t.phase == Testing)
		t.tasks++
		task.ID = t.tasks
		task.Deadline = 0
		task.Evaluate = slices.Clone(next.among)
		if next.item != storedResult {
			task.Bound = r.results[next.item].task.Bound
		}
		t.batch = batch{items: []batchItem{{run: next.run, task: task}}, pending: 1, evaluation: true}
	case t.takeover != nil:
		t.takeover.conclude(r.results)
	case t.phase == Testing:
		t.endTests(r.results)
	default:
		t.consume(r.results)
	}
}

// evaluated replaces a run's cost with the evaluator's answer, and goes on to the next.
func (t *Tuner) evaluated(answer Result) {
	e := t.current.evaluations[0]
	t.current.evaluations = t.current.evaluations[1:]
	if e.item != storedResult {
		r := &t.current.results[e.item].result
		r.Cost = answer.Cost
		r.Rejected = answer.Rejected
		r.Reported = max(r.Reported, answer.Reported)
	} else {
		cost := t.rules.Timing.penalise(answer.Cost, t.boundMax, t.boundMax)
		// A run that counted as a timeout stays one, whatever the evaluator says.
		if !t.rules.Timing.Capping || answer.Rejected || e.candidate.costs[e.pair] < t.boundMax {
			e.candidate.revise(e.pair, cost)
		}
		e.candidate.rejected = answer.Rejected
	}
	t.evaluate()
}
