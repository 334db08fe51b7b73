package timetable

import "slices"

// stage is the part of a colouring that a selector is asked about.
type stage int

const (
	early stage = iota // of the hardest subset, before the switching point
	late
	easy
)

// vertexSelector says which vertex to colour next.
type vertexSelector interface {
	// switchPoint is the number of vertices in the early stage, of n.
	switchPoint(n int) int
	// harder reports whether a goes before b.
	harder(a, b *[difficulties]int, at stage) bool
}

// colourSelector lists the colour-selection heuristics, each breaking the ties of the one before.
type colourSelector interface {
	heuristics(at stage) []int
}

// greedy is the one-pass construction of Pham (2011, chapters 3 and 4). A vertex
// without a free colour stays unplaced. A pass that takes a third of the run's limit
// hurries to its end: it looks at few vertices, and gives each its cheapest colour.
type greedy struct {
	Vertices     vertexSelector `child:"vertices"`
	Colours      colourSelector `child:"colours"`
	ColourFactor float64        `arg:"pc" min:"0"`
	EdgeFactor   float64        `arg:"ie" min:"0"`
	Partition    string         `arg:"partition" values:"yes no"`
	candidates   []int
}

const (
	hurryAfter    = 1.0 / 3
	hurryVertices = 64
)

var hurryColours = []int{leastProximity}

func (c *greedy) build(s *search) {
	hurry := s.run.After(hurryAfter)
	g := newWeightedGraph(s.table, c.EdgeFactor, c.ColourFactor)
	subsets := [][]int32{s.allUnits()}
	if c.Partition == "yes" {
		subsets = s.partition()
	}
	at, earlyLeft := early, c.Vertices.switchPoint(len(s.units))
	for _, subset := range subsets {
		for ; len(subset) > 0 && !s.run.Done(); earlyLeft-- {
			if at == early && earlyLeft <= 0 {
				at = late
			}
			hardest, seen, heuristics := 0, subset, c.Colours.heuristics(at)
			if hurry() {
				seen, heuristics = subset[:min(len(subset), hurryVertices)], hurryColours
			}
			for i, v := range seen {
				if c.Vertices.harder(&g.difficulty[v], &g.difficulty[subset[hardest]], at) {
					hardest = i
				}
			}
			s.run.Spend(8 * len(seen))
			c.colour(g, subset[hardest], heuristics)
			subset = slices.Delete(subset, hardest, hardest+1)
		}
		at = easy
	}
}

func (c *greedy) colour(g *weightedGraph, v int32, heuristics []int) {
	c.candidates = c.candidates[:0]
	for colour := range g.periods {
		if _, ok := g.quote(v, colour); ok {
			c.candidates = append(c.candidates, colour)
		}
	}
	for _, heuristic := range heuristics {
		c.candidates = keepLeast(c.candidates, func(colour int) int { return g.trouble(heuristic, v, colour) })
	}
	if len(c.candidates) > 0 {
		g.colour(v, c.candidates[0])
	}
}

// keepLeast narrows candidates, in place, to those of the least measure.
func keepLeast(candidates []int, measure func(int) int) []int {
	if len(candidates) < 2 {
		return candidates
	}
	kept, least := candidates[:0], 0
	for _, c := range candidates {
		if own := measure(c); len(kept) == 0 || own < least {
			kept, least = append(kept[:0], c), own
		} else if own == least {
			kept = append(kept, c)
		}
	}
	return kept
}

// switching ends the early stage after the share Switch of all vertices.
type switching struct {
	Switch float64 `arg:"switch" min:"0" max:"1"`
}

func (s switching) switchPoint(n int) int { return int(s.Switch * float64(n)) }

// sequential has a list of heuristics for each stage, each breaking the ties of
// the one before (section 4.1).
type sequential struct {
	switching
	lists [3][]int
}

func (s *sequential) harder(a, b *[difficulties]int, at stage) bool {
	for _, heuristic := range s.lists[at] {
		if a[heuristic] != b[heuristic] {
			return a[heuristic] > b[heuristic]
		}
	}
	return false
}

// single goes by one heuristic early, and by another after that.
type single struct {
	switching
	Early int `arg:"early" min:"0" max:"8"`
	Late  int `arg:"late" min:"0" max:"8"`
}

func (s *single) harder(a, b *[difficulties]int, at stage) bool {
	if at == early {
		return a[s.Early] > b[s.Early]
	}
	return a[s.Late] > b[s.Late]
}

// linear weighs the heuristics (sections 4.3 and 4.4). The uncoloured degree
// counts only early. In the easy subsets no colour can run out, so the bad
// proximity colours stand in for the bad colours.
type linear struct {
	switching
	Degree       float64 `arg:"a0" min:"0"`
	Saturation   float64 `arg:"a1" min:"0"`
	BadProximity float64 `arg:"a2" min:"0"`
	Bad          float64 `arg:"a3" min:"0"`
	Proximity    float64 `arg:"a5" min:"0"`
	BadEdges     float64 `arg:"a7" min:"0"`
	Intersection float64 `arg:"a8" min:"0"`
}

func (l *linear) harder(a, b *[difficulties]int, at stage) bool {
	lead := func(weight float64, heuristic int) float64 {
		return float64(weight * float64(a[heuristic]-b[heuristic]))
	}
	sum := lead(l.BadProximity, badProximityColours) + lead(l.Proximity, proximitySum) +
		lead(l.BadEdges, badIntersectEdges) + lead(l.Intersection, intersectDegree)
	if at == easy {
		return sum+lead(l.Bad, badProximityColours) > 0
	}
	if at == early {
		sum += lead(l.Degree, uncolouredDegree)
	}
	return sum+lead(l.Bad, badColours)+lead(l.Saturation, badConflictColours) > 0
}

// colourLists has a list for the hardest subset, and one for the easy ones.
type colourLists struct{ hardest, easy []int }

func (c *colourLists) heuristics(at stage) []int {
	if at == easy {
		return c.easy
	}
	return c.hardest
}

// singleColour goes by one heuristic; with 0, by the lowest free colour.
type singleColour struct {
	Heuristic int `arg:"h" min:"0" max:"3"`
}

func (s *singleColour) heuristics(stage) []int {
	if s.Heuristic == 0 {
		return nil
	}
	return []int{s.Heuristic}
}
