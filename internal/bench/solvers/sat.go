package solvers

import (
	"context"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"time"
)

// The formulas are so constrained that they have no solution. The effort to prove that varies far less than the
// effort to find a solution, which a lucky run gets for nothing.
const (
	minisatVariables    = 120
	minisatClauses      = 600
	minisatPropagations = 50_000 // the cut-off

	claspVertices  = 80
	claspEdges     = 440
	claspColours   = 4
	claspConflicts = 1500 // the cut-off

	// cutOffPenalty is what a run that reaches its cut-off costs, in cut-offs.
	cutOffPenalty = 2
)

const minisatParameters = `
rnd_init      "-"               c      (rnd-init, no-rnd-init)
rnd_freq      "-rnd-freq="      r      (0, 0.5)
var_decay     "-var-decay="     r      (0.5, 0.999)
cla_decay     "-cla-decay="     r      (0.5, 0.9999)
luby          "-"               c      (luby, no-luby)
rinc          "-rinc="          r      (1.1, 4)
rfirst        "-rfirst="        i,log  (1, 1000)
phase_saving  "-phase-saving="  c      (0, 1, 2)
ccmin_mode    "-ccmin-mode="    c      (0, 1, 2)
gc_frac       "-gc-frac="       r      (0.05, 0.9)
pre           "-"               c      (pre, no-pre)
asymm         "-"               c      (asymm, no-asymm)    | pre == "pre"
rcheck        "-"               c      (rcheck, no-rcheck)  | pre == "pre"
sub_lim       "-sub-lim="       i,log  (10, 10000)          | pre == "pre"
elim          "-"               c      (elim, no-elim)      | pre == "pre"
grow          "-grow="          i      (0, 40)              | elim == "elim"
cl_lim        "-cl-lim="        i      (3, 40)              | elim == "elim"
`

// Some of clasp's options take a list. Its later elements have the switch ",", and claspCost joins them up.
const claspParameters = `
heuristic      "--heuristic="      c      (Berkmin, Vmtf, Vsids, None)
decay          ","                 i      (70, 99)            | heuristic == "Vsids"
moves          ","                 i,log  (1, 64)             | heuristic == "Vmtf"
score_res      "--score-res="      c      (min, set, multiset)  | heuristic != "None"
score_other    "--score-other="    c      (no, loop, all)     | heuristic != "None"
init_moms      "--"                c      (init-moms, no-init-moms)  | heuristic != "None"
sign_def       "--sign-def="       c      (asp, pos, neg, rnd)
rand_freq      "--rand-freq="      r      (0, 0.3)
save_progress  "--save-progress="  i      (0, 50)
restarts       "--restarts="       c      (no, F, L, x)
interval       ","                 i,log  (2, 1000)           | restarts != "no"
growth         ","                 r      (1.05, 2)           | restarts == "x"
strengthen     "--strengthen="     c      (no, local, recursive)
otfs           "--otfs="           c      (0, 1, 2)
reverse_arcs   "--reverse-arcs="   c      (0, 1, 2, 3)
deletion       "--deletion="       c      (basic, sort, ipSort)
fraction       ","                 i      (10, 90)
score          ","                 c      (activity, lbd, mixed)
del_max        "--del-max="        i,log  (20, 2000)
`

// randomClauses writes a uniformly random 3-SAT formula.
func randomClauses(w io.Writer, rng *rand.Rand) {
	fmt.Fprintln(w, "p cnf", minisatVariables, minisatClauses)
	for range minisatClauses {
		for _, variable := range rng.Perm(minisatVariables)[:3] {
			sign := 1 - 2*rng.IntN(2)
			fmt.Fprint(w, sign*(variable+1), " ")
		}
		fmt.Fprintln(w, 0)
	}
}

// colouringClauses writes the formula that says that a random graph can be coloured.
func colouringClauses(w io.Writer, rng *rand.Rand) {
	has := func(vertex, colour int) int { return vertex*claspColours + colour + 1 }
	fmt.Fprintln(w, "p cnf", claspVertices*claspColours, claspVertices+claspEdges*claspColours)
	for vertex := range claspVertices {
		for colour := range claspColours {
			fmt.Fprint(w, has(vertex, colour), " ")
		}
		fmt.Fprintln(w, 0)
	}
	for _, edge := range randomEdges(claspVertices, claspEdges, rng) {
		for colour := range claspColours {
			fmt.Fprintln(w, -has(edge[0], colour), -has(edge[1], colour), 0)
		}
	}
}

// minisatCost is the number of propagations. minisat cannot stop at a count, so the cut-off is applied afterwards.
func minisatCost(ctx context.Context, r Run) (float64, error) {
	args := append([]string{"-rnd-seed=" + r.seed(), r.Instance}, r.Switches...)
	return proofCost(ctx, process{program: r.Program, args: args, mostCPU: 60 * time.Millisecond}, "propagations", minisatPropagations)
}

// claspCost is the number of conflicts.
func claspCost(ctx context.Context, r Run) (float64, error) {
	args := []string{r.Instance, "--seed=" + r.seed(), fmt.Sprint("--solve-limit=", claspConflicts), "--stats", "--quiet", "--sat-prepro=no"}
	joined := strings.ReplaceAll(strings.Join(r.Switches, " "), " ,", ",")
	args = append(args, strings.Fields(joined)...)
	return proofCost(ctx, process{program: r.Program, args: args, mostCPU: 200 * time.Millisecond}, "c Conflicts", claspConflicts)
}

// proofCost runs a SAT solver and returns the count that its statistics give under a label.
func proofCost(ctx context.Context, p process, label string, cutOff float64) (float64, error) {
	count := math.Inf(1)
	timedOut, err := p.follow(ctx, func(line string) bool {
		number, found := numberAfter(line, label)
		if found {
			count = max(number, 1)
		}
		return true
	})
	counted := !math.IsInf(count, 1)
	if counted && count >= cutOff || !counted && timedOut {
		return cutOffPenalty * cutOff, err
	}
	return count, err
}
