package main

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/internal/text/workbook"
)

// An examPeriod is a public instance in the form of the problem exams.
type examPeriod struct {
	minutes []int   // by exam
	diaries [][]int // each student's exams
	// The rows of the other sheets. A session has a date, a start, minutes and a penalty.
	sessions, rooms, rules, weights [][]string
}

// examPeriod converts the ITC2007 or Toronto instance of a name.
func (b *bench) examPeriod(name string) (*examPeriod, error) {
	if _, err := b.references.best("toronto-periods", name); err != nil {
		path, _, err := b.suiteInstance(itcSuite, name)
		if err != nil {
			return nil, err
		}
		return periodOfITC(path)
	}
	path, options, err := b.suiteInstance(torontoSuite, name)
	if err != nil {
		return nil, err
	}
	return periodOfToronto(path, options.Int("periods", 0))
}

func examName(e int) string { return "E" + strconv.Itoa(e) }

// wholeNumber is for files that their own problem's reader accepts.
func wholeNumber(text string) int {
	n, _ := strconv.Atoi(text)
	return n
}

func periodOfITC(path string) (*examPeriod, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p, section := new(examPeriod), ""
	students := map[string]int{}
	for line := range strings.Lines(text) {
		fields := strings.Fields(strings.ReplaceAll(line, ",", " "))
		switch {
		case len(fields) == 0:
		case strings.HasPrefix(line, "["):
			section, _, _ = strings.Cut(strings.Trim(fields[0], "[]"), ":")
		case section == "Exams":
			for _, id := range fields[1:] {
				if _, known := students[id]; !known {
					students[id] = len(p.diaries)
					p.diaries = append(p.diaries, nil)
				}
				p.diaries[students[id]] = append(p.diaries[students[id]], len(p.minutes))
			}
			p.minutes = append(p.minutes, wholeNumber(fields[0]))
		default:
			err = errors.Join(err, p.addITCLine(section, fields))
		}
	}
	return p, err
}

func (p *examPeriod) addITCLine(section string, fields []string) error {
	first := examName(wholeNumber(fields[0]))
	switch {
	case section == "Periods" && len(fields) == 4:
		start, err := time.Parse("02:01:2006 15:04:05", fields[0]+" "+fields[1])
		p.sessions = append(p.sessions, []string{start.Format(time.DateOnly), start.Format("15:04"), fields[2], fields[3]})
		return err
	case section == "Rooms" && len(fields) == 2:
		p.rooms = append(p.rooms, []string{fmt.Sprint("R", len(p.rooms)), fields[0], fields[1]})
	case section == "PeriodHardConstraints" && len(fields) == 3:
		second := wholeNumber(fields[2])
		shared := func(diary []int) bool {
			return slices.Contains(diary, wholeNumber(fields[0])) && slices.Contains(diary, second)
		}
		// The competition ignores a coincidence of exams that share students.
		if fields[1] != "EXAM_COINCIDENCE" || !slices.ContainsFunc(p.diaries, shared) {
			rule := map[string]string{"AFTER": "before", "EXCLUSION": "apart", "EXAM_COINCIDENCE": "together"}[fields[1]]
			p.rules = append(p.rules, []string{examName(second), rule, first})
		}
	case section == "RoomHardConstraints":
		p.rules = append(p.rules, []string{first, "alone", ""})
	default:
		names := map[string][]string{
			"TWOINAROW": {"two in a row"}, "TWOINADAY": {"two in a day"}, "PERIODSPREAD": {"spread sessions"},
			"NONMIXEDDURATIONS": {"mixed lengths"}, "FRONTLOAD": {"large exams", "late sessions", "large exams late"},
		}[fields[0]]
		if names == nil || len(names) != len(fields)-1 {
			return fmt.Errorf("cannot convert the line %q", fields)
		}
		for i, name := range names {
			p.weights = append(p.weights, []string{name, fields[1+i]})
		}
	}
	return nil
}

// periodOfToronto makes up three sessions a day, and rooms. The largest room holds a quarter
// of the largest exam, and there are as many as make the seats 70% full and hold that exam twice.
func periodOfToronto(path string, sessions int) (*examPeriod, error) {
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	p := new(examPeriod)
	var sizes []int
	enrolments := 0
	for line := range strings.Lines(text) {
		var diary []int
		for _, field := range strings.Fields(line) {
			e := max(0, wholeNumber(field)-1)
			for len(sizes) <= e {
				sizes, p.minutes = append(sizes, 0), append(p.minutes, 120+60*(len(sizes)%2))
			}
			if !slices.Contains(diary, e) {
				diary = append(diary, e)
				sizes[e]++
			}
		}
		if diary != nil {
			p.diaries = append(p.diaries, diary)
			enrolments += len(diary)
		}
	}
	if enrolments == 0 {
		return nil, fmt.Errorf("%s has no enrolments", path)
	}
	for i := range sessions {
		start := time.Date(2027, time.June, 1+i/3, 9+4*(i%3), 0, 0, 0, time.UTC)
		p.sessions = append(p.sessions, []string{start.Format(time.DateOnly), start.Format("15:04"), "180", "0"})
	}
	tenths, largest := []int{10, 6, 4, 3, 2, 1}, slices.Max(sizes)
	for short := max(2*largest, enrolments*10/7/sessions); short > 0; {
		seats := max(10, largest*tenths[len(p.rooms)%len(tenths)]/40)
		p.rooms = append(p.rooms, []string{fmt.Sprint("R", len(p.rooms)), strconv.Itoa(seats), "0"})
		short -= seats
	}
	return p, nil
}

// eachSheet gives each sheet's rows, the first of which is its header.
func (p *examPeriod) eachSheet(visit func(name string, rows [][]string)) {
	enrolments, exams := [][]string{{"student", "exam"}}, [][]string{{"exam", "minutes"}}
	for s, diary := range p.diaries {
		for _, e := range diary {
			enrolments = append(enrolments, []string{fmt.Sprint("S", s), examName(e)})
		}
	}
	for e, minutes := range p.minutes {
		// Set 6 has exams of no length, which an office cannot state.
		exams = append(exams, []string{examName(e), strconv.Itoa(max(1, minutes))})
	}
	visit("enrolments", enrolments)
	visit("exams", exams)
	visit("sessions", append([][]string{{"date", "start", "minutes", "penalty"}}, p.sessions...))
	visit("rooms", append([][]string{{"room", "seats", "penalty"}}, p.rooms...))
	visit("rules", append([][]string{{"exam", "rule", "what"}}, p.rules...))
	visit("weights", append([][]string{{"weight", "value"}}, p.weights...))
}

func (p *examPeriod) writeWorkbook(path string) error {
	var sheets []workbook.Sheet
	p.eachSheet(func(name string, rows [][]string) {
		sheet := workbook.Sheet{Name: name, Header: rows[0]}
		for _, row := range rows[1:] {
			cells := make([]workbook.Cell, len(row))
			for i, text := range row {
				cells[i] = workbook.Guess(text)
			}
			sheet.Rows = append(sheet.Rows, cells)
		}
		sheets = append(sheets, sheet)
	})
	var book bytes.Buffer
	if err := workbook.Write(&book, sheets...); err != nil {
		return err
	}
	return os.WriteFile(path, book.Bytes(), 0o666)
}

func (p *examPeriod) writeFolder(dir string) error {
	err := os.MkdirAll(dir, 0o777)
	p.eachSheet(func(name string, rows [][]string) {
		var text bytes.Buffer
		err = errors.Join(err, csv.NewWriter(&text).WriteAll(rows))
		err = errors.Join(err, os.WriteFile(filepath.Join(dir, name+".csv"), text.Bytes(), 0o666))
	})
	return err
}
