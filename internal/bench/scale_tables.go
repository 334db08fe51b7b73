package main

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/gramrace/gramrace/internal/generate"
)

var tableGrowth = []growth{
	withFlags(replayOf("floor-plan", "test-assignment", "desks", 1000, func(w io.Writer, desks int) {
		const across = 40
		fmt.Fprint(w, strings.Repeat(strings.Repeat("x,", across)+"\n", max(1, desks/across)))
	}), "--tests 4 --work 1e8 --solution plan.html"),
	replayOf("colouring", "colouring", "edges", 100_000, func(w io.Writer, edges int) {
		fmt.Fprintln(w, "p edge", edges/bandWidth, edges)
		band(edges, func(i, j, _ int) { fmt.Fprintln(w, "e", i, j) })
	}),
	withFlags(replayOf("enrolments", "toronto", "students", 10_000, func(w io.Writer, students int) {
		_ = generate.Enrolments{Exams: max(2, students/20), Students: students, Each: 5, Seed: 1}.Write(w) // a fault shows in the replay
	}), "--periods 100 --work 1e10"+onePass),
	withFlags(replayOf("itc2007", "itc2007", "exams", 500, writeSession), "--work 1e10"+onePass),
	withFlags(replayOf("boxes", "strip", "boxes", 10_000, func(w io.Writer, boxes int) {
		fmt.Fprintf(w, "length,width,height,count\n3,4,5,%d\n2,2,3,%[1]d\n", max(1, boxes/2))
	}), "--width 233 --height 220 --supported --solution load.csv"),
	withFlags(replayOf("box-types", "strip", "types", 1000, func(w io.Writer, types int) {
		fmt.Fprintln(w, "length,width,height")
		for i := range types {
			fmt.Fprintf(w, "%d,%d,%d\n", 70+scatter(i, 0)/2, 70+scatter(i, 1)/2, 70+scatter(i, 2)/2)
		}
	}), "--width 233 --height 220"),
	replayOf("br-file", "strip", "instances", 100, func(w io.Writer, instances int) {
		const types = 20
		fmt.Fprintln(w, instances)
		for k := range instances {
			fmt.Fprintf(w, "%d 1\n587 233 220\n%d\n", k+1, types)
			for i := range types {
				fmt.Fprintf(w, "%d %d 1 %d 1 %d 1 6\n", i+1, 70+scatter(k, 3*i)/2, 70+scatter(k, 3*i+1)/2, 70+scatter(k, 3*i+2)/2)
			}
		}
	}),
}

// onePass ends a run at its first complete timetable.
const onePass = " --target 1e15"

// withFlags adds to a job's arguments. A flag that is given again replaces the first.
func withFlags(job growth, flags string) growth {
	prepare := job.prepare
	job.prepare = func(ctx context.Context, b *bench, dir string, size int) ([]string, error) {
		args, err := prepare(ctx, b, dir, size)
		return append(args, strings.Fields(flags)...), err
	}
	return job
}

// writeSession gives each exam 60 students, who take the five exams beside it too.
func writeSession(w io.Writer, exams int) {
	const periods, rooms = 60, 20
	fmt.Fprintf(w, "[Exams:%d]\n", exams)
	for e := range exams {
		fmt.Fprint(w, 60+60*(e%3))
		for s := range 60 {
			fmt.Fprint(w, ", ", 10*e+s)
		}
		fmt.Fprintln(w)
	}
	fmt.Fprintf(w, "[Periods:%d]\n", periods)
	for p := range periods {
		fmt.Fprintf(w, "%d:06:2027, %d:00:00, 180, 0\n", 1+p/3, 9+4*(p%3))
	}
	fmt.Fprintf(w, "[Rooms:%d]\n%s", rooms, strings.Repeat(fmt.Sprintf("%d, 0\n", max(60, exams/5)), rooms))
	fmt.Fprint(w, "[PeriodHardConstraints]\n[RoomHardConstraints]\n[InstitutionalWeightings]\n",
		"TWOINAROW, 7\nTWOINADAY, 5\nPERIODSPREAD, 5\nNONMIXEDDURATIONS, 10\nFRONTLOAD, 100, 10, 5\n")
}
