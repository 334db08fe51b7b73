// Package qap is the quadratic assignment problem: give each facility a location
// of its own so that the sum of flow × distance is least. It reads QAPLIB files.
package qap

import (
	"io"
	"sync"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/generate"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/qap/internal/layout"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with the location of each facility, from 0.
var Problem = &targets.Problem{
	Name:     "qap",
	Summary:  "give each facility a location so that the sum of flow times distance is least",
	Families: []*components.Family{ubqp.Family, layout.Family},
	Grammar:  "qap",
	Presets: map[string]string{
		// The winner of scenarios/defaults/qap.toml.
		"default": "MEMETIC(RANDOM, UX, TABU(SWAP, tenure=0.5389, spread=0.93, extra=3, patience=0.3), population=59, spacing=0.8)",
		// Robust tabu search (Taillard 1991).
		"rots": "FROM(RANDOM, TABU(SWAP, tenure=1, spread=0.1, extra=1, overdue=5))",
		// The winner of scenarios/defaults/qap-ubqp.toml.
		"reduction": "FEASIBLE(MEMETIC(STS(t=t4, td=100, tc=20, s=s1, sv=100), e=10, distance=0.05, patience=50, " +
			"crossover=uniform), weight=1, adapt=0.05, swaps=1)",
	},
	FormerGrammar: "ubqp-extended",
	FormerDefault: "reduction",
	Read:          load,
	Files:         targets.FileSigns{Result: "layout"},
	Recognise:     recognise,
	Example: func(w io.Writer, seed uint64) error {
		return generate.QAP{Shape: "uniform", Facilities: 15, Seed: seed}.Write(w)
	},
}

type instance struct {
	*plant
	// model is the reduction to UBQP, which is built when a run first needs it.
	model func() (*ubqp.Model, error)
	notes []string
}

func newInstance(p *plant) *instance { return &instance{plant: p, model: sync.OnceValues(p.reduce)} }

func load(path string, _ targets.Options) (targets.Instance, error) {
	s, err := textio.Open(path)
	if err != nil {
		return nil, err
	}
	defer s.Close()
	aboutSheets := s.Notes() // before any line is read, since an encoding does not matter to numbers
	p, err := read(s)
	if err != nil {
		return nil, err
	}
	in := newInstance(p)
	in.notes = aboutSheets
	return in, nil
}

func (in *instance) Notes() []string { return in.notes }

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	if h.Family() == ubqp.Family {
		return in.solveReduction(run, h)
	}
	locations, err := layout.Solve(run, h, in.flow, in.distance)
	if err != nil {
		return nil, err
	}
	return targets.Vector(locations), nil
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(family *components.Family) []components.Omission {
	if family != ubqp.Family {
		return nil
	}
	model, err := in.model()
	if err != nil { // a run will report it
		return nil
	}
	return model.Omissions(family)
}

// Audit is part of [targets.Auditor].
func (in *instance) Audit(run *components.Run) (targets.AuditReport, error) {
	compared, err := layout.Audit(run, in.flow, in.distance)
	return targets.AuditReport{Fast: []string{"SWAP"}, Compared: compared}, err
}

func (in *instance) solveReduction(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	model, err := in.model()
	if err != nil {
		return nil, err
	}
	bits, err := model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	locations := decode(in.size(), bits)
	if len(run.Trace()) == 0 { // the search met no permutation, so this one is news
		run.Improve(in.cost(locations))
	}
	return locations, nil
}

func (in *instance) Maximise() bool { return false }
