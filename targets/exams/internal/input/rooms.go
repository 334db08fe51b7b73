package input

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

const (
	maxRooms = 1000
	maxSeats = 1_000_000
)

func (r *reader) readRooms(p *page) error {
	choice := sheet.Choice{}
	maps.Copy(choice, r.choice)
	if heading := examSeats(p); heading != "" && !choice.Has(seatsColumn) {
		choice[seatsColumn.Key] = heading
	}
	needed := []sheet.Column{roomColumn, seatsColumn}
	if err := p.find(choice, append(needed, penaltyColumn, closedColumn, buildingColumn), needed); err != nil {
		return err
	}
	p.noteUnused()
	withBuilding := p.has(buildingColumn) && repeatsRoom(p)
	lines, sum := map[string]int{}, 0
	for _, row := range p.layout.Rows {
		name, seats := p.cell(row, roomColumn), p.cell(row, seatsColumn)
		if isTotal(row) || name == "" && seats == strconv.Itoa(sum) {
			p.noteTotal(row)
			continue
		}
		if withBuilding && name != "" {
			name = strings.TrimSpace(p.cell(row, buildingColumn) + " " + name)
		}
		switch first := lines[strings.ToLower(name)]; {
		case name == "":
			return p.Errorf(row, "the room has no name")
		case seats == "":
			return p.Errorf(row, "%s has no number of seats; write it, or 0 if the room is not for exams", textio.Excerpt(name))
		case first > 0:
			return p.Errorf(row, "the room %s is also in row %d; delete one of them, or give them different names", textio.Excerpt(name), first)
		case len(lines) == maxRooms:
			return p.Errorf(row, "there are more than the limit of %d rooms", maxRooms)
		}
		lines[strings.ToLower(name)] = row.Line
		room, err := r.addRoom(p, row, name)
		if err != nil {
			return err
		}
		sum += room.Seats
	}
	if sum == 0 {
		return p.Errorf(p.layout.Header, "there is no room with seats; add a row for each, such as Great Hall, 200")
	}
	return nil
}

func (r *reader) addRoom(p *page, row textio.Row, name string) (room office.Room, err error) {
	room = office.Room{Name: name, Place: p.placeOf(row)}
	room.Seats, err = p.count(row, seatsColumn, "the number of seats", maxSeats)
	if err != nil {
		return room, err
	}
	room.Penalty, err = p.penalty(row)
	if err != nil {
		return room, err
	}
	index := len(r.Period.Rooms)
	r.rooms.add(name, index)
	r.Period.Rooms = append(r.Period.Rooms, room)
	closed := p.value(row, closedColumn)
	switch strings.ToLower(closed) {
	case "", "no", "n", "false":
		return room, nil
	case "yes", "y", "x", "true":
		closed = ""
	}
	if err := r.addClosed(ruleRow{page: p, row: row}, []int{index}, closed); err != nil {
		return room, p.Errorf(row, "%v", err)
	}
	return room, nil
}

// examSeats returns a heading such as "Capacity (exams)", if there is just one. A room
// seats fewer for an exam than for a lecture, and lists of rooms often give both.
func examSeats(p *page) string {
	const mostTitle = 50
	seats := sheet.Column{Names: [][]string{append([]string{"size"}, seatNames...)}}
	isForExams := func(cell string) bool {
		words := sheet.Words(cell)
		isExam := func(word string) bool {
			return strings.HasPrefix(word, "exam") || strings.HasPrefix(word, "prufung") || strings.HasPrefix(word, "klausur")
		}
		isSeats := func(word string) bool { return seats.IsHeading(word) || strings.HasSuffix(word, "platze") }
		return slices.ContainsFunc(words, isExam) && slices.ContainsFunc(words, isSeats) && !slices.Contains(words, "non")
	}
	for _, row := range p.Rows[:min(len(p.Rows), mostTitle)] {
		if len(row.Cells) < 2 || !slices.ContainsFunc(row.Cells, roomColumn.IsHeading) {
			continue
		}
		if found := slices.DeleteFunc(slices.Clone(row.Cells), func(cell string) bool { return !isForExams(cell) }); len(found) == 1 {
			return found[0]
		}
	}
	return ""
}

// repeatsRoom reports whether a room's name comes twice, as numbers do in different buildings.
func repeatsRoom(p *page) bool {
	seen := map[string]bool{}
	for _, row := range p.layout.Rows {
		name := strings.ToLower(p.cell(row, roomColumn))
		if name != "" && seen[name] {
			return true
		}
		seen[name] = true
	}
	return false
}
