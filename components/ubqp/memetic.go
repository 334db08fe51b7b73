package ubqp

import "github.com/gramrace/gramrace/components/internal/job"

// memetic is MEMETIC, a memetic algorithm (after Lü, Glover and Hao 2010).
//
//  1. Fill a pool with Size results of the inner search.
//  2. Cross two random members, and search from the child.
//  3. If the child differs from its nearest member in at most Distance times n
//     variables, it competes with that member alone, which keeps the pool diverse.
//     Otherwise it competes with the worst.
//  4. Go back to step 2, until Patience children in a row have added nothing new.
//
// Defaults: e=10, distance=0.05, patience=50, crossover=uniform.
type memetic struct {
	Inner     Search  `child:"search"`
	Size      int     `arg:"e" min:"2" max:"10000"`
	Distance  float64 `arg:"distance" min:"0" max:"1"`
	Patience  int     `arg:"patience" min:"1"`
	Crossover string  `arg:"crossover" values:"uniform region"`
	region
	job.Record // a child whose search ended before the run did, or that beat the pool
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
		if !s.run.Done() || s.beats(pool.best().value) {
			m.MarkActed()
		}
		admitted := m.admit(s, pool)
		if admitted {
			stale = -1
		}
	}
	s.restore(&pool.best().snapshot)
}

// cross copies about half of other's bits to the current solution: random ones, or
// those of a region. It copies by making moves, so the constraints that moves keep
// still hold.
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
