package search

import (
	"embed"
	"io/fs"
	"reflect"

	"github.com/gramrace/gramrace/components"
)

// Offer is what a problem gives the searches to work with.
type Offer struct {
	// Name is that of the family, and of its grammar.
	Name string
	// State is a value of the state's type, usually a nil pointer. Only the interfaces
	// that it implements matter: see [Randomiser] and [Builder].
	State State
	// Parts are the problem's own components. One must be [Moves] and, unless the state
	// is a Randomiser or a Builder, one must be a [Constructor] or [Steps].
	Parts []Part
	// Penalised says that the state is [Penalised], so the grammar tunes the weight.
	Penalised bool
	// PartialMoves says that a Builder's moves also work while items are left out.
	PartialMoves bool
	// Grammar has further lines for the searches' own grammar: an alternative such as
	// "<MOVE-RULE> ::= ANNEAL(hot, cold)", or the declaration of a parameter that one needs.
	Grammar string
	// Files hold presets, further grammars and the wording of the parts, as for
	// [components.NewFamily].
	Files []fs.FS
}

// Part is one of a problem's components. Its role in the grammar follows from the
// interfaces that it implements. One that has no role can be a child of another part.
type Part struct {
	Name string
	// Prototype is a tagged struct, as for [components.Family.Add].
	Prototype components.Component
	// Uses are its alternatives in the grammar, such as "BLOCK(length)". If there are
	// none, its name alone is one.
	Uses []string
	// Declarations are the grammar's lines for the rules and parameters that those need.
	Declarations string
}

//go:embed pseudocode.txt
var files embed.FS

// Family returns a new family with the offer's parts, the searches that they allow,
// and the grammar of both under the offer's name. Its heuristics run with [Solve].
func (o Offer) Family() *components.Family {
	f := components.NewFamily(o.Name, files, reflect.TypeFor[Constructor]())
	for _, part := range o.Parts {
		f.Add(part.Name, part.Prototype)
	}
	addSearches(f)
	if _, ok := o.State.(Randomiser); ok {
		f.Add("RANDOM", random{})
	}
	if _, ok := o.State.(Builder); ok {
		f.Add("INSERTING", inserting{Order: "random"})
		f.Add("SCATTERED", scattered{})
		f.Add("REBUILD", rebuild{})
		if o.PartialMoves {
			f.Add("REBUILD-WITH", rebuildWithSearch{})
		}
	}
	f.AddGrammar(o.Name, o.grammar())
	for _, own := range o.Files {
		f = components.Join(f, components.NewFamily(o.Name, own))
	}
	return f
}

// addSearches adds the components that ask nothing of the state's type, with their defaults.
func addSearches(f *components.Family) {
	f.Add("FROM", from{})
	f.Add("IMPROVE", improved{})
	f.Add("RESTARTS", restarts{})
	f.Add("GRASP", grasp{build: build{Alpha: 0.1}})
	f.Add("MEMETIC", memetic{Population: 10, Spacing: 0.3, Patience: 20})
	f.Add("DUET", duet{Cycle: 10, Spacing: 0.02})
	f.Add("BUILD", build{})
	f.Add("BEAM", beam{Width: 1_000_000, Share: 1})
	f.Add("PENALTY", weighted{Weight: 1, Adapt: defaultAdapt})

	f.Add("DESCENT", descent{Pivot: "item", Ties: "stay"})
	f.Add("VND", variableDescent{})
	f.Add("TABU", tabu{Tenure: Tenure{Share: 0.2, Spread: 0.5, Extra: 5}})
	f.Add("WALK", walk{})
	f.Add("TEMPERING", tempering{Hot: 0.1, Fall: 0.1, Replicas: 8, Sweeps: 20})
	f.Add("ILS", iterated{})
	f.Add("VNS", variableNeighbourhood{Strongest: 5})
	f.Add("THEN", then{})
	f.Add("AS-IS", asIs{})

	f.Add("KICK", kick{})
	f.Add("CHOOSE", adaptive{Memory: 200})
	f.Add("MIX", mixture{Share: 0.5})
	f.Omit(components.Omission{Summary: "MIX of a move with itself", Component: "MIX", Twins: true})

	f.Add("NO-WORSE", noWorse{})
	f.Add("ALWAYS", always{})
	f.Add("ANNEAL", annealing{Hot: 0.3, Cold: 1})
	f.Add("THRESHOLD", threshold{Start: 0.1})
	f.Add("LATE", lateAcceptance{Length: 5000, Slack: 0.2})
	f.Add("DELUGE", greatDeluge{Slack: 0.2, Goal: 0.6})
}

// is reports whether a part has the role R.
func is[R any](part Part) bool {
	return reflect.PointerTo(reflect.TypeOf(part.Prototype)).Implements(reflect.TypeFor[R]())
}
