package report

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/chart"
)

// A lane is one candidate's row in the figure of a race: its runs until it was eliminated. A run
// that is missing is nil.
type lane struct {
	id   int
	runs []*run
	mean float64
}

// grid returns a race's entrants: the elites in order, then the others by how long they lasted.
func (s *study) grid(race journal.Race) []lane {
	fell := map[int]int{}
	for _, e := range race.Eliminations {
		fell[e.Candidate] = max(e.Step, 0)
	}
	lanes := make([]lane, len(race.Entrants))
	for i, id := range race.Entrants {
		steps, l := race.Steps, lane{id: id}
		if when, ok := fell[id]; ok {
			steps = head(steps, when)
		}
		for _, at := range steps {
			r := s.train.find(id, step{at.Instance, at.Seed})
			l.runs = append(l.runs, r)
			if r != nil {
				l.mean += r.deviation / float64(len(steps))
			}
		}
		lanes[i] = l
	}
	place := func(l lane) uint { return uint(slices.Index(race.Elites, l.id)) } // no elite: the largest
	slices.SortStableFunc(lanes, func(a, b lane) int {
		return cmp.Or(cmp.Compare(place(a), place(b)), cmp.Compare(len(b.runs), len(a.runs)), cmp.Compare(a.mean, b.mean))
	})
	return lanes
}

// columns returns each step's deviations, in rising order.
func columns(lanes []lane, steps int) [][]float64 {
	all := make([][]float64, steps)
	for _, l := range lanes {
		for i, r := range l.runs {
			if r != nil {
				all[i] = append(all[i], r.deviation)
			}
		}
	}
	for _, column := range all {
		slices.Sort(column)
	}
	return all
}

func (s *study) raceFigure(race journal.Race) figure {
	lanes := s.grid(race)
	ranked := columns(lanes, len(race.Steps))
	p := chart.Plot{
		Title: "Race " + raceName(race), Width: third, Height: 210,
		X: chart.Axis{Label: "Step", Whole: true, Min: 0.5, Max: float64(max(len(race.Steps), 1)) + 0.5},
		Y: chart.Axis{Label: "Entrants", Whole: true, Reverse: true, Log: len(lanes) > 80, Min: 0.5, Max: float64(len(lanes)) + 0.5},
	}
	if p.Y.Log {
		p.Y.Label += " (log scale)"
	}
	if race.Final && race.Iteration > 0 {
		p.Title = fmt.Sprintf("Final race, after race %d", race.Iteration)
	}
	offset := 1.0
	if len(lanes) <= 10 {
		p.Y, offset = chart.Axis{}, 0
		for _, l := range lanes {
			p.Y.Names = append(p.Y.Names, fmt.Sprint("#", l.id))
		}
	}
	// Where cells would be smaller than a pixel, only some are drawn.
	stride := len(race.Steps)/100 + 1
	for row := 0; row < len(lanes); row += 1 + row/40 {
		rows := min(1+row/40, len(lanes)-row)
		y := float64(row) + offset - 0.5
		for column, runs := 0, lanes[row].runs; column < len(runs); column += stride {
			if r := runs[column]; r != nil {
				end := min(column+stride, len(runs))
				p.Boxes = append(p.Boxes, chart.Box{From: at(float64(column)+0.5, y), To: at(float64(end)+0.5, y+float64(rows)), Colour: shade(r, ranked[column])})
			}
		}
	}
	slices.SortStableFunc(p.Boxes, func(a, b chart.Box) int { return cmp.Compare(a.Colour, b.Colour) })
	p.Keys = shadeKeys(p.Boxes)
	return figure{Plot: p}
}

// shade colours a run by its rank in its step, since Friedman's test also works on ranks.
func shade(r *run, column []float64) chart.Colour {
	switch {
	case r.capped:
		return chart.Grey
	case r.failed():
		return chart.Vermilion
	}
	better, _ := slices.BinarySearch(column, r.deviation)
	return chart.Shade(better * chart.Shades / max(len(column)-1, 1))
}

// scaleKeys explains the shades.
func scaleKeys(name string) []chart.Key {
	keys := make([]chart.Key, chart.Shades)
	for i := range keys {
		keys[i].Colour = chart.Shade(i)
	}
	keys[chart.Shades-1].Name = name
	return keys
}

func shadeKeys(boxes []chart.Box) []chart.Key {
	others := []chart.Key{{Name: "capped", Colour: chart.Grey}, {Name: "failed", Colour: chart.Vermilion}}
	return append(scaleKeys("best to worst in a step"), keysInUse(others, boxes)...)
}
