// Package toronto is exam timetabling without rooms, as Carter, Laporte and Lee
// (1996) pose it: no student has two exams in one period, and exams that are one
// to five periods apart cost 16, 8, 4, 2 and 1 for each student who takes both.
package toronto

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/internal/generate"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with each exam's period from 0, in order of id, or -1 for none.
var Problem = &targets.Problem{
	Name:          "toronto",
	Summary:       "give exams periods so that no student has a clash, and each one's exams are spread out",
	Families:      []*components.Family{exams.Family},
	Grammar:       "timetable-extended",
	FormerGrammar: "timetable",
	FormerDefault: "mixed-moves",
	Options:       []targets.Option{{Name: "periods", Usage: "the number of periods (required)", Kind: targets.Integer}, sheet.Option},
	Read:          load,
	Files: targets.FileSigns{
		Result:     "timetable",
		Extensions: enrolment.Extensions, Together: true, Columns: enrolment.Signs(), Lenient: true,
	},
	Example: func(w io.Writer, seed uint64) error {
		return generate.Enrolments{Exams: 100, Students: 1500, Each: 5, Seed: seed}.Write(w)
	},
	ExampleOptions: targets.Options{"periods": "24"},
}

type instance struct {
	checker
	model *timetable.Model
}

func load(path string, o targets.Options) (targets.Instance, error) {
	if _, given := o["periods"]; !given {
		return nil, errors.New("toronto needs the number of periods, which its files do not hold: --periods N, or periods = N in a scenario")
	}
	periods := o.Int("periods", 0)
	if periods < 1 || periods > exams.MaxPeriods {
		return nil, fmt.Errorf("--periods is %d; expected 1 to %d", periods, exams.MaxPeriods)
	}
	choice, err := sheet.ParseChoice(o, slices.Concat(enrolment.Columns, []sheet.Column{solutionExamColumn, enrolment.PeriodColumn})...)
	if err != nil {
		return nil, err
	}
	list, err := enrolment.LoadChosen(path, choice)
	if err != nil {
		return nil, err
	}
	return newInstance(path, list, periods, choice)
}

func newInstance(path string, list *enrolment.List, periods int, choice sheet.Choice) (targets.Instance, error) {
	model, err := reduce(list, periods)
	if err != nil {
		return nil, textio.Errorf(path, 0, "%v", err)
	}
	return &instance{checker{list, periods, choice}, model}, nil
}

func reduce(list *enrolment.List, periods int) (*timetable.Model, error) {
	if len(list.Exams)*periods > exams.MaxCells {
		return nil, fmt.Errorf("%d exams times %d periods are more than the limit of %d", len(list.Exams), periods, exams.MaxCells)
	}
	conflicts, err := exams.Conflicts(len(list.Exams), list.Students)
	if err != nil {
		return nil, err
	}
	if clique := exams.Graph(len(list.Exams), conflicts).GreedyClique(); len(clique) > periods {
		return nil, fmt.Errorf("%d periods are too few: any two of these %d exams share a student, so each needs its own: %s",
			periods, len(clique), names(list, clique))
	}
	p := timetable.Program{Periods: periods, Conflicts: conflicts, Divisor: float64(len(list.Students))}
	p.Spread = func(a, b int) int { return 32 >> max(a-b, b-a) }
	for _, students := range exams.Takers(len(list.Exams), list.Students) {
		p.Exams = append(p.Exams, timetable.Exam{Students: len(students)})
	}
	return timetable.NewModel(p)
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	slots, err := in.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	periods := make(targets.Vector, len(slots))
	for e, slot := range slots {
		periods[e] = slot.Period
	}
	return periods, nil
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(*components.Family) []components.Omission {
	return in.model.Omissions()
}

func (in *instance) Maximise() bool { return false }

func (in *instance) Notes() []string { return in.list.Notes }

// Files lets a campaign notice a change in either file of a pair.
func (in *instance) Files() []string { return in.list.Files }
