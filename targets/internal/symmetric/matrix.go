// Package symmetric reads a symmetric matrix from `i j value` lines and keeps it
// compactly, as a checker's own copy of an instance.
package symmetric

import (
	"iter"

	"github.com/gramrace/gramrace/targets/internal/decimal"
)

// Entry is a cell of the upper triangle: I <= J, from 0.
type Entry struct {
	I, J  int
	Value float64
}

// Matrix is a list of entries or, where that is smaller, a dense triangle.
type Matrix struct {
	// Size is the number of rows.
	Size int
	// Repeats counts the lines that gave an entry again, with the same value.
	Repeats int
	// Diagonal reports whether any line gave an entry with i = j.
	Diagonal bool

	list  []listed // in row order
	dense triangle // nil while the list is used
}

// listed is an entry as the file gave it, with i <= j.
type listed struct {
	i, j, line int32
	value      float64
}

const listedBytes = 24

// All yields the entries that are not zero, row by row.
func (m *Matrix) All() iter.Seq[Entry] {
	if m.dense != nil {
		return m.dense.all
	}
	return func(yield func(Entry) bool) {
		for _, e := range m.list {
			if e.value != 0 && !yield(Entry{int(e.i), int(e.j), e.value}) {
				return
			}
		}
	}
}

// Quadratic returns the sum of value·x[I]·x[J] over the entries, with those off
// the diagonal taken `times` times. Each x is 0 or 1.
func (m *Matrix) Quadratic(x []int, times float64) float64 {
	var sum decimal.Sum
	if m.dense != nil {
		var ones []int
		for i, bit := range x {
			if bit == 1 {
				ones = append(ones, i)
			}
		}
		for k, i := range ones {
			sum.Add(m.dense.get(i, i))
			m.dense.addRow(&sum, i, ones[k+1:], times)
		}
		return sum.Value()
	}
	for _, e := range m.list {
		switch {
		case x[e.i]&x[e.j] == 0:
		case e.i == e.j:
			sum.Add(e.value)
		default:
			sum.Add(times * e.value)
		}
	}
	return sum.Value()
}
