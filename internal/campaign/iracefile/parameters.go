package iracefile

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

const maxDigits = 15

// ParameterOptions are the options of a scenario that shape its space.
type ParameterOptions struct {
	Digits        int    // irace 3's option; a [global] section must agree
	ForbiddenFile string // irace 3's file of further forbidden rules
	ACLib         bool   // reals have 15 decimal places by default, not 4
}

// ParseParametersWith reads the text of a parameter file, with its [forbidden] and [global] sections.
func ParseParametersWith(path, text string, o ParameterOptions) (*space.Space, error) {
	var forbidden string
	if o.ForbiddenFile != "" {
		var err error
		forbidden, err = textio.ReadText(o.ForbiddenFile)
		if err != nil {
			return nil, err
		}
	}
	return parseParameters(path, text, forbidden, o)
}

// ParseParameters is [ParseParametersWith] without options.
func ParseParameters(path, text string) (*space.Space, error) {
	return parseParameters(path, text, "", ParameterOptions{})
}

// parameterFile gathers a space, and the place of each of its parts.
type parameterFile struct {
	params                []space.Parameter
	rules                 []string
	paramLines, ruleLines []place
	digits                int
	// R reads on where a rule ends in an operator or within parentheses.
	unfinished strings.Builder
	open       int
}

var (
	sectionPattern = regexp.MustCompile(`^\[\s*(\w*)\s*\]$`)
	digitsPattern  = regexp.MustCompile(`^digits\s*(?:=|<-)\s*(\d+)$`)
	quotedPattern  = regexp.MustCompile(`"[^"]*"|'[^']*'`)
)

func parseParameters(path, text, forbidden string, o ParameterOptions) (*space.Space, error) {
	if err := cmp.Or(textio.CheckSize(path, text, maxText), textio.CheckSize(o.ForbiddenFile, forbidden, maxText)); err != nil {
		return nil, err
	}
	f := parameterFile{digits: o.Digits}
	read := f.declare
	for number, line := range lines(textio.Plain(text), `"`) {
		var err error
		switch m := sectionPattern.FindStringSubmatch(strings.ToLower(line)); {
		case m == nil:
			err = read(place{path, number}, line)
		case m[1] == "forbidden":
			read = f.forbid
		case m[1] == "global":
			read = f.global
		default:
			err = expected("the section [forbidden] or [global]", line)
		}
		if err != nil {
			return nil, textio.Errorf(path, number, "%v", err)
		}
	}
	f.endRule()
	for number, line := range lines(textio.Plain(forbidden), `"'`) {
		if err := f.addRule(place{o.ForbiddenFile, number}, line); err != nil {
			return nil, textio.Errorf(o.ForbiddenFile, number, "%v", err)
		}
	}
	f.endRule()
	if len(f.params) == 0 {
		return nil, textio.Errorf(path, 0, `there is no parameter; expected lines such as: tenure "--tenure " i (1, 100)`)
	}
	if o.ACLib {
		f.digits = cmp.Or(f.digits, maxDigits)
	}
	return f.compile()
}

func (f *parameterFile) declare(at place, line string) error {
	if len(f.params) == maxParameters {
		return errMany("parameters", maxParameters)
	}
	p, err := parseDeclaration(line)
	if err != nil {
		return &space.Error{Parameter: len(f.params), Rule: -1, Name: p.Name[:min(len(p.Name), 80)], Msg: err.Error()}
	}
	f.params, f.paramLines = append(f.params, p), append(f.paramLines, at)
	return nil
}

func (f *parameterFile) forbid(at place, line string) error {
	if _, err := parseDeclaration(line); err == nil {
		return errors.New("this parameter is in the [forbidden] section; move it above")
	}
	return f.addRule(at, line)
}

func (f *parameterFile) addRule(at place, line string) error {
	for _, part := range splitOutside(line, ';', `"'`) {
		if part == "" {
			continue
		}
		if f.unfinished.Len() == 0 {
			f.ruleLines = append(f.ruleLines, at)
		}
		f.unfinished.WriteString(part + " ")
		bare := quotedPattern.ReplaceAllString(part, "")
		f.open += strings.Count(bare, "(") - strings.Count(bare, ")")
		if f.open <= 0 && !strings.ContainsAny(part[len(part)-1:], "&|+-*/^<>=!%") {
			f.endRule()
		}
		if len(f.rules) > maxRules {
			return errMany("forbidden rules", maxRules)
		}
	}
	return nil
}

func (f *parameterFile) endRule() {
	if f.unfinished.Len() > 0 {
		f.rules = append(f.rules, strings.TrimSpace(f.unfinished.String()))
	}
	f.unfinished.Reset()
	f.open = 0
}

func (f *parameterFile) global(_ place, line string) error {
	digits := 0
	if m := digitsPattern.FindStringSubmatch(line); m != nil {
		digits, _ = strconv.Atoi(m[1]) // too large a number is refused below
	}
	switch {
	case digits < 1 || digits > maxDigits:
		return expected("digits = N in [global], with N from 1 to 15", line)
	case f.digits != 0 && f.digits != digits:
		return errors.New("digits is already set to " + strconv.Itoa(f.digits) + ", above or by the scenario; keep one of the two")
	}
	f.digits = digits
	return nil
}

func (f *parameterFile) compile() (*space.Space, error) {
	for i := range f.params {
		if f.params[i].Kind == space.Real {
			f.params[i].Digits = f.digits
		}
	}
	sp, err := space.New(f.params, f.rules...)
	fault, ok := errors.AsType[*space.Error](err)
	if !ok {
		return sp, err
	}
	var at place
	if fault.Rule >= 0 {
		at = f.ruleLines[fault.Rule]
	} else {
		at = f.paramLines[fault.Parameter]
	}
	return nil, textio.Errorf(at.file, at.line, "%v", err)
}
