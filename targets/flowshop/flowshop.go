// Package flowshop is the permutation flow shop: every job passes the same machines in the same
// order, all machines take the jobs in one order, and the last job should end as early as it can.
// It reads the files of Taillard and of OR-Library, plain matrices, and tables.
package flowshop

import (
	"fmt"
	"io"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/generate"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/flowshop/internal/sequencing"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with the jobs in order, each numbered from 0.
var Problem = &targets.Problem{
	Name:     "flowshop",
	Summary:  "order the jobs that pass a line of machines so that the last ends earliest",
	Families: []*components.Family{sequencing.Family},
	Grammar:  "flowshop",
	Presets: map[string]string{
		// The winner of scenarios/defaults/flowshop.toml.
		"default": "FROM(BEAM(ENDS(idle=0.26, fade=0.2), share=0.69), ILS(DESCENT(INSERT(place=idle), ties=stay), " +
			"REBUILD-WITH(BLOCK, DESCENT(INSERT(place=idle), ties=move), size=1), ANNEAL(hot=0.8, fall=0.14)))",
		"neh": "NEH",
		// Ruiz and Stützle's temperature is a 25th of the mean time, which is 2 on Taillard's instances.
		"ig": "FROM(NEH, ILS(DESCENT(INSERT(batch=1)), REBUILD(SCATTERED, size=4), ANNEAL(hot=0.000001, cold=2)))",
	},
	Options: []targets.Option{
		{Name: "rows", Usage: "what a row of times stands for, jobs or machines, where the file leaves that open", Kind: targets.Text},
	},
	Read:      load,
	Count:     count,
	Recognise: recognise,
	Files:     targets.FileSigns{Extensions: []string{".fsp"}, Result: "schedule"},
	Example: func(w io.Writer, seed uint64) error {
		return generate.FlowShop{Times: "uniform", Jobs: 40, Machines: 15, Seed: seed}.Write(w)
	},
}

// The limits of an instance.
const (
	maxJobs       = 20_000
	maxMachines   = 1000
	maxOperations = 1_000_000
	maxTime       = 1e15
)

// shop is an instance as its file states it.
type shop struct {
	// times has a row for each job.
	times [][]float64
	// The names are nil if the file has none.
	jobNames, machineNames []string
	notes                  []string
}

func (s *shop) jobs() int     { return len(s.times) }
func (s *shop) machines() int { return len(s.times[0]) }

func (s *shop) notef(format string, args ...any) {
	s.notes = append(s.notes, fmt.Sprintf(format, args...))
}

type instance struct {
	*shop
	model *sequencing.Model
}

func newInstance(s *shop) *instance { return &instance{s, sequencing.NewModel(s.times)} }

func load(path string, o targets.Options) (targets.Instance, error) {
	rows := axis(strings.ToLower(o["rows"]))
	if rows != unknown && rows != jobs && rows != machines {
		return nil, fmt.Errorf("--rows is %s; expected jobs or machines", textio.Excerpt(o["rows"]))
	}
	file, index := textio.SplitNumber(path)
	text, notes, err := textio.ReadNoted(file)
	if err != nil {
		return nil, err
	}
	s, err := read(file, text, index, rows)
	if err != nil {
		return nil, err
	}
	s.notes = append(notes, s.notes...)
	return newInstance(s), nil
}

func count(file string) (int, error) {
	text, err := textio.ReadFile(file)
	if err != nil {
		return 0, err
	}
	blocks, err := readBlocks(file, text)
	if err != nil {
		return 1, nil //nolint:nilerr // it may be a table, and otherwise loading reports the fault
	}
	return len(blocks), nil
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	order, err := in.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	return targets.Vector(order), nil
}

// Audit is part of [targets.Auditor].
func (in *instance) Audit(run *components.Run) (targets.AuditReport, error) {
	compared, err := in.model.Audit(run)
	return targets.AuditReport{Fast: []string{"INSERT"}, Compared: compared}, err
}

func (in *instance) Maximise() bool { return false }

func (in *instance) Notes() []string { return in.notes }
