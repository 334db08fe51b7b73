package search

import "math"

func (s *Search) perturb(p Perturbation, strength int) {
	before, caller := s.run.Work(), s.run.Enter(p)
	p.Perturb(s, strength)
	s.chargeIfFree(before, workPerItem*s.size)
	s.repair()
	s.run.Leave(caller)
}

// extent is the size of a perturbation: Size, plus the share Share of the items.
type extent struct {
	Size  int     `arg:"size" min:"0" max:"1e6"`
	Share float64 `arg:"share" min:"0" max:"10"`
}

func (e extent) at(s *Search, strength int) int {
	return strength * max(1, e.Size+int(e.Share*float64(s.size)))
}

// kick is KICK: it makes random moves, whatever they lose.
type kick struct {
	Moves Moves `child:"moves"`
	extent
}

func (k *kick) Perturb(s *Search, strength int) {
	// A draw may give no move, as when it would break a hard rule.
	const triesPerMove = 20
	left := k.at(s, strength)
	for tries := triesPerMove * left; left > 0 && tries > 0 && !s.Done(); tries-- {
		if s.try(k.Moves, math.Inf(1)) {
			s.run.CountMoves(1)
			left--
		}
	}
}

// learner is a perturbation that wants to know whether its latest round improved.
type learner interface {
	learn(s *Search, improved bool)
}

// adaptive is CHOOSE: it picks one of two perturbations for each round, in proportion
// to how often each has improved for the work spent, as adaptive large neighbourhood
// search does (Ropke and Pisinger 2006). Its sums fade over about Memory rounds. Nest it
// to choose among more.
type adaptive struct {
	First  Perturbation `child:"first" optional:"true"`
	Second Perturbation `child:"second" optional:"true"`
	Memory int          `arg:"memory" min:"1"`

	gains, work [2]float64
	chosen      int
	chosenAt    int64
	tried       [2]bool
}

// Acted reports whether both perturbations have had a round.
func (a *adaptive) Acted() bool { return a.tried[0] && a.tried[1] }

// leastChance keeps a perturbation that has done badly in play.
const leastChance = 0.05

func (a *adaptive) option(i int) Perturbation { return [...]Perturbation{a.First, a.Second}[i] }

func (a *adaptive) Perturb(s *Search, strength int) {
	// Counting one gain for each in advance favours the one that has had less work.
	first, second := (a.gains[0]+1)/(a.work[0]+1), (a.gains[1]+1)/(a.work[1]+1)
	chance := min(max(second/(first+second), leastChance), 1-leastChance)
	a.chosen, a.chosenAt = 0, s.run.Work()
	if s.run.Rand.Float64() < chance {
		a.chosen = 1
	}
	a.tried[a.chosen] = true
	s.perturb(a.option(a.chosen), strength)
}

func (a *adaptive) learn(s *Search, improved bool) {
	fading := 1 - 1/float64(a.Memory)
	a.gains[a.chosen] = float64(fading * a.gains[a.chosen])
	a.work[a.chosen] = float64(fading*a.work[a.chosen]) + float64(s.run.Work()-a.chosenAt)
	if improved {
		a.gains[a.chosen]++
	}
	if inner, ok := a.option(a.chosen).(learner); ok {
		inner.learn(s, improved)
	}
}
