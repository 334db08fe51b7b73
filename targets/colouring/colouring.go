// Package colouring is the graph colouring problem: colour the vertices with
// the fewest colours, so that no edge joins two of one colour. It reads graph
// files, and Toronto's exams as the graph of their conflicts.
package colouring

import (
	"io"
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/generate"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/graph"
	"github.com/gramrace/gramrace/targets/internal/vectorfile"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] with the colour of each vertex, from 0.
var Problem = &targets.Problem{
	Name:     "colouring",
	Aliases:  []string{"coloring"},
	Summary:  "colour a graph's vertices with the fewest colours so that neighbours differ",
	Families: []*components.Family{ubqp.Family, exams.Family, family},
	Grammar:  "recolouring",
	Presets: map[string]string{
		// The winners of colouring-memetic.toml, colouring.toml and colouring-ubqp.toml in scenarios/defaults.
		"default":      "DUET(DISSOLVED(times=2), GPX, WITH-EJECTION(TABU(RECOLOUR, tenure=0.53, spread=1, extra=8, length=13.6), share=0.18, lead=9.7), cycle=12)",
		"eda-ejection": "REPAIR(HYPER(EDA(population=404, selected=0.1095, tournament=0.1049, block=50), VERTEX-ORDERINGS, share=0.0118))",
		"tabu": "FEASIBLE(ILS(STS(t=t4, td=2236, tc=16, s=s3), LEAST-LOSS(UNIFORM(d1=33, d2=17), b=20), " +
			"accept=better), weight=4.2727, adapt=0.1381, swaps=1)",
		// TabuCol with the tenure of Galinier and Hao (1999), and HEAD (Moalic and Gondran 2018).
		"tabucol":          "FROM(DISSOLVED(times=0), TABU(RECOLOUR, tenure=0.6, spread=0, extra=10))",
		"head":             "DUET(RANDOM, GPX, TABU(RECOLOUR, tenure=0.6, spread=0, extra=10, length=16), cycle=10, spacing=0.01)",
		"eda":              "HYPER(EDA(population=1000, selected=0.2, tournament=0.09, block=10), VERTEX-ORDERINGS)",
		"random-selection": "HYPER(RANDOM-SELECTION, VERTEX-ORDERINGS)",
		"ejection":         "REPAIR(ORDERED(order=SD))",
	},
	FormerGrammar: "colouring",
	FormerDefault: "eda-ejection",
	Read:          load,
	Recognise:     graph.Recognise,
	Files:         targets.FileSigns{Extensions: enrolment.Extensions, Together: true, Lenient: true, Result: "colours"},
	Example: func(w io.Writer, seed uint64) error {
		return generate.Graph{Shape: "random", Vertices: 100, Density: 50, Seed: seed}.Write(w)
	},
}

type instance struct {
	checker
	first targets.Vector // the colouring that every run starts from
	bound int            // no colouring has fewer colours
	notes []string
	files []string
}

func load(path string, _ targets.Options) (targets.Instance, error) {
	if enrolment.IsToronto(path) {
		return loadExams(path)
	}
	g, notes, err := graph.Load(path)
	if err != nil {
		return nil, err
	}
	in := newInstance(g, notes)
	in.files = []string{path}
	return in, nil
}

func loadExams(path string) (targets.Instance, error) {
	list, err := enrolment.Load(path)
	if err != nil {
		return nil, err
	}
	conflicts, err := exams.Conflicts(len(list.Exams), list.Students)
	if err != nil {
		return nil, textio.Errorf(path, 0, "%v", err)
	}
	in := newInstance(exams.Graph(len(list.Exams), conflicts), list.Notes)
	in.files = list.Files
	return in, nil
}

func newInstance(g *graph.Graph, notes []string) *instance {
	first := dsatur(g)
	// DSATUR needs a third colour only if every colouring does.
	bound := max(len(g.GreedyClique()), min(count(first), 3))
	return &instance{checker: checker{g}, first: first, bound: bound, notes: notes}
}

// Solve takes one colour away at a time, until the run ends or the bound is met.
func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	fits, colour := modelFits, colourByModel
	switch h.Family() {
	case exams.Family:
		fits, colour = timetableFits, colourByTimetable
	case family:
		fits, colour = tableFits, colourBySearch
	}
	best := slices.Clone(in.first)
	run.Improve(float64(count(best)))
	for count(best) > in.bound && !run.Done() {
		d := newDecision(in.graph, best, fits)
		run.Spend(d.work())
		if d.colours < 2 && d.core.Order() > 0 { // the only part that fits cannot do with less
			break
		}
		var core []int
		if d.core.Order() > 0 {
			var err error
			core, err = colour(run, h, d)
			if core == nil {
				return best, err
			}
		}
		best = d.complete(core)
		run.Improve(float64(count(best)))
	}
	return best, nil
}

func (in *instance) Maximise() bool { return false }

func (in *instance) Notes() []string { return in.notes }

func (in *instance) Files() []string { return in.files }

func (in *instance) ReadSolution(path string) (targets.Solution, error) {
	return in.shape().Read(path)
}

func (in *instance) WriteSolution(w io.Writer, format string, s targets.Solution) error {
	return vectorfile.Write(w, format, s)
}
