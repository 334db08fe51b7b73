package input

import (
	"cmp"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/when"
	"github.com/gramrace/gramrace/targets/internal/exams"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// sessionRow is a session whose date is still as it was written.
type sessionRow struct {
	office.Session
	row   textio.Row
	date  when.Date
	clock int // minutes since midnight
}

// readSessions is given the rules, which may be nil, because their dates may settle the order of day and month.
func (r *reader) readSessions(p, rules *page) error {
	type set = []sheet.Column
	columns := set{dateColumn, startColumn, endColumn, minutesColumn, hoursColumn, penaltyColumn, weekdayColumn, sessionColumn}
	err := p.find(r.choice, columns, set{dateColumn, startColumn}, set{dateColumn, minutesColumn}, set{startColumn, minutesColumn},
		set{startColumn, endColumn}, set{dateColumn})
	if err != nil {
		return err
	}
	p.noteUnused()
	rows, err := readSessionRows(p)
	if err != nil {
		return err
	}
	if err := r.readDates(p, rules, rows); err != nil {
		return err
	}
	slices.SortStableFunc(rows, func(a, b sessionRow) int { return a.Start.Compare(b.Start) })
	for i, s := range rows {
		if i > 0 {
			if err := checkNeighbours(p, rows[i-1], s); err != nil {
				return err
			}
		}
		if name := p.value(s.row, sessionColumn); name != "" {
			r.sessions.add(name, i)
		}
		r.Period.Sessions = append(r.Period.Sessions, s.Session)
		r.days = append(r.days, midnight(s.Start))
	}
	r.days = slices.Compact(r.days)
	return nil
}

func readSessionRows(p *page) ([]sessionRow, error) {
	var rows []sessionRow
	lengths := p.lengths(minutesColumn)
	for _, row := range p.layout.Rows {
		if isTotal(row) {
			p.noteTotal(row)
			continue
		}
		if isSubheading(row) {
			p.notef(row.Line, "%s is no session, and is left out", textio.Excerpt(row.Cells[0]))
			continue
		}
		if len(rows) == exams.MaxPeriods {
			return nil, p.Errorf(row, "there are more than the limit of %d sessions", exams.MaxPeriods)
		}
		s, err := readSessionRow(p, row, lengths, rows)
		if err != nil {
			return nil, err
		}
		rows = append(rows, s)
	}
	if rows == nil {
		return nil, p.Errorf(p.layout.Header, "there is no session; add a row for each, such as 2027-06-14, 09:00, 180")
	}
	return rows, nil
}

// isSubheading reports whether a row is only words such as "Week 2".
func isSubheading(row textio.Row) bool {
	_, _, isDate := when.CutDate(row.Cells[0])
	return len(row.Cells) == 1 && !isDate && unicode.IsLetter([]rune(row.Cells[0])[0])
}

func readSessionRow(p *page, row textio.Row, lengths lengths, above []sessionRow) (sessionRow, error) {
	s := sessionRow{row: row, Session: office.Session{Place: p.placeOf(row)}}
	dateCell, clock := p.cell(row, dateColumn), p.cell(row, startColumn)
	date, rest, dated := when.CutDate(dateCell)
	if own, after, found := when.CutDate(clock); found && after != "" {
		clock = after
		if !dated {
			date, dated = own, true
		}
	}
	if clock == "" && rest == "" && strings.Contains(p.cell(row, sessionColumn), ":") {
		clock = p.cell(row, sessionColumn)
	}
	switch {
	case !dated && (dateCell != "" || above == nil):
		return s, p.Errorf(row, "expected a date such as 2027-06-14 or 14 June 2027, found %s", textio.Excerpt(cmp.Or(dateCell, clock)))
	case clock == "" && strings.Trim(rest, "0:") == "":
		return s, p.Errorf(row, `the session has no start; write a time such as 09:00 in the column "start"`)
	}
	start, end, err := when.Span(cmp.Or(clock, rest))
	if err != nil {
		return s, p.Errorf(row, "%v", err)
	}
	if !dated {
		// A date is often written only beside the first session of its day.
		previous := above[len(above)-1]
		if start <= previous.clock {
			return s, p.Errorf(row, "the session has no date, and starts no later than the one above it; write its date")
		}
		date = previous.date
	}
	if weekday, after, found := when.CutWeekday(p.cell(row, weekdayColumn)); found && after == "" {
		date = date.On(weekday)
	}
	s.date, s.clock = date, start
	s.Minutes, err = sessionLength(p, row, lengths, start, end)
	if err != nil {
		return s, err
	}
	s.Penalty, err = p.penalty(row)
	return s, err
}

// sessionLength takes a session's length from its own column or from its end, which is 0 if the start did not give it.
func sessionLength(p *page, row textio.Row, lengths lengths, start, end int) (int, error) {
	minutes, err := lengths.of(row)
	if err != nil {
		return 0, err
	}
	if cell := p.value(row, endColumn); cell != "" {
		if _, clock, dated := when.CutDate(cell); dated && clock != "" {
			cell = clock
		}
		end, err = when.End(cell, start)
		if err != nil {
			return 0, p.Errorf(row, "%v", err)
		}
	}
	switch {
	case end == 0 && minutes == 0:
		return 0, p.Errorf(row, `the session has no length; give it in a column "minutes", or its end in a column "end"`)
	case end == 0:
		return minutes, nil
	case minutes != 0 && minutes != end-start:
		return 0, p.Errorf(row, "the session has %d minutes, but from %s to %s are %d; correct one of them",
			minutes, when.FormatClock(start), when.FormatClock(end), end-start)
	}
	return end - start, nil
}

// readDates settles the order of day and month, and gives each session its start.
func (r *reader) readDates(p, rules *page, rows []sessionRow) error {
	dates := make([]when.Date, len(rows))
	for i, s := range rows {
		dates[i] = s.date
	}
	if r.Order == when.Unknown {
		own, _ := when.Settle(dates) // Days reports a fault
		r.Order = own
	}
	open := slices.IndexFunc(dates, when.Date.IsOpen)
	if r.Order == when.Unknown && open >= 0 {
		r.Order = cmp.Or(headingOrder(p.cell(p.layout.Header, dateColumn)), orderIn(rules))
	}
	days, fault := when.Days(dates, r.Order, nil)
	if fault != nil && fault.InDoubt {
		return p.Errorf(rows[fault.Index].row, "%v, or add --dates day-first or --dates month-first", fault)
	}
	if fault != nil {
		return p.Errorf(rows[fault.Index].row, "%v", fault)
	}
	if r.Order == when.Unknown && open >= 0 {
		p.notef(rows[open].row.Line, "dates with dots are read with the day first, so this is %s", days[open].Format(longDate))
	}
	for i, day := range days {
		rows[i].Start = day.Add(time.Duration(rows[i].clock) * time.Minute)
	}
	return nil
}

// headingOrder reads a heading such as "Date (dd/mm/yyyy)".
func headingOrder(heading string) when.Order {
	letters := strings.Join(sheet.Words(strings.ToLower(heading)), "")
	has := func(forms ...string) bool {
		return slices.ContainsFunc(forms, func(form string) bool { return strings.Contains(letters, form) })
	}
	switch {
	case has("ddmm", "dmy", "ttmm", "jjmmaa"):
		return when.DayFirst
	case has("mmddy", "mdy"):
		return when.MonthFirst
	}
	return when.Unknown
}

// orderIn returns the order that the whole dates among the words of a page show.
func orderIn(p *page) when.Order {
	if p == nil {
		return when.Unknown
	}
	var dates []when.Date
	for _, row := range p.Rows {
		for word := range strings.FieldsSeq(strings.Join(row.Cells, " ")) {
			if date, _, found := when.CutDate(word); found && strings.Count(word, "/") == 2 {
				dates = append(dates, date)
			}
		}
	}
	order, _ := when.Settle(dates)
	return order
}

const (
	longDate    = "2 January 2006"
	dateAndTime = "Monday 2 January 2006 at 15:04"
)

// checkNeighbours refuses sessions in which a student could be given two exams at once.
func checkNeighbours(p *page, earlier, later sessionRow) error {
	// A spreadsheet that is set to another country turns 3/6 into 6 March, and leaves 14/6 as text.
	const longGap = 27 * 24 * time.Hour
	end := earlier.Start.Add(time.Duration(earlier.Minutes) * time.Minute)
	switch {
	case later.Start.Equal(earlier.Start):
		return p.Errorf(later.row, "the session on %s is also in row %d; delete one of them", later.Start.Format(dateAndTime), earlier.row.Line)
	case later.Start.Before(end):
		return p.Errorf(later.row, "the session on %s starts before the one in row %d ends at %s, so a student could have two exams at once; "+
			"shorten, move or delete one of them", later.Start.Format(dateAndTime), earlier.row.Line, end.Format("15:04"))
	case later.Start.Sub(earlier.Start) > longGap:
		p.notef(later.row.Line, "there is no session between %s and %s; check that day and month are as you meant them",
			earlier.Start.Format(longDate), later.Start.Format(longDate))
	}
	return nil
}

func midnight(t time.Time) time.Time { return t.Truncate(24 * time.Hour) }
