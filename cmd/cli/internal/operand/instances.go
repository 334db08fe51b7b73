package operand

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// Files lists the files of a file's name, a folder or a glob, any of which may end
// in #3. The shells of Windows leave globs to the program.
func Files(word string) []string { return filesFor(word) }

// filesFor also lists, as it does a file, each folder that is an instance of one of the problems.
func filesFor(word string, problems ...*targets.Problem) []string {
	sieve := filelist.Sieve{IsInstance: func(folder string) bool {
		return slices.ContainsFunc(problems, func(p *targets.Problem) bool { return p.Files.Matches != nil && p.Files.Matches(folder) })
	}}
	pattern, _ := targets.SplitPath(word)
	number := word[len(pattern):]
	files := sieve.Match("", pattern)
	for i := range files {
		files[i] += number
	}
	return files
}

// Instances lists the instances that paths name, all of them for a file that
// holds several. A missing file is found here, before any time is spent.
func Instances(problem *targets.Problem, paths []string) ([]string, error) {
	var instances []string
	for _, path := range problem.Distinct(paths) {
		file, _ := targets.SplitPath(path)
		if _, err := os.Stat(strings.TrimSuffix(file, "#0")); err != nil { // Load explains #0
			return nil, fmt.Errorf("%s: %w", file, errors.Unwrap(err))
		}
		more, err := problem.Expand(path)
		if err != nil {
			return nil, err
		}
		instances = append(instances, more...)
	}
	return instances, nil
}

// Expand expands folders and globs. What matches nothing stays, to be reported as missing.
func Expand(problem *targets.Problem, paths []string) (files []string, err error) {
	for _, path := range paths {
		more := filesFor(path, problem)
		info, err := os.Stat(path)
		isFolder := err == nil && info.IsDir()
		switch {
		case len(more) > 0:
			files = append(files, more...)
		case isFolder && IsExport(path):
			return nil, fmt.Errorf("%s is a campaign's folder; expected instances after the heuristic", path)
		case isFolder:
			return nil, fmt.Errorf("%s: this folder holds no files; expected instances", path)
		default:
			files = append(files, path)
		}
	}
	return files, nil
}

// distinctInstances names each instance once, since a copy would count as evidence.
func distinctInstances(problem *targets.Problem, patterns, others []string) ([]string, error) {
	seen := map[string]bool{}
	for _, other := range others {
		seen[filelist.Absolute(other)] = true
	}
	var files []string
	for _, pattern := range patterns {
		more := filesFor(pattern, problem)
		if len(more) == 0 {
			return nil, textio.Errorf(pattern, 0, "no file matches this")
		}
		files = append(files, more...)
	}
	var instances []string
	for _, file := range problem.Distinct(files) {
		if seen[filelist.Absolute(file)] {
			continue
		}
		paths, err := problem.Expand(file)
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			if !seen[filelist.Absolute(path)] {
				seen[filelist.Absolute(path)] = true
				instances = append(instances, path)
			}
		}
	}
	if len(instances) == 0 {
		return nil, errors.New("there are no instances; list their files, or give --instances 'FOLDER/*.txt'")
	}
	return instances, nil
}
