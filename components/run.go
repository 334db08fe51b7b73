package components

import (
	"context"
	"math"
	"sort"
	"time"
)

// Limit says when a run ends: at the first of its fields to be met. Zero
// fields do not limit.
type Limit struct {
	Time time.Duration
	// Work is a deterministic measure of effort; 1e9 is about a second.
	Work int64
	// Target is a cost that is good enough.
	Target *float64
	// Cap is a falling staircase of costs, over work if Work is set and otherwise
	// over seconds. A run ends when its best cost is above it, and not gaining fast.
	Cap []Point
	// Watch, if set, follows the run from another goroutine, and may hurry it.
	Watch *Watch
}

// Point is a step of a run's best-so-far curve. A cost is the problem's
// objective, negated when that is maximised.
type Point struct {
	Work    int64
	Seconds float64
	Cost    float64
}

const (
	// pollEvery is the work between two looks at the clock and the context.
	pollEvery = 50_000
	// Under a limit on time, that work shrinks until the looks are at most this far
	// apart, since a user's cost function may take far longer than it is charged.
	longestPause = 500 * time.Microsecond
	// unlimitedHorizon is what schedules are fitted to when no limit is set.
	unlimitedHorizon = 1e9
	// traceGrowth spaces the trace's points: a run of any length keeps a few hundred.
	traceGrowth = 1.05
	// grace is the share of its limit before which no run is capped.
	grace = 0.03
)

// Run is one execution of a heuristic on one core. Components charge their
// effort with Spend, report with Improve, and return soon after Done is true.
type Run struct {
	Rand Rand

	work     int64
	nextPoll int64
	interval int64 // of work, between the last poll and the next
	done     bool
	moves    int64

	ctx     context.Context
	limit   Limit
	start   time.Time
	elapsed time.Duration // at the last poll

	trace     []Point
	nextPoint int64

	// pause, if set, ends the turn of the running search; see InTurns.
	pause    func()
	turnEnds int64

	// The limit as it was given, which Within lowers for a while.
	wholeTime time.Duration
	wholeWork int64
	hurrying

	capping
	ledger ledger
}

// capping is a run's standing against Limit.Cap.
type capping struct {
	own    []Point // the trace, without an attempt's
	spared float64 // the progress until which it does not apply
	lent   bool    // to an attempt, whose costs are of another model
	capped bool
}

// NewRun starts the clock of a run that ends at limit, or when ctx does.
func NewRun(ctx context.Context, limit Limit, seed uint64) *Run {
	return &Run{
		Rand: NewRand(seed), ctx: ctx, limit: limit, start: time.Now(),
		wholeTime: limit.Time, wholeWork: limit.Work, capping: capping{spared: grace},
	}
}

// Spend charges work, about one unit for a nanosecond of computing. The charge
// must depend on the search alone, never on the machine.
func (r *Run) Spend(work int) {
	r.work += int64(work)
	if r.work >= r.nextPoll {
		r.poll()
	}
}

func (r *Run) poll() {
	elapsed := time.Since(r.start)
	pause := elapsed - r.elapsed
	r.interval = r.nextInterval(pause)
	r.elapsed = elapsed
	if r.limit.Watch != nil {
		r.answerWatch(pause)
	}
	r.nextPoll = r.work + r.interval
	if r.limit.Work > 0 {
		r.nextPoll = min(r.nextPoll, r.limit.Work)
		r.done = r.done || r.workUsed() >= r.limit.Work
	}
	if r.limit.Time > 0 && r.timeUsed() >= r.limit.Time || r.ctx.Err() != nil {
		r.done = true
	}
	if !r.done && len(r.limit.Cap) > 0 && r.behind() {
		r.done, r.capped = true, true
	}
	if r.pause != nil && !r.done && r.work >= r.turnEnds {
		r.pause()
	}
}

// CheckClock ends the run at once if its time is up or it has been cancelled. It is for
// a step that takes far longer than it is charged, among others that do not.
func (r *Run) CheckClock() {
	if r.limit.Time > 0 && time.Since(r.start)+r.skippedTime >= r.limit.Time || r.ctx.Err() != nil {
		r.done = true
	}
}

func (r *Run) nextInterval(pause time.Duration) int64 {
	switch {
	case r.limit.Time <= 0 || r.limit.Work > 0: // the polls must repeat exactly
		return pollEvery
	case pause > longestPause:
		return max(1, r.interval/4)
	default:
		return min(pollEvery, 2*r.interval+1)
	}
}

// behind spares a run that is still gaining fast: it must be above the cap even
// if it gained again what it has gained since a quarter of its effort.
func (r *Run) behind() bool {
	now := r.effort(Point{Work: r.work, Seconds: r.elapsed.Seconds()})
	ceiling := r.costAt(r.limit.Cap, now)
	if r.Progress() < r.spared || math.IsInf(ceiling, 1) {
		return false
	}
	hope := r.costAt(r.own, now)
	if !math.IsInf(hope, 1) {
		hope -= r.costAt(r.own, now/4) - hope
	}
	// The slack forgives the rounding of one cost summed in two orders.
	return hope > ceiling+float64(1e-9*math.Abs(ceiling))
}

func (r *Run) effort(p Point) float64 {
	if r.limit.Work > 0 {
		return float64(p.Work)
	}
	return p.Seconds
}

// costAt reads a staircase, which is +Inf before its first point.
func (r *Run) costAt(curve []Point, effort float64) float64 {
	if n := sort.Search(len(curve), func(i int) bool { return r.effort(curve[i]) > effort }); n > 0 {
		return curve[n-1].Cost
	}
	return math.Inf(1)
}

// ImprovesLate tells the run that its best cost says little of what is to come
// until Progress has reached the given share, so that it is not capped before.
func (r *Run) ImprovesLate(until float64) { r.spared = max(r.spared, until) }

// Capped reports whether the run ended because it was behind Limit.Cap.
func (r *Run) Capped() bool { return r.capped }

// Done reports whether the run has ended.
func (r *Run) Done() bool { return r.done }

// Progress is the share of the limit used so far, for schedules to follow.
// Without a limit on time or work it grows by one every 1e9 units.
func (r *Run) Progress() float64 {
	if r.limit.Work <= 0 && r.limit.Time <= 0 {
		return float64(r.work) / unlimitedHorizon
	}
	var share float64
	if r.limit.Work > 0 {
		share = float64(r.workUsed()) / float64(r.limit.Work)
	}
	if r.limit.Time > 0 {
		share = max(share, float64(r.timeUsed())/float64(r.limit.Time))
	}
	return share
}

// After returns a test of whether the given share of the limit has been used
// from now on. A share of 1 or more is the rest of the run, however long.
func (r *Run) After(share float64) func() bool {
	end := r.Progress() + share
	return func() bool { return r.done || share < 1 && r.Progress() >= end }
}

// Improve reports the cost of a feasible solution. One that is no better than
// the best so far is ignored.
func (r *Run) Improve(cost float64) {
	if n := len(r.trace); n > 0 && cost >= r.trace[n-1].Cost {
		return
	}
	// Only a new point reads the clock; one that is replaced takes the last poll's time.
	if r.work >= r.nextPoint {
		r.elapsed = time.Since(r.start)
		r.trace = append(r.trace, Point{})
		r.nextPoint = int64(float64(r.work)*traceGrowth) + 1
	}
	r.trace[len(r.trace)-1] = Point{Work: r.work, Seconds: r.elapsed.Seconds(), Cost: cost}
	if !r.lent {
		r.own = r.trace
	}
	reached := r.reachesTarget(cost)
	if reached {
		r.done = true
	}
	if reached || !r.lent { // an attempt improves the run's solution only by succeeding
		r.ledger.countImprovement()
	}
}

// reachesTarget forgives the rounding of a target typed in decimals.
func (r *Run) reachesTarget(cost float64) bool {
	t := r.limit.Target
	return t != nil && cost <= *t+float64(1e-12*math.Abs(*t))
}

// Attempt lends the run to a search on another model, as when a problem is solved
// by a series of decisions. The search also ends when it reaches the cost target.
// Its work and moves count for the run, but its costs stay out of the trace.
func (r *Run) Attempt(target float64, search func(*Run)) {
	attempt := *r
	attempt.limit.Target, attempt.trace, attempt.nextPoint, attempt.lent = &target, nil, 0, true
	search(&attempt)
	r.Rand, r.work, r.moves, r.spared = attempt.Rand, attempt.work, attempt.moves, attempt.spared
	r.ledger = attempt.ledger
	if attempt.hurrying != r.hurrying { // the attempt has skipped for the time that it took
		r.hurrying, r.elapsed = attempt.hurrying, attempt.elapsed
	}
	r.poll()
}

// CountMoves adds to the number of moves applied.
func (r *Run) CountMoves(n int) { r.moves += int64(n) }

// Moves is the number of moves applied.
func (r *Run) Moves() int64 { return r.moves }

// Work is the work spent.
func (r *Run) Work() int64 { return r.work }

// Elapsed is the wall time since the run began.
func (r *Run) Elapsed() time.Duration { return time.Since(r.start) }

// Trace is the best-so-far curve, thinned; its last point is the best cost.
func (r *Run) Trace() []Point { return r.trace }
