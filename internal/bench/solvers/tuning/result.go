package tuning

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
)

const (
	// TestRuns is the number of runs of a winner on each test instance.
	TestRuns = 3
	// FailedGap is what a failed test run counts as, in per cent.
	FailedGap = 1000
)

// A Result is a campaign's winner with its score on the test instances.
type Result struct {
	Switches []string `json:"switches"`
	Gap      float64  `json:"gap"`
	Failures int      `json:"failures"`
}

// Score runs a winner on the test instances. All winners get the same seeds.
func (s *Scenario) Score(ctx context.Context, switches []string) (Result, error) {
	result := Result{Switches: switches}
	runs := TestRuns * len(s.Test)
	for run := range runs {
		gap, err := solvers.Gap(ctx, s.Test[run%len(s.Test)], uint64(run), switches)
		if err != nil {
			return Result{}, err
		}
		if math.IsInf(gap, 1) {
			gap = FailedGap
			result.Failures++
		}
		result.Gap += gap / float64(runs)
	}
	return result, nil
}

// A Campaign names one use of a tuner on a scenario.
type Campaign struct {
	Tuner        string
	Budget, Seed int
}

func (s *Scenario) resultFile(c Campaign) string {
	return filepath.Join(s.Folder, "results-"+s.Digest, fmt.Sprintf("%s-%d-%d.json", c.Tuner, c.Budget, c.Seed))
}

// Keep stores a campaign's result in the scenario's folder.
func (s *Scenario) Keep(c Campaign, result Result) error {
	text, err := json.Marshal(result)
	if err != nil {
		return err
	}
	path := s.resultFile(c)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		return err
	}
	return atomicfile.Write(path, append(text, '\n'))
}

// Kept returns the stored result of a campaign, if there is one.
func (s *Scenario) Kept(c Campaign) (result Result, found bool, err error) {
	text, err := os.ReadFile(s.resultFile(c))
	if errors.Is(err, fs.ErrNotExist) {
		return Result{}, false, nil
	}
	if err != nil {
		return Result{}, false, err
	}
	if err := json.Unmarshal(text, &result); err != nil {
		return Result{}, false, fmt.Errorf("%s: %w", s.resultFile(c), err)
	}
	return result, true, nil
}
