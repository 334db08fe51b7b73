package exams

import (
	"fmt"

	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/targets/internal/graph"
)

// Takers lists the students of each of so many exams, from each student's exams.
func Takers(exams int, students [][]int32) [][]int32 {
	takers := make([][]int32, exams)
	for s, own := range students {
		for _, e := range own {
			takers[e] = append(takers[e], int32(s))
		}
	}
	return takers
}

// Conflicts lists the pairs of exams that share students, the lower exam first.
func Conflicts(exams int, students [][]int32) ([]timetable.Conflict, error) {
	var conflicts []timetable.Conflict
	shared := make([]int, exams)
	for a, takers := range Takers(exams, students) {
		first := len(conflicts)
		for _, s := range takers {
			for _, b := range students[s] {
				if int(b) > a {
					if shared[b]++; shared[b] == 1 {
						conflicts = append(conflicts, timetable.Conflict{A: a, B: int(b)})
					}
				}
			}
		}
		for i := range conflicts[first:] {
			c := &conflicts[first+i]
			c.Students, shared[c.B] = shared[c.B], 0
		}
		if len(conflicts) > maxConflicts {
			return nil, fmt.Errorf("more than the limit of %d pairs of exams share students", maxConflicts)
		}
	}
	return conflicts, nil
}

// Graph has a vertex for each of so many exams, and an edge for each conflict.
func Graph(exams int, conflicts []timetable.Conflict) *graph.Graph {
	edges := make([]graph.Edge, len(conflicts))
	for i, c := range conflicts {
		edges[i] = graph.Edge{int32(c.A), int32(c.B)}
	}
	return graph.New(exams, edges)
}
