package space

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
)

// Kind is the type of a parameter.
type Kind int

// The kinds of parameter. Ordinal values have an order that sampling respects.
const (
	Categorical Kind = iota
	Ordinal
	Integer
	Real
)

const (
	defaultDigits = 4
	exactDigits   = 15 // significant digits that a float64 always keeps
	maxDigits     = 300
	maxInteger    = 1 << 53 // beyond it a float64 skips whole numbers
)

// Parameter declares one dimension of a space.
type Parameter struct {
	Name   string // printable text without any of ,;=#{}\ or quotes
	Switch string // put before the value: "--tenure " or "--tenure="
	Kind   Kind

	Values []string // of a Categorical or Ordinal

	Min, Max float64 // inclusive bounds of an Integer or Real
	// MinExpr and MaxExpr, where set, replace Min and Max with an expression
	// over other numeric parameters. If one of those is inactive, so is this.
	MinExpr, MaxExpr string
	Log              bool // sample on a logarithmic scale
	Digits           int  // decimal places of a Real; 0 means 4

	Condition string // when the parameter is active; "" is always
}

// Fixed reports whether the parameter has only one value.
func (p Parameter) Fixed() bool {
	if p.listed() {
		return len(p.Values) == 1
	}
	return !p.dependent() && p.Min == p.Max
}

func (p *Parameter) listed() bool    { return p.Kind == Categorical || p.Kind == Ordinal }
func (p *Parameter) dependent() bool { return p.MinExpr != "" || p.MaxExpr != "" }

// places is the number of decimals that the parameter's value in a Config has.
func (p *Parameter) places() int {
	switch {
	case p.Kind != Real:
		return 0
	case p.Digits == 0:
		return defaultDigits
	}
	return p.Digits
}

func isNameRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || r == '.'
}

// breaksName reports whether r would end a name in a key, a table's header or a placeholder.
func breaksName(r rune) bool {
	return !unicode.IsPrint(r) || strings.ContainsRune(",;=#{}\\\"'`", r)
}

func (p *Parameter) check() error {
	switch {
	case p.Name == "" || p.Name != strings.TrimSpace(p.Name) || strings.ContainsFunc(p.Name, breaksName):
		return errors.New(`expected a name of printable characters, without quotes or any of , ; = # { } \`)
	case p.Kind < Categorical || p.Kind > Real:
		return fmt.Errorf("unknown kind %d", p.Kind)
	case p.listed():
		return p.checkValues()
	}
	return p.checkRange()
}

func (p *Parameter) checkValues() error {
	if len(p.Values) == 0 {
		return errors.New("expected at least one value")
	}
	if p.Log || p.dependent() {
		return errors.New("only an integer or a real can have a log scale or computed bounds")
	}
	seen := make(map[string]bool, len(p.Values))
	for _, v := range p.Values {
		if seen[v] {
			return fmt.Errorf("the value %q is listed twice", v)
		}
		seen[v] = true
	}
	return nil
}

func (p *Parameter) checkRange() error {
	switch {
	case p.Digits < 0 || p.Digits > maxDigits:
		return fmt.Errorf("digits is %d, expected 1 to %d", p.Digits, maxDigits)
	case p.Log && p.dependent():
		return errors.New("a log scale cannot have computed bounds")
	case !p.dependent() && p.Min > p.Max:
		return fmt.Errorf("the lower bound %v is above the upper bound %v", p.Min, p.Max)
	}
	if p.MinExpr == "" {
		if err := p.checkBound(p.Min); err != nil {
			return err
		}
	}
	if p.MaxExpr == "" {
		return p.checkBound(p.Max)
	}
	return nil
}

func (p *Parameter) checkBound(b float64) error {
	switch {
	case math.IsNaN(b) || math.IsInf(b, 0):
		return fmt.Errorf("the bound %v is not a finite number", b)
	case p.Log && b <= 0:
		return fmt.Errorf("the bound %v is not positive, as a log scale needs", b)
	case p.Kind == Integer && (b != math.Trunc(b) || math.Abs(b) > maxInteger):
		return fmt.Errorf("the bound %v is not a whole number within ±2^53", b)
	case p.places() < exactDigits && !near(round(b, p.places()), b):
		return fmt.Errorf("the bound %v has more than %d decimal places; raise digits", b, p.places())
	}
	return nil
}
