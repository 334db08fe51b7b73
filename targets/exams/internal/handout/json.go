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
	for _, g := range groupsOf(t.events()) {
		elements = append(elements, jsonSitting{g.exam.Name, g.start.Format(wording.ISODate), g.start.Format(wording.Clock), t.roomName(g.room), g.size})
	}
	return json.Marshal(elements)
}

func (t Timetable) writeJSON(w io.Writer) error { return json.NewEncoder(w).Encode(t) }
