package exams

import (
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

func pair(kind office.RuleKind, exam, other int) office.Rule {
	return office.Rule{Kind: kind, Exam: exam, Other: other}
}

func onlyOn(exam int, sessions ...int) office.Rule {
	return office.Rule{Kind: office.InSessions, Exam: exam, Sessions: sessions}
}

func withStudents(p *office.Period, diaries ...[]int) *office.Period {
	for _, diary := range diaries {
		addStudent(p, diary...)
	}
	return p
}

// withLong makes the first session, and these exams, last 180 minutes.
func withLong(p *office.Period, exams ...int) *office.Period {
	p.Sessions[0].Minutes = 180
	for _, e := range exams {
		p.Exams[e].Minutes = 180
	}
	return p
}

func TestCausesAreNamed(t *testing.T) {
	three := func(sessions int) *office.Period { return addExams(emptyPeriod(sessions, 30, 20), 5, 5, 5) }
	tooLong := three(2)
	tooLong.Exams[1].Minutes = 121
	closed := office.Rule{Kind: office.Closed, Rooms: []int{0}, Sessions: []int{1}}
	for want, p := range map[string]*office.Period{
		"E1 lasts 121 minutes, which is longer than any session":        tooLong,
		"E0 has 51 students, but all rooms together have only 50 seats": addExams(emptyPeriod(2, 30, 20), 51),
		"The rules leave E0 no room (rules.csv, row 2)":                 addRules(three(2), office.Rule{Kind: office.NotInRooms, Rooms: []int{0, 1}}),
		"out of 2 of the 2 sessions (rules.csv, rows 2 and 3)":          addRules(three(2), onlyOn(0, 0), onlyOn(0, 1)),
		"at most 20 seats for its 25 students (rules.csv, row 3)":       addRules(addExams(emptyPeriod(2, 30, 20), 25), onlyOn(0, 1), closed),

		"E0 and E2 must be together (rules.csv, rows 2 and 3), but they share 1 student (s15)": addRules(withStudents(three(2), []int{0, 2}),
			pair(office.Together, 0, 1), pair(office.Together, 1, 2)),
		"must be apart (rules.csv, row 3), but they must also be together": addRules(three(2), pair(office.Together, 0, 1), pair(office.Apart, 1, 0)),
		"no session suits them all":                                        addRules(three(2), pair(office.Together, 0, 1), onlyOn(0, 0), onlyOn(1, 1)),
		"seats and rooms for their 55 students":                            addRules(addExams(emptyPeriod(2, 30, 20), 30, 25), pair(office.Together, 0, 1)),
		"E0 must be before E1, E1 before E0":                               addRules(three(3), pair(office.Before, 0, 1), pair(office.Before, 1, 0)),
		"takes 3 sessions, but the period has only 2":                      addRules(three(2), pair(office.Before, 0, 1), pair(office.Before, 1, 2)),
		"do not come in that order":                                        addRules(three(3), pair(office.Before, 0, 1), onlyOn(0, 2)),

		"E0 and E1 can both only be on Mon 7 Jun 2027 at 09:00": addRules(withStudents(three(3), []int{0, 1}), onlyOn(0, 0), onlyOn(1, 0)),
		"E2 shares students with E0 and E1":                     addRules(withStudents(three(2), []int{0, 2}, []int{1, 2}), onlyOn(0, 0), onlyOn(1, 1)),
		"Student s15 takes 3 exams (E0, E1 and E2)":             withStudents(three(2), []int{0, 1, 2}),
		"so they need 3 sessions: E0, E1 and E2":                withStudents(three(2), []int{0, 1}, []int{1, 2}, []int{0, 2}),
		"But they may have only 2 sessions": addRules(withStudents(three(4), []int{0, 1}, []int{1, 2}), pair(office.Apart, 0, 2),
			onlyOn(0, 1, 2), onlyOn(1, 1, 2), onlyOn(2, 1, 2)),

		"The 3 exams need 105 seats, but have only 100": addExams(emptyPeriod(2, 30, 20), 35, 35, 35),
		"because of their lengths":                      withLong(addExams(emptyPeriod(3, 30, 20), 20, 20, 20, 5), 0, 1, 2),
		"They need a room 3 times, but have one only 2": addExams(emptyPeriod(2, 40, 20), 21, 21, 21),
	} {
		got := strings.Join(prepare(t, p, nil).Refute(), "\n")
		if !strings.Contains(got, want) {
			t.Errorf("want %q in %q", want, got)
		}
	}
}

func TestAFruitlessSearchSaysWhatIsLeftOut(t *testing.T) {
	// A ring of five exams needs three sessions, though no three are all rivals.
	p := addExams(emptyPeriod(2, 100), 1, 1, 1, 1, 1)
	for e := range p.Exams {
		addStudent(p, e, (e+1)%5)
	}
	in := prepare(t, p, nil)
	_, outcome := solve(t, in, "default", 200_000, 1)
	got := strings.Join(in.Assess(outcome.Solution, outcome.Verdict), "\n")
	if !strings.Contains(got, "no proof that there is none. Its best attempt leaves out 1 exam") || !strings.Contains(got, "in 2 its students have other exams") {
		t.Error(got)
	}
}

func TestMovesAreExplained(t *testing.T) {
	published := []office.Sitting{
		{Exam: 0, Session: 0, Room: 0}, {Exam: 1, Session: 0, Room: 1}, {Exam: 2, Session: 1, Room: 1},
		{Exam: 3, Session: -1, Room: 0}, {Exam: 4, Session: 2, Room: -1}, {Exam: 5, Session: 3, Room: 0},
	}
	p := withStudents(addExams(emptyPeriod(4, 50, 20), 5, 5, 21, 5, 5, 5, 5), []int{0, 1})
	addRules(p, onlyOn(0, 0), office.Rule{Kind: office.Closed, Rooms: []int{0}, Sessions: []int{3}})
	in := prepare(t, p, published)
	_, outcome := solve(t, in, "default", 5_000_000, 1)
	got := strings.Join(in.Assess(outcome.Solution, outcome.Verdict), "\n")
	for _, want := range []string{
		"2 exams in another session, 3 only in other rooms, 1 new", "it shares 1 student (s51) with E0", "it has 21 students, for 20 seats in R1",
		"its session is gone", "its room is gone", "R0 is closed then (rules.csv, row 3)", "E6 is new",
	} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}

func TestAnUnchangedPeriodKeepsItsRoomsAndShares(t *testing.T) {
	published := []office.Sitting{{Exam: 0, Session: 1, Room: 0, Students: 71}, {Exam: 0, Session: 1, Room: 2, Students: 79}, {Exam: 1, Session: 1, Room: 0, Students: 9}}
	got, _ := solve(t, prepare(t, addExams(emptyPeriod(2, 100, 90, 80), 150, 9), published), "default", 1_000_000, 1)
	if !slices.Equal(got, published) {
		t.Errorf("got %v", got)
	}
}
