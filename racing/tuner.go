package racing

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/gramrace/gramrace/racing/space"
)

// Tuner is one campaign. It is not safe for concurrent use.
type Tuner struct {
	rules      rules
	pool       *pool
	stream     *stream    // the training pairs
	testStream *stream    // the test pairs
	shuffle    *rand.Rand // reorders the seen pairs for each race
	phase      Phase

	budgets     []Budget      // Settings.Budget, then its extensions
	budgetIndex int           // the budget being spent
	spent       int           // training runs put in batches
	finished    int           // training runs told, in whatever order; no decision reads it
	consumed    int           // training results that decisions have seen
	clock       time.Duration // the latest Result.Clock of the consumed results
	reported    float64       // the sum of their Result.Reported
	boundMax    float64       // Timing.BoundMax, unless a budget of reported time has lowered it
	estimated   bool          // planEstimate has finished measuring the time of a run

	repeats     repeats
	seedIgnored bool // the repeats have shown that seeds make no difference

	batch         batch
	current       stepState
	presampled    *presampled    // the next race, if it was sampled early
	tasks         int            // the last task ID given out
	unusedResults map[run]Result // finished in a step that a deadline cut
	takeover      *takeover      // while an evaluator judges the last runs of a Record

	iteration     int // the present one, from 1
	lastIteration int // the last one planned for this budget
	seen          int // pairs that races have reached, in whole blocks

	race    *race        // under way, or nil between races
	races   []Race       // finished
	elites  []*candidate // best first; provisional during a race
	starts  []*candidate // the starting configurations
	waiting []*candidate // due to enter the next race
	tests   []TestCosts
	leads   []Lead

	simplification simplification
	outsiders      []*candidate // that are no configurations of the space
}

// stepState is the work under way between two decisions of a race.
type stepState struct {
	results     []batchItem  // of the latest batch of runs, until they are evaluated
	evaluations []evaluation // yet to be answered, in order
	ran         []*candidate // have finished their run in this step
	later       []*candidate // run once the elites' results have set their caps
}

// New checks the settings and plans the first race.
func New(sp *space.Space, settings Settings) (*Tuner, error) {
	t, err := newTuner(sp, settings)
	if err != nil {
		return nil, err
	}
	if err := t.registerStarts(); err != nil {
		return nil, err
	}
	t.waiting = distinct(t.starts)
	t.beginBudget()
	t.advance()
	if len(t.pool.candidates) == 0 {
		return nil, t.pool.failure
	}
	return t, nil
}

// newTuner checks the settings, and returns a tuner without candidates.
func newTuner(sp *space.Space, settings Settings) (*Tuner, error) {
	if sp == nil {
		return nil, errors.New("expected a space to search")
	}
	if err := settings.check(); err != nil {
		return nil, err
	}
	if err := checkBudgets(settings.budgets()); err != nil {
		return nil, err
	}
	t := &Tuner{rules: newRules(sp, settings), budgets: settings.budgets(), unusedResults: map[run]Result{}}
	t.pool = newPool(sp, &t.rules)
	t.boundMax = t.rules.Timing.BoundMax
	t.makeStreams()
	if settings.MinRuns {
		raiseToIraceMinimum(t.budgets, sp, settings)
	}
	return t, nil
}

// registerStarts makes candidates of the starting configurations.
func (t *Tuner) registerStarts() error {
	for i, config := range t.rules.Start {
		if err := t.pool.space.Validate(config); err != nil {
			return fmt.Errorf("starting configuration %d: %w", i+1, err)
		}
		c, _ := t.pool.register(proposal{config: config}, 0)
		t.starts = append(t.starts, c)
	}
	return nil
}

// makeStreams sets up the training and test pairs. Training pairs never run
// out, unless the target is deterministic and so needs each instance only once.
func (t *Tuner) makeStreams() {
	r := &t.rules
	t.shuffle = newRand(r.Seed, orderSource)
	t.stream = newStream(r.Instances, r.BlockSize, !r.InOrder, newRand(r.Seed, trainingSource))
	t.testStream = newStream(r.TestInstances, 1, false, newRand(r.Seed, testSource))
	t.testStream.length = r.TestInstances * r.TestRepetitions
	if r.Deterministic {
		t.stream.length = r.Instances
		t.testStream.length = r.TestInstances
	}
}

// raiseToIraceMinimum raises each budget of runs to the least that irace accepts.
func raiseToIraceMinimum(budgets []Budget, sp *space.Space, settings Settings) {
	settings.Sampling = IraceSampling
	irace := newRules(sp, settings)
	for i, b := range budgets {
		if b.Runs > 0 {
			budgets[i].Runs = max(b.Runs, irace.leastRuns())
		}
	}
}

// Done reports whether the campaign is over, its test phase included.
func (t *Tuner) Done() bool { return t.phase == Finished }

// budget is what may be spent at present.
func (t *Tuner) budget() Budget { return t.withoutReserve(t.budgets[t.budgetIndex]) }

// deadline is the end of a time budget. A step may run on into the reserve, so that no run is cut for its sake.
func (t *Tuner) deadline() time.Duration { return t.budgets[t.budgetIndex].Time }

// beginBudget plans how many iterations will share the present budget.
func (t *Tuner) beginBudget() {
	t.lastIteration = t.iteration + cmp.Or(t.rules.Iterations, t.rules.iraceCount())
	t.beginSimplification()
}

// runsLeft is the hard limit on further runs.
func (t *Tuner) runsLeft() int {
	switch b := t.budget(); {
	case b.Time > 0 && t.clock >= b.Time:
		return 0
	case b.Runs > 0:
		return min(max(b.Runs-t.spent, 0), t.runsAfforded(b))
	default:
		return t.runsAfforded(b)
	}
}

// runsExpected estimates how many more runs fit in b, at the speed so far.
func (t *Tuner) runsExpected(b Budget) int {
	runs := t.runsAfforded(b)
	if b.Runs > 0 {
		runs = min(runs, b.Runs-t.spent)
	}
	if b.Time > 0 {
		speed := float64(t.consumed) / float64(max(t.clock, time.Microsecond))
		inTime := math.Ceil(speed * float64(b.Time-t.clock))
		runs = int(min(float64(runs), inTime))
	}
	return max(runs, 0)
}

// advance is the tuner's main loop. It makes every decision that the results so
// far allow, and returns when it needs more. A decision waits for a whole batch
// and reads it in the batch's order, so the order of Tell makes no difference.
func (t *Tuner) advance() {
	for t.batch.pending == 0 && t.phase != Finished {
		done := t.batch
		t.batch = batch{}
		switch {
		case done.evaluation:
			t.evaluated(done.items[0].result)
		case t.phase == Testing || len(done.items) > 0:
			t.gather(done.items)
		case t.race != nil:
			t.step()
		default:
			t.betweenRaces()
		}
	}
	t.recordLead()
}

// betweenRaces begins the next race. If the budget affords none, it simplifies the
// winner and moves on to the next budget, and after the last to the test phase.
func (t *Tuner) betweenRaces() {
	if t.runsLeft() > 0 && !t.simplification.underWay {
		begun := t.plan()
		if begun {
			return
		}
	}
	goesOn := t.simplify()
	if goesOn {
		return
	}
	baseline := t.baseline()
	if t.budgetIndex+1 < len(t.budgets) {
		t.budgetIndex++
		t.beginBudget()
		return
	}
	t.beginTests(baseline)
}

// recordLead notes a change of the best candidate.
func (t *Tuner) recordLead() {
	if len(t.elites) == 0 {
		return
	}
	best := t.elites[0].id
	if len(t.leads) == 0 || t.leads[len(t.leads)-1].Candidate != best {
		t.leads = append(t.leads, Lead{Candidate: best, Runs: t.consumed})
	}
}

// step requests the runs of the race's next step, or ends the race.
func (t *Tuner) step() {
	if t.seedIsIgnored() {
		t.endRace()
		t.stopRepeating()
		return
	}
	if t.rules.Capping && len(t.race.pairs) == 0 {
		t.race.setCapSource()
	}
	t.presample()
	needed, goesOn := t.race.next(t.runsLeft())
	switch {
	case !goesOn:
		t.endRace()
	case len(needed) == 0: // everyone has a result on this pair already
		t.decide(nil)
	default:
		first, later := t.race.elitesFirst(needed)
		t.current.later = later
		t.request(first, t.race.pair())
	}
}

// request adds each candidate's run on a pair to the batch.
func (t *Tuner) request(candidates []*candidate, pair int) {
	for _, c := range candidates {
		t.enqueue(run{c, pair})
	}
}

// consume stores a batch of training results and acts on them.
//
// A step that the deadline cut is void, since it would favour the candidates
// whose runs are quickest. Its results are kept for a later budget.
func (t *Tuner) consume(items []batchItem) {
	cut := anyLate(items)
	void := cut && t.race != nil
	for _, s := range items {
		if !s.late() {
			t.clock = max(t.clock, s.result.Clock)
			s.candidate.rejected = s.candidate.rejected || s.result.Rejected
		}
		if !s.late() && !void {
			t.store(s)
			t.current.ran = append(t.current.ran, s.candidate)
		} else if !s.result.Cut {
			t.unusedResults[s.run] = s.result
		}
	}
	if cut {
		t.clock = t.deadline()
	}
	ran, later := t.current.ran, t.current.later
	t.current = stepState{}
	switch {
	case t.simplification.underWay: // betweenRaces judges these runs
	case t.race == nil: // these runs measured the speed, before the first race
		t.elites = t.bestKnown()
	case cut:
		t.race.dropRejected()
		t.endRace()
	case len(later) > 0: // the elites have run, and the others can follow
		t.current.ran = ran
		t.request(later, t.race.pair())
	default:
		t.decide(ran)
	}
}

func anyLate(items []batchItem) bool {
	return slices.ContainsFunc(items, func(s batchItem) bool { return s.late() })
}

// store gives a result to its candidate, and charges its time to the budget.
func (t *Tuner) store(s batchItem) {
	cost := t.rules.Timing.penalise(s.result.Cost, s.task.Bound, t.boundMax)
	s.candidate.add(s.pair, cost)
	t.charge(s)
	if t.rules.Timing.Capping {
		s.candidate.noteStop(s)
	}
	if t.rules.watchesRepeats() {
		t.repeats.observe(s)
	}
	if t.rules.Capping {
		s.candidate.keepTrace(s.pair, s.result)
	}
	t.consumed++
}

// decide closes a step of the race. The race's leaders replace the elites only
// once they have been compared on all the pairs that the elites have met.
func (t *Tuner) decide(ran []*candidate) {
	r := t.race
	t.seen = max(t.seen, roundUp(r.pair()+1, t.rules.BlockSize))
	tested := r.decide(ran)
	t.elites = filter(t.elites, (*candidate).eligible)
	if len(t.elites) == 0 || (tested && r.comparable()) {
		t.elites = r.leaders()
	}
}

// endRace makes the race's leaders the elites, and files its record.
func (t *Tuner) endRace() {
	t.elites = t.race.leaders()
	if len(t.elites) == 0 {
		t.elites = t.bestKnown()
	}
	for _, c := range t.elites {
		c.imputeCappedCosts()
	}
	record := t.race.record
	record.Elites = ids(t.elites)
	t.races = append(t.races, record)
	t.race = nil
	t.waiting = filter(t.waiting, (*candidate).untried)
}

// bestKnown stands in for the elites when no race has left any.
func (t *Tuner) bestKnown() []*candidate {
	known := filter(t.pool.candidates, (*candidate).eligible)
	return head(rank(known, t.rules.Test, (*candidate).runs), t.rules.Survivors)
}
