package ubqp

import (
	"math"

	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/internal/metropolis"
)

// iteration is what the iterated searches share. Nested, they stop after
// Patience rounds without a new best.
type iteration struct {
	Inner        Search       `child:"search"`
	Perturbation perturbation `child:"perturbation" optional:"true"`
	Patience     int          `arg:"patience" min:"1"`

	job.Record // a round that ended before the run did, or improved
}

// iterate perturbs and searches in turn. Before each round, choose loads the
// solution to go on from.
func (it *iteration) iterate(s *State, size int, choose func(elite *eliteSet)) {
	elite := &eliteSet{capacity: size}
	s.Nest(it.Inner)
	elite.offer(s)
	best := s.now.value
	for stale, limit := 0, s.patience(it.Patience); stale < limit && !s.run.Done(); stale++ {
		choose(elite)
		caller := s.run.Enter(it.Perturbation)
		it.Perturbation.perturb(s, elite)
		s.run.Leave(caller)
		s.Nest(it.Inner)
		if !s.run.Done() || s.beats(best) {
			it.MarkActed()
		}
		elite.offer(s)
		if s.beats(best) {
			best, stale = s.now.value, -1
		}
	}
	s.restore(&elite.best().snapshot)
}

// iteratedSearch is ILS, iterated local search. It searches, and then perturbs and
// searches in turn. Acceptance says whether the next round starts from a round's
// result, or from the last result accepted:
//
//   - "always" accepts every result (Palubeckis 2006).
//   - "better" accepts one that is no worse.
//   - "metropolis" uses the Metropolis rule, at the temperature that accepts the share
//     Heat of the worsening moves at a local optimum.
//
// Defaults: accept=always, heat=0.1, patience=10.
type iteratedSearch struct {
	iteration
	Acceptance  string  `arg:"accept" values:"always better metropolis"`
	Heat        float64 `arg:"heat" min:"1e-9" max:"0.99"`
	temperature float64
	accepted    snapshot
}

func (it *iteratedSearch) Search(s *State) {
	if it.Acceptance == "metropolis" && it.temperature == 0 {
		it.temperature = sampleLosses(s).temperature(it.Heat, s.run)
	}
	it.accepted.value = math.Inf(1)
	it.iterate(s, 1, func(*eliteSet) {
		if it.Acceptance == "always" {
			return
		}
		heat := metropolis.NewHeat(it.temperature, &s.run.Rand)
		if heat.Accepts(s.now.value - it.accepted.value) {
			s.now.keep(&it.accepted)
		} else {
			s.load(it.accepted.x)
		}
	})
}

// eliteSearch is ILSE (Glover, Lü and Hao 2010). It is iterated local search that keeps
// the Size best distinct results, and starts each round from a random one of them.
//
// Defaults: r=20, patience=10.
type eliteSearch struct {
	iteration
	Size int `arg:"r" min:"1" max:"10000"`
}

func (it *eliteSearch) Search(s *State) {
	it.iterate(s, it.Size, func(elite *eliteSet) {
		s.load(elite.members[s.run.Rand.IntN(len(elite.members))].x)
	})
}
