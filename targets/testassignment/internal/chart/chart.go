// Package chart draws a seating plan: in a terminal, as SVG, and as a page to
// print. A test always shows as a letter, so colour is never needed to read it.
package chart

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// Chart is a room with its tests handed out.
type Chart struct {
	title  string
	desks  []item
	marks  []item // the landmarks
	copies []int  // of each test; the first counts the empty desks
	// warning is shown under the title of a plan that must not be used.
	warning string

	wraps   bool // the desks are large, with room for a name in several lines
	sitters []Sitter
	front   *floor.Front // nil if it is not marked
}

type item struct {
	floor.Point
	text string
	test int // 0 for an empty desk, and negative for one without a decision

	name      string // of the student, if text is the seat's
	isStudent bool   // text is a student's name
}

// New returns the chart of a plan whose desks have the assigned tests, from 1
// to tests.
func New(plan *floor.Plan, assigned []int, tests int, feasible bool) *Chart {
	c := &Chart{title: cmp.Or(plan.Title, "Seating plan"), copies: make([]int, tests+1)}
	if !feasible {
		c.warning = "Not a valid plan: run again with a longer --time."
	}
	desks, landmarks := plan.Layout()
	for i, at := range desks {
		c.desks = append(c.desks, item{Point: at, text: plan.Desks[i].Label, test: assigned[i], isStudent: plan.Desks[i].Named})
		if assigned[i] >= 0 {
			c.copies[assigned[i]]++
		}
	}
	for i, at := range landmarks {
		c.marks = append(c.marks, item{Point: at, text: plan.Landmarks[i].Text})
	}
	c.wraps = slices.ContainsFunc(c.desks, isLong)
	return c
}

func (c *Chart) summary() string {
	students := 0
	for _, n := range c.copies[1:] {
		students += n
	}
	return fmt.Sprintf("%s, %s, %s", floor.Count(students, "student"), floor.Count(len(c.desks), "desk"), floor.Count(len(c.copies)-1, "test"))
}

// entry is the legend's text for a test, or for the empty desks.
func (c *Chart) entry(test int) string {
	switch n := c.copies[test]; {
	case test == 0:
		return fmt.Sprintf("%d empty", n)
	case n == 1:
		return "1 copy"
	default:
		return fmt.Sprintf("%d copies", n)
	}
}

// legend lists the tests, and last the empty desks if there are any.
func (c *Chart) legend() (tests []int) {
	for test := 1; test < len(c.copies); test++ {
		tests = append(tests, test)
	}
	if c.copies[0] > 0 {
		tests = append(tests, 0)
	}
	return tests
}

// extent returns the largest X and Y.
func extent(groups ...[]item) (far floor.Point) {
	for _, items := range groups {
		for _, it := range items {
			far = floor.Point{X: max(far.X, it.X), Y: max(far.Y, it.Y)}
		}
	}
	return far
}

// symbol is what a desk shows.
func symbol(test int) string {
	switch {
	case test < 0:
		return "?"
	case test == 0:
		return "."
	}
	return floor.Letters(test)
}

type colour struct {
	fill     string
	terminal int  // the nearest of the 256 colours
	dark     bool // needs white text
}

// palette has the colours of Okabe and Ito, then five of Paul Tol's. The first
// four also differ as greys.
var palette = []colour{
	{"#0072B2", 25, true}, {"#F0E442", 227, false}, {"#E69F00", 178, false}, {"#332288", 54, true},
	{"#56B4E9", 74, false}, {"#009E73", 36, false}, {"#CC79A7", 175, false}, {"#D55E00", 166, false},
	{"#DDDDDD", 253, false}, {"#882255", 89, true}, {"#99DDFF", 153, false}, {"#225522", 22, true},
}

func colourOf(test int) colour { return palette[(test-1)%len(palette)] }
