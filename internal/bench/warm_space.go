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
// not given. Both are always active, and no other parameter depends on them.
func narrowSpace(full *space.Space, rng *rand.Rand) (narrow *space.Space, held string, err error) {
	parameters := full.Parameters()
	var free []int
	for _, i := range rng.Perm(len(parameters)) {
		if independent(parameters, i) {
			free = append(free, i)
		}
	}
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

	domains := map[int]space.Domain{}
	_, _ = full.Build(func(i int, d space.Domain) float64 { // only the domains are wanted, legal or not
		domains[i] = d
		return d.At(0.5)
	})
	if p, middle := &parameters[halved], domains[halved].At(0.5); rng.IntN(2) == 0 {
		p.Max = middle
	} else {
		p.Min = middle
	}
	if p, value := &parameters[fixed], domains[fixed].At(rng.Float64()); p.Values != nil {
		p.Values = []string{p.Values[int(value)]}
	} else {
		p.Min, p.Max = value, value
	}
	narrow, err = space.New(parameters, forbiddenRules(full)...)
	return narrow, parameters[fixed].Name, err
}

// independent reports whether a parameter is always active, has a range of its own, and is named by no other.
func independent(parameters []space.Parameter, i int) bool {
	p := parameters[i]
	uses := func(other space.Parameter) bool {
		return strings.Contains(other.Condition+" "+other.MinExpr+" "+other.MaxExpr, p.Name)
	}
	return !p.Fixed() && p.Condition+p.MinExpr+p.MaxExpr == "" && !slices.ContainsFunc(parameters, uses)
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
