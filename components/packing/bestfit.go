package packing

import (
	"cmp"
	"math"
	"slices"
)

// strategy is the extended best-fit strategy of Pham (2011, Algorithm 5.1). It
// fills the lowest row of the deepest gaps with a box that comes within Percent of
// the best by a gap-filling heuristic, and lets a tie-breaker choose among those.
type strategy struct {
	// Gap "auto" is the thesis's choice: gf1, or all three if boxes need support.
	Gap string `arg:"gap" values:"auto gf1 gf2 gf3 all"`
	// Percent 0 follows the number of types, as its Table 5.3 does.
	Percent  int    `arg:"p" min:"0" max:"100"`
	Assemble string `arg:"assemble" values:"yes no"`
	Adjust   string `arg:"adjust" values:"yes no"`
	Towers   string `arg:"towers" values:"yes no relay"`
	Grid     int    `arg:"grid" min:"1" max:"100"`

	*search
	left    []int
	least   vector
	placed  []block
	depth   int     // of the gaps being filled
	active  []block // those that reach past it
	behind  []block // those that end at it
	near    []block // scratch
	xs      []int
	stairs  []step
	options []block
	// An option must reach one of the bars: share times the best by each gap-filling
	// heuristic, or +Inf for one that is not in use.
	bars, lowestBars [3]float64
	share            float64
}

// step is a corner of a gap: up to width, the gap is this high.
type step struct{ width, height int }

// pass packs every box. choose gives the tie-breaker for a box at some depth.
func (b *strategy) pass(choose func(depth int) tieBreaker) int {
	b.left, b.placed, b.active, b.behind, b.depth = b.counts(b.left), b.placed[:0], b.active[:0], b.behind[:0], 0
	b.least = b.smallest(b.left)
	for z := 0; b.least[across] <= maxSide && !b.run.Done(); {
		if b.findOptions(z); len(b.options) > 0 {
			b.place(b.breakTie(choose(b.depth)))
		} else if !b.run.Done() {
			z = b.nextRow(z)
		}
	}
	if b.placed = b.stack(b.placed, b.left); b.Towers != "no" && lengthOf(b.placed) > b.bound {
		b.placed = b.lowerTowers(b.placed)
	}
	if b.Towers == "relay" && lengthOf(b.placed) > b.bound {
		b.placed = b.relay(b.placed)
	}
	return b.offer(b.placed)
}

// nextRow moves up a row or, from the last, on to the next depth.
func (b *strategy) nextRow(z int) int {
	next, depth := math.MaxInt, math.MaxInt
	for i := range b.active {
		if top := b.active[i].high[up]; top > z {
			next = min(next, top)
		}
		depth = min(depth, b.active[i].high[along])
	}
	if b.run.Spend(10 + 3*len(b.active)); next <= b.height-b.least[up] {
		return next
	}
	b.depth, b.behind = depth, b.behind[:0]
	b.active = slices.DeleteFunc(b.active, func(other block) bool {
		if other.high[along] == depth {
			b.behind = append(b.behind, other)
		}
		return other.high[along] == depth
	})
	return 0
}

// findOptions lists the boxes, alone or assembled, that fill a gap of row z well enough.
func (b *strategy) findOptions(z int) {
	b.options, b.bars, b.xs = b.options[:0], b.lowestBars, append(b.xs[:0], 0)
	for i := range b.active {
		if other := &b.active[i]; other.high[up] >= z && !slices.Contains(b.xs, other.high[across]) {
			b.xs = append(b.xs, other.high[across])
			if x := other.low[across]; b.supported && other.high[up] == z && !slices.Contains(b.xs, x) {
				b.xs = append(b.xs, x)
			}
		}
	}
	b.run.Spend(20 + len(b.active)*(5+2*len(b.xs)))
	for _, x := range b.xs {
		if !b.run.Done() && b.measureGap(x, z) {
			b.fillGap(vector{x, b.depth, z})
		}
	}
	b.weed()
}

// weed drops the options that later ones have outclassed.
func (b *strategy) weed() {
	b.options = slices.DeleteFunc(b.options, func(option block) bool { return !b.qualifies(option.size()) })
}

// mostOptions bounds the options where thousands of small boxes can be assembled in millions of ways.
const mostOptions = 4096

func (b *strategy) addOption(option block) {
	if len(b.options) == mostOptions {
		b.weed()
		b.options = b.options[:min(len(b.options), mostOptions/2)]
	}
	b.options = append(b.options, option)
}

// measureGap finds the stairs of the gap from a point, and reports whether any box might fit.
func (b *strategy) measureGap(x, z int) bool {
	width, low := b.width-x, z+b.least[up]
	for i := range b.active {
		if other := &b.active[i]; other.high[across] > x && other.high[up] > z && other.low[up] < low {
			width = min(width, other.low[across]-x)
		}
	}
	if width < b.least[across] {
		return false
	}
	b.stairs = append(b.stairs[:0], step{width, b.height - z})
	for i := range b.active {
		// An overhang lowers the ceiling of all that is wider than its distance.
		if other := &b.active[i]; other.high[across] > x && other.low[across] < x+width && other.low[up] >= low {
			b.stairs = append(b.stairs, step{other.low[across] - x, other.low[up] - z})
		}
	}
	return true
}

// headroom is how high a box of some width may be in the gap.
func (b *strategy) headroom(width int) int {
	if width > b.stairs[0].width {
		return 0
	}
	height := b.stairs[0].height
	for _, overhang := range b.stairs[1:] {
		if width > overhang.width {
			height = min(height, overhang.height)
		}
	}
	return height
}

func (b *strategy) fillGap(at vector) {
	gap, work, single := b.stairs[0], len(b.left), b.Assemble == "no"
	for kind, count := range b.left {
		if single {
			count = min(count, 1)
		}
		for _, pose := range b.kinds[kind].poses[:min(count, 1)*len(b.kinds[kind].poses)] {
			work += 2
			for columns := 1; columns <= count && columns*pose[across] <= gap.width && pose[up] <= gap.height; columns++ {
				size := vector{columns * pose[across], pose[along], 0}
				rows := min(count/columns, b.headroom(size[across])/pose[up])
				if work += 12 + len(b.stairs); rows == 0 || b.supported && !b.carries(at, size) {
					break
				}
				for size[up] = rows * pose[up]; size[up] > 0 && b.consider(size); size[up] -= pose[up] {
					b.addOption(block{cuboidAt(at, size), kind, pose})
					work += 25
				}
			}
		}
	}
	b.run.Spend(work)
}

func (b *strategy) carries(at, size vector) bool {
	base := cuboidAt(at, size)
	b.run.Spend(5 + len(b.active))
	return rests(&base, b.active)
}

// fills are the three gap-filling heuristics' measures.
func fills(size vector) [3]int {
	return [3]int{size[across] * size[up], size.volume(), size[across] * size[along]}
}

// consider reports whether a size qualifies so far, and lets it raise the bars.
func (b *strategy) consider(size vector) bool {
	for i, fill := range fills(size) {
		if bar := b.share * float64(fill); bar > b.bars[i] {
			b.bars[i] = bar
		}
	}
	return b.qualifies(size)
}

func (b *strategy) qualifies(size vector) bool {
	own := fills(size)
	return float64(own[0]) >= b.bars[0] || float64(own[1]) >= b.bars[1] || float64(own[2]) >= b.bars[2]
}

// prepare works out what the arguments mean for the search's model.
func (b *strategy) prepare(s *search) {
	b.search, b.share = s, float64(cmp.Or(b.Percent, usualPercent(len(s.kinds))))/100
	gap := b.Gap
	if gap == "auto" {
		if gap = "gf1"; s.supported {
			gap = "all"
		}
	}
	for i, name := range []string{"gf1", "gf2", "gf3"} {
		if gap != name && gap != "all" {
			b.lowestBars[i] = math.Inf(1)
		}
	}
}

func usualPercent(types int) int {
	switch {
	case types <= 5:
		return 65
	case types <= 10:
		return 75
	case types <= 20:
		return 85
	}
	return 90
}

func (b *strategy) place(chosen block) {
	if b.left[chosen.kind] -= chosen.count(); b.left[chosen.kind] == 0 {
		b.least = b.smallest(b.left)
	}
	if b.Adjust == "yes" {
		if b.slide(&chosen, across, b.width); !b.supported {
			b.slide(&chosen, up, b.height)
		}
	}
	b.placed, b.active = append(b.placed, chosen), append(b.active, chosen)
	b.run.CountMoves(1)
	b.run.Spend(40 + 2*len(b.left) + 10*len(b.active))
}

// slide pushes a block along an axis if its whole front edge faces the same gap,
// one too narrow for any box (section 5.2.4). It starts against the other side.
func (b *strategy) slide(c *block, axis, wall int) {
	other := across + up - axis
	gap, faced := wall-c.high[axis], c.size()[other]
	for i := range b.active {
		neighbour := &b.active[i]
		distance, edge := neighbour.low[axis]-c.high[axis], c.common(&neighbour.cuboid, other)
		if b.supported && neighbour.high[axis] == c.low[axis] && neighbour.high[up] == c.high[up] {
			return // their tops make one base
		}
		if distance < 0 || distance > gap || edge <= 0 {
			continue
		}
		if distance < gap {
			gap, faced = distance, 0
		}
		if neighbour.high[along] >= c.high[along] {
			faced += edge
		}
	}
	if gap < b.least[axis] && faced == c.size()[other] {
		if c.shift(axis, gap); b.supported && !rests(&c.cuboid, b.active) {
			c.shift(axis, -gap)
		}
	}
}
