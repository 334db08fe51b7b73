// Package qubo is the problem of binary quadratic optimisation: minimise or
// maximise x'Qx over vectors of 0 and 1, with or without linear constraints. It
// also takes bounded integers and spins, and reads the formats that docs/qubo.md lists.
package qubo

import (
	"errors"
	"fmt"
	"io"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a
// [targets.Vector] of 0 and 1, or of the values of integer variables.
var Problem = &targets.Problem{
	Name:          "qubo",
	Summary:       "minimise or maximise a quadratic function of binary variables",
	Families:      []*components.Family{ubqp.Family},
	Grammar:       "programs",
	Presets:       presets(),
	FormerGrammar: "ubqp-extended",
	Options: []targets.Option{
		{Name: "maximize", Kind: targets.Switch, Usage: "maximise the objective, unless the file states its sense"},
		{Name: "minimize", Kind: targets.Switch, Usage: "minimise the objective, unless the file states its sense"},
	},
	Read:      load,
	Count:     count,
	Recognise: recognise,
	Files:     targets.FileSigns{Extensions: []string{".mps", ".opb", ".qh", ".coo"}},
	Example: func(w io.Writer, seed uint64) error {
		return Palubeckis{Variables: 1000, Density: 2, Seed: 1000 + int64(seed%1000)}.Write(w)
	},
}

type instance struct {
	*function
	*reduction
}

func load(path string, o targets.Options) (targets.Instance, error) {
	if o.Bool("maximize") && o.Bool("minimize") {
		return nil, errors.New("maximize and minimize exclude each other")
	}
	file, index := textio.SplitNumber(path)
	f, err := readFile(file, index)
	if err != nil {
		return nil, err
	}
	f.chooseSense(o)
	if f.Spins {
		f.Notes = append(f.Notes, "the variables are spins; a solution gives -1 as 0, and +1 as 1")
	}
	reduced, err := reduce(file, f)
	if err != nil {
		return nil, err
	}
	return &instance{f, reduced}, nil
}

// chooseSense lets an option override a format's custom, but never what a file
// states: one option serves a whole campaign, whose files may be of both kinds.
func (f *function) chooseSense(o targets.Options) {
	doing, opposite := "minimising", "maximize"
	if f.Maximise {
		doing, opposite = "maximising", "minimize"
	}
	switch {
	case f.SenseLine > 0 && o.Bool(opposite):
		f.Notes = append(f.Notes, fmt.Sprintf("%s, as line %d says; --%s applies only to files that do not state their sense", doing, f.SenseLine, opposite))
	case f.SenseLine > 0:
	case o.Bool("maximize"), o.Bool("minimize"):
		f.Maximise = o.Bool("maximize")
	case f.senseRemark > 0:
		f.Notes = append(f.Notes, fmt.Sprintf("%s, as the comment on line %d says; --%s changes that", doing, f.senseRemark, opposite))
	default:
		f.Notes = append(f.Notes, fmt.Sprintf("%s, as is usual for %s; --%s changes that", doing, f.format, opposite))
	}
}

func (in *instance) Maximise() bool  { return in.function.Maximise }
func (in *instance) Notes() []string { return in.function.Notes }
