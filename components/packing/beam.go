package packing

import (
	"slices"

	"github.com/gramrace/gramrace/components/internal/job"
)

// beam is BEAM, a beam search over blocks of boxes (after Araya and Riff 2014).
//
//  1. Get a first packing from Start.
//  2. Cut the strip one unit short of the best length, and try to load every box.
//  3. At each level, extend each partial loading by its best blocks, complete each
//     extension greedily, and keep those whose completions load the most volume.
//  4. If every box was loaded, that is the new best packing. Otherwise widen the beam
//     by the factor Growth. Go back to step 2.
//
// Defaults: growth=1.4, fill=0.98, shapes=5000, and those of merit.
type beam struct {
	Start method `child:"start"`
	merit
	Growth float64 `arg:"growth" min:"1.01" max:"10"`
	// Blocks are joined, up to Shapes in all, where they fill the share Fill of their cuboid.
	Fill   float64 `arg:"fill" min:"0.5" max:"1"`
	Shapes int     `arg:"shapes" min:"0" max:"100000"`

	loader
	rollout    loading
	greedy     []choice
	job.Record // a loading was tried
}

// maxWidth bounds a beam's memory; no practical run gets near it.
const maxWidth = 1000

// branch is a block added to a loading of the beam.
type branch struct {
	parent *loading
	piece  piece
	volume int // of its completion
}

func (b *beam) pack(s *search) {
	s.enter(b.Start)
	if s.over() {
		return
	}
	b.search = s
	b.prepare(s, s.joinShapes(s.blockShapes(), b.Fill, b.Shapes))
	for width := 1.0; !s.over() && width <= maxWidth; {
		b.MarkActed()
		loaded := b.load(s.length-1, int(width))
		if !loaded {
			width = max(width+1, width*b.Growth)
		}
	}
}

// load reports whether it got every box into the length.
func (b *beam) load(length, width int) bool {
	b.size = vector{b.width, length, b.height}
	level := []*loading{{left: b.counts(nil), spaces: []cuboid{{high: b.size}}}}
	for i := range b.candidates {
		level[0].live = append(level[0].live, int32(i))
	}
	for breadth := min(width*width, maxWidth); len(level) > 0; breadth = width {
		var branches []branch
		for _, parent := range level {
			for _, next := range b.expand(parent, nil, breadth) {
				b.complete(parent, next.piece)
				if b.rollout.volume == b.volume {
					b.offer(b.rollout.blocks())
					return true
				}
				branches = append(branches, branch{parent, next.piece, b.rollout.volume})
				if b.run.Done() {
					return false
				}
			}
		}
		// Equal volumes are nearly always the same loading, reached in another order.
		slices.SortStableFunc(branches, func(x, y branch) int { return y.volume - x.volume })
		branches = slices.CompactFunc(branches, func(x, y branch) bool { return x.volume == y.volume })
		level = nil
		for _, kept := range branches[:min(width, len(branches))] {
			child := &loading{}
			child.copy(kept.parent)
			b.place(child, kept.piece)
			child.live = slices.DeleteFunc(child.live, func(i int32) bool { return !b.candidates[i].shape.available(child.left) })
			b.run.Spend(6 * len(kept.parent.live))
			level = append(level, child)
		}
	}
	return false
}

// expand returns the best blocks for the next corner that takes any.
func (b *beam) expand(l *loading, into []choice, most int) []choice {
	for len(into) == 0 && len(l.spaces) > 0 && !b.run.Done() {
		space, c := b.nextCorner(l)
		into = b.choices(&b.loader, l, &c, into, most)
		if len(into) == 0 {
			l.discard(space)
		}
	}
	return into
}

// complete adds a block to a copy of a loading, and fills that greedily.
func (b *beam) complete(parent *loading, next piece) {
	b.rollout.copy(parent)
	b.run.Spend(100 + 5*len(parent.placed) + len(parent.live)/8)
	for {
		b.place(&b.rollout, next)
		b.greedy = b.expand(&b.rollout, b.greedy[:0], 1)
		if len(b.greedy) == 0 {
			return
		}
		next = b.greedy[0].piece
	}
}
