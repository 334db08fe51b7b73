package targets

import (
	"io"
	"time"
)

// The solve command works with any [Instance]. It serves people who know their own work and
// not heuristics, and does so better for an instance that has some of these interfaces.

// Assessor is an [Instance] that can say in plain words how good a solution is.
type Assessor interface {
	// Assess returns whole sentences in the user's terms, each printed on a line, the most
	// important first. The verdict is that of Check. If it is not feasible, its violations have
	// been printed, and the sentences say why that may be and what to change, or there are none.
	Assess(Solution, Verdict) []string
}

// Bounder is an [Instance] that knows an objective which no feasible solution can better.
type Bounder interface {
	// Bound must be proved: solve stops at a solution that reaches it, and adds a sentence
	// which calls that the best possible. It is infinite if nothing is known.
	Bound() float64
}

// Refuter is an [Instance] that can sometimes prove that it has no feasible solution.
type Refuter interface {
	// Refute returns a sentence for each cause that it finds, in the user's terms, or none.
	// Given a cause, solve neither searches nor writes, and exits with 1.
	Refute() []string
}

// Timer is an [Instance] that knows how long a search it deserves.
type Timer interface {
	// SolveTime is the length of solve's runs where the user sets none. Without it that is 10 s.
	SolveTime() time.Duration
}

// Ranker is an [Instance] that wants more of a solution than a good objective, such as few
// changes to an earlier one.
type Ranker interface {
	// Rank is asked of feasible solutions. Of its runs' results solve keeps one of the
	// lowest rank, and among those the one with the best objective.
	Rank(Solution) int
}

// Publisher is an [Instance] that chooses the files in which solve writes a feasible
// solution. Any other gets one file of plain text.
type Publisher interface {
	// Handouts is given the format for tables: "xlsx" if the input was a workbook, else "csv".
	// One of the files should be readable by ReadSolution.
	Handouts(table string) []Handout
}

// Handout is one file of a result. For the input june.xlsx it is called june-NAME.FORMAT.
type Handout struct {
	// Name is a word such as "timetable", and Format an extension without its dot.
	Name, Format string
	// Purpose is printed beside the path, as in "the page to publish".
	Purpose string
	// Write writes the file. If it is nil, the instance's WriteSolution does, in Format.
	Write func(io.Writer, Solution) error
}
