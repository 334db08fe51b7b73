package main

import (
	"context"
	"encoding/json"
	"fmt"
	"path/filepath"
	"strconv"
	"time"

	"github.com/spf13/cobra"
)

func (b *bench) examsCommand() *cobra.Command {
	settings := runSettings{limit: time.Hour}
	var only []string
	cmd := &cobra.Command{
		Use:     "exams",
		Short:   "ITC2007 instances as workbooks of the problem exams, against the problem itc2007",
		Example: "  go run ./internal/bench exams --data DATA --work 1e9 --seeds 3",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			if err := settings.check(); err != nil {
				return err
			}
			var rows [][]string
			for i, name := range only {
				announce(cmd, name, i, len(only))
				row, err := b.compareWithITC(cmd.Context(), name, settings)
				if err != nil {
					return fmt.Errorf("%s: %w", name, err)
				}
				rows = append(rows, row)
			}
			printTitle(cmd.OutOrStdout(), "Workbooks against competition files")
			fmt.Fprintf(cmd.OutOrStdout(), "Mean penalties of `default`. %s\n\n", settings.describe(1))
			printTable(cmd.OutOrStdout(), []string{"instance", "itc2007", "exams", "% above", "runs with equal penalty"}, rows)
			return nil
		},
	}
	cmd.Flags().Float64Var(&settings.work, "work", 1e9, "of one run")
	cmd.Flags().IntVar(&settings.seeds, "seeds", 3, "runs of each problem on each instance")
	cmd.Flags().StringSliceVar(&only, "only", []string{"exam_comp_set1", "exam_comp_set7"}, "the `names` of the instances")
	return cmd
}

func (b *bench) compareWithITC(ctx context.Context, name string, settings runSettings) ([]string, error) {
	original, _, err := b.suiteInstance(itcSuite, name)
	if err != nil {
		return nil, err
	}
	period, err := periodOfITC(original)
	if err != nil {
		return nil, err
	}
	book := filepath.Join(b.scratch, name+".xlsx")
	if err := period.writeWorkbook(book); err != nil {
		return nil, err
	}
	theirs, err := replaySeeds(ctx, "itc2007", "default", original, nil, settings)
	if err != nil {
		return nil, err
	}
	ours, err := replaySeeds(ctx, "exams", "default", book, nil, settings)
	if err != nil {
		return nil, err
	}
	var before, after float64
	equal := 0
	for i := range ours {
		before += theirs[i].Cost / float64(len(ours))
		after += ours[i].Cost / float64(len(ours))
		if ours[i].Feasible && ours[i].Cost == theirs[i].Cost {
			equal++
		}
	}
	return []string{name, fmt.Sprintf("%.1f", before), fmt.Sprintf("%.1f", after), fmt.Sprintf("%.1f", 100*(after/before-1)), outOf(equal, len(ours))}, nil
}

// examWorkbook writes a public instance as a workbook, and returns its path.
func (b *bench) examWorkbook(name string) (string, error) {
	period, err := b.examPeriod(name)
	if err != nil {
		return "", err
	}
	path := filepath.Join(b.scratch, name+".xlsx")
	return path, period.writeWorkbook(path)
}

func (b *bench) largeExamsCommand() *cobra.Command {
	var name string
	var limit time.Duration
	var seeds int
	cmd := &cobra.Command{
		Use:     "exams-large",
		Short:   "Time and memory of gramrace solve on a workbook of Toronto enrolments with made-up rooms",
		Example: "  go run ./internal/bench exams-large --data DATA --jobs 2",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			book, err := b.examWorkbook(name)
			if err != nil {
				return err
			}
			var rows [][]string
			for seed := 1; seed <= seeds; seed++ {
				announce(cmd, name, seed-1, seeds)
				row, err := b.solveWorkbook(cmd.Context(), book, limit, seed)
				if err != nil {
					return err
				}
				rows = append(rows, row)
			}
			printTitle(cmd.OutOrStdout(), "A large examination period")
			fmt.Fprintf(cmd.OutOrStdout(), "`gramrace solve --jobs %d` on %s, from its start until all files are written.\n\n", b.jobs, name)
			printTable(cmd.OutOrStdout(), []string{"seed", "seconds", "peak MB", "penalty", "exams split"}, rows)
			return nil
		},
	}
	cmd.Flags().StringVar(&name, "only", "pur-s-93", "the `name` of the instance")
	cmd.Flags().DurationVar(&limit, "time", 0, "of the search (default: what solve chooses)")
	cmd.Flags().IntVar(&seeds, "seeds", 2, "calls of solve")
	return cmd
}

// A sitting is an element of a solution of the problem exams.
type sitting struct{ Exam, Date, Start string }

func (b *bench) solveWorkbook(ctx context.Context, book string, limit time.Duration, seed int) ([]string, error) {
	args := []string{"solve", book, "--json", "--quiet", "--seed", strconv.Itoa(seed), "--jobs", strconv.Itoa(b.jobs)}
	if limit > 0 {
		args = append(args, "--time", limit.String())
	}
	solve, err := b.gramrace(ctx, args...)
	if err != nil {
		return nil, err
	}
	start := time.Now()
	out, err := solve.Output()
	seconds := time.Since(start).Seconds()
	if err != nil {
		return nil, fmt.Errorf("gramrace solve: %w", err)
	}
	var result struct {
		Objective float64
		Solution  []sitting
	}
	if err := json.Unmarshal(out, &result); err != nil {
		return nil, err
	}
	rooms, split := map[string]int{}, 0
	for _, s := range result.Solution {
		rooms[s.Exam]++
		if rooms[s.Exam] == 2 {
			split++
		}
	}
	peak, err := peakResident(solve.ProcessState)
	return []string{
		strconv.Itoa(seed), fmt.Sprintf("%.1f", seconds), fmt.Sprintf("%.0f", float64(peak)/1e6), fmt.Sprintf("%.0f", result.Objective), strconv.Itoa(split),
	}, err
}
