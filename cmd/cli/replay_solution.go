package cli

import (
	"fmt"

	"github.com/gramrace/gramrace/cmd/cli/internal/solving"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/filename"
	"github.com/gramrace/gramrace/targets"
)

// A formatChecker is an instance with reasons of its own to refuse a format.
type formatChecker interface {
	CheckFormat(format string) error
}

// A drawer is an instance that can write a solution as a picture, in these formats.
type drawer interface {
	PictureFormats() []string
}

// checkSolutionFormat refuses a name that promises a format in which the instance
// cannot write its solutions.
func checkSolutionFormat(path string, instance targets.Instance) error {
	if checker, ok := instance.(formatChecker); ok {
		if err := checker.CheckFormat(filename.Format(path)); err != nil {
			return err
		}
	}
	formats := []string{"txt", "json", "csv", "tsv", "xlsx"} // a number a line is a table of one column
	if d, ok := instance.(drawer); ok {
		formats = append(formats, d.PictureFormats()...)
	}
	return filename.Check("this solution", path, formats...)
}

// writeSolutionFile writes a solution in the format of path's extension, whole or not at all.
func writeSolutionFile(path string, instance targets.Instance, solution targets.Solution) error {
	content, err := solving.Format(filename.Format(path), instance, solution)
	if err != nil {
		return fmt.Errorf("cannot write %s: %w", path, err)
	}
	return atomicfile.Write(path, content)
}
