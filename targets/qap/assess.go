package qap

import (
	"fmt"
	"slices"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/decimal"
	"github.com/gramrace/gramrace/targets/internal/plain"
)

// Bound gives the largest flows the shortest distances, as if each pair of facilities could
// choose its pair of locations alone. No pairing of two lists has a smaller sum of products.
func (p *plant) Bound() float64 {
	var total decimal.Sum
	flows, distances := p.flow.entries(), p.distance.entries()
	for kind := range flows {
		slices.Sort(flows[kind])
		slices.Sort(distances[kind])
		slices.Reverse(distances[kind])
		for i, flow := range flows[kind] {
			total.Add(float64(flow * distances[kind][i]))
		}
	}
	return total.Value()
}

// entries lists those on the diagonal, and then the others. A layout pairs like with like.
func (m matrix) entries() (lists [2][]float64) {
	for i, row := range m {
		lists[0] = append(lists[0], row[i])
		lists[1] = append(append(lists[1], row[:i]...), row[i+1:]...)
	}
	return lists
}

// meanCost is that of all layouts: each flow meets each distance equally often.
func (p *plant) meanCost() (mean float64) {
	flows, distances := p.flow.entries(), p.distance.entries()
	for kind := range flows {
		var flow, distance float64
		for i := range flows[kind] {
			flow += flows[kind][i]
			distance += distances[kind][i]
		}
		mean += flow * distance / float64(max(1, len(flows[kind])))
	}
	return mean
}

// SolveTime is part of [targets.Timer].
func (p *plant) SolveTime() time.Duration { return plain.Time(p.size()*p.size(), 5*time.Millisecond) }

// Assess is part of [targets.Assessor].
func (p *plant) Assess(_ targets.Solution, v targets.Verdict) []string {
	if !v.Feasible {
		return nil
	}
	mean := p.meanCost()
	saving := ""
	if 0 <= v.Objective && v.Objective < mean {
		saving = fmt.Sprintf(", so this saves %s", plain.Percent(mean-v.Objective, mean))
	}
	return []string{
		fmt.Sprintf("The layout of %s costs %s, in flow times distance.", plain.Count(p.size(), "facility", "facilities"), plain.Number(v.Objective)),
		fmt.Sprintf("A random layout averages %s%s. None can cost less than %s.", plain.About(mean), saving, plain.Number(p.Bound())),
	}
}

// Handouts is part of [targets.Publisher].
func (p *plant) Handouts(string) []targets.Handout {
	return []targets.Handout{{Name: "layout", Format: "txt", Purpose: "the location of each facility, from 0, a line each"}}
}
