package enrolment

import (
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// The marks between the ids of a list in one cell, the surest first. Only the
// first of them that a column has separates, so "Law, part 1; Art" is two exams.
const (
	sureMarks = ";|,"
	listMarks = sureMarks + "/+& "
)

// side is the column of the students, or that of the exams.
type side struct {
	at           int
	single, list sheet.Column
	mark         string                 // between the ids of a cell, or "" if each cell is one id
	isOne        func(cell string) bool // knows cells that are one id, whatever marks they hold; may be nil
}

func (s side) knows(cell string) bool { return s.isOne != nil && s.isOne(cell) }

// ids returns the ids of a row: at least one, which may be empty.
func (s side) ids(row textio.Row) []string {
	if cell := row.Cell(s.at); s.mark != "" && s.knows(cell) {
		return []string{cell}
	}
	if ids := split(row.Cell(s.at), s.mark); len(ids) > 0 {
		return ids
	}
	return []string{""}
}

func split(cell, mark string) []string {
	if mark == "" {
		return []string{cell}
	}
	ids := strings.Split(cell, mark)
	for i, id := range ids {
		ids[i] = strings.TrimSpace(id)
	}
	return slices.DeleteFunc(ids, func(id string) bool { return id == "" })
}

// findLists settles whether the cells of either column are lists. A mark alone
// does not tell, as "Doe, Jane" and "Law, Ethics and Society" show.
func (r *register) findLists() error {
	if mark := r.firstMark(r.exam, sureMarks); mark != "" && r.hasOneRowEach(r.student) {
		r.exam.mark = mark
	}
	for _, sides := range [][2]*side{{&r.exam, &r.student}, {&r.student, &r.exam}} {
		own, other := sides[0], sides[1]
		mark := r.firstMark(*own, listMarks)
		if r.choice.Has(own.list) {
			own.mark = mark
		}
		if own.mark != "" {
			r.list.notef("each cell of column %d is taken for a list of %s, with %q between them", own.at+1, own.list.Key, own.mark)
			continue
		}
		if mark == "" || r.choice.Has(own.single) || other.mark != "" {
			continue
		}
		if row, found := r.doubtfulList(*own, *other, mark); found {
			return r.Errorf(row, "%s may be a list of %s; if so, add --columns %[2]s=%d, and if it is one %s, --columns %[4]s=%[3]d",
				textio.Excerpt(row.Cell(own.at)), own.list.Key, own.at+1, own.single.Key)
		}
	}
	return nil
}

func (r *register) firstMark(s side, marks string) string {
	for _, mark := range marks {
		isMarked := func(row textio.Row) bool {
			return strings.ContainsRune(row.Cell(s.at), mark) && !s.knows(row.Cell(s.at))
		}
		if slices.ContainsFunc(r.rows, isMarked) {
			return string(mark)
		}
	}
	return ""
}

func (r *register) hasOneRowEach(s side) bool {
	seen := map[string]bool{}
	for _, row := range r.rows {
		id := key(plainID(row.Cell(s.at)))
		if seen[id] {
			return false
		}
		seen[id] = true
	}
	return true
}

// doubtfulList finds a cell that may be a list. If the other column has a row for
// each id, that is a cell which shares a part with another. Otherwise it takes
// more: a sure mark, and parts that are all codes or all ids in other rows.
func (r *register) doubtfulList(own, other side, mark string) (textio.Row, bool) {
	oneRowEach, sure := r.hasOneRowEach(other), strings.Contains(sureMarks, mark)
	if !oneRowEach && !sure {
		return textio.Row{}, false
	}
	cells, uses := map[string]bool{}, map[string]int{}
	for _, row := range r.rows {
		if cell := row.Cell(own.at); !cells[cell] {
			cells[cell] = true
			for _, part := range split(cell, mark) {
				uses[part]++
			}
		}
	}
	isShared := func(part string) bool { return uses[part] > 1 }
	isMereText := func(part string) bool {
		isCode := strings.ContainsAny(part, "0123456789") && !strings.Contains(part, " ")
		return !isCode && !cells[part]
	}
	for _, row := range r.rows {
		parts := split(row.Cell(own.at), mark)
		if len(parts) > 1 && (oneRowEach && slices.ContainsFunc(parts, isShared) || sure && !slices.ContainsFunc(parts, isMereText)) {
			return row, true
		}
	}
	return textio.Row{}, false
}
