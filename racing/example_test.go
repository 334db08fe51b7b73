package racing_test

import (
	"fmt"
	"log"
	"math"

	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
)

// Run the tasks in parallel. The order in which they finish changes nothing.
// docs/examples/function is a simpler driver.
func Example() {
	sp, err := space.New([]space.Parameter{{Name: "tenure", Kind: space.Integer, Min: 1, Max: 50}})
	if err != nil {
		log.Fatal(err)
	}
	tuner, err := racing.New(sp, racing.Settings{Instances: 5, Budget: racing.Budget{Runs: 300}})
	if err != nil {
		log.Fatal(err)
	}

	type finished struct {
		task racing.Task
		cost float64
	}
	results := make(chan finished)
	for !tuner.Done() {
		for task, ok := tuner.Ask(); ok; task, ok = tuner.Ask() {
			go func() { results <- finished{task, math.Abs(task.Config[0] - 7)} }()
		}
		run := <-results
		if err := tuner.Tell(run.task, racing.Result{Cost: run.cost}); err != nil {
			log.Fatal(err)
		}
	}
	fmt.Println(sp.Key(tuner.Outcome().Elites[0].Config))
	// Output: tenure=7
}
