package racing

import (
	"fmt"
	"hash/fnv"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/racing/space"
)

// runKey is what a journal knows a run by.
type runKey struct {
	config   string
	instance int
	seed     uint64
	test     bool
}

// driver runs a campaign with a simulated clock and a journal.
type driver struct {
	space   *space.Space
	cost    func(Task) Result
	jobs    int
	order   uint64 // seeds the order of Tell
	stop    int    // if positive, the process dies after so many new runs
	clock   time.Duration
	journal map[runKey]Result
	asked   []Task
}

func (d *driver) key(task Task) runKey {
	return runKey{d.name(task), task.Instance, task.Seed, task.Test}
}

func (d *driver) name(task Task) string {
	if task.Expression != "" {
		return task.Expression
	}
	return d.space.Key(task.Config)
}

func (d *driver) run(t rapid.TB, s Settings) *Tuner {
	t.Helper()
	tuner, err := New(d.space, s)
	if err != nil {
		t.Fatal(err)
	}
	if d.journal == nil {
		d.journal = map[runKey]Result{}
	}
	d.asked = nil
	rng, known := rand.New(rand.NewPCG(d.order, 0)), len(d.journal)
	var flying []Task
	for !tuner.Done() && (d.stop == 0 || len(d.journal) < known+d.stop) {
		for len(flying) < max(d.jobs, 1) {
			task, ok := tuner.Ask()
			if !ok {
				break
			}
			flying, d.asked = append(flying, task), append(d.asked, task)
		}
		if len(flying) == 0 {
			t.Fatal("not done, but nothing to run")
		}
		i := rng.IntN(len(flying))
		if err := tuner.Tell(flying[i], d.answer(flying[i])); err != nil {
			t.Fatal(err)
		}
		flying = slices.Delete(flying, i, i+1)
	}
	return tuner
}

func (d *driver) answer(task Task) Result {
	if r, ok := d.journal[d.key(task)]; ok {
		return r
	}
	if task.Deadline > 0 && d.clock >= task.Deadline {
		return Result{Cut: true}
	}
	r := d.cost(task)
	d.clock += time.Duration(1+task.Seed%5) * time.Millisecond
	r.Clock = d.clock
	d.journal[d.key(task)] = r
	return r
}

// drawDriver draws a space, often tiny, and a cost with ties and failures.
func drawDriver(t *rapid.T, rejections bool) *driver {
	var params []space.Parameter
	for i := range rapid.IntRange(0, 5).Draw(t, "parameters") {
		p := space.Parameter{Name: "p" + strconv.Itoa(i), Kind: space.Kind(rapid.IntRange(0, 3).Draw(t, "kind"))}
		size := rapid.IntRange(1, 4).Draw(t, "size")
		if p.Kind <= space.Ordinal {
			p.Values = []string{"1", "2", "3", "4"}[:size]
		} else if p.Min, p.Max = 1, float64(size); i > 0 && size == 4 {
			p.MaxExpr = "as.numeric(p0)"
		} else {
			p.Log = rapid.Bool().Draw(t, "log")
		}
		if i > 0 && rapid.Bool().Draw(t, "conditional") {
			p.Condition = fmt.Sprintf("p%d != 2", i-1)
		}
		params = append(params, p)
	}
	var forbidden []string
	if len(params) > 1 {
		forbidden = []string{"p0 == 3 & p1 == 1"}
	}
	sp, err := space.New(params, forbidden...)
	if err != nil {
		t.Fatal(err)
	}
	d := &driver{space: sp, jobs: rapid.IntRange(1, 40).Draw(t, "jobs"), order: rapid.Uint64().Draw(t, "order")}
	noise := rapid.SampledFrom([]uint64{1, 3, 50}).Draw(t, "noise")
	failing := rapid.SampledFrom([]uint64{1, 10, 100, 1 << 40}).Draw(t, "failing")
	d.cost = func(task Task) Result {
		h := hash(d.key(task))
		if h>>16%failing == 0 {
			return Result{Cost: math.Inf(1), Rejected: rejections && h%2 == 0}
		}
		return Result{Cost: float64(hash(sp.Key(task.Config))>>16%10 + h%noise)}
	}
	return d
}

func hash[T any](v T) uint64 {
	h := fnv.New64a()
	_, _ = fmt.Fprint(h, v)
	return rand.NewPCG(h.Sum64(), 0).Uint64()
}

func drawSettings(t *rapid.T, sp *space.Space) Settings {
	number := func(name string, from, to int) int { return rapid.IntRange(from, to).Draw(t, name) }
	flag := func(name string) bool { return number(name, 0, 3) == 3 }
	s := Settings{
		Seed: rapid.Uint64().Draw(t, "seed"), Budget: Budget{Runs: number("runs", 1, 20) * number("scale", 1, 30)},
		BlockSize: number("block", 1, 3), Deterministic: flag("deterministic"), InOrder: flag("in order"),
		NonElitist: flag("non-elitist"), NoSoftRestart: flag("no restart"), Test: TestKind(number("test", 0, 3)),
		TestInstances: number("test instances", 0, 2), TestElites: number("test elites", 0, 3),
		TestRepetitions: number("repetitions", 0, 2), TestIterationElites: flag("iteration elites"),
	}
	s.Instances = s.BlockSize * number("blocks", 1, 8)
	if s.Sampling = IraceSampling; number("guided", 0, 2) == 2 { // which is slower
		s.Sampling = GuidedSampling
	}
	if flag("unusual") {
		s.EachTest, s.Mu, s.Iterations = number("each", 0, 3), number("mu", 0, 9), number("iterations", 0, 4)
		s.FirstTest = max(s.EachTest, 1) * number("first", 0, 3)
		s.NewInstances, s.ElitistLimit = number("new", Zero, 3), number("limit", Zero, 3)
		s.Survivors, s.RunsPerIteration = number("survivors", 0, 5), number("per iteration", 0, 100)
		s.Entrants = 6 * number("entrants", 0, 2)
	}
	rng := rand.New(rand.NewPCG(s.Seed, 0))
	for range number("starts", 0, 12) {
		c, err := sp.Random(rng)
		if err != nil {
			t.Fatal(err)
		}
		s.Start = append(s.Start, c)
	}
	return s
}

// checkRuns checks what every campaign promises, and counts its training runs.
func checkRuns(t *rapid.T, d *driver, s Settings) (training int) {
	seen, rejected := map[runKey]bool{}, map[int]bool{}
	for _, task := range d.asked {
		key := d.key(task)
		if s.Deterministic {
			key.seed = 0
		}
		if err := d.space.Validate(task.Config); err != nil || seen[key] || rejected[task.Candidate] || task.Seed < 1 || task.Seed >= 1<<31 {
			t.Fatalf("%+v: repeated %v, rejected %v, %v", task, seen[key], rejected[task.Candidate], err)
		}
		if seen[key] = true; !task.Test {
			training++
			r := d.journal[d.key(task)]
			rejected[task.Candidate] = r.Rejected && (task.Deadline == 0 || r.Clock <= task.Deadline)
		}
	}
	return training
}

func checkHistory(t *rapid.T, o Outcome, training int) {
	for _, r := range o.Races {
		for _, step := range r.Steps {
			training -= step.Runs
		}
		for _, f := range r.Falls {
			if !slices.Contains(r.Entrants, f.Candidate) || f.Reason == Beaten && slices.Contains(r.Elites, f.Candidate) && !anyRejected(o) {
				t.Fatalf("%+v in %+v", f, r)
			}
		}
	}
	if training != 0 || slices.ContainsFunc(o.Elites, func(c Candidate) bool { return c.Rejected || c.Runs == 0 }) {
		t.Fatalf("%d runs are in no race; elites %+v", training, o.Elites)
	}
}

func anyRejected(o Outcome) bool {
	return slices.ContainsFunc(o.Candidates, func(c Candidate) bool { return c.Rejected })
}

func TestBudgetIsSpentExactly(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDriver(t, rapid.Bool().Draw(t, "rejections"))
		s := drawSettings(t, d.space)
		total := s.Budget.Runs
		for _, more := range rapid.SliceOfN(rapid.IntRange(0, 200), 0, 2).Draw(t, "extensions") {
			total += more
			s.Extensions = append(s.Extensions, Budget{Runs: total})
		}
		tuner := d.run(t, s)
		o, runs := tuner.Outcome(), checkRuns(t, d, s)
		checkHistory(t, o, runs)
		if runs > total || tuner.Status().Runs != runs {
			t.Fatalf("%d runs of %d; status %+v", runs, total, tuner.Status())
		}
		if runs < total {
			all, complete := d.space.Enumerate(10_000)
			open := func(c Candidate) bool { return !c.Rejected && (!s.Deterministic || c.Runs < s.Instances) }
			if !complete || len(all) != len(o.Candidates) || slices.ContainsFunc(o.Candidates, open) {
				t.Fatalf("%d runs of %d, with more to try", runs, total)
			}
		}
		for _, id := range o.Start {
			if id <= s.Budget.Runs && o.Candidates[id-1].Runs == 0 {
				t.Fatalf("starting configuration %d never ran", id)
			}
		}
	})
}

// same compares in print, where NaN equals NaN.
func same[T any](t *rapid.T, what string, a, b T) {
	if x, y := fmt.Sprint(a), fmt.Sprint(b); x != y {
		t.Fatalf("%s differ:\n%s\n%s", what, x, y)
	}
}

func TestOrderAndInterruptionsChangeNothing(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDriver(t, true)
		s := drawSettings(t, d.space)
		serial := &driver{space: d.space, cost: d.cost}
		want := serial.run(t, s).Outcome()
		d.stop = rapid.IntRange(1, s.Budget.Runs).Draw(t, "stop")
		d.run(t, s)
		d.stop = 0
		same(t, "outcomes", d.run(t, s).Outcome(), want)
		same(t, "tasks", d.asked, serial.asked)

		s.Extensions = []Budget{{Runs: s.Budget.Runs + rapid.IntRange(1, 200).Draw(t, "more")}}
		d.run(t, s)
		before := filter(serial.asked, func(task Task) bool { return !task.Test })
		same(t, "tasks before the extension", d.asked[:len(before)], before)
	})
}

func TestTimeBudgetReplays(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d := drawDriver(t, true)
		s := drawSettings(t, d.space)
		limit := time.Duration(s.Budget.Runs) * 3 * time.Millisecond
		if s.Budget.Time = limit; rapid.Bool().Draw(t, "time only") {
			s.Budget.Runs = 0
		}
		for range 3 {
			want := d.run(t, s).Outcome()
			known, clock := len(d.journal), d.clock
			if len(s.Extensions) == 0 && s.Budget.Runs > 0 && checkRuns(t, d, s) > s.Budget.Runs {
				t.Fatal("more runs than the budget")
			}
			if s.Budget.Runs == 0 && !s.Deterministic && !anyRejected(want) && clock < limit {
				t.Fatalf("stopped at %v of %v", clock, limit)
			}
			d.order, d.jobs = d.order+1, d.jobs+1
			same(t, "outcomes", d.run(t, s).Outcome(), want)
			if len(d.journal) != known {
				t.Fatalf("the replay made %d runs", len(d.journal)-known)
			}
			limit = max(clock, limit) + time.Duration(rapid.IntRange(1, 100).Draw(t, "more"))*time.Millisecond
			s.Extensions = append(s.Extensions, Budget{Time: limit})
			same(t, "finished races", head(d.peek(t, s).Races, len(want.Races)), want.Races)
		}
	})
}

// peek runs a campaign on a copy of the journal.
func (d *driver) peek(t *rapid.T, s Settings) Outcome {
	twin := *d
	twin.journal = maps.Clone(d.journal)
	return twin.run(t, s).Outcome()
}
