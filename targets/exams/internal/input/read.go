// Package input reads an examination period from an exams office's workbook or
// folder of CSV files, and writes one in that form. docs/exams.md describes the sheets.
package input

import (
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/when"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

var datesOption = targets.Option{
	Name:  "dates",
	Usage: "the order in dates such as 3/6/2027: day-first or month-first",
	Kind:  targets.Text,
}

// Options are those that [Read] heeds.
var Options = []targets.Option{datesOption, sheet.Option}

// Result is a period, and how it was read.
type Result struct {
	Period *office.Period
	// Order is that of day and month, if the option or the dates gave it.
	Order when.Order
	// Files are those that were read, and Notes what had to be assumed.
	Files, Notes []string
}

// reader holds what the sheets read so far have given.
type reader struct {
	Result
	choice                 sheet.Choice
	exams, rooms, sessions names
	days                   []time.Time // of the sessions, rising
	ruleSize               int         // see [reader.spend]
}

// Read reads a workbook, or a folder with a file for each sheet. One of those
// files stands for its folder.
func Read(path string, o targets.Options) (*Result, error) {
	from, err := open(path)
	if err != nil {
		return nil, err
	}
	return read(from, o)
}

func read(from *source, o targets.Options) (*Result, error) {
	r := &reader{exams: names{what: "exam"}, rooms: names{what: "room"}, sessions: names{what: "session"}}
	r.Period = &office.Period{Title: defaultTitle(from)}
	var err error
	r.choice, err = sheet.ParseChoice(o, choosable...)
	if err != nil {
		return nil, err
	}
	r.Order, err = parseOrder(o[datesOption.Name])
	if err != nil {
		return nil, err
	}
	pages, err := r.choosePages(from)
	if err != nil {
		return nil, err
	}
	if err := r.readSessions(pages[sessionsSheet], pages[rulesSheet]); err != nil {
		return nil, err
	}
	if err := r.readRooms(pages[roomsSheet]); err != nil {
		return nil, err
	}
	if err := r.readExams(pages[examsSheet], pages[enrolmentsSheet]); err != nil {
		return nil, err
	}
	p := r.Period
	if len(p.Exams)*len(p.Sessions) > exams.MaxCells {
		return nil, textio.Errorf(from.path, 0, "%d exams times %d sessions are more than the limit of %d", len(p.Exams), len(p.Sessions), exams.MaxCells)
	}
	if err := r.readRules(pages[rulesSheet]); err != nil {
		return nil, err
	}
	p.Weights = DefaultWeights(p)
	if err := r.readWeights(pages[weightsSheet]); err != nil {
		return nil, err
	}
	return &r.Result, nil
}

func defaultTitle(from *source) string {
	path, err := filepath.Abs(from.path)
	if err != nil {
		path = from.path
	}
	name := filepath.Base(path)
	if from.isFolder {
		return name
	}
	return cmp.Or(strings.TrimSuffix(name, filepath.Ext(name)), name)
}

func parseOrder(value string) (when.Order, error) {
	switch strings.ToLower(value) {
	case "":
		return when.Unknown, nil
	case "day-first", "dmy":
		return when.DayFirst, nil
	case "month-first", "mdy":
		return when.MonthFirst, nil
	}
	return when.Unknown, fmt.Errorf("--dates is %s; expected day-first or month-first", textio.Excerpt(value))
}
