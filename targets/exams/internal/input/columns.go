package input

import (
	"slices"

	"github.com/gramrace/gramrace/targets/internal/enrolment"
	"github.com/gramrace/gramrace/targets/internal/sheet"
)

// column describes an optional column. [page.find] says which must be there.
func column(key string, qualifiers []string, ranks ...[]string) sheet.Column {
	return sheet.Column{Key: key, Names: ranks, Qualifiers: qualifiers, Optional: true}
}

// label is a column of which the first will do, if a table has two.
func label(key string, ranks ...[]string) sheet.Column {
	return sheet.Column{Key: key, Names: ranks, Label: true, Optional: true}
}

func required(columns []sheet.Column) []sheet.Column {
	columns = slices.Clone(columns)
	for i := range columns {
		columns[i].Optional = false
	}
	return columns
}

var (
	lengthQualifiers = []string{"exam", "examination", "session", "paper", "slot", "period", "max", "maximum", "minutes", "mins", "min", "hours", "hrs", "h"}
	lengthNames      = [][]string{
		{"minutes", "mins", "min", "Minuten", "minutos", "minuti"},
		{"duration", "length", "time allowed", "Dauer", "Länge", "Prüfungsdauer", "durée", "duración", "durata", "duração"},
	}
	hoursColumn   = column("hours", []string{"exam", "session"}, []string{"hours", "hrs", "Stunden"})
	penaltyColumn = label("penalty", []string{"penalty", "penalties", "session penalty", "period penalty", "room penalty"})
)

// The sheet of sessions.
var (
	dateColumn = column("date", []string{"exam", "session", "start", "slot"},
		[]string{"date", "date and time", "date time", "day and date", "Datum", "fecha", "data"},
		[]string{"day", "when", "Tag", "jour", "día", "giorno"})
	startColumn = column("start", []string{"time", "exam", "session", "slot", "at", "date time"},
		[]string{"start", "starting", "begin", "from", "Beginn", "Anfang", "Startzeit", "von", "début", "heure de début", "inicio", "hora de inicio", "inizio"},
		[]string{"time", "time of day", "Uhrzeit", "Zeit", "heure", "horaire", "hora", "ora", "orario"})
	endColumn = column("end", []string{"time", "exam", "session", "slot", "at", "date time"},
		[]string{"end", "ending", "finish", "to", "until", "Ende", "Endzeit", "bis", "fin", "heure de fin", "hora de fin", "fim"})
	minutesColumn = column("minutes", lengthQualifiers, lengthNames...)
	weekdayColumn = label("weekday", []string{"weekday", "day of week", "Wochentag", "day", "Tag", "jour", "día"})
	sessionColumn = sheet.Column{Key: "session", Identifies: true, Label: true, Optional: true, Names: [][]string{
		{"session", "slot", "time slot", "period", "sitting", "Termin", "créneau"}, {"id", "code", "name", "no"}}}
)

// The sheet of rooms.
var (
	roomNames  = []string{"room", "venue", "hall", "classroom", "Raum", "Saal", "Hörsaal", "salle", "aula", "sala"}
	seatNames  = []string{"seat", "seating", "capacity", "desk", "place", "Plätze", "Sitzplätze", "Kapazität", "capacité", "capacidad", "plaza", "aforo", "posti"}
	roomColumn = sheet.Column{Key: "room", Identifies: true, Optional: true, Qualifiers: []string{"exam"},
		Names: [][]string{roomNames, {"location", "name", "id", "code"}}}
	seatsColumn = column("seats", []string{"room", "venue", "exam", "for exams", "seating", "seat", "max", "maximum", "total", "available", "normal"},
		append([]string{"number of seats", "no of seats", "Prüfungsplätze", "Klausurplätze"}, seatNames...), []string{"size", "max students", "maximum students", "max candidates", "maximum candidates"})
	buildingColumn = label("building", []string{"building", "site", "campus", "Gebäude", "bâtiment", "edificio"})
	closedColumn   = label("closed", []string{"closed", "closed on", "unavailable", "not available"})
)

// The sheet of exams.
var (
	codeColumn = sheet.Column{Key: "code", Identifies: true, Optional: true,
		Names: append(slices.Clone(enrolment.ExamColumn.Names), []string{"code", "id"})}
	titleColumn = sheet.Column{Key: "title", Label: true, Optional: true, Qualifiers: append(enrolment.ExamColumn.Headings(), "full", "long"),
		Names: [][]string{{"title", "Titel", "titre", "intitulé", "título", "titolo"}, {"name", "Bezeichnung", "nom", "nombre"}, {"description"}}}
	lengthColumn = column("length", lengthQualifiers, lengthNames...)
)

// The sheet of rules.
var (
	ruleColumn     = label("rule", []string{"rule", "constraint", "rule type", "constraint type", "Regel", "règle"}, []string{"type", "kind", "relation"})
	ruleExamColumn = sheet.Column{Key: "rule's exam", Identifies: true, Label: true, Optional: true, Names: [][]string{
		{"exam or room", "exams or rooms", "exam/room", "exam 1", "exam a", "first exam", "first"}, enrolment.ExamColumn.Headings()}}
	whatColumn = label("what", []string{"what", "value", "other", "other exam", "exam 2", "exam b", "second exam", "second", "with", "target", "object"},
		[]string{"detail", "argument", "where"})
	ruleRoomColumn = label("rule's room", roomNames)
	ruleDateColumn = label("rule's date", []string{"date", "when", "start date", "from date"}, []string{"day", "from"})
	ruleTimeColumn = label("rule's time", []string{"time", "start", "start time", "session", "slot", "period", "from"})
	untilColumn    = label("until", []string{"until", "to", "end", "end date", "end time", "to date"})
)

// The sheet of weights.
var (
	weightColumn = label("weight", []string{"name", "setting", "what", "parameter", "key"}, []string{"penalty", "weight"})
	valueColumn  = label("value", []string{"value", "points", "cost"}, []string{"weight", "penalty"})
)

// remarkColumn is any column that is plainly for people only, and is left out without a note.
var remarkColumn = label("note", []string{"note", "comment", "remark", "reason", "why", "meaning"})

// choosable are the columns that the option --columns may name.
var choosable = append(slices.Clone(enrolment.Columns),
	dateColumn, startColumn, endColumn, minutesColumn, hoursColumn, roomColumn, seatsColumn, codeColumn, titleColumn, lengthColumn)
