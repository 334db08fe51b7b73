// Package derived writes the files of a campaign's folder that follow from its journal.
package derived

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
)

// Write derives the folder's other files from its journal.
func Write(folder string, c *journal.Campaign) error {
	if best := export.Best(folder, c); best != nil {
		text, err := best.Format("toml")
		if err != nil {
			return err
		}
		if err := atomicfile.Write(filepath.Join(folder, folders.BestFile), text); err != nil {
			return err
		}
	}
	if err := writeFailures(folder, c); err != nil {
		return err
	}
	text, err := runsCSV(c)
	if err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(folder, folders.RunsFile), text)
}

func writeFailures(folder string, c *journal.Campaign) error {
	var text strings.Builder
	for _, run := range c.Runs {
		if run.Command != "" {
			fmt.Fprintf(&text, "Candidate %d on %s with seed %d\n%s\n", run.Candidate, c.Instance(run.Key).Name, run.Seed, wording.Failure(run))
		}
	}
	if text.Len() == 0 {
		return nil
	}
	return atomicfile.Write(filepath.Join(folder, folders.FailuresFile), []byte(text.String()))
}
