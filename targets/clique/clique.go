// Package clique is the maximum clique problem: find the most vertices of a
// graph of which every two are joined.
package clique

import (
	"io"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/generate"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/graph"
	"github.com/gramrace/gramrace/targets/internal/vectorfile"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with 1 for each vertex of the clique and 0 for the others.
var Problem = &targets.Problem{
	Name:     "clique",
	Summary:  "find the most vertices of a graph of which every two are joined",
	Families: []*components.Family{ubqp.Family},
	Grammar:  "ubqp-extended",
	Presets: map[string]string{
		// The winner of scenarios/defaults/clique.toml.
		"default": "MEMETIC(STS(t=t4, td=100, tc=10, s=s2, sm=2), e=3, distance=0.0551, patience=129, crossover=uniform)",
	},
	Read:      load,
	Recognise: graph.Recognise,
	Files:     targets.FileSigns{Lenient: true, Result: "clique"},
	Example: func(w io.Writer, seed uint64) error {
		return generate.Graph{Shape: "random", Vertices: 400, Density: 90, Seed: seed}.Write(w)
	},
}

type instance struct {
	checker
	reduction *reduction
	notes     []string
}

func load(path string, _ targets.Options) (targets.Instance, error) {
	g, notes, err := graph.Load(path)
	if err != nil {
		return nil, err
	}
	r, err := reduce(g)
	if err != nil {
		return nil, textio.Errorf(path, 0, "%v", err)
	}
	return &instance{checker{g}, r, notes}, nil
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	run.Improve(-float64(len(in.reduction.greedy)))
	bits, err := in.reduction.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	clique := in.reduction.decode(bits)
	if len(clique) < len(in.reduction.greedy) {
		clique = in.reduction.greedy
	}
	run.Improve(-float64(len(clique)))
	chosen := make(targets.Vector, in.graph.Order())
	for _, v := range clique {
		chosen[v] = 1
	}
	return chosen, nil
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(family *components.Family) []components.Omission {
	return in.reduction.model.Omissions(family)
}

func (in *instance) Maximise() bool { return true }

func (in *instance) Notes() []string { return in.notes }

func (in *instance) ReadSolution(path string) (targets.Solution, error) {
	return in.shape().Read(path)
}

func (in *instance) WriteSolution(w io.Writer, format string, s targets.Solution) error {
	return vectorfile.Write(w, format, s)
}
