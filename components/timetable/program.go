package timetable

// Program asks for a period, and a room if there are any, for each exam.
type Program struct {
	Exams   []Exam
	Periods int
	// Conflicts are the pairs of exams that share students, and so no period.
	Conflicts []Conflict
	// Spread is what a student pays for exams in two different periods, the same
	// either way round. Nil is nothing.
	Spread func(p, q int) int
	// Rooms are there in every period, but for ClosedRooms. With none, seats are unlimited.
	Rooms       []Room
	ClosedRooms []Slot
	// Mixing is the cost of each further duration in one room and period.
	Mixing int
	Rules  []Rule
	// Divisor turns the sum of all costs into the objective. Zero means 1.
	Divisor float64
}

// Exam is an event to schedule.
type Exam struct {
	Students, Duration int
	// Alone keeps other exams out of its room.
	Alone bool
	// PeriodCosts has a cost, or Closed, for each period. Nil is no cost.
	PeriodCosts []int
	// BarredRooms are the rooms that it cannot have.
	BarredRooms []int
	// Split lets an exam that fits none of its rooms in some period take several there, as
	// few as can seat it. It counts as an exam of each, for their costs and for Alone.
	Split bool
	// RoomCounts lets a split exam take more rooms than the fewest: up to so many, by period.
	// Seat and Amend give up those that it does not need. It stays whole where one room holds it.
	RoomCounts []int
}

// Closed marks a period that an exam cannot have.
const Closed = -1

// Conflict says how many students, at least one, take both exams.
type Conflict struct{ A, B, Students int }

// Room holds exams up to its seats. Each exam in it pays its cost.
type Room struct{ Seats, Cost int }

// Rule ties the periods of exams A and B.
type Rule struct {
	Kind RuleKind
	A, B int
}

// RuleKind is what a Rule demands.
type RuleKind int

// The kinds of rule.
const (
	After    RuleKind = iota // A is later than B
	Apart                    // they have different periods
	Together                 // they have the same period
)

// Slot is an exam's place. Period is Unplaced if none was found, and Room is 0 without rooms.
type Slot struct{ Period, Room int }

// Sitting is some or all of an exam's students in one room.
type Sitting struct{ Exam, Period, Room, Students int }

// Unplaced is the period of an exam that has none.
const Unplaced = -1
