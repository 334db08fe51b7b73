package racing

import "slices"

// beginTests asks for all runs of the test phase at once. Their seeds depend on
// nothing that training did, so a longer campaign can reuse their results.
func (t *Tuner) beginTests(baseline []*candidate) {
	r := &t.rules
	t.phase = Testing
	tested := slices.Concat(t.simplified(), head(t.elites, r.TestElites), t.starts, baseline)
	if r.TestIterationElites {
		for _, record := range slices.Backward(t.races) {
			tested = append(tested, t.pool.byID(head(record.Elites, r.TestElites))...)
		}
	}
	tested = distinct(tested)
	for i := range t.testStream.length {
		for _, c := range tested {
			t.enqueue(run{c, i})
		}
	}
}

// endTests collects each tested candidate's costs, and ends the campaign. The
// items are in the order of beginTests: all candidates on one pair, then the next.
func (t *Tuner) endTests(items []batchItem) {
	t.phase = Finished
	for i, s := range items {
		if s.pair == 0 {
			t.tests = append(t.tests, TestCosts{Candidate: s.candidate.id})
		}
		row := &t.tests[i%len(t.tests)]
		row.Costs = append(row.Costs, t.rules.Timing.penalise(s.result.Cost, s.task.Bound, s.task.Bound))
	}
	for i := range t.tests {
		for _, cost := range t.tests[i].Costs {
			t.tests[i].Mean += cost
		}
		t.tests[i].Mean /= float64(len(t.tests[i].Costs))
	}
}
