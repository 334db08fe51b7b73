package packing

import (
	"fmt"
	"math"

	"github.com/gramrace/gramrace/components"
)

// method offers a search one or more complete packings.
type method interface {
	pack(s *search)
}

// search is one run's shortest packing.
type search struct {
	*Model
	run    *components.Run
	best   []block
	length int
}

// offer keeps a complete packing if it is the shortest so far, and returns its length.
func (s *search) offer(blocks []block) int {
	length := lengthOf(blocks)
	s.run.Spend(10 + len(blocks))
	if length < s.length {
		s.best = append(s.best[:0], blocks...)
		s.length = length
		s.run.Improve(float64(length) / s.divisor)
	}
	return length
}

// enter runs a method, and has the run count what follows as its activity.
func (s *search) enter(m method) {
	defer s.run.Leave(s.run.Enter(m))
	m.pack(s)
}

// over reports whether the run has ended, or has nothing left to gain.
func (s *search) over() bool { return s.run.Done() || s.length <= s.bound }

// stack adds the boxes that are left in plain walls behind the blocks. It is the
// way out when a run ends in the middle of a packing.
func (m *Model) stack(blocks []block, left []int) []block {
	y := lengthOf(blocks)
	for i, count := range left {
		for count > 0 {
			pose := m.kinds[i].poses[0]
			columns := min(count, m.width/pose[across])
			rows := min(count/columns, m.height/pose[up])
			walls := count / (columns * rows)
			size := vector{columns * pose[across], walls * pose[along], rows * pose[up]}
			blocks = append(blocks, block{cuboidAt(vector{0, y, 0}, size), i, pose})
			count, y = count-columns*rows*walls, y+size[along]
		}
	}
	return blocks
}

// Solve runs h and returns the shortest packing seen, which holds every box. A
// single pass returns when it is done, before the run's limit.
func (m *Model) Solve(run *components.Run, h *components.Heuristic) ([]Placement, error) {
	root, ok := run.Build(h).(method)
	if !ok {
		return nil, fmt.Errorf("%s is not a packing heuristic", h)
	}
	s := &search{Model: m, run: run, length: math.MaxInt}
	s.enter(root)
	if s.best == nil {
		s.offer(m.stack(nil, m.counts(nil)))
	}
	var placements []Placement
	for _, b := range s.best {
		for box := range b.boxes() {
			placements = append(placements, Placement{box.kind, box.low, box.pose})
		}
	}
	return placements, nil
}
