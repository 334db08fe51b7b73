package qubo

import (
	"slices"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp"
)

// The branches of the default for programs with constraints. The grammar "programs" derives each.
const (
	// linear is the winner of scenarios/defaults/qubo-linear.toml.
	linear = "HEDGE(HEDGE(CORE(BRANCH(backtracks=16, rounding=0.43), size=18.4), " +
		"RUIN(PROPAGATE, BRANCH(backtracks=27, rounding=0.51), effort=1.9, noise=0.28), share=0.54, lead=6.3), " +
		"HEDGE(CORE(WEIGHTING(tenure=3, forget=277.4), size=20), CHAINS(PROPAGATE, follow=0.62, hot=0.0905, cold=0.0001), " +
		"share=0.45, lead=6), share=0.42, lead=6)"

	// quadratic is the winner of qubo-quadratic.toml.
	quadratic = "HEDGE(" + chains + ", HEDGE(" + weighting + ", " +
		"FEASIBLE(THEN(SA(hot=0.0403, cold=0.0009, schedule=sweeps, sweeps=381, growth=1.65), STS(t=t4, td=176, tc=4, s=s1, sv=35)), " +
		"weight=0.2462, adapt=0.018, swaps=4), share=0.48, lead=1.5), share=0.47, lead=8.9)"
	chains    = "CHAINS(PROPAGATE, depth=411, penalty=4.19, follow=0.17, hot=0.5, cold=0.0003, sweeps=15, restart=0.48, growth=1.26)"
	weighting = "WEIGHTING(tenure=5, forget=871.3)"

	// grouped is for a quadratic objective whose constraints FEASIBLE's moves all keep. It
	// runs the family's default for those, and the methods of quadratic once that stalls.
	grouped = "HEDGE(FEASIBLE(ILS(SA(hot=0.01, cold=0.001, schedule=sweeps, sweeps=10, growth=1), NEARBY(UNIFORM(d1=15, d2=15)), " +
		"accept=metropolis, heat=0.05), weight=1, adapt=0.05, swaps=2), HEDGE(" + weighting + ", " + chains + "), share=0.6, wait=100)"
)

// The branches without constraints are those of the family's default.
const (
	sparse = "FLIP(LANES(hot=0.2, cold=0.002, schedule=limit, share=1, refine=0.5, parents=4, polish=200))"
	dense  = "FLIP(THEN(SA(hot=0.0692, cold=0.0004, schedule=sweeps, sweeps=288, growth=1.1), STS(t=t4, td=148, tc=7, s=s2, sm=2)))"
)

func presets() map[string]string {
	flips, _ := ubqp.Family.Preset("default")
	return map[string]string{
		"default":   "BY-OBJECTIVE(" + linear + ", BY-STRUCTURE(" + grouped + ", " + quadratic + ", " + sparse + ", " + dense + ", degree=50, n=600))",
		"linear":    linear,
		"quadratic": quadratic,
		"grouped":   grouped,
		"flips":     flips,
	}
}

// Branch returns the part of a heuristic that runs on this instance.
func (in *instance) Branch(h *components.Heuristic) string {
	return in.modelFor(h).model.Branch(h)
}

// Omissions is what [targets.Problem.Omissions] asks of an instance. A heuristic may get
// the restated model, which can have constraints that the stated one hides in penalties.
func (in *instance) Omissions(family *components.Family) []components.Omission {
	idle := in.model.Omissions(family)
	if in.restated == nil {
		return idle
	}
	restated := in.restated.model.Omissions(family)
	return slices.DeleteFunc(idle, func(o components.Omission) bool { return !slices.Contains(restated, o) })
}
