package space

import (
	"fmt"
	"math"
)

var elementary = map[string]func(float64) float64{
	"round":   math.RoundToEven,
	"floor":   math.Floor,
	"ceiling": math.Ceil,
	"trunc":   math.Trunc,
	"abs":     math.Abs,
	"sqrt":    math.Sqrt,
	"exp":     math.Exp,
	"log":     math.Log,
	"log2":    math.Log2,
	"log10":   math.Log10,
}

// apply compiles a call of one of the functions that the package's comment lists.
func apply(function string, args []term) (term, error) {
	switch function {
	case "c":
		return combine(args), nil
	case "min":
		return extreme(function, math.Min, combine(args))
	case "max":
		return extreme(function, math.Max, combine(args))
	case "is.na", "as.numeric", "as.integer":
		return convert(function, args)
	}
	f := elementary[function]
	if f == nil {
		return term{}, fmt.Errorf("unknown function %s, expected c, is.na, as.numeric, as.integer, min, max, round, floor, ceiling, trunc, abs, sqrt, exp, log, log2 or log10", function)
	}
	if err := needNumbers(function, args...); err != nil {
		return term{}, err
	}
	t := term{typ: numberType, on: combine(args).on}
	switch {
	case len(args) == 1:
		t.number = func(c Config) float64 { return f(args[0].number(c)) }
	case len(args) == 2 && function == "round":
		t.number = func(c Config) float64 {
			scale := math.Pow(10, math.Round(args[1].number(c)))
			return f(args[0].number(c)*scale) / scale
		}
	default:
		return term{}, fmt.Errorf("%s has %d arguments, expected 1", function, len(args))
	}
	return t, nil
}

// combine is c(...). One value is not a list, so that x == c("a") works.
func combine(args []term) term {
	if len(args) == 1 {
		return args[0]
	}
	t := term{on: onNothing, list: true}
	for _, a := range args {
		t.typ = max(t.typ, a.typ)
		t.on = jointly(t.on, a.on)
		t.items = append(t.items, a.flatten()...)
	}
	return t
}

// flatten returns the items of c(...), or else the term alone.
func (t term) flatten() []term {
	if t.list && t.end == nil {
		return t.items
	}
	return []term{t}
}

// extreme compiles min or max of a list.
func extreme(function string, pick func(a, b float64) float64, list term) (term, error) {
	items := list.flatten()
	if list.typ == textType || len(items) == 0 {
		return term{}, fmt.Errorf("%s needs numbers; convert text with as.numeric", function)
	}
	return term{typ: numberType, on: list.on, number: func(c Config) float64 {
		v := pick(items[0].ends(c))
		for _, item := range items[1:] {
			v = pick(v, pick(item.ends(c)))
		}
		return v
	}}, nil
}

// convert compiles is.na, as.numeric or as.integer.
func convert(function string, args []term) (term, error) {
	if len(args) != 1 {
		return term{}, fmt.Errorf("%s has %d arguments, expected 1", function, len(args))
	}
	a := args[0]
	if err := needSingles(function, a); err != nil {
		return term{}, err
	}
	value := a.asNumber()
	t := term{typ: numberType, on: a.on, number: value}
	switch {
	case function == "as.integer":
		t.number = func(c Config) float64 { return math.Trunc(value(c)) }
	case function == "is.na" && a.typ == textType:
		t.typ = logicalType
		t.number = func(c Config) float64 { return logical(!a.text(c).ok) }
	case function == "is.na":
		t.typ = logicalType
		t.number = func(c Config) float64 { return logical(math.IsNaN(value(c))) }
	}
	return t, nil
}
