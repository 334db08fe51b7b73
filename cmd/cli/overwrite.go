package cli

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

// checkOutput reports whether what can be written to path without
// destroying an input: a file given, one in an instance's folder, the journal of a campaign folder given,
// or a file that an option names.
func checkOutput(what, path string, problem *targets.Problem, options targets.Options, inputs ...string) error {
	if path == "" {
		return fmt.Errorf("%s's file name is empty", what)
	}
	for _, option := range problem.Options {
		if option.Kind == targets.Path {
			inputs = append(inputs, options[option.Name])
		}
	}
	for _, input := range inputs {
		input, _ = textio.SplitSheet(input)
		if isPartOfInstance(path, input, problem) {
			return fmt.Errorf("%s would overwrite a file of the instance %s: choose another file", what, input)
		}
		if info, err := os.Stat(input); err == nil && info.IsDir() {
			input = filepath.Join(input, journal.FileName)
		}
		if sameFile(path, input) {
			return fmt.Errorf("%s would overwrite the input %s: choose another file", what, input)
		}
	}
	return atomicfile.Check(path)
}

// isPartOfInstance reports whether path is a file in a folder that is an instance.
func isPartOfInstance(path, folder string, problem *targets.Problem) bool {
	return problem.Files.Matches != nil && sameFile(path, filepath.Join(folder, filepath.Base(path))) && problem.Files.Matches(folder)
}

// checkSources refuses to write a solution over a file that a reader found by itself, such as a class list beside a room.
func checkSources(solution string, instance targets.Instance, path string) error {
	for _, source := range targets.Sources(instance, path) {
		if sameFile(solution, source) {
			return fmt.Errorf("the solution would overwrite the input %s: choose another file", source)
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	first, errA := os.Stat(a)
	second, errB := os.Stat(b)
	return errA == nil && errB == nil && first.Mode().IsRegular() && os.SameFile(first, second)
}
