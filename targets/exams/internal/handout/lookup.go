package handout

import "github.com/gramrace/gramrace/targets/exams/internal/wording"

// lookup is the data that lookup.js searches. It is in the page as JSON.
type lookup struct {
	Sittings []lookupSitting `json:"sittings"`
	IDs      []string        `json:"ids"`
	// Diaries has the sittings of each of those ids, in the order of time.
	Diaries [][]int32 `json:"diaries"`
}

type lookupSitting struct {
	Exam   string `json:"exam"`
	Title  string `json:"title,omitempty"`
	Date   string `json:"date"`
	Hours  string `json:"hours"`
	Room   string `json:"room"`
	Change string `json:"change,omitempty"`
	// The rest is for the student's own calendar.
	UID   string `json:"uid"`
	Start string `json:"start"`
	End   string `json:"end"`
}

func (t Timetable) lookup(events []*event, roll []int32) *lookup {
	groups := groupsOf(events)
	data := &lookup{Sittings: []lookupSitting{}, IDs: []string{}, Diaries: [][]int32{}}
	for _, g := range groups {
		data.Sittings = append(data.Sittings, lookupSitting{
			Exam: g.exam.Name, Title: g.exam.Title, Date: g.start.Format(wording.ShortDate), Hours: g.hours(), Room: t.roomName(g.room),
			Change: g.change, UID: t.uid(g.event), Start: g.start.Format(localTime), End: g.end.Format(localTime),
		})
	}
	diaries := t.diaries(groups)
	for _, s := range roll {
		if len(diaries[s]) > 0 {
			data.IDs = append(data.IDs, t.Period.Students[s])
			data.Diaries = append(data.Diaries, diaries[s])
		}
	}
	return data
}
