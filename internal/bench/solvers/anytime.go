package solvers

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"
)

const (
	heacolVertices = 100
	heacolEdges    = 2475 // half of all pairs
	heacolChecks   = 2_000_000

	tsbppItems      = 30
	tsbppSide       = 100
	tsbppIterations = 150
)

// randomEdges draws different pairs of vertices, which are numbered from 0.
func randomEdges(vertices, edges int, rng *rand.Rand) [][2]int {
	var pairs [][2]int
	for v := range vertices {
		for u := range v {
			pairs = append(pairs, [2]int{u, v})
		}
	}
	rng.Shuffle(len(pairs), func(i, j int) { pairs[i], pairs[j] = pairs[j], pairs[i] })
	return pairs[:edges]
}

// randomGraph writes a graph in the DIMACS format.
func randomGraph(w io.Writer, rng *rand.Rand) {
	fmt.Fprintln(w, "p edge", heacolVertices, heacolEdges)
	for _, edge := range randomEdges(heacolVertices, heacolEdges, rng) {
		fmt.Fprintln(w, "e", edge[0]+1, edge[1]+1)
	}
}

// rectangles writes a two-dimensional bin packing problem. Each side of an item is anything up to the bin's.
func rectangles(w io.Writer, rng *rand.Rand) {
	const dimensions = 2
	fmt.Fprintln(w, dimensions, tsbppItems)
	fmt.Fprintln(w, tsbppSide, tsbppSide)
	for range tsbppItems {
		fmt.Fprintln(w, 1+rng.IntN(tsbppSide), 1+rng.IntN(tsbppSide))
	}
}

// heacolCost is the mean number of colours over a number of constraint checks.
func heacolCost(ctx context.Context, r Run) (float64, error) {
	args := append([]string{r.Instance, "-r", r.seed(), "-s", strconv.Itoa(heacolChecks)}, r.Switches...)
	return meanOverEffort(ctx, process{program: r.Program, args: args, mostCPU: 200 * time.Millisecond}, heacolChecks)
}

// tsbppCost is the mean number of bins over a number of iterations.
func tsbppCost(ctx context.Context, r Run) (float64, error) {
	args := append([]string{"--instance", r.Instance}, r.Switches...)
	return meanOverEffort(ctx, process{program: r.Program, args: args, mostCPU: 200 * time.Millisecond}, tsbppIterations)
}

// meanOverEffort follows a program that prints lines of EFFORT;BEST, and returns the mean of its best value up to
// a limit of effort. The last value alone is a small whole number, on which most configurations tie.
// The first value counts from the start, and that of a program that ends early counts up to the limit.
func meanOverEffort(ctx context.Context, p process, limit float64) (float64, error) {
	var area, spent float64
	best := math.Inf(1)
	_, err := p.follow(ctx, func(line string) bool {
		before, after, _ := strings.Cut(line, ";")
		effort, hasEffort := firstNumber(before)
		value, hasValue := firstNumber(after)
		if !hasEffort || !hasValue {
			return true
		}
		if effort >= limit && !math.IsInf(best, 1) {
			return false
		}
		if value < best && !math.IsInf(best, 1) {
			area += best * (effort - spent)
			spent = effort
		}
		best = min(best, value)
		return true
	})
	return (area + best*(limit-spent)) / limit, err
}
