package workers

import (
	"encoding/json"
	"fmt"

	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
)

// A runOrder is a task as it travels: the same after
// every resume. A Cost carries the NaNs and infinities that JSON lacks. The
// deadline travels apart, as the time that is left when the run starts.
type runOrder struct {
	journal.Key
	Config     []journal.Cost
	Expression string            `json:",omitempty"` // in place of Config
	Bound      float64           `json:",omitempty"`
	Evaluate   []int             `json:",omitempty"`
	Cap        [][2]journal.Cost `json:",omitempty"` // effort and cost
	// Derivation stands for Config if the campaign's space is narrower than a worker's.
	Derivation string `json:",omitempty"`
}

// A runReport is a worker's answer.
type runReport struct {
	Run   journal.Run
	Speed float64 `json:",omitempty"` // of the worker, where that can decide results
}

func packTask(task racing.Task) runOrder {
	order := runOrder{Key: driver.Key(task), Expression: task.Expression, Bound: task.Bound, Evaluate: task.Evaluate}
	for _, value := range task.Config {
		order.Config = append(order.Config, journal.Cost(value))
	}
	for _, point := range task.Cap {
		order.Cap = append(order.Cap, [2]journal.Cost{journal.Cost(point.Effort), journal.Cost(point.Cost)})
	}
	return order
}

// unpackTask accepts only what this plan's own tuner could have asked for.
func unpackTask(p *campaign.Plan, message []byte) (racing.Task, error) {
	var order runOrder
	if err := json.Unmarshal(message, &order); err != nil {
		return racing.Task{}, err
	}
	task := racing.Task{
		ID: order.Evaluation, Candidate: order.Candidate, Instance: order.Instance, Test: order.Test,
		Seed: order.Seed, Bound: order.Bound, Evaluate: order.Evaluate, Expression: order.Expression,
	}
	for _, value := range order.Config {
		task.Config = append(task.Config, float64(value))
	}
	if order.Derivation != "" {
		config, err := encode(p, order.Derivation)
		if err != nil {
			return task, err
		}
		task.Config = config
	}
	for _, point := range order.Cap {
		task.Cap = append(task.Cap, racing.Point{Effort: float64(point[0]), Cost: float64(point[1])})
	}
	instances := p.Header.Train
	if task.Test {
		instances = p.Header.Test
	}
	switch {
	case task.Instance < 0 || task.Instance >= len(instances):
		return task, fmt.Errorf("there is no instance %d", task.Instance+1)
	case len(task.Evaluate) > 0 && !p.Rules.Evaluator:
		return task, fmt.Errorf("there is no evaluator for candidate %d", task.Candidate)
	case task.Expression != "" && p.Target.Facts().Problem == nil:
		return task, fmt.Errorf("candidate %d is an expression, which only a built-in problem can run", task.Candidate)
	case task.Expression != "": // the problem's components check it
		return task, nil
	}
	return task, p.Space.Validate(task.Config)
}
