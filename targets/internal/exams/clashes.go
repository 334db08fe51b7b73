package exams

import (
	"fmt"
	"maps"
	"slices"
)

// mostClashes bounds the memory of a check. Further pairs go unnamed.
const mostClashes = 100_000

// Clashes is a checker's count of the students who have two exams at once.
type Clashes map[[2]int32]int

// Add counts a student of the exams a and b, the lower first.
func (c Clashes) Add(a, b int32) {
	if pair := [2]int32{a, b}; len(c) < mostClashes || c[pair] > 0 {
		c[pair]++
	}
}

// Violations describes each pair, in order.
func (c Clashes) Violations(name func(exam int32) string, period func(exam int32) int) (violations []string) {
	for _, pair := range slices.SortedFunc(maps.Keys(c), func(a, b [2]int32) int { return slices.Compare(a[:], b[:]) }) {
		violations = append(violations, fmt.Sprintf("exams %s and %s clash in period %d: %d of their students take both",
			name(pair[0]), name(pair[1]), period(pair[0]), c[pair]))
	}
	return violations
}
