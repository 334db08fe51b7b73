package scenarios

import (
	"fmt"
	"math"
)

// Limits on a campaign, well above real use.
const (
	maxInstances = 100_000   // in the training set, and in the test set
	maxField     = 10_000    // starting configurations, entrants, survivors or tested elites
	maxTestRuns  = 1_000_000 // of the test, or of one configuration in an ablation
	maxCount     = 1_000_000 // any other count of a race
	maxRetries   = 1_000
	maxBudget    = math.MaxInt32
)

var (
	errManyInstances = fmt.Errorf("there are more instances than the limit of %d", maxInstances)
	errManyStarts    = fmt.Errorf("there are more starting configurations than the limit of %d", maxField)
)
