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
	chosen   [][]string // switches
}

// bestCost returns the least cost that the chosen configurations reach on an instance.
func (p *pilot) bestCost(ctx context.Context, instance string) (float64, error) {
	if p.chosen == nil {
		if err := p.choose(ctx); err != nil {
			return 0, err
		}
	}
	best := math.Inf(1)
	for i, switches := range p.chosen {
		cost, err := p.cost(ctx, instance, i, switches)
		if err != nil {
			return 0, err
		}
		best = min(best, cost)
	}
	return best, nil
}

type candidate struct {
	config space.Config
	total  float64 // of its costs
}

func (p *pilot) choose(ctx context.Context) error {
	s := p.scenario
	rng := rand.New(rand.NewPCG(1, 1))
	var best []candidate
	for i := range p.size {
		config, err := s.Space.Random(rng)
		if err != nil {
			return err
		}
		if float64(i) > pilotRandom*float64(p.size) {
			config = child(s.Space, best, config, rng)
		}
		if slices.ContainsFunc(best, func(c candidate) bool { return s.Space.Key(c.config) == s.Space.Key(config) }) {
			continue
		}
		next := candidate{config: config}
		for _, instance := range s.Train[:min(pilotInstances, len(s.Train))] {
			cost, err := p.cost(ctx, instance, i, s.Switches(config))
			if err != nil {
				return err
			}
			next.total += cost
		}
		best = append(best, next)
		slices.SortStableFunc(best, func(a, b candidate) int { return cmp.Compare(a.total, b.total) })
		best = best[:min(len(best), max(p.size/pilotShare, 1))]
	}
	for _, c := range best {
		p.chosen = append(p.chosen, s.Switches(c.config))
	}
	return nil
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
