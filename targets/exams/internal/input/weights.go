package input

import (
	"slices"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// DefaultWeights returns the weights of a period that gives none. docs/exams.md has the formulas.
func DefaultWeights(p *office.Period) office.Weights {
	days, enrolments := map[time.Time]bool{}, 0
	for _, s := range p.Sessions {
		days[midnight(s.Start)] = true
	}
	for _, exam := range p.Exams {
		enrolments += len(exam.Students)
	}
	divideUp := func(a, b int) int { return (a + b - 1) / max(b, 1) }
	return office.Weights{
		TwoInARow:    15,
		TwoInADay:    5,
		Spread:       1,
		SpreadLength: divideUp(len(p.Sessions), len(days)), // up to the same time on the next day
		MixedLengths: 5,
		LargeLate:    divideUp(enrolments, len(p.Exams)), // a point for each student of an average exam
		LargeExams:   len(p.Exams) / 10,
		LateSessions: len(p.Sessions) / 4,
	}
}

// Weight is a row of the sheet of weights.
type Weight struct {
	Name, Meaning string
	Value         *int
	aliases       []string
}

// Weights returns the rows that set all of w.
func Weights(w *office.Weights) []Weight {
	return []Weight{
		{"two in a row", "points for a student's two exams in adjacent sessions of one day", &w.TwoInARow, []string{"2 in a row", "back to back", "consecutive"}},
		{"two in a day", "points for a student's two exams on one day, with a session between them", &w.TwoInADay, []string{"2 in a day", "same day"}},
		{"spread", "points for a student's two exams at most 'spread sessions' apart", &w.Spread, nil},
		{"spread sessions", "how many sessions apart two exams are still too close", &w.SpreadLength, []string{"spread length", "period spread"}},
		{"mixed lengths", "points for each further length among the exams that share a room", &w.MixedLengths, []string{"mixed durations", "non mixed durations"}},
		{"large exams late", "points for each of the 'large exams' in one of the 'late sessions'", &w.LargeLate, []string{"large exams early", "front load"}},
		{"large exams", "how many of the largest exams should be early, to leave time for marking", &w.LargeExams, nil},
		{"late sessions", "how many of the last sessions are late", &w.LateSessions, []string{"last sessions"}},
	}
}

// titleRow names the row of the weights that gives the period its title.
const titleRow = "title"

func (r *reader) readWeights(p *page) error {
	if p.isEmpty() {
		return nil
	}
	columns := []sheet.Column{weightColumn, valueColumn}
	if err := p.find(nil, columns, columns); err != nil {
		return err
	}
	weights := Weights(&r.Period.Weights)
	lines := make([]int, len(weights))
	letters := func(name string) string { return strings.Join(sheet.Words(name), "") }
	for _, row := range p.layout.Rows {
		name, value := p.cell(row, weightColumn), p.value(row, valueColumn)
		if strings.EqualFold(name, titleRow) {
			if value != "" {
				r.Period.Title = value
			}
			continue
		}
		isName := func(known string) bool { return letters(known) == letters(name) }
		i := slices.IndexFunc(weights, func(w Weight) bool { return isName(w.Name) || slices.ContainsFunc(w.aliases, isName) })
		switch {
		case i < 0:
			var known []string
			for _, w := range weights {
				known = append(known, w.Name)
			}
			return p.Errorf(row, "there is no weight %s; %s", textio.Excerpt(name), spelling.Suggest(name, known))
		case lines[i] > 0:
			return p.Errorf(row, "%s is also in row %d; delete one of them", textio.Excerpt(name), lines[i])
		}
		lines[i] = row.Line
		if value == "" {
			continue
		}
		number, err := p.count(row, valueColumn, "the value of "+textio.Excerpt(name), maxPoints)
		if err != nil {
			return err
		}
		*weights[i].Value = number
	}
	return nil
}
