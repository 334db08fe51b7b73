package handout

import (
	"bufio"
	_ "embed"
	"fmt"
	"html/template"
	"io"

	"github.com/gramrace/gramrace/targets/exams/internal/checker"
	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

var (
	//go:embed page.html
	pageTemplate string
	//go:embed page.css
	pageStyle string
	//go:embed lookup.js
	lookupScript string
)

const (
	// longPage is the number of exams from which a browser lays out only the part that is in view.
	longPage = 300
	// mostFaults are shown of a timetable that has some.
	mostFaults = 20
	dayLabel   = "Mon 2 Jan"
)

// page is what page.html shows.
type page struct {
	Title, Subtitle string
	Faults          []string
	Changed         []pageRow
	Days, Rooms     []pageTable
	Long            bool
	Lookup          *lookup
	Style           template.CSS
	Script          template.JS
}

// pageTable is one day, or one room.
type pageTable struct {
	Label, Heading, Remark string
	Rows                   []pageRow
}

// pageRow is an exam with its rooms.
type pageRow struct {
	First                     bool // of its session, in its table
	Date, Hours               string
	Exam, Title, Change, Size string
	Places                    []pagePlace
}

type pagePlace struct{ Room, Size, IDs string }

func (t Timetable) writePage(w io.Writer) error {
	layout, err := template.New("page").Parse(pageTemplate)
	if err != nil {
		return err
	}
	events, report := t.events(), checker.Check(t.Period, t.Sittings)
	p := page{Title: t.title(), Subtitle: subtitle(events, report), Long: len(events) > longPage, Style: template.CSS(pageStyle)}
	if !t.NoLookup {
		roll := t.seatStudents(events)
		p.Lookup, p.Script = t.lookup(events, roll), template.JS(lookupScript)
	}
	p.Faults = report.Violations
	if len(p.Faults) > mostFaults {
		p.Faults = append(p.Faults[:mostFaults], "and "+wording.Number(len(p.Faults)-mostFaults)+" more")
	}
	for _, e := range events {
		if e.change != "" {
			row := t.row(e.groups)
			row.First = true
			p.Changed = append(p.Changed, row)
		}
	}
	p.Days, p.Rooms = t.dayTables(events), t.roomTables(events)
	out := bufio.NewWriter(w)
	if err := layout.Execute(out, p); err != nil {
		return err
	}
	return out.Flush()
}

func subtitle(events []*event, report checker.Report) string {
	if len(events) == 0 {
		return "No exams"
	}
	dates, last := events[0].start.Format(wording.LongDate), events[len(events)-1].start.Format(wording.LongDate)
	if last != dates {
		dates += " to " + last
	}
	return fmt.Sprintf("%s · %s in %s", dates, wording.Count(report.Used.Exams, "exam"), wording.Count(report.Used.Rooms, "room"))
}

// row shows some or all of an exam's groups.
func (t Timetable) row(groups []group) pageRow {
	e := groups[0].event
	row := pageRow{Date: e.start.Format(dayLabel), Hours: e.hours(), Exam: e.exam.Name, Title: e.exam.Title, Change: e.change}
	size := 0
	for _, g := range groups {
		size += g.size
		row.Places = append(row.Places, pagePlace{t.roomName(g.room), wording.Number(g.size), t.idRange(g)})
	}
	row.Size = wording.Number(size)
	return row
}

func (t Timetable) dayTables(events []*event) []pageTable {
	var tables []pageTable
	for i, e := range events {
		heading := e.start.Format(wording.LongDate)
		if i == 0 || tables[len(tables)-1].Heading != heading {
			tables = append(tables, pageTable{Label: e.start.Format(dayLabel), Heading: heading})
		}
		table, row := &tables[len(tables)-1], t.row(e.groups)
		row.First = i == 0 || events[i-1].session != e.session
		table.Rows = append(table.Rows, row)
		table.Remark = wording.Count(len(table.Rows), "exam")
	}
	return tables
}

func (t Timetable) roomTables(events []*event) []pageTable {
	var tables []pageTable
	groups := byRoom(events)
	for i, g := range groups {
		newRoom := i == 0 || groups[i-1].room != g.room
		if newRoom {
			room := t.Period.Rooms[g.room]
			tables = append(tables, pageTable{Label: room.Name, Heading: room.Name, Remark: wording.Count(room.Seats, "seat")})
		}
		table, row := &tables[len(tables)-1], t.row(groups[i:i+1])
		row.First = newRoom || groups[i-1].session != g.session
		table.Rows = append(table.Rows, row)
	}
	return tables
}
