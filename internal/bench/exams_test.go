package main

import (
	"os"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"
)

func TestAWorkbookCostsWhatItsCompetitionFileDoes(t *testing.T) {
	b := bench{data: manualData(t)}
	b.jobs = 1
	if err := b.open(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { os.RemoveAll(b.scratch) })
	row, err := b.compareWithITC(t.Context(), "one", runSettings{limit: time.Hour, work: 2e7, seeds: 2})
	if err != nil || row[len(row)-1] != "2 of 2" {
		t.Errorf("got %q, %v", row, err)
	}
}

func TestTheBoundOnMovesIsNeverTooHigh(t *testing.T) {
	const exams, sessions = 6, 3
	rapid.Check(t, func(t *rapid.T) {
		p := &examPeriod{minutes: make([]int, exams), sessions: slices.Repeat([][]string{{"", "", "60"}}, sessions)}
		p.diaries = rapid.SliceOfN(rapid.SliceOfNDistinct(rapid.IntRange(0, exams-1), 2, 2, rapid.ID), 1, 12).Draw(t, "diaries")
		published := rapid.SliceOfN(rapid.IntRange(0, sessions-1), exams, exams).Draw(t, "published")
		least := exams + 1
		var try func(timetable []int, moved int)
		try = func(timetable []int, moved int) {
			if len(timetable) == exams {
				if !slices.ContainsFunc(p.diaries, func(d []int) bool { return timetable[d[0]] == timetable[d[1]] }) {
					least = min(least, moved)
				}
				return
			}
			for s := range sessions {
				try(append(timetable, s), moved+min(1, max(s-published[len(timetable)], published[len(timetable)]-s)))
			}
		}
		try(nil, 0)
		if bound := fewestMoves(p, published, exams); bound > least || least > 0 && bound == 0 {
			t.Fatalf("the bound is %d, and the least %d", bound, least)
		}
	})
}
