package racing

import (
	"slices"
	"time"

	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/racing/stats"
)

const (
	reserveShare = 16  // simplifying gets at most the budget divided by this
	mostReserved = 200 // and at most so many runs

	// A simplification is judged on a third of the runs at hand, within these bounds.
	leastEvidence, mostEvidence = 10, 30
	evidenceShare               = 3
	evidenceStep                = 4 // pairs between two looks at its results
	hopelessDeficit             = 3 // losses beyond its wins, at which it is given up
)

// A Simplification is a simpler form of a candidate. See Settings.Simplify.
type Simplification struct {
	// Config is nil for one that lies outside the space, and Expression then stands for it.
	Config     space.Config
	Expression string
	// Change says in a few words what it lacks. It is passed on to Outcome.Changes.
	Change string
	// Idle says that it lacks only what had no effect, so it needs no evidence.
	Idle bool
}

// simplification is the race of a winner against its simpler forms. It goes so:
//
//  1. The races leave a small reserve of the budget unspent.
//  2. An idle simplification takes the winner's place at once, unless it keeps failing.
//  3. The others run on the winner's pairs, the simplest first. One takes its place if it
//     wins as many of those pairs as it loses, and its mean is no worse. Each is held against
//     the winner of the races, so that small losses cannot add up. That winner was chosen on
//     these pairs, which makes the comparison err on its side.
//  4. Steps 2 and 3 are repeated on the result, until nothing more goes.
//  5. The races get what is left of the reserve. If they find another winner, it is simplified too.
type simplification struct {
	reserve  int // runs that the races must leave
	underWay bool

	winner   *candidate // of the races; nil before the first attempt
	pairs    []int      // where it has a full result, in the stream's order
	evidence int        // how many of them judge a simplification
	simplest *candidate // so far
	changes  []string   // that lead from the winner to it
	options  []option   // the simplifications of the simplest that are still in question
}

// option is a simplification, which becomes a candidate only when its turn comes.
type option struct {
	Simplification
	candidate *candidate
}

// beginSimplification forgets that of an earlier budget, and sets a reserve aside.
func (t *Tuner) beginSimplification() {
	t.simplification = simplification{}
	if t.rules.Simplify != nil {
		t.simplification.reserve = mostReserved
	}
}

// withoutReserve is the part of a budget that races may spend.
func (t *Tuner) withoutReserve(b Budget) Budget {
	reserve := t.simplification.reserve
	b.Runs -= min(reserve, b.Runs/reserveShare)
	b.Time -= min(time.Duration(reserve)*(t.clock/time.Duration(max(t.consumed, 1))), b.Time/reserveShare)
	b.Reported -= min(float64(float64(reserve)*t.meanReported()), b.Reported/reserveShare)
	return b
}

// simplify takes the next step of the simplification, once the races can go no
// further. It reports false when the budget is over.
func (t *Tuner) simplify() bool {
	s := &t.simplification
	switch {
	case t.rules.Simplify == nil:
		return false
	case s.underWay:
		s.underWay = t.tryOptions()
		if !s.underWay {
			t.reserveForRivals()
		}
	case len(t.elites) > 0 && t.elites[0] != s.winner:
		t.beginSimplifying(t.elites[0])
	case s.reserve > 0:
		s.reserve = 0
	default:
		return false
	}
	return true
}

func (t *Tuner) beginSimplifying(winner *candidate) {
	s := &t.simplification
	*s = simplification{underWay: true, winner: winner}
	s.pairs = filter(winner.pairs, func(pair int) bool {
		_, capped := winner.capped[pair]
		return !capped && winner.stoppedAt[pair] == 0
	})
	slices.Sort(s.pairs)
	wanted := min(max(t.runsAtHand()/evidenceShare, leastEvidence), mostEvidence)
	s.evidence = min(wanted, len(s.pairs))
	t.adopt(winner)
}

// reserveForRivals keeps half of a large remainder from the races, if they may
// yet make a winner of an elite that could be simpler.
func (t *Tuner) reserveForRivals() {
	half := t.runsAtHand() / 2
	couldBeSimpler := func(c *candidate) bool { return len(t.simplerForms(c)) > 0 }
	if half >= leastEvidence && slices.ContainsFunc(t.elites[1:], couldBeSimpler) {
		t.simplification.reserve = half
	}
}

// runsAtHand is how many more runs the budget allows, or under a time budget is likely to.
func (t *Tuner) runsAtHand() int { return min(t.runsLeft(), t.runsExpected(t.budget())) }

// adopt makes a candidate the simplest so far, and lists its own simplifications.
func (t *Tuner) adopt(c *candidate) {
	s := &t.simplification
	s.simplest = c
	s.options = nil
	for _, form := range t.simplerForms(c) {
		s.options = append(s.options, option{Simplification: form})
	}
}

// simplerForms asks Settings.Simplify. It withholds the runs of a candidate that has missed some
// of the winner's instances, since a part may look idle on the others and be needed on those.
func (t *Tuner) simplerForms(c *candidate) []Simplification {
	var runs []Task
	met := map[int]bool{}
	for _, pair := range c.pairs {
		runs = append(runs, t.task(run{c, pair}, false))
		met[t.stream.at(pair).instance] = true
	}
	if slices.ContainsFunc(t.simplification.pairs, func(pair int) bool { return !met[t.stream.at(pair).instance] }) {
		runs = nil
	}
	return t.rules.Simplify(c.export(), runs)
}

// tryOptions judges the options in their order, until one needs runs. It then
// requests runs and reports true. It reports false when no option is left.
func (t *Tuner) tryOptions() bool {
	s := &t.simplification
	for len(s.options) > 0 {
		first := &s.options[0]
		pairs := t.pairsToJudge(first)
		if pairs == nil && !first.Idle {
			s.options = s.options[1:]
			continue
		}
		c := t.candidateOf(first)
		missing := slices.DeleteFunc(slices.Clone(pairs), c.has)
		switch {
		case first.Idle && len(missing) > 0:
			t.requestPairs(c, missing)
			return true
		case first.Idle && s.moreFailures(c) < hopelessDeficit && !c.rejected, !first.Idle && len(missing) == 0 && s.noWorse(c):
			s.changes = append(s.changes, first.Change)
			t.adopt(c)
		case first.Idle || len(missing) == 0 || s.hopeless(c):
			s.options = s.options[1:]
		default:
			t.requestEvidence()
			return true
		}
	}
	return false
}

// pairsToJudge returns the pairs on which an option must run, or nil if there can be too few.
// An idle one needs none, but meets each instance if it can, to show what else in it is idle.
func (t *Tuner) pairsToJudge(o *option) []int {
	s := &t.simplification
	if o.candidate == nil && o.Config != nil {
		o.candidate = t.pool.byKey[t.pool.space.Key(o.Config)]
	}
	done := 0
	if o.candidate != nil {
		done = len(filter(s.pairs, o.candidate.has))
	}
	if o.Idle && done > 0 {
		return nil
	}
	if o.Idle {
		pass := head(s.pairs, t.rules.Instances)
		if len(pass) > t.runsAtHand() {
			return head(pass, min(evidenceStep, t.runsAtHand()))
		}
		return pass
	}
	count := min(s.evidence, done+t.runsAtHand())
	if count < min(leastEvidence, t.stream.length) {
		return nil
	}
	if done >= count {
		return filter(s.pairs, o.candidate.has)
	}
	return head(s.pairs, count)
}

// requestEvidence asks for the next few runs of the first option, and of as many
// of the following as the budget could see through to the end.
func (t *Tuner) requestEvidence() {
	s := &t.simplification
	left := t.runsAtHand()
	for i := range s.options {
		if i > 0 && left < s.evidence || s.options[i].Idle {
			return
		}
		c := t.candidateOf(&s.options[i])
		if s.hopeless(c) {
			continue
		}
		missing := slices.DeleteFunc(slices.Clone(head(s.pairs, s.evidence)), c.has)
		t.requestPairs(c, head(missing, min(evidenceStep, left)))
		left -= len(missing)
	}
}

func (t *Tuner) requestPairs(c *candidate, pairs []int) {
	for _, pair := range pairs {
		t.enqueue(run{c, pair})
	}
}

func (t *Tuner) candidateOf(o *option) *candidate {
	switch {
	case o.candidate != nil:
	case o.Config == nil:
		o.candidate = t.outsider(o.Expression, t.simplification.simplest.id)
	default:
		o.candidate, _ = t.pool.register(proposal{config: o.Config, parent: t.simplification.simplest.id}, t.iteration)
	}
	return o.candidate
}

// against compares a candidate with the winner, on the pairs that both have met.
func (s *simplification) against(c *candidate) (deficit int, own, winners stats.Summary) {
	shared := filter(s.pairs, c.has)
	for _, pair := range shared {
		if c.costs[pair] > s.winner.costs[pair] {
			deficit++
		} else if c.costs[pair] < s.winner.costs[pair] {
			deficit--
		}
	}
	return deficit, stats.Summarise(c.column(shared)), stats.Summarise(s.winner.column(shared))
}

func (s *simplification) moreFailures(c *candidate) int {
	_, own, winners := s.against(c)
	return own.Failures - winners.Failures
}

func (s *simplification) hopeless(c *candidate) bool {
	deficit, _, _ := s.against(c)
	return deficit >= hopelessDeficit || s.moreFailures(c) > 0 || c.rejected
}

func (s *simplification) noWorse(c *candidate) bool {
	deficit, own, winners := s.against(c)
	return deficit <= 0 && own.Compare(winners) <= 0 && !c.rejected
}

// simplified returns the form of the winner that has taken its place, once training is over. It
// returns none if the winner stays as it is.
func (t *Tuner) simplified() []*candidate {
	s := &t.simplification
	if t.phase < Testing || s.simplest == s.winner {
		return nil
	}
	return []*candidate{s.simplest}
}
