package tomlfile

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
)

// externalSpec reads the space and the starts of a program's scenario, and lists its instances.
func (s *scenario) externalSpec(log io.Writer) (*spec.Spec, error) {
	out := s.newSpec()
	out.External = s.external
	out.External.Place = s.placeField
	out.PlaceRules = func(err error) error { return textio.Errorf(s.file, 0, "%v", err) }
	defaults, err := s.loadSpace(out)
	if err != nil {
		return nil, err
	}
	out.Defaults = defaults
	reader := s.startReader(out)
	reader.Warn = func(note string) { fmt.Fprintln(log, "warning:", note) }
	for _, entry := range s.race.List("start") {
		if entry == spec.DefaultName && defaults != nil && !disk.Exists(disk.Resolve(s.dir, spec.DefaultName)) {
			out.AddDefault(defaults)
			continue
		}
		starts, err := reader.Entry(len(out.Start), entry)
		if err != nil {
			return nil, s.race.At("start", err)
		}
		for _, start := range starts {
			start.AddTo(out)
		}
	}
	if defaults != nil {
		out.AddDefault(defaults)
	}
	out.Rules.Evaluator = s.external.Program.Evaluator != ""
	if s.programOnly {
		return out, nil
	}
	train, err := s.instanceLines("train")
	if err != nil {
		return nil, err
	}
	test, err := s.instanceLines("test")
	if err != nil {
		return nil, err
	}
	if !s.instances.Has("train") {
		train = []string{""} // the program needs no instance
	}
	if len(train) == 0 {
		return nil, textio.Errorf(s.file, 0, "there are no training instances")
	}
	out.External.Train, out.External.Test = train, test
	out.Rules.Instances, out.Rules.TestInstances = len(train), len(test)
	out.External.Omission = s.checkPlaceholders(out)
	return out, nil
}

// checkPlaceholders refuses a template through which the race would tell the program nothing.
func (s *scenario) checkPlaceholders(out *spec.Spec) error {
	command := out.External.Program
	if command.Persistent {
		return nil // each run tells it everything
	}
	uses := command.Uses
	key := "command"
	if !s.target.Has(key) {
		key = "arguments"
	}
	switch given := s.instances.Has("train"); {
	case given && !uses("instance") && !uses("instanceID"):
		return s.target.At(key, errors.New("it has no {instance}, so every run would be the same"))
	case !given && uses("instance"):
		return s.instances.At("train", errors.New(`missing from [instances]; expected a list of files, such as ["train/*.txt"]`))
	case s.rules.Timing.Capping && !uses("bound") && !command.TimeIsCost && !command.ACLib:
		return s.target.At(key, errors.New("it has no {bound}, which adaptive capping needs"))
	case uses("switches") || uses("targetRunnerArgs") || out.Grammar != nil && uses("expression"):
		return nil
	}
	always := out.Placeholders()
	for _, p := range out.Space.Parameters() {
		if !p.Fixed() && (!uses(p.Name) || !slices.Contains(always, p.Name)) {
			return s.target.At(key, fmt.Errorf("the program would never get the parameter %s; add {switches}", p.Name))
		}
	}
	return nil
}

// instanceLines expands the entries of "train" or "test".
func (s *scenario) instanceLines(key string) (lines []string, err error) {
	for _, entry := range s.instances.List(key) {
		more, err := s.entryLines(entry)
		if err != nil {
			return nil, s.instances.At(key, err)
		}
		lines = append(lines, more...)
		if len(lines) > spec.MaxInstances {
			return nil, s.instances.At(key, spec.ErrManyInstances)
		}
	}
	return lines, nil
}

// entryLines reads "PATTERN", {line = "WORDS"} or {list = "FILE", dir = "FOLDER"}.
func (s *scenario) entryLines(entry any) ([]string, error) {
	values, _ := entry.(map[string]any)
	texts := starting.ValueTexts(values)
	switch strings.Join(slices.Sorted(maps.Keys(values)), " ") {
	case "line":
		return []string{texts["line"]}, nil
	case "list":
		return iracefile.ReadInstances("", disk.Resolve(s.dir, texts["list"]))
	case "dir list":
		return iracefile.ReadInstances(disk.Absolute(disk.Resolve(s.dir, texts["dir"])), disk.Resolve(s.dir, texts["list"]))
	}
	pattern, _ := entry.(string)
	if pattern == "" {
		return nil, keyfile.Mismatch(`a path in quotes, {line = "WORDS"} or {list = "FILE", dir = "FOLDER"}`, entry)
	}
	files := s.sieve.Match(s.dir, pattern)
	if len(files) == 0 {
		return nil, fmt.Errorf("no file matches %q from the scenario's folder, %s; for an instance that is no file, write {line = %[1]q}",
			pattern, disk.Absolute(s.dir))
	}
	for i, file := range files {
		files[i] = disk.Absolute(file)
	}
	return files, nil
}
