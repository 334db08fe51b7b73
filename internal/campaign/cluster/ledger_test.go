package cluster

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
)

// A desk is a ledger with a clock of its own.
type desk struct {
	*ledger
	now   time.Time
	beats uint64
}

func newDesk() *desk { return &desk{ledger: newLedger(time.Second, io.Discard), now: time.Unix(1, 0)} }

func (d *desk) beat(worker string, running ...string) {
	d.beats++
	b := beat{Number: d.beats, Name: worker, Slots: 2, Running: map[runID]bool{}}
	for _, task := range running {
		b.Running[idOf([]byte(task))] = false
	}
	d.handle(call{Worker: worker, Beat: &b}, d.now)
}

func (d *desk) claim(worker, task string, alone bool) verdict {
	return d.handle(call{Worker: worker, Claim: &claim{idOf([]byte(task)), alone}}, d.now).Verdict
}

func (d *desk) post(worker, task, fault string) {
	d.handle(call{Worker: worker, Result: &result{idOf([]byte(task)), []byte(worker), fault}}, d.now)
}

func (d *desk) silence() {
	d.now = d.now.Add(2 * time.Second)
	d.sweep(d.now)
}

func TestOnlyTheDeadlyRunIsBlamed(t *testing.T) {
	d := newDesk()
	deadly, innocent := d.want([]byte("deadly"), time.Time{}), d.want([]byte("innocent"), time.Time{})
	expect := func(worker, task string, alone bool, want verdict) {
		t.Helper()
		if got := d.claim(worker, task, alone); got != want {
			t.Fatalf("%s claims %s: verdict %d, want %d", worker, task, got, want)
		}
	}
	for _, worker := range []string{"a", "b"} {
		d.beat(worker)
		expect(worker, "deadly", false, start)
		expect(worker, "innocent", false, start)
		expect("other", "deadly", false, later)
		d.silence()
	}
	d.beat("c")
	expect("c", "innocent", false, isolate)
	expect("c", "innocent", true, start)
	d.post("c", "innocent", "")
	for _, worker := range []string{"c", "d"} {
		d.beat(worker)
		expect(worker, "deadly", false, isolate)
		expect(worker, "deadly", true, start)
		d.silence()
	}
	expect("e", "deadly", false, drop)
	if a, b := <-deadly.done, <-innocent.done; !errors.Is(a.err, ErrDeadly) || string(b.Value) != "c" {
		t.Errorf("deadly: %+v, innocent: %+v", a, b)
	}
}

func TestTheFirstResultCountsOnce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		d, first := newDesk(), map[string]string{}
		orders := map[string]*order{}
		workers, tasks := rapid.SampledFrom([]string{"a", "b", "c"}), rapid.SampledFrom([]string{"x", "y", "z"})
		t.Repeat(map[string]func(*rapid.T){
			"want": func(t *rapid.T) {
				if task := tasks.Draw(t, "task"); orders[task] == nil {
					orders[task] = d.want([]byte(task), time.Time{})
				}
			},
			"beat":    func(t *rapid.T) { d.beat(workers.Draw(t, "worker"), rapid.SliceOfN(tasks, 0, 2).Draw(t, "running")...) },
			"claim":   func(t *rapid.T) { d.claim(workers.Draw(t, "worker"), tasks.Draw(t, "task"), false) },
			"silence": func(*rapid.T) { d.silence() },
			"post": func(t *rapid.T) {
				worker, task := workers.Draw(t, "worker"), tasks.Draw(t, "task")
				if d.post(worker, task, ""); first[task] == "" || orders[task] == nil {
					first[task] = worker
				}
			},
		})
		for task, o := range orders {
			got := ""
			if len(o.done) > 0 {
				got = string((<-o.done).Value)
			}
			if got != first[task] {
				t.Fatalf("%s has the result of %q, want %q", task, got, first[task])
			}
		}
		if d.silence(); d.liveSlots() != 0 {
			t.Fatalf("%d slots outlive their workers", d.liveSlots())
		}
	})
}

func TestARepeatedBeatKeepsNobodyAlive(t *testing.T) {
	d := newDesk()
	d.beat("a")
	d.silence()
	d.beats--
	if d.beat("a"); d.liveSlots() != 0 {
		t.Error("the worker is alive again")
	}
}

func TestOnlyASecondFaultStopsTheCampaign(t *testing.T) {
	d := newDesk()
	o := d.want([]byte("x"), time.Time{})
	if d.post("a", "x", "no disk"); len(o.done) > 0 {
		t.Fatal("one machine's fault has settled the run")
	}
	d.post("b", "x", "no disk")
	if r := <-o.done; !strings.Contains(fmt.Sprint(r.err), "no disk") {
		t.Errorf("got %+v", r)
	}
}

func TestSpeedsTellMachinesFromConfigurations(t *testing.T) {
	for ratio, want := range map[float64]int{1: 0, 1.2: 0, 2.5: 1} {
		var s Speeds
		var findings []string
		random := rand.New(rand.NewPCG(1, 1))
		for i := range 2000 {
			candidate, worker := i/20+random.IntN(5), "slow"
			speed := float64(1+candidate) * (0.8 + 0.4*random.Float64())
			if i > 500 && random.IntN(2) == 0 {
				worker, speed = "fast", speed*ratio
			}
			if finding := s.Add(worker, candidate, speed); finding != "" {
				findings = append(findings, finding)
			}
		}
		if len(findings) != want || want > 0 && !strings.HasPrefix(findings[0], "the worker fast is") {
			t.Errorf("at a ratio of %v: %q", ratio, findings)
		}
	}
}

func TestReachableNamesLoopbackOnlyForWantOfMore(t *testing.T) {
	var interfaces []net.Addr
	for _, ip := range []string{"127.0.0.1", "fe80::1", "192.0.2.7"} {
		interfaces = append(interfaces, &net.IPNet{IP: net.ParseIP(ip)})
	}
	if got := reachable("node", interfaces); !slices.Equal(got, []string{"node", "192.0.2.7"}) {
		t.Errorf("got %q", got)
	}
	if got := reachable("localhost", interfaces[:2]); !slices.Equal(got, []string{"127.0.0.1"}) {
		t.Errorf("got %q", got)
	}
}

// FuzzCalls gives the ledger a message a line, as if each had come sealed.
func FuzzCalls(f *testing.F) {
	run := fmt.Sprint(idOf([]byte("task")))
	f.Add(`{"Worker":"a","Beat":{"Number":1,"Slots":2,"Running":{"` + run + `":true}}}
{"Worker":"b","Claim":{"Run":` + run + `}}
{"Worker":"b","Result":{"Run":` + run + `,"Value":[1]}}
{"Worker":"a","Result":{"Run":` + run + `,"Fault":"x"}}`)
	f.Add(`{"Beat":{"Number":1,"Slots":1}}` + "\n" + `{"Beat":{"Number":2,"Slots":-5}}`)
	f.Fuzz(func(t *testing.T, messages string) {
		d := newDesk()
		o := d.want([]byte("task"), time.Time{})
		for line := range strings.Lines(messages) {
			var c call
			if json.Unmarshal([]byte(line), &c) != nil {
				d.silence()
			} else if _, err := json.Marshal(d.handle(c, d.now)); err != nil || d.liveSlots() < 0 {
				t.Fatalf("after %s: %d slots, %v", line, d.liveSlots(), err)
			}
		}
		if d.silence(); d.liveSlots() != 0 {
			t.Errorf("%d slots are left with no worker", d.liveSlots())
		}
		if d.isWanted(o) == (len(o.done) == 1) {
			t.Error("the run is not either wanted or answered")
		}
	})
}

func TestARunIsLocatedOnItsLivingWorker(t *testing.T) {
	d := newDesk()
	d.want([]byte("run"), time.Time{})
	expect := func(want string, wantSince time.Time) {
		t.Helper()
		if worker, since := d.locate([]byte("run")); worker != want || !since.Equal(wantSince) {
			t.Fatalf("on %q since %v, want %q since %v", worker, since, want, wantSince)
		}
	}
	expect("", time.Time{})
	for _, worker := range []string{"a", "b"} {
		d.beat(worker)
		d.claim(worker, "run", false)
		claimed := d.now
		d.now = d.now.Add(time.Millisecond)
		d.beat(worker, "run")
		expect(worker, claimed)
		d.silence()
		expect("", time.Time{})
	}
}
