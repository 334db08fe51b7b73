// Package testassignment is the test-assignment problem of Duives, Lodi and
// Malaguti: give each desk of a classroom a variant of a test, leaving a set
// number of desks empty, so that close desks have unlike variants.
//
// An instance is a classroom file as they published it, or a floor plan saved
// from a spreadsheet.
package testassignment

import (
	"io"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/seating"
	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
	"github.com/gramrace/gramrace/targets/testassignment/internal/floor"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with the test of each desk: 0 for an empty desk and, in an
// infeasible solution, -1 for a desk that the search left undecided. With a class
// list they are opaque, and have the JSON of that vector.
var Problem = &targets.Problem{
	Name:     "test-assignment",
	Summary:  "give each desk of a classroom a variant of a test so that cheating is least likely",
	Families: []*components.Family{ubqp.Family, seating.Family},
	Grammar:  "ubqp-extended",
	Presets: map[string]string{
		// The winner of scenarios/defaults/test-assignment.toml.
		"default": "MEMETIC(COOLED(hot=0.45, fall=0.2, length=20, share=0.5), GRAFT, " +
			"ILS(AS-IS, REHEAT(hot=0.32, fall=0.3, size=27, cover=1, sweeps=73), NO-WORSE, patience=18), population=10, spacing=0.3)",
		// The winner of scenarios/defaults/test-assignment-ubqp.toml.
		"reduction": "FEASIBLE(ILS(SA(hot=0.01, cold=0.001, schedule=sweeps, sweeps=10, growth=1), " +
			"NEARBY(UNIFORM(d1=15, d2=15)), accept=metropolis, heat=0.05), weight=1, adapt=0.05, swaps=2)",
		// Plain annealing, with one cooling over the whole run.
		"annealing": "FROM(RANDOM, WALK(MIX(RETEST, TRADE, share=0.4), ANNEAL(hot=0.2, fall=0.1)))",
		"duives":    "DUIVES(tv=10, top=0.4)",
	},
	FormerDefault: "reduction",
	Options:       options,
	SolveOptions:  targets.Options{"guess": "true"},
	Read:          load,
	Recognise:     recognise,
	Files:         targets.FileSigns{Lenient: true, Matches: matches, Result: "seating"},
	Example: func(w io.Writer, seed uint64) error {
		return Classroom{Desks: 40 + 10*int(seed%5), Tests: 3 + int(seed%2), Empty: 5 * int(seed%3), Seed: seed}.Write(w)
	},
}

type instance struct {
	*room
	path   string
	plan   *floor.Plan // nil for a classroom file, which has no coordinates
	choice sheet.Choice
	notes  []string
	model  *ubqp.Model
	seats  *seating.Model

	files       []string      // the room's, and the class list's if it has its own
	list        *textio.Table // the class list, or nil
	class       *class        // as read from it
	statedTests int           // in a line of the file, or 0
	// isForTeacher holds for a workbook, a class list and --guess. The number of tests then
	// has a default, and the page marks the front and lists the students.
	isForTeacher bool

	hasDeskNames  bool // the names in the plan are not those of students
	hasSpareNames bool // the plan has more names than there are students
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	// A copy from before the search makes the lot depend on the seed alone, and not on the time taken.
	lot := run.Rand
	tests, err := in.assignTests(run, h)
	if err != nil || in.class == nil {
		return tests, err
	}
	return seatedClass{tests, in.class.draw(tests, &lot)}, nil
}

func (in *instance) assignTests(run *components.Run, h *components.Heuristic) (targets.Vector, error) {
	if h.Family() == seating.Family {
		tests, err := in.seats.Solve(run, h)
		return targets.Vector(tests), err
	}
	bits, err := in.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	return in.decode(bits), nil
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(family *components.Family) []components.Omission {
	return in.model.Omissions(family)
}

// seatingModel is the room for the family seating, which needs no reduction.
func (r *room) seatingModel() *seating.Model {
	plain := seating.Room{Taken: make([]bool, r.desks()), Empty: r.empty, Similarity: r.similarity}
	for desk := range plain.Taken {
		plain.Taken[desk] = r.isNamed(desk)
	}
	for _, p := range r.pairs {
		plain.Pairs = append(plain.Pairs, seating.Pair{A: p.a, B: p.b, Proximity: p.proximity})
	}
	return seating.NewModel(plain)
}

func (in *instance) Maximise() bool { return false }

func (in *instance) Notes() []string { return in.notes }

// Files is what [targets.Sources] asks of an instance.
func (in *instance) Files() []string { return in.files }
