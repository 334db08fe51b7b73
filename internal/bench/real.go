package main

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/internal/bench/solvers/tuning"
)

// realSettings are the flags of the benchmark on real programs.
type realSettings struct {
	duelSettings
	repository, python, label string
	programs                  map[string]*string // by solver
	only, tuners              []string
	instances, pilot          int
}

// A tuner finds a winner's switches. Its results are kept under its label.
type tuner struct {
	name, label string
	winner      func(ctx context.Context, s *tuning.Scenario, seed int) ([]string, error)
}

func (b *bench) realCommand() *cobra.Command {
	var s realSettings
	cmd := &cobra.Command{
		Use:     "real",
		Short:   "The test gap of the winner beside irace's and Optuna's, on real programs",
		Example: "  go run ./internal/bench real --only minisat,clasp --cache winners",
		Args:    cobra.NoArgs,
		PreRunE: b.makeScratch,
		RunE:    func(cmd *cobra.Command, _ []string) error { return b.tuneReal(cmd, s) },
	}
	s.addScenarioFlags(cmd)
	flags := cmd.Flags()
	flags.StringVar(&s.irace, "irace", "irace", "the irace `program`")
	flags.StringVar(&s.python, "optuna", "python3", "a Python `program` that has Optuna")
	flags.StringVar(&s.cache, "cache", "", "keep the scenarios and every campaign's result in this `folder`, and reuse them")
	flags.StringVar(&s.label, "label", "", "the `name` under which gramrace's results are kept (default: a digest of the program)")
	flags.StringSliceVar(&s.only, "only", nil, "some of the programs (default all)")
	flags.StringSliceVar(&s.tuners, "tuners", nil, "run only these of irace, optuna and gramrace; the others' kept results are still shown")
	flags.IntVar(&s.budget, "budget", 500, "runs of a campaign")
	flags.IntVar(&s.seeds, "seeds", 16, "campaigns of each tuner")
	return cmd
}

// addScenarioFlags adds the flags that say where the programs are, and how large their scenarios.
func (s *realSettings) addScenarioFlags(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&s.repository, "repository", "", "the `folder` of souzamarcelo/supp-cor-capopt, which has four of the parameter spaces")
	s.programs = map[string]*string{}
	for _, solver := range solvers.All() {
		s.programs[solver.Name] = flags.String(solver.Name, solver.Name, "the "+solver.Title+" `program`")
	}
	flags.IntVar(&s.instances, "instances", 40, "training instances of a program, and as many for testing")
	flags.IntVar(&s.pilot, "pilot", 600, "configurations tried in the search for best known costs")
}

func (b *bench) tuneReal(cmd *cobra.Command, s realSettings) error {
	if err := s.check(); err != nil {
		return err
	}
	tuners, err := b.realTuners(cmd.Context(), s)
	if err != nil {
		return err
	}
	running, err := choose("tuners", s.tuners, tuners, func(t tuner) string { return t.name })
	if err != nil {
		return err
	}
	scenarios, err := b.realScenarios(cmd, s)
	if err != nil {
		return err
	}
	// The seeds are outermost, so that a benchmark that is stopped early has something to show for every program.
	for seed := 1; seed <= s.seeds; seed++ {
		for _, scenario := range scenarios {
			announce(cmd, scenario.Title+", seed", seed-1, s.seeds)
			for _, t := range running {
				if err := t.ensureResult(cmd.Context(), scenario, s.budget, seed); err != nil {
					return fmt.Errorf("%s on %s, seed %d: %w", t.name, scenario.Title, seed, err)
				}
			}
		}
	}
	rows, err := realRows(scenarios, tuners, s.duelSettings)
	if err != nil {
		return err
	}
	printReal(cmd.OutOrStdout(), rows, s.duelSettings)
	return nil
}

func (b *bench) realTuners(ctx context.Context, s realSettings) ([]tuner, error) {
	label := s.label
	if label == "" && (len(s.tuners) == 0 || slices.Contains(s.tuners, "gramrace")) {
		cmd, err := b.gramrace(ctx)
		if err != nil {
			return nil, err
		}
		program, err := os.ReadFile(cmd.Path)
		if err != nil {
			return nil, err
		}
		label = fmt.Sprintf("%.4x", sha256.Sum256(program))
	}
	if label != "" && label != filepath.Base(label) {
		return nil, fmt.Errorf("--label is %q, expected a name without a folder", label)
	}
	asDuel := func(scenario *tuning.Scenario) *duel {
		return &duel{duelSettings: duelSettings{irace: s.irace, budget: s.budget}, name: scenario.Title, folder: scenario.Folder}
	}
	return []tuner{
		{"irace", "irace", func(ctx context.Context, scenario *tuning.Scenario, seed int) ([]string, error) {
			// With 16 to 31 parameters, irace's defaults refuse a budget under 504. So it gets 1% more.
			d := asDuel(scenario)
			d.budget += d.budget / 100
			return d.iraceWinner(ctx, seed)
		}},
		{"optuna", "optuna", func(ctx context.Context, scenario *tuning.Scenario, seed int) ([]string, error) {
			return scenario.OptunaWinner(ctx, s.python, seed, s.budget)
		}},
		{"gramrace", "gramrace-" + label, func(ctx context.Context, scenario *tuning.Scenario, seed int) ([]string, error) {
			return b.ourWinner(ctx, asDuel(scenario), seed, s.budget)
		}},
	}, nil
}

// realScenarios writes the chosen programs' scenarios. They and their runner lie in the cache, so that they can
// be run by hand afterwards.
func (b *bench) realScenarios(cmd *cobra.Command, s realSettings) ([]*tuning.Scenario, error) {
	if s.instances < 1 || s.pilot < 1 {
		return nil, errors.New("--instances and --pilot must be at least 1")
	}
	chosen, err := choose("only", s.only, solvers.All(), func(solver solvers.Solver) string { return solver.Name })
	if err != nil {
		return nil, err
	}
	root := b.scratch
	if s.cache != "" {
		root, err = filepath.Abs(s.cache)
		if err != nil {
			return nil, err
		}
	}
	runner := filepath.Join(root, "runner.exe")
	setups := make([]tuning.Setup, len(chosen))
	for i, solver := range chosen {
		setups[i], err = s.setup(solver, runner)
		if err != nil {
			return nil, err
		}
	}
	if err := buildRunnerAt(cmd.Context(), "solvers/runner", runner); err != nil {
		return nil, err
	}
	scenarios := make([]*tuning.Scenario, len(chosen))
	for i, solver := range chosen {
		announce(cmd, "the scenario of "+solver.Title, i, len(chosen))
		scenarios[i], err = tuning.Write(cmd.Context(), filepath.Join(root, solver.Name), solver, setups[i])
		if err != nil {
			return nil, fmt.Errorf("%s: %w", solver.Title, err)
		}
	}
	return scenarios, nil
}

func (s realSettings) setup(solver solvers.Solver, runner string) (setup tuning.Setup, err error) {
	if solver.Parameters == "" && s.repository == "" {
		return setup, fmt.Errorf("--repository is needed for the parameters of %s", solver.Title)
	}
	setup = tuning.Setup{Repository: s.repository, Runner: runner, Instances: s.instances, Pilot: s.pilot, Budget: s.budget}
	setup.Program, err = s.findProgram(solver.Name)
	if err == nil && solver.Tours {
		setup.LKH, err = s.findProgram("lkh")
	}
	return setup, err
}

// findProgram returns the absolute path of the program that a flag names.
func (s realSettings) findProgram(flag string) (string, error) {
	path, err := exec.LookPath(*s.programs[flag])
	if err != nil {
		return "", fmt.Errorf("--%s: %w", flag, err)
	}
	return filepath.Abs(path)
}

// ensureResult runs a campaign and scores its winner, unless that result is kept already.
func (t tuner) ensureResult(ctx context.Context, s *tuning.Scenario, budget, seed int) error {
	campaign := tuning.Campaign{Tuner: t.label, Budget: budget, Seed: seed}
	_, found, err := s.Kept(campaign)
	if found || err != nil {
		return err
	}
	switches, err := t.winner(ctx, s, seed)
	if err != nil {
		return err
	}
	result, err := s.Score(ctx, switches)
	if err != nil {
		return err
	}
	return s.Keep(campaign, result)
}
