// Package enrolment reads who takes which exam: from Toronto's .crs and .stu
// files, or from a table of students and exams.
package enrolment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/targets/internal/exams"
)

var errTooManyEnrolments = fmt.Errorf("there are more than the limit of %d enrolments", exams.MaxEnrolments)

// List is the exams and their students.
type List struct {
	// Exams are the ids in order: by value if they are numbers, else as text.
	Exams []string
	// Students lists each one's exams, rising. Everyone has at least one.
	Students [][]int32
	// Names are the students' ids as a table first spells them. Toronto's files have none.
	Names []string
	// Files are those that were read, and Notes what had to be assumed.
	Files, Notes []string

	index map[string]int32
}

// Load reads a .crs or .stu file with its partner, or else a table.
func Load(path string) (*List, error) { return LoadChosen(path, nil) }

// Find returns the index of the exam with an id.
func (l *List) Find(id string) (int32, bool) {
	e, ok := l.index[key(plainID(id))]
	return e, ok
}

// add returns an exam's index, which is new if its id is.
func (l *List) add(id string) (int32, error) {
	if e, ok := l.Find(id); ok {
		return e, nil
	}
	if len(l.Exams) == exams.MaxExams {
		return 0, fmt.Errorf("there are more than the limit of %d exams", exams.MaxExams)
	}
	if l.index == nil {
		l.index = map[string]int32{}
	}
	id = strings.Clone(id)
	l.index[key(id)], l.Exams = int32(len(l.Exams)), append(l.Exams, id)
	return int32(len(l.Exams) - 1), nil
}

// finish puts the exams in order, and counts an enrolment that is repeated once.
func (l *List) finish() {
	sorted := slices.Sorted(slices.Values(l.Exams))
	if !slices.ContainsFunc(sorted, func(id string) bool { return !isNumber(id) }) {
		slices.SortFunc(sorted, func(a, b string) int { return cmp.Or(len(key(a))-len(key(b)), strings.Compare(key(a), key(b))) })
	}
	renamed := make([]int32, len(sorted))
	for e, id := range sorted {
		renamed[l.index[key(id)]], l.index[key(id)] = int32(e), int32(e)
	}
	l.Exams = sorted
	repeats := 0
	for s, own := range l.Students {
		for i, e := range own {
			own[i] = renamed[e]
		}
		slices.Sort(own)
		l.Students[s] = slices.Compact(own)
		repeats += len(own) - len(l.Students[s])
	}
	if repeats > 0 {
		l.notef("%d enrolments are listed again; each counts once", repeats)
	}
}

func (l *List) notef(format string, args ...any) {
	l.Notes = append(l.Notes, fmt.Sprintf(format, args...))
}
