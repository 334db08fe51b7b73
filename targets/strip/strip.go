// Package strip is three-dimensional strip packing: put every box in a container of
// a given width and height, so that the length used is least. It reads the files
// of Bischoff and Ratcliff (1995), and tables of boxes.
package strip

import (
	"fmt"
	"io"
	"path/filepath"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/packing"
	"github.com/gramrace/gramrace/components/sequence"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// Problem describes the problem, for [targets.Register]. Its solutions are a [Packing]
// if all sizes are whole numbers. Otherwise they are opaque, and their JSON has decimals.
var Problem = &targets.Problem{
	Name:     "strip",
	Summary:  "pack boxes into the shortest length of a container",
	Families: []*components.Family{components.Join(packing.Family, sequence.Family)},
	Grammar:  "packing",
	Options: []targets.Option{
		{Name: "supported", Usage: "every box must rest on the floor or on boxes with its whole base", Kind: targets.Switch},
		{Name: "xl", Usage: "scale the numbers of boxes to 1,000 in all", Kind: targets.Switch},
		{Name: "width", Usage: "the container's width, for a table of boxes that does not give it", Kind: targets.Number},
		{Name: "height", Usage: "the container's height, for a table of boxes that does not give it", Kind: targets.Number},
		{Name: "unit", Usage: "the unit of --width, --height and the solution (mm, cm, dm, m, in or ft), to which a table's sides are converted", Kind: targets.Text},
		sheet.Option,
	},
	SolveOptions:   targets.Options{"supported": "true"},
	Read:           load,
	Count:          count,
	Recognise:      recognise,
	Files:          targets.FileSigns{Columns: sideSigns(), Matches: matches, Result: "loading"},
	Example:        writeExample,
	ExampleOptions: targets.Options{"width": "233", "height": "220"},
}

// cargo is an instance as its file states it.
type cargo struct {
	width, height int // like all sizes, in steps of the last decimal place
	length        int // of the container, or 0 if unknown; it is only compared with the result
	decimals      decimals
	unit          string // its symbol, or "" if none is stated
	title         string
	choice        sheet.Choice // of a solution's columns
	types         []boxType
	supported     bool
	notes         []string
}

func (c *cargo) notef(format string, args ...any) {
	c.notes = append(c.notes, fmt.Sprintf(format, args...))
}

type boxType struct {
	id      int // the file's number for it, or its row's among a table's, from 1
	name    string
	line    int
	sides   [3]int
	upright [3]bool
	count   int
}

type instance struct {
	*cargo
	model *packing.Model
}

func load(path string, o targets.Options) (targets.Instance, error) {
	for _, name := range []string{"width", "height"} {
		if side := o.Float(name, 1); side <= 0 || side > maxSide {
			return nil, fmt.Errorf("--%s is %s; expected a size above 0 and up to %d", name, o[name], maxSide)
		}
	}
	file, index := textio.SplitNumber(path)
	c, err := readCargo(file, index, o)
	if err != nil {
		return nil, err
	}
	return newInstance(file, c, o)
}

func newInstance(file string, c *cargo, o targets.Options) (targets.Instance, error) {
	if err := c.checkCounts(file); err != nil {
		return nil, err
	}
	var err error
	c.choice, err = parseChoice(o)
	if err != nil {
		return nil, err
	}
	c.title = filepath.Base(file)
	c.supported = o.Bool("supported")
	if o.Bool("xl") {
		c.scale(1000)
	}
	model, err := c.reduce(file)
	if err != nil {
		return nil, err
	}
	return &instance{c, model}, nil
}

func (c *cargo) checkCounts(file string) error {
	boxes := 0
	for _, t := range c.types {
		boxes += t.count
		if boxes > maxBoxes {
			return textio.Errorf(file, t.line, "there are more than the limit of %d boxes", maxBoxes)
		}
	}
	if boxes == 0 {
		return textio.Errorf(file, c.types[0].line, "there is no box; expected a count above 0")
	}
	return nil
}

func (c *cargo) reduce(file string) (*packing.Model, error) {
	p := packing.Program{Width: c.width, Height: c.height, Supported: c.supported, Divisor: c.decimals.stepsInUnit()}
	for _, t := range c.types {
		own := packing.Type{Sides: t.sides, Upright: t.upright, Count: t.count}
		p.Types = append(p.Types, own)
		if t.count > 0 && own.Poses(c.width, c.height) == nil {
			return nil, textio.Errorf(file, t.line, "box %s, %s, fits a width of %s and a height of %s in no way that it may stand",
				t.name, c.decimals.sides(t.sides), c.decimals.text(c.width), c.decimals.text(c.height))
		}
	}
	model, err := packing.NewModel(p)
	if err != nil {
		return nil, textio.Errorf(file, 0, "%v", err)
	}
	return model, nil
}

// scale multiplies the counts so that they add up to total, rounding down, and
// gives the last type the rest (Bortfeldt and Mack 2007).
func (c *cargo) scale(total int) {
	boxes, scaled := 0, 0
	for _, t := range c.types {
		boxes += t.count
	}
	for i := range c.types {
		c.types[i].count = c.types[i].count * total / boxes
		scaled += c.types[i].count
	}
	c.types[len(c.types)-1].count += total - scaled
}

func (in *instance) Solve(run *components.Run, h *components.Heuristic) (targets.Solution, error) {
	placements, err := in.model.Solve(run, h)
	if err != nil {
		return nil, err
	}
	boxes := make(Packing, len(placements))
	for i, p := range placements {
		boxes[i] = Box{in.types[p.Type].id, p.At[0], p.At[1], p.At[2], p.Size[0], p.Size[1], p.Size[2]}
	}
	return in.solution(boxes), nil
}

func (in *instance) Maximise() bool { return false }

func (in *instance) Notes() []string { return in.notes }

func writeExample(w io.Writer, seed uint64) error {
	random, text := components.NewRand(seed), []byte("name,length,width,height,count\n")
	for i := range 8 {
		text = fmt.Appendf(text, "box %d,%d,%d,%d,%d\n", i+1, 30+random.IntN(91), 25+random.IntN(76), 20+random.IntN(61), 5+random.IntN(16))
	}
	_, err := w.Write(text)
	return err
}
