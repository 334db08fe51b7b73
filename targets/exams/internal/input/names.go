package input

import (
	"fmt"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/enrolment"
)

// names finds exams, rooms or sessions by what other sheets call them.
type names struct {
	what string
	all  []string
	// exact holds the names as they are written, and loose by [enrolment.Key].
	exact, loose map[string]int
	longest      int
}

// longestInList bounds the work of splitting lists and of suggesting names. A longer name needs a cell of its own.
const longestInList = 256

// several stands for a name that more than one thing has.
const several = -1

func (n *names) add(name string, index int) {
	if n.exact == nil {
		n.exact, n.loose = map[string]int{}, map[string]int{}
	}
	put := func(m map[string]int, key string) {
		if other, taken := m[key]; taken && other != index {
			m[key] = several
			return
		}
		m[key] = index
	}
	put(n.exact, name)
	put(n.loose, enrolment.Key(name))
	if len(name) <= longestInList {
		n.all, n.longest = append(n.all, name), max(n.longest, len(name))
	}
}

func (n *names) find(name string) (int, bool) {
	index, found := n.exact[name]
	if !found {
		index, found = n.loose[enrolment.Key(name)]
	}
	return index, found && index != several
}

// listMarks may stand between the names of a list, beside the words "and" and "or".
const listMarks = " ,;|/+&"

// list reads a cell of names, each once. A name may itself hold commas and blanks,
// so the longest that is known is taken at each step.
func (n *names) list(cell string) ([]int, error) {
	if index, isOne := n.find(cell); isOne {
		return []int{index}, nil
	}
	var found []int
	seen := map[int]bool{}
	for rest := cell; rest != ""; {
		index, length := n.longestAt(rest)
		switch word, _, _ := strings.Cut(rest, " "); {
		case length > 0:
			if !seen[index] {
				found, seen[index] = append(found, index), true
			}
		case strings.Contains(listMarks, rest[:1]):
			length = 1
		case found != nil && (strings.EqualFold(word, "and") || strings.EqualFold(word, "or")):
			length = len(word)
		default:
			return nil, n.unknown(itemAt(cell, len(cell)-len(rest)))
		}
		rest = rest[length:]
	}
	if found == nil {
		return nil, fmt.Errorf("expected the name of the %s, found %s", n.what, textio.Excerpt(cell))
	}
	return found, nil
}

// longestAt returns the longest name that text starts with, and its length or 0.
func (n *names) longestAt(text string) (index, length int) {
	const slack = 8 // for leading zeros and other ways to write a name
	for end := min(len(text), n.longest+slack); end > 0; end-- {
		if end < len(text) && !strings.Contains(listMarks, text[end:end+1]) {
			continue
		}
		if index, found := n.find(text[:end]); found {
			return index, end
		}
	}
	return 0, 0
}

// itemAt returns what stands between the commas around a position.
func itemAt(cell string, at int) string {
	const marks = ",;|"
	item := cell[strings.LastIndexAny(cell[:at], marks)+1:]
	if end := strings.IndexAny(item, marks); end > 0 {
		item = item[:end]
	}
	return strings.TrimSpace(item)
}

func (n *names) unknown(name string) error {
	if n.loose[enrolment.Key(name)] == several {
		return fmt.Errorf("%s may be more than one %s; write its code exactly", textio.Excerpt(name), n.what)
	}
	if nearest := spelling.Nearest(name, n.all); nearest != "" {
		return fmt.Errorf("there is no %s %s; did you mean %s?", n.what, textio.Excerpt(name), textio.Excerpt(nearest))
	}
	return fmt.Errorf("there is no %s %s; expected one of %s", n.what, textio.Excerpt(name), someOf(quoted(n.all)))
}

// rising returns a sorted copy.
func rising(indices []int) []int { return slices.Sorted(slices.Values(indices)) }
