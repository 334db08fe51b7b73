package racing

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/gramrace/gramrace/racing/space"
)

// Record is what a campaign had done when it stopped. See TakeOver.
type Record struct {
	Candidates []Candidate   // in order of ID; only Config, Expression, Parent and Iteration are read
	Runs       []RecordedRun // of training, in the order in which they finished
	Races      []Race        // the finished ones
	RaceEnds   []int         // for each of Races, how many of Runs had finished by its end
	Leads      []Lead

	Clock      time.Duration // spent on training
	LastTask   int           // the tuner's tasks get higher IDs than this
	Extensions int           // how many of Settings.Extensions the campaign had been given
	Trained    bool          // its test phase had begun
}

// RecordedRun is a finished run.
type RecordedRun struct {
	Task      Task   // only Candidate, Instance, Seed and Bound are read
	Result    Result // with the evaluator's latest cost, if Evaluated
	Evaluated bool
}

// TakeOver returns a tuner that goes on from a record, whatever method made it.
// A campaign of the present method needs no record: a new tuner that is told
// the same results makes the same decisions.
//
// The settings must be the campaign's own. Candidates keep their IDs, finished
// races and their elites stand, and every run counts against the budget and is
// never asked for again. The rest of the latest budget is planned afresh. The
// same record always gives the same tuner.
func TakeOver(sp *space.Space, settings Settings, record Record) (*Tuner, error) {
	t, err := newTuner(sp, settings)
	if err != nil {
		return nil, err
	}
	k := &takeover{Tuner: t, record: record, pairs: map[instanceSeed]int{}}
	if err := k.check(); err != nil {
		return nil, err
	}
	if err := k.registerCandidates(); err != nil {
		return nil, err
	}
	unevaluated := k.storeRuns()
	t.leads = slices.Clone(record.Leads)
	t.tasks = record.LastTask
	t.clock = record.Clock
	t.budgetIndex = record.Extensions

	// An evaluator may judge a run by the others of its race, so those wait too.
	t.waiting = k.lastEntrants()
	t.takeover = k
	t.gather(unevaluated)
	t.advance()
	if len(t.pool.candidates) == 0 {
		return nil, t.pool.failure
	}
	return t, nil
}

// takeover is a tuner that is reading a record.
type takeover struct {
	*Tuner
	record Record
	pairs  map[instanceSeed]int // the index of each in the stream
}

// check makes sure that the record refers only to its own candidates and to
// pairs of the stream, and fills in k.pairs.
func (k *takeover) check() error {
	r := &k.record
	switch {
	case r.Extensions < 0 || r.Extensions >= len(k.budgets):
		return fmt.Errorf("the record has %d extensions, and the settings %d", r.Extensions, len(k.budgets)-1)
	case len(r.RaceEnds) != len(r.Races) || !slices.IsSorted(slices.Concat([]int{0}, r.RaceEnds, []int{len(r.Runs)})):
		return errors.New("expected the record to say after which of its runs each race ended")
	}
	var named []int
	var met []instanceSeed
	for _, recorded := range r.Runs {
		named = append(named, recorded.Task.Candidate)
		met = append(met, instanceSeed{recorded.Task.Instance, recorded.Task.Seed})
	}
	for _, race := range r.Races {
		named = append(named, slices.Concat(race.Entrants, race.Elites)...)
		for _, fall := range race.Falls {
			named = append(named, fall.Candidate)
		}
		for _, step := range race.Steps {
			met = append(met, instanceSeed{step.Instance, step.Seed})
		}
	}
	for _, lead := range r.Leads {
		named = append(named, lead.Candidate)
	}
	for _, id := range named {
		if id < 1 || id > len(r.Candidates) {
			return fmt.Errorf("the record names candidate %d, and has %d", id, len(r.Candidates))
		}
	}
	return k.findPairs(met)
}

// findPairs draws the stream until it has all the given pairs. A campaign has a
// run on every pair that it reaches, except that a race may skip a few.
func (k *takeover) findPairs(met []instanceSeed) error {
	skipped := (len(k.record.Races) + 1) * (k.rules.BlockSize + k.rules.newSteps)
	reach := min(len(met)+skipped, k.stream.length)
	for _, on := range met {
		for _, found := k.pairs[on]; !found; _, found = k.pairs[on] {
			next := len(k.pairs)
			if next == reach {
				return fmt.Errorf("the record has instance %d with seed %d, which these settings never draw", on.instance, on.seed)
			}
			k.pairs[k.stream.at(next)] = next
		}
	}
	return nil
}

// registerCandidates gives the recorded candidates their IDs again.
func (k *takeover) registerCandidates() error {
	for i, c := range k.record.Candidates {
		if c.Expression != "" {
			outsider := k.outsider(c.Expression, c.Parent)
			if outsider.id != i+1 {
				return fmt.Errorf("candidates %d and %d of the record are the same", outsider.id, i+1)
			}
			continue
		}
		if err := k.pool.space.Validate(c.Config); err != nil {
			return fmt.Errorf("candidate %d: %w", i+1, err)
		}
		known, fresh := k.pool.register(proposal{config: c.Config, parent: c.Parent}, c.Iteration)
		if !fresh {
			return fmt.Errorf("candidates %d and %d of the record are the same", known.id, i+1)
		}
	}
	// With the campaign's own random source, the samplers might only propose these again.
	*k.pool.rng = *newRand(k.rules.Seed+uint64(len(k.record.Candidates)), samplingSource)
	return k.registerStarts()
}

// storeRuns gives the candidates their results. It returns the runs of the
// unfinished race that an evaluator has yet to judge, in order of their pairs.
func (k *takeover) storeRuns() (unevaluated []batchItem) {
	for i, recorded := range k.record.Runs {
		item := k.item(recorded)
		k.spent++
		k.finished++
		// A budget of reported time lowers the largest bound before the first race
		// ends, and until then there are no elites to set a shorter one.
		inFirstRace := len(k.record.Races) == 0 || i < k.record.RaceEnds[0]
		if inFirstRace && item.task.Bound > 0 {
			k.boundMax = min(k.boundMax, item.task.Bound)
		}
		switch {
		case !k.rules.Evaluator || recorded.Evaluated || math.IsInf(item.result.Cost, 1):
			k.keep(item)
		case i >= k.racedRuns():
			unevaluated = append(unevaluated, item)
		default: // a deadline cut its step, so it has no cost until a race asks for it
			k.unusedResults[item.run] = item.result
			k.consumed++
		}
	}
	slices.SortStableFunc(unevaluated, func(a, b batchItem) int { return cmp.Compare(a.pair, b.pair) })
	return unevaluated
}

// item returns a recorded run as if the tuner had asked for it and been told.
func (k *takeover) item(recorded RecordedRun) batchItem {
	task, result := recorded.Task, recorded.Result
	task.Deadline = 0 // a run that finished too late is kept too
	if result.Rejected {
		result.Cost = math.Inf(1)
	}
	on := run{k.candidate(task.Candidate), k.pair(task.Instance, task.Seed)}
	return batchItem{run: on, task: task, result: result}
}

// pair returns the index of a recorded pair. Once seeds are known to make no
// difference, an instance's first pair stands for all its others.
func (k *takeover) pair(instance int, seed uint64) int {
	if k.seedIgnored {
		return slices.IndexFunc(k.stream.pairs, func(on instanceSeed) bool { return on.instance == instance })
	}
	return k.pairs[instanceSeed{instance, seed}]
}

func (k *takeover) keep(item batchItem) {
	item.candidate.rejected = item.candidate.rejected || item.result.Rejected
	if !item.candidate.has(item.pair) {
		k.store(item)
	}
}

// racedRuns is how many of the recorded runs came before the end of the last finished race.
func (k *takeover) racedRuns() int {
	if n := len(k.record.RaceEnds); n > 0 {
		return k.record.RaceEnds[n-1]
	}
	return 0
}

// conclude takes the last results, restores the races, and begins what comes next.
func (k *takeover) conclude(evaluated []batchItem) {
	t := k.Tuner
	t.takeover = nil
	t.current = stepState{}
	for _, item := range evaluated {
		k.keep(item)
	}
	if t.rules.watchesRepeats() && t.repeats.identical(t.rules.Instances) {
		t.stopRepeating()
	}
	t.beginBudget() // before the races are counted, since the first budget's iterations count from 0
	for _, race := range k.record.Races {
		k.restoreRace(race)
	}
	if t.budgetIndex > 0 {
		t.beginBudget()
	}
	k.settleUnfinishedRace()
	if len(t.elites) == 0 {
		t.elites = k.leadersWithoutRace()
	}
	switch {
	case !k.record.Trained:
	case t.budgetIndex+1 < len(t.budgets):
		t.budgetIndex++
		t.beginBudget()
	case t.rules.Simplify == nil || t.spent == 0:
		t.beginTests(t.baseline())
	default: // the recorded runs, and no others, decide the simplification again
		t.budgets[t.budgetIndex] = Budget{Runs: t.spent}
	}
}

// restoreRace files a finished race, and makes its elites the tuner's.
func (k *takeover) restoreRace(race Race) {
	k.noteCapSource(k.pool.byID(race.Entrants))
	for _, step := range race.Steps {
		k.seen = max(k.seen, roundUp(k.pair(step.Instance, step.Seed)+1, k.rules.BlockSize))
	}
	k.elites = filter(k.pool.byID(race.Elites), (*candidate).eligible)
	for _, c := range k.elites {
		c.imputeCappedCosts()
	}
	k.iteration = race.Iteration
	k.races = append(k.races, race)
}

// noteCapSource says that the present elites capped the first runs of a race's
// new entrants. No further run of theirs is capped.
func (k *takeover) noteCapSource(entrants []*candidate) {
	for _, c := range entrants {
		if k.rules.Capping && c.tried() && c.capSource == nil {
			c.capSource = &capSource{elites: k.elites}
		}
	}
}

// leadersWithoutRace stands in for the elites when no race has left any. The
// last recorded lead stays first, since it may be a finished campaign's winner.
func (k *takeover) leadersWithoutRace() []*candidate {
	var lead []*candidate
	if n := len(k.leads); n > 0 {
		lead = filter(k.pool.byID([]int{k.leads[n-1].Candidate}), (*candidate).eligible)
	}
	return head(distinct(lead, k.bestKnown()), k.rules.Survivors)
}
