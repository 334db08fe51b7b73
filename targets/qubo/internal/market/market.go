// Package market reads a square real matrix Q in the Matrix Market exchange
// format (Boisvert, Pozo and Remington, 1996) as the objective x'Qx.
package market

import (
	"fmt"
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
	"github.com/gramrace/gramrace/targets/internal/symmetric"
	"github.com/gramrace/gramrace/targets/qubo/internal/program"
)

type reader struct {
	s                         *textio.Scanner
	array, pattern, symmetric bool
	size, entries             int
	terms                     []program.Term
}

// Starts reports whether a file's first word is that of the banner, which some
// programs write with a single %.
func Starts(word string) bool {
	return strings.EqualFold(word, "%%MatrixMarket") || strings.EqualFold(word, "%MatrixMarket")
}

// Read reads a file from its start.
func Read(s *textio.Scanner) (*program.Program, error) {
	r := &reader{s: s}
	if err := r.banner(); err != nil {
		return nil, err
	}
	s.Comments = "%"
	if err := r.dimensions(); err != nil {
		return nil, err
	}
	entries := r.coordinates
	if r.array {
		entries = r.columns
	}
	if err := entries(); err != nil {
		return nil, err
	}
	return &program.Program{Size: r.size, Terms: r.terms}, s.End(fmt.Sprintf("the %d entries of its header", r.entries))
}

func (r *reader) banner() error {
	s := r.s
	if !s.Next() || !Starts(s.Field(0)) || s.Len() != 5 {
		return s.Expected("a banner such as `%%%%MatrixMarket matrix coordinate real symmetric`")
	}
	r.array, r.pattern, r.symmetric = s.Is(2, "array"), s.Is(3, "pattern"), s.Is(4, "symmetric") || s.Is(4, "hermitian")
	wrong := func(i int, expected string) error {
		return s.Errorf("expected %s in the banner, found %s", expected, textio.Excerpt(s.Field(i)))
	}
	switch {
	case !s.Is(1, "matrix"):
		return wrong(1, "matrix")
	case !r.array && !s.Is(2, "coordinate"):
		return wrong(2, "coordinate or array")
	case s.Is(3, "complex"):
		return s.Errorf("the matrix is complex; expected a real, integer or pattern matrix")
	case !r.pattern && !s.Is(3, "real") && !s.Is(3, "double") && !s.Is(3, "integer") && !s.Is(3, "unsigned-integer"):
		return wrong(3, "real, integer or pattern")
	case r.array && r.pattern:
		return wrong(3, "real or integer for an array")
	case s.Is(4, "skew-symmetric"):
		return s.Errorf("the matrix is skew-symmetric, so x'Qx is 0 for every x; expected a general or symmetric matrix")
	case !r.symmetric && !s.Is(4, "general"):
		return wrong(4, "general or symmetric")
	}
	return nil
}

func (r *reader) dimensions() (err error) {
	s, fields, layout := r.s, 3, "rows columns entries"
	if r.array {
		fields, layout = 2, "rows columns"
	}
	if !s.Next() || s.Len() != fields {
		return s.Expected("the matrix's size, `%s`", layout)
	}
	if r.size, err = s.Int(0, "the number of rows", 1, symmetric.MaxSize); err != nil {
		return err
	}
	columns, err := s.Int(1, "the number of columns", 1, symmetric.MaxSize)
	if err != nil {
		return err
	}
	if columns != r.size {
		return s.Errorf("the matrix has %d rows and %d columns; expected a square one", r.size, columns)
	}
	if !r.array {
		r.entries, err = s.Int(2, "the number of entries", 0, symmetric.MaxEntries)
		return err
	}
	cells := int64(r.size) * int64(r.size)
	if r.symmetric {
		cells = (cells + int64(r.size)) / 2
	}
	if cells > symmetric.MaxEntries {
		return s.Errorf("the array has %d entries; the limit is %d", cells, symmetric.MaxEntries)
	}
	r.entries = int(cells)
	return nil
}

func (r *reader) coordinates() error {
	s, fields, layout := r.s, 3, "i j value"
	if r.pattern {
		fields, layout = 2, "i j"
	}
	cells := program.Cells{Symmetric: r.symmetric}
	for k := range r.entries {
		if !s.Next() || s.Len() != fields {
			return s.Expected("entry %d of %d, as `%s`", k+1, r.entries, layout)
		}
		i, err := s.Int(0, "a row", 1, r.size)
		if err != nil {
			return err
		}
		j, err := s.Int(1, "a column", 1, r.size)
		if err != nil {
			return err
		}
		cells.Add(int32(i-1), int32(j-1), s.Line())
		if err := r.add(i-1, j-1, 2); err != nil {
			return err
		}
	}
	return cells.RefuseRepeats(s.Name())
}

// columns reads an array, of which a symmetric matrix lists the lower triangle.
func (r *reader) columns() error {
	i, j := 0, 0
	for k := range r.entries {
		r.s.Next()
		if r.s.JoinDecimal(); r.s.Len() != 1 {
			return r.s.Expected("entry %d of %d, one number on a line", k+1, r.entries)
		}
		if err := r.add(i, j, 0); err != nil {
			return err
		}
		if i++; i == r.size {
			if i, j = 0, j+1; r.symmetric {
				i = j
			}
		}
	}
	return nil
}

// add adds the cell whose value, unless the matrix is a pattern, is in the given field.
func (r *reader) add(i, j, field int) (err error) {
	value := 1.0
	if !r.pattern {
		value, err = program.Coefficient(r.s, field, "a coefficient")
	}
	if r.symmetric && i != j {
		value *= 2
	}
	if value != 0 {
		r.terms = append(r.terms, program.Term{I: int32(i), J: int32(j), Weight: value})
	}
	return err
}
