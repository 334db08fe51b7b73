// Package itc2007 is the exam timetabling problem of the Second International
// Timetabling Competition (McCollum, McMullan, Burke, Parkes and Qu 2007), with
// rooms, durations and rules on the order of exams.
package itc2007

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/timetable"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a [Timetable].
var Problem = &targets.Problem{
	Name:          "itc2007",
	Summary:       "give exams periods and rooms under the rules of the ITC2007 competition",
	Families:      []*components.Family{exams.Family},
	Grammar:       "timetable-extended",
	FormerGrammar: "itc2007",
	FormerDefault: "mixed-moves",
	Presets: map[string]string{
		"default": exams.DefaultWithRooms,
		// The winner of a campaign on the grammar itc2007.
		"mixed-moves": "IMPROVE(HYPER(ADAPTIVE(step=0.001, samples=232, then=restart), EXAM-ORDERINGS, share=0.0082), " +
			"MOVES(move=0.0369, swap=0.6176, kempe=1, period=0.0076, room=0.2841), ANNEAL(hot=0.1943, cold=0.2262))",
	},
	Options: []targets.Option{sheet.Option},
	Read:    load,
	Recognise: func(head [][]string) bool {
		return slices.ContainsFunc(head, func(record []string) bool { return strings.HasPrefix(strings.ToLower(record[0]), "[exams") })
	},
	Files:   targets.FileSigns{Extensions: []string{".exam"}, Result: "timetable"},
	Example: writeExample,
}

type instance struct {
	*session
	model *timetable.Model
}

func load(path string, o targets.Options) (targets.Instance, error) {
	choice, err := sheet.ParseChoice(o, examColumn, enrolment.PeriodColumn, roomColumn)
	if err != nil {
		return nil, err
	}
	s, err := textio.Parse(path, read)
	if err != nil {
		return nil, err
	}
	s.choice = choice
	model, err := s.reduce(path)
	if err != nil {
		return nil, err
	}
	return &instance{s, model}, nil
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	slots, err := in.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	t := make(Timetable, len(slots))
	for e, slot := range slots {
		t[e] = [2]int{slot.Period, slot.Room}
		if slot.Period == timetable.Unplaced {
			t[e] = nowhere
		}
	}
	return t, nil
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(*components.Family) []components.Omission {
	return in.model.Omissions()
}

func (in *instance) Maximise() bool { return false }

func (in *instance) Notes() []string { return in.notes }
