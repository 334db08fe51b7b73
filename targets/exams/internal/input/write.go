package input

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/workbook"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// table is a sheet to write. Its first row is the header.
type table struct {
	kind int
	rows [][]string
}

// WriteWorkbook writes a period as a workbook that [Read] reads back. Students without
// an exam are left out, and so is the difference between no title and the file's name.
func WriteWorkbook(w io.Writer, p *office.Period) error {
	var sheets []workbook.Sheet
	for _, t := range tables(p) {
		s := workbook.Sheet{Name: kinds[t.kind].name(), Header: t.rows[0]}
		for _, row := range t.rows[1:] {
			cells := make([]workbook.Cell, len(row))
			for i, text := range row {
				cells[i] = typedCell(s.Header[i], text)
			}
			s.Rows = append(s.Rows, cells)
		}
		sheets = append(sheets, s)
	}
	return workbook.Write(w, sheets...)
}

func typedCell(heading, text string) workbook.Cell {
	switch heading {
	case dateColumn.Key:
		day, _ := time.Parse(time.DateOnly, text)
		return workbook.Date(day)
	case startColumn.Key:
		start, _ := time.Parse("15:04", text)
		return workbook.Time(start)
	case minutesColumn.Key, seatsColumn.Key, penaltyColumn.Key, valueColumn.Key:
		return workbook.Guess(text)
	}
	return workbook.Text(text)
}

// WriteFolder is [WriteWorkbook] for a folder of CSV files. It makes the folder if need be.
func WriteFolder(dir string, p *office.Period) error {
	if err := os.MkdirAll(dir, 0o750); err != nil {
		return err
	}
	for _, t := range tables(p) {
		for _, row := range t.rows {
			for i, cell := range row {
				row[i] = quote.Cell(cell)
			}
		}
		var text bytes.Buffer
		err := sheet.Write(&text, "csv", t.rows)
		if err := errors.Join(err, os.WriteFile(filepath.Join(dir, kinds[t.kind].name()+".csv"), text.Bytes(), 0o600)); err != nil {
			return err
		}
	}
	return nil
}

func tables(p *office.Period) []table {
	examsOf := make([][]int, len(p.Students))
	exams := [][]string{{"exam", "title", "minutes"}}
	for e, exam := range p.Exams {
		exams = append(exams, []string{exam.Name, exam.Title, blankIfZero(exam.Minutes)})
		for _, s := range exam.Students {
			examsOf[s] = append(examsOf[s], e)
		}
	}
	enrolments := [][]string{{"student", "exam"}}
	for s, own := range examsOf {
		for _, e := range own {
			enrolments = append(enrolments, []string{p.Students[s], p.Exams[e].Name})
		}
	}
	sessions := [][]string{{"date", "start", "minutes", "penalty"}}
	for _, s := range p.Sessions {
		sessions = append(sessions, []string{s.Start.Format(time.DateOnly), s.Start.Format("15:04"), strconv.Itoa(s.Minutes), blankIfZero(s.Penalty)})
	}
	rooms := [][]string{{"room", "seats", "penalty"}}
	for _, room := range p.Rooms {
		rooms = append(rooms, []string{room.Name, strconv.Itoa(room.Seats), blankIfZero(room.Penalty)})
	}
	rules := [][]string{{"exam or room", "rule", "what"}}
	for _, rule := range p.Rules {
		rules = append(rules, ruleCells(p, rule))
	}
	weights := [][]string{{"weight", "value"}, {titleRow, p.Title}}
	for _, w := range Weights(&p.Weights) {
		weights = append(weights, []string{w.Name, strconv.Itoa(*w.Value)})
	}
	return []table{{enrolmentsSheet, enrolments}, {sessionsSheet, sessions}, {roomsSheet, rooms},
		{examsSheet, exams}, {rulesSheet, rules}, {weightsSheet, weights}}
}

func ruleCells(p *office.Period, rule office.Rule) []string {
	var times, rooms []string
	for _, s := range rule.Sessions {
		times = append(times, p.Sessions[s].Start.Format("2006-01-02 15:04"))
	}
	for _, room := range rule.Rooms {
		rooms = append(rooms, p.Rooms[room].Name)
	}
	subject, what := p.Exams[rule.Exam].Name, strings.Join(append(times, rooms...), "; ")
	switch rule.Kind {
	case office.Before, office.Together, office.Apart:
		what = p.Exams[rule.Other].Name
	case office.Closed:
		subject, what = strings.Join(rooms, "; "), strings.Join(times, "; ")
	default:
	}
	return []string{subject, ruleWords[rule.Kind], what}
}

var ruleWords = [...]string{
	office.Before: "before", office.Together: "together", office.Apart: "apart", office.InSessions: "on", office.NotInSessions: "not on",
	office.InRooms: "in", office.NotInRooms: "not in", office.Alone: "alone", office.Closed: "closed",
}

func blankIfZero(n int) string {
	if n == 0 {
		return ""
	}
	return strconv.Itoa(n)
}
