// Package exams is exam timetabling as an exams office has it: a workbook, or a folder of
// CSV files, with named exams, dated sessions, rooms and rules. Its penalty is that of
// ITC2007, and an exam that fits no room is split over several.
package exams

import (
	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/example"
	"github.com/gramrace/gramrace/targets/exams/internal/input"
	"github.com/gramrace/gramrace/targets/exams/internal/readback"
	"github.com/gramrace/gramrace/targets/internal/exams"
)

// Problem describes the problem, for [targets.Register]. The JSON of a solution has an object
// for each exam and room, with the keys exam, date, start, room and students.
var Problem = &targets.Problem{
	Name:     "exams",
	Summary:  "give a university's exams dates and rooms, from the exams office's workbook",
	Families: []*components.Family{exams.Family},
	Grammar:  "timetable-extended",
	Presets:  map[string]string{"default": exams.DefaultWithRooms},
	Options:  append([]targets.Option{publishedOption, noLookupOption}, input.Options...),
	Files:    targets.FileSigns{Matches: input.Matches, Result: "timetable"},

	Example:          example.Write,
	ExampleExtension: ".xlsx",
}

// Reading compiles a heuristic of Problem, so it cannot be named in Problem's own value.
func init() { Problem.Read = load }

var (
	publishedOption = targets.Option{
		Name:  "published",
		Usage: "a timetable that is already published, from which as few exams as possible should move",
		Kind:  targets.Path,
	}
	noLookupOption = targets.Option{
		Name:  "no-lookup",
		Usage: "leave the look-up by student, and so all students' ids, out of the page",
		Kind:  targets.Switch,
	}
)

func load(path string, o targets.Options) (targets.Instance, error) {
	read, err := input.Read(path, o)
	if err != nil {
		return nil, err
	}
	in := &instance{period: read.Period, files: read.Files, notes: read.Notes, noLookup: o.Bool(noLookupOption.Name)}
	if file := o[publishedOption.Name]; file != "" {
		earlier, err := readback.Lenient(in.period, file)
		if err != nil {
			return nil, err
		}
		in.startFrom(earlier)
		in.files = append(in.files, file)
	}
	if err := in.reduce(); err != nil {
		return nil, textio.Errorf(path, 0, "%v", err)
	}
	return in, nil
}
