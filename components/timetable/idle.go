package timetable

import "github.com/gramrace/gramrace/components"

// Omissions returns what cannot act on this model.
func (m *Model) Omissions() (idle []components.Omission) {
	if len(m.rooms) > 1 {
		return nil
	}
	for _, name := range []string{"CHAINS", "MOVES"} {
		idle = append(idle, components.Omission{Summary: "changes of room", Component: name, Argument: "room"})
	}
	return idle
}
