package tuning

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/racing/space"
)

const (
	pilotInstances = 3    // that every configuration runs on
	pilotShare     = 20   // one in so many configurations is among the best
	pilotSmaller   = 10   // a search on one instance is so many times smaller
	pilotRandom    = 0.25 // the share of configurations that are drawn at random
	pilotMutation  = 0.15 // the chance that a child's parameter is drawn at random
)

// A pilot finds best known costs where no exact method gives them. A plain genetic algorithm looks for good
// configurations, and the best of them run on each instance. None of the tuners takes part, so the costs favour
// none of them and stay the same when one changes.
type pilot struct {
	scenario *Scenario
	program  string
	size     int
	chosen   []candidate
}

// bestCost returns the least cost that the pilot reaches on an instance.
func (p *pilot) bestCost(ctx context.Context, instance string) (least float64, err error) {
	s := p.scenario
	if s.Deterministic {
		// Without seeds, similar configurations would only repeat one run. So each instance has a search of its own.
		best, err := p.search(ctx, []string{instance}, max(p.size/pilotSmaller, 1))
		if err != nil {
			return 0, err
		}
		return best[0].total, nil
	}
	if p.chosen == nil {
		p.chosen, err = p.search(ctx, s.Train[:min(pilotInstances, len(s.Train))], p.size)
		if err != nil {
			return 0, err
		}
	}
	least = math.Inf(1)
	for i, c := range p.chosen {
		cost, err := p.cost(ctx, instance, i, s.Switches(c.config))
		if err != nil {
			return 0, err
		}
		least = min(least, cost)
	}
	return least, nil
}

type candidate struct {
	config space.Config
	total  float64 // of its costs
}

// search tries a number of configurations on some instances, and returns the best of them in order.
func (p *pilot) search(ctx context.Context, instances []string, size int) ([]candidate, error) {
	s := p.scenario
	rng := rand.New(rand.NewPCG(1, 1))
	var best []candidate
	for i := range size {
		config, err := s.Space.Random(rng)
		if err != nil {
			return nil, err
		}
		if float64(i) > pilotRandom*float64(size) {
			config = child(s.Space, best, config, rng)
		}
		if slices.ContainsFunc(best, func(c candidate) bool { return s.Space.Key(c.config) == s.Space.Key(config) }) {
			continue
		}
		next := candidate{config: config}
		for _, instance := range instances {
			cost, err := p.cost(ctx, instance, i, s.Switches(config))
			if err != nil {
				return nil, err
			}
			next.total += cost
		}
		best = append(best, next)
		slices.SortStableFunc(best, func(a, b candidate) int { return cmp.Compare(a.total, b.total) })
		best = best[:min(len(best), max(size/pilotShare, 1))]
	}
	return best, nil
}

// child mixes the values of two parents, and mutates some. If the result is forbidden, it returns the fallback.
func child(sp *space.Space, parents []candidate, fallback space.Config, rng *rand.Rand) space.Config {
	pair := [2]space.Config{parents[rng.IntN(len(parents))].config, parents[rng.IntN(len(parents))].config}
	config, err := sp.Build(func(i int, d space.Domain) float64 {
		parent := pair[rng.IntN(len(pair))]
		if !parent.Active(i) || rng.Float64() < pilotMutation {
			return d.At(rng.Float64())
		}
		return parent[i]
	})
	if err != nil {
		return fallback
	}
	return config
}

func (p *pilot) cost(ctx context.Context, instance string, seed int, switches []string) (float64, error) {
	return p.scenario.Cost(ctx, solvers.Run{Program: p.program, Instance: instance, Seed: uint64(seed), Switches: switches})
}
