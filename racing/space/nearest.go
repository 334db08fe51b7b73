package space

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

const (
	activeTries   = 50   // draws of the missing values, to find some under which all given ones apply
	keepingTries  = 100  // draws of the missing values alone, before given ones may change
	changingTries = 1000 // draws that replace ever more of the given values
	bisections    = 50   // that move a replaced number back towards the given one
)

// ChangeKind says what Nearest did to a parameter.
type ChangeKind int

// The kinds of change.
const (
	Drawn    ChangeKind = iota // no value was given, and the parameter needs one
	Replaced                   // the given value is out of range, unknown or forbidden
	Dropped                    // the space has no such parameter, or it is inactive
)

// Change is one difference between given values and the configuration made of them.
type Change struct {
	Kind ChangeKind
	Name string
	From string // the given value, unless Drawn
	To   string // the configuration's value, unless Dropped
}

func (c Change) String() string {
	switch c.Kind {
	case Drawn:
		return fmt.Sprintf("%.80s = %.80s was drawn", c.Name, c.To)
	case Replaced:
		return fmt.Sprintf("%.80s = %.80s became %.80s", c.Name, c.From, c.To)
	}
	return fmt.Sprintf("%.80s = %.80s was left out", c.Name, c.From)
}

// Nearest makes a legal configuration of values that need not fit the space,
// such as those of an earlier campaign, and lists what it changed.
//
// A number outside its range moves to the nearer end. Unknown and inactive
// parameters are left out. Missing values, and categories that the space lacks,
// are drawn from rng, if possible so that the given ones are active. If a rule
// forbids the result, few other values change, and numbers by little. Nearest
// fails only where Random does.
func (s *Space) Nearest(values map[string]string, rng *rand.Rand) (Config, []Change, error) {
	wanted := make(Config, len(s.params)) // NaN where any value will do
	for i := range s.params {
		wanted[i] = math.NaN()
		if text, given := values[s.params[i].Name]; given {
			wanted[i] = s.params[i].entry(text)
		}
	}
	var best Config
	fewest := math.MaxInt
	for range activeTries {
		c, err := s.legalNear(wanted, rng)
		if err != nil {
			return nil, nil, err
		}
		lost, drawn := s.compare(wanted, c)
		if lost < fewest {
			best, fewest = c, lost
		}
		if lost == 0 || drawn == 0 {
			break
		}
	}
	return best, s.changes(values, best), nil
}

// compare counts the wanted values that c lacks and that another draw might
// allow, being inactive or beyond a computed bound. It also counts those drawn.
func (s *Space) compare(wanted, c Config) (lost, drawn int) {
	for i := range s.params {
		switch p := &s.params[i]; {
		case !wanted.Active(i):
			if c.Active(i) && !p.Fixed() {
				drawn++
			}
		case !c.Active(i) || p.dependent() && c[i] != round(wanted[i], p.places()):
			lost++
		}
	}
	return lost, drawn
}

// entry reads a value as an element of a Config, in range or not. It is NaN if
// the text is no such value. A number that is not listed stands for a listed one
// that equals it or, if the values are ordered, for the closest.
func (p *Parameter) entry(text string) float64 {
	if !p.listed() {
		return number(text)
	}
	if k := slices.Index(p.Values, text); k >= 0 {
		return float64(k)
	}
	closest, least := math.NaN(), math.Inf(1)
	for k, value := range p.Values {
		gap := math.Abs(number(value) - number(text))
		if gap < least && (gap == 0 || p.Kind == Ordinal) {
			closest, least = float64(k), gap
		}
	}
	return closest
}

// number reads a finite number, and returns NaN for any other text.
func number(text string) float64 {
	v, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	if err != nil || math.IsInf(v, 0) {
		return math.NaN()
	}
	return v
}

// legalNear finds a legal configuration with as many of the wanted values as it can.
func (s *Space) legalNear(wanted Config, rng *rand.Rand) (Config, error) {
	for try := range keepingTries + changingTries {
		replaceRate := float64(try-keepingTries+1) / changingTries
		c, err := s.Build(func(i int, d Domain) float64 {
			if wanted.Active(i) && (replaceRate <= 0 || rng.Float64() >= replaceRate) {
				return wanted[i]
			}
			return d.At(rng.Float64())
		})
		if err == nil && replaceRate <= 0 {
			return c, nil
		}
		if err == nil {
			return s.restore(c, wanted, rng), nil
		}
	}
	c, err := s.Random(rng)
	if err != nil {
		return nil, err
	}
	return s.restore(c, wanted, rng), nil
}

// restore gives each parameter of c its wanted value, where c stays legal. A
// value with an order that cannot go all the way goes as far as bisection finds.
func (s *Space) restore(c, wanted Config, rng *rand.Rand) Config {
	for _, i := range s.order {
		if !c.Active(i) || !wanted.Active(i) || c[i] == wanted[i] {
			continue
		}
		if restored, legal := s.with(c, i, wanted[i], wanted, rng); legal {
			c = restored
			continue
		}
		if s.params[i].Kind == Categorical {
			continue
		}
		illegal := wanted[i]
		for range bisections {
			middle := c[i]/2 + illegal/2
			if closer, legal := s.with(c, i, middle, wanted, rng); legal {
				c = closer
			} else {
				illegal = middle
			}
		}
	}
	return c
}

// with returns c with another value of one parameter, and whether that is legal.
// Parameters that become active get their wanted values, or else random ones.
func (s *Space) with(c Config, changed int, value float64, wanted Config, rng *rand.Rand) (Config, bool) {
	next, err := s.Build(func(i int, d Domain) float64 {
		switch {
		case i == changed:
			return value
		case c.Active(i):
			return c[i]
		case wanted.Active(i):
			return wanted[i]
		}
		return d.At(rng.Float64())
	})
	return next, err == nil
}

// changes compares given values with a configuration: first the parameters in
// their declared order, then the unknown names. Rounding a real to its digits
// and filling in a fixed parameter are no changes, as in Parse.
func (s *Space) changes(values map[string]string, c Config) []Change {
	var changes []Change
	for i := range s.params {
		p := &s.params[i]
		text, given := values[p.Name]
		if (text == "NA" || text == "<NA>") && !slices.Contains(p.Values, text) {
			given = false
		}
		switch {
		case !c.Active(i) && given:
			changes = append(changes, Change{Kind: Dropped, Name: p.Name, From: text})
		case c.Active(i) && !given && !p.Fixed():
			changes = append(changes, Change{Kind: Drawn, Name: p.Name, To: s.text(i, c)})
		case c.Active(i) && given && !s.stands(i, text, c):
			changes = append(changes, Change{Kind: Replaced, Name: p.Name, From: text, To: s.text(i, c)})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if _, known := s.index[name]; !known {
			changes = append(changes, Change{Kind: Dropped, Name: name, From: values[name]})
		}
	}
	return changes
}

// stands reports whether text is a way to write the value of parameter i in c.
func (s *Space) stands(i int, text string, c Config) bool {
	given := number(text)
	if p := &s.params[i]; p.Kind == Real {
		given = round(given, p.places())
	}
	return text == s.text(i, c) || given == number(s.text(i, c))
}
