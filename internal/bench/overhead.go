package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/bench/synthetic"
)

func (b *bench) overheadCommand() *cobra.Command {
	var s duelSettings
	var budgets []int
	var python string
	cmd := &cobra.Command{
		Use:     "overhead",
		Short:   "The tuner's own time beside irace's, and how its time and memory grow",
		Example: "  go run ./internal/bench overhead --irace PROGRAM",
		Args:    cobra.NoArgs,
		PreRunE: b.makeScratch,
		RunE:    func(cmd *cobra.Command, _ []string) error { return b.overhead(cmd, s, python, budgets) },
	}
	flags := cmd.Flags()
	flags.StringVar(&s.irace, "irace", "", "the irace `program` (default: leave the comparison out)")
	flags.StringVar(&python, "python", "", "the Python `program`, for a persistent runner (default: leave that out)")
	flags.IntVar(&s.budget, "budget", 1000, "runs of a campaign beside irace, and in Python")
	flags.IntVar(&s.seeds, "seeds", 3, "campaigns of each tuner")
	flags.IntSliceVar(&budgets, "budgets", []int{10_000, 30_000, 100_000}, "runs of the campaigns that show growth; 0 leaves them out")
	return cmd
}

func (b *bench) overhead(cmd *cobra.Command, s duelSettings, python string, budgets []int) error {
	if err := s.check(); err != nil {
		return err
	}
	if _, err := b.gramrace(cmd.Context()); err != nil { // builds it before any clock starts
		return err
	}
	out := cmd.OutOrStdout()
	printTitle(out, "The tuner's overhead")
	if s.irace != "" {
		rows, err := b.instantDuel(cmd.Context(), s)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%d runs of an instant runner: the median of %d seeds.\n\n", s.budget, s.seeds)
		printTable(out, []string{"", "irace", "gramrace, one job", "ratio", "all cores, its default", "ratio"}, rows)
	}
	if python != "" {
		seconds, err := b.pythonCampaigns(cmd.Context(), s, python)
		if err != nil {
			return err
		}
		fmt.Fprintf(out, "%d runs of 1 ms in a persistent Python runner, with one job, take %s s: the median of %d seeds.\n\n", s.budget, significant(seconds), s.seeds)
	}
	if slices.Equal(budgets, []int{0}) {
		return nil
	}
	rows, err := b.growth(cmd.Context(), budgets)
	if err != nil {
		return err
	}
	fmt.Fprint(out, "The whole process, on the `ubqp` grammar with runs of next to no work.\n\n")
	printTable(out, []string{"runs", "processor time", "a run", "peak memory"}, rows)
	return nil
}

// instantDuel takes turns, so that both tuners meet the same load on the machine.
func (b *bench) instantDuel(ctx context.Context, s duelSettings) ([][]string, error) {
	// Its cost comes from the seed and the switches' length, so that races have something to decide.
	runner := filepath.Join(b.scratch, "instant.sh")
	if err := os.WriteFile(runner, []byte("#!/bin/sh\nwords=\"$*\"\necho $(($3 % 7 + ${#words} % 31))\n"), 0o777); err != nil {
		return nil, err
	}
	target := synthetic.Report()[0]
	d, err := b.syntheticDuel(s, target, runner)
	if err != nil {
		return nil, err
	}
	scenario := filepath.Join(d.folder, "scenario.txt")
	var wall, processor [3][]float64 // irace's, then ours with one job and as it comes
	var alone []float64
	for i := range s.seeds {
		seconds, err := runAlone(ctx, runner, s.budget)
		if err != nil {
			return nil, err
		}
		alone = append(alone, seconds)
		seed := strconv.Itoa(i + 1)
		for who, tuner := range []*exec.Cmd{
			exec.CommandContext(ctx, s.irace, "--scenario", scenario, "--exec-dir", d.folder, "--seed", seed),
			exec.CommandContext(ctx, b.program, "tune", scenario, "--out", filepath.Join(d.folder, seed), "--seed", seed, "--jobs", "1"),
			exec.CommandContext(ctx, b.program, "tune", scenario, "--out", filepath.Join(d.folder, seed+"-all"), "--seed", seed),
		} {
			seconds, err := wallTime(tuner)
			if err != nil {
				return nil, err
			}
			wall[who] = append(wall[who], seconds)
			processor[who] = append(processor[who], processorTime(tuner))
		}
	}
	row := func(name string, seconds [3][]float64) []string {
		cells := []string{name, significant(median(seconds[0])) + " s"}
		for _, ours := range seconds[1:] {
			cells = append(cells, significant(median(ours))+" s", fmt.Sprintf("%.2f", median(ours)/median(seconds[0])))
		}
		return cells
	}
	floor := []string{"wall time of the runs alone, without a tuner", "", significant(median(alone)) + " s", fmt.Sprintf("%.2f", median(alone)/median(wall[0])), "", ""}
	return [][]string{row("wall time", wall), row("processor time, with the runner's", processor), floor}, nil
}

// runAlone returns the seconds that so many starts of the runner take, one after another. No tuner with one job can take less.
func runAlone(ctx context.Context, runner string, runs int) (total float64, err error) {
	for range runs {
		seconds, err := wallTime(exec.CommandContext(ctx, runner, "1", "1", "1"))
		if err != nil {
			return 0, err
		}
		total += seconds
	}
	return total, nil
}

func processorTime(done *exec.Cmd) float64 {
	return (done.ProcessState.UserTime() + done.ProcessState.SystemTime()).Seconds()
}

func (b *bench) growth(ctx context.Context, budgets []int) (rows [][]string, err error) {
	for seed := range 10 {
		name := fmt.Sprint("tiny", seed)
		if _, err := b.generate(ctx, name, []string{"palubeckis", "--n", "30", "--density", "20", "--seed", strconv.Itoa(seed + 1)}); err != nil {
			return nil, err
		}
	}
	scenario := filepath.Join(b.scratch, "tiny.toml")
	text := "[target]\nproblem = \"qubo\"\ngrammar = \"ubqp\"\nmaximize = true\nwork = 5000\n[instances]\ntrain = \"tiny*.txt\"\n"
	if err := os.WriteFile(scenario, []byte(text), 0o666); err != nil {
		return nil, err
	}
	for i, budget := range budgets {
		folder := filepath.Join(b.scratch, fmt.Sprint("growth-", i))
		tune, err := b.gramrace(ctx, "tune", scenario, "--out", folder, "--jobs", "1", "--budget", strconv.Itoa(budget))
		if err != nil {
			return nil, err
		}
		if err := tune.Run(); err != nil {
			return nil, fmt.Errorf("tune: %w", err)
		}
		peak, err := peakResident(tune.ProcessState)
		if err != nil {
			return nil, err
		}
		seconds := processorTime(tune)
		rows = append(rows, []string{
			strconv.Itoa(budget), significant(seconds) + " s", fmt.Sprintf("%.0f µs", 1e6*seconds/float64(budget)), fmt.Sprintf("%.0f MB", float64(peak)/1e6),
		})
	}
	return rows, nil
}
