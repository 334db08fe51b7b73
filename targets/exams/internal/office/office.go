// Package office holds an examination period as an exams office describes it,
// and a timetable for it. It is plain data: the reader makes it, and the solver,
// the checker and the writers share it. Every index counts from 0.
package office

import "time"

// Period is all that is known of one examination period.
type Period struct {
	Title    string
	Exams    []Exam
	Students []string  // as the enrolments name them
	Sessions []Session // in order of their start
	Rooms    []Room
	Rules    []Rule
	Weights  Weights
}

// Place is where something was written, for messages.
type Place struct {
	File, Sheet string // Sheet is empty for a CSV file
	Line        int
}

// Exam is one paper, which all its students sit in one session.
type Exam struct {
	Name, Title string
	Minutes     int     // 0 if not given; it then fits any session, and lasts as long as that
	Students    []int32 // rising, each once; none if nobody is enrolled
	Place       Place
}

// Session is a time at which exams may start.
type Session struct {
	Start   time.Time // the time on the wall, held as UTC
	Minutes int
	Penalty int // for each exam in it
	Place   Place
}

// Room is a place where several exams may be held at once.
type Room struct {
	Name    string
	Seats   int // may be 0
	Penalty int // for each exam in it
	Place   Place
}

// RuleKind says what a rule demands.
type RuleKind int

// The kinds of rule. All must hold.
const (
	Before        RuleKind = iota // Exam is in an earlier session than Other
	Together                      // Exam and Other are in one session
	Apart                         // Exam and Other are in different sessions
	InSessions                    // Exam is in one of Sessions
	NotInSessions                 // Exam is in none of Sessions
	InRooms                       // Exam uses only Rooms
	NotInRooms                    // Exam uses none of Rooms
	Alone                         // no other exam is in a room of Exam at its time
	Closed                        // no exam is in Rooms during Sessions
)

// Rule is a hard rule. Its kind says which fields it uses.
type Rule struct {
	Kind            RuleKind
	Exam, Other     int
	Sessions, Rooms []int // rising
	Place           Place
}

// Weights price what is allowed but unwelcome, as ITC2007 does.
type Weights struct {
	TwoInARow    int // a student's two exams in adjacent sessions of one day
	TwoInADay    int // or in other sessions of one day
	Spread       int // a student's two exams at most SpreadLength sessions apart
	SpreadLength int
	MixedLengths int // each further length among the exams of one room and session
	LargeLate    int // one of the LargeExams largest exams in one of the LateSessions last sessions
	LargeExams   int
	LateSessions int
}

// Sitting is some or all of an exam's students in one room. A timetable is a list of them.
type Sitting struct {
	Exam, Session, Room int
	Students            int
}
