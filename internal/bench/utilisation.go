package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/bench/synthetic"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios"
)

type utilisationSettings struct {
	budgets           []int
	slots             int
	seed              uint64
	shortest, longest time.Duration
	idle              bool
	sampling          string
}

func (b *bench) utilisationCommand() *cobra.Command {
	var s utilisationSettings
	cmd := &cobra.Command{
		Use:     "utilisation",
		Short:   "How busy many jobs are kept, on a target that sleeps",
		Example: "  go run ./internal/bench utilisation --slots 256 --budgets 24000 --shortest 1s --longest 1s",
		Args:    cobra.NoArgs,
		PreRunE: b.makeScratch,
		RunE:    func(cmd *cobra.Command, _ []string) error { return b.utilisation(cmd, s) },
	}
	flags := cmd.Flags()
	flags.IntSliceVar(&s.budgets, "budgets", []int{1000, 3000}, "runs of each campaign")
	flags.IntVar(&s.slots, "slots", 32, "runs at once")
	flags.Uint64Var(&s.seed, "seed", 1, "of the campaigns")
	flags.DurationVar(&s.shortest, "shortest", 100*time.Millisecond, "time of a run")
	flags.DurationVar(&s.longest, "longest", time.Second, "time of a run")
	flags.StringVar(&s.sampling, "sampling", "guided", "or irace")
	flags.BoolVar(&s.idle, "no-speculate", false, "start no run ahead of need")
	return cmd
}

func (b *bench) utilisation(cmd *cobra.Command, s utilisationSettings) error {
	if s.slots < 1 || slices.Min(append(s.budgets, 1)) < 1 || s.shortest <= 0 || s.longest < s.shortest {
		return errors.New("expected positive --slots, --budgets and --shortest, and a --longest that is no shorter")
	}
	runner, err := b.buildRunner(cmd.Context(), "sleeper")
	if err != nil {
		return err
	}
	target := synthetic.Report()[0]
	sp, err := space.New(target.Parameters)
	if err != nil {
		return err
	}
	instances := slices.Repeat([]string{fmt.Sprint(target.Name, " ", s.shortest, " ", s.longest)}, synthetic.Instances)
	var rows [][]string
	for i, budget := range s.budgets {
		announce(cmd, fmt.Sprint(budget, " runs"), i, len(s.budgets))
		d, err := b.newDuel(duelSettings{budget: budget}, strconv.Itoa(i), sp, runner, instances)
		if err != nil {
			return err
		}
		row, err := s.measure(cmd.Context(), d.folder, runner, budget)
		if err != nil {
			return err
		}
		rows = append(rows, row)
	}
	out := cmd.OutOrStdout()
	printTitle(out, "Utilisation")
	fmt.Fprintf(out, "%d jobs on `%s`, with runs that sleep from %v to %v; %s sampling, seed %d. Time asleep is counted by the runner.\n\n",
		s.slots, target.Name, s.shortest, s.longest, s.sampling, s.seed)
	printTable(out, []string{"budget", "wall time", "utilisation", "asleep", "runs wasted"}, rows)
	return nil
}

func (s utilisationSettings) measure(ctx context.Context, folder, runner string, budget int) ([]string, error) {
	scenario := filepath.Join(folder, "scenario.toml")
	text := fmt.Sprintf("[target]\nrunner = %q\nparameters = \"parameters.txt\"\n[instances]\ntrain = [{list = \"instances.txt\"}]\n[race]\nsampling = %q\n",
		runner, s.sampling)
	if err := os.WriteFile(scenario, []byte(text), 0o666); err != nil {
		return nil, err
	}
	began := time.Now()
	result, err := scenarios.Tune(ctx, scenarios.Options{
		Scenario: scenario, Folder: filepath.Join(folder, "campaign"),
		Seed: &s.seed, Jobs: s.slots, NoSpeculation: s.idle, Runs: budget,
	})
	took := time.Since(began)
	if err != nil {
		return nil, err
	}
	log, err := os.ReadFile(filepath.Join(folder, "slept.txt"))
	if err != nil {
		return nil, err
	}
	var slept float64
	for _, line := range strings.Fields(string(log)) {
		nap, err := strconv.ParseFloat(line, 64)
		if err != nil {
			return nil, err
		}
		slept += nap
	}
	return []string{
		strconv.Itoa(result.Runs), significant(took.Seconds()) + " s", percent(result.Effort.Utilisation),
		percent(slept / float64(took) / float64(s.slots)), strconv.Itoa(result.Effort.Wasted),
	}, nil
}

func percent(share float64) string { return fmt.Sprintf("%.1f%%", 100*share) }
