package cause

import (
	"fmt"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/scope"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// LeftOut names the exams that a search's timetable lacks, and says what blocks the first few.
// It returns nothing if none is missing.
func LeftOut(s *scope.Scope, timetable []office.Sitting) []string {
	w, l := words{s}, layOut(len(s.Exams), timetable)
	var missing []int
	for e, place := range l {
		if !place.listed {
			missing = append(missing, e)
		}
	}
	if missing == nil {
		return nil
	}
	lines := []string{fmt.Sprintf("The search found no complete timetable, and no proof that there is none. Its best attempt leaves out %s: %s.",
		wording.Count(len(missing), "exam"), every(missing, w.exam))}
	for _, e := range missing[:min(len(missing), wording.Named)] {
		lines = append(lines, l.blockage(w, e))
	}
	return append(lines, "A longer search may find one. Otherwise add a session or a room, or drop a rule of these exams.")
}

// blockage counts the sessions in which each kind of obstacle stands in e's way.
func (l layout) blockage(w words, e int) string {
	var open, clashing, ruled, full int
	var fewest []int // the rivals of the session that has fewest
	var nearest int
	var rules []office.Rule
	for session, need := range w.Need[e] {
		if need == 0 {
			continue
		}
		open++
		rivals, broken := l.rivals(w, e, session), l.broken(w, e, session)
		switch {
		case rivals != nil:
			clashing++
			if fewest == nil || len(rivals) < len(fewest) {
				fewest, nearest = rivals, session
			}
		case broken != nil:
			ruled++
			rules = append(rules, broken...)
		default:
			full++
		}
	}
	var reasons []string
	if clashing > 0 {
		reasons = append(reasons, fmt.Sprintf("in %d its students have other exams, such as %s on %s", clashing, few(fewest, w.exam), w.when(nearest)))
	}
	if ruled > 0 {
		reasons = append(reasons, fmt.Sprintf("in %d it would break a rule%s", ruled, ruleRows(rules)))
	}
	if full > 0 {
		reason := fmt.Sprintf("in %d the rooms that are left do not seat its %s", full, wording.Count(w.Size(e), "student"))
		if together := w.rulesOn([]int{e}, office.Together); together != nil {
			reason += ", or an exam that must be with it is blocked" + ruleRows(together)
		} else if slices.Max(w.Need[e]) == 1 {
			reason += " in one room"
		}
		reasons = append(reasons, reason+ruleRows(w.rulesOn([]int{e}, office.InRooms, office.NotInRooms, office.Alone)))
	}
	return fmt.Sprintf("%s may have %s: %s.", w.exam(e), wording.Count(open, "session"), clauses(reasons))
}
