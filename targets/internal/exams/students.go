package exams

import (
	"slices"
	"time"
)

// TimeEach is the time that the solve command allows for each exam.
const TimeEach = 100 * time.Millisecond

// StudentsWith counts the students who have two exams that pass a test.
func StudentsWith(students [][]int32, test func(a, b int32) bool) (count int) {
	for _, own := range students {
		for i, b := range own {
			if slices.ContainsFunc(own[:i], func(a int32) bool { return test(a, b) }) {
				count++
				break
			}
		}
	}
	return count
}
