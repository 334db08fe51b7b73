package journal

import (
	"cmp"
	"slices"
	"time"
)

// Revision numbers the default racing method. Raise it with any change to what
// guided sampling decides from the same results: a journal of another revision
// cannot be replayed, and is taken over instead.
const Revision = 3

// firstRevision is that of a header that names none.
const firstRevision = 1

// A Takeover says that another revision of the method goes on from this line.
// It starts from the [State] that the lines above describe.
type Takeover struct {
	Revision int `json:"revision"`
}

// A State is how far a campaign's training had come at one line of its journal.
type State struct {
	// Candidates, Races, Leads and Extensions count those of the Campaign.
	Candidates, Races, Leads, Extensions int

	Runs           []Run        // of training, with an evaluator's latest costs by then
	Evaluated      map[Key]bool // those of Runs that an evaluator had judged
	LastEvaluation int          // the highest [Key.Evaluation]
	RaceEnds       []int        // how many of Runs came before each race's line
	Clock          time.Duration
	Trained        bool // the test phase of the latest budget had begun
}

// training follows the lines for what a State needs, and a Campaign's fields do not say.
type training struct {
	revision int // of the latest takeover, or 0
	runs     int
	raceEnds []int
	over     bool
}

// Revision returns that of the method which made the campaign's latest decisions.
func (c *Campaign) Revision() int {
	return cmp.Or(c.training.revision, c.Header.Revision, firstRevision)
}

// State returns the state at the journal's end. Later entries do not change it.
func (c *Campaign) State() *State {
	s := &State{
		Candidates: len(c.Candidates), Races: len(c.Races), Leads: len(c.Leads), Extensions: len(c.Extensions),
		Evaluated: map[Key]bool{}, RaceEnds: slices.Clone(c.training.raceEnds), Clock: c.Clock, Trained: c.training.over,
	}
	for _, run := range c.Runs {
		if !run.Test {
			s.Runs = append(s.Runs, run)
		}
	}
	for key := range c.verbatim {
		s.Evaluated[key.run()] = true
		s.LastEvaluation = max(s.LastEvaluation, key.Evaluation)
	}
	return s
}
