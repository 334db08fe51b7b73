package spacefile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/racing/space"
)

// This file writes tests of parameters in the expressions of package space.

var (
	plainName = regexp.MustCompile(`^[A-Za-z][\w.]*$`)
	escaper   = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\t", `\t`)
)

func (p *parameter) reference() string {
	if plainName.MatchString(p.Name) {
		return p.Name
	}
	return "`" + p.Name + "`"
}

// asNumber writes the parameter for use in arithmetic.
func (p *parameter) asNumber() (string, error) {
	switch {
	case p.hasWords:
		return "", fmt.Errorf("not all values of %.80s are numbers, so it can only be compared with one of them", p.Name)
	case p.listed():
		return "as.numeric(" + p.reference() + ")", nil
	}
	return p.reference(), nil
}

func quoted(value string) string { return `"` + escaper.Replace(value) + `"` }

// literal writes one of the parameter's values.
func (p *parameter) literal(value string) (string, error) {
	if !p.listed() || p.stepped {
		return numberLiteral(value)
	}
	i, ok := p.position(value)
	if !ok {
		return "", p.errNoValue(value)
	}
	return quoted(p.Values[i]), nil
}

func numberLiteral(text string) (string, error) {
	x, err := parseNumber(text)
	return strconv.FormatFloat(x, 'g', -1, 64), err
}

// subject writes the parameter for comparison with a literal.
func (p *parameter) subject() string {
	if p.stepped {
		return "as.numeric(" + p.reference() + ")"
	}
	return p.reference()
}

// among tests whether a parameter has one of the values.
func (d *draft) among(p *parameter, values []string) (string, error) {
	literals := make([]string, len(values))
	for i, value := range values {
		var err error
		literals[i], err = p.literal(value)
		if err != nil {
			return "", err
		}
	}
	test := p.subject() + " %in% c(" + strings.Join(literals, ", ") + ")"
	return test, d.spend(len(test))
}

// compare tests a parameter against a value. An ordinal is ordered as its values are listed.
func (d *draft) compare(p *parameter, operator, value string) (string, error) {
	if operator == "==" || operator == "!=" {
		literal, err := p.literal(value)
		if err != nil {
			return "", err
		}
		return p.subject() + " " + operator + " " + literal, d.spend(len(literal))
	}
	if i, ok := p.position(value); ok && p.Kind == space.Ordinal && !p.stepped {
		sides := map[string][]string{"<": p.Values[:i], "<=": p.Values[:i+1], ">": p.Values[i+1:], ">=": p.Values[i:]}
		return d.among(p, sides[operator])
	}
	switch {
	case p.hasWords && p.Kind == space.Ordinal:
		return "", p.errNoValue(value)
	case p.hasWords:
		return "", fmt.Errorf("the values of %.80s have no order, as %s needs; declare it ordinal", p.Name, operator)
	}
	subject, _ := p.asNumber()
	literal, err := numberLiteral(value)
	return subject + " " + operator + " " + literal, err
}

// relate compares two parameters: as numbers if both are, and otherwise as text.
func relate(left *parameter, operator string, right *parameter) (string, error) {
	a, leftErr := left.asNumber()
	b, rightErr := right.asNumber()
	switch {
	case leftErr == nil && rightErr == nil:
	case operator == "==" || operator == "!=" || left.hasWords && right.hasWords:
		a, b = left.reference(), right.reference()
	default:
		return "", fmt.Errorf("%.80s and %.80s cannot be ordered, since only one is a number", left.Name, right.Name)
	}
	return a + " " + operator + " " + b, nil
}

// relateByPosition orders two ordinals that list the same values.
func (d *draft) relateByPosition(left *parameter, operator string, right *parameter) (string, error) {
	if left.Kind != space.Ordinal || right.Kind != space.Ordinal || !slices.Equal(left.Values, right.Values) {
		return "", fmt.Errorf("%.80s and %.80s have no common order; declare both ordinal, with the same values", left.Name, right.Name)
	}
	var cases []string
	for _, value := range right.Values {
		test, err := d.compare(left, operator, value)
		if err != nil {
			return "", err
		}
		cases = append(cases, test+" & "+right.reference()+" == "+quoted(value))
	}
	return "(" + strings.Join(cases, " | ") + ")", nil
}

// join connects tests by & or |.
func join(connective string, tests []string) string {
	if len(tests) == 1 {
		return tests[0]
	}
	enclosed := make([]string, len(tests))
	for i, test := range tests {
		enclosed[i] = test
		if connective == "&" && strings.Contains(test, "|") {
			enclosed[i] = "(" + test + ")"
		}
	}
	return strings.Join(enclosed, " "+connective+" ")
}
