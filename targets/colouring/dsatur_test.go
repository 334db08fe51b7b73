package colouring

import (
	"slices"
	"testing"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/graph"
)

// plainDsatur counts the colours beside every vertex anew at each step.
func plainDsatur(g *graph.Graph) targets.Vector {
	colours, order := slices.Repeat(targets.Vector{uncoloured}, g.Order()), g.ByDegree()
	for range order {
		var next int32
		var most []int
		for _, u := range order {
			if colours[u] != uncoloured {
				continue
			}
			beside := []int{uncoloured}
			for _, v := range g.Neighbours(u) {
				beside = append(beside, colours[v])
			}
			if slices.Sort(beside); len(slices.Compact(slices.Clone(beside))) > len(most) {
				next, most = u, slices.Compact(beside)
			}
		}
		for slices.Contains(most, colours[next]) {
			colours[next]++
		}
	}
	return colours
}

// The outer vertices see colours beyond what their sets can hold, some of them twice.
func TestDsaturBesideADenseCore(t *testing.T) {
	const core, outer = 110, 60
	random := components.NewRand(1)
	var edges []graph.Edge
	for u := range int32(core) {
		for v := range u &^ (u / 90) { // past 90, pairs of twins are not joined
			edges = append(edges, graph.Edge{u, v})
		}
	}
	for u := int32(core); u < core+outer; u++ {
		twin := int32(90 + 2*random.IntN(10))
		edges = append(edges, graph.Edge{u, twin}, graph.Edge{u, twin + int32(random.IntN(2))})
		for range 2 {
			edges = append(edges, graph.Edge{u, u - 1 - int32(random.IntN(10))})
		}
	}
	g := graph.New(core+outer, edges)
	if got, want := dsatur(g), plainDsatur(g); !slices.Equal(got, want) || count(got) <= 64 {
		t.Errorf("the colours are %v, want %v", got, want)
	}
}
