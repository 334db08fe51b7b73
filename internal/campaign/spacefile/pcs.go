package spacefile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/gramrace/gramrace/racing/space"
)

var (
	// NAME TYPE {VALUES} [DEFAULT] or NAME TYPE [RANGE] [DEFAULT] FLAGS. The old dialect has no TYPE.
	declarationPattern = regexp.MustCompile(`^([^\s{\[]+)\s*(\w*)\s*(?:\{(.*)\}|\[([^\]]*)\])\s*\[(.*)\]\s*([\w\s]*)$`)
	conditionPattern   = regexp.MustCompile(`^([^\s|{\[]+)\s*\|(.*)$`)
	// ParamILS wants these headings, and SMAC passes over them.
	headingPattern = regexp.MustCompile(`(?i)^(?:conditionals?|conditions|forbiddens?)\s*:$`)

	pcsKinds = map[string]space.Kind{
		"categorical": space.Categorical, "ordinal": space.Ordinal, "integer": space.Integer, "real": space.Real,
	}
)

// readPCS takes the declarations first, since a condition or a clause may stand above them.
func (d *draft) readPCS(text string) error {
	type numberedLine struct {
		number int
		text   string
	}
	var later []numberedLine
	number := 0
	for line := range strings.Lines(text) {
		number++
		line, _, _ = strings.Cut(line, "#")
		line = strings.TrimSpace(line)
		switch {
		case line == "" || headingPattern.MatchString(line):
		case line[0] == '{' || conditionPattern.MatchString(line):
			later = append(later, numberedLine{number, line})
		default:
			if err := d.readDeclaration(number, line); err != nil {
				return d.at(number, err)
			}
		}
	}
	for _, line := range later {
		read := d.readCondition
		if line.text[0] == '{' {
			read = d.readForbidden
		}
		if err := read(line.number, line.text); err != nil {
			return d.at(line.number, err)
		}
	}
	return nil
}

func (d *draft) readDeclaration(number int, line string) error {
	m := declarationPattern.FindStringSubmatch(line)
	if m == nil {
		return expected("a parameter with its default, such as `x real [0, 10] [1]` or `y {a, b} [a]`, a condition or a forbidden clause", line)
	}
	name, kind, values, bounds, initial, flags := m[1], strings.ToLower(m[2]), m[3], m[4], unquote(m[5]), m[6]
	p := &parameter{Parameter: space.Parameter{Name: name}, line: number}
	var known bool
	p.Kind, known = pcsKinds[kind]
	var err error
	switch {
	case !known && kind != "":
		err = expected("the type real, integer, categorical or ordinal", kind)
	case bounds == "":
		err = p.readValues(values, initial, flags)
	case known && p.listed():
		err = errors.New("expected its values in braces, such as {a, b}")
	default:
		err = p.readRange(bounds, initial, flags)
	}
	if err != nil {
		return fmt.Errorf("parameter %.80q: %w", name, err)
	}
	return d.declare(p)
}

func (p *parameter) readValues(list, initial, flags string) error {
	if !p.listed() {
		return errors.New("expected its range in brackets, such as [0, 10]")
	}
	if flags != "" {
		return expected("the end of the line", flags)
	}
	values, err := splitValues(list)
	if err != nil {
		return err
	}
	if err := p.setValues(values); err != nil {
		return err
	}
	return p.setDefault(initial)
}

func (p *parameter) readRange(bounds, initial, flags string) error {
	if p.listed() { // the old dialect names no type
		p.Kind = space.Real
	}
	switch strings.ToLower(strings.Join(strings.Fields(flags), "")) {
	case "":
	case "i":
		p.Kind = space.Integer
	case "l", "log":
		p.Log = true
	case "il", "li", "ilog":
		p.Kind, p.Log = space.Integer, true
	default:
		return expected("log, i, l, il or the end of the line", flags)
	}
	if strings.Count(bounds, ",") != 1 {
		return expected("a lower and an upper bound, such as [0.5, 10]", "["+bounds+"]")
	}
	first, second, _ := strings.Cut(bounds, ",")
	lower, lowerErr := parseNumber(unquote(first))
	upper, upperErr := parseNumber(unquote(second))
	x, defaultErr := parseNumber(initial)
	if err := cmp.Or(lowerErr, upperErr, defaultErr); err != nil {
		return err
	}
	return p.setRange(lower, upper, x)
}

func splitValues(list string) ([]string, error) {
	if strings.Count(list, ",") >= maxValues {
		return nil, errMany("values", maxValues)
	}
	var values []string
	for value := range strings.SplitSeq(list, ",") {
		if strings.TrimSpace(value) == "" {
			return nil, errors.New("a value is missing between the braces")
		}
		value = unquote(value)
		if strings.ContainsAny(value, `"{}`) {
			return nil, expected("a value without commas, braces or quotes in it", value)
		}
		values = append(values, value)
	}
	return values, nil
}

// unquote drops the blanks and the quotes around a value, as ConfigSpace does.
func unquote(value string) string {
	value = strings.TrimSpace(value)
	if last := len(value) - 1; last > 0 && value[0] == value[last] && strings.ContainsAny(value[:1], `"'`) {
		return value[1:last]
	}
	return value
}

// readCondition reads CHILD | EXPRESSION. All the lines of a child must hold.
func (d *draft) readCondition(_ int, line string) error {
	m := conditionPattern.FindStringSubmatch(line)
	child, err := d.find(m[1])
	if err != nil {
		return err
	}
	condition, err := d.translate(m[2], false)
	child.conditions = append(child.conditions, condition)
	return err
}

// readForbidden reads {a = 1, b = 2} or {EXPRESSION}.
func (d *draft) readForbidden(number int, line string) error {
	clause, closed := strings.CutSuffix(line[1:], "}")
	if !closed {
		return errors.New("expected } at the end of the forbidden clause")
	}
	rule, err := d.translate(clause, true)
	if err != nil {
		return err
	}
	return d.forbid(number, rule)
}
