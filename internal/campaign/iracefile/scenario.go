package iracefile

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/spelling"
	"github.com/gramrace/gramrace/internal/text/textio"
)

// A Scenario holds the options that a file and flags set. Each has its
// option's kind, and none is refused. The zero value has no file and no options.
type Scenario struct {
	// Replaced has the line of each option's last value that a later one overrides, as in R.
	Replaced map[string]int
	// RunnerIsCode says that targetRunner is R code, which is left to a persistent runner.
	RunnerIsCode bool

	hasCode   bool
	codeNotes []error // on the statements that are left to that runner, and might set options

	file     string
	settings map[string]setting
}

type setting struct {
	value
	line int    // 0 for a flag
	dir  string // where a relative path starts
}

// ReadScenario reads a scenario file. The overridden options get their values
// from elsewhere, so one whose value cannot be read is left unset and is no fault.
// If persistent is among them, the R code that a runner may need is passed over.
func ReadScenario(path string, overridden ...string) (*Scenario, error) {
	text, err := textio.ReadText(path)
	if err != nil {
		return nil, err
	}
	return parseScenario(path, text, overridden...)
}

func parseScenario(path, text string, overridden ...string) (*Scenario, error) {
	if err := textio.CheckSize(path, text, maxText); err != nil {
		return nil, err
	}
	e, last, replaced := newEvaluator(path, text), map[string]int{}, map[string]int{}
	s := &Scenario{file: path, Replaced: replaced}
	persistent := slices.Contains(overridden, "persistent")
	for e.token.kind != endToken {
		if e.token.kind == newlineToken || e.at(";") {
			e.advance()
			continue
		}
		name := e.token
		before, again := e.names[name.text]
		start := e.lexer
		e.assignment()
		if e.err != nil && isRunnerCode(name, start) {
			if persistent && e.skipStatement(name, start) {
				delete(e.names, name.text)
				delete(last, name.text)
				s.leaveToR(name, start)
				continue
			}
			if !persistent && !slices.Contains(overridden, name.text) && hasRunnerFunction(text) {
				return nil, adviseRunner(e.err)
			}
		}
		if e.err != nil && slices.Contains(overridden, name.text) && e.skipAssignment(start) {
			delete(e.names, name.text)
			delete(last, name.text)
			delete(replaced, name.text)
			continue
		}
		if again && before != e.names[name.text] && name.text[0] != '.' {
			replaced[name.text] = last[name.text]
		}
		last[name.text] = name.line
	}
	if e.err != nil {
		return nil, e.err
	}
	// Only the last assignment counts, so only that is checked.
	maps.DeleteFunc(last, func(name string, _ int) bool { return name[0] == '.' })
	for _, name := range slices.SortedFunc(maps.Keys(last), func(a, b string) int { return last[a] - last[b] }) {
		if option, ok := Lookup(name); ok {
			err := s.set(option, setting{e.names[name], last[name], filepath.Dir(path)})
			if err != nil && slices.Contains(overridden, name) {
				delete(s.settings, name)
			} else if err != nil {
				return nil, err
			}
		}
	}
	return s, nil
}

// assignment reads NAME = VALUE. A name that starts with a dot is the user's own.
func (e *evaluator) assignment() {
	name := e.token
	option, known := Lookup(name.text)
	e.advance()
	switch {
	case name.kind == nameToken && e.at("("):
		e.fail(errCode(name.text))
	case name.kind != nameToken || !e.token.assigns():
		e.token = name
		e.fail(fmt.Errorf("found %v, expected an option and its value, as in: maxExperiments = 1000", name))
	case !known && name.text[0] != '.':
		e.fail(errUnknown(name.text))
	}
	if e.err != nil {
		return
	}
	e.advance()
	e.names[name.text] = e.expression(0)
	if e.at(",") {
		e.fail(errors.New(`found ",", expected the end of the line; write a number as 0.95 or 1000`))
	} else if e.token.kind != endToken && e.token.kind != newlineToken && !e.at(";") {
		e.fail(fmt.Errorf("found %v, expected the end of the line; %s", e.token, onlyData))
	}
	if fault, ok := errors.AsType[*textio.Error](e.err); ok {
		if option.Refusal != "" {
			fault.Line, fault.Msg = name.line, option.refuse().Error()
		} else if option.Flag != "" && strings.HasSuffix(fault.Msg, writeResult) {
			fault.Msg += ", or give it as --" + option.Flag
		}
		fault.Msg = name.text + ": " + fault.Msg
	}
}

// skipAssignment forgets a fault and goes to the end of the assignment, whatever
// R code its value is. The lexer stands behind the assigned name. It reports
// false, and keeps the fault, if that is no assignment or its end is not found.
func (e *evaluator) skipAssignment(l lexer) bool {
	previous, err := l.next()
	if err != nil || !previous.assigns() {
		return false
	}
	for open := 0; open >= 0; {
		t, err := l.next()
		if err != nil {
			return false
		}
		// After an operator, R reads on in the next line.
		complete := open == 0 && (previous.kind != symbolToken || previous.isOneOf(")]}"))
		switch {
		case complete && (t.kind == endToken || t.kind == newlineToken || t.isOneOf(";")):
			e.lexer, e.token, e.open, e.err = l, t, 0, nil
			return true
		case t.kind == endToken:
			return false
		case t.kind == newlineToken:
			continue
		case t.isOneOf("([{"):
			open++
		case t.isOneOf(")]}"):
			open--
		case open == 0 && t.assigns(): // another option's line, which must not be lost
			return false
		}
		previous = t
	}
	return false
}

func errUnknown(name string) error {
	var names []string
	for _, o := range Options {
		if o.Refusal == "" || o.Flag == o.Name {
			names = append(names, o.Name)
		}
	}
	advice := "docs/irace.md lists the options, and a name of your own must start with a dot"
	if near := spelling.Nearest(strings.ReplaceAll(name, "_", ""), names); near != "" {
		advice = fmt.Sprintf("did you mean %q?", near)
	}
	return fmt.Errorf("unknown option %s; %s", textio.Excerpt(name), advice)
}

// Override sets options as flags do, by their names. Relative paths start at dir.
func (s *Scenario) Override(flags map[string]string, dir string) error {
	for _, name := range slices.Sorted(maps.Keys(flags)) {
		option, ok := Lookup(name)
		if !ok {
			return textio.Errorf("flags", 0, "%v", errUnknown(name))
		}
		if err := s.set(option, setting{value: value{kind: textValue, text: flags[name]}, dir: dir}); err != nil {
			return err
		}
	}
	return nil
}

func (s *Scenario) set(o Option, to setting) (err error) {
	if s.settings == nil {
		s.settings = map[string]setting{}
	}
	to.value, err = o.convert(to.value)
	s.settings[o.Name] = to
	if err != nil {
		return s.Errorf(o.Name, "%v", err)
	}
	return nil
}

// Has reports whether an option is set, if only to the empty text.
func (s *Scenario) Has(name string) bool { return s.settings[name].kind != nullValue }

// Text returns an option's value as text, or "".
func (s *Scenario) Text(name string) string { return s.settings[name].String() }

// Number returns a numeric or boolean option, or 0.
func (s *Scenario) Number(name string) float64 { return s.settings[name].number }

// Int returns a whole option, or 0.
func (s *Scenario) Int(name string) int { return int(s.Number(name)) }

// On reports whether an option is set, and not to 0.
func (s *Scenario) On(name string) bool { return s.Number(name) != 0 }

// Off reports whether an option is set to 0.
func (s *Scenario) Off(name string) bool { return s.Has(name) && !s.On(name) }

// Path returns a Path or a Program as seen from the working directory, or "".
func (s *Scenario) Path(name string) string {
	to := s.settings[name]
	path := filepath.FromSlash(to.text)
	if option, _ := Lookup(name); option.Kind == Program && path == filepath.Base(path) {
		if found, err := exec.LookPath(path); err == nil {
			return found
		}
	}
	if home, err := os.UserHomeDir(); err == nil && (to.text == "~" || strings.HasPrefix(to.text, "~/")) {
		return filepath.Join(home, path[1:])
	}
	if path == "" || filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(to.dir, path)
}

// Errorf returns an error that names an option, and the line or flag that set it.
func (s *Scenario) Errorf(name, format string, args ...any) error {
	message := fmt.Sprintf(format, args...)
	to, set := s.settings[name]
	if option, _ := Lookup(name); set && to.line == 0 || s.file == "" {
		return &textio.Error{File: "--" + option.Flag, Msg: message}
	}
	return &textio.Error{File: s.file, Line: to.line, Msg: name + ": " + message}
}

// Notes names the options that are set and have no meaning here.
func (s *Scenario) Notes() (notes []error) {
	notes = slices.Clone(s.codeNotes)
	for _, o := range Options {
		if o.Note != "" && !s.settings[o.Name].off() {
			notes = append(notes, s.Errorf(o.Name, "has no effect; %s", o.Note))
		}
	}
	return notes
}
