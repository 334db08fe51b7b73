package solvers

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"time"
)

const (
	acotspCities  = 150
	acotspSeconds = "0.008"
	lkhCities     = 200
	// LKH prints its clock in hundredths of a second, so it shows 0.00 for just this long.
	lkhSeconds = "0.005"
)

// cities writes instances in TSPLIB's format, with cities spread evenly over a square.
func cities(n int) func(io.Writer, *rand.Rand) {
	const side = 1_000_000
	return func(w io.Writer, rng *rand.Rand) {
		fmt.Fprintf(w, "NAME : uniform\nTYPE : TSP\nDIMENSION : %d\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n", n)
		for i := range n {
			fmt.Fprintln(w, i+1, rng.IntN(side), rng.IntN(side))
		}
		fmt.Fprintln(w, "EOF")
	}
}

// acotspCost is the length of the shortest tour. This version of ACOTSP prints each new record on a line.
func acotspCost(ctx context.Context, r Run) (float64, error) {
	// With --tours 2 the colony makes one iteration however long its start took.
	args := []string{"-i", r.Instance, "--seed", r.seed(), "--tries", "1", "--tours", "2", "--time", acotspSeconds, "--quiet"}
	p := process{program: r.Program, args: append(args, r.Switches...), mostCPU: 100 * time.Millisecond}
	shortest := math.Inf(1)
	_, err := p.follow(ctx, func(line string) bool {
		length, isNumber := firstNumber(line)
		if isNumber && length > 0 {
			shortest = min(shortest, length)
		}
		return true
	})
	return shortest, err
}

// lkhCost is the length of the shortest tour that LKH reports within its time limit. As with LKH's own limit,
// the time to choose the candidate edges is not counted.
//
// LKH looks at its limit only between trials, and one trial can take minutes, so the times in its trace decide.
// A trial's result is timed from the start of the search. The steps of a trial are timed from the start of that
// trial, and so only those of the first trial can be used.
func lkhCost(ctx context.Context, r Run) (float64, error) {
	settings := "TRACE_LEVEL = 2\nTIME_LIMIT = " + lkhSeconds + "\nSEED = " + r.seed() + "\n"
	for i := 0; i+1 < len(r.Switches); i += 2 {
		settings += strings.TrimPrefix(r.Switches[i], "--") + " = " + r.Switches[i+1] + "\n"
	}
	shortest, firstTrial := math.Inf(1), true
	_, err := lkhProcess(r, settings, 20*time.Millisecond).follow(ctx, func(line string) bool {
		length, hasLength := numberAfter(line, "Cost")
		seconds, hasTime := numberAfter(line, "Time")
		if !hasLength || !hasTime {
			return true
		}
		if seconds > 0 {
			return false
		}
		endsTrial := strings.Contains(line, ": Cost")
		if firstTrial || endsTrial {
			shortest = min(shortest, length)
		}
		firstTrial = firstTrial && !endsTrial
		return true
	})
	return shortest, err
}

// ShortestTour is the length of the tour that LKH finds with its defaults and no time limit. At the size of
// these instances it is usually the optimum.
func ShortestTour(ctx context.Context, lkh, instance string) (float64, error) {
	shortest := math.Inf(1)
	_, err := lkhProcess(Run{Program: lkh, Instance: instance}, "", time.Minute).follow(ctx, func(line string) bool {
		length, found := numberAfter(line, "Cost.min")
		if found {
			shortest = length
		}
		return true
	})
	return shortest, err
}

func lkhProcess(r Run, settings string, mostCPU time.Duration) process {
	input := "PROBLEM_FILE = " + r.Instance + "\nRUNS = 1\n" + settings
	return process{program: r.Program, args: []string{"/dev/stdin"}, input: input, mostCPU: mostCPU}
}
