package comparison

import (
	"fmt"
	"math"
	"slices"

	"github.com/gramrace/gramrace/targets"
)

// OfProgram prepares the comparison of an external program's configurations. Its
// runs are made elsewhere and given to [Comparison.Record]. They have no anytime curves.
func OfProgram(d Design, maximise bool) *Comparison {
	c := New(d)
	for _, in := range c.instances {
		in.maximise = maximise
		in.runs = make([][]*run, len(c.entrants))
		for h := range in.runs {
			in.runs[h] = make([]*run, c.runs)
		}
	}
	return c
}

// Record adds a finished run of a program. The objective of one that failed is infinite.
func (c *Comparison) Record(entrant, instance int, seed uint64, objective, seconds float64) {
	in := c.instances[instance]
	outcome := targets.Outcome{Cost: in.flip(objective), Seconds: seconds}
	outcome.Objective, outcome.Feasible = objective, !math.IsInf(objective, 0)
	in.runs[entrant][seed-c.seed] = &run{Outcome: outcome, curve: slices.Repeat([]float64{outcome.Cost}, len(shares))}
}

func (c *Comparison) ofProgram() bool { return c.problem == nil }

func (e Entrant) expression() string {
	if e.Heuristic == nil {
		return e.Expression
	}
	return e.Heuristic.String()
}

// setting says what was run.
func (r *Results) setting() string {
	runs := fmt.Sprintf("(%s), %s, %s each from seed %d", r.sense(), count(len(r.done), "instance"), count(r.runs, "run"), r.seed)
	if !r.ofProgram() {
		return fmt.Sprintf("Problem %s %s, %s a run.", r.problem.Name, runs, DescribeLimit(r.limit))
	}
	if r.anyInfeasible() {
		return fmt.Sprintf("An external program %s. A run that failed or was rejected counts as infeasible.", runs)
	}
	return fmt.Sprintf("An external program %s.", runs)
}
