package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"math/rand/v2"

	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/stat"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/internal/bench/solvers/tuning"
	"github.com/gramrace/gramrace/internal/bench/synthetic"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

// earlierSeeds is added to the seed of an earlier campaign, so that it shares no draws with a later one.
const earlierSeeds = 1000

// warmSettings are the flags of the benchmark of warm starts.
type warmSettings struct {
	realSettings
	warmBudget int
	targets    []string
}

// A landscape is something to tune in process.
type landscape struct {
	name      string
	space     *space.Space
	instances int
	cost      func(values map[string]string, instance int, seed uint64) (float64, error)
	// loss judges a winner, and is 0 for the best there is.
	loss func(values map[string]string) (float64, error)
}

// warmLosses are the losses of the winners on one landscape, a seed each.
type warmLosses struct {
	name                       string
	earlier, short, cold, warm []float64
}

func (b *bench) warmCommand() *cobra.Command {
	var s warmSettings
	cmd := &cobra.Command{
		Use:     "warm",
		Short:   "A short campaign that builds on an earlier one in a smaller space, beside a long one from nothing",
		Args:    cobra.NoArgs,
		PreRunE: b.makeScratch,
		RunE:    func(cmd *cobra.Command, _ []string) error { return b.compareWarm(cmd, s) },
	}
	flags := cmd.Flags()
	flags.IntVar(&s.budget, "budget", 500, "runs of the earlier campaign, and of the cold one")
	flags.IntVar(&s.warmBudget, "warm-budget", 150, "runs of the warm campaign")
	flags.IntVar(&s.seeds, "seeds", 20, "campaigns of each kind")
	flags.StringSliceVar(&s.targets, "targets", nil, "some of the synthetic targets, of either set (default: those for reports)")
	flags.StringSliceVar(&s.only, "programs", nil, "tune these real programs instead, named as in the benchmark real")
	flags.StringVar(&s.cache, "cache", "", "keep the real programs' scenarios in this `folder`, and reuse them")
	s.addScenarioFlags(cmd)
	cmd.MarkFlagsMutuallyExclusive("targets", "programs")
	return cmd
}

func (b *bench) compareWarm(cmd *cobra.Command, s warmSettings) error {
	if err := s.check(); err != nil {
		return err
	}
	if s.warmBudget < 1 {
		return errors.New("--warm-budget must be at least 1")
	}
	landscapes, err := b.landscapes(cmd, s)
	if err != nil {
		return err
	}
	rows := make([]warmLosses, len(landscapes))
	for i, l := range landscapes {
		announce(cmd, l.name, i, len(landscapes))
		rows[i].name = l.name
		for seed := 1; seed <= s.seeds; seed++ {
			if err := errors.Join(cmd.Context().Err(), rows[i].measure(l, s, uint64(seed))); err != nil {
				return fmt.Errorf("%s, seed %d: %w", l.name, seed, err)
			}
		}
	}
	printWarm(cmd.OutOrStdout(), s, rows)
	return nil
}

func (b *bench) landscapes(cmd *cobra.Command, s warmSettings) (list []landscape, err error) {
	if len(s.only) == 0 {
		return syntheticLandscapes(s.targets)
	}
	scenarios, err := b.realScenarios(cmd, s.realSettings)
	for _, scenario := range scenarios {
		list = append(list, realLandscape(cmd.Context(), scenario))
	}
	return list, err
}

// realLandscape runs a real program. A winner's loss is its gap on the test instances.
func realLandscape(ctx context.Context, s *tuning.Scenario) landscape {
	switches := func(values map[string]string) ([]string, error) {
		config, err := s.Space.Parse(values)
		if err != nil {
			return nil, err
		}
		return s.Switches(config), nil
	}
	return landscape{
		name: s.Title, space: s.Space, instances: len(s.Train),
		cost: func(values map[string]string, instance int, seed uint64) (float64, error) {
			words, err := switches(values)
			if err != nil {
				return 0, err
			}
			return solvers.Gap(ctx, s.Train[instance], seed, words)
		},
		loss: func(values map[string]string) (float64, error) {
			words, err := switches(values)
			if err != nil {
				return 0, err
			}
			result, err := s.Score(ctx, words)
			return result.Gap, err
		},
	}
}

func syntheticLandscapes(names []string) (list []landscape, err error) {
	targets := synthetic.Report()
	if len(names) > 0 {
		targets, err = choose("targets", names, append(targets, synthetic.Development()...), func(t synthetic.Target) string { return t.Name })
		if err != nil {
			return nil, err
		}
	}
	for _, target := range targets {
		sp, err := space.New(target.Parameters)
		if err != nil {
			return nil, err
		}
		list = append(list, landscape{
			name: target.Name, space: sp, instances: synthetic.Instances,
			cost: func(values map[string]string, instance int, seed uint64) (float64, error) {
				return target.Cost(values, instance, seed), nil
			},
			loss: func(values map[string]string) (float64, error) { return target.Regret(values), nil },
		})
	}
	return list, nil
}

// measure adds the four campaigns of one seed. The warm one is told of the earlier
// one what a campaign's folder would tell it: the winner, and every run.
func (w *warmLosses) measure(l landscape, s warmSettings, seed uint64) error {
	rng := rand.New(rand.NewPCG(seed, 0))
	narrow, held, err := narrowSpace(l.space, rng)
	if err != nil {
		return err
	}
	winner, history, err := l.race(narrow, racing.Settings{Seed: earlierSeeds + seed, Budget: racing.Budget{Runs: s.budget}})
	if err != nil {
		return err
	}
	if err := l.judge(winner, &w.earlier); err != nil {
		return err
	}
	delete(winner, held)
	for _, past := range history {
		delete(past.Values, held)
	}
	start, _, err := l.space.Nearest(winner, rng)
	if err != nil {
		return err
	}
	for losses, settings := range map[*[]float64]racing.Settings{
		&w.short: {Budget: racing.Budget{Runs: s.warmBudget}},
		&w.cold:  {Budget: racing.Budget{Runs: s.budget}},
		&w.warm:  {Budget: racing.Budget{Runs: s.warmBudget}, Start: []space.Config{start}, History: history},
	} {
		settings.Seed = seed
		winner, _, err := l.race(l.space, settings)
		if err != nil {
			return err
		}
		if err := l.judge(winner, losses); err != nil {
			return err
		}
	}
	return nil
}

func (l landscape) judge(winner map[string]string, losses *[]float64) error {
	loss, err := l.loss(winner)
	*losses = append(*losses, loss)
	return err
}

// race runs a campaign in the landscape's space or a part of it, and returns its winner and its runs.
func (l landscape) race(sp *space.Space, s racing.Settings) (winner map[string]string, history []racing.Past, err error) {
	s.Instances = l.instances
	s.KeepRival = true // as tune has it
	tuner, err := racing.New(sp, s)
	if err != nil {
		return nil, nil, err
	}
	type pair struct {
		instance int
		seed     uint64
	}
	groups, places := map[pair]int{}, map[int]int{}
	for task, ok := tuner.Ask(); ok; task, ok = tuner.Ask() {
		values := sp.Values(task.Config)
		cost, err := l.cost(values, task.Instance, task.Seed)
		if err != nil {
			return nil, nil, err
		}
		on := pair{task.Instance, task.Seed}
		if _, known := groups[on]; !known {
			groups[on] = len(groups)
		}
		if _, known := places[task.Candidate]; !known {
			places[task.Candidate] = len(history)
			history = append(history, racing.Past{Values: maps.Clone(values), Costs: map[int]float64{}})
		}
		history[places[task.Candidate]].Costs[groups[on]] = cost
		if err := tuner.Tell(task, racing.Result{Cost: cost}); err != nil {
			return nil, nil, err
		}
	}
	return sp.Values(tuner.Status().Best.Config), history, nil
}

func printWarm(w io.Writer, s warmSettings, list []warmLosses) {
	printTitle(w, "Building on an earlier campaign")
	fmt.Fprintf(w, "The winner's true regret, or a real program's test gap in per cent: the mean of seeds 1 to %d, and its standard error. For each seed, the earlier campaign has "+
		"half the range of one random parameter, and lacks another, which stays at a random value.\n\n", s.seeds)
	var rows [][]string
	var ratios []float64
	for _, r := range list {
		ratio := tuning.Contest{Ours: r.warm, Theirs: r.cold}.Ratio()
		ratios = append(ratios, ratio)
		rows = append(rows, []string{r.name, withError(r.earlier), withError(r.short), withError(r.cold), withError(r.warm), fmt.Sprintf("%.2f", ratio)})
	}
	rows = append(rows, []string{"geometric mean", "", "", "", "", fmt.Sprintf("%.2f", stat.GeometricMean(ratios, nil))})
	cold := fmt.Sprint("cold ", s.budget)
	printTable(w, []string{
		"target", fmt.Sprint("earlier ", s.budget), fmt.Sprint("cold ", s.warmBudget), cold, fmt.Sprint("warm ", s.warmBudget), "warm over " + cold,
	}, rows)
}
