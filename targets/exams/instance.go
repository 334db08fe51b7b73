package exams

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/cause"
	"github.com/gramrace/gramrace/targets/exams/internal/checker"
	"github.com/gramrace/gramrace/targets/exams/internal/handout"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/readback"
	"github.com/gramrace/gramrace/targets/exams/internal/reduction"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// instance is an examination period. Its solutions are a [handout.Timetable].
type instance struct {
	period       *office.Period
	files, notes []string
	noLookup     bool
	// published is the timetable to start from, or nil. A session or room that is gone is negative.
	published []office.Sitting

	scope *scope.Scope
	// causes prove that there is no timetable. If there are any, there is no model.
	causes []string
	model  *timetable.Model
}

func (in *instance) startFrom(earlier readback.Earlier) {
	in.published = slices.Concat(earlier.Sittings, earlier.Displaced)
	for i, fault := range earlier.Skipped {
		if i == wording.Named {
			in.notes = append(in.notes, fmt.Sprintf("the same holds for %s of the published timetable", wording.Count(len(earlier.Skipped)-i, "more row")))
			break
		}
		in.notes = append(in.notes, "a row of the published timetable does not fit this period: "+fault.Error())
	}
}

func (in *instance) reduce() (err error) {
	in.scope, err = scope.New(in.period)
	if err != nil {
		return err
	}
	in.causes = cause.Prove(in.scope)
	if in.causes != nil {
		return nil
	}
	construction, err := Problem.Heuristic("REPAIR(ORDERED(order=SD))")
	if err != nil {
		return err
	}
	in.model, err = reduction.Model(in.scope, in.published, construction)
	return err
}

// Solve runs the heuristic, unless there is a published timetable. That is amended by a search of its own.
func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	if in.causes != nil {
		return nil, errors.New("no timetable exists:\n" + strings.Join(in.causes, "\n"))
	}
	if in.published == nil {
		sittings, err := in.model.Seat(run, h)
		return in.fromModel(sittings), err
	}
	// A timetable without faults stands, even if it was split by hand as the search would not.
	if report := checker.Check(in.period, in.published); len(report.Violations) == 0 {
		run.Improve(float64(report.Penalty.Total()))
		return in.timetable(in.published), nil
	}
	return in.fromModel(in.model.Amend(run, reduction.Sittings(in.published))), nil
}

func (in *instance) fromModel(found []timetable.Sitting) handout.Timetable {
	sittings := make([]office.Sitting, len(found))
	for i, s := range found {
		sittings[i] = office.Sitting{Exam: s.Exam, Session: s.Period, Room: s.Room, Students: s.Students}
	}
	return in.timetable(sittings)
}

func (in *instance) timetable(sittings []office.Sitting) handout.Timetable {
	return handout.Timetable{Period: in.period, Sittings: sittings, Earlier: in.published, NoLookup: in.noLookup}
}

var errStrange = errors.New("the solution is not an exam timetable")

func (in *instance) Check(solution targets.Solution) targets.Verdict {
	t, ok := solution.(handout.Timetable)
	if !ok {
		return targets.Verdict{Violations: []string{errStrange.Error()}}
	}
	verdict := checker.Check(in.period, t.Sittings).Verdict()
	if in.published != nil && verdict.Feasible {
		changes := cause.Compare(in.scope, in.published, t.Sittings)
		verdict.Details = append(verdict.Details,
			targets.Detail{Name: "changed_session", Value: float64(len(changes.Retimed))},
			targets.Detail{Name: "changed_room", Value: float64(len(changes.Rehoused))})
	}
	return verdict
}

func (in *instance) ReadSolution(path string) (targets.Solution, error) {
	sittings, err := readback.Strict(in.period, path)
	if err != nil {
		return nil, err
	}
	return in.timetable(sittings), nil
}

func (in *instance) WriteSolution(w io.Writer, format string, solution targets.Solution) error {
	t, ok := solution.(handout.Timetable)
	if !ok {
		return errStrange
	}
	return t.Write(w, format)
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(*components.Family) []components.Omission {
	if in.model == nil {
		return nil
	}
	return in.model.Omissions()
}

func (in *instance) Maximise() bool  { return false }
func (in *instance) Notes() []string { return in.notes }
func (in *instance) Files() []string { return in.files }
