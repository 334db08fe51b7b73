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

	listed, small bool           // the space was enumerated; to its end
	unused        []space.Config // what may be left of a small space
	failure       error          // why nothing legal was found
}

func newPool(sp *space.Space, r *rules) *pool {
	rng := newRand(r.Seed, samplingSource)
	p := &pool{
		space: sp, rng: rng, byKey: map[string]*candidate{},
		samplers: []sampler{newEliteSampler(sp, r, rng), hypercube{sp, len(sp.Parameters()), rng}},
		failure:  errors.New("the space has no legal configuration"),
	}
	if r.Sampling == GuidedSampling {
		p.samplers = slices.Insert(p.samplers, 0, sampler(&guidedSampler{p, rng, newSurrogate(sp, rng)}))
	}
	return p
}

func (p *pool) register(q proposal, iteration int) (c *candidate, fresh bool) {
	key := p.space.Key(q.config)
	if c = p.byKey[key]; c != nil {
		return c, false
	}
	c = &candidate{
		id: len(p.candidates) + 1, parent: q.parent, iteration: iteration,
		config: slices.Clone(q.config), costs: map[int]float64{},
	}
	p.candidates, p.byKey[key] = append(p.candidates, c), c
	return c, true
}

func (p *pool) byID(ids []int) []*candidate {
	list := make([]*candidate, len(ids))
	for i, id := range ids {
		list[i] = p.candidates[id-1]
	}
	return list
}

func (p *pool) exhausted() bool { return p.small && len(p.unused) == 0 }

// recruit finds up to g.children newcomers. Up to half may be losers of earlier
// races that were drawn again: they get another chance, with their results.
func (p *pool) recruit(g generation) (fresh, again []*candidate) {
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
			if all, complete := p.space.Enumerate(enumerationLimit); complete {
				p.rng.Shuffle(len(all), func(i, j int) { all[i], all[j] = all[j], all[i] })
				p.unused, p.small = all, true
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
		if config, err := p.space.Random(p.rng); err != nil {
			p.failure = err
		} else {
			yield(proposal{config: config})
		}
	}
}
