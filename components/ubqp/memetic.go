package ubqp

// memetic crosses two members of a pool and searches from the child (after Lü,
// Glover and Hao 2010). The pool stays diverse: a child within Distance times n
// of a member competes with that member alone. The search stops when Patience
// children in a row have found no place.
type memetic struct {
	Inner     Search  `child:"search"`
	Size      int     `arg:"e" min:"2" max:"10000"`
	Distance  float64 `arg:"distance" min:"0" max:"1"`
	Patience  int     `arg:"patience" min:"1"`
	Crossover string  `arg:"crossover" values:"uniform region"`
	region
}

func (m *memetic) Search(s *State) {
	pool := &eliteSet{capacity: m.Size}
	pool.fill(s, m.Inner)
	for stale := 0; stale < m.Patience && len(pool.members) > 1 && !s.run.Done(); stale++ {
		i := s.run.Rand.IntN(len(pool.members))
		j := (i + 1 + s.run.Rand.IntN(len(pool.members)-1)) % len(pool.members)
		s.load(pool.members[i].x)
		m.cross(s, pool.members[j].x)
		s.Nest(m.Inner)
		if m.admit(s, pool) {
			stale = -1
		}
	}
	s.restore(&pool.best().snapshot)
}

// cross takes about half of other's bits: random ones, or those of a region. It
// does so by moves, so it keeps what the neighbourhood keeps.
func (m *memetic) cross(s *State, other []uint8) {
	take := func(v int) {
		if other[v] != s.now.x[v] && !s.run.Done() {
			s.Move(v)
		}
	}
	s.run.Spend(2 * len(other))
	if m.Crossover == "region" {
		for _, v := range m.grow(s, len(other)/4+s.run.Rand.IntN(len(other)/2+1)) {
			take(int(v))
		}
		return
	}
	for v := range other {
		if s.run.Rand.Uint64()&1 == 0 {
			take(v)
		}
	}
}

func (m *memetic) admit(s *State, pool *eliteSet) bool {
	nearest, least := 0, s.Size()+1
	for i, member := range pool.members {
		if d := hamming(member.x, s.now.x); d < least {
			nearest, least = i, d
		}
	}
	s.run.Spend(len(pool.members) * s.Size() / 2)
	if float64(least) > m.Distance*float64(s.Size()) {
		return pool.offer(s)
	}
	if !s.beats(pool.members[nearest].value) {
		return false
	}
	pool.members[nearest] = newMember(s)
	return least > 0
}

func hamming(a, b []uint8) (distance int) {
	for v, bit := range a {
		distance += int(bit ^ b[v])
	}
	return distance
}
