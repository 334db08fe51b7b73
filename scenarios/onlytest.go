package scenarios

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/batch"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
)

// A TestResult is how given configurations did on the test instances.
type TestResult struct {
	Ranking // in the order of their file
	Rows    []TestRow
	Sense   string // as in a [Result]
}

// A TestRow has the objective of each configuration on one instance.
type TestRow struct {
	Instance   string
	Seed       uint64
	Objectives []float64 // infinite where a run failed
}

// OnlyTest runs the configurations of an irace configurations file once on each
// of a scenario's test instances. It tunes nothing and writes no file.
func OnlyTest(ctx context.Context, o Options, file string) (*TestResult, error) {
	p, err := o.newPlan(ctx)
	if err != nil {
		return nil, err
	}
	defer p.Target.Close()
	configs, err := iracefile.ReadConfigurations(file, p.Space, func(note string) { fmt.Fprintln(p.Log, "note:", note) })
	switch {
	case err != nil:
		return nil, err
	case len(configs) == 0:
		return nil, textio.Errorf(file, 0, "there is no configuration to test")
	case len(p.Header.Test) == 0:
		return nil, textio.Errorf(p.Scenario, 0, "there are no test instances; set testInstancesDir or testInstancesFile, or in TOML instances.test")
	case len(configs)*len(p.Header.Test) > spec.MaxTestRuns:
		return nil, textio.Errorf(file, 0, "%d configurations on %d instances are above the limit of %d runs", len(configs), len(p.Header.Test), spec.MaxTestRuns)
	}
	tasks := testTasks(p, configs, p.NewHeader().Seed)
	runs, err := batch.Measure(ctx, p, tasks, len(configs))
	if err != nil {
		return nil, err
	}
	for i, run := range runs {
		if run.Command != "" {
			fmt.Fprintf(p.Log, "warning: configuration %d failed on %s:\n%s", tasks[i].Candidate, p.Header.Test[tasks[i].Instance].Name, wording.Failure(run))
			break
		}
	}
	return compare(p, tasks, runs, len(configs))
}

// testTasks lists the runs by instance. The configurations share its seed.
func testTasks(p *campaign.Plan, configs []space.Config, seed uint64) (tasks []racing.Task) {
	random := rand.New(rand.NewPCG(seed, 0))
	for instance := range p.Header.Test {
		task := racing.Task{Instance: instance, Seed: 1 + random.Uint64N(math.MaxInt32), Test: true, Bound: p.Rules.Timing.BoundMax}
		for i, config := range configs {
			task.ID, task.Candidate, task.Config = len(tasks)+1, i+1, config
			tasks = append(tasks, task)
		}
	}
	return tasks
}

func compare(p *campaign.Plan, tasks []racing.Task, runs []journal.Run, configs int) (*TestResult, error) {
	c := &TestResult{Ranking: *newRanking(p.Space), Sense: summary.Sense(p.Header.Test)}
	columns := make([][]journal.Run, configs)
	for i, task := range tasks {
		in := p.Header.Test[task.Instance]
		if i%configs == 0 {
			c.Rows = append(c.Rows, TestRow{Instance: in.Name, Seed: task.Seed})
		}
		row := &c.Rows[task.Instance]
		row.Objectives = append(row.Objectives, in.Objective(runs[i].Cost))
		columns[i%configs] = append(columns[i%configs], runs[i])
	}
	for i, task := range tasks[:configs] {
		switches, err := p.Target.Express(task.Config)
		if err != nil {
			return nil, err
		}
		c.Configurations = append(c.Configurations, Configuration{task.Candidate, p.Space.Values(task.Config), switches})
		c.Tests = append(c.Tests, score(strconv.Itoa(task.Candidate), c.Sense, columns[i]))
	}
	return c, nil
}
