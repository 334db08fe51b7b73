package strip

import (
	"fmt"

	"github.com/gramrace/gramrace/targets"
)

// Assess gives the length and the utilisation, in the user's unit.
func (c *cargo) Assess(solution targets.Solution, verdict targets.Verdict) []string {
	boxes, ok := c.boxesOf(solution)
	if !ok || !verdict.Feasible {
		return nil
	}
	return c.summary(boxes, boxes.loadingOrder())
}

// Bound is the length that the boxes' volume needs.
func (c *cargo) Bound() float64 { return c.decimals.size(c.leastLength()) }

// Handouts are the loading page, and a table that check reads.
func (c *cargo) Handouts(table string) []targets.Handout {
	return []targets.Handout{
		{Name: "loading", Format: "html", Purpose: "the loading step by step, with a list to print"},
		{Name: "loading", Format: table, Purpose: "each box's place and step"},
	}
}

// measure returns a size with its unit, if the user has named one.
func (c *cargo) measure(steps int) string {
	if c.unit == "" {
		return c.decimals.text(steps)
	}
	return c.decimals.text(steps) + " " + c.unit
}

// summary describes a valid packing in sentences.
func (c *cargo) summary(boxes Packing, order []step) []string {
	length, subject := boxes.length(), fmt.Sprintf("The %d boxes take", len(boxes))
	if len(boxes) == 1 {
		subject = "The box takes"
	}
	lines := []string{
		fmt.Sprintf("%s a length of %s in a container %s wide and %s high.", subject, c.measure(length), c.measure(c.width), c.measure(c.height)),
		fmt.Sprintf("The utilisation is %.1f%%: without any gap, the length would be %s.", 100*c.utilisation(length), c.measure(c.leastLength())),
	}
	switch {
	case c.length == 0:
	case length <= c.length:
		lines = append(lines, fmt.Sprintf("The load fits the container's length of %s, with %s to spare.", c.measure(c.length), c.measure(c.length-length)))
	default:
		lines = append(lines, fmt.Sprintf("The load does NOT fit: it is %s longer than the container's %s.", c.measure(length-c.length), c.measure(c.length)))
	}
	if c.supported {
		lines = append(lines, "Every box rests with its whole base on the floor or on other boxes.")
	} else {
		lines = append(lines, "Boxes may overhang or hang in the air, since --supported is off.")
	}
	var awkward []int
	for i, s := range order {
		if len(s.past) > 0 {
			awkward = append(awkward, i+1)
		}
	}
	if len(awkward) > 0 {
		lines = append(lines, fmt.Sprintf("Some boxes interlock, so that %d must go behind one that is already in, first at step %d; the loading list marks each.",
			len(awkward), awkward[0]))
	}
	return lines
}
