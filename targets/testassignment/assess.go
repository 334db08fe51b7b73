package testassignment

import (
	"fmt"
	"strings"
	"time"

	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// SolveTime is short for a classroom, and longer for a hall.
func (in *instance) SolveTime() time.Duration {
	const largestClassroom = 100
	if in.desks() <= largestClassroom {
		return 2 * time.Second
	}
	return 10 * time.Second
}

// Handouts are the page, if the room can be drawn, and a table that check reads.
func (in *instance) Handouts(table string) []targets.Handout {
	list := targets.Handout{Name: "seating", Format: table, Purpose: "each seat and its test, as a table"}
	if in.plan == nil {
		return []targets.Handout{list}
	}
	return []targets.Handout{{Name: "seating", Format: "html", Purpose: "the seating plan to print"}, list}
}

// Assess says how many neighbours share a test, and what to print.
func (in *instance) Assess(s targets.Solution, verdict targets.Verdict) []string {
	tests, _, err := in.split(s)
	if err != nil || !verdict.Feasible {
		return nil
	}
	copies := make([]int, in.choices())
	for _, test := range tests {
		copies[test]++
	}
	var toPrint []string
	for test := 1; test < len(copies); test++ {
		if copies[test] > 0 {
			toPrint = append(toPrint, fmt.Sprintf("%d of test %s", copies[test], floor.Letters(test)))
		}
	}
	return append(in.describeNeighbours(tests),
		fmt.Sprintf("Seated: %s, with %s left empty.", floor.Count(in.desks()-in.empty, "student"), floor.Count(in.empty, "desk")),
		"Copies to print: "+strings.Join(toPrint, ", ")+".")
}

func (in *instance) describeNeighbours(tests targets.Vector) []string {
	share := func(a, b int) bool { return tests[a] != emptyDesk && tests[a] == tests[b] }
	if in.plan == nil {
		sharing := 0
		for _, p := range in.pairs {
			if p.proximity > 0 && share(p.a, p.b) {
				sharing++
			}
		}
		return []string{fmt.Sprintf("Within sight of each other and with the same test: %s of students.", floor.Count(sharing, "pair"))}
	}
	sharing := map[floor.Direction]int{}
	for desks, direction := range in.plan.Neighbours() {
		if share(desks[0], desks[1]) {
			sharing[direction]++
		}
	}
	beside, behind, diagonal := sharing[floor.Beside], sharing[floor.Behind], sharing[floor.Diagonal]
	var lines []string
	switch {
	case beside+behind+diagonal == 0:
		return []string{"No neighbours share a test: not side by side, not one behind the other, and not diagonally."}
	case beside+behind == 0:
		lines = append(lines, fmt.Sprintf("No neighbours share a test side by side or one behind the other; diagonally, that is %s.", floor.Count(diagonal, "pair")))
	default:
		lines = append(lines, fmt.Sprintf("Neighbours who share a test: %s side by side, %d one behind the other, and %d diagonally.", floor.Count(beside, "pair"), behind, diagonal))
	}
	const enoughForAGrid = 4
	if in.choices()-1 < enoughForAGrid {
		lines = append(lines, fmt.Sprintf("More variants of the test would keep them apart better: try --tests %d.", enoughForAGrid))
	}
	return lines
}
