package racing

import (
	"errors"
	"iter"
	"math/rand/v2"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// enumerationLimit is the size up to which a space can be tried to its end.
const enumerationLimit = 1 << 17

// generation is a request for newcomers to a race.
type generation struct {
	elites                []*candidate // best first; none before the first race
	children              int
	iteration, iterations int
}

// proposal is a sampled configuration, with its parent's ID or 0.
type proposal struct {
	config space.Config
	parent int
}

// A sampler proposes legal configurations, the most wanted first. The pool
// takes proposals until it has enough that are new, so a sampler goes on past
// the number asked for, and ends when it has little hope of more.
type sampler interface {
	propose(generation) iter.Seq[proposal]
}

// pool holds every candidate once, and finds new ones.
type pool struct {
	space      *space.Space
	rng        *rand.Rand
	samplers   []sampler // each makes up what the one before could not
	candidates []*candidate
	byKey      map[string]*candidate

	listed  bool           // enumerating the space has been tried
	small   bool           // and it reached the end
	unused  []space.Config // what may be left of a small space
	failure error          // why nothing legal was found
}

// newPool lines up the samplers: the guided one if it is in use, then irace's,
// then the Latin hypercube. The first two propose nothing until there are
// elites, or for the guided one a history.
func newPool(sp *space.Space, r *rules) *pool {
	rng := newRand(r.Seed, samplingSource)
	p := &pool{
		space: sp, rng: rng, byKey: map[string]*candidate{},
		samplers: []sampler{newEliteSampler(sp, r, rng), hypercube{sp, len(sp.Parameters()), rng}},
		failure:  errors.New("the space has no legal configuration"),
	}
	if r.Sampling == GuidedSampling {
		p.samplers = slices.Insert(p.samplers, 0, sampler(&guidedSampler{p, rng, newSurrogate(sp, r.History, rng)}))
	}
	return p
}

// register returns the candidate that has the proposal's configuration, and whether it is new.
func (p *pool) register(q proposal, iteration int) (c *candidate, fresh bool) {
	key := p.space.Key(q.config)
	if known, ok := p.byKey[key]; ok {
		return known, false
	}
	c = &candidate{
		id: len(p.candidates) + 1, parent: q.parent, iteration: iteration,
		config: slices.Clone(q.config), costs: map[int]float64{},
	}
	p.candidates = append(p.candidates, c)
	p.byKey[key] = c
	return c, true
}

func (p *pool) byID(ids []int) []*candidate {
	list := make([]*candidate, len(ids))
	for i, id := range ids {
		list[i] = p.candidates[id-1]
	}
	return list
}

// exhausted reports whether every configuration of the space is a candidate.
func (p *pool) exhausted() bool { return p.small && len(p.unused) == 0 }

// sample finds up to g.children entrants for a race, asking one sampler after
// another. Up to half may be losers of earlier races that were drawn again.
// They get another chance, and keep their results.
func (p *pool) sample(g generation) (fresh, again []*candidate) {
	if g.children <= 0 || p.exhausted() {
		return nil, nil
	}
	for _, s := range append(slices.Clip(p.samplers), p) {
		for q := range s.propose(g) {
			c, isNew := p.register(q, g.iteration)
			if isNew {
				fresh = append(fresh, c)
			} else if q.parent != 0 && len(again) < g.children/2 && c.eligible() &&
				!slices.Contains(g.elites, c) && !slices.Contains(again, c) {
				again = append(again, c)
			}
			if len(fresh)+len(again) == g.children {
				return fresh, again
			}
		}
	}
	return fresh, again
}

// propose is the last resort, for a space that is nearly used up or nearly all
// forbidden: the rest of its list, or else one long search.
func (p *pool) propose(generation) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		if !p.listed {
			p.listed = true
			all, complete := p.space.Enumerate(enumerationLimit)
			if complete {
				p.rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
				p.unused = all
				p.small = true
			}
		}
		for len(p.unused) > 0 {
			config := p.unused[0]
			p.unused = p.unused[1:]
			if !yield(proposal{config: config}) {
				return
			}
		}
		if p.small {
			return
		}
		config, err := p.space.Random(p.rng)
		if err != nil {
			p.failure = err
			return
		}
		yield(proposal{config: config})
	}
}
