package iracefile

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

var (
	parameterName = regexp.MustCompile(`^([^\s"]*)\s*`)
	validName     = regexp.MustCompile(`^[\pL\p{Nd}_.]+$`)
	switchPattern = regexp.MustCompile(`^"([^"]*)"\s*`)
	typePattern   = regexp.MustCompile(`^([coir])(\s*,\s*log)?\b\s*`)

	kinds = map[string]space.Kind{"c": space.Categorical, "o": space.Ordinal, "i": space.Integer, "r": space.Real}
)

// parseDeclaration reads NAME "SWITCH" TYPE (DOMAIN) | CONDITION.
func parseDeclaration(line string) (p space.Parameter, err error) {
	m := parameterName.FindStringSubmatch(line)
	p.Name, line = m[1], line[len(m[0]):]
	m = switchPattern.FindStringSubmatch(line)
	if m == nil {
		return p, expected(`a switch in double quotes, as in: tenure "--tenure " i (1, 100)`, line)
	}
	if !validName.MatchString(p.Name) {
		return p, errors.New("expected a name of letters, digits, _ and . only")
	}
	p.Switch, line = m[1], line[len(m[0]):]
	m = typePattern.FindStringSubmatch(line)
	if m == nil {
		return p, expected("a type: c, o, i, r, i,log or r,log", line)
	}
	p.Kind, p.Log, line = kinds[m[1]], m[2] != "", line[len(m[0]):]

	domain, condition, conditional := cutOutside(line, '|', `"`)
	end := strings.LastIndexByte(domain, ')')
	p.Condition = strings.TrimSpace(condition)
	switch {
	case !strings.HasPrefix(domain, "(") || end < 0:
		return p, expected("its values or range in parentheses, on this line", line)
	case strings.TrimSpace(domain[end+1:]) != "":
		return p, expected("| before a condition, or the end of the line", line[end+1:])
	case conditional && p.Condition == "":
		return p, errors.New("expected a condition after |")
	case strings.Count(domain, `"`)%2 != 0:
		return p, errors.New("a quote in its domain is not closed")
	case p.Kind == space.Integer || p.Kind == space.Real:
		err = parseRange(&p, domain[1:end])
	default:
		err = parseValues(&p, domain[1:end])
	}
	return p, err
}

func expected(what, found string) error {
	found = strings.TrimSpace(found)
	if found == "" {
		return fmt.Errorf("the line ends here; expected %s", what)
	}
	return fmt.Errorf("found %s, expected %s", textio.Excerpt(found), what)
}

func parseValues(p *space.Parameter, domain string) error {
	var numbers []float64
	texts := splitOutside(domain, ',', `"`)
	if len(texts) > maxValues {
		return errMany("values", maxValues)
	}
	for _, text := range texts {
		if text == "" {
			return errors.New(`a value is missing; write "" for the empty value`)
		}
		text = strings.ReplaceAll(text, `"`, "")
		p.Values = append(p.Values, text)
		if v, err := strconv.ParseFloat(text, 64); err == nil {
			numbers = append(numbers, v)
		}
	}
	if p.Kind == space.Ordinal && len(numbers) == len(p.Values) && !slices.IsSorted(numbers) {
		return errors.New("its values are numbers, but not in ascending order; sort them, or use the type c")
	}
	return nil
}

func parseRange(p *space.Parameter, domain string) error {
	bounds := splitBounds(domain)
	if len(bounds) != 2 || slices.Contains(bounds, "") {
		return expected("a lower and an upper bound, as in (0.5, 10)", "("+domain+")")
	}
	p.Min, p.MinExpr = parseBound(bounds[0])
	p.Max, p.MaxExpr = parseBound(bounds[1])
	return nil
}

// splitBounds drops quotes, and splits at the commas outside of calls.
func splitBounds(domain string) (bounds []string) {
	domain = strings.NewReplacer(`"`, "", "'", "").Replace(domain) + ","
	depth, from := 0, 0
	for i, c := range domain {
		switch {
		case c == '(':
			depth++
		case c == ')':
			depth--
		case c == ',' && depth == 0:
			bounds, from = append(bounds, strings.TrimSpace(domain[from:i])), i+1
		}
	}
	if depth != 0 {
		return nil
	}
	return bounds
}

func parseBound(text string) (number float64, expression string) {
	if v, ok := constant(text); ok {
		return v, ""
	}
	return 0, text
}
