package checker

import (
	"fmt"
	"strings"

	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// Summary says in a few plain sentences how good the timetable is. It leaves
// the violations themselves to its caller, and ends with the first notes.
func (r Report) Summary() []string {
	held := fmt.Sprintf("%s in %s on %s, in %s", wording.Count(r.Used.Exams, "exam"), wording.Count(r.Used.Sessions, "session"),
		wording.Count(r.Used.Days, "day"), wording.Count(r.Used.Rooms, "room"))
	if r.Used.SplitExams > 0 {
		held += "; " + wording.Count(r.Used.SplitExams, "exam") + " split over rooms"
	}
	if len(r.Notes) > 0 {
		held += ", " + wording.Number(len(r.Notes)) + " of them over more than the fewest possible"
	}
	rules := "No student has a clash, everyone has a seat, and every rule is kept."
	if len(r.Violations) > 0 {
		rules = "This timetable cannot be used: it has " + wording.Count(len(r.Violations), "fault") + "."
	}
	lines := []string{held + ".", rules, "Of " + wording.Count(r.Felt.Students, "student") + ":"}
	if r.Felt.Clash > 0 {
		lines = append(lines, r.Felt.share(r.Felt.Clash, "two exams at once"))
	}
	lines = append(lines,
		r.Felt.share(r.Felt.TwoInARow, "two exams in a row"),
		r.Felt.share(r.Felt.TwoInADay, "two exams in a day, in a row or not"),
		r.Felt.share(r.Felt.ThreeInADay, "three or more in a day"),
		r.Penalty.sentence())
	for i, note := range r.Notes {
		if i == wording.Named {
			return append(lines, "Note: the same holds for "+wording.Count(len(r.Notes)-i, "more exam")+".")
		}
		lines = append(lines, "Note: "+note+".")
	}
	return lines
}

// share says how many of the students have something.
func (f Felt) share(count int, what string) string {
	if count == 0 {
		return "  none has " + what
	}
	verb := "have"
	if count == 1 {
		verb = "has"
	}
	const smallest = 0.1
	percent := 100 * float64(count) / float64(f.Students)
	if percent < smallest {
		return fmt.Sprintf("  %s (under %.1f%%) %s %s", wording.Number(count), smallest, verb, what)
	}
	return fmt.Sprintf("  %s (%.1f%%) %s %s", wording.Number(count), percent, verb, what)
}

// Part is one kind of penalty, in the office's words.
type Part struct {
	Name   string
	Points int
}

// Parts lists the kinds of penalty.
func (p Penalty) Parts() []Part {
	return []Part{
		{"two in a row", p.TwoInARow},
		{"two in a day", p.TwoInADay},
		{"exams close together", p.Spread},
		{"mixed lengths in a room", p.MixedLengths},
		{"large exams late", p.LargeLate},
		{"unwelcome sessions", p.Sessions},
		{"unwelcome rooms", p.Rooms},
	}
}

func (p Penalty) sentence() string {
	var parts []string
	for _, part := range p.Parts() {
		if part.Points != 0 {
			parts = append(parts, part.Name+" "+wording.Number(part.Points))
		}
	}
	if len(parts) == 0 {
		return "The penalty is 0, the least possible."
	}
	return fmt.Sprintf("The penalty is %s (lower is better): %s.", wording.Number(p.Total()), strings.Join(parts, ", "))
}
