package floor

import "slices"

// Side is a side of the drawn plan.
type Side int

// The sides, each two steps from its opposite.
const (
	Top Side = iota
	Right
	Bottom
	Left
	sides
)

// Front is where the students look.
type Front struct {
	Side Side
	Text string
	// Assumed reports that nothing in the plan shows the front.
	Assumed bool
}

var (
	frontWords = set(`front board blackboard whiteboard chalkboard smartboard screen stage
		vorne vorn tafel tableau devant pizarra pizarrón frente lavagna quadro lousa bord`)
	teacherWords = set(`teacher teachers podium lectern pult lehrer lehrerin lehrerpult lehrertisch
		professeur prof profesor profesora cattedra professor docent`)  //nolint:misspell // not all English
	backWords = set(`back rear hinten`)
)

// Front finds the front by the board, else by the teacher's desk, else opposite the back.
func (p *Plan) Front() Front {
	if i, side := p.findOutside(frontWords); i >= 0 {
		return Front{Side: side, Text: p.Landmarks[i].Text}
	}
	if i, side := p.findOutside(teacherWords); i >= 0 {
		return Front{Side: side, Text: "Front"}
	}
	if i, side := p.findOutside(backWords); i >= 0 {
		return Front{Side: (side + sides/2) % sides, Text: "Front"}
	}
	return Front{Side: Top, Text: "Front", Assumed: true}
}

// findOutside returns the first landmark with one of the words that has no desk
// beyond it on some side, or -1. "Front door" is no such landmark.
func (p *Plan) findOutside(among map[string]bool) (landmark int, side Side) {
	for i, mark := range p.Landmarks {
		if !hasWord(mark.Text, among) || slices.Contains(words(mark.Text), "door") {
			continue
		}
		// Clear of the desks is surer than in line with the outermost.
		for _, clearance := range []float64{1, 0} {
			for _, side := range []Side{Top, Bottom, Left, Right} {
				if !slices.ContainsFunc(p.Desks, func(d Desk) bool { return outwards(mark.Point, side)-outwards(d.Point, side) < clearance }) {
					return i, side
				}
			}
		}
	}
	return -1, Top
}

// outwards is a coordinate that grows towards a side.
func outwards(p Point, side Side) float64 {
	return [sides]float64{Top: -p.Y, Right: p.X, Bottom: p.Y, Left: -p.X}[side]
}

// Seat returns what a desk is called, which is its place if its label is a student's name.
func (p *Plan) Seat(desk int) string {
	switch d := p.Desks[desk]; {
	case !d.Named:
		return d.Label
	case p.isGrid:
		return placeName(d.Place)
	default:
		return "(" + d.Place[0] + ", " + d.Place[1] + ")"
	}
}
