package journal

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// SimplifyKey is a key of [Header.Settings], like [KeepRivalKey]. It says that the
// winner is raced against its simplifications, for which the races leave a reserve.
const SimplifyKey = "tuner.simplify"

// A Baseline is the problem's preset default, as it was when the campaign began.
// It is tested with the winner.
type Baseline struct {
	Expression string `json:"expression"`
	// Start, unless zero, is the place from 1 of a starting configuration that is the same heuristic.
	Start int `json:"start,omitempty"`
}

// Baseline returns the candidate that stands for the header's baseline, once there is one.
func (c *Campaign) Baseline() (Candidate, bool) {
	b := c.Header.Baseline
	if b == nil {
		return Candidate{}, false
	}
	isStart := b.Start > 0 && b.Start <= len(c.Header.Start)
	for _, candidate := range c.Candidates {
		if isStart && !candidate.Outside && maps.Equal(candidate.Values, c.Header.Start[b.Start-1].Values) {
			return candidate, true
		}
		if !isStart && candidate.Outside && candidate.Expression == b.Expression {
			return candidate, true
		}
	}
	return Candidate{}, false
}

// Raced returns the candidate that won the races. It is [Campaign.Best] unless that
// is a simplification of it. It is always a configuration of the space, and has training runs.
func (c *Campaign) Raced() (Candidate, bool) {
	if c.Outcome != nil && c.Outcome.Unsimplified != 0 {
		return c.Candidates[c.Outcome.Unsimplified], true
	}
	return c.Best()
}

// BestInSpace is [Campaign.Best] if that is a configuration of the space, and otherwise [Campaign.Raced].
func (c *Campaign) BestInSpace() (Candidate, bool) {
	best, ok := c.Best()
	if best.Outside {
		return c.Raced()
	}
	return best, ok
}

// BaselineName is what the problem's default is called beside the starting configurations.
// A start named default may be another heuristic, if the grammar cannot derive the preset.
func (h Header) BaselineName() string {
	if slices.ContainsFunc(h.Start, func(start Start) bool { return strings.EqualFold(start.Name, "default") }) {
		return "preset default"
	}
	return "default"
}

// Simplified says in a sentence or two how the winner differs from the candidate that
// won the races. It is empty if they are the same.
func (c *Campaign) Simplified() string {
	if c.Outcome == nil || c.Outcome.Unsimplified == 0 {
		return ""
	}
	return fmt.Sprintf("Candidate %d won the races. Simplifying it %s.", c.Outcome.Unsimplified, strings.Join(c.Outcome.Changes, "; then it "))
}
