package checker

import (
	"cmp"
	"maps"
	"slices"

	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// mostClashes bounds the memory of a check. Further pairs of exams go unnamed.
const mostClashes = 100_000

// appointment is an exam in a student's diary.
type appointment struct{ exam, session int32 }

// clash is two exams in one session, the earlier in the list first.
type clash struct{ session, first, second int32 }

// sufferers are the students of a clash.
type sufferers struct {
	count int
	names []string // of the first few
}

func (a *audit) checkStudents() {
	diaries := make([][]appointment, len(a.Students))
	for e, exam := range a.Exams {
		// An exam in several sessions is a violation already, and who goes to which is not known.
		if len(a.sessions[e]) != 1 {
			continue
		}
		for _, s := range exam.Students {
			diaries[s] = append(diaries[s], appointment{int32(e), int32(a.sessions[e][0])})
		}
	}
	days := make([]int, len(a.Sessions))
	for s, session := range a.Sessions {
		days[s] = day(session)
	}
	clashes := map[clash]sufferers{}
	for s, diary := range diaries {
		if len(diary) > 0 {
			a.checkDiary(a.Students[s], diary, days, clashes)
		}
	}
	inOrder := func(x, y clash) int { return int(cmp.Or(x.session-y.session, x.first-y.first, x.second-y.second)) }
	for _, c := range slices.SortedFunc(maps.Keys(clashes), inOrder) {
		who := clashes[c]
		a.violate("%s and %s are both on %s, and share %s: %s", a.Exams[c.first].Name, a.Exams[c.second].Name,
			a.when(int(c.session)), wording.Count(who.count, "student"), wording.List(who.names, who.count))
	}
}

// checkDiary goes through the pairs of one student's exams. Days has each session's day.
func (a *audit) checkDiary(student string, diary []appointment, days []int, clashes map[clash]sufferers) {
	clashed, inARow, busiestDay := false, false, 1
	for i, second := range diary {
		thatDay := 1
		for _, first := range diary[:i] {
			gap := int(max(first.session, second.session) - min(first.session, second.session))
			sameDay := days[first.session] == days[second.session]
			switch {
			case gap == 0:
				clashed = true
				addSufferer(clashes, clash{first.session, first.exam, second.exam}, student)
			case sameDay && gap == 1:
				inARow = true
				a.Penalty.TwoInARow += a.Weights.TwoInARow
			case sameDay:
				a.Penalty.TwoInADay += a.Weights.TwoInADay
			}
			if gap > 0 && gap <= a.Weights.SpreadLength {
				a.Penalty.Spread += a.Weights.Spread
			}
			if sameDay {
				thatDay++
			}
		}
		busiestDay = max(busiestDay, thatDay)
	}
	a.Felt.Students++
	a.Felt.Clash += oneIf(clashed)
	a.Felt.TwoInARow += oneIf(inARow)
	a.Felt.TwoInADay += oneIf(busiestDay >= 2)
	a.Felt.ThreeInADay += oneIf(busiestDay >= 3)
}

func addSufferer(clashes map[clash]sufferers, c clash, student string) {
	who, known := clashes[c]
	if !known && len(clashes) == mostClashes {
		return
	}
	who.count++
	if len(who.names) < wording.Named {
		who.names = append(who.names, student)
	}
	clashes[c] = who
}

func oneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
