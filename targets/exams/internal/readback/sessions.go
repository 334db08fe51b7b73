package readback

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/exams/internal/when"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// calendar finds sessions by their date and start.
type calendar struct {
	sessions []office.Session
	days     []time.Time // midnights, rising
	onDay    map[int64][]int
	order    when.Order
}

// newCalendar takes the order of day and month that puts more of a file's dates on days with sessions.
func newCalendar(sessions []office.Session, rows []entry) calendar {
	c := calendar{sessions: sessions, onDay: map[int64][]int{}}
	for s, session := range sessions {
		day := session.Start.Truncate(24 * time.Hour)
		c.onDay[day.Unix()] = append(c.onDay[day.Unix()], s)
		c.days = slices.CompactFunc(append(c.days, day), time.Time.Equal)
	}
	hits, seen := map[when.Order]int{}, map[string]bool{}
	for _, e := range rows {
		cell := e.dateCell()
		if seen[cell] {
			continue
		}
		seen[cell] = true
		date, _, ok := when.CutDate(cell)
		if !ok {
			continue
		}
		for _, order := range []when.Order{when.DayFirst, when.MonthFirst} {
			days, fault := when.Days([]when.Date{date}, order, c.days)
			if fault == nil && c.onDay[days[0].Unix()] != nil {
				hits[order]++
			}
		}
	}
	switch {
	case hits[when.DayFirst] > hits[when.MonthFirst]:
		c.order = when.DayFirst
	case hits[when.MonthFirst] > hits[when.DayFirst]:
		c.order = when.MonthFirst
	}
	return c
}

// dateCell is the cell with the date. Without a column of dates, the start must have it.
func (e entry) dateCell() string {
	if _, _, dated := when.CutDate(e.start); e.date == "" && dated {
		return e.start
	}
	return e.date
}

func (c calendar) find(e entry) (int, error) {
	cell := e.dateCell()
	if cell == "" {
		return Gone, errors.New("the date is missing")
	}
	date, clock, ok := when.CutDate(cell)
	if !ok {
		return Gone, fmt.Errorf("expected a date such as 2027-06-14, found %s", textio.Excerpt(cell))
	}
	days, fault := when.Days([]when.Date{date}, c.order, c.days)
	if fault != nil {
		return Gone, fault
	}
	day := days[0]
	sessions := c.onDay[day.Unix()]
	if sessions == nil {
		return Gone, fmt.Errorf("there is no session on %s", day.Format(wording.ShortDate))
	}
	if e.start != "" {
		clock = e.start
	}
	if clock == "" && len(sessions) == 1 {
		return sessions[0], nil
	}
	if clock == "" {
		return Gone, fmt.Errorf("the start is missing; %s", c.starts(sessions))
	}
	minutes, err := readStart(clock)
	if err != nil {
		return Gone, err
	}
	start := day.Add(time.Duration(minutes) * time.Minute)
	for _, s := range sessions {
		if c.sessions[s].Start.Equal(start) {
			return s, nil
		}
	}
	return Gone, fmt.Errorf("there is no session on %s; %s", wording.Session(office.Session{Start: start}), c.starts(sessions))
}

// readStart reads a time of day, which may have a date before it or an end after it.
func readStart(cell string) (minutes int, err error) {
	minutes, _, err = when.Span(cell)
	if _, clock, dated := when.CutDate(cell); err != nil && dated && clock != "" {
		minutes, _, err = when.Span(clock)
	}
	return minutes, err
}

func (c calendar) starts(sessions []int) string {
	var clocks []string
	for _, s := range sessions {
		clocks = append(clocks, c.sessions[s].Start.Format(wording.Clock))
	}
	return "on that day sessions start at " + wording.List(clocks, len(clocks))
}
