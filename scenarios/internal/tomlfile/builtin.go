package tomlfile

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/keyfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/fingerprint"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/targets"
)

// builtinSpec reads the grammar and the starts of a problem's scenario, and lists its instances.
func (s *scenario) builtinSpec() (*spec.Spec, error) {
	out, adapted, err := s.withGrammar(s.problem.Grammar)
	if former := s.problem.FormerGrammar; (err != nil || adapted) && s.grammar == "" && former != "" {
		fitting, formerAdapted, formerErr := s.withGrammar(former)
		if formerErr == nil && (err != nil || !formerAdapted) {
			out, err = fitting, nil
			out.Notes += fmt.Sprintf("note: the grammar is %s, since %s cannot derive the starting configurations\n", former, s.problem.Grammar)
		}
	}
	if err != nil {
		return nil, err
	}
	out.Builtin.Train, err = s.listInstances("train")
	if err != nil {
		return nil, err
	}
	out.Builtin.Test, err = s.listInstances("test")
	if err != nil {
		return nil, err
	}
	out.Rules.Instances, out.Rules.TestInstances = len(out.Builtin.Train), len(out.Builtin.Test)
	return out, nil
}

// withGrammar reads the grammar and the starts. The grammar is fallback if the scenario names none.
// It reports whether an earlier winner had to be adapted to it.
func (s *scenario) withGrammar(fallback string) (_ *spec.Spec, adapted bool, err error) {
	out := s.newSpec()
	out.Builtin = &spec.Builtin{Home: s.dir, Problem: s.problem, Options: s.options, Limit: s.limit}
	out.PlaceRules = func(err error) error { return s.race.Errorf("", "in [race]: %v", err) }
	out.Grammar, out.Sources, err = s.loadSources(cmp.Or(s.grammar, fallback))
	if err != nil {
		return nil, false, err
	}
	if err := s.omitAsEarlier(out); err != nil {
		return nil, false, s.target.At("grammar", placed(err))
	}
	out.Space = out.Grammar.Space()
	reader := s.startReader(out)
	reader.Warn = out.Note
	for place, name := range s.start {
		start, err := reader.Heuristic(s.problem, place, name)
		if err != nil {
			return nil, false, s.race.At("start", err)
		}
		start.AddTo(out)
		adapted = adapted || start.Adapted
	}
	return out, adapted, nil
}

// omitAsEarlier gives a resumed campaign the space that it began in, whatever a new one would leave out.
func (s *scenario) omitAsEarlier(out *spec.Spec) (err error) {
	if s.earlier == nil || len(s.earlier.Omitted) == 0 {
		return nil
	}
	var omissions []grammar.Omission
	for _, o := range s.earlier.Omitted {
		omissions = append(omissions, grammar.Omission(o))
	}
	out.Omitted, out.WholeSpace = s.earlier.Omitted, out.Grammar.Space()
	out.Grammar, err = out.Grammar.Without(omissions)
	return err
}

// loadSources reads the grammar, and hashes it and the files that options name.
func (s *scenario) loadSources(grammarName string) (*grammar.Grammar, []journal.Source, error) {
	g, source, err := s.loadGrammar(grammarName)
	if err != nil {
		return nil, nil, s.target.At("grammar", err)
	}
	sources := []journal.Source{source}
	for _, option := range s.problem.Options {
		if path, given := s.options[option.Name]; given && option.Kind == targets.Path {
			hash, err := filelist.Hash(path)
			if err != nil {
				return nil, nil, s.target.At(option.Name, err)
			}
			sources = append(sources, journal.Source{Key: "target." + option.Name, Name: disk.Absolute(path), Hash: hash})
		}
	}
	return g, sources, nil
}

// loadGrammar takes a resumed campaign's shipped grammar from its journal,
// since a later release may ship another text, or have another default.
func (s *scenario) loadGrammar(name string) (*grammar.Grammar, journal.Source, error) {
	if s.earlier != nil {
		for _, then := range s.earlier.Sources {
			if then.Key == spec.GrammarKey && (then.Name == name && !filepath.IsAbs(name) || then.Default && s.grammar == "") {
				g, err := grammar.Parse(then.Name, then.Text)
				return g, then, err
			}
		}
	}
	ships := func(f *components.Family) bool { return slices.Contains(f.Grammars(), name) }
	if !slices.ContainsFunc(s.problem.Families, ships) {
		name = disk.Absolute(disk.Resolve(s.dir, name))
	}
	g, text, err := s.problem.LoadGrammar(name)
	return g, journal.Source{Key: spec.GrammarKey, Name: name, Hash: fingerprint.Text(text), Text: text, Default: s.grammar == ""}, placed(err)
}

// placed gives a fault in a grammar the type of every other file's.
func placed(err error) error {
	if fault, ok := errors.AsType[*grammar.Error](err); ok {
		// The message goes on with any further faults, each with its own place.
		place := fmt.Sprintf("%s:%d: ", fault.File, fault.Line)
		return textio.Errorf(fault.File, fault.Line, "%s", strings.TrimPrefix(fault.Error(), place))
	}
	return err
}

// listInstances expands the entries of "train" or "test".
func (s *scenario) listInstances(key string) ([]spec.Instance, error) {
	var list []spec.Instance
	for _, entry := range s.instances.List(key) {
		pattern, options, err := s.instanceEntry(entry)
		if err != nil {
			return nil, s.instances.At(key, err)
		}
		paths, err := s.expand(pattern)
		if err != nil {
			return nil, s.instances.At(key, err)
		}
		if len(list)+len(paths) > spec.MaxInstances {
			return nil, s.instances.At(key, spec.ErrManyInstances)
		}
		for _, path := range paths {
			list = append(list, spec.Instance{Path: path, Options: options})
		}
	}
	return list, nil
}

// instanceEntry reads "PATTERN", or {path = "PATTERN", OPTION = VALUE}.
func (s *scenario) instanceEntry(entry any) (string, targets.Options, error) {
	values, isTable := entry.(map[string]any)
	if isTable {
		values = maps.Clone(values)
		entry = values["path"]
		delete(values, "path")
	}
	options, key, err := readOptions(s.problem, s.options, values, s.dir)
	if err != nil {
		return "", nil, fmt.Errorf("%s: %w", key, err)
	}
	pattern, _ := entry.(string)
	if pattern == "" {
		return "", nil, keyfile.Mismatch(`a path in quotes, or {path = "...", OPTION = VALUE}`, entry)
	}
	return pattern, options, nil
}

// expand lists the instances that a file, a folder, a glob, GLOB#3 or GLOB#SHEET stands for.
func (s *scenario) expand(pattern string) ([]string, error) {
	s.sieve.IsInstance = s.problem.Files.Matches
	files, suffix := s.sieve.Match(s.dir, pattern), ""
	if bare, _ := targets.SplitPath(pattern); len(files) == 0 && bare != pattern {
		files, suffix = s.sieve.Match(s.dir, bare), pattern[len(bare):]
	}
	if len(files) == 0 {
		hint := ""
		if strings.Contains(pattern, `\`) {
			hint = "; write / between folders"
		}
		return nil, fmt.Errorf("no file matches %q from the scenario's folder, %s%s", pattern, disk.Absolute(s.dir), hint)
	}
	var paths []string
	for _, file := range s.problem.Distinct(files) {
		more, err := s.problem.Expand(file + suffix)
		if err != nil {
			return nil, err
		}
		paths = append(paths, more...)
		if len(paths) > spec.MaxInstances {
			return nil, spec.ErrManyInstances
		}
	}
	return paths, nil
}
