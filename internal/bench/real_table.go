package main

import (
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/internal/bench/solvers/tuning"
)

// A realRow has the test gaps of the winners on one program.
type realRow struct {
	solvers.Solver
	gaps     map[string][]float64 // by the tuner's name; one for each seed that has a result
	failures int
}

func (r realRow) against(peer string) tuning.Contest {
	return tuning.Contest{Ours: r.gaps["gramrace"], Theirs: r.gaps[peer]}
}

func realRows(scenarios []*tuning.Scenario, tuners []tuner, s duelSettings) ([]realRow, error) {
	var rows []realRow
	for _, scenario := range scenarios {
		row := realRow{Solver: scenario.Solver, gaps: map[string][]float64{}}
		for _, t := range tuners {
			for seed := 1; seed <= s.seeds; seed++ {
				result, found, err := scenario.Kept(tuning.Campaign{Tuner: t.label, Budget: s.budget, Seed: seed})
				if err != nil {
					return nil, err
				}
				if found {
					row.gaps[t.name] = append(row.gaps[t.name], result.Gap)
					row.failures += result.Failures
				}
			}
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func printReal(w io.Writer, rows []realRow, s duelSettings) {
	printTitle(w, "Beside irace and Optuna on real programs")
	fmt.Fprintf(w, "The winner's gap in per cent on the test instances after %d runs: the mean of seeds 1 to %d, and its standard error.\n\n", s.budget, s.seeds)
	var cells [][]string
	failures := 0
	for _, r := range rows {
		name := r.Title
		if r.HeldOut {
			name += " (held out)"
		}
		cells = append(cells, []string{
			name, gapCell(r.gaps["irace"], s.seeds), gapCell(r.gaps["optuna"], s.seeds), gapCell(r.gaps["gramrace"], s.seeds),
			figureOrDash("%.2f", r.against("irace").Ratio()), figureOrDash("%.2g", r.against("irace").P()), figureOrDash("%.2g", r.against("optuna").P()),
		})
		failures += r.failures
	}
	printTable(w, []string{"program", "irace", "Optuna", "gramrace", "ratio to irace", "p, irace", "p, Optuna"}, cells)

	means := [][]string{meanRatioCells("all", rows)}
	heldOut := slices.DeleteFunc(slices.Clone(rows), func(r realRow) bool { return !r.HeldOut })
	if len(heldOut) > 0 {
		means = append(means, meanRatioCells("held out", heldOut))
	}
	printTable(w, []string{"programs", "geometric mean of the ratios to irace", "95% interval"}, means)
	if failures > 0 {
		fmt.Fprintf(w, "Test runs that failed, and count as a gap of %d%%: %d.\n", tuning.FailedGap, failures)
	}
}

// gapCell says so if some seeds have no result.
func gapCell(gaps []float64, seeds int) string {
	switch len(gaps) {
	case 0:
		return "-"
	case seeds:
		return withError(gaps)
	}
	return fmt.Sprintf("%s (%s seeds)", withError(gaps), outOf(len(gaps), seeds))
}

func meanRatioCells(name string, rows []realRow) []string {
	var contests []tuning.Contest
	enough := true // for an interval
	for _, r := range rows {
		c := r.against("irace")
		contests = append(contests, c)
		enough = enough && len(c.Ours) > 1 && len(c.Theirs) > 1
	}
	mean, low, high := tuning.MeanRatio(contests)
	interval := "-"
	if enough && !math.IsNaN(low) {
		interval = fmt.Sprintf("%.2f to %.2f", low, high)
	}
	return []string{fmt.Sprintf("%s (%d)", name, len(rows)), figureOrDash("%.2f", mean), interval}
}

func figureOrDash(format string, figure float64) string {
	if math.IsNaN(figure) {
		return "-"
	}
	return fmt.Sprintf(format, figure)
}
