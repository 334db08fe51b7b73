package exams

import (
	"strconv"
	"strings"
	"testing"
)

func TestAFewStudentsCanExceedTheConflicts(t *testing.T) {
	// Student s takes every (s+1)th exam, so most of their pairs are their own.
	students := make([][]int32, 600)
	for s := range students {
		for i := range MaxEach {
			students[s] = append(students[s], int32((61*s+i*(s+1))%39_989))
		}
	}
	if _, err := Conflicts(MaxExams, students); err == nil || !strings.Contains(err.Error(), "limit of 4000000 pairs") {
		t.Errorf("the error is %v", err)
	}
}

func TestClashesKeepCountingPastTheirBound(t *testing.T) {
	clashes := Clashes{}
	for b := range int32(mostClashes + 5) {
		clashes.Add(0, b+1)
	}
	clashes.Add(0, 1)
	violations := clashes.Violations(func(e int32) string { return strconv.Itoa(int(e)) }, func(int32) int { return 3 })
	if len(violations) != mostClashes || violations[0] != "exams 0 and 1 clash in period 3: 2 of their students take both" {
		t.Errorf("%d violations start with %q", len(violations), violations[0])
	}
}
