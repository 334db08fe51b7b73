package maxcut

import (
	"fmt"

	"github.com/gramrace/gramrace/internal/textio"
	"github.com/gramrace/gramrace/targets/internal/symmetric"
)

// A loop is never cut, so in a file it is a sign of a mistake.
var edgeList = symmetric.Layout{First: 1, NoDiagonal: true, Entry: "edge", Index: "a vertex", Value: "a weight"}

func read(s *textio.Scanner) (graph, error) {
	s.Next() // at the end of the file, the header's error says so
	s.SkipTitle()
	header, err := symmetric.ReadHeader(s, "vertices", "edges")
	if err != nil {
		return graph{}, err
	}
	edges, err := edgeList.Read(s, header)
	if err != nil {
		return graph{}, err
	}
	return graph{edges}, s.End(fmt.Sprintf("the %d edges of its header", header.Entries))
}

func recognise(head [][]string) bool {
	resembles, diagonal := symmetric.Resembles(head)
	return resembles && !diagonal
}
