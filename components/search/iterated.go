package search

import "github.com/gramrace/gramrace/components/internal/job"

// iterator is the loop that ILS and VNS share: perturb, search, then accept or go back.
// It ends after Patience rounds without a new best solution or, if that is 0, with the run.
type iterator struct {
	Search       Improver     `child:"search"`
	Perturbation Perturbation `child:"perturbation" optional:"true"`
	Patience     int          `arg:"patience" min:"0"`

	current, best incumbent
	// The sum and the number of the losses of worsening rounds.
	losses, worsenings float64
	judged             bool // whether the acceptance rule has been asked
	job.Record              // a round that ended before the run did, or improved
}

// iterate raises the perturbation's strength after each round that does not improve,
// and starts again from 1 after one that does, or after the strength has been strongest.
func (it *iterator) iterate(s *Search, rule acceptance, strongest int) {
	s.improve(it.Search)
	s.keep(&it.current)
	s.keep(&it.best)
	rule.begin(s, s.Loss(it.current.score))
	rest := s.restOfRun()
	strength := 1
	for stale := 0; (it.Patience == 0 || stale < it.Patience) && !s.Done(); stale++ {
		loss := it.round(s, strength)
		if !s.Done() || !s.partial && s.better(s.state.Score(), it.best.score) {
			it.MarkActed()
		}
		if s.Done() {
			break
		}
		if !it.judged {
			it.judged = true
			s.run.Use(rule)
		}
		strength = strength%strongest + 1
		if loss < -tolerance(it.current.score) {
			strength = 1
		}
		if s.keepIfBetter(&it.best) {
			stale = -1
		}
		progress := rest.progress()
		if it.Patience > 0 {
			progress = float64(stale+1) / float64(it.Patience)
		}
		rule.advance(s, progress, it.losses/max(1, it.worsenings))
		if loss <= max(0, rule.allowance(s.Loss(it.current.score))) {
			s.keep(&it.current)
		} else {
			s.restore(&it.current)
		}
	}
	s.endAt(&it.best)
}

// round perturbs and searches, and returns the loss against the current solution.
func (it *iterator) round(s *Search, strength int) float64 {
	const workPerRound = 50
	s.run.Spend(workPerRound)
	s.perturb(it.Perturbation, strength)
	if _, plain := it.Search.(*asIs); plain { // such rounds can be short enough for Enter to slow them
		s.improveAsPart(it.Search)
	} else {
		s.improve(it.Search)
	}
	change := s.state.Score().Minus(it.current.score)
	loss := s.Loss(change)
	if loss > 0 && !s.hitsWall(change) {
		it.losses += loss
		it.worsenings++
	}
	if learner, ok := it.Perturbation.(learner); ok {
		learner.learn(s, loss < -tolerance(it.current.score))
	}
	return loss
}

// iterated is ILS, iterated local search (Lourenço, Martin and Stützle 2002). With
// REBUILD as its perturbation it is iterated greedy (Ruiz and Stützle 2007), and with
// AS-IS as its search, plain ruin and recreate. The mean loss that scales its acceptance
// rule is that of the worsening rounds so far.
type iterated struct {
	iterator
	Acceptance acceptance `child:"acceptance" optional:"true"`
}

func (i *iterated) Improve(s *Search) { i.iterate(s, i.Acceptance, 1) }

// variableNeighbourhood is VNS, variable neighbourhood search (Mladenović and Hansen
// 1997). While rounds fail, the perturbation grows up to Strongest times its size.
type variableNeighbourhood struct {
	iterator
	Strongest int `arg:"strongest" min:"1" max:"1000"`
}

func (v *variableNeighbourhood) Improve(s *Search) { v.iterate(s, noWorse{}, v.Strongest) }
