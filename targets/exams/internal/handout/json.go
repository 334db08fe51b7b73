package handout

import (
	"encoding/json"
	"io"

	"github.com/gramrace/gramrace/targets/exams/internal/wording"
)

// jsonSitting is an element of the solution's JSON.
type jsonSitting struct {
	Exam     string `json:"exam"`
	Date     string `json:"date"`
	Start    string `json:"start"`
	Room     string `json:"room"`
	Students int    `json:"students"`
}

// MarshalJSON returns an array with an object for each exam and room.
func (t Timetable) MarshalJSON() ([]byte, error) {
	elements := make([]jsonSitting, 0, len(t.Sittings))
	for _, s := range t.inOrder() {
		elements = append(elements, jsonSitting{
			Exam:     t.Period.Exams[s.Exam].Name,
			Date:     t.start(s).Format(wording.ISODate),
			Start:    t.start(s).Format(wording.Clock),
			Room:     t.Period.Rooms[s.Room].Name,
			Students: s.Students,
		})
	}
	return json.Marshal(elements)
}

func (t Timetable) writeJSON(w io.Writer) error { return json.NewEncoder(w).Encode(t) }
