// Package example writes the workbook of an invented examination period, for an
// exams office to overwrite with its own.
package example

import (
	"fmt"
	"io"
	"math/rand/v2"
	"time"

	"github.com/gramrace/gramrace/internal/text/workbook"
	"github.com/gramrace/gramrace/targets/exams/internal/input"
	"github.com/gramrace/gramrace/targets/exams/internal/office"
)

const (
	years       = 3
	examsAYear  = 3 // of one subject
	examDays    = 8
	serviceExam = "STAT100" // which all first-year students take, so that it fits no room
)

// subjects stand in a ring. A student takes one subject's exams, and some of its neighbours'.
var subjects = []struct {
	code   string
	titles [years * examsAYear]string
}{
	{"MATH", [...]string{"Calculus", "Linear Algebra", "Discrete Mathematics", "Real Analysis", "Groups and Rings", "Probability",
		"Topology", "Number Theory", "Optimisation"}},
	{"PHYS", [...]string{"Mechanics", "Waves and Optics", "Electricity", "Thermodynamics", "Quantum Physics", "Electromagnetism",
		"Relativity", "Solid State Physics", "Astrophysics"}},
	{"CHEM", [...]string{"Atoms and Bonds", "Organic Chemistry", "Chemical Reactions", "Spectroscopy", "Kinetics", "Inorganic Chemistry",
		"Catalysis", "Polymers", "Medicinal Chemistry"}},
	{"BIOL", [...]string{"Cell Biology", "Evolution", "Plants and Animals", "Genetics", "Ecology", "Microbiology",
		"Immunology", "Neuroscience", "Conservation"}},
	{"ECON", [...]string{"Microeconomics", "Macroeconomics", "Economic History", "Econometrics", "Public Finance", "Money and Banking",
		"Game Theory", "International Trade", "Labour Economics"}},
	{"COMP", [...]string{"Programming", "Computer Systems", "Logic", "Algorithms", "Databases", "Networks",
		"Compilers", "Cryptography", "Machine Learning"}},
}

// Write writes a workbook with all sheets filled in, and one of instructions. Seeds
// differ in their enrolments and lengths, as the years of one university do.
func Write(w io.Writer, seed uint64) error {
	random := rand.New(rand.NewPCG(seed, 0))
	return workbook.Write(w, instructions(), enrolments(random), sessions(), rooms(), exams(random), rules(), weights())
}

func code(subject, year, exam int) string {
	return fmt.Sprintf("%s%d0%d", subjects[subject].code, year+1, exam+1)
}

func enrolments(random *rand.Rand) workbook.Sheet {
	const smallestClass, classRange, firstStudent = 25, 20, 10001
	s := workbook.Sheet{Name: "enrolments", Header: []string{"student", "exam"}}
	number := firstStudent
	for year := range years {
		for subject := range subjects {
			for range smallestClass + random.IntN(classRange) {
				for _, exam := range examsOfStudent(random, subject, year) {
					s.Rows = append(s.Rows, workbook.Texts(fmt.Sprint("S", number), exam))
				}
				number++
			}
		}
	}
	return s
}

func examsOfStudent(random *rand.Rand, subject, year int) (own []string) {
	const takesOption, resits = 0.6, 0.04
	for exam := range examsAYear {
		own = append(own, code(subject, year, exam))
	}
	for _, step := range []int{1, len(subjects) - 1} {
		if random.Float64() < takesOption {
			own = append(own, code((subject+step)%len(subjects), year, random.IntN(examsAYear)))
		}
	}
	if year == 0 {
		return append(own, serviceExam)
	}
	if random.Float64() < resits {
		own = append(own, code(subject, year-1, random.IntN(examsAYear)))
	}
	return own
}

func sessions() workbook.Sheet {
	s := workbook.Sheet{Name: "sessions", Header: []string{"date", "start", "minutes", "penalty"}}
	day := time.Date(2027, time.June, 14, 0, 0, 0, 0, time.UTC)
	for range examDays {
		for _, session := range []struct{ hour, minutes, penalty int }{{9, 180, 0}, {13, 120, 0}, {16, 120, 10}} {
			start := day.Add(time.Duration(session.hour) * time.Hour)
			s.Rows = append(s.Rows, []workbook.Cell{workbook.Date(day), workbook.Time(start), workbook.Number(session.minutes), points(session.penalty)})
		}
		day = day.AddDate(0, 0, 1)
		if day.Weekday() == time.Saturday {
			day = day.AddDate(0, 0, 2)
		}
	}
	return s
}

func points(penalty int) workbook.Cell {
	if penalty == 0 {
		return workbook.Cell{}
	}
	return workbook.Number(penalty)
}

func rooms() workbook.Sheet {
	s := workbook.Sheet{Name: "rooms", Header: []string{"room", "seats", "penalty"}}
	for _, room := range []struct {
		name           string
		seats, penalty int
	}{{"Great Hall", 130, 0}, {"Sports Hall", 110, 5}, {"Lecture Theatre", 70, 0}, {"Seminar Room", 45, 0}} {
		s.Rows = append(s.Rows, []workbook.Cell{workbook.Text(room.name), workbook.Number(room.seats), points(room.penalty)})
	}
	return s
}

func exams(random *rand.Rand) workbook.Sheet {
	s := workbook.Sheet{Name: "exams", Header: []string{"exam", "title", "minutes"}}
	add := func(code, title string, minutes int) {
		s.Rows = append(s.Rows, []workbook.Cell{workbook.Text(code), workbook.Text(title), workbook.Number(minutes)})
	}
	for i, subject := range subjects {
		for j, title := range subject.titles {
			year, exam := j/examsAYear, j%examsAYear
			minutes := []int{90, 120, 120}[random.IntN(3)]
			if year == years-1 && exam == 0 {
				minutes = 180
			}
			add(code(i, year, exam), title, minutes)
		}
	}
	add(serviceExam, "Statistics for All", 90)
	return s
}

func rules() workbook.Sheet {
	return workbook.Sheet{Name: "rules", Header: []string{"exam or room", "rule", "what", "note"}, Rows: [][]workbook.Cell{
		workbook.Texts("MATH101", "before", "MATH102", "the second paper builds on the first"),
		workbook.Texts("MATH202, BIOL203", "together", "", "one invigilator is trained for both"),
		workbook.Texts("PHYS103", "apart", "ECON302, BIOL303", "they need the same calculators"),
		workbook.Texts(serviceExam, "on", "14 June 2027 to 16 June 2027", "the marking takes long"),
		workbook.Texts("CHEM201", "on", "morning"),
		workbook.Texts("ECON101, ECON102", "not on", "Friday", "the examiner is away"),
		workbook.Texts("COMP302", "in", "Great Hall", "it needs power sockets"),
		workbook.Texts("PHYS201", "not in", "Sports Hall"),
		workbook.Texts("BIOL101", "alone", "", "slides are shown"),
		workbook.Texts("Sports Hall", "closed", "17 June 2027 13:00-18:00; 21 June 2027", "a tournament"),
	}}
}

// weights leaves the values blank, so that they go on suiting the period that replaces this one.
func weights() workbook.Sheet {
	s := workbook.Sheet{Name: "weights", Header: []string{"weight", "value", "meaning"}}
	s.Rows = append(s.Rows, workbook.Texts("title", "Summer examinations", "the heading of the published timetable"))
	defaults := input.DefaultWeights(&office.Period{})
	for _, w := range input.Weights(&defaults) {
		blank := "blank: to suit the period"
		if *w.Value > 0 {
			blank = fmt.Sprint("blank: ", *w.Value)
		}
		s.Rows = append(s.Rows, workbook.Texts(w.Name, "", w.Meaning+" ("+blank+")"))
	}
	return s
}

func instructions() workbook.Sheet {
	s := workbook.Sheet{Name: input.InstructionsSheet, Header: []string{"How to use this workbook", ""}}
	for _, row := range [][]string{
		{"Fill in", "Replace the invented rows of each sheet with your own, and save."},
		{"Run", "gramrace solve example.xlsx"},
		{},
		{"enrolments", "A row for each exam that a student takes."},
		{"sessions", "A row for each time at which exams may start."},
		{"rooms", "A row for each room, with the seats that it has in an exam."},
		{"exams", "Optional. Titles, and lengths in minutes."},
		{"rules", "Optional. What must hold. Each row reads as a sentence."},
		{"weights", "Optional. How much each unwelcome thing counts."},
		{"penalty", "Optional. Points for each exam in that session or room."},
		{},
		{"before, after", "other exams, or a time"},
		{"together, apart", "in the same session as other exams, or in another"},
		{"on, not on", "a time: 14 June 2027, 14 June 09:00, 14 to 18 June, Friday"},
		{"in, not in", "one or more rooms"},
		{"alone", "no other exam shares its room"},
		{"closed", "a room, at a time: 17 June afternoon, Fridays 13:00-15:00"},
		{"Lists", "Put commas between several exams, rooms or times."},
	} {
		s.Rows = append(s.Rows, workbook.Texts(row...))
	}
	return s
}
