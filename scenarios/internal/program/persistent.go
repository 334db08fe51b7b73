package program

import (
	"encoding/json"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing/space"
)

// typedValues gives a persistent runner every parameter: an inactive one as null, and a
// real one with a decimal point, so that languages with two kinds of number choose the right one.
func (t *Target) typedValues(values map[string]string) json.RawMessage {
	return t.object(func(p space.Parameter) string {
		value, active := values[p.Name]
		switch {
		case !active:
			return "null"
		case p.Kind == space.Real && !strings.ContainsAny(value, ".eE"):
			return value + ".0"
		case p.Kind == space.Real || p.Kind == space.Integer:
			return value
		}
		return jsonString(value)
	})
}

// object writes a JSON object with a key for each parameter, in the order of their file.
func (t *Target) object(valueOf func(space.Parameter) string) json.RawMessage {
	members := make([]string, len(t.parameters))
	for i, p := range t.parameters {
		members[i] = jsonString(p.Name) + ":" + valueOf(p)
	}
	return json.RawMessage("{" + strings.Join(members, ",") + "}")
}

func jsonString(text string) string {
	quoted, _ := json.Marshal(text) // a string cannot fail
	return string(quoted)
}

// recordTrace keeps the improvements in a runner's trace, thinned as those of a built-in problem are.
func (t *Target) recordTrace(trace [][2]float64) (points []journal.Point) {
	const ticks, longest = 1e6, 1e12 // a second; seconds
	for _, pair := range trace {
		point := journal.Point{Seconds: pair[0], Cost: journal.Cost(pair[1])}
		point.Work = int64(min(point.Seconds, longest) * ticks) // thinning goes by work
		if t.maximise {
			point.Cost = 0 - point.Cost
		}
		if len(points) == 0 || point.Cost < points[len(points)-1].Cost {
			points = append(points, point)
		}
	}
	points = journal.Thin(points)
	for i := range points {
		points[i].Work = 0
	}
	return points
}
