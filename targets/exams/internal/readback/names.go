package readback

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// names finds exams or rooms by name, also as a spreadsheet or a typist has changed it.
type names struct {
	kind  string
	exact map[string]int
	loose map[string][]string
}

func newNames[T any](kind string, items []T, name func(T) string) names {
	n := names{kind, map[string]int{}, map[string][]string{}}
	for i, item := range items {
		n.exact[name(item)] = i
		key := looseKey(name(item))
		n.loose[key] = append(n.loose[key], name(item))
	}
	return n
}

// looseKey is the same for names that differ in letter case or blanks, and for
// numbers that a spreadsheet has rewritten, such as 007 as 7 or 1.10 as 1,1.
func looseKey(name string) string {
	const exactDigits = 15 // that a spreadsheet keeps of a number
	if len(name) <= exactDigits && textio.IsNumber(name) {
		value, err := strconv.ParseFloat(strings.Replace(name, ",", ".", 1), 64)
		if err == nil {
			return strconv.FormatFloat(value, 'f', -1, 64)
		}
	}
	return norm.NFC.String(strings.ToLower(strings.Join(strings.Fields(textio.Plain(name)), "")))
}

func (n names) find(cell string) (int, error) {
	if i, ok := n.exact[cell]; ok {
		return i, nil
	}
	// A CSV file has an apostrophe before what a spreadsheet would run as a formula.
	if bare, marked := strings.CutPrefix(cell, "'"); marked && quote.Cell(bare) == cell {
		return n.find(bare)
	}
	switch alike := n.loose[looseKey(cell)]; {
	case cell == "":
		return Gone, fmt.Errorf("the %s is missing", n.kind)
	case len(alike) == 0:
		return Gone, fmt.Errorf("there is no %s %s", n.kind, textio.Excerpt(cell))
	case len(alike) > 1:
		return Gone, fmt.Errorf("the %s %s may be %s or %s; write it in full", n.kind, textio.Excerpt(cell), textio.Excerpt(alike[0]), textio.Excerpt(alike[1]))
	default:
		return n.exact[alike[0]], nil
	}
}

// findAll reads a name, or a list such as "Hall, Lab" or "Hall + Lab".
func (n names) findAll(cell string, separator *regexp.Regexp) ([]int, error) {
	one, fault := n.find(cell)
	if fault == nil {
		return []int{one}, nil
	}
	var all []int
	var unknown error
	for _, part := range separator.Split(cell, -1) {
		i, err := n.find(strings.TrimSpace(part))
		if err != nil {
			unknown = cmp.Or(unknown, err)
			continue
		}
		all = append(all, i)
	}
	if len(all) == 0 {
		return nil, fault
	}
	return all, unknown
}
