package ubqp

import (
	"iter"
	"math"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/internal/metropolis"
)

// cooling is an annealing schedule. A sweep offers every move once.
//
//   - With Schedule "limit", one cooling lasts the share Share of the run's limit.
//   - With "sweeps", short coolings of Sweeps sweeps alternate with long ones, so that
//     each kind gets half of all sweeps. Each long cooling is Growth times as long as
//     the one before. Long coolings alone would end in the same wide basin every time.
//
// A cooling that would outlast the run is shortened to fit.
type cooling struct {
	temperatureRange
	Schedule string  `arg:"schedule" values:"limit sweeps"`
	Share    float64 `arg:"share" min:"1e-6" max:"1"`
	Sweeps   int     `arg:"sweeps" min:"1"`
	Growth   float64 `arg:"growth" min:"1" max:"10"`
	length   float64 // of the last long cooling
	lead     float64 // the sweeps by which the long ones are ahead
	cooled   bool
}

const (
	// latestEnd is the share of the run by which a cooling ends, to leave time for a descent.
	latestEnd = 0.995
	// temperatureLevels is the number of temperatures in a schedule.
	temperatureLevels = 1024
	// maxQuenchSweeps bounds a final descent, which adapting weights could lead round in circles.
	maxQuenchSweeps = 100
)

// temperatures yields one for each sweep. They take the share part of the schedule's
// time, and leave the rest to the caller.
func (c *cooling) temperatures(run *components.Run, part float64) iter.Seq[float64] {
	start, sweeps := run.Progress(), math.Inf(1)
	span := latestEnd - start
	if span <= 0 { // a late start, or a run without a limit
		span = latestEnd
	}
	if c.Schedule == "limit" {
		span = min(span, c.Share)
	} else {
		sweeps = c.nextLength()
	}
	first := !c.cooled
	c.cooled = true
	return func(yield func(float64) bool) {
		level, temperature := -1, 0.0
		for sweep := 0.0; !run.Done(); sweep++ {
			share := max(sweep/sweeps, (run.Progress()-start)/(span*part))
			if first { // costs are poor until the first cooling ends, so capping must wait
				run.ImprovesLate(2 * run.Progress())
			}
			if share >= 1 {
				return
			}
			if next := int(share * temperatureLevels); next != level {
				level = next
				temperature = c.at(share)
				run.Spend(30)
			}
			if !yield(temperature) {
				return
			}
		}
	}
}

// nextLength is the number of sweeps of the next cooling: a short one while the long
// ones are ahead, else the next long one.
func (c *cooling) nextLength() float64 {
	short := float64(c.Sweeps)
	if c.lead >= short {
		c.lead -= short
		return short
	}
	c.length = max(short, c.length*c.Growth)
	c.lead += c.length
	return c.length
}

// annealing is SA, simulated annealing.
//
//  1. On the first call, measure the temperatures that Hot and Cold stand for.
//  2. Cool geometrically from one to the other. At each temperature, offer every move
//     in order to the Metropolis rule.
//  3. Go back to the best solution that a sweep ended at, and descend from there.
//
// Defaults: hot=0.2, cold=0.002, schedule=sweeps, sweeps=1000, growth=1.2, share=1.
type annealing struct {
	cooling
	best snapshot
}

func (a *annealing) Search(s *State) {
	a.calibrate(s)
	a.best.value = math.Inf(1)
	for temperature := range a.temperatures(s.run, 1) {
		s.engine.sweep(s, temperature)
		s.keepIfBetter(&a.best)
	}
	if !math.IsInf(a.best.value, 1) {
		s.restore(&a.best)
	}
	s.quench()
}

// quench makes improving and level moves until a sweep gains nothing.
func (s *State) quench() {
	for range maxQuenchSweeps {
		before := s.now.value
		s.engine.sweep(s, 0)
		if !s.beats(before) || s.run.Done() {
			return
		}
	}
}

// tempering is PT, parallel tempering. It keeps Replicas solutions at temperatures from
// Hot to Cold. In each round every replica makes one sweep, and then neighbouring
// replicas may exchange temperatures by the Metropolis rule. Inside another search it
// stops after Patience rounds without a new best.
//
// Defaults: hot=0.2, cold=0.002, replicas=8, patience=1000.
type tempering struct {
	temperatureRange
	Replicas int `arg:"replicas" min:"2" max:"256"`
	Patience int `arg:"patience" min:"1"`

	ladder       []*State // from hot to cold
	temperatures []float64
	best         snapshot
	job.Record   // replicas were offered an exchange
}

func (t *tempering) Search(s *State) {
	t.calibrate(s)
	for i := len(t.ladder); i < t.Replicas; i++ {
		t.ladder = append(t.ladder, s.replica())
		t.temperatures = append(t.temperatures, t.at(float64(i)/float64(t.Replicas-1)))
	}
	s.now.keep(&t.best)
	for _, replica := range t.ladder {
		replica.restore(&t.best)
	}
	for stale, limit := 0, s.patience(t.Patience); stale < limit; stale++ {
		for i, replica := range t.ladder {
			if s.run.Done() {
				return
			}
			replica.engine.sweep(replica, t.temperatures[i])
			improved := replica.keepIfBetter(&t.best)
			if improved {
				stale = -1
			}
		}
		t.trade(s.run)
		t.MarkActed()
	}
	s.restore(&t.best)
}

func (t *tempering) trade(run *components.Run) {
	heat := metropolis.NewHeat(1, &run.Rand)
	for i := 1; i < len(t.ladder); i++ {
		hotter, colder := t.ladder[i-1], t.ladder[i]
		if heat.Accepts((hotter.now.value - colder.now.value) * (1/t.temperatures[i] - 1/t.temperatures[i-1])) {
			t.ladder[i-1], t.ladder[i] = colder, hotter
		}
	}
	run.Spend(10 * len(t.ladder))
}
