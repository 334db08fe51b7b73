package ubqp

import (
	"embed"
	"reflect"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/components/ubqp/internal/rows"
)

//go:embed grammars presets.txt pseudocode.txt
var files embed.FS

// programRules is what the grammar "programs" has above the rules of ubqp-extended.
//
//go:embed programs.bnf
var programRules string

// Family holds the UBQP components, grammars and presets.
var Family = newFamily()

func newFamily() *components.Family {
	f := components.NewFamily("ubqp", files, reflect.TypeFor[Search](), reflect.TypeFor[solver]())

	f.Add("FI", firstImprovement{})
	f.Add("FI-RR", firstImprovement{roundRobin: true})
	f.Add("BI", bestImprovement{})
	f.Add("SI", someImprovement{})
	f.Add("SI-PARTIAL", partialImprovement{Percent: 20})
	f.Add("SI-PARTIAL-RR", partialImprovement{Percent: 20, roundRobin: true})

	f.Add("LS", localSearch{})
	f.Add("NMLS", nonMonotoneSearch{Noise: 0.05, Patience: 10})
	tabu := defaultTabu()
	f.Add("STS", tabu)
	f.Add("RTS", randomisedTabuSearch{tabuSearch: tabu, Noise: 0.05})

	rounds := iteration{Patience: 10}
	f.Add("ILS", iteratedSearch{iteration: rounds, Acceptance: "always", Heat: 0.1})
	f.Add("ILSE", eliteSearch{iteration: rounds, Size: 20})
	f.Add("RANDOM", randomPerturbation{})
	f.Add("NEARBY", nearbyPerturbation{})
	f.Add("LEAST-LOSS", leastLoss{Candidates: 5})
	f.Add("DIVERSITY", diversity{Rarity: 0.3, Bias: 1.2})
	sizes := stepInterval{Least: 10, Divisor: 10}
	f.Add("UNIFORM", uniformStep{sizes})
	f.Add("GAUSSIAN", gaussianStep{sizes})
	f.Add("EXPONENTIAL", exponentialStep{sizes})
	f.Add("GAMMAM", fractionStep{Divisor: 4})

	greedy := greedyRandomised{Greed: 0.8, Repetitions: 10}
	f.Add("GRA", greedy)
	f.Add("GRASP", grasp{greedyRandomised: greedy})
	f.Add("ZERO", fromZero{})
	f.Add("HALF", fromHalf{})

	f.Add("RER", eliteRecombination{Size: 10, Margin: 0.33})
	f.Add("MEMETIC", memetic{Size: 10, Distance: 0.05, Patience: 50, Crossover: "uniform"})
	f.Add("KOPT", kOpt{Depth: 100})
	f.Add("THEN", sequence{})

	temperatures := temperatureRange{Hot: 0.2, Cold: 0.002}
	schedule := cooling{temperatureRange: temperatures, Schedule: "sweeps", Share: 1, Sweeps: 1000, Growth: 1.2}
	f.Add("SA", annealing{cooling: schedule})
	f.Add("LANES", laneAnnealing{annealing: annealing{cooling: schedule}, Refinement: 0.3, Parents: 4, Polish: 200})
	f.Add("PT", tempering{temperatureRange: temperatures, Replicas: 8, Patience: 1000})

	f.Add("FLIP", flipNeighbourhood{})
	f.Add("FEASIBLE", feasibleNeighbourhood{Weight: 1, Adaptation: 0.05, Swaps: 1})
	f.Add("BY-STRUCTURE", byStructure{Degree: 50, Size: 600})
	f.Add("DUIVES", recolouring{Tenure: 10, Top: 0.4})

	f.Add("WEIGHTING", weighting{rows.Weighting{Tenure: 3, Sample: 1000, Forget: 100}})
	f.Add("CHAINS", chains{rows.Chains{Depth: 256, Penalty: 10, Follow: 0.7, Hot: 0.05, Cold: 0.001, Sweeps: 8, Restart: 0.5, Growth: 1.1}})
	f.Add("PROPAGATE", propagation{rows.Propagation{Greed: 1, Noise: 0.5, Conflicts: 100}})
	f.Add("BRANCH", branching{rows.Branching{Backtracks: 10, Rounding: 0.2, Rows: 2500}})
	f.Add("CORE", core{rows.Core{Size: 8}})
	f.Add("RUIN", ruin{rows.Ruin{Effort: 3, Noise: 0.7}})
	f.Add("HEDGE", hedge{Share: 0.5, Lead: 4, Patience: 20})
	f.Add("BY-OBJECTIVE", byObjective{})
	omitAlways(f)
	extended, _ := f.GrammarText("ubqp-extended")
	f.AddGrammar("programs", programRules+strings.Replace(extended, "<START>", "<UBQP> ", 1))
	return f
}

func defaultTabu() tabuSearch {
	return tabuSearch{
		tenureRule:     tenureRule{Tenure: "t1", Constant: 20, Percent: 10, Divisor: 100, Spread: 10},
		stagnationRule: stagnationRule{Stagnation: "s2", Steps: 10000, Multiple: 5},
		lengthRule:     lengthRule{Length: "i3", Iterations: 10000},
	}
}
