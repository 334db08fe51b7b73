package exams

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/gramrace/gramrace/components"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/checker"
	"github.com/gramrace/gramrace/targets/exams/internal/handout"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

type fataler interface{ Fatalf(string, ...any) }

// emptyPeriod has two sessions a day of 120 minutes, and rooms R0, R1, ... of these sizes.
func emptyPeriod(sessions int, seats ...int) *office.Period {
	p := &office.Period{Weights: office.Weights{
		TwoInARow: 7, TwoInADay: 5, Spread: 2, SpreadLength: 2, MixedLengths: 3, LargeLate: 4, LargeExams: 2, LateSessions: 1,
	}}
	for i := range sessions {
		p.Sessions = append(p.Sessions, office.Session{Start: time.Date(2027, 6, 7+i/2, 9+5*(i%2), 0, 0, 0, time.UTC), Minutes: 120})
	}
	for r, size := range seats {
		p.Rooms = append(p.Rooms, office.Room{Name: fmt.Sprint("R", r), Seats: size})
	}
	return p
}

// addExams adds exams E0, E1, ... of these sizes, with students of their own.
func addExams(p *office.Period, sizes ...int) *office.Period {
	for _, size := range sizes {
		p.Exams = append(p.Exams, office.Exam{Name: fmt.Sprint("E", len(p.Exams))})
		for range size {
			addStudent(p, len(p.Exams)-1)
		}
	}
	return p
}

func addStudent(p *office.Period, exams ...int) {
	for _, e := range exams {
		p.Exams[e].Students = append(p.Exams[e].Students, int32(len(p.Students)))
	}
	p.Students = append(p.Students, fmt.Sprint("s", len(p.Students)))
}

// addRules gives each rule the next row of rules.csv.
func addRules(p *office.Period, rules ...office.Rule) *office.Period {
	for _, rule := range rules {
		rule.Place = office.Place{File: "rules.csv", Line: 2 + len(p.Rules)}
		p.Rules = append(p.Rules, rule)
	}
	return p
}

// smallPeriod draws a period with every kind of rule. About half have a timetable.
func smallPeriod(seed uint64) *office.Period {
	r := components.NewRand(seed)
	p := emptyPeriod(1+r.IntN(4), 2+r.IntN(6))
	for i := range r.IntN(4) {
		p.Rooms = append(p.Rooms, office.Room{Name: fmt.Sprint("R", i+1), Seats: 2 + r.IntN(6), Penalty: r.IntN(3)})
	}
	for i := range p.Sessions {
		p.Sessions[i].Minutes -= 60 * (r.IntN(4) / 3)
		p.Sessions[i].Penalty = r.IntN(3)
	}
	for e := range 1 + r.IntN(5) {
		addExams(p, r.IntN(2+3*len(p.Rooms)))
		p.Exams[e].Minutes = 30 * r.IntN(4)
	}
	for range r.IntN(len(p.Sessions) + 1) {
		addStudent(p, slices.Compact([]int{r.IntN(len(p.Exams)), r.IntN(len(p.Exams))})...)
	}
	for range r.IntN(4) {
		addRules(p, randomRule(p, &r))
	}
	return p
}

func randomRule(p *office.Period, r *components.Rand) office.Rule {
	some := func(count int) []int {
		return slices.Compact(slices.Sorted(slices.Values([]int{r.IntN(count), r.IntN(count)}[r.IntN(2):])))
	}
	return office.Rule{
		Kind: office.RuleKind(r.IntN(int(office.Closed) + 1)), Exam: r.IntN(len(p.Exams)), Other: r.IntN(len(p.Exams)),
		Sessions: some(len(p.Sessions)), Rooms: some(len(p.Rooms)),
	}
}

func prepare(t fataler, p *office.Period, published []office.Sitting) *instance {
	in := &instance{period: p, published: published}
	if err := in.reduce(); err != nil {
		t.Fatalf("%v", err)
	}
	return in
}

// solve fails unless a complete timetable is feasible, has no room that an exam can do without, and costs what the search says.
func solve(t fataler, in *instance, heuristic string, work int64, seed uint64) ([]office.Sitting, targets.Outcome) {
	h, err := Problem.Heuristic(heuristic)
	if err != nil {
		t.Fatalf("%v", err)
	}
	outcome, err := targets.Replay(context.Background(), in, h, targets.Limit{Work: work}, seed)
	if err != nil {
		t.Fatalf("%v", err)
	}
	sittings := outcome.Solution.(handout.Timetable).Sittings
	report := checker.Check(in.period, sittings)
	if missing := len(in.period.Exams) - report.Used.Exams; len(report.Violations) != missing {
		t.Fatalf("%s gives %v: %q %q", heuristic, sittings, report.Violations, report.Notes)
	}
	if outcome.Feasible && report.Notes != nil && in.published == nil {
		checkRoomsAreNeeded(t, in, sittings)
	}
	if trace := outcome.Trace; outcome.Feasible && trace[len(trace)-1].Cost != outcome.Objective {
		t.Fatalf("%s counts %v, and the checker %v", heuristic, trace[len(trace)-1].Cost, outcome.Objective)
	}
	return sittings, outcome
}
