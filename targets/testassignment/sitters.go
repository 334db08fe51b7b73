package testassignment

import (
	"cmp"
	"slices"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/testassignment/internal/chart"
	"github.com/gramrace/gramrace/targets/testassignment/internal/classlist"
)

// This file puts who sits where into the solution's files, and reads it back.

// picture is the chart with the students' names and the front.
func (in *instance) picture(tests targets.Vector, sitters []int) *chart.Chart {
	c := in.chart(tests)
	if !in.isForTeacher {
		return c
	}
	var seated []chart.Sitter
	for _, desk := range in.desksByName(tests, sitters) {
		if name := in.nameAt(desk, tests, sitters); name != "" {
			seated = append(seated, chart.Sitter{Desk: desk, Name: name, Seat: in.seat(desk)})
		}
	}
	c.Seat(seated, in.plan.Front())
	return c
}

// nameAt returns who sits at a desk, by the class list or else by the plan, or "".
func (in *instance) nameAt(desk int, tests targets.Vector, sitters []int) string {
	switch {
	case sitters != nil && sitters[desk] != nobody:
		return in.class.students[sitters[desk]].Name
	case sitters == nil && in.plan.Desks[desk].Named && tests[desk] != emptyDesk && !in.hasDeskNames:
		return in.labels[desk]
	}
	return ""
}

// desksByName orders the desks by their students, with the empty ones last.
func (in *instance) desksByName(tests targets.Vector, sitters []int) []int {
	desks := make([]int, len(tests))
	for desk := range desks {
		desks[desk] = desk
	}
	slices.SortStableFunc(desks, func(a, b int) int {
		if sitters == nil {
			return classlist.Compare(classlist.Student{Name: in.labels[a]}, classlist.Student{Name: in.labels[b]})
		}
		return cmp.Compare(uint(sitters[a]), uint(sitters[b])) // nobody becomes the greatest
	})
	return desks
}

// readSitters takes each desk's row, and the column of the names.
func (c *class) readSitters(t *textio.Table, rows []textio.Row, column int) ([]int, error) {
	students := map[string]int{"": nobody}
	var names []string
	for i, s := range c.students {
		students[quote.Cell(s.Name)], students[s.Name], names = i, i, append(names, s.Name)
	}
	sitters := make([]int, len(rows))
	for desk, row := range rows {
		student, known := students[row.Cell(column)]
		if !known {
			advice := ""
			if near := spelling.Nearest(row.Cell(column), names); near != "" {
				advice = "; did you mean " + textio.Excerpt(near) + "?"
			}
			return nil, t.Errorf(row, "%s is not in the class list%s", textio.Excerpt(row.Cell(column)), advice)
		}
		sitters[desk] = student
	}
	return sitters, nil
}
