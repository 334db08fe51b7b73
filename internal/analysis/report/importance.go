package report

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

const (
	leastCandidates = 20
	mostCandidates  = 3000
	// If the forest explains less of the variance than leastExplained, no parameter is ranked.
	leastExplained = 0.15
	// A parameter matters if its share is leastShare and twice that of any decoy,
	// and it explains leastGain of the variance beyond what the others do.
	leastShare = 0.03
	leastGain  = 0.02
	decoys     = 4
	trees      = 72
)

// mostWeight is the number of runs beyond which a candidate's score gains no more weight.
const mostWeight = 5

// An explanation says how good each candidate is, and which parameters account for that.
type explanation struct {
	ids       []int
	ranked    []int // the same, the best first
	score     map[int]float64
	explained float64
	ranking   []influence // of the parameters that varied, the greatest first
}

type influence struct {
	journal.Parameter
	feature feature
	share   float64
	matters bool
}

func (e *explanation) reliable() bool { return e.explained >= leastExplained }

func (s *study) explain() *explanation {
	inSpace := slices.DeleteFunc(s.train.candidates(), func(id int) bool { return s.Candidates[id].Outside })
	e := &explanation{ids: inSpace, score: s.scores()}
	e.ranked = slices.SortedStableFunc(slices.Values(e.ids), func(a, b int) int { return cmp.Compare(e.score[a], e.score[b]) })
	ids := spread(e.ids, mostCandidates)
	f := &forest{rand: rand.New(rand.NewPCG(1, 2))}
	for _, id := range ids {
		// More runs give a surer score, and so more weight. The weight is bounded, or the few elites would
		// outweigh all other candidates.
		f.response = append(f.response, e.score[id])
		f.weight = append(f.weight, float64(min(len(s.train.of[id]), mostWeight)))
	}
	for _, p := range s.Header.Parameters {
		if feature, varies := s.feature(p, ids, f.rand); varies {
			f.features = append(f.features, feature)
			e.ranking = append(e.ranking, influence{Parameter: p, feature: feature})
		}
	}
	if len(ids) < leastCandidates || len(e.ranking) == 0 || slices.Min(f.response) > slices.Max(f.response)-1e-9 {
		return e
	}
	for range decoys {
		decoy := feature{levels: make([]uint8, len(ids))}
		for i := range decoy.levels {
			decoy.levels[i] = uint8(f.rand.IntN(levels))
		}
		f.features = append(f.features, decoy)
	}
	var rise []float64
	rise, e.explained = f.importance(trees)
	if e.reliable() {
		e.rank(rise[:len(e.ranking)], slices.Max(rise[len(e.ranking):]))
		e.prune(f)
	}
	return e
}

// prune marks a parameter as unimportant if the forest predicts as well without it. Racing narrows
// all parameters together, so one without any effect can be correlated with those that matter.
func (e *explanation) prune(f *forest) {
	fit := func() float64 {
		f.features = nil
		for _, p := range e.ranking {
			if p.matters {
				f.features = append(f.features, p.feature)
			}
		}
		_, explained := f.importance(trees / 3)
		return explained
	}
	with := fit()
	for i := len(e.ranking) - 1; i > 0; i-- {
		if p := &e.ranking[i]; p.matters {
			p.matters = false
			if without := fit(); with-without >= leastGain {
				p.matters = true
			} else {
				with = without
			}
		}
	}
}

func (e *explanation) rank(rise []float64, noise float64) {
	total := math.SmallestNonzeroFloat64
	for _, r := range rise {
		total += max(r, 0)
	}
	for i, r := range rise {
		e.ranking[i].share = max(r, 0) / total
		e.ranking[i].matters = r/total >= leastShare && r > 2*noise
	}
	slices.SortStableFunc(e.ranking, func(a, b influence) int { return cmp.Compare(b.share, a.share) })
}

// feature turns a parameter into an input of the forest. A candidate in which the parameter is
// inactive gets the value of a random candidate in which it is active. Otherwise the parameter
// would get the credit for the choice that activates it.
func (s *study) feature(p journal.Parameter, ids []int, source *rand.Rand) (_ feature, varies bool) {
	values := make([]float64, len(ids))
	for i, id := range ids {
		values[i] = valueOf(p, s.Candidates[id])
	}
	active := slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	slices.Sort(active)
	distinct := slices.Compact(slices.Clone(active))
	if len(distinct) < 2 {
		return feature{}, false
	}
	f := feature{levels: make([]uint8, len(ids)), unordered: p.Kind == "categorical"}
	for i, v := range values {
		if math.IsNaN(v) {
			v = active[source.IntN(len(active))]
		}
		if rank := sort.SearchFloat64s(distinct, v); len(distinct) <= levels {
			f.levels[i] = uint8(rank)
		} else {
			f.levels[i] = uint8(rank * levels / len(distinct))
		}
	}
	return f, true
}

// scores gives each candidate the mean score of its runs.
// Candidates meet different steps, so each step's own effect is fitted and taken out.
func (s *study) scores() map[int]float64 {
	runs := slices.Clone(s.train.runs)
	slices.SortFunc(runs, func(a, b *run) int { return cmp.Or(a.step.compare(b.step), cmp.Compare(a.Candidate, b.Candidate)) })
	values := runScores(runs)
	ids := s.train.candidates()
	candidates, steps := make([]int, len(runs)), make([]int, len(runs))
	for i, r := range runs {
		candidates[i] = sort.SearchInts(ids, r.Candidate)
		if i > 0 {
			steps[i] = steps[i-1]
			if r.step != runs[i-1].step {
				steps[i]++
			}
		}
	}
	var own []float64
	effect := make([]float64, len(runs))
	for range 30 {
		own = groupMeans(values, candidates, effect, steps)
		effect = groupMeans(values, steps, own, candidates)
	}
	scores := map[int]float64{}
	for i, id := range ids {
		scores[id] = own[i]
	}
	return scores
}

// groupMeans returns the mean of each group's values, less the effects of their other groups.
func groupMeans(values []float64, groups []int, effects []float64, others []int) []float64 {
	means := make([]float64, slices.Max(groups)+1)
	counts := make([]float64, len(means))
	for i, v := range values {
		counts[groups[i]]++
		means[groups[i]] += (v - effects[others[i]] - means[groups[i]]) / counts[groups[i]]
	}
	return means
}

// failedScore is the score of a failed run, which is worse than that of any run with a cost.
const failedScore = 125

// runScores are the square roots of the deviations, scaled to end at 100 with their 99th percentile.
// Raw deviations would let a few disasters decide all, and ranks would magnify the noise among the good.
// A capped run is known only to be behind, so it counts with the cost that it had, but as no better
// than its step's median. The runs are in order of step.
func runScores(runs []*run) []float64 {
	scores := make([]float64, len(runs))
	ceiling := cmp.Or(quantile(deviations(runs), 0.99), math.SmallestNonzeroFloat64)
	for first, end := 0, 0; first < len(runs); first = end {
		for end < len(runs) && runs[end].step == runs[first].step {
			end++
		}
		median := quantile(deviations(runs[first:end]), 0.5)
		for i := first; i < end; i++ {
			deviation := runs[i].deviation
			if runs[i].capped && median > deviation {
				deviation = median
			}
			scores[i] = failedScore
			if finite(deviation) {
				scores[i] = 100 * math.Sqrt(min(deviation/ceiling, 1))
			}
		}
	}
	return scores
}
