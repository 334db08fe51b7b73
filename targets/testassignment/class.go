package testassignment

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/testassignment/internal/classlist"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// class is the students who are to be seated by name.
type class struct {
	students []classlist.Student // by name
	fixed    map[int]int         // for a desk with a name in the plan, that student
}

// nobody sits at a desk.
const nobody = -1

// seatedClass is the solution of an instance with a class list. Its JSON is that of the tests.
type seatedClass struct {
	targets.Vector
	sitters []int // for each desk, a student or nobody
}

// split returns a solution's tests and, if it says who sits where, its sitters.
func (r *room) split(s targets.Solution) (tests targets.Vector, sitters []int, err error) {
	if seated, ok := s.(seatedClass); ok {
		s, sitters = seated.Vector, seated.sitters
	}
	tests, err = r.shape().Match(s)
	return tests, sitters, err
}

// setClass reads the class list, whose length decides how many desks stay empty.
func (in *instance) setClass(o targets.Options) error {
	table := in.list
	if table == nil {
		return nil
	}
	list, err := classlist.Read(table, in.choice)
	if err != nil {
		return err
	}
	first, last := list.Students[0].Name, list.Students[len(list.Students)-1].Name
	in.notef("the class list, %s, has %s, from %s to %s", in.describe(table), floor.Count(len(list.Students), "student"), textio.Excerpt(first), textio.Excerpt(last))
	for _, note := range slices.Concat(table.Notes, list.Notes) {
		in.notef("class list: %s", note)
	}
	in.class, in.isForTeacher = &class{students: list.Students}, true
	if in.plan != nil && !in.hasDeskNames {
		err = in.fixSeats()
		if err != nil {
			return err
		}
	}
	in.class.sort()
	students := len(in.class.students)
	if given := o.Int("students", students); given != students {
		return in.errorf("--students is %d, but the class has %d; leave the option out, and delete from the list those who are absent", given, students)
	}
	if students > in.desks() {
		return in.errorf("the %d students of the class do not fit: the room has %s, and each seats one; add %s, or take %s off the list",
			students, floor.Count(in.desks(), "desk"), floor.Count(students-in.desks(), "desk"), floor.Count(students-in.desks(), "student"))
	}
	in.empty = in.desks() - students
	return nil
}

// fixSeats keeps the students whom the plan names at their desks. One who is not in the list joins the class.
func (in *instance) fixSeats() error {
	c, named := in.class, make([]bool, in.desks())
	c.fixed = map[int]int{}
	listed := make([][]string, len(c.students))
	for i, s := range c.students {
		listed[i] = sheet.Words(s.Name)
	}
	var kept, added []string
	for desk, d := range in.plan.Desks {
		if !d.Named {
			continue
		}
		matches := matchName(sheet.Words(d.Label), listed)
		if len(matches) > 1 {
			return in.errorf("the plan has %s at %s, who could be %s or %s; write the name as it stands here",
				textio.Excerpt(d.Label), in.plan.Seat(desk), textio.Excerpt(c.students[matches[0]].Name), textio.Excerpt(c.students[matches[1]].Name))
		}
		if len(matches) == 0 {
			matches, added = []int{len(c.students)}, append(added, d.Label)
			c.students, listed = append(c.students, classlist.Student{Name: d.Label}), append(listed, sheet.Words(d.Label))
		}
		student := c.students[matches[0]].Name
		if slices.Contains(kept, student) {
			return in.errorf("the plan has %s at two desks; expected one desk for each student, or --desk-names if these are names of desks", textio.Excerpt(student))
		}
		c.fixed[desk], named[desk], kept = matches[0], true, append(kept, student)
	}
	if kept != nil {
		in.setNamed(named)
		in.notef("kept %s where the plan has them", floor.Some(kept))
	}
	if added != nil {
		in.notef("warning: the plan names %s, but the class list does not, so the class is larger by %d; "+
			"correct the spelling, or give --desk-names if these are names of desks", floor.Some(added), len(added))
	}
	return nil
}

// matchName returns the names that have just the given words, in any order, or else those that have more.
func matchName(words []string, names [][]string) []int {
	var exact, longer []int
	for i, name := range names {
		switch {
		case len(words) == 0 || slices.ContainsFunc(words, func(word string) bool { return !slices.Contains(name, word) }):
		case len(name) == len(words):
			exact = append(exact, i)
		default:
			longer = append(longer, i)
		}
	}
	if exact != nil {
		return exact
	}
	return longer
}

// sort orders the students by name, so that the list's order has no part in the draw.
func (c *class) sort() {
	before := slices.Clone(c.students)
	slices.SortFunc(c.students, classlist.Compare)
	for desk, student := range c.fixed {
		c.fixed[desk] = slices.IndexFunc(c.students, func(s classlist.Student) bool { return s.Name == before[student].Name })
	}
}

// draw gives the desks that have a test to the students, by lot.
func (c *class) draw(tests targets.Vector, random *components.Rand) []int {
	isFixed := map[int]bool{}
	for _, student := range c.fixed {
		isFixed[student] = true
	}
	var free []int
	for student := range c.students {
		if !isFixed[student] {
			free = append(free, student)
		}
	}
	components.Shuffle(random, free)
	sitters := slices.Repeat([]int{nobody}, len(tests))
	for desk, test := range tests {
		if student, fixed := c.fixed[desk]; fixed {
			sitters[desk] = student
		} else if test != emptyDesk && len(free) > 0 {
			sitters[desk], free = free[0], free[1:]
		}
	}
	return sitters
}

// Check is that of the room and, if the solution says who sits where, also asks
// that each student has one desk, with a test on it.
func (in *instance) Check(s targets.Solution) targets.Verdict {
	tests, sitters, err := in.split(s)
	if err != nil {
		return targets.Verdict{Violations: []string{err.Error()}}
	}
	verdict := in.room.Check(tests)
	if sitters != nil && in.class != nil {
		verdict.Violations = append(verdict.Violations, in.classViolations(tests, sitters)...)
		verdict.Feasible = len(verdict.Violations) == 0
	}
	return verdict
}

func (in *instance) classViolations(tests targets.Vector, sitters []int) (violations []string) {
	violate := func(format string, args ...any) { violations = append(violations, fmt.Sprintf(format, args...)) }
	students := in.class.students
	seats := make([][]string, len(students))
	for desk, student := range sitters {
		if owner, fixed := in.class.fixed[desk]; fixed && owner != student {
			violate("the plan has %q at %s, but the solution does not", students[owner].Name, in.seat(desk))
		}
		switch {
		case student != nobody:
			seats[student] = append(seats[student], in.seat(desk))
			if tests[desk] == emptyDesk {
				violate("%q has no test", students[student].Name)
			}
		case tests[desk] != emptyDesk:
			violate("seat %s has a test, but no student", in.seat(desk))
		}
	}
	for student, own := range seats {
		if len(own) != 1 {
			violate("%q has %s; expected one", students[student].Name, cmp.Or(strings.Join(own, " and "), "no seat"))
		}
	}
	return violations
}

// seat is what a desk is called in a list of students.
func (in *instance) seat(desk int) string {
	if in.plan == nil || !in.isNamed(desk) && in.class != nil {
		return in.labels[desk]
	}
	return in.plan.Seat(desk)
}
