package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// A largeInstance is generated, or else it is a file in the data folder.
type largeInstance struct {
	name, problem string
	generate      []string // the arguments of gramrace generate
	file, flags   string
}

var largeInstances = []largeInstance{
	{name: "p7000.1", problem: "qubo", generate: palubeckisArgs(7000)},
	{name: "G81", problem: "maxcut", file: "maxcut/G81.txt"},
	{name: "hall", problem: classroomProblem, generate: []string{"classroom", "--desks", "2000", "--tests", "4", "--empty", "400", "--seed", "1"}},
	{name: "pur-s-93", problem: "toronto", file: "toronto/pur-s-93.stu", flags: "--periods 42"},
	{name: "set7", problem: "itc2007", file: "itc2007/exam_comp_set7.exam"},
	{name: "set11", problem: "itc2007", file: "itc2007/exam_comp_set11.exam"},
}

func (b *bench) memoryCommand() *cobra.Command {
	var limit time.Duration
	var names []string
	cmd := &cobra.Command{
		Use:     "memory [HEURISTIC...]",
		Short:   "Peak resident size of gramrace replay on the largest instances",
		Example: "  go run ./internal/bench memory --data DATA --instances p7000.1,G81,hall palubeckis",
		RunE: func(cmd *cobra.Command, heuristics []string) error {
			if len(heuristics) == 0 {
				heuristics = []string{"default"}
			}
			instances, err := choose("instances", names, largeInstances, func(in largeInstance) string { return in.name })
			if err != nil {
				return err
			}
			rows, err := b.memory(cmd.Context(), instances, heuristics, limit)
			if err != nil {
				return err
			}
			out := cmd.OutOrStdout()
			printTitle(out, "Memory")
			fmt.Fprintf(out, "Peak resident size of `gramrace replay` in MB (10⁶ bytes), reading included; one run of %v. "+
				"The hall is generated, with 2,000 desks, 4 tests and 400 desks empty.\n\n", limit)
			printTable(out, append([]string{"instance"}, heuristics...), rows)
			return nil
		},
	}
	cmd.Flags().DurationVar(&limit, "time", 5*time.Second, "of one run")
	cmd.Flags().StringSliceVar(&names, "instances", nil, "only these `names` of p7000.1, G81, hall, pur-s-93, set7 and set11 (default: all)")
	return cmd
}

func (b *bench) memory(ctx context.Context, instances []largeInstance, heuristics []string, limit time.Duration) ([][]string, error) {
	var rows [][]string
	for _, instance := range instances {
		path, err := b.largePath(ctx, instance)
		if err != nil {
			return nil, err
		}
		row := []string{instance.name}
		for _, heuristic := range heuristics {
			peak, err := b.peak(ctx, append([]string{"replay", "--time", limit.String(), "--problem", instance.problem, heuristic, path}, strings.Fields(instance.flags)...))
			if err != nil {
				return nil, fmt.Errorf("%s on %s: %w", heuristic, instance.name, err)
			}
			row = append(row, fmt.Sprintf("%.1f", float64(peak)/1e6))
		}
		rows = append(rows, row)
	}
	return rows, nil
}

func (b *bench) largePath(ctx context.Context, instance largeInstance) (string, error) {
	if instance.generate == nil {
		return filepath.Join(b.data, instance.file), nil
	}
	return b.generate(ctx, instance.name, instance.generate)
}

// peak runs gramrace and returns its peak resident size in bytes. Linux starts
// a child's peak at its parent's, so this process must hold no instance itself.
func (b *bench) peak(ctx context.Context, args []string) (int64, error) {
	cmd, err := b.gramrace(ctx, args...)
	if err != nil {
		return 0, err
	}
	if err := cmd.Run(); err != nil {
		return 0, err
	}
	return peakResident(cmd.ProcessState)
}
