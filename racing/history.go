package racing

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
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

// recall gives the surrogate a history to learn from. Each configuration becomes
// the nearest of the present space. It may be a parent, but has no ID and enters
// no race, since its costs cannot be compared with today's.
func (s *surrogate) recall(history []Past) {
	for _, past := range history {
		config, changes, err := s.space.Nearest(past.Values, s.rng)
		if err != nil || len(past.Costs) == 0 {
			continue
		}
		c := &candidate{config: config, costs: map[int]float64{}}
		for _, group := range slices.Sorted(maps.Keys(past.Costs)) {
			c.add(pastPair(group), past.Costs[group])
		}
		o := s.observation(c)
		o.point[len(s.inputs)] = earlierCampaign
		s.forgetDrawn(o, changes)
		s.past = append(s.past, o)
	}
}

// pastPair gives a group of the history a pair of its own. The stream's pairs are never negative.
func pastPair(group int) int { return math.MinInt/2 + group }

// forgetDrawn hides from the model the values that Nearest made up. No run had them.
func (s *surrogate) forgetDrawn(o observation, changes []space.Change) {
	for _, change := range changes {
		i, exists := s.space.Index(change.Name)
		k := slices.Index(s.inputs, i)
		if !exists || k < 0 {
			continue
		}
		lostCategory := change.Kind == space.Replaced && s.params[i].Values != nil
		if change.Kind == space.Drawn || lostCategory {
			o.point[k] = s.inactiveInput(k)
		}
	}
}
