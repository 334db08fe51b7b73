package packing

import (
	"slices"

	"github.com/gramrace/gramrace/components"
)

// bestFit is one pass with one tie-breaker, or with a random one of the usual six for each box.
type bestFit struct {
	strategy
	Tie string `arg:"tie" values:"tb1 tb2 tb3 tb4 tb5 tb6 tb7 tb8 blend random"`
}

func (b *bestFit) pack(s *search) {
	choices := usualTieBreakers(s.supported)
	if i := slices.Index(tieBreakerNames, b.Tie); i >= 0 {
		choices = []tieBreaker{tieBreaker(i)}
	}
	b.prepare(s)
	b.pass(func(int) tieBreaker { return choices[s.run.Rand.IntN(len(choices))] })
}

// hyper lets a hyper-heuristic choose among the usual six tie-breakers, for the
// share Share of the run's limit. A position of its sequences is a stage: one of
// Stages equal stretches of the length that the first passes reach (Pham 2011, section 6.3).
type hyper struct {
	High components.HyperHeuristic `child:"search"`
	strategy
	Stages int     `arg:"stages" min:"1" max:"1000"`
	Share  float64 `arg:"share" min:"1e-6" max:"1"`

	choices         []tieBreaker
	passes, usually int
}

// settlingPasses is how many passes fix the stages' length.
const settlingPasses = 20

func (h *hyper) pack(s *search) {
	h.prepare(s)
	h.choices, h.usually = usualTieBreakers(s.supported), s.bound
	spent := s.run.After(h.Share)
	h.High.SearchSequences(h, s.run, func() bool { return s.over() || h.passes > 0 && spent() })
}

func (h *hyper) Heuristics() int { return len(h.choices) }
func (h *hyper) Length() int     { return h.Stages }

func (h *hyper) Build(choose func(position int) int) components.Fitness {
	length := h.pass(func(depth int) tieBreaker {
		return h.choices[choose(min(depth*h.Stages/h.usually, h.Stages-1))]
	})
	if h.passes++; h.passes <= settlingPasses {
		h.usually = h.length
	}
	return components.Fitness{Cost: float64(length)}
}
