package racing

import (
	"fmt"
	"math"
)

// Past is a configuration of an earlier campaign, with its training costs there.
type Past struct {
	// Values are as that campaign had them, by parameter name. They may lack
	// parameters of the present space, have others, or lie outside its ranges.
	// See space.Space.Nearest.
	Values map[string]string
	// Costs are by group. The runs of a group shared a campaign, an instance and
	// a seed, so they can be compared with each other, and with no others.
	// +Inf is a failure.
	Costs map[int]float64
}

// checkPastCosts reports a configuration with a cost that cannot be ranked.
func checkPastCosts(history []Past) error {
	for i, past := range history {
		for _, cost := range past.Costs {
			if math.IsNaN(cost) || math.IsInf(cost, -1) {
				return fmt.Errorf("configuration %d of the history has the cost %v, expected a number or +Inf", i+1, cost)
			}
		}
	}
	return nil
}
