package tomlfile

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/targets/external"
)

const (
	maxExitCode = 255
	boundDigits = 3 // a run's bound is given to the millisecond
)

// The keys of [target] for an external program.
var (
	runnerKeys   = []string{"runner", "launcher", "arguments", "evaluator", "aclib"}
	externalKeys = slices.Concat(runnerKeys, []string{
		"command", "persistent", "parameters", "switch", "grammar", "cost", "maximize", "minimize", "dir", "timeout", "retries", "exit_codes",
		"bound", "penalty", "adaptive_capping",
	})
)

// parseExternal reads [target] when it names a runner or a command.
func (s *scenario) parseExternal() {
	t := s.target
	if t.Has("problem") {
		t.Fail("problem", errors.New("a target is a built-in problem or an external program, not both"))
	}
	for _, key := range []string{"time", "work"} {
		if t.Has(key) {
			t.Fail(key, errors.New("an external program limits itself: give it its own switch for that; timeout kills a run that hangs"))
		}
	}
	t.Allow(externalKeys...)
	if t.Has("parameters") == t.Has("grammar") {
		t.Fail("parameters", errors.New(`expected either parameters = "parameters.txt" or grammar = "FILE" in [target]`))
	}
	s.external = &spec.External{Home: s.dir}
	s.parseProgram(&s.external.Program)
	s.parseCost(&s.external.Program)
	s.parsePersistent(&s.external.Program)
	// What only tells a failure from a result may change in the middle of a campaign.
	for _, key := range []string{"command", "arguments", "aclib", "cost", "switch"} {
		if t.Has(key) {
			s.settings["target."+key] = fmt.Sprint(t.Value(key))
		}
	}
	if t.Has("evaluator") {
		s.settings["target.evaluator"] = "set"
	}
}

func (s *scenario) parseProgram(p *external.Program) {
	t := s.target
	*p = external.Program{
		Runner: s.programPath("runner"), Launcher: s.programPath("launcher"), Evaluator: s.programPath("evaluator"),
		Cmdline: s.template("arguments"), ACLib: t.Boolean("aclib"), Command: s.template("command"),
		Dir: disk.Resolve(s.dir, t.Text("dir")), Timeout: t.Duration("timeout"), Retries: t.Count("retries", 0, spec.MaxRetries),
	}
	for _, key := range runnerKeys {
		if t.Has("command") && t.Has(key) {
			t.Fail(key, errors.New("this is for a runner, and does not go with command"))
		}
	}
	if p.ACLib && t.Has("arguments") {
		t.Fail("arguments", errors.New("aclib decides the arguments itself"))
	}
	for _, item := range t.List("exit_codes") {
		code, ok := keyfile.WholeNumber(item)
		if !ok || code < 0 || code > maxExitCode {
			t.Fail("exit_codes", keyfile.Mismatch("a list of numbers from 0 to 255", item))
		}
		p.ExitCodes = append(p.ExitCodes, int(code))
	}
}

func (s *scenario) parsePersistent(p *external.Program) {
	t := s.target
	p.Persistent = t.Boolean("persistent")
	if !p.Persistent {
		return
	}
	s.settings["target.persistent"] = "true"
	switch {
	case p.ACLib:
		t.Fail("aclib", errors.New("this is another protocol than that of a persistent runner; keep one of the two"))
	case p.Cost != nil:
		t.Fail("cost", errors.New(`a persistent runner gives the cost in its answer; leave this out, or set it to "time"`))
	case t.Has("exit_codes"):
		t.Fail("exit_codes", errors.New("a persistent runner does not exit after a run; leave this out"))
	}
}

// template takes the no-break spaces of a web page for the blanks that they look like.
func (s *scenario) template(key string) string {
	return strings.ReplaceAll(s.target.Text(key), "\u00a0", " ")
}

// programPath prefers a file beside the scenario to a program on the PATH.
func (s *scenario) programPath(key string) string {
	name := s.target.Text(key)
	if name == "" {
		return ""
	}
	path := disk.Absolute(disk.Resolve(s.dir, name))
	if found, err := exec.LookPath(name); err == nil && filepath.Base(name) == name && !disk.Exists(path) {
		return found
	}
	return path
}

func (s *scenario) parseCost(p *external.Program) {
	t := s.target
	switch pattern := t.Text("cost"); {
	case pattern == "":
	case p.ACLib || p.Evaluator != "":
		t.Fail("cost", errors.New("with aclib or an evaluator, that gives the cost"))
	case pattern == "time":
		p.TimeIsCost = true
	default:
		var err error
		p.Cost, err = regexp.Compile(pattern)
		if err != nil {
			t.Fail("cost", err)
		} else if p.Cost.NumSubexp() != 1 {
			t.Expected("cost", `"time", or a pattern with one group around the number, such as 'Best: (\S+)'`)
		}
	}
	if t.Has("maximize") && t.Has("minimize") && t.Boolean("maximize") == t.Boolean("minimize") {
		t.Fail("minimize", errors.New("this contradicts maximize"))
	}
	s.external.Maximise = t.Boolean("maximize") || t.Has("minimize") && !t.Boolean("minimize")
	if s.external.Maximise {
		s.settings["target.maximize"] = "true"
	}
}

// parseTiming reads the keys about running times, once [race] is known.
func (s *scenario) parseTiming() {
	t, timing := s.target, &s.rules.Timing
	timing.BoundMax, timing.BoundPar = t.Duration("bound").Seconds(), float64(t.Integer("penalty", 1))
	timing.BoundDigits = boundDigits
	timing.Capping = s.external.Program.TimeIsCost && t.Has("bound") && !s.rules.NonElitist
	if t.Has("adaptive_capping") {
		timing.Capping = t.Boolean("adaptive_capping")
	}
	if timing.Capping && !s.race.Has("test") {
		s.rules.Test = racing.TTest
	}
	for _, key := range []string{"bound", "penalty", "adaptive_capping"} {
		switch {
		case !t.Has(key):
			continue
		case !t.Has("bound"):
			t.Fail(key, errors.New(`this needs the longest time of a run, such as bound = "10s"`))
		case s.external.Maximise:
			t.Fail(key, errors.New("this is for costs that are times, which are not maximised"))
		}
		s.settings["target."+key] = fmt.Sprint(t.Value(key))
	}
}

func (s *scenario) placeField(field string, err error) error {
	if field == "Cmdline" {
		field = "arguments"
	}
	return s.target.At(strings.ToLower(field), err)
}
