package ubqp

import "github.com/gramrace/gramrace/components/internal/job"

// localSearch is LS. It makes the moves that Improvement chooses until none improves.
type localSearch struct {
	Improvement improvement `child:"improvement"`
}

func (l *localSearch) Search(s *State) {
	for !s.run.Done() {
		v := l.Improvement.choose(s)
		if v < 0 {
			return
		}
		s.Move(v)
	}
}

// nonMonotoneSearch is NMLS (de Souza and Ritt 2018). Each step makes a random move
// with probability Noise, or when no move improves, and otherwise an improving one.
// Inside another search it stops after Patience times n moves without a new best.
//
// Defaults: p=0.05, patience=10.
type nonMonotoneSearch struct {
	Improvement improvement `child:"improvement"`
	Noise       float64     `arg:"p" min:"0" max:"1"`
	Patience    int         `arg:"patience" min:"1"`
	best        snapshot
}

func (l *nonMonotoneSearch) Search(s *State) {
	s.now.keep(&l.best)
	for stale, limit := 0, s.patience(l.Patience*s.Size()); stale < limit && !s.run.Done(); stale++ {
		v := -1
		if s.run.Rand.Float64() >= l.Noise {
			v = l.Improvement.choose(s)
		}
		if v < 0 {
			v = s.randomMove()
		}
		s.Move(v)
		improved := s.keepIfBetter(&l.best)
		if improved {
			stale = -1
		}
	}
	s.restore(&l.best)
}

// kOpt is KOPT, the variable-depth search of Merz and Freisleben (2002).
//
//  1. Make a chain of best moves, even worsening ones, none of which undoes another.
//  2. End the chain Depth moves after its best solution, and go back to that solution.
//  3. Repeat until a chain gains nothing.
//
// Default: depth=100.
type kOpt struct {
	Depth int `arg:"depth" min:"1"`
	best  snapshot
	made  []int
}

func (k *kOpt) Search(s *State) {
	s.now.keep(&k.best)
	for gained := true; gained && !s.run.Done(); {
		gained = false
		for stale := 0; stale < k.Depth && len(k.made) < 2*s.Size() && !s.run.Done(); stale++ {
			v := s.bestMove()
			if v < 0 {
				break
			}
			k.made = s.moveOnce(v, k.made)
			improved := s.keepIfBetter(&k.best)
			if improved {
				gained, stale = true, -1
			}
		}
		k.made = s.unbarAll(k.made)
		s.restore(&k.best)
	}
}

// sequence is THEN. It runs one search, and then another from its result.
type sequence struct {
	First  Search `child:"first"`
	Second Search `child:"second" optional:"true"`
	job.Record
}

func (q *sequence) Search(s *State) {
	s.Nest(q.First)
	if !s.run.Done() {
		q.MarkActed()
	}
	s.Nest(q.Second)
}
