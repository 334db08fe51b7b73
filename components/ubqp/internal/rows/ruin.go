package rows

import (
	"math"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
)

// Ruin is RUIN, ruin and recreate. Start finds a feasible solution. Then each round
// frees a part of the best solution, and Recreate searches that part for Effort million
// units of work, or more as rounds fail. The rounds take turns to free
//
//   - the variables whose values the Lagrangian prices support least;
//   - the variables of rows that are linked to each other;
//   - variables at 1, drawn at random, with the best priced of those that could replace them;
//   - likewise, but variables at 1 that compete for the same replacements.
//
// Each kind of part grows when it was exhausted, and shrinks when it was not.
type Ruin struct {
	Start    Method  `child:"start" optional:"true"`
	Recreate Method  `child:"recreate" optional:"true"`
	Effort   float64 `arg:"effort" min:"0.001" max:"1e6"`
	// Noise blurs the prices, as a share of each.
	Noise float64 `arg:"noise" min:"0" max:"1"`

	job.Record // Start has left it a feasible solution, and time
}

const (
	partGrowth = 1.15
	// effortGrowth is the share of Effort that each round without a gain adds.
	effortGrowth = 0.02
	// replacements is how many variables at 0 are freed for each at 1.
	replacements = 12
	smallestPart = 4
)

type ruin struct {
	*Ruin
	*domain
	search  *Search
	x       []uint8 // the solution to ruin
	reduced []float64
	keys    []float64
	freed   []bool
}

// Improve implements [Method].
func (m *Ruin) Improve(s *Search) bool {
	if !s.startWith(m.Start) {
		return false
	}
	n := s.model.size()
	r := &ruin{Ruin: m, domain: newDomain(s.model), search: s, reduced: s.reducedCosts(), keys: make([]float64, n), freed: make([]bool, n)}
	r.settle()
	root := len(r.trail)
	kinds := []struct {
		fix  func(size int)
		size float64
	}{{r.freeDoubtful, 40}, {r.freeLinked, 40}, {r.freeRandomOnes, 10}, {r.freeRivalOnes, 10}}
	for round, failures := 0, 0.0; !s.done(); round++ {
		m.MarkActed()
		kind := &kinds[round%len(kinds)]
		r.x = append(r.x[:0], s.best.x...)
		clear(r.freed)
		kind.fix(min(int(kind.size), n))
		whole, version := len(r.trail) == root, s.best.version
		work := max(m.Effort*1e6, float64(10*s.model.extent())) * (1 + float64(effortGrowth*failures))
		exhausted := s.improvePart(r.domain, m.Recreate, int64(work))
		r.undo(root)
		switch {
		case exhausted && whole:
			return true
		case exhausted:
			kind.size = min(kind.size*partGrowth, float64(n))
		default:
			kind.size = max(kind.size/partGrowth, smallestPart)
		}
		failures++
		if s.best.version != version {
			failures /= 2
		}
	}
	return false
}

// keepSupported fixes the variables that the prices support best, until at most size
// are free or only the freed ones are left.
func (r *ruin) keepSupported(size int) {
	// The blur lets variables of zero reduced cost take turns.
	blur := 1e-3 * r.typical
	for v, value := range r.values {
		if value == free {
			support := float64(directions[r.x[v]&1] * r.reduced[v])
			r.keys[v] = float64(-support*(1+float64(r.Noise*r.search.noise()))) + float64(blur*r.search.noise())
		}
	}
	for _, v := range ascending(r.keys, r.domain) {
		if r.unfixed() <= size {
			return
		}
		if !r.freed[v] {
			r.fix(v, r.x[v])
		}
	}
}

func (r *ruin) freeDoubtful(size int) {
	// A few others are freed too, or the same would be chosen every time.
	const otherShare = 10
	for range size / otherShare {
		r.freed[r.search.rand.IntN(r.size())] = true
	}
	r.keepSupported(size)
}

func (r *ruin) freeLinked(size int) {
	rand := r.search.rand
	var members []int32
	add := func(v int32) {
		if !r.freed[v] {
			r.freed[v] = true
			members = append(members, v)
		}
	}
	for stale := true; len(members) < size; {
		if stale {
			add(int32(rand.IntN(r.size())))
		}
		// Several draws in a row that add nothing mean that the linked rows are used up.
		const draws = 8
		before := len(members)
		for i := 0; i < draws && len(members) < size; i++ {
			entries := r.rowOf(members[rand.IntN(len(members))])
			first := rand.IntN(max(len(entries), 1))
			for j := range min(len(entries), 1+size/2, size-len(members)) {
				add(entries[(first+j)%len(entries)].At)
			}
			r.work += 20 + 5*min(len(entries), size)
		}
		stale = len(members) == before
	}
	for v, value := range r.x {
		if !r.freed[v] {
			r.fix(int32(v), value)
		}
	}
}

// rowOf returns the entries of a random row of a variable, if it has one.
func (r *ruin) rowOf(v int32) []Entry {
	column := r.columns[v]
	if len(column) == 0 {
		return nil
	}
	return r.rows[column[r.search.rand.IntN(len(column))].At].Entries
}

func (r *ruin) shuffledOnes() []int32 {
	var ones []int32
	for v, value := range r.x {
		if value == 1 {
			ones = append(ones, int32(v))
		}
	}
	components.Shuffle(r.search.rand, ones)
	r.work += len(r.x) + 5*len(ones)
	return ones
}

func (r *ruin) freeRandomOnes(size int) {
	ones := r.shuffledOnes()
	for _, v := range ones[:min(size, len(ones))] {
		r.freed[v] = true
	}
	r.replaceOnes(ones, size)
}

// freeRivalOnes goes from a freed variable to a well priced one at 0 in one of its rows,
// and frees the variables at 1 that share rows with that one.
func (r *ruin) freeRivalOnes(size int) {
	const attemptsEach, compared = 4, 8
	rand, ones := r.search.rand, r.shuffledOnes()
	onesIn := make([][]int32, len(r.rows))
	for _, v := range ones {
		for _, e := range r.columns[v] {
			onesIn[e.At] = append(onesIn[e.At], v)
		}
		r.work += 30 * len(r.columns[v])
	}
	members := slices.Clone(ones[:min(1, len(ones))])
	for _, v := range members {
		r.freed[v] = true
	}
	for i := 0; i < attemptsEach*size && len(members) < min(size, len(ones)); i++ {
		entries := r.rowOf(members[rand.IntN(len(members))])
		rival, least := int32(-1), math.Inf(1)
		for range min(compared, len(entries)) {
			if v := entries[rand.IntN(len(entries))].At; r.x[v] == 0 && r.reduced[v] < least {
				rival, least = v, r.reduced[v]
			}
		}
		if rival < 0 {
			continue
		}
		for _, e := range r.columns[rival] {
			if len(onesIn[e.At]) == 0 || len(members) >= size {
				continue
			}
			if v := onesIn[e.At][rand.IntN(len(onesIn[e.At]))]; !r.freed[v] {
				r.freed[v] = true
				members = append(members, v)
			}
		}
		r.work += 100 + 10*len(r.columns[rival])
	}
	// Where rivals are few, others make up the number.
	count := len(members)
	for _, v := range ones {
		if count < size && !r.freed[v] {
			r.freed[v] = true
			count++
		}
	}
	r.replaceOnes(ones, size)
}

// replaceOnes fixes the ones that are not freed, and then the zeros that are of no use or dear.
func (r *ruin) replaceOnes(ones []int32, size int) {
	for _, v := range ones {
		if !r.freed[v] {
			r.fix(v, 1)
		}
	}
	for v, value := range r.values {
		if value == free && r.x[v] == 0 && r.useless(v) {
			r.fix(int32(v), 0)
		}
	}
	r.keepSupported(size * (1 + replacements))
}

// useless reports whether raising a variable can help neither the objective nor a row.
func (r *ruin) useless(v int) bool {
	r.work += 5 + 3*len(r.columns[v])
	return r.Linear[v] >= 0 && len(r.couplingsOf(v)) == 0 && !slices.ContainsFunc(r.columns[v], func(e Entry) bool {
		if e.Coefficient > 0 {
			return r.low[e.At] < r.limits[e.At].min
		}
		return r.high[e.At] > r.limits[e.At].max
	})
}
