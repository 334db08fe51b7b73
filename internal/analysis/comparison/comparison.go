// Package comparison runs several heuristics on the same instances and seeds,
// and tabulates their deviations, ranks, tests and anytime curves.
package comparison

import (
	"fmt"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets"
)

// A Design says what to compare: every entrant runs on every instance, with the
// same seeds and the same limit.
type Design struct {
	Problem   *targets.Problem
	Options   targets.Options
	Entrants  []Entrant
	Instances []string // files, or FILE#3
	Limit     targets.Limit
	Seed      uint64 // the first of Runs
	Runs      int
}

// A Comparison is heuristics and instances, and the runs made so far.
type Comparison struct {
	problem  *targets.Problem
	options  targets.Options
	limit    targets.Limit
	seed     uint64
	runs     int
	entrants []Entrant

	instances     []*instance
	referenceFile string
}

// An Entrant is a heuristic, with the label that the tables give it.
type Entrant struct {
	Label     string
	Heuristic *components.Heuristic
	// Expression stands in its place for a configuration of an external program.
	Expression string
}

type instance struct {
	path, name string
	content    string // the same only for copies; empty if unknown
	maximise   bool
	reference  float64
	given      bool             // and not the best found
	kept       targets.Instance // if it is not to be read again
	runs       [][]*run         // by entrant and seed; nil until finished
}

// New prepares a comparison. It reads no instance yet.
func New(d Design) *Comparison {
	c := &Comparison{problem: d.Problem, options: d.Options, limit: d.Limit, seed: d.Seed, runs: d.Runs, entrants: d.Entrants}
	for _, path := range d.Instances {
		c.instances = append(c.instances, &instance{path: path})
	}
	nameInstances(c.instances)
	return c
}

// DescribeLimit words the limit of one run.
func DescribeLimit(l targets.Limit) string {
	if l.Work > 0 {
		return fmt.Sprintf("%d units of work", l.Work)
	}
	return l.Time.String()
}

func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
