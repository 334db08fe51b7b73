package racing

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gramrace/gramrace/racing/internal/gp"
	"github.com/gramrace/gramrace/racing/space"
)

// A fit takes cubic time, so these bound what it is given.
const (
	mostObserved = 400 // candidates that predictions rest on
	mostLearned  = 150 // of those, for a step of learning the kernel
	pastHandicap = 10  // for a place among them, a run of the history counts so many times less
)

// The kernel takes a few steps of learning before each race, and more while it
// is new or the candidates are few.
const (
	learningSteps      = 2
	earlyLearningSteps = 6
	fewObserved        = 100
)

// The model's input for an inactive parameter.
const (
	inactiveNumber = 0.5 // the middle of the range
	inactiveLabel  = -1  // unlike any value
)

// The model's last input.
const (
	thisCampaign = iota
	earlierCampaign
)

// location is a configuration with each value's position in its domain, from 0 to 1.
type location struct {
	config    space.Config
	positions []float64
}

// observation is a candidate as the surrogate sees it.
type observation struct {
	*candidate
	location  location
	point     gp.Point
	score     float64 // from its own runs
	predicted float64 // by the model, from everyone's runs
}

// surrogate predicts the score of a configuration from all runs so far, with a
// Gaussian process that has one input for each parameter that is not fixed. A
// last input tells this campaign's runs from those of the history. The model
// learns how much that matters, and so how far earlier results still hold.
type surrogate struct {
	space   *space.Space
	params  []space.Parameter
	rng     *rand.Rand
	inputs  []int // the parameters that are not fixed, categorical ones last
	numbers int   // inputs that are not categorical

	past   []observation // the history, in this space
	placed map[*candidate]observation

	kernel *gp.Kernel // goes on learning from race to race
	*gp.Posterior
}

func newSurrogate(sp *space.Space, history []Past, rng *rand.Rand) *surrogate {
	s := &surrogate{space: sp, params: sp.Parameters(), rng: rng, placed: map[*candidate]observation{}}
	var labels []int
	for i, p := range s.params {
		switch {
		case p.Fixed(): // tells the model nothing
		case p.Kind == space.Categorical:
			labels = append(labels, i)
		default:
			s.inputs = append(s.inputs, i)
		}
	}
	s.numbers = len(s.inputs)
	s.inputs = append(s.inputs, labels...)
	s.recall(history)
	return s
}

// build makes a location as Space.Build does a configuration.
func (s *surrogate) build(choose func(i int, d space.Domain) float64) (location, error) {
	const grain = 1 << 24 // hides how a machine rounds a logarithm
	positions := make([]float64, len(s.params))
	config, err := s.space.Build(func(i int, d space.Domain) float64 {
		v := min(max(choose(i, d), d.Min), d.Max)
		positions[i] = math.Round(d.Position(v)*grain) / grain
		return v
	})
	return location{config, positions}, err
}

// point returns the model's inputs for a location. An inactive parameter gets a
// fixed input, so it adds no distance between configurations that both lack it.
func (s *surrogate) point(at location) gp.Point {
	point := make(gp.Point, len(s.inputs)+1) // the last is thisCampaign
	for k, i := range s.inputs {
		point[k] = at.positions[i]
		if !at.config.Active(i) {
			point[k] = s.inactiveInput(k)
		}
	}
	return point
}

func (s *surrogate) inactiveInput(k int) float64 {
	if k < s.numbers {
		return inactiveNumber
	}
	return inactiveLabel
}

// fit fits the model to candidates that have run. It scores them, improves the
// kernel on a random subset, and conditions the process on all that it
// observes. It returns those, the best predicted first.
func (s *surrogate) fit(tried []*candidate) []observation {
	seen := s.observe(tried)
	if len(seen) == 0 {
		return nil
	}
	samples := make([]gp.Sample, len(seen))
	for i, o := range seen {
		samples[i] = gp.Sample{Point: o.point, Value: o.score, Count: float64(o.runs())}
	}
	steps := learningSteps
	if s.kernel == nil || len(seen) < fewObserved {
		steps = earlyLearningSteps
	}
	if s.kernel == nil {
		s.kernel = gp.NewKernel(s.numbers, len(s.inputs)+1-s.numbers, s.meanActive(seen))
	}
	shuffled := slices.Clone(samples)
	s.rng.Shuffle(len(shuffled), func(i, j int) { shuffled[i], shuffled[j] = shuffled[j], shuffled[i] })
	for range steps {
		s.kernel.Learn(head(shuffled, mostLearned))
	}
	s.Posterior = s.kernel.Fit(samples)
	for i := range seen {
		seen[i].predicted = s.Mean(samples[i].Point)
	}
	slices.SortStableFunc(seen, func(a, b observation) int { return cmp.Compare(a.predicted, b.predicted) })
	return seen
}

// activeInputs counts the inputs that a configuration has.
func (s *surrogate) activeInputs(config space.Config) int {
	active := 0
	for _, i := range s.inputs {
		if config.Active(i) {
			active++
		}
	}
	return active
}

// meanActive is the mean number of active inputs of a candidate.
func (s *surrogate) meanActive(seen []observation) float64 {
	active := 0
	for _, o := range seen {
		active += s.activeInputs(o.config)
	}
	return float64(active) / float64(len(seen))
}

// observe scores the candidates and those of the history, and returns at most
// mostObserved of them. If there are more, the best fill a quarter of the places.
// The rest are drawn at random, favouring this campaign's and those with many runs.
func (s *surrogate) observe(tried []*candidate) []observation {
	all := slices.Clone(s.past)
	for _, c := range tried {
		all = append(all, s.observation(c))
	}
	candidates := make([]*candidate, len(all))
	for i, o := range all {
		candidates[i] = o.candidate
	}
	var predict func(who int) float64
	if s.Posterior != nil {
		predict = func(who int) float64 { return s.Mean(all[who].point) }
	}
	for i, score := range scores(candidates, predict) {
		all[i].score = score
	}
	if len(all) <= mostObserved {
		return all
	}
	priority := make(map[*candidate]float64, len(all))
	for i, c := range candidates {
		priority[c] = s.rng.Float64() / float64(c.runs())
		if i < len(s.past) {
			priority[c] *= pastHandicap
		}
	}
	slices.SortStableFunc(all, func(a, b observation) int { return cmp.Compare(a.score, b.score) })
	slices.SortStableFunc(all[mostObserved/4:], func(a, b observation) int {
		return cmp.Compare(priority[a.candidate], priority[b.candidate])
	})
	return head(all, mostObserved)
}

// observation returns a candidate with its place in the model, but with no score yet.
func (s *surrogate) observation(c *candidate) observation {
	o, known := s.placed[c]
	if !known {
		// A candidate's configuration is legal, so building it again cannot fail.
		at, _ := s.build(func(i int, _ space.Domain) float64 { return c.config[i] })
		o = observation{candidate: c, location: at, point: s.point(at)}
		s.placed[c] = o
	}
	return o
}
