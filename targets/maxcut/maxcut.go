// Package maxcut is the maximum cut problem: split a graph's vertices in two so
// that the edges between the sides weigh most.
package maxcut

import (
	"io"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/generate"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/decimal"
	"github.com/gramrace/gramrace/targets/internal/graph"
	"github.com/gramrace/gramrace/targets/internal/vectorfile"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with the side, 0 or 1, of each vertex.
var Problem = &targets.Problem{
	Name:     "maxcut",
	Aliases:  []string{"max-cut"},
	Summary:  "split a graph in two so that the edges between the sides weigh most",
	Families: []*components.Family{ubqp.Family},
	Grammar:  "ubqp-extended",
	Presets: map[string]string{
		// The winner of scenarios/defaults/maxcut.toml.
		"default": "LANES(hot=0.2, cold=0.002, schedule=limit, share=1, refine=0.5, parents=4, polish=200)",
	},
	Read:      load,
	Recognise: graph.Recognise,
	Files:     targets.FileSigns{Lenient: true, Result: "cut"},
	Example: func(w io.Writer, seed uint64) error {
		return generate.MaxCut{Shape: "random", Weights: "signed", Vertices: 800, Seed: seed}.Write(w)
	},
}

type instance struct {
	checker
	model *ubqp.Model
	notes []string
}

func load(path string, _ targets.Options) (targets.Instance, error) {
	edges, notes, err := graph.LoadWeighted(path)
	if err != nil {
		return nil, err
	}
	g := checker{edges}
	model, err := ubqp.NewModel(g.program())
	if err != nil {
		return nil, textio.Errorf(path, 0, "%v", err)
	}
	return &instance{g, model, notes}, nil
}

// program minimises the negated cut: an edge is cut by x[i] + x[j] - 2·x[i]·x[j].
func (g checker) program() ubqp.Program {
	degrees := make([]decimal.Sum, g.edges.Size)
	for e := range g.edges.All() {
		degrees[e.I].Add(e.Value)
		degrees[e.J].Add(e.Value)
	}
	linear := make([]float64, len(degrees))
	for i := range degrees {
		linear[i] = -degrees[i].Value()
	}
	return ubqp.Program{Variables: g.edges.Size, Terms: func(yield func(ubqp.Term) bool) {
		for i, weight := range linear {
			if weight != 0 && !yield(ubqp.Term{I: i, J: i, Weight: weight}) {
				return
			}
		}
		for e := range g.edges.All() {
			if !yield(ubqp.Term{I: e.I, J: e.J, Weight: 2 * e.Value}) {
				return
			}
		}
	}}
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	bits, err := in.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	return vectorfile.FromBits(bits), nil
}

// Omissions is what [targets.Problem.Omissions] asks of an instance.
func (in *instance) Omissions(family *components.Family) []components.Omission {
	return in.model.Omissions(family)
}

func (in *instance) Maximise() bool { return true }

func (in *instance) Notes() []string { return in.notes }

func (in *instance) ReadSolution(path string) (targets.Solution, error) {
	return in.shape().Read(path)
}

func (in *instance) WriteSolution(w io.Writer, format string, s targets.Solution) error {
	return vectorfile.Write(w, format, s)
}
