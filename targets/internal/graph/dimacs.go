package graph

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/textio"
)

// Limits that keep reading within about 1 GB.
const (
	maxVertices = 2_000_000
	maxLines    = 25_000_000
	maxSurplus  = 1_000_000 // lines beyond twice the header's count
)

// formats are the words that published files have after `p`.
var formats = []string{"edge", "edges", "col", "clq"}

// Load reads a DIMACS file. The notes say what it had to pass over.
func Load(path string) (g *Graph, notes []string, err error) {
	s, err := textio.Open(path)
	if err != nil {
		return nil, nil, err
	}
	defer s.Close()
	return read(s)
}

// listing is what a file has listed so far.
type listing struct {
	vertices, announced int
	edges               []Edge
	loops, weights      int
}

func (l *listing) lines() int { return len(l.edges) + l.loops }

func read(s *textio.Scanner) (*Graph, []string, error) {
	s.Comments = "cC"
	var l listing
	if err := l.readHeader(s); err != nil {
		return nil, nil, err
	}
	for s.Next() {
		if err := l.readLine(s); err != nil {
			return nil, nil, err
		}
	}
	if s.Err() != nil {
		return nil, nil, s.Err()
	}
	g := New(l.vertices, l.edges)
	// Published headers count lines, edges, or each edge from both ends.
	if l.announced > l.lines() && l.announced != 2*g.Size() && l.announced != 2*l.lines() {
		return nil, nil, s.Expected("the %d edges of its header, but found %d; if the file is whole, correct the header", l.announced, l.lines())
	}
	return g, l.notes(g), nil
}

func isFormat(word string) bool { return slices.Contains(formats, strings.ToLower(word)) }

func (l *listing) readHeader(s *textio.Scanner) (err error) {
	s.Next()
	if s.SkipTitle("p", "e", "n"); s.Len() != 4 || !s.Is(0, "p") || !isFormat(s.Field(1)) {
		return s.Expected("a DIMACS header, `p edge vertices edges`")
	}
	if l.vertices, err = s.Int(2, "the number of vertices", 1, maxVertices); err != nil {
		return err
	}
	l.announced, err = s.Int(3, "the number of edges", 0, 2*maxLines)
	return err
}

func (l *listing) readLine(s *textio.Scanner) error {
	switch {
	case s.Is(0, "e") && s.Len() == 3:
		return l.readEdge(s)
	case s.Is(0, "e") && s.Len() == 4:
		return l.skipWeight(s, l.readEdge(s))
	case s.Is(0, "n") && s.Len() == 3:
		_, err := s.Int(1, "a vertex", 1, l.vertices)
		return l.skipWeight(s, err)
	}
	return s.Expected("an edge, as `e u v`")
}

// skipWeight checks the last field, unless there is an earlier fault.
func (l *listing) skipWeight(s *textio.Scanner, err error) error {
	if err == nil {
		l.weights++
		_, err = s.Float(s.Len()-1, "a weight")
	}
	return err
}

func (l *listing) readEdge(s *textio.Scanner) error {
	var e Edge
	for end := range e {
		v, err := s.Int(1+end, "a vertex", 1, l.vertices)
		if err != nil {
			return err
		}
		e[end] = int32(v - 1)
	}
	switch {
	case l.lines() == maxLines:
		return s.Errorf("the file lists more than the limit of %d edges", maxLines)
	case l.lines() > 2*l.announced+maxSurplus:
		return s.Errorf("the file lists far more than the %d edges of its header; if it is sound, correct the header", l.announced)
	case e[0] == e[1]:
		l.loops++
	case len(l.edges) == cap(l.edges):
		// Doubling leaves a fifth of the garbage that append's growth does.
		room := min(2*len(l.edges)+1024, maxLines)
		l.edges = append(append(make([]Edge, 0, room), l.edges...), e)
	default:
		l.edges = append(l.edges, e)
	}
	return nil
}

func (l *listing) notes(g *Graph) (notes []string) {
	switch lines := l.lines(); {
	case l.announced > lines:
		notes = append(notes, fmt.Sprintf("%d edges are listed; the header's %d is taken to count each from both ends", lines, l.announced))
	case !slices.Contains([]int{lines, g.Size(), 2 * g.Size()}, l.announced):
		notes = append(notes, fmt.Sprintf("the header announces %d edges, but %d are listed; all are used", l.announced, lines))
	}
	if l.loops > 0 {
		notes = append(notes, fmt.Sprintf("an edge from a vertex to itself is ignored (%d such lines)", l.loops))
	}
	if l.weights > 0 {
		notes = append(notes, fmt.Sprintf("weights are ignored (%d such lines)", l.weights))
	}
	return notes
}

// Recognise reports whether a file's first records are those of a DIMACS graph.
func Recognise(head [][]string) bool {
	return slices.ContainsFunc(head, func(record []string) bool {
		return len(record) == 4 && strings.EqualFold(record[0], "p") && isFormat(record[1])
	})
}
