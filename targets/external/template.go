package external

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

const (
	defaultCmdline = "{configurationID} {instanceID} {seed} {instance} {bound} {targetRunnerArgs}"
	aclibCmdline   = "--instance {instance} --seed {seed} --config {targetRunnerArgs}"
)

var (
	// placeholder matches all that might be one, such as {sat-prepro}. It also matches ${VAR}, so that it can be passed over.
	placeholder = regexp.MustCompile(`\$?\{[^{}]+\}`)
	// plainPlaceholder cannot be meant as text.
	plainPlaceholder = regexp.MustCompile(`\$?\{[\w.]+\}`)
)

// neverParted are the placeholders that stay one word even if a call has them among its values.
var neverParted = []string{"expression", "instance", "targetRunner"}

// ofOneRun are the placeholders whose values differ from run to run, apart from the parameters.
var ofOneRun = []string{"configurationID", "instanceID", "seed", "instance", "bound", "targetRunnerArgs", "switches"}

// Uses reports whether the program's template has a placeholder of this name.
func (p *Program) Uses(name string) bool {
	for _, found := range placeholder.FindAllString(p.template(Call{}), -1) {
		if found == "{"+name+"}" {
			return true
		}
	}
	return false
}

func (p *Program) template(c Call) string {
	switch {
	case p.Command != "":
		return p.Command
	case p.Persistent:
		return p.Cmdline
	case p.ACLib && c.Bound > 0:
		return "--cutoff {bound} " + aclibCmdline
	case p.ACLib:
		return aclibCmdline
	}
	return cmp.Or(p.Cmdline, defaultCmdline)
}

// words returns the program and the arguments of a call.
func (p *Program) words(c Call) ([]string, error) {
	var first []string
	template := p.template(c)
	switch {
	case len(c.Evaluate) > 0:
		first, template = []string{p.Evaluator}, "{configurationID} {instanceID} {seed} {instance} "+strconv.Itoa(len(c.Evaluate))
		for _, id := range c.Evaluate {
			template += " " + strconv.Itoa(id)
		}
	case p.Command != "":
	case p.Launcher == "":
		first = []string{p.Runner}
	case p.Uses("targetRunner"):
		first = []string{p.Launcher}
	default:
		first = []string{p.Launcher, p.Runner}
	}
	filled := p.fill(first, template, c)
	return append(first, filled.line.split(p.Dir)...), filled.err
}

// A filledTemplate is a template whose placeholders have been replaced.
type filledTemplate struct {
	line    line
	err     error  // about the first placeholder that was left out
	warning string // about the first value that may have been meant as several words
}

// fill substitutes text for text, as irace does, but never looks at what it has put in.
// The template follows the words in first. What cannot be kept text is left out, with an error.
func (p *Program) fill(first []string, template string, c Call) filledTemplate {
	var l line
	var filled filledTemplate
	done := 0
	for _, at := range placeholder.FindAllStringIndex(template, -1) {
		name := template[at[0]+1 : at[1]-1]
		value, literal, ok := p.value(name, c)
		if !ok {
			continue
		}
		l, done = l.add(template[done:at[0]], false), at[1]
		here := l.end(first, p.Dir)
		in, code := here.code()
		if in == nil || value == nothing {
			l = l.add(value, literal)
			continue
		}
		f := filling{
			words: []string{value}, written: value, template: template,
			isFile: name == "instance" && c.IsFile, ownWord: here.word == "" && !here.quoted,
		}
		_, f.isValue = c.Values[name]
		f.isValue = f.isValue && !slices.Contains(neverParted, name)
		if !literal {
			f.words, f.isValue = Split(value, p.Dir), false
		} else if f.isValue {
			f.words = valueWords(value)
		}
		text, ok := in.quote(code, f)
		if ok && f.isValue && in.isShell && keepsOneWord(code, value, text) {
			filled.warning = cmp.Or(filled.warning, warnOfOneWord(name, value))
		}
		switch {
		case !ok:
			filled.err = cmp.Or(filled.err, errNotText(name, f))
		case f.ownWord && in.joins && text == f.text():
			l = l.add(value, literal) // its words stay arguments of their own
		default:
			l = l.add(text, true)
		}
	}
	filled.line = l.add(template[done:], false)
	return filled
}

// value returns what a placeholder stands for. A literal is put in as it is; other text is split and expanded.
func (p *Program) value(name string, c Call) (value string, literal, ok bool) {
	switch name {
	case "configurationID":
		return strconv.Itoa(c.Configuration), false, true
	case "instanceID":
		return c.InstanceID, false, true
	case "seed":
		return strconv.FormatUint(c.Seed, 10), false, true
	case "instance":
		return c.Instance, c.IsFile, true
	case "bound":
		if c.Bound > 0 {
			value = decimal(c.Bound)
		}
		return value, false, true
	case "targetRunner":
		return p.Runner, true, p.Runner != ""
	case "targetRunnerArgs", "switches":
		return strings.Join(c.Switches, " "), false, true
	}
	value, ok = c.Values[name]
	if ok && value == "" {
		return nothing, true, true
	}
	return value, true, ok
}

// checkTemplate refuses what only a shell could do, and misspelt placeholders.
func (p *Program) checkTemplate(names []string) error {
	if p.Persistent {
		for _, name := range slices.Concat(ofOneRun, names) {
			if p.Uses(name) {
				return fmt.Errorf("a persistent runner is started once for many runs, so leave out {%s}; each run comes as a line of JSON on standard input", name)
			}
		}
	}
	c := Call{Values: map[string]string{}}
	suspect := plainPlaceholder
	for _, name := range names {
		c.Values[name] = name
		if strings.ContainsAny(name, "-:@") { // where names are like that, so are their misspellings
			suspect = placeholder
		}
	}
	filled := p.fill(nil, p.template(c), c) // values are checked when they are known
	s := filled.line.scan()
	bare := s.bare.String()
	if s.quote != 0 {
		return fmt.Errorf("a %c is not closed", s.quote)
	}
	if i := strings.IndexAny(bare, "|&;<>()`"); i >= 0 {
		return fmt.Errorf("%q means nothing without a shell, and none is started; quote it, or put that part in a script", bare[i:i+1])
	}
	if unknown := suspect.FindString(bare); unknown != "" && p.Command != "" {
		return fmt.Errorf("unknown placeholder %s; expected {instance}, {seed}, {switches}, {bound}, {configurationID}, {instanceID}, "+
			"a grammar's {expression}, or the name of a parameter that is always active", unknown)
	}
	return nil
}
