package rows

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components/internal/job"
)

// Weighting is WEIGHTING, a search among solutions that are cheaper than the best but
// may violate rows. Each row has a weight, and a flip's score is the weighted excess
// that it removes. A step has three parts:
//
//  1. Draw a violated row, and flip the best of the variables that would help it.
//  2. While the solution is no cheaper than the best, flip the variable that loses
//     the least score for each unit of cost that it saves.
//  3. Add one to the weights of the violated rows.
//
// On covering and packing rows these are the steps of NuMVC (Cai, Su, Luo and Sattar
// 2013). A flipped variable is tabu for up to Tenure steps. A choice looks at about
// Sample coefficients. When the mean weight passes Forget, all weights shrink.
type Weighting struct {
	Tenure int     `arg:"tenure" min:"1" max:"1000"`
	Sample int     `arg:"sample" min:"1"`
	Forget float64 `arg:"forget" min:"2"`

	job.Record // there were rows
}

const (
	// Scores are kept up to date for rows up to this length. Longer rows are read when a
	// variable is looked at, so that a flip never costs a row as long as the model.
	longestKept = 200
	// mostRaised bounds the rows whose weights grow in one step.
	mostRaised = 32
	// remembered is the share of a weight that is left when weights shrink.
	remembered = 0.3
	// priceInertia is the number of recent flips over which the price is averaged.
	priceInertia = 16
	// stepsPerLook is how often the search looks for a better solution of another method.
	stepsPerLook = 1024
)

type weighted struct {
	*Weighting
	*point
	search *Search

	weights      []float64 // by row, times its unit
	totalWeight  float64
	scores       []float64  // from the short rows
	long         [][]Entry  // each column's entries in long rows
	even         []bool     // whether all of a row's coefficients have one size
	pairs        [][]pair   // by variable
	ends         [][2]*pair // by row; nil for a row that is no pair
	withoutPairs *Model
	saving       set     // the variables whose flips lower the objective
	flipped      []int64 // the step of each variable's last flip
	tabuUntil    []int64
	step         int64
	// price is the score that a unit of cost has lately been worth.
	price float64
	work  int
}

// Improve implements [Method].
func (m *Weighting) Improve(s *Search) bool {
	m.MarkActed()
	w := newWeighted(m, s)
	for version := s.best.version; !s.done(); w.step++ {
		if w.step%stepsPerLook == 0 && s.best.feasible && version != s.best.version {
			version = s.best.version
			w.restart()
		}
		before := s.best.version
		improved := !w.feasible() && w.repair()
		s.keep(w.point)
		cheaper := w.cheapen()
		if s.best.version != before {
			version = s.best.version
		}
		switch {
		case !cheaper && s.model.Couplings == nil:
			return w.value > s.cutoff() && !s.done()
		case !cheaper && w.size() > 0:
			w.move(int32(s.rand.IntN(w.size())))
		case !improved || s.whole.feasible:
			w.raiseWeights()
		}
		s.spend(30 + w.work)
		w.work = 0
	}
	return false
}

func newWeighted(method *Weighting, s *Search) *weighted {
	m, n := s.model, s.model.size()
	w := &weighted{
		Weighting: method, point: newPoint(m, nil), search: s, step: 1,
		weights: make([]float64, len(m.rows)), totalWeight: float64(len(m.rows)), even: make([]bool, len(m.rows)),
		scores: make([]float64, n), long: make([][]Entry, n), saving: newSet(n),
		flipped: make([]int64, n), tabuUntil: make([]int64, n),
		price: 0.1 / m.typical,
	}
	for k, r := range m.rows {
		l := &m.limits[k]
		w.weights[k] = l.unit
		w.even[k] = !slices.ContainsFunc(r.Entries, func(e Entry) bool { return math.Abs(e.Coefficient) != l.largest })
		if len(r.Entries) <= longestKept {
			continue
		}
		for _, e := range r.Entries {
			w.long[e.At] = append(w.long[e.At], Entry{int32(k), e.Coefficient})
		}
	}
	w.separatePairs()
	w.restart()
	return w
}

// restart goes on from the search's best solution, with the weights as they are.
func (w *weighted) restart() {
	w.Model = w.search.model
	w.load(w.search.best.x)
	w.Model = w.withoutPairs
	w.rescore()
}

func (w *weighted) rescore() {
	clear(w.scores)
	for k := range w.rows {
		w.addScores(int32(k), w.weights[k])
	}
	for v := range int32(w.size()) {
		w.saving.put(v, w.saves(v))
	}
	w.work += w.extent()
}

func (w *weighted) saves(v int32) bool { return w.loss(v) < -w.Model.step/2 }

// addScores adds a row's part of its variables' scores, at the given weight.
func (w *weighted) addScores(row int32, weight float64) {
	if w.isPair(row) {
		w.addPairScores(row, weight)
		return
	}
	entries := w.rows[row].Entries
	if len(entries) > longestKept {
		return
	}
	l, sum := &w.limits[row], w.sums[row]
	now := l.outside(sum)
	for _, e := range entries {
		w.scores[e.At] += float64(weight * (now - l.outside(sum+float64(w.direction(e.At)*e.Coefficient))))
	}
	w.work += 5 + 3*len(entries)
}

func (w *weighted) score(v int32) float64 {
	score := w.scores[v]
	for _, e := range w.long[v] {
		l, sum := &w.limits[e.At], w.sums[e.At]
		score += float64(w.weights[e.At] * (l.outside(sum) - l.outside(sum+float64(w.direction(v)*e.Coefficient))))
	}
	return score
}

func (w *weighted) move(v int32) {
	direction, own := w.direction(v), w.scores[v]
	for _, e := range w.columns[v] {
		before := w.sums[e.At]
		w.shiftScores(e.At, before, before+float64(direction*e.Coefficient))
	}
	w.shiftPairs(v)
	w.scores[v] = -own
	w.work += w.flip(v) + 4*len(w.columns[v]) + 3*len(w.couplingsOf(int(v)))
	w.saving.put(v, w.saves(v))
	for _, e := range w.couplingsOf(int(v)) {
		w.saving.put(e.At, w.saves(e.At))
	}
	w.flipped[v] = w.step
	w.tabuUntil[v] = w.step + 1 + int64(w.search.rand.IntN(w.Tenure))
	w.search.run.CountMoves(1)
}

// shiftScores follows a change of a row's sum in the scores of its variables.
func (w *weighted) shiftScores(row int32, before, after float64) {
	l, entries := &w.limits[row], w.rows[row].Entries
	slack := min(before, after)-l.largest >= l.min && max(before, after)+l.largest <= l.max
	if slack || len(entries) > longestKept {
		return
	}
	weight, growth := w.weights[row], l.outside(after)-l.outside(before)
	if !w.even[row] {
		for _, e := range entries {
			by := float64(w.direction(e.At) * e.Coefficient)
			w.scores[e.At] += float64(weight * (growth - l.outside(after+by) + l.outside(before+by)))
		}
		w.work += 5 * len(entries)
		return
	}
	changes := [2]float64{ // for a flip that raises the sum, and for one that lowers it
		weight * (growth - l.outside(after+l.largest) + l.outside(before+l.largest)),
		weight * (growth - l.outside(after-l.largest) + l.outside(before-l.largest)),
	}
	for _, e := range entries {
		negative := uint8(math.Float64bits(e.Coefficient) >> 63)
		w.scores[e.At] += changes[(w.x[e.At]^negative)&1]
	}
	w.work += 5 + 3*len(entries)/2
}

// candidate is the best variable of a choice so far. Among equals the one that has
// not been flipped for longest wins.
type candidate struct {
	v       int32
	merit   float64
	flipped int64
}

func noCandidate() candidate { return candidate{v: -1, merit: math.Inf(-1), flipped: math.MaxInt64} }

func (w *weighted) consider(best *candidate, v int32, merit float64) {
	if w.tabuUntil[v] > w.step {
		merit = math.Inf(-1)
	}
	if merit > best.merit || merit == best.merit && w.flipped[v] < best.flipped {
		*best = candidate{v, merit, w.flipped[v]}
	}
}

// repair flips a variable for a violated row, and reports whether its score was positive.
func (w *weighted) repair() bool {
	rand := w.search.rand
	row := w.violated.members[rand.IntN(len(w.violated.members))]
	need, entries := w.need(row), w.rows[row].Entries
	best, effort := noCandidate(), 0
	at := rand.IntN(len(entries))
	for range entries {
		at++
		if at == len(entries) {
			at = 0
		}
		e := entries[at]
		w.work += 2
		if !w.isPair(row) && need*e.Coefficient*w.direction(e.At) < 0 {
			continue
		}
		w.consider(&best, e.At, w.score(e.At)-float64(w.price*w.loss(e.At)))
		effort += 1 + len(w.long[e.At])
		if effort >= w.Sample {
			break
		}
	}
	w.work += 4 * effort
	if best.v < 0 {
		return false
	}
	score := w.score(best.v)
	w.move(best.v)
	return score > 0
}

// cheapen flips variables until the solution is below the cutoff, and reports whether it is.
func (w *weighted) cheapen() bool {
	s := w.search
	for w.value > s.cutoff() {
		if len(w.saving.members) == 0 || s.done() {
			return false
		}
		best := w.cheapestSaving()
		if !math.IsInf(best.merit, -1) {
			w.price += float64((max(-best.merit, 0) - w.price) / priceInertia)
		}
		w.move(best.v)
		s.keep(w.point)
		s.spend(w.work)
		w.work = 0
	}
	return true
}

func (w *weighted) cheapestSaving() candidate {
	members := w.saving.members
	best, effort := noCandidate(), 0
	at := w.search.rand.IntN(len(members))
	for range members {
		at++
		if at == len(members) {
			at = 0
		}
		v := members[at]
		score, saved := w.scores[v], math.Abs(w.fields[v])
		if long := len(w.long[v]); long > 0 {
			score = w.score(v)
			effort += long
		}
		if score >= best.merit*saved { // spares most divisions
			w.consider(&best, v, score/saved)
		}
		effort++
		if effort >= w.Sample {
			break
		}
	}
	w.work += 2 * effort
	return best
}

func (w *weighted) raiseWeights() {
	violated := w.violated.members
	for i := range min(len(violated), mostRaised) {
		row := violated[i]
		if len(violated) > mostRaised {
			row = violated[w.search.rand.IntN(len(violated))]
		}
		w.weights[row] += w.limits[row].unit
		w.addScores(row, w.limits[row].unit)
		w.totalWeight++
	}
	if w.totalWeight <= w.Forget*float64(len(w.rows)) {
		return
	}
	w.totalWeight = 0
	for k := range w.weights {
		count := math.Ceil(remembered * w.weights[k] / w.limits[k].unit)
		w.weights[k] = count * w.limits[k].unit
		w.totalWeight += count
	}
	w.price *= remembered
	w.rescore()
}
