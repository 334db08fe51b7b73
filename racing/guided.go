package racing

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// The constants of guided sampling were fitted as docs/racing.md describes.
const (
	topParents       = 24   // the best predicted candidates, which serve as parents and mates
	maxNiches        = 6    // beyond so many niches, only a new branch adds one
	nicheWidth       = 0.08 // largest mean squared distance within a niche
	categoryDistance = 0.5  // between two values of a categorical parameter, for niches

	searchMoves  = 5   // a child is at most so many moves from its parent
	triesPerMove = 8   // each move is the best of so many variations
	revisitRate  = 0.2 // chance that a known candidate may be chosen again

	maxPending  = 128 // children of a race that the later ones keep away from
	pendingRuns = 2   // that the model expects each of them to get

	crossoverRate    = 0.3 // share of variations, outside niches
	maxMutationRate  = 0.5 // of each parameter; the least is one over their number
	keepCategoryRate = 0.7 // chance that a mutation in a niche spares a categorical value
	minStepFactor    = 0.2 // a mutation's step size is the usual one times a random
	maxStepFactor    = 1.7 // factor between these two
	minDiscreteStep  = 0.7 // least step size of an integer or ordinal, in values
)

// These go linearly from their first to their last value over a campaign, so
// that it explores at first and refines later.
const (
	firstStepSize, lastStepSize     = 0.35, 0.18 // of a mutation, as a share of the range
	firstNicheShare, lastNicheShare = 0.8, 0     // of children whose parent leads a niche
	firstDeviations, lastDeviations = 7, 3       // most standard deviations in the confidence bound
)

// A campaign with a history has had its first exploration. It starts part of the
// way along those schedules, and its confidence bounds are narrower.
const (
	warmProgress = 0.6
	warmOptimism = 0.5 // multiplies the standard deviations
)

// guidedSampler chooses new candidates with a surrogate model, as Bayesian
// optimisation does. For each race it fits the model to all runs so far, and
// then for each child:
//
//  1. It draws a parent: either one of the best predicted candidates, or the
//     best of a niche, which is a group of similar candidates.
//  2. It searches from the parent, by mutation and crossover, for the lowest
//     confidence bound: the predicted score minus a random number of standard
//     deviations.
//  3. It tells the model that the child is about to run. That lowers the
//     uncertainty near the child, so the next choice lies elsewhere.
type guidedSampler struct {
	pool  *pool
	rng   *rand.Rand
	model *surrogate
}

// childSearch holds the settings of the search for one child.
type childSearch struct {
	mates      []observation // for crossover
	stepSize   float64       // usual size of a mutation, as a share of the range
	deviations float64       // standard deviations in the confidence bound
	inNiche    bool          // no crossover, and few changes of categorical values
	branch     []int         // if not nil, one of these parameters must stay active
}

// nicheLeader is the best candidate of a niche.
type nicheLeader struct {
	observation
	branch []int // its active parameters that no better candidate has
}

// propose yields up to twice the children asked for, since some may be known already.
func (s *guidedSampler) propose(g generation) iter.Seq[proposal] {
	return func(yield func(proposal) bool) {
		if len(g.elites) == 0 && len(s.model.past) == 0 {
			return
		}
		seen := s.model.fit(filter(s.pool.candidates, (*candidate).tried))
		seen = filter(seen, func(o observation) bool { return !o.rejected })
		if len(seen) == 0 {
			return
		}
		top := head(seen, topParents)
		leaders := s.nicheLeaders(seen)
		progress := float64(g.iteration-1) / float64(g.iterations)
		optimism := 1.0
		if len(s.model.past) > 0 {
			progress = interpolate(progress, 1, warmProgress)
			optimism = warmOptimism
		}
		for n := range 2 * g.children {
			search := childSearch{mates: top, stepSize: interpolate(firstStepSize, lastStepSize, progress)}
			search.inNiche = s.chance(interpolate(firstNicheShare, lastNicheShare, progress))
			search.deviations = optimism * s.rng.Float64() * interpolate(firstDeviations, lastDeviations, progress)
			parent := top[s.biasedIndex(len(top))]
			if search.inNiche {
				leader := s.drawLeader(leaders)
				parent = leader.observation
				search.branch = leader.branch
			}
			child := s.localSearch(parent.location, search)
			if n < maxPending {
				s.model.AddPending(s.model.point(child), pendingRuns)
			}
			if !yield(proposal{child.config, parent.id}) {
				return
			}
		}
	}
}

// interpolate goes linearly from one number to another, as share goes from 0 to 1.
func interpolate(from, to, share float64) float64 { return from + float64((to-from)*share) }

// chance draws true with probability p.
func (s *guidedSampler) chance(p float64) bool { return s.rng.Float64() < p }

// biasedIndex draws an index below n by a binary tournament, so low ones come more often.
func (s *guidedSampler) biasedIndex(n int) int { return min(s.rng.IntN(n), s.rng.IntN(n)) }

// drawLeader draws the leader of a niche. Half the draws are reserved for
// branches that the best candidate lacks, if there are any.
func (s *guidedSampler) drawLeader(leaders []nicheLeader) nicheLeader {
	branches := filter(leaders, func(l nicheLeader) bool { return l.branch != nil })
	if len(branches) > 0 {
		fromBranch := s.rng.IntN(2) == 0
		if fromBranch {
			return branches[s.biasedIndex(len(branches))]
		}
	}
	return leaders[s.rng.IntN(len(leaders))]
}

// nicheLeaders goes through the candidates, best first. One leads a niche if it
// is unlike all the leaders before it, or if it opens a branch: it has an active
// parameter that no better candidate has. So a branch that is poor until it is
// tuned still gets children, even if it survives no race.
func (s *guidedSampler) nicheLeaders(seen []observation) []nicheLeader {
	leaders := []nicheLeader{{observation: seen[0]}}
	uncovered := slices.DeleteFunc(slices.Clone(s.model.inputs), seen[0].config.Active)
	for _, o := range seen[1:] {
		branch := filter(uncovered, o.config.Active)
		alike := func(l nicheLeader) bool { return s.shareNiche(o.location, l.location) }
		newNiche := len(leaders) < maxNiches && !slices.ContainsFunc(leaders, alike)
		if len(branch) > 0 || newNiche {
			leaders = append(leaders, nicheLeader{o, branch})
			uncovered = slices.DeleteFunc(uncovered, o.config.Active)
		}
	}
	return leaders
}

// shareNiche reports whether two locations have the same active parameters,
// with a mean squared distance of at most nicheWidth.
func (s *guidedSampler) shareNiche(a, b location) bool {
	var distance, width float64
	for k, i := range s.model.inputs {
		if a.config.Active(i) != b.config.Active(i) {
			return false
		}
		if !a.config.Active(i) {
			continue
		}
		gap := a.positions[i] - b.positions[i]
		categorical := k >= s.model.numbers
		if categorical && gap != 0 {
			gap = categoryDistance
		}
		distance += float64(gap * gap)
		width += nicheWidth
	}
	return distance <= width
}

// localSearch returns the location with the lowest confidence bound that it
// meets. That is the parent only if it meets no other that is acceptable.
func (s *guidedSampler) localSearch(parent location, search childSearch) location {
	best := parent
	lowest := math.Inf(1)
	for range searchMoves {
		from := best
		for range triesPerMove {
			next, err := s.vary(from, search)
			if err != nil || slices.Equal(next.positions, parent.positions) {
				continue
			}
			if search.branch != nil && !slices.ContainsFunc(search.branch, next.config.Active) {
				continue
			}
			bound := s.model.LowerBound(s.model.point(next), search.deviations, lowest)
			if bound < lowest {
				accepted := s.accept(next.config)
				if accepted {
					best = next
					lowest = bound
				}
			}
		}
	}
	return best
}

// accept takes every new configuration, and a known one with the chance revisitRate.
func (s *guidedSampler) accept(config space.Config) bool {
	if s.pool.byKey[s.pool.space.Key(config)] == nil {
		return true
	}
	return s.chance(revisitRate)
}

// vary makes one variation of a location: a crossover with a random mate, or a
// mutation. In a crossover, the parameters that the mate lacks are mutated. It
// fails if the result is forbidden.
func (s *guidedSampler) vary(from location, search childSearch) (location, error) {
	active := max(s.model.activeInputs(from.config), 1)
	mutationRate := interpolate(1/float64(active), maxMutationRate, s.rng.Float64())
	mate := search.mates[s.rng.IntN(len(search.mates))].location
	mateShare := s.rng.Float64()
	crossover := false
	if !search.inNiche {
		crossover = s.chance(crossoverRate)
	}
	stepSize := search.stepSize * interpolate(minStepFactor, maxStepFactor, s.rng.Float64())

	return s.model.build(func(i int, d space.Domain) float64 {
		if crossover && mate.config.Active(i) {
			return s.cross(from, mate, i, d, mateShare)
		}
		if !from.config.Active(i) { // an earlier change has activated the parameter
			return d.At(s.rng.Float64())
		}
		mutates := s.chance(mutationRate)
		if !mutates {
			return from.config[i]
		}
		return s.mutate(from, i, d, stepSize, search.inNiche)
	})
}

// cross returns parameter i of a crossover. A number moves the share mateShare
// of the way to the mate's. A categorical value is the mate's with that chance.
func (s *guidedSampler) cross(from, mate location, i int, d space.Domain, mateShare float64) float64 {
	if !from.config.Active(i) {
		return mate.config[i]
	}
	if s.model.params[i].Kind != space.Categorical {
		return d.At(interpolate(from.positions[i], mate.positions[i], mateShare))
	}
	fromMate := s.chance(mateShare)
	if fromMate {
		return mate.config[i]
	}
	return from.config[i]
}

// mutate returns parameter i after a mutation. A categorical value is drawn
// anew, and any other takes a normally distributed step.
func (s *guidedSampler) mutate(from location, i int, d space.Domain, stepSize float64, inNiche bool) float64 {
	kind := s.model.params[i].Kind
	if kind == space.Categorical {
		if inNiche {
			keep := s.chance(keepCategoryRate)
			if keep {
				return from.config[i]
			}
		}
		return d.At(s.rng.Float64())
	}
	if kind != space.Real {
		stepSize = max(stepSize, minDiscreteStep/(d.Max-d.Min+1))
	}
	position := from.positions[i] + float64(stepSize*s.rng.NormFloat64())
	return d.At(min(max(position, 0), 1))
}
