package readback

import (
	"cmp"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

var (
	roomSeparator = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`[,;+&/]| and `) })
	// A count may have marks between its thousands, or zeros after a decimal mark.
	count = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`^(\d{1,8}|[1-9]\d{0,2}(?:[,.' ]\d{3}){1,2})(?:[.,]00?)?$`)
	})
)

// resolver looks entries up in a period.
type resolver struct {
	exams, rooms names
	calendar     calendar
	Earlier
}

func resolve(p *office.Period, file entries) Earlier {
	r := resolver{
		exams:    newNames("exam", p.Exams, func(e office.Exam) string { return e.Name }),
		rooms:    newNames("room", p.Rooms, func(r office.Room) string { return r.Name }),
		calendar: newCalendar(p.Sessions, file.rows),
	}
	for _, e := range file.rows {
		if err := r.add(e); err != nil {
			r.Skipped = append(r.Skipped, textio.Errorf(file.name, e.line, "%v", err))
		}
	}
	fillCounts(p, r.Sittings)
	return r.Earlier
}

// add keeps what is known of an entry, and returns its first fault.
func (r *resolver) add(e entry) error {
	exam, err := r.exams.find(e.exam)
	if err != nil {
		return err
	}
	session, sessionFault := r.calendar.find(e)
	rooms, roomFault := r.rooms.findAll(e.room, roomSeparator())
	students, countFault := readCount(e.students)
	if len(rooms) > 1 {
		students = notGiven // the number is that of all the rooms together
	}
	if roomFault != nil {
		rooms = append(rooms, Gone)
	}
	for _, room := range rooms {
		s := office.Sitting{Exam: exam, Session: session, Room: room, Students: students}
		if session == Gone || room == Gone {
			s.Students = max(students, 0)
			r.Displaced = append(r.Displaced, s)
		} else {
			r.Sittings = append(r.Sittings, s)
		}
	}
	if fault := cmp.Or(sessionFault, roomFault, countFault); fault != nil {
		return fmt.Errorf("exam %s: %w", textio.Excerpt(e.exam), fault)
	}
	return nil
}

func readCount(cell string) (int, error) {
	if cell == "" {
		return notGiven, nil
	}
	m := count().FindStringSubmatch(cell)
	if m == nil {
		return notGiven, fmt.Errorf("expected a number of students or an empty cell, found %s", textio.Excerpt(cell))
	}
	return strconv.Atoi(strings.NewReplacer(",", "", ".", "", "'", "", " ", "").Replace(m[1]))
}
