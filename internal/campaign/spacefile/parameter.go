package spacefile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

const (
	// A real moves in steps of at most a millionth of its range or, on a log scale, of its lower bound.
	finerPlaces = 6
	// What package space can hold of a real.
	significantDigits = 15
	mostPlaces        = 300
)

// A parameter is one of a draft.
type parameter struct {
	space.Parameter
	line       int
	initial    float64  // its default, as in a space.Config
	conditions []string // all must hold

	// For listed values only.
	positions map[string]int
	byNumber  map[float64]int // of the values that are numbers
	hasWords  bool            // some value is no number
	stepped   bool            // the values are the steps of a range
}

func (p *parameter) listed() bool { return p.Kind == space.Categorical || p.Kind == space.Ordinal }

func (p *parameter) setValues(values []string) error {
	if len(values) == 0 {
		return errors.New("expected at least one value")
	}
	if len(values) > maxValues {
		return errMany("values", maxValues)
	}
	p.Values, p.positions, p.byNumber = values, map[string]int{}, map[float64]int{}
	for i, value := range values {
		p.positions[value] = i
		if x, err := parseNumber(value); err == nil {
			p.byNumber[x] = i
		} else {
			p.hasWords = true
		}
	}
	return nil
}

// position finds a listed value. A number may be spelt in another way, such as 1.0 for 1.
func (p *parameter) position(value string) (int, bool) {
	if i, ok := p.positions[value]; ok {
		return i, true
	}
	x, err := parseNumber(value)
	i, ok := p.byNumber[x]
	return i, ok && err == nil
}

func (p *parameter) errNoValue(value string) error {
	return fmt.Errorf("%s is no value of %.80s; expected one of %.300s", textio.Excerpt(value), p.Name, strings.Join(p.Values, ", "))
}

func (p *parameter) setDefault(value string) error {
	i, ok := p.position(value)
	if !ok {
		return fmt.Errorf("the default %w", p.errNoValue(value))
	}
	p.initial = float64(i)
	return nil
}

// setRange gives a number its bounds and its default, and a real as many decimal places as these need.
func (p *parameter) setRange(lower, upper, initial float64) error {
	switch {
	case lower > upper:
		return fmt.Errorf("the lower bound %v is above the upper bound %v", lower, upper)
	case p.Log && lower <= 0:
		return fmt.Errorf("the lower bound %v is not positive, as a log scale needs", lower)
	case shorten(initial) < shorten(lower) || shorten(initial) > shorten(upper):
		return fmt.Errorf("the default %v is outside the range from %v to %v", initial, lower, upper)
	case p.Kind == space.Integer && initial != math.Trunc(initial):
		return fmt.Errorf("the default %v is not a whole number", initial)
	}
	p.Min, p.Max, p.initial = lower, upper, initial
	if p.Kind == space.Integer {
		return nil
	}
	p.Min, p.Max = shortenTowards(lower, upper), shortenTowards(upper, lower)
	if lower == upper || p.Min > p.Max {
		p.Min, p.Max = shorten(initial), shorten(initial)
	}
	scale := upper - lower
	if p.Log {
		scale = min(scale, lower)
	}
	p.Digits = max(finerPlaces, places(p.Min), places(p.Max), places(shorten(initial)))
	if scale > 0 && scale < 1 {
		p.Digits = max(p.Digits, finerPlaces-magnitude(scale))
	}
	p.Digits = min(p.Digits, mostPlaces)
	return nil
}

// shorten rounds to the significant digits that a space keeps.
func shorten(x float64) float64 {
	short, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', significantDigits-1, 64), 64)
	if err != nil {
		return x
	}
	return short
}

// shortenTowards never moves a bound out of its range: 0.9999999999999999 must not become 1.
func shortenTowards(bound, other float64) float64 {
	short := shorten(bound)
	if short == bound || (short > bound) == (other > bound) {
		return short
	}
	lastDigit := math.Pow10(magnitude(short) - significantDigits + 1)
	return shorten(short + math.Copysign(lastDigit, other-bound))
}

// magnitude is the exponent of x in scientific notation.
func magnitude(x float64) int {
	_, exponent, _ := strings.Cut(strconv.FormatFloat(x, 'e', -1, 64), "e")
	n, _ := strconv.Atoi(exponent)
	return n
}

func places(x float64) int {
	_, decimals, _ := strings.Cut(decimal(x), ".")
	return len(decimals)
}

func decimal(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

var numberPattern = regexp.MustCompile(`^[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?$`)

func parseNumber(text string) (float64, error) {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil || !numberPattern.MatchString(text) {
		return 0, expected("a finite number", text)
	}
	return x, nil
}

func expected(what, found string) error {
	found = strings.TrimSpace(found)
	if found == "" {
		return fmt.Errorf("found nothing, expected %s", what)
	}
	return fmt.Errorf("found %s, expected %s", textio.Excerpt(found), what)
}
