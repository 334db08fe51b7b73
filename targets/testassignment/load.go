package testassignment

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/testassignment/internal/classlist"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

var options = []targets.Option{
	{Name: "students", Kind: targets.Integer, Usage: "seat `N` students (default: one at each desk of a floor plan)"},
	{Name: "tests", Kind: targets.Integer, Usage: "hand out `N` variants of the test"},
	{Name: "class-list", Kind: targets.Path, Usage: "seat by name the students that `FILE` lists"},
	{Name: "guess", Kind: targets.Switch, Usage: "as solve does: look for a class list beside a floor plan, assume 2 tests unless told, and draw the plan to hand out"},
	{Name: "similarity", Kind: targets.Path, Usage: "a table, in `FILE`, of how alike the variants are, from 0 to 1"},
	{Name: "desk-names", Kind: targets.Switch, Usage: "the names in a floor plan are those of desks, which may stay empty, and not of students"},
	{Name: "reach", Kind: targets.Number, Usage: "students see as far as `D` desks (default 2.25, more if rows are far apart)"},
	{Name: "falloff", Kind: targets.Number, Usage: "proximity is 1 / distance to the power `P` (default 1.75)"},
	{Name: "row-spacing", Kind: targets.Number, Usage: "distances from row to row count `F` times (default 1.1)"},
	sheet.Option,
}

// ruleOptions are the options of a [floor.Rule], with their ranges.
var ruleOptions = []struct {
	name        string
	least, most float64
}{{"reach", 1, 1000}, {"falloff", 0, 10}, {"row-spacing", 0.1, 10}}

// usualTests is the number of variants where nobody states it: groups A and B.
const usualTests = 2

func load(path string, o targets.Options) (targets.Instance, error) {
	in, err := readInstance(path, o)
	if err != nil {
		return nil, err
	}
	in.model, err = ubqp.NewModel(in.program())
	if err != nil {
		return nil, textio.Errorf(path, 0, "%v", err)
	}
	in.seats = in.seatingModel()
	return in, nil
}

func newInstance(path string, o targets.Options) (*instance, error) {
	choice, err := sheet.ParseChoice(o, slices.Concat(floor.Columns, solutionColumns, classlist.Columns)...)
	return &instance{path: path, files: []string{path}, choice: choice, hasDeskNames: o.Bool("desk-names"), isForTeacher: o.Bool("guess") || o["class-list"] != ""}, err
}

func readInstance(path string, o targets.Options) (*instance, error) {
	if textio.IsSheet(path) {
		in, err := newInstance(path, o)
		if err != nil {
			return nil, err
		}
		in.isForTeacher = true
		err = in.readWorkbook(o)
		if err != nil {
			return nil, err
		}
		return in.apply(o)
	}
	text, notes, err := textio.ReadNoted(path)
	if err != nil {
		return nil, err
	}
	in, err := parseInstance(path, text, o)
	if err != nil {
		return nil, err
	}
	in.notes = append(notes, in.notes...)
	return in, nil
}

// parseInstance reads a classroom file or a floor plan, and applies the options.
func parseInstance(path, text string, o targets.Options) (*instance, error) {
	in, err := newInstance(path, o)
	if err != nil {
		return nil, err
	}
	in.room, err = read(textio.NewScanner(path, strings.NewReader(text)))
	if err == nil {
		return in.apply(o)
	}
	if isClassroomFile(text) {
		return nil, err
	}
	table, err := textio.ParseTable(path, text)
	if err == nil && (in.isForTeacher || !statesTests(o)) {
		err = in.takeTests(table)
	}
	if err == nil {
		err = in.readPlan(table)
	}
	if err != nil {
		return nil, err
	}
	return in.apply(o)
}

// apply gives the room its students, tests and proximities.
func (in *instance) apply(o targets.Options) (*instance, error) {
	for _, apply := range []func(targets.Options) error{in.findList, in.setClass, in.setStudents, in.setPupils, in.setTests, in.setPairs} {
		if err := apply(o); err != nil {
			return nil, err
		}
	}
	if in.isForTeacher && in.plan != nil && in.plan.Front().Assumed {
		in.notef(`the front is taken to be at the top; write "Front" in a cell on the side where it is`)
	}
	if len(in.pairs)*in.choices()*in.choices() > maxProducts {
		return nil, in.errorf("%d pairs of desks with %d tests are too many to solve: the limit of pairs × (tests + 1)² is %d; lower --tests or --reach",
			len(in.pairs), in.choices()-1, maxProducts)
	}
	return in, nil
}

var numbersAndBlanks = regexp.MustCompile(`^\d+( +\d+)+$`)

// isClassroomFile reports whether text that is no valid classroom file was meant
// as one, so that its fault is told rather than its numbers taken for desks.
func isClassroomFile(text string) bool {
	s := textio.NewScanner("", strings.NewReader(text))
	if s.Next() && numbersAndBlanks.MatchString(strings.TrimSpace(s.Text())) {
		return true
	}
	s = textio.NewScanner("", strings.NewReader(text))
	_, err := readHeader(s)
	return err == nil && s.Next() && s.Len() == 1
}

func (in *instance) readPlan(table *textio.Table) (err error) {
	if err := sheet.CheckFaults(table, nil); err != nil {
		return err
	}
	in.plan, err = floor.Read(table, in.choice)
	if err != nil {
		return err
	}
	in.room, in.notes = &room{}, slices.Concat(table.Notes, in.plan.Notes)
	for _, desk := range in.plan.Desks {
		in.labels = append(in.labels, desk.Label)
	}
	return nil
}

func (in *instance) notef(format string, args ...any) {
	in.notes = append(in.notes, fmt.Sprintf(format, args...))
}

// errorf adds the notes, which may explain an unexpected number of desks.
func (in *instance) errorf(format string, args ...any) error {
	lines := append([]string{fmt.Sprintf(format, args...)}, in.notes...)
	return textio.Errorf(in.path, 0, "%s", strings.Join(lines, "\n  "))
}

func (in *instance) setStudents(o targets.Options) error {
	if in.class != nil {
		return nil
	}
	students := o.Int("students", in.desks()-in.empty)
	_, given := o["students"]
	switch {
	case !given && in.plan != nil:
		in.notef("assumed a student at every desk; --students N leaves the others empty")
	case !given:
	case students < 1:
		return in.errorf("--students is %d; expected 1 to %d, the number of desks", students, in.desks())
	case students > in.desks():
		return in.errorf("%d students do not fit: the room has %s, and each seats one; add %s or lower --students",
			students, floor.Count(in.desks(), "desk"), floor.Count(students-in.desks(), "desk"))
	case in.plan == nil && in.desks()-students != in.empty:
		in.notef("--students leaves %d desks empty, in place of the file's %d", in.desks()-students, in.empty)
	}
	in.empty = in.desks() - students
	return nil
}

// setPupils keeps the desks of named students from staying empty. With fewer
// students than names that cannot be, and the names may well be those of desks, so
// it warns instead.
func (in *instance) setPupils(targets.Options) error {
	if in.plan == nil || in.class != nil || in.empty == 0 || in.hasDeskNames {
		return nil
	}
	named := make([]bool, in.desks())
	var names []string
	for i, desk := range in.plan.Desks {
		if desk.Named {
			named[i] = true
			names = append(names, desk.Label)
		}
	}
	if students := in.desks() - in.empty; len(names) > students {
		in.hasSpareNames = true
		in.notef("warning: the plan has %d names (%s), but --students is %d, so they are taken for names of desks, and at least %d get no test; "+
			"if they are students, write x for those who are absent, and if they are desks, --desk-names says so",
			len(names), floor.Some(names), students, len(names)-students)
		return nil
	}
	if len(names) > 0 {
		in.setNamed(named)
		in.notef("took %s as %s, whose desks do not stay empty; with --desk-names any desk may", floor.Some(names), floor.Count(len(names), "student"))
	}
	return nil
}

func (in *instance) setTests(o targets.Options) error {
	tests, own := o.Int("tests", 0), max(0, in.choices()-1)
	if _, given := o["tests"]; given && (tests < 1 || tests > maxTests) {
		return in.errorf("--tests is %d; expected 1 to %d variants of the test", tests, maxTests)
	}
	switch {
	case tests != 0 || in.plan == nil:
	case in.statedTests != 0:
		tests = in.statedTests
		in.notef("took the number of tests, %d, from the file", tests)
	case in.isForTeacher && !statesTests(o):
		tests = usualTests
		in.notef(`assumed %d variants of the test; for another number, write "Tests: 3" in a cell above the room, or give --tests 3`, tests)
	}
	switch path := o["similarity"]; {
	case path != "":
		table, notes, err := readSimilarityTable(path, cmp.Or(tests, own))
		if err != nil {
			return err
		}
		in.similarity = table
		in.notes = append(in.notes, notes...)
	case tests == 0 && in.plan != nil:
		return in.errorf("read as a floor plan, which needs the number of variants of the test, as in --tests 3")
	case tests != 0 && tests != own:
		in.similarity = evenSimilarity(tests)
		if own > 0 {
			in.notef("--tests replaces the file's %d tests and their similarities: different tests count %v", own, unlikeTests)
		}
	}
	if tests, students := in.choices()-1, in.desks()-in.empty; in.plan != nil && tests > students {
		in.notef("there are more tests than students, so some of the %d are not used", tests)
	}
	return nil
}

func (in *instance) setPairs(o targets.Options) error {
	for _, option := range ruleOptions {
		if _, given := o[option.name]; !given {
			continue
		}
		if in.plan == nil {
			return in.errorf("--%s is for floor plans; this classroom file states its proximities itself", option.name)
		}
		if v := o.Float(option.name, 0); v < option.least || v > option.most {
			return in.errorf("--%s is %v; expected %v to %v", option.name, v, option.least, option.most)
		}
	}
	if in.plan == nil {
		return nil
	}
	rule := floor.Rule{
		Reach:      o.Float("reach", floor.DefaultRule.Reach),
		Falloff:    o.Float("falloff", floor.DefaultRule.Falloff),
		RowSpacing: o.Float("row-spacing", floor.DefaultRule.RowSpacing),
	}
	for desks, proximity := range in.plan.Pairs(rule) {
		if len(in.pairs) == maxPairs {
			return in.errorf("more than the limit of %d pairs of desks are within reach; lower --reach", maxPairs)
		}
		in.pairs = append(in.pairs, pair{desks[0], desks[1], proximity})
	}
	return nil
}
