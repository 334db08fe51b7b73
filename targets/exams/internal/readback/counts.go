package readback

import "github.com/gramrace/gramrace/targets/exams/internal/office"

// notGiven is the number of students of a row that has none.
const notGiven = -1

// hall is a room in one session.
type hall struct{ session, room int }

func hallOf(s *office.Sitting) hall { return hall{s.Session, s.Room} }

// seating shares students out among the sittings whose numbers were not given.
type seating struct {
	free   map[hall]int
	ofExam map[int][]*office.Sitting
	inHall map[hall][]*office.Sitting
}

// fillCounts gives the sittings without a number the rest of their exam's students.
// If there is a way to share them out that overfills no room, it finds one: this is
// a maximum flow from exams to rooms. Students left over go to the exam's first
// room, where the checker finds them too many.
func fillCounts(p *office.Period, sittings []office.Sitting) {
	plan := seating{map[hall]int{}, map[int][]*office.Sitting{}, map[hall][]*office.Sitting{}}
	unseated := make([]int, len(p.Exams))
	for e, exam := range p.Exams {
		unseated[e] = len(exam.Students)
	}
	for _, s := range sittings {
		plan.free[hallOf(&s)] = p.Rooms[s.Room].Seats
		unseated[s.Exam] -= max(s.Students, 0)
	}
	for i := range sittings {
		s := &sittings[i]
		if s.Students == notGiven {
			// A room that is listed is meant to be used, so it keeps a student.
			s.Students = min(1, max(unseated[s.Exam], 0))
			unseated[s.Exam] -= s.Students
			plan.ofExam[s.Exam] = append(plan.ofExam[s.Exam], s)
			plan.inHall[hallOf(s)] = append(plan.inHall[hallOf(s)], s)
		}
		plan.free[hallOf(s)] -= s.Students
	}
	for e, left := range unseated {
		for left > 0 && len(plan.ofExam[e]) > 0 {
			seated := plan.seat(e, left, map[hall]bool{})
			if seated == 0 {
				seated = left
				plan.add(plan.ofExam[e][0], left)
			}
			left -= seated
		}
	}
}

// seat finds seats for up to so many students of an exam, and returns how many it found.
// In a full room it makes way by sending students of another exam to another of their rooms.
func (plan seating) seat(exam, wanted int, visited map[hall]bool) int {
	for _, s := range plan.ofExam[exam] {
		if seats := min(wanted, plan.free[hallOf(s)]); seats > 0 {
			plan.add(s, seats)
			return seats
		}
	}
	for _, s := range plan.ofExam[exam] {
		if visited[hallOf(s)] {
			continue
		}
		visited[hallOf(s)] = true
		for _, other := range plan.inHall[hallOf(s)] {
			if other.Exam == exam || other.Students <= 1 {
				continue
			}
			moved := plan.seat(other.Exam, min(wanted, other.Students-1), visited)
			if moved > 0 {
				plan.add(other, -moved)
				plan.add(s, moved)
				return moved
			}
		}
	}
	return 0
}

func (plan seating) add(s *office.Sitting, students int) {
	s.Students += students
	plan.free[hallOf(s)] -= students
}
