//go:build unix

package external

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"
)

// serving returns a pool for a script that does the body for each line, with its number in $id.
func serving(t *testing.T, p Program, before, body string) *Pool {
	t.Helper()
	p.Persistent = true
	pool := NewPool(script(t, p, before+"\nid=0; while read -r line; do id=$((id+1))\n"+body+"\ndone; echo >ended"))
	t.Cleanup(pool.Close)
	return pool
}

func ask(t *testing.T, pool *Pool, seed uint64) Answer {
	t.Helper()
	a, err := pool.Run(t.Context(), Call{Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

const answerPID = `echo "{\"id\": $id, \"cost\": $$}"`

func TestAnswers(t *testing.T) {
	t.Parallel()
	for answer, want := range map[string]string{
		`{"id": 1, "cost": 2.5, "time": 3}`:                           "2.5",
		`50% {"a": {"id":[1],"cost":[2.5],"error":null}`:              "2.5",
		"{\"cost\": 7}\n{\"id\":2,\"cost\":8}\n{\"id\":1,\"cost\":9}": "9",
		`{"id": 1, "cost": -Infinity}`:                                "+Inf",
		`{"id": 1, "cost": NaN}`:                                      `the cost is "NaN"`,
		`{"id": 1, "cost": null}`:                                     `the cost is "null"`,
		`{"id": 1, "objective": 3}`:                                   `has no "cost"`,
		`{"id": 1, "cost": 1, "time": -1}`:                            "the time is",
		`{"id": 1, "cost": 1, "trace": [[2, 5], [1, 1]]}`:             "in order of time",
		`{"id": 1, "cost": 1, "trace": [[0, Inf], [0.5, 1]]}`:         "1 [[0.5 1]]",
		`{"id": 1, "error": "no\nNaN"}`:                               "reports an error: no NaN",
		`{'id': 1, 'cost': 1}`:                                        "is no JSON",
	} {
		pool := serving(t, Program{}, "", "echo \"$line\"; echo chatter >&2; cat <<'END'\n"+answer+"\nEND")
		a := ask(t, pool, 1)
		if got := fmt.Sprint(a.Cost, a.Trace); a.Failure == "" && !strings.HasPrefix(got, want) || a.Failure != "" && !strings.Contains(a.Failure, want) {
			t.Errorf("%s: got %s, %q; want %s", answer, got, a.Failure, want)
		}
	}
}

func TestAnswerIsFoundAfterAnyChatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		chatter := rapid.StringOfN(rapid.SampledFrom([]rune(`{}":, \idcost1é`)), 0, 40, -1).Draw(t, "chatter")
		cost, id := rapid.Float64Range(-1e300, 1e300).Draw(t, "cost"), rapid.IntRange(1, 1e9).Draw(t, "id")
		r, _ := findReply(fmt.Appendf(nil, `%s{"id": %d, "cost": %v}`+"\r\n", chatter, id, cost), id)
		var a Answer
		if r == nil || new(Program).readReply(r, &a) != nil || a.Cost != cost {
			t.Fatalf("got %+v, cost %v", r, a.Cost)
		}
	})
}

func TestProcessIsKeptUntilItFails(t *testing.T) {
	t.Parallel()
	const crash, hang, refuse, leave = 2, 3, 4, 5
	pool := serving(t, Program{Timeout: time.Second}, "", `case $line in
		*'"seed":2'*) echo broken >&2; exit 3 ;;
		*'"seed":3'*) sleep 60 ;;
		*'"seed":4'*) echo "{\"id\": $id, \"error\": \"no\"}" ;;
		*'"seed":5'*) `+answerPID+`; exit 7 ;;
		*) `+answerPID+` ;;
	esac`)
	for _, test := range []struct {
		seed    uint64
		failure string
		kept    bool
	}{{1, "", true}, {refuse, "error: no", true}, {crash, "exit status 3", false}, {hang, "timeout of 1s", false}, {leave, "", false}} {
		before, a, after := ask(t, pool, 1), ask(t, pool, test.seed), ask(t, pool, 1)
		if !strings.Contains(a.Failure, test.failure) || (a.Failure == "") != (test.failure == "") {
			t.Errorf("seed %d failed with %q, want %q", test.seed, a.Failure, test.failure)
		}
		if after.Failure != "" || (before.Cost == after.Cost) != test.kept {
			t.Errorf("seed %d: process %v, then %v %s", test.seed, before.Cost, after.Cost, after.Failure)
		}
		if test.seed != crash {
			continue
		}
		repeated, _ := exec.Command("sh", "-c", a.Command).CombinedOutput()
		if !strings.Contains(a.Output, "broken") || string(repeated) != "broken\n" {
			t.Errorf("the output is %q, and %s prints %q", a.Output, a.Command, repeated)
		}
	}
}

func TestPersistentRetriesAndBounds(t *testing.T) {
	t.Parallel()
	pool := serving(t, Program{Retries: 1}, "", `[ -e tried ] || { : >tried; exit 1; }; `+answerPID)
	if a := ask(t, pool, 1); a.Failure != "" {
		t.Errorf("the retry failed: %s", a.Failure)
	}
	pool = serving(t, Program{TimeIsCost: true}, "sleep 0.6", `case $line in *'"bound":0.05'*) sleep 60 ;; esac; echo "{\"id\": $id}"`)
	if a := ask(t, pool, 1); a.Failure != "" || runtime.GOOS == "linux" && a.Cost > 0.5 {
		t.Errorf("the first run, without its start-up, costs %v %s", a.Cost, a.Failure)
	}
	if a, err := pool.Run(t.Context(), Call{Bound: 0.05}); err != nil || a.Failure != "" || a.Cost != 0.05 {
		t.Errorf("at the bound: %+v, %v", a, err)
	}
}

func TestSilentRunners(t *testing.T) {
	t.Parallel()
	const silence = 50 * time.Millisecond
	held := NewPool(script(t, Program{Persistent: true}, `cat >/dev/null; id=1; `+answerPID))
	held.silence = silence
	if _, err := held.Run(t.Context(), Call{}); !errors.Is(err, errHeldBack) {
		t.Errorf("an answer that is held back: %v", err)
	}
	for body, want := range map[string]string{`:`: "gave no answer;", `echo 12`: "bare number", `echo '{"cost": 1}'`: `has no "id"`} {
		pool := serving(t, Program{}, "", body)
		pool.silence = silence
		if a := ask(t, pool, 1); !strings.Contains(a.Failure, want) {
			t.Errorf("%s: %q, want %q", body, a.Failure, want)
		}
	}
	if a := ask(t, serving(t, Program{}, "exit 0", ":"), 1); !strings.Contains(a.Failure, "must read a line for each run") {
		t.Errorf("a runner that exits at once: %q", a.Failure)
	}
	slow := serving(t, Program{}, "", "sleep 0.6; "+answerPID)
	slow.silence = silence
	if a, b, c := ask(t, slow, 1), ask(t, slow, 1), ask(t, slow, 1); a.Failure+b.Failure != "" || b.Cost != c.Cost {
		t.Errorf("a slow runner is not kept: %+v, %+v, %+v", a, b, c)
	}
}

func TestPoolLeavesNoProcess(t *testing.T) {
	t.Parallel()
	for _, interrupted := range []bool{false, true} {
		pool := serving(t, Program{}, "sleep 60 & echo $! >child", `case $line in *'"seed":2'*) wait ;; esac; `+answerPID)
		ask(t, pool, 1)
		if interrupted {
			ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
			_, err := pool.Run(ctx, Call{Seed: 2})
			cancel()
			if !errors.Is(err, context.DeadlineExceeded) {
				t.Errorf("an interrupted run: %v", err)
			}
		}
		pool.Close()
		if _, err := os.Stat(filepath.Join(pool.program.Dir, "ended")); (err == nil) == interrupted {
			t.Errorf("interrupted %v: the runner's own end: %v", interrupted, err)
		}
		child, _ := os.ReadFile(filepath.Join(pool.program.Dir, "child"))
		pid, err := strconv.Atoi(strings.TrimSpace(string(child)))
		if err != nil {
			t.Fatal(err)
		}
		if stat, err := os.ReadFile(fmt.Sprintf("/proc/%d/stat", pid)); err == nil && !slices.Contains([]string{"Z", "X"}, strings.Fields(string(stat))[2]) {
			t.Errorf("interrupted %v: the child lives: %s", interrupted, stat)
		}
	}
}

func TestRequestKeepsTextWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := Call{Instance: rapid.String().Draw(t, "instance"), IsFile: true, Bound: rapid.Float64Range(0, math.MaxInt32).Draw(t, "bound")}
		line, err := request(c, 1)
		var got Call
		if err != nil || strings.ContainsAny(string(line), "\r\n") || json.Unmarshal(line, &got) != nil || got.Instance != c.Instance || got.Bound != c.Bound {
			t.Fatalf("%s, %v", line, err)
		}
	})
}
