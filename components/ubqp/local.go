package ubqp

// localSearch makes improving moves until there is none.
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

// nonMonotoneSearch makes a random move with probability Noise, or when none
// improves, and an improving one otherwise. Nested, it stops after Patience
// times n moves without a new best.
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
		if s.Move(v); s.improves(&l.best) {
			stale = -1
		}
	}
	s.restore(&l.best)
}

// kOpt makes chains of best moves, none undoing another, and keeps each chain up
// to its best point (Merz and Freisleben 2002). A chain ends Depth moves after
// that point, and the search with the first chain that gains nothing.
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
			if k.made = s.moveOnce(v, k.made); s.improves(&k.best) {
				gained, stale = true, -1
			}
		}
		k.made = s.unbarAll(k.made)
		s.restore(&k.best)
	}
}

// sequence runs one search, then another from its result.
type sequence struct {
	First  Search `child:"first"`
	Second Search `child:"second"`
}

func (q *sequence) Search(s *State) {
	s.Nest(q.First)
	s.Nest(q.Second)
}
