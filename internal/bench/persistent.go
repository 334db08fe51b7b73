package main

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"time"

	"github.com/gramrace/gramrace/internal/bench/synthetic"
)

// busyPython works for a millisecond a run. Its cost depends on the values and the seed, so that races have something to decide.
const busyPython = `import json, sys, time
for line in sys.stdin:
    end = time.perf_counter() + 0.001
    run = json.loads(line)
    cost = run["seed"] % 7 + len(json.dumps(run["parameters"])) % 31
    while time.perf_counter() < end:
        pass
    print(json.dumps({"id": run["id"], "cost": cost}), flush=True)
`

// pythonCampaigns returns the median wall time of whole campaigns on a persistent runner, with one job.
func (b *bench) pythonCampaigns(ctx context.Context, s duelSettings, python string) (float64, error) {
	runner := filepath.Join(b.scratch, "busy.py")
	if err := os.WriteFile(runner, []byte(busyPython), 0o666); err != nil {
		return 0, err
	}
	target := synthetic.Report()[0]
	target.Name = "python"
	d, err := b.syntheticDuel(s, target, runner)
	if err != nil {
		return 0, err
	}
	var wall []float64
	for i := range s.seeds {
		seed := strconv.Itoa(i + 1)
		tune := exec.CommandContext(ctx, b.program, "tune", filepath.Join(d.folder, "scenario.txt"), "--out", filepath.Join(d.folder, seed),
			"--seed", seed, "--jobs", "1", "--persistent", "--target-runner-launcher", python)
		seconds, err := wallTime(tune)
		if err != nil {
			return 0, err
		}
		wall = append(wall, seconds)
	}
	return median(wall), nil
}

// wallTime runs a tuner, and returns the seconds that it took.
func wallTime(tuner *exec.Cmd) (float64, error) {
	began := time.Now()
	out, err := tuner.CombinedOutput()
	if err != nil {
		return 0, fmt.Errorf("%s: %w\n%s", tuner.Path, err, out[max(len(out)-1000, 0):])
	}
	return time.Since(began).Seconds(), nil
}
