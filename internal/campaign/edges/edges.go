// Package edges finds the values of a winner that lie at an end of their ranges,
// where a better value may have been out of reach.
package edges

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing/space"
)

const (
	// margin is the share of a range, on its own scale, that counts as each of its edges.
	margin = 0.02
	// In a range of fewer than fewestValues, most values are at an edge.
	fewestValues = 4
	// defaultDigits is that of a real parameter which names none.
	defaultDigits = 4
)

// A span is the range that a parameter has in one configuration, and its value there.
type span struct {
	value, low, high float64
	share            float64 // of the way from low to high
	count            float64 // of the values in the range
	whole            bool
}

// Describe returns a sentence for each of the winner's values at an edge, such as "beta = 10 is
// at the top of its range, 0 to 10." An unfinished campaign has none: its leader may still move away.
func Describe(c *journal.Campaign) []string {
	if c.Outcome == nil {
		return nil
	}
	winner, _ := c.Best()
	if !winner.Outside {
		return describe(c.Header, winner.Values)
	}
	// A simplified winner may be no configuration of the space. It has those of the raced one's values that its expression kept.
	raced := c.Candidates[c.Outcome.Unsimplified]
	kept := maps.Clone(raced.Values)
	maps.DeleteFunc(kept, func(name, value string) bool {
		argument, _, _ := strings.Cut(name, ".")
		if !hasArgument(raced.Expression, argument, value) {
			argument = "" // the component has another name for it
		}
		return !hasArgument(winner.Expression, argument, value)
	})
	return describe(c.Header, kept)
}

func hasArgument(expression, name, value string) bool {
	return strings.Contains(expression, name+"="+value+",") || strings.Contains(expression, name+"="+value+")")
}

func describe(h journal.Header, values map[string]string) (lines []string) {
	domains := computeDomains(h.Parameters, values)
	for _, p := range h.Parameters {
		s, ok := spanOf(p, values, domains)
		if !ok || s.count < fewestValues {
			continue
		}
		var end string
		switch {
		case s.share <= margin && !s.hasNaturalBottom(p):
			end = "bottom"
		case s.share >= 1-margin && !s.hasNaturalTop(p):
			end = "top"
		default:
			continue
		}
		place := "near"
		if s.value == s.low || s.value == s.high {
			place = "at"
		}
		line := fmt.Sprintf("%s = %s is %s the %s of its range, %s.", declaredName(h, p), values[p.Name], place, end, s.describe(p))
		if !slices.Contains(lines, line) {
			lines = append(lines, line)
		}
	}
	return lines
}

// Advice follows the sentences of Describe. The command that it announces is left to the caller.
const Advice = "A better value may lie beyond. Where such values make sense, widen the range, and start from this campaign:"

func hasGrammar(h journal.Header) bool {
	return slices.ContainsFunc(h.Sources, func(s journal.Source) bool { return s.Key == "target.grammar" })
}

// declaredName leaves out the number by which a grammar's space tells the uses of a parameter apart, as in tenure.2.
func declaredName(h journal.Header, p journal.Parameter) string {
	if !hasGrammar(h) {
		return p.Name
	}
	name, _, _ := strings.Cut(p.Name, ".")
	return name
}

// spanOf reports false unless the parameter is active and its values are numbers.
func spanOf(p journal.Parameter, values map[string]string, domains map[string]space.Domain) (span, bool) {
	value, err := strconv.ParseFloat(values[p.Name], 64)
	if err != nil {
		return span{}, false
	}
	if p.Kind == "ordinal" {
		return listedSpan(p.Values, value)
	}
	s := span{value: value, low: p.Min, high: p.Max, whole: p.Kind == "integer"}
	if !s.whole && p.Kind != "real" {
		return s, false
	}
	if p.MinExpr != "" || p.MaxExpr != "" {
		domain, known := domains[p.Name]
		if !known {
			return s, false
		}
		s.low, s.high = domain.Min, domain.Max
	}
	step := 1.0
	if !s.whole {
		step = math.Pow10(-cmp.Or(p.Digits, defaultDigits))
	}
	s.count = math.Round((s.high-s.low)/step) + 1
	s.share = (value - s.low) / (s.high - s.low)
	if p.Log {
		s.share = math.Log(value/s.low) / math.Log(s.high/s.low)
	}
	return s, true
}

// listedSpan is that of an ordinal parameter, if all its values are numbers. Only the least and the greatest are at an edge.
func listedSpan(texts []string, value float64) (span, bool) {
	s := span{value: value, low: value, high: value, share: 0.5, count: float64(len(texts)), whole: true}
	for _, text := range texts {
		number, err := strconv.ParseFloat(text, 64)
		if err != nil || math.IsInf(number, 0) {
			return s, false
		}
		s.low, s.high = min(s.low, number), max(s.high, number)
		s.whole = s.whole && number == math.Trunc(number)
	}
	switch value {
	case s.low:
		s.share = 0
	case s.high:
		s.share = 1
	}
	return s, true
}

// hasNaturalBottom reports whether the range begins where such a quantity does: at zero, or at one for a count.
func (s span) hasNaturalBottom(p journal.Parameter) bool {
	return p.MinExpr == "" && (s.low == 0 || s.whole && s.low == 1)
}

// hasNaturalTop reports whether the range ends where such a quantity does: a
// negative one at zero, a probability at one, and a percentage at a hundred.
func (s span) hasNaturalTop(p journal.Parameter) bool {
	name := strings.ToLower(p.Name)
	percentage := strings.Contains(name, "percent") || strings.Contains(name, "pct")
	return p.MaxExpr == "" && (s.high == 0 || s.low >= 0 && (s.high == 1 || s.high == 100 && percentage))
}

func (s span) describe(p journal.Parameter) string {
	bound := func(value float64, expression string) string {
		text := strconv.FormatFloat(value, 'f', -1, 64)
		if expression == "" {
			return text
		}
		return fmt.Sprintf("%s (here %s)", strings.Join(strings.Fields(expression), " "), text)
	}
	text := bound(s.low, p.MinExpr) + " to " + bound(s.high, p.MaxExpr)
	if p.Log {
		text += " on a log scale"
	}
	return text
}

// computeDomains evaluates the bounds that depend on other parameters. Bounds name only
// numeric parameters, so a space of the active ones among those is enough.
func computeDomains(parameters []journal.Parameter, values map[string]string) map[string]space.Domain {
	kinds := map[string]space.Kind{"integer": space.Integer, "real": space.Real}
	var active []space.Parameter
	var numbers []float64
	for _, p := range parameters {
		kind, numeric := kinds[p.Kind]
		number, err := strconv.ParseFloat(values[p.Name], 64)
		if numeric && err == nil {
			active = append(active, space.Parameter{
				Name: p.Name, Kind: kind, Min: p.Min, Max: p.Max, MinExpr: p.MinExpr, MaxExpr: p.MaxExpr, Digits: p.Digits,
			})
			numbers = append(numbers, number)
		}
	}
	sp, err := space.New(active)
	if err != nil {
		return nil
	}
	domains := map[string]space.Domain{}
	_, _ = sp.Build(func(i int, d space.Domain) float64 { // the domains before a failure still hold
		domains[active[i].Name] = d
		return numbers[i]
	})
	return domains
}
