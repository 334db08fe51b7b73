// This program races the parameters of a noisy function, whose best setting is
// tabu search with a tenure of 7.
package main

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

func main() {
	sp, err := space.New([]space.Parameter{
		{Name: "search", Kind: space.Categorical, Values: []string{"descent", "tabu"}},
		{Name: "tenure", Kind: space.Integer, Min: 1, Max: 100, Log: true, Condition: `search == "tabu"`},
	})
	if err != nil {
		log.Fatal(err)
	}
	tuner, err := racing.New(sp, racing.Settings{Seed: 1, Instances: 10, Budget: racing.Budget{Runs: 500}})
	if err != nil {
		log.Fatal(err)
	}
	for task, ok := tuner.Ask(); ok; task, ok = tuner.Ask() {
		if err := tuner.Tell(task, racing.Result{Cost: solve(sp, task)}); err != nil {
			log.Fatal(err)
		}
	}
	winner := tuner.Outcome().Elites[0]
	fmt.Println(sp.Key(winner.Config), "after", tuner.Status().Runs, "runs")
}

// solve stands for a run of your algorithm on task.Instance with task.Seed.
func solve(sp *space.Space, task racing.Task) float64 {
	noise := 0.05 * rand.New(rand.NewPCG(task.Seed, uint64(task.Candidate))).NormFloat64()
	tenure, _ := sp.Index("tenure")
	if !task.Config.Active(tenure) {
		return 2 + noise
	}
	return math.Abs(math.Log(task.Config[tenure]/7)) + noise
}
