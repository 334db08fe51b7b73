package sequence

import (
	"math"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/internal/job"
)

// estimation is EDA, the estimation-of-distribution hyper-heuristic of Pham (2011,
// Algorithm 6.1). A sequence is cut into stages of Block positions, and each stage has
// a distribution over the heuristics, uniform at first. Each generation:
//
//  1. Samples Population sequences, and builds a solution from each.
//  2. Selects the share Selected of them, each as the winner of a tournament among the
//     share Tournament.
//  3. Sets each stage's distribution to the heuristics' frequencies in those selected.
//
// Defaults: population=1000, selected=0.2, tournament=0.09, block=10.
type estimation struct {
	Population int     `arg:"population" min:"2" max:"100000"`
	Selected   float64 `arg:"selected" min:"0" max:"1"`
	Tournament float64 `arg:"tournament" min:"0" max:"1"`
	Block      int     `arg:"block" min:"1"`

	job.Record // it has drawn from a learnt distribution; until then it is RANDOM-SELECTION
}

// individual is a sequence as it was used: a cell of the model for each step.
type individual struct {
	cells   []int32
	fitness components.Fitness
}

// model holds, stage by stage, a running sum of the heuristics' counts.
type model struct {
	heuristics int
	cumulative []int
}

func (e *estimation) SearchSequences(c components.Construction, run *components.Run, done func() bool) {
	stages := (c.Length() + e.Block - 1) / e.Block
	m := model{heuristics: c.Heuristics(), cumulative: make([]int, stages*c.Heuristics())}
	m.estimate(nil)
	population := make([]individual, e.Population)
	var building *individual
	choose := func(position int) int {
		stage := position / e.Block
		heuristic := m.sample(stage, &run.Rand)
		building.cells = append(building.cells, int32(stage*m.heuristics+heuristic))
		return heuristic
	}
	for generation := 0; ; generation++ {
		for i := range population {
			if done() {
				return
			}
			if generation > 0 {
				e.MarkActed()
			}
			building = &population[i]
			building.cells = building.cells[:0]
			building.fitness = c.Build(choose)
			run.Spend(12 * len(building.cells))
		}
		m.estimate(e.selection(population, run))
	}
}

func (e *estimation) share(of float64) int {
	return max(1, int(math.Round(of*float64(e.Population))))
}

func (e *estimation) selection(population []individual, run *components.Run) []*individual {
	selected, size := make([]*individual, e.share(e.Selected)), e.share(e.Tournament)
	for i := 0; i < len(selected) && !run.Done(); i++ {
		for range size {
			rival := &population[run.Rand.IntN(len(population))]
			if selected[i] == nil || rival.fitness.Beats(selected[i].fitness) {
				selected[i] = rival
			}
		}
		run.Spend(4 * size)
	}
	if run.Done() {
		return nil
	}
	return selected
}

// estimate counts how often the selected sequences use each heuristic in each stage.
// Counts start at one (Laplace's correction), so that no heuristic dies out.
func (m *model) estimate(selected []*individual) {
	for cell := range m.cumulative {
		m.cumulative[cell] = 1
	}
	for _, s := range selected {
		for _, cell := range s.cells {
			m.cumulative[cell]++
		}
	}
	for cell := range m.cumulative {
		if cell%m.heuristics > 0 {
			m.cumulative[cell] += m.cumulative[cell-1]
		}
	}
}

func (m *model) sample(stage int, rand *components.Rand) (heuristic int) {
	sums := m.cumulative[stage*m.heuristics:][:m.heuristics]
	draw := rand.IntN(sums[len(sums)-1])
	for _, sum := range sums {
		heuristic += int(uint64(sum-1-draw) >> 63) // without a branch
	}
	return heuristic
}
