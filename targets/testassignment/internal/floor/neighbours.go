package floor

import (
	"iter"
	"math"
)

// Direction is how two neighbours sit to each other.
type Direction int

// The directions.
const (
	Beside Direction = iota
	Behind
	Diagonal
)

// Neighbours yields each two desks that are next to each other at the room's usual spacing, so not across an aisle.
func (p *Plan) Neighbours() iter.Seq2[[2]int, Direction] {
	const tolerance = 1.25
	points := p.points()
	across, down := nearestInLine(points, func(p Point) (float64, float64) { return p.X, p.Y }), nearestInLine(points, func(p Point) (float64, float64) { return p.Y, p.X })
	inRow, inColumn := Beside, Behind
	if side := p.Front().Side; side == Left || side == Right {
		inRow, inColumn = Behind, Beside
	}
	return func(yield func([2]int, Direction) bool) {
		for a, from := range points {
			for b, to := range points[:a] {
				dx, dy := math.Abs(to.X-from.X), math.Abs(to.Y-from.Y)
				if dx > tolerance*across || dy > tolerance*down {
					continue
				}
				direction := Diagonal
				if dy <= down/2 {
					direction = inRow
				} else if dx <= across/2 {
					direction = inColumn
				}
				if !yield([2]int{b, a}, direction) {
					return
				}
			}
		}
	}
}

// nearestInLine returns the median distance, along an axis, to the nearest desk that lies
// more in that direction than in the other. It is 0 if most desks have none.
func nearestInLine(points []Point, axes func(Point) (along, aside float64)) float64 {
	squares := make([]float64, len(points))
	for a, from := range points {
		nearest := math.Inf(1)
		squares[a] = nearest
		for _, to := range points {
			along, aside := axes(Point{math.Abs(to.X - from.X), math.Abs(to.Y - from.Y)})
			if squared := along*along + aside*aside; along > 0 && along >= aside && squared < nearest {
				nearest, squares[a] = squared, along*along
			}
		}
	}
	return medianRoot(squares)
}
