package report

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"path/filepath"
	"slices"

	"github.com/gramrace/gramrace/internal/campaign/journal"
)

// A study is a campaign, indexed for the report.
type study struct {
	*journal.Campaign
	folder      string // its name alone, so that the page tells nothing of where it was made
	winner      int    // or the best so far; 0 before any run
	raced       int    // the winner before it was simplified
	baseline    int    // the problem's default; 0 if the campaign has not tested it
	starts      []int  // the candidates of the starting configurations that have run
	names       map[int]string
	elite       map[int]bool // of any race
	train, test *phase
	// relative is set if deviations are per cent of the best cost, which needs every best not to be 0.
	relative bool
}

// A phase is the runs of training, or those of the test.
type phase struct {
	instances []journal.Instance
	runs      []*run
	of        map[int][]*run // by candidate, in order of step
	best      []float64      // the least cost on each instance
}

// A step is an instance and a seed: runs that share one are paired.
type step struct {
	instance int
	seed     uint64
}

func (a step) compare(b step) int {
	return cmp.Or(cmp.Compare(a.instance, b.instance), cmp.Compare(a.seed, b.seed))
}

type run struct {
	*journal.Run
	step  step
	order int // in its phase
	// capped runs were stopped for being behind, so their cost is not what the candidate can do.
	capped    bool
	deviation float64 // from the instance's best; +Inf without a cost
}

func (r *run) failed() bool { return !r.capped && !r.Cost.Finite() }

// hasFullCost reports whether a run neither failed nor was capped.
func (r *run) hasFullCost() bool { return !r.capped && r.Cost.Finite() }

// atBound reports whether an external run used all the time that it was allowed.
func (r *run) atBound() bool { return r.Bound > 0 && r.Reported >= r.Bound }

func newStudy(folder string, c *journal.Campaign) *study {
	if absolute, err := filepath.Abs(folder); err == nil {
		folder = absolute
	}
	s := &study{Campaign: c, folder: filepath.Base(folder), names: map[int]string{}, elite: map[int]bool{}}
	s.train, s.test = newPhase(c, false, c.Header.Train), newPhase(c, true, c.Header.Test)
	s.relative = !slices.Contains(s.train.best, 0) && !slices.Contains(s.test.best, 0)
	for _, p := range []*phase{s.train, s.test} {
		for _, r := range p.runs {
			r.deviation = s.deviation(p, r.Instance, r.Cost)
		}
	}
	for _, race := range c.Races {
		for _, id := range race.Elites {
			s.elite[id] = true
		}
	}
	if best, ok := c.Best(); ok {
		s.winner = best.ID
	}
	measureRanges(c)
	s.findStarts()
	s.findBaseline()
	return s
}

func newPhase(c *journal.Campaign, test bool, instances []journal.Instance) *phase {
	p := &phase{instances: instances, of: map[int][]*run{}, best: slices.Repeat([]float64{math.Inf(1)}, len(instances))}
	var largest float64 // a run that meets a lesser bound than this was capped by time
	for i := range c.Runs {
		largest = max(largest, c.Runs[i].Bound)
	}
	for i := range c.Runs {
		if record := &c.Runs[i]; record.Test == test {
			r := &run{Run: record, step: step{record.Instance, record.Seed}, order: len(p.runs)}
			r.capped = r.Capped || !test && r.Cost.Finite() && r.atBound() && r.Bound < largest
			p.runs = append(p.runs, r)
			p.of[r.Candidate] = append(p.of[r.Candidate], r)
			if r.hasFullCost() {
				p.best[r.Instance] = min(p.best[r.Instance], float64(r.Cost))
			}
		}
	}
	for _, runs := range p.of {
		slices.SortFunc(runs, func(a, b *run) int { return a.step.compare(b.step) })
	}
	return p
}

func (s *study) findStarts() {
	ids := slices.Sorted(maps.Keys(s.Candidates))
	for _, start := range s.Header.Start {
		i := slices.IndexFunc(ids, func(id int) bool {
			return !s.Candidates[id].Outside && maps.Equal(s.Candidates[id].Values, start.Values)
		})
		if i >= 0 && !slices.Contains(s.starts, ids[i]) {
			s.starts = append(s.starts, ids[i])
			s.names[ids[i]] = clip(start.Name, 120)
		}
	}
}

func (s *study) deviation(p *phase, instance int, cost journal.Cost) float64 {
	best := p.best[instance]
	if !cost.Finite() || !finite(best) {
		return math.Inf(1)
	}
	gap := max(float64(cost)-best, 0)
	if s.relative {
		return 100 * gap / math.Abs(best)
	}
	return gap
}

func (s *study) unit() string {
	if s.relative {
		return " (%)"
	}
	return ""
}

func (s *study) name(id int) string {
	if id == s.winner {
		return s.title()
	}
	return cmp.Or(s.names[id], fmt.Sprint("#", id))
}

// title is what the best candidate may be called.
func (s *study) title() string {
	if s.Outcome == nil {
		return "leader"
	}
	return "winner"
}

// tested reports whether the result rests on test instances.
func (s *study) tested() bool { return s.Outcome != nil && len(s.test.of[s.winner]) > 0 }

// find returns a candidate's run on a step, or nil.
func (p *phase) find(id int, at step) *run {
	if i, ok := slices.BinarySearchFunc(p.of[id], at, func(r *run, at step) int { return r.step.compare(at) }); ok {
		return p.of[id][i]
	}
	return nil
}

// hasFailures reports whether a run of those candidates failed.
func (p *phase) hasFailures(ids []int) bool {
	return slices.ContainsFunc(ids, func(id int) bool { return slices.ContainsFunc(p.of[id], (*run).failed) })
}

// candidates lists those that have run.
func (p *phase) candidates() []int { return slices.Sorted(maps.Keys(p.of)) }

// objective returns a cost in the problem's sense, unless the instances differ in that.
func (p *phase) objective(cost float64) float64 {
	return journal.Instance{Maximise: p.maximised() == len(p.instances)}.Objective(journal.Cost(cost))
}

func (p *phase) maximised() (n int) {
	for _, in := range p.instances {
		if in.Maximise {
			n++
		}
	}
	return n
}

func (p *phase) sense() string {
	switch p.maximised() {
	case 0:
		return "Lower objectives are better."
	case len(p.instances):
		return "Higher objectives are better."
	}
	return "Maximised objectives are negated, so lower is better."
}

func keep(runs []*run, wanted func(*run) bool) (kept []*run) {
	for _, r := range runs {
		if wanted(r) {
			kept = append(kept, r)
		}
	}
	return kept
}

// deviations returns those of the runs that neither failed nor were capped, in rising order.
func deviations(runs []*run) (values []float64) {
	for _, r := range keep(runs, (*run).hasFullCost) {
		values = append(values, r.deviation)
	}
	slices.Sort(values)
	return values
}

// meanCost is the mean over the runs that neither failed nor were capped, or NaN if there are
// none.
func meanCost(runs []*run) float64 {
	var costs []float64
	for _, r := range keep(runs, (*run).hasFullCost) {
		costs = append(costs, float64(r.Cost))
	}
	return mean(costs)
}
