package main

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/targets/external"
)

// duelSettings are the flags of the benchmarks that tune beside irace.
type duelSettings struct {
	irace, cache  string
	budget, seeds int
}

func (s *duelSettings) addFlags(cmd *cobra.Command, seeds int) {
	flags := cmd.Flags()
	flags.StringVar(&s.irace, "irace", "irace", "the irace `program`")
	flags.StringVar(&s.cache, "cache", "", "keep irace's winners in this `folder`, and reuse them")
	s.addSizeFlags(cmd, seeds)
}

func (s *duelSettings) addSizeFlags(cmd *cobra.Command, seeds int) {
	flags := cmd.Flags()
	flags.IntVar(&s.budget, "budget", 1000, "runs of a campaign")
	flags.IntVar(&s.seeds, "seeds", seeds, "campaigns of each tuner")
}

func (s duelSettings) check() error {
	if s.budget < 2 || s.seeds < 1 {
		return fmt.Errorf("--budget is %d and --seeds is %d, expected at least 2 and 1", s.budget, s.seeds)
	}
	return nil
}

// A duel is a folder of irace's files, which both tuners are given.
type duel struct {
	duelSettings
	name, folder string
	digest       [sha256.Size]byte // of the space and the instances
}

func (b *bench) newDuel(s duelSettings, name string, sp *space.Space, runner string, instances []string) (*duel, error) {
	list := strings.Join(instances, "\n") + "\n"
	d := &duel{s, name, filepath.Join(b.scratch, name), sha256.Sum256([]byte(sp.String() + list))}
	if err := os.Mkdir(d.folder, 0o777); err != nil {
		return nil, err
	}
	for file, text := range map[string]string{
		"parameters.txt": sp.String(),
		"instances.txt":  list,
		"scenario.txt": fmt.Sprintf("parameterFile = \"parameters.txt\"\ntrainInstancesDir = \"\"\ntrainInstancesFile = \"instances.txt\"\n"+
			"targetRunner = %q\nmaxExperiments = %d\nlogFile = \"\"\n", runner, s.budget),
	} {
		if err := os.WriteFile(filepath.Join(d.folder, file), []byte(text), 0o666); err != nil {
			return nil, err
		}
	}
	return d, nil
}

var iraceWinnerLine = regexp.MustCompile(`# Best configurations as commandlines.*\r?\n\d+ +(.*)`)

// iraceWinner returns the switches of irace's best configuration.
func (d *duel) iraceWinner(ctx context.Context, seed int) ([]string, error) {
	kept := filepath.Join(d.cache, fmt.Sprintf("%s-%x-%d-%d.txt", d.name, d.digest[:4], d.budget, seed))
	if text, err := os.ReadFile(kept); d.cache != "" && err == nil {
		return strings.Fields(string(text)), nil
	}
	out, _, err := runPeer(ctx, d.irace, "--scenario", filepath.Join(d.folder, "scenario.txt"), "--exec-dir", d.folder,
		"--seed", strconv.Itoa(seed), "--max-experiments", strconv.Itoa(d.budget))
	if err != nil {
		return nil, err
	}
	match := iraceWinnerLine.FindStringSubmatch(out)
	if match == nil {
		return nil, fmt.Errorf("%s named no winner on %s", d.irace, d.name)
	}
	if d.cache != "" {
		err = os.MkdirAll(d.cache, 0o777)
		if err == nil {
			err = atomicfile.Write(kept, []byte(match[1]+"\n"))
		}
	}
	return strings.Fields(match[1]), err
}

// ourWinner returns the switches of gramrace's best configuration.
func (b *bench) ourWinner(ctx context.Context, d *duel, seed, budget int) ([]string, error) {
	campaign := filepath.Join(b.scratch, "campaign")
	defer os.RemoveAll(campaign)
	var out string
	for _, args := range [][]string{
		{"tune", filepath.Join(d.folder, "scenario.txt"), "--out", campaign, "--seed", strconv.Itoa(seed), "--budget", strconv.Itoa(budget), "--jobs", strconv.Itoa(b.jobs)},
		{"export", campaign, "--format", "flags"},
	} {
		cmd, err := b.gramrace(ctx)
		if err != nil {
			return nil, err
		}
		out, _, err = runPeer(ctx, cmd.Path, args...)
		if err != nil {
			return nil, err
		}
	}
	return external.Split(strings.TrimSpace(out), ""), nil // the export is quoted for a shell
}

// buildRunner builds a target runner from a folder under internal/bench.
func (b *bench) buildRunner(ctx context.Context, folder string) (string, error) {
	program := filepath.Join(b.scratch, "runner.exe")
	return program, buildRunnerAt(ctx, folder, program)
}

func buildRunnerAt(ctx context.Context, folder, program string) error {
	build := exec.CommandContext(ctx, "go", "build", "-o", program, "github.com/gramrace/gramrace/internal/bench/"+folder)
	if out, err := build.CombinedOutput(); err != nil {
		return fmt.Errorf("cannot build the runner: %w\n%s", err, out)
	}
	return nil
}
