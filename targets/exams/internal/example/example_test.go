package example

import (
	"strings"
	"testing"

	"github.com/gramrace/gramrace/targets/exams/internal/input"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

func TestTheExampleReadsWithoutNotesAndShowsEveryRule(t *testing.T) {
	var book strings.Builder
	if err := Write(&book, 1); err != nil {
		t.Fatal(err)
	}
	got, err := input.Read(readertest.Save(t, "example.xlsx", book.String()), nil)
	if err != nil {
		t.Fatal(err)
	}
	p, kinds := got.Period, map[office.RuleKind]bool{}
	for _, rule := range p.Rules {
		kinds[rule.Kind] = true
	}
	if got.Notes != nil || len(kinds) != int(office.Closed)+1 || p.Weights != input.DefaultWeights(p) {
		t.Errorf("notes %q, kinds of rule %v, weights %+v", got.Notes, kinds, p.Weights)
	}
	if largest := p.Exams[len(p.Exams)-1]; len(largest.Students) <= p.Rooms[0].Seats {
		t.Errorf("%s fits the largest room, so no exam is split", largest.Name)
	}
}
