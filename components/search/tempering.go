package search

import (
	"github.com/gramrace/gramrace/components/internal/job"
	"github.com/gramrace/gramrace/components/internal/metropolis"
)

// tempering is TEMPERING, parallel tempering (Hukushima and Nemoto 1996). Replicas of
// the solution walk at fixed temperatures, spaced geometrically from Hot times the mean
// loss of a move down to the share Fall of that. In a round each tries Sweeps moves for
// each item. Neighbours then trade solutions by the Metropolis rule, so that good ones
// sink to the cold end. The search goes on for the rest of the run.
type tempering struct {
	walker
	Hot      float64 `arg:"hot" min:"1e-9"`
	Fall     float64 `arg:"fall" min:"1e-9" max:"1"`
	Replicas int     `arg:"replicas" min:"2" max:"1000"`
	Sweeps   float64 `arg:"sweeps" min:"0.01"`

	job.Record // every replica had walked before the run ended
}

func (t *tempering) Improve(s *Search) {
	t.start(s)
	replicas, temperatures := make([]incumbent, t.Replicas), make([]float64, t.Replicas)
	for i := range replicas {
		s.keep(&replicas[i])
		temperatures[i] = t.Hot * t.meanLoss * metropolis.Between(1, t.Fall, float64(i)/float64(t.Replicas-1))
	}
	tries := s.count(t.Sweeps)
	for !s.Done() {
		for i := 0; i < len(replicas) && !s.Done(); i++ {
			s.restore(&replicas[i])
			for tried := 0; tried < tries && !s.Done(); tried += batch {
				t.tryByHeat(s, metropolis.NewHeat(temperatures[i], &s.run.Rand))
			}
			s.keep(&replicas[i])
		}
		if !s.Done() {
			t.MarkActed()
		}
		exchange(s, replicas, temperatures)
	}
	s.endAt(&t.best)
}

// exchange offers each pair of neighbours a trade, from the hot end to the cold one.
func exchange(s *Search, replicas []incumbent, temperatures []float64) {
	heat := metropolis.NewHeat(1, &s.run.Rand)
	for hot := range len(replicas) - 1 {
		cold := hot + 1
		loss := s.Loss(replicas[hot].score.Minus(replicas[cold].score))
		if heat.Accepts(loss * (1/temperatures[cold] - 1/temperatures[hot])) {
			replicas[hot], replicas[cold] = replicas[cold], replicas[hot]
		}
	}
}
