package testassignment

import (
	"slices"
	"strconv"

	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

func recognise(head [][]string) bool {
	return startsClassroom(head) || startsList(head) || isNarrowGrid(head)
}

func startsList(head [][]string) bool {
	for i := 1; i < min(len(head), 4); i++ { // past a title
		if floor.StartsList(head[i-1], head[i]) {
			return true
		}
	}
	return false
}

// isNarrowGrid knows a grid of ones with two desks in its first row and three in
// the next, which has the shape of a list of matrix entries.
func isNarrowGrid(head [][]string) bool {
	return len(head) > 2 && len(head[0]) == 2 && len(head[1]) == 3 &&
		!slices.ContainsFunc(slices.Concat(head...), func(field string) bool { return field != "1" && field != "0" })
}

// startsClassroom looks for four whole numbers and then a label.
func startsClassroom(head [][]string) bool {
	if len(head) < 2 || len(head[0]) != 4 || len(head[1]) != 1 {
		return false
	}
	for _, field := range head[0] {
		if _, err := strconv.Atoi(field); err != nil {
			return false
		}
	}
	return true
}
