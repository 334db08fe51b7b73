package main

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/racing/space"
)

// narrowSpace returns the space of an earlier campaign. One random number has
// only the lower or the upper half of its range, on its own scale. Another
// parameter is held at a random value, as a program holds an option that it is
// not given. No other parameter depends on either, and both are always active if the space allows.
func narrowSpace(full *space.Space, rng *rand.Rand) (narrow *space.Space, held string, err error) {
	parameters := full.Parameters()
	var free, conditional []int
	for _, i := range rng.Perm(len(parameters)) {
		switch {
		case !independent(parameters, i):
		case parameters[i].Condition == "":
			free = append(free, i)
		default:
			conditional = append(conditional, i)
		}
	}
	// The declared order puts those first that are active most often.
	slices.Sort(conditional)
	free = append(free, conditional...)
	number := slices.IndexFunc(free, func(i int) bool { return parameters[i].Values == nil })
	if number < 0 {
		return nil, "", errors.New("the space has no number that can be narrowed")
	}
	halved := free[number]
	free = slices.Delete(free, number, number+1)
	if len(free) == 0 {
		return nil, "", errors.New("the space has no second parameter that can be left out")
	}
	fixed := free[0]

	middle, err := valueAt(parameters[halved], 0.5)
	if err != nil {
		return nil, "", err
	}
	lowerHalf := rng.IntN(2) == 0
	if lowerHalf {
		parameters[halved].Max = middle
	} else {
		parameters[halved].Min = middle
	}
	value, err := valueAt(parameters[fixed], rng.Float64())
	if err != nil {
		return nil, "", err
	}
	if p := &parameters[fixed]; p.Values != nil {
		p.Values = []string{p.Values[int(value)]}
	} else {
		p.Min, p.Max = value, value
	}
	narrow, err = space.New(parameters, forbiddenRules(full)...)
	return narrow, parameters[fixed].Name, err
}

// valueAt returns a parameter's entry at a position from 0 to 1 on its scale.
func valueAt(p space.Parameter, position float64) (float64, error) {
	p.Condition = ""
	alone, err := space.New([]space.Parameter{p})
	if err != nil {
		return 0, err
	}
	config, err := alone.Build(func(_ int, d space.Domain) float64 { return d.At(position) })
	if err != nil {
		return 0, err
	}
	return config[0], nil
}

// independent reports whether a parameter has a range of its own, and is named by no other.
func independent(parameters []space.Parameter, i int) bool {
	p := parameters[i]
	uses := func(other space.Parameter) bool {
		return strings.Contains(other.Condition+" "+other.MinExpr+" "+other.MaxExpr, p.Name)
	}
	return !p.Fixed() && p.MinExpr+p.MaxExpr == "" && !slices.ContainsFunc(parameters, uses)
}

// forbiddenRules reads a space's rules from its text, where each has a line.
func forbiddenRules(sp *space.Space) []string {
	_, section, found := strings.Cut(sp.String(), "\n[forbidden]\n")
	if !found {
		return nil
	}
	section, _, _ = strings.Cut(section, "\n[global]\n")
	return strings.Split(strings.TrimSpace(section), "\n")
}
