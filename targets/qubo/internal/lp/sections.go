package lp

import "strings"

type section int

const (
	minimise section = iota + 1
	maximise
	constraints
	// Lazy constraints hold like any other, and a user cut is implied by them.
	pool
	bounds
	generals
	binaries
	semiContinuous
	orderedSets
	generalConstraints
	piecewise
	scenario
	end
)

// keywords are those of CPLEX, Gurobi, SCIP and GLPK together.
var keywords = map[section][]string{
	minimise:           {"minimize", "minimise", "minimum", "min"},
	maximise:           {"maximize", "maximise", "maximum", "max"},
	constraints:        {"subject to", "such that", "st", "s.t.", "st.", "s.t"},
	pool:               {"lazy constraints", "user cuts"},
	bounds:             {"bounds", "bound"},
	generals:           {"generals", "general", "gen", "integers", "integer", "int"},
	binaries:           {"binaries", "binary", "bin"},
	semiContinuous:     {"semi-continuous", "semis", "semi"},
	orderedSets:        {"sos", "sos1", "sos2"},
	generalConstraints: {"general constraints", "general constraint", "gencons", "g.c."},
	piecewise:          {"pwlobj", "pwl"},
	scenario:           {"scenario"},
	end:                {"end"},
}

const longestKeyword = len("semi-continuous")

var sections = func() map[string]section {
	byWord := map[string]section{}
	for s, words := range keywords {
		for _, word := range words {
			byWord[word] = s
		}
	}
	return byWord
}()

// unsupported says what an entry is, for each section that has to be empty.
var unsupported = map[section]string{
	semiContinuous:     "a semi-continuous variable",
	orderedSets:        "a special ordered set (SOS)",
	generalConstraints: "a general constraint",
	piecewise:          "a piecewise-linear function",
	scenario:           "a scenario",
}

// Starts reports whether a file's first word is that of an LP file.
func Starts(word string) bool {
	if at := strings.IndexAny(word, `\:`); at == 0 {
		return word[0] == '\\'
	} else if at > 0 {
		word = word[:at]
	}
	s := sections[strings.ToLower(word)]
	return s == minimise || s == maximise
}

// Continues reports whether a word starts a section that follows the objective.
func Continues(word string) bool {
	word = strings.ToLower(word)
	return sections[word] > maximise || word == "subject" || word == "such"
}
