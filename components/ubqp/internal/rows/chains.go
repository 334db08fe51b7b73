package rows

import (
	"math"

	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/internal/metropolis"
)

// Chains is CHAINS, simulated annealing among feasible solutions. Start finds the first.
//
// A move is an ejection chain. It flips one variable, and then repairs the row that
// broke last by the flip that adds least to the objective and the excess, until no row
// is violated. No variable is flipped twice. Depending on the rows this is a swap, a
// variable with all that it implies, a detour in a flow, or a shift in a linear order.
// A unit of excess counts as up to Penalty typical fields. A chain is given up at a random
// length of up to Depth.
//
// The share Follow of the work goes to moves with a follow-up: the variables that the
// chain has freed start chains of their own, which stay if they gain. So a site that
// opens draws its customers, and another may close.
//
// The temperature adapts so that the share of worsening moves accepted falls from Hot
// to Cold. The first cooling has Sweeps moves for each variable, and each is longer
// than the last by the factor Growth. The share Restart of the coolings begin with a
// random walk. The others reheat the best solution, to a random share up to Hot.
type Chains struct {
	Start   Method  `child:"start" optional:"true"`
	Depth   int     `arg:"depth" min:"2" max:"100000"`
	Penalty float64 `arg:"penalty" min:"0"`
	Follow  float64 `arg:"follow" min:"0" max:"1"`
	Hot     float64 `arg:"hot" min:"1e-6" max:"0.99"`
	Cold    float64 `arg:"cold" min:"1e-6" max:"0.99"`
	Sweeps  int     `arg:"sweeps" min:"1"`
	Restart float64 `arg:"restart" min:"0" max:"1"`
	Growth  float64 `arg:"growth" min:"1" max:"10"`

	job.Record // Start has left it a feasible solution, and time
}

const (
	// An accepted loss lowers the temperature by a share within these bounds. The share is
	// large where few are accepted, so that the temperature can move by levelChange in a level.
	leastAdaptation, mostAdaptation, levelChange = 0.02, 0.3, 0.3
	// Each move halves Penalty up to this many times.
	penaltyHalvings = 5
	// A cooling with follow-ups has this many times fewer moves.
	followedFewer = 4
	// levels is the number of shares between Hot and Cold.
	levels = 64
	// A cooling is planned for at most this many variables, so that it ends on large models.
	mostSwept = 1000
)

// Improve implements [Method].
func (m *Chains) Improve(s *Search) bool {
	if !s.startWith(m.Start) || s.model.size() == 0 {
		return false
	}
	c := newChain(m, s)
	// Moves with a follow-up take far longer and lose far less, so they have coolings of their own.
	plain := schedule{moves: float64(m.Sweeps * min(s.model.size(), mostSwept))}
	followed := schedule{moves: plain.moves / followedFewer, follow: true}
	for !s.done() {
		m.MarkActed()
		next := &plain
		if (1-m.Follow)*float64(followed.work) < m.Follow*float64(plain.work+1) {
			next = &followed
		}
		c.cool(next)
	}
	return false
}

// schedule is the state of the coolings with one kind of move.
type schedule struct {
	follow      bool
	moves       float64 // of the next cooling
	temperature float64 // at which the last one ended
	work        int64   // of all so far
}

func (c *chain) cool(plan *schedule) {
	s := c.search
	began := *s.spent
	c.load(s.best.x)
	s.spend(s.model.extent())
	c.temperature = plan.temperature
	hot := c.Hot
	if s.rand.Float64() < c.Restart {
		c.wander()
	} else {
		hot = metropolis.Between(c.Hot, c.Cold, s.rand.Float64())
	}
	for level := range levels {
		share := metropolis.Between(hot, c.Cold, float64(level)/(levels-1))
		c.anneal(share, 1+int(plan.moves/levels), plan.follow)
	}
	plan.moves *= c.Growth
	plan.temperature = c.temperature
	plan.work += *s.spent - began
}

// wander makes every move that ends feasible, until most variables have had their turn.
func (c *chain) wander() {
	for flips, moves := 0, 0; flips < c.size() && moves < c.size() && !c.search.done(); moves++ {
		complete := c.propose(false)
		if complete {
			flips += len(c.flips)
			c.commit()
			c.search.keep(c.point)
		} else {
			c.undo(0, 0)
		}
		c.search.spend(c.work)
		c.work = 0
	}
}

// anneal offers moves, and steers the temperature to accept the given share of the worsening ones.
func (c *chain) anneal(share float64, moves int, follow bool) {
	s := c.search
	heat := metropolis.NewHeat(1, s.rand)
	adaptation := max(leastAdaptation, min(levelChange/(share*float64(moves)), mostAdaptation))
	for ; moves > 0 && !s.done(); moves-- {
		complete := c.propose(follow)
		worse := complete && c.change > c.step/2
		if worse && c.temperature == 0 {
			c.temperature = share * c.change
		}
		accepted := complete && c.change <= c.temperature*heat.Allowance()
		if worse {
			c.temperature *= 1 + float64(adaptation*share)
		}
		if worse && accepted {
			c.temperature /= 1 + adaptation
		}
		if accepted {
			c.commit()
			s.keep(c.point)
		} else {
			c.undo(0, 0)
		}
		s.spend(c.work)
		c.work = 0
	}
}

// propose builds a move, and reports whether it ends feasible.
func (c *chain) propose(follow bool) bool {
	rand := c.search.rand
	c.work += 40
	// Half of the moves start from a random entry of a row, which favours the
	// variables that many rows depend on.
	v := int32(rand.IntN(c.size()))
	if len(c.rows) > 0 && rand.IntN(2) == 0 {
		entries := c.rows[rand.IntN(len(c.rows))].Entries
		v = entries[rand.IntN(len(entries))].At
	}
	// Each doubling of the length is as likely as the next.
	_, doublings := math.Frexp(float64(c.Depth - 1))
	depth := min(c.Depth, 2<<rand.IntN(doublings))
	c.penalty = c.Penalty * c.typical / float64(int(1)<<rand.IntN(penaltyHalvings+1))
	complete := c.extend(v, depth)
	if complete && follow {
		c.followUp(depth)
	}
	return complete
}
