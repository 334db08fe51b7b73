package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/BurntSushi/toml"
	"github.com/spf13/cobra"
	"gonum.org/v1/gonum/stat"

	"github.com/gramrace/gramrace/internal/analysis/paired"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios"
	"github.com/gramrace/gramrace/targets"
)

const (
	winnersGrammar = "ubqp-extended"
	// Each campaign has instances of its own, of the kind that gramrace init writes.
	winnersTrain, winnersTest = 8, 12
)

type winnersSettings struct {
	work                              int64
	budget, first, seeds, repetitions int
}

// A winnerPair is a campaign's winner before and after it was simplified.
type winnerPair struct {
	idleBefore, idleAfter bool // it has a component that acted in none of its runs
	sizeBefore, sizeAfter int  // components
	simplified            bool
	// loss is the exported winner's on the test instances, in per cent of the other's cost,
	// over the runs in which both are feasible.
	loss           float64
	moreInfeasible int
}

func (b *bench) winnersCommand() *cobra.Command {
	var s winnersSettings
	cmd := &cobra.Command{
		Use:     "winners",
		Short:   "Campaigns on max-cut and classrooms: winners with idle parts, and what simplifying them costs",
		Example: "  go run ./internal/bench winners --jobs 2",
		Args:    cobra.NoArgs,
		PreRunE: b.makeScratch,
		RunE:    func(cmd *cobra.Command, _ []string) error { return b.winners(cmd, s) },
	}
	flags := cmd.Flags()
	flags.Int64Var(&s.work, "work", 10_000_000, "of one run")
	flags.IntVar(&s.budget, "budget", 600, "runs of a campaign")
	flags.IntVar(&s.seeds, "seeds", 10, "campaigns on each problem")
	flags.IntVar(&s.first, "first-seed", 1, "of those campaigns")
	flags.IntVar(&s.repetitions, "repetitions", 5, "on each test instance")
	return cmd
}

func (b *bench) winners(cmd *cobra.Command, s winnersSettings) error {
	if s.seeds < 2 {
		return errors.New("--seeds must be at least 2")
	}
	problems := []string{"maxcut", classroomProblem}
	var all []winnerPair
	var rows [][]string
	for _, problem := range problems {
		for seed := s.first; seed < s.first+s.seeds; seed++ {
			announce(cmd, fmt.Sprintf("%s, seed %d", problem, seed), len(all), len(problems)*s.seeds)
			c, err := b.winnersCampaign(cmd.Context(), s, problem, seed)
			if err != nil {
				return err
			}
			pair := compareWinners(c)
			fmt.Fprintf(cmd.ErrOrStderr(), "  loss %.3f%% by %q\n", pair.loss, c.Outcome.Changes)
			all = append(all, pair)
		}
		rows = append(rows, winnersRow(problem, all[len(all)-s.seeds:]))
	}
	out := cmd.OutOrStdout()
	printTitle(out, "Simplified winners")
	fmt.Fprintf(out, "Grammar `%s`, no starting configuration, %d runs of %d work on %d random instances; then %d runs on each of %d others.\n\n",
		winnersGrammar, s.budget, s.work, winnersTrain, s.repetitions, winnersTest)
	printTable(out, []string{
		"problem", "simplified", "with an idle part, before", "after", "mean components, before", "after",
		"loss in test, % (95% interval)", "more infeasible runs",
	}, append(rows, winnersRow("both", all)))
	return nil
}

// winnersRow takes the campaign as the unit of the interval.
func winnersRow(name string, pairs []winnerPair) []string {
	var simplified, idleBefore, idleAfter, sizeBefore, sizeAfter, infeasible int
	var losses []float64
	for _, p := range pairs {
		if p.simplified {
			simplified++
		}
		if p.idleBefore {
			idleBefore++
		}
		if p.idleAfter {
			idleAfter++
		}
		sizeBefore += p.sizeBefore
		sizeAfter += p.sizeAfter
		infeasible += p.moreInfeasible
		losses = append(losses, p.loss)
	}
	n := float64(len(pairs))
	loss, deviation := stat.MeanStdDev(losses, nil)
	radius, _ := paired.Student(loss, deviation/math.Sqrt(n), n-1, paired.Alpha)
	return []string{
		name, outOf(simplified, len(pairs)), strconv.Itoa(idleBefore), strconv.Itoa(idleAfter),
		fmt.Sprintf("%.1f", float64(sizeBefore)/n), fmt.Sprintf("%.1f", float64(sizeAfter)/n),
		fmt.Sprintf("%.3f (%.3f to %.3f)", loss, loss-radius, loss+radius), strconv.Itoa(infeasible),
	}
}

func compareWinners(c *journal.Campaign) winnerPair {
	raced, _ := c.Raced()
	exported, _ := c.Best()
	before, after := c.Shares(raced.ID), c.Shares(exported.ID)
	idle := func(s journal.Share) bool { return s.Acted == 0 }
	p := winnerPair{
		idleBefore: slices.ContainsFunc(before, idle), idleAfter: slices.ContainsFunc(after, idle),
		sizeBefore: len(before), sizeAfter: len(after), simplified: raced.ID != exported.ID,
	}
	own, others := make([]float64, winnersTest), make([]float64, winnersTest)
	for _, run := range c.Runs {
		if !run.Test || run.Candidate != exported.ID {
			continue
		}
		key := run.Key
		key.Candidate = raced.ID
		other, _ := c.Find(key)
		switch {
		case run.Cost.Finite() && other.Cost.Finite():
			own[run.Instance] += float64(run.Cost)
			others[run.Instance] += float64(other.Cost)
		case other.Cost.Finite():
			p.moreInfeasible++
		case run.Cost.Finite():
			p.moreInfeasible--
		}
	}
	var losses []float64
	for i, other := range others {
		if other != 0 {
			losses = append(losses, 100*(own[i]-other)/math.Abs(other))
		}
	}
	p.loss = stat.Mean(losses, nil)
	return p
}

func (b *bench) winnersCampaign(ctx context.Context, s winnersSettings, name string, seed int) (*journal.Campaign, error) {
	problem, err := targets.Lookup(name)
	if err != nil {
		return nil, err
	}
	prefix := filepath.Join(b.scratch, fmt.Sprint(name, "-", seed))
	var instances []string
	for i := range winnersTrain + winnersTest {
		var text bytes.Buffer
		if err := problem.Example(&text, uint64(seed*(winnersTrain+winnersTest)+i)); err != nil {
			return nil, err
		}
		instances = append(instances, fmt.Sprintf("%s-%d.txt", prefix, i))
		if err := os.WriteFile(instances[i], text.Bytes(), 0o666); err != nil {
			return nil, err
		}
	}
	text, err := toml.Marshal(map[string]any{
		"target":    map[string]any{"problem": name, "grammar": winnersGrammar, "work": s.work},
		"instances": map[string][]string{"train": instances[:winnersTrain], "test": instances[winnersTrain:]},
		"race":      map[string]int{"budget": s.budget, "seed": seed, "test_repetitions": s.repetitions},
	})
	if err != nil {
		return nil, err
	}
	if err := os.WriteFile(prefix+".toml", text, 0o666); err != nil {
		return nil, err
	}
	if _, err := scenarios.Tune(ctx, scenarios.Options{Scenario: prefix + ".toml", Folder: prefix, Jobs: b.jobs}); err != nil {
		return nil, err
	}
	return journal.Read(prefix)
}
