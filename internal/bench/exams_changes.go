package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/targets"
)

// lateChanges is the benchmark of amending a published timetable.
type lateChanges struct {
	*bench
	work             float64
	draws, changes   int
	period           *examPeriod
	published        string // its file
	publishedSession []int  // by exam
}

// fewMoves is the most moved exams that an office is taken to accept.
const fewMoves = 5

func (b *bench) examChangesCommand() *cobra.Command {
	l := lateChanges{bench: b}
	var only []string
	cmd := &cobra.Command{
		Use:     "exams-changes",
		Short:   "How many exams of a published timetable move when enrolments change",
		Example: "  go run ./internal/bench exams-changes --data DATA --seeds 20",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var rows [][]string
			for i, name := range only {
				announce(cmd, name, i, len(only))
				own, err := l.measure(cmd.Context(), name)
				if err != nil {
					return fmt.Errorf("%s: %w", name, err)
				}
				rows = append(rows, own...)
			}
			printTitle(cmd.OutOrStdout(), "Late changes")
			fmt.Fprintf(cmd.OutOrStdout(), "%d draws of %d changes; each run has at most the work %g. Means are over the draws that have a timetable.\n\n",
				l.draws, l.changes, l.work)
			printTable(cmd.OutOrStdout(), []string{
				"instance", "changes", "new session", "bound", "new room only", "most moved", "at most 5 moved", "bound above 5", "at the bound", "no timetable",
			}, rows)
			return nil
		},
	}
	cmd.Flags().Float64Var(&l.work, "work", 1e9, "of the run that is published, and at most of each that amends it")
	cmd.Flags().IntVar(&l.draws, "seeds", 20, "draws of each kind of change")
	cmd.Flags().IntVar(&l.changes, "changes", 20, "enrolments that change in a draw")
	cmd.Flags().StringSliceVar(&only, "only", []string{"exam_comp_set1", "exam_comp_set7", "car-s-91", "kfu-s-93", "pur-s-93"}, "the `names` of the instances")
	return cmd
}

func (l *lateChanges) measure(ctx context.Context, name string) (rows [][]string, err error) {
	l.period, err = l.examPeriod(name)
	if err != nil {
		return nil, err
	}
	if err := l.publish(ctx); err != nil {
		return nil, err
	}
	for _, kind := range []struct {
		name   string
		change func(*examPeriod, *components.Rand)
	}{{"realistic", (*examPeriod).swapCourse}, {"uniform", (*examPeriod).enrolAnywhere}} {
		var count moveCount
		for seed := range uint64(l.draws) {
			changed, random := *l.period, components.NewRand(1+seed)
			changed.diaries = slices.Clone(changed.diaries)
			for range l.changes {
				kind.change(&changed, &random)
			}
			if err := l.amend(ctx, &changed, &count); err != nil {
				return nil, err
			}
		}
		rows = append(rows, append([]string{name, kind.name}, count.cells()...))
	}
	return rows, nil
}

// run solves a period once. Its outcome is infeasible if the problem proves that there is no timetable.
func (l *lateChanges) run(ctx context.Context, p *examPeriod, o targets.Options, work float64) (targets.Outcome, error) {
	setup, err := resolve("exams", "default")
	folder := filepath.Join(l.scratch, "period")
	if err := errors.Join(err, p.writeFolder(folder)); err != nil {
		return targets.Outcome{}, err
	}
	instance, err := setup.Problem.Load(folder, o)
	if err != nil || instance.(targets.Refuter).Refute() != nil {
		return targets.Outcome{}, err
	}
	return targets.Replay(ctx, instance, setup.Heuristic, targets.Limit{Work: int64(work)}, 1)
}

func (l *lateChanges) publish(ctx context.Context) error {
	const enoughToComplete = 1e7
	outcome, err := l.run(ctx, l.period, nil, max(l.work, enoughToComplete))
	if err != nil {
		return err
	}
	if !outcome.Feasible {
		return errors.New("no timetable was found to publish")
	}
	text, err := json.Marshal(outcome.Solution)
	var sittings []sitting
	if err := errors.Join(err, json.Unmarshal(text, &sittings)); err != nil {
		return err
	}
	l.publishedSession = make([]int, len(l.period.minutes))
	for _, s := range sittings {
		l.publishedSession[wholeNumber(s.Exam[1:])] = slices.IndexFunc(l.period.sessions, func(row []string) bool { return row[0] == s.Date && row[1] == s.Start })
	}
	l.published = filepath.Join(l.scratch, "published.json")
	return os.WriteFile(l.published, text, 0o666)
}

func (l *lateChanges) amend(ctx context.Context, changed *examPeriod, count *moveCount) error {
	outcome, err := l.run(ctx, changed, targets.Options{"published": l.published}, l.work)
	if err != nil || !outcome.Feasible {
		count.failed++
		return err
	}
	details := map[string]int{}
	for _, d := range outcome.Details {
		details[d.Name] = int(d.Value)
	}
	sessions := details["changed_session"]
	count.add(sessions, details["changed_room"], fewestMoves(changed, l.publishedSession, sessions+1))
	return nil
}

// swapCourse lets a student give up an exam for one that a classmate takes.
func (p *examPeriod) swapCourse(random *components.Rand) {
	const tries = 100_000
	s := random.IntN(len(p.diaries))
	own := slices.Clone(p.diaries[s])
	for range tries {
		theirs := p.diaries[random.IntN(len(p.diaries))]
		e := theirs[random.IntN(len(theirs))]
		if !slices.Contains(own, e) && slices.ContainsFunc(theirs, func(common int) bool { return slices.Contains(own, common) }) {
			own[random.IntN(len(own))] = e
			p.diaries[s] = own
			return
		}
	}
}

// enrolAnywhere gives any student one more exam, each as likely as another.
func (p *examPeriod) enrolAnywhere(random *components.Rand) {
	const tries = 100
	for range tries {
		s, e := random.IntN(len(p.diaries)), random.IntN(len(p.minutes))
		if !slices.Contains(p.diaries[s], e) {
			p.diaries[s] = append(slices.Clone(p.diaries[s]), e)
			return
		}
	}
}

// moveCount sums the draws of one row.
type moveCount struct{ draws, failed, sessions, rooms, bound, most, few, boundAbove, atBound int }

func (c *moveCount) add(sessions, rooms, bound int) {
	c.draws++
	c.sessions += sessions
	c.rooms += rooms
	c.bound += bound
	c.most = max(c.most, sessions+rooms)
	if sessions+rooms <= fewMoves {
		c.few++
	}
	if bound > fewMoves {
		c.boundAbove++
	}
	if sessions == bound {
		c.atBound++
	}
}

func (c *moveCount) cells() []string {
	mean := func(sum int) string { return fmt.Sprintf("%.2f", float64(sum)/float64(max(1, c.draws))) }
	return []string{
		mean(c.sessions), mean(c.bound), mean(c.rooms), strconv.Itoa(c.most),
		strconv.Itoa(c.few), strconv.Itoa(c.boundAbove), strconv.Itoa(c.atBound), strconv.Itoa(c.failed),
	}
}
