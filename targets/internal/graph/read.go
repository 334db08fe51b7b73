package graph

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/symmetric"
)

// Limits that keep reading within about 1 GB.
const (
	maxVertices = symmetric.MaxSize
	maxLines    = 25_000_000
)

// Load reads a graph without its weights. The notes say what had to be assumed
// or passed over.
func Load(path string) (g *Graph, notes []string, err error) {
	file, err := textio.OpenRaw(path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	g, notes, err = Read(path, file)
	return g, append(file.Notes, notes...), err
}

// Read is [Load] for a stream, which errors call name.
func Read(name string, file io.Reader) (g *Graph, notes []string, err error) {
	r := &reader{}
	if err := r.read(name, file); err != nil {
		return nil, nil, err
	}
	if r.renumbering != nil {
		for k, e := range r.edges {
			r.edges[k] = Edge{r.renumbering[e[0]], r.renumbering[e[1]]}
		}
	}
	g = New(r.vertices, r.edges)
	g.labels = r.labels
	if err := r.conclude(g.Size()); err != nil {
		return nil, nil, err
	}
	return g, r.notes, nil
}

// LoadWeighted is [Load] for a problem with weights. An edge without one weighs 1.
func LoadWeighted(path string) (weights *symmetric.Matrix, notes []string, err error) {
	file, err := textio.OpenRaw(path)
	if err != nil {
		return nil, nil, err
	}
	defer file.Close()
	weights, notes, err = ReadWeighted(path, file)
	return weights, append(file.Notes, notes...), err
}

// ReadWeighted is [LoadWeighted] for a stream, which errors call name.
func ReadWeighted(name string, file io.Reader) (weights *symmetric.Matrix, notes []string, err error) {
	r := &reader{weighted: true}
	if err := r.read(name, file); err != nil {
		return nil, nil, err
	}
	weights, err = r.weights.Finish()
	if err == nil && r.renumbering != nil {
		weights, err = weights.Renumbered(r.vertices, r.renumbering)
	}
	if err != nil {
		return nil, nil, err
	}
	if weights.Repeats > 0 {
		r.notef("an edge listed again with the same weight counts once (%d such lines)", weights.Repeats)
	}
	if err := r.conclude(r.lines - r.loops - weights.Repeats); err != nil {
		return nil, nil, err
	}
	return weights, r.notes, nil
}

// reader collects the edges that the reader of a format finds.
type reader struct {
	s        *textio.Scanner
	weighted bool
	edges    []Edge             // unless weighted
	weights  *symmetric.Builder // if weighted

	vertices int
	labels   labels
	// Some files must be read whole before their vertices can be put in order.
	// Then vertex v of the edges collected is renumbering[v] in the graph.
	renumbering []int32

	lines, loops, unusedWeights int
	dimacs                      bool
	announced                   int // edges, by a DIMACS header
	notes                       []string
}

// read tells the format by the file's start. The file may be a pipe, so what is
// looked at is kept, and bounded.
func (r *reader) read(name string, file io.Reader) error {
	const mostBytes = 32 << 20
	var seen bytes.Buffer
	fromStart := func() *textio.Scanner {
		rest := io.TeeReader(io.LimitReader(file, int64(mostBytes-seen.Len())), &seen)
		return textio.NewScanner(name, io.MultiReader(bytes.NewReader(seen.Bytes()), rest))
	}
	isDIMACS := startsDIMACS(fromStart())
	head := readHead(fromStart())
	r.s = textio.NewScanner(name, io.MultiReader(&seen, file))
	if isDIMACS {
		return r.readDIMACS()
	}
	if banner := slices.IndexFunc(head, record.isBanner); banner >= 0 {
		r.skipTo(head[banner].line)
		return r.readMarket()
	}
	r.s.Comments = listComments
	if header := findGsetHeader(head); header >= 0 {
		r.skipTo(head[header].line)
		return r.readGset()
	}
	return r.readList(head)
}

// skipTo makes a line the next to be read.
func (r *reader) skipTo(line int) {
	for more := true; more && r.s.Line()+1 < line; {
		more = r.s.Scan()
	}
}

// begin prepares for edges between at most so many vertices.
func (r *reader) begin(vertices int, label func(v int) string) {
	r.vertices = vertices
	if r.weighted {
		r.weights = symmetric.NewBuilder(r.s.Name(), vertices, label)
	}
}

func (r *reader) add(e Edge, weight float64, line int) error {
	r.lines++
	if !r.weighted && weight != 1 {
		r.unusedWeights++
	}
	switch {
	case e[0] == e[1]:
		r.loops++
	case r.weighted:
		return r.weights.Add(e[0], e[1], weight, line)
	case len(r.edges) == maxLines:
		return r.tooManyLines()
	case len(r.edges) == cap(r.edges):
		// Doubling leaves a fifth of the garbage that append's growth does.
		room := min(2*len(r.edges)+1024, maxLines)
		r.edges = append(append(make([]Edge, 0, room), r.edges...), e)
	default:
		r.edges = append(r.edges, e)
	}
	return nil
}

func (r *reader) tooManyLines() error {
	return r.s.Errorf("the file lists more than the limit of %d edges", maxLines)
}

// conclude is called when the number of different edges is known.
func (r *reader) conclude(edges int) error {
	if r.dimacs {
		if err := r.checkAnnounced(edges); err != nil {
			return err
		}
	}
	if r.loops > 0 {
		r.notef("an edge from a vertex to itself is ignored (%d such lines)", r.loops)
	}
	if r.unusedWeights > 0 && r.weighted {
		r.notef("the weights of vertices are ignored (%d such lines)", r.unusedWeights)
	} else if r.unusedWeights > 0 {
		r.notef("weights are ignored (%d such lines)", r.unusedWeights)
	}
	return nil
}

func (r *reader) notef(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

// labels are what a file calls its vertices. The zero value numbers them from 1.
type labels struct {
	fromZero bool
	numbers  []int64
	names    []string
}

func (l labels) of(v int) string {
	switch {
	case l.names != nil:
		return textio.Excerpt(l.names[v])
	case l.numbers != nil:
		return strconv.FormatInt(l.numbers[v], 10)
	case l.fromZero:
		return strconv.Itoa(v)
	}
	return strconv.Itoa(v + 1)
}

// Recognise reports whether a file's first records are those of a graph. A bare
// list of pairs could be anything, and is not claimed.
func Recognise(head [][]string) bool {
	if resembles, diagonal := symmetric.Resembles(head); resembles {
		return !diagonal
	}
	return slices.ContainsFunc(head, func(fields []string) bool {
		from, _ := namedEnds(fields, plainHeadings)
		return from >= 0 || isDIMACSHeader(fields) || record{fields: fields}.isBanner()
	})
}
