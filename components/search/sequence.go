package search

import "github.com/gramrace/gramrace/components/internal/job"

// from is FROM: a construction, then a search from its solution.
type from struct {
	Start  Constructor `child:"construction"`
	Search Improver    `child:"search" optional:"true"`
}

func (f *from) Construct(s *Search) {
	s.construct(f.Start)
	s.improve(f.Search)
}

// improved is IMPROVE, which is short for FROM(construction, WALK(moves, acceptance)).
type improved struct {
	Start      Constructor `child:"construction"`
	Moves      Moves       `child:"moves" optional:"true"`
	Acceptance acceptance  `child:"acceptance" optional:"true"`
	job.Record
}

func (im *improved) Construct(s *Search) {
	s.construct(im.Start)
	if !s.Done() {
		im.MarkActed()
		s.run.Use(im.Moves)
		s.run.Use(im.Acceptance)
	}
	s.improve(&walk{walker: walker{Moves: im.Moves}, Acceptance: im.Acceptance})
}

// then is THEN: one search after another.
type then struct {
	First  Improver `child:"first"`
	Second Improver `child:"second" optional:"true"`
	job.Record
}

func (t *then) Improve(s *Search) {
	s.improve(t.First)
	if !s.Done() {
		t.MarkActed()
	}
	s.improve(t.Second)
}

// asIs is AS-IS, the search that does nothing.
type asIs struct{}

func (asIs) Improve(s *Search) {
	s.run.Spend(1)
	s.adaptWeight(s.state.Score())
}

// repeater runs a heuristic Count times or, if that is 0, for the rest of the run. It
// leaves the best result in the state.
type repeater struct {
	Count int `arg:"count" min:"0"`

	best       incumbent
	job.Record // a second start that ended before the run did, or improved
}

func (r *repeater) repeat(s *Search, heuristic Constructor) {
	s.construct(heuristic)
	if s.Done() {
		return
	}
	s.keep(&r.best)
	for made := 1; made != r.Count; made++ {
		best := s.best.score
		s.construct(heuristic)
		if !s.Done() || s.best.score.Beats(best) {
			r.MarkActed()
		}
		if s.Done() {
			break
		}
		s.keepIfBetter(&r.best)
	}
	s.endAt(&r.best)
}

// restarts is RESTARTS: the best of independent runs of a heuristic.
type restarts struct {
	Heuristic Constructor `child:"heuristic"`
	repeater
}

func (r *restarts) Construct(s *Search) { r.repeat(s, r.Heuristic) }

// grasp is GRASP (Feo and Resende 1995): restarts of a randomised greedy construction,
// each followed by a search.
type grasp struct {
	build
	Search Improver `child:"search" optional:"true"`
	repeater
}

func (g *grasp) Construct(s *Search) { g.repeat(s, &from{Start: &g.build, Search: g.Search}) }
