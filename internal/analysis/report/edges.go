package report

import (
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/edges"
	"github.com/gramrace/gramrace/internal/text/program"
	"github.com/gramrace/gramrace/internal/text/quote"
)

// edges names the winner's values at an end of their ranges.
func (s *study) edges() []block {
	lines := edges.Describe(s.Campaign)
	if len(lines) == 0 {
		return nil
	}
	words := []string{program.Name(), "tune"}
	if n := len(s.Header.Scenario); n > 0 {
		words = append(words, s.Header.Scenario[n-1])
	}
	return []block{
		{Heading: "At the edge of a range"},
		{Text: clip(strings.Join(lines, " "), 4000) + " " + edges.Advice},
		{Code: quote.Shell(append(words, "--start", s.folder)...)},
	}
}
