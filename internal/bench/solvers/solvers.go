// Package solvers runs six programs of other projects as targets for tuning: ACOTSP, LKH, minisat, HEACOL, TSBPP
// and clasp. The first four are the versions in the repository souzamarcelo/supp-cor-capopt.
//
// A run takes about 10 ms. It is limited by counted effort or by the program's own CPU clock, so that other work
// on the machine changes the result as little as possible. The package imports little, since a runner that is
// started for every run is built from it.
package solvers

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A Solver is a program with its instances and its measure of cost.
type Solver struct {
	Name    string // in lower case; also the flag that gives the program
	Title   string
	HeldOut bool // not looked at while the tuner's method is chosen
	// Parameters is the space in irace's format. If it is empty, the repository has the space.
	Parameters string
	// Tours is set if the instances are travelling salesman problems, which LKH can solve.
	Tours bool
	// Deterministic is set if the program takes no seed.
	Deterministic bool
	// Generate writes a random instance.
	Generate func(w io.Writer, rng *rand.Rand)
	// Cost makes a run. The cost is +Inf if the program crashed or gave no result. An error means that it could
	// not be started, or that the context ended.
	Cost func(ctx context.Context, r Run) (float64, error)
}

// A Run is one call of a program.
type Run struct {
	Program, Instance string // paths
	Seed              uint64
	Switches          []string
}

// seed returns the seed in the range that all the programs take.
func (r Run) seed() string { return strconv.FormatUint(1+r.Seed%(math.MaxInt32-1), 10) }

// All returns the solvers, those that are held out last.
func All() []Solver {
	return []Solver{
		{Name: "acotsp", Title: "ACOTSP", Tours: true, Generate: cities(acotspCities), Cost: acotspCost},
		{Name: "lkh", Title: "LKH", Tours: true, Generate: cities(lkhCities), Cost: lkhCost},
		{Name: "minisat", Title: "minisat", Parameters: minisatParameters, Generate: randomClauses, Cost: minisatCost},
		{Name: "heacol", Title: "HEACOL", HeldOut: true, Generate: randomGraph, Cost: heacolCost},
		{Name: "tsbpp", Title: "TSBPP", HeldOut: true, Deterministic: true, Generate: rectangles, Cost: tsbppCost},
		{Name: "clasp", Title: "clasp", HeldOut: true, Parameters: claspParameters, Generate: colouringClauses, Cost: claspCost},
	}
}

// Files that tell a runner what it needs besides its arguments.
const (
	// ProgramFile lies beside the instances. Its two lines are the solver's name and the program's path.
	ProgramFile = "program.txt"
	// BestEnding, added to an instance's path, names the file with its best known cost.
	BestEnding = ".best"
)

// Gap makes a run on an instance, and returns how many per cent its cost lies above the best known.
func Gap(ctx context.Context, instance string, seed uint64, switches []string) (float64, error) {
	solver, program, err := solverOf(instance)
	if err != nil {
		return 0, err
	}
	text, err := os.ReadFile(instance + BestEnding)
	if err != nil {
		return 0, err
	}
	best, isNumber := firstNumber(string(text))
	if !isNumber || best <= 0 {
		return 0, fmt.Errorf("%s%s: expected a positive number", instance, BestEnding)
	}
	cost, err := solver.Cost(ctx, Run{program, instance, seed, switches})
	return 100 * (cost - best) / best, err
}

func solverOf(instance string) (solver Solver, program string, err error) {
	path := filepath.Join(filepath.Dir(instance), ProgramFile)
	text, err := os.ReadFile(path)
	if err != nil {
		return Solver{}, "", err
	}
	name, program, _ := strings.Cut(strings.TrimSpace(string(text)), "\n")
	for _, s := range All() {
		if s.Name == name {
			return s, program, nil
		}
	}
	return Solver{}, "", fmt.Errorf("%s:1: there is no solver %q", path, name)
}

// firstNumber reads the first word of a text as a number. A comma ends the word.
func firstNumber(text string) (float64, bool) {
	word, _, _ := strings.Cut(strings.TrimSpace(text), " ")
	number, err := strconv.ParseFloat(strings.TrimSuffix(word, ","), 64)
	return number, err == nil
}

// numberAfter reads the number that follows a label in a line. Spaces, a colon or an equals sign may part them.
func numberAfter(line, label string) (float64, bool) {
	_, rest, found := strings.Cut(line, label)
	if !found {
		return 0, false
	}
	return firstNumber(strings.TrimLeft(rest, " :="))
}
