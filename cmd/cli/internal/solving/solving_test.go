package solving

import (
	"math"
	"runtime/debug"
	"testing"
	"testing/fstest"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/components"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/maxcut"
)

// draws is an instance whose runs draw numbers, and keep the least.
type draws struct {
	targets.Instance
	bound float64
}

func (draws) Solve(run *components.Run, _ *components.Heuristic) (targets.Solution, error) {
	best := math.MaxInt
	for best == math.MaxInt || !run.Done() {
		best = min(best, run.Rand.IntN(50))
		run.Improve(float64(best))
		run.Spend(50_000)
	}
	return targets.Vector{best}, nil
}

func (draws) Check(s targets.Solution) targets.Verdict {
	return targets.Verdict{Objective: float64(s.(targets.Vector)[0]), Feasible: true}
}

func (draws) Maximise() bool   { return false }
func (d draws) Bound() float64 { return d.bound }

// evenFirst wants an even number before a small one.
type evenFirst struct{ draws }

func (evenFirst) Rank(s targets.Solution) int { return s.(targets.Vector)[0] % 2 }

func TestTheResultIsTheBestRunWhicheverEndsFirst(t *testing.T) {
	unused, err := maxcut.Problem.Heuristic("default")
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(rt *rapid.T) {
		plain := draws{bound: rapid.SampledFrom([]float64{0, math.Inf(-1)}).Draw(rt, "bound")}
		ranked := rapid.Bool().Draw(rt, "ranked")
		s := Search{
			Instance: plain, Heuristic: unused, Show: func(State) {}, Work: 50_000 * rapid.Int64Range(1, 40).Draw(rt, "draws"),
			Seed: rapid.Uint64Max(1000).Draw(rt, "seed"), Jobs: rapid.IntRange(1, 6).Draw(rt, "jobs"),
		}
		if ranked {
			s.Instance = evenFirst{plain}
		}
		wantSeed, least := uint64(0), math.Inf(1)
		for seed := s.Seed; seed < s.Seed+uint64(s.Jobs); seed++ {
			alone, _ := targets.Replay(t.Context(), plain, unused, targets.Limit{Work: s.Work}, seed)
			merit := alone.Objective
			if ranked {
				merit += 100 * math.Mod(merit, 2)
			}
			if merit < least {
				wantSeed, least = seed, merit
			}
		}
		got, err := s.Run(t.Context())
		if err != nil || got.Seed != wantSeed || got.Objective != math.Mod(least, 100) || got.Optimal != (got.Objective == plain.bound) {
			rt.Fatalf("got %+v, %v; want seed %d", got, err, wantSeed)
		}
	})
}

func TestShortMemoryLeavesOneRun(t *testing.T) {
	probe := newMemoryProbe()
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(heapInUse() + 1<<20))
	if n := probe.runsThatFit(); n != 1 {
		t.Fatalf("%d runs fit in a megabyte", n)
	}
}

func TestFreeMemoryIsTheLeastThatAnyLimitLeaves(t *testing.T) {
	root := fstest.MapFS{}
	for _, step := range []struct {
		file, text string
		want       int64
	}{
		{"proc/self/status", "VmSize:\t 300 kB\nVmRSS:\t 100 kB\n", math.MaxInt64},
		{"proc/meminfo", "MemTotal: 9000 kB\nMemAvailable: 8000 kB\n", 8000 << 10},
		{"proc/self/limits", "Max address space  unlimited  unlimited  bytes\n", 8000 << 10},
		{"proc/self/limits", "Max address space  4096000  unlimited  bytes\n", 3700 << 10},
		{"sys/fs/cgroup/memory.max", "max\n", 3700 << 10},
		{"sys/fs/cgroup/job/memory.max", "1024000\n", 3700 << 10},
		{"proc/self/cgroup", "0::/job/step\n", 900 << 10},
	} {
		root[step.file] = &fstest.MapFile{Data: []byte(step.text)}
		if got := freeMemory(root); got != step.want {
			t.Errorf("after %s: %d, want %d", step.file, got, step.want)
		}
	}
}
