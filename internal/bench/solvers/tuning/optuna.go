package tuning

import (
	"bufio"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os/exec"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/racing/space"
)

//go:embed study.py
var studyScript string

// trialRuns is the number of instances that each of Optuna's trials runs on.
const trialRuns = 5

// OptunaWinner tunes with Optuna's default sampler, TPE, and returns the switches of the best trial. Every trial
// runs on the same few training instances with the same seeds, and costs their mean gap. Only active parameters
// are asked for, and a forbidden configuration uses none of the budget.
func (s *Scenario) OptunaWinner(ctx context.Context, python string, seed, budget int) ([]string, error) {
	var messages strings.Builder
	cmd := exec.CommandContext(ctx, python, "-c", studyScript, strconv.Itoa(seed))
	cmd.Stderr = &messages
	requests, err := cmd.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := cmd.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := cmd.Start(); err != nil {
		return nil, err
	}
	winner, err := s.runTrials(ctx, &study{requests: requests, answers: bufio.NewReader(answers)}, seed, budget)
	requests.Close()
	err = errors.Join(err, cmd.Wait())
	if err != nil {
		return nil, fmt.Errorf("%s with Optuna: %w\n%.1000s", python, err, &messages)
	}
	return winner, nil
}

func (s *Scenario) runTrials(ctx context.Context, st *study, seed, budget int) (winner []string, err error) {
	rng := rand.New(rand.NewPCG(uint64(seed), 0))
	instances := rng.Perm(len(s.Train))[:min(trialRuns, len(s.Train), budget)]
	firstSeed := rng.Uint64()
	least := math.Inf(1)
	for left, forbidden := budget, 0; left >= len(instances) && forbidden < budget; {
		config, legal := st.suggest(s.Space)
		if st.err != nil {
			return nil, st.err
		}
		if !legal {
			st.request("forbid")
			forbidden++
			continue
		}
		switches := s.Switches(config)
		var mean float64
		for _, i := range instances {
			gap, err := solvers.Gap(ctx, s.Train[i], firstSeed+uint64(i), switches)
			if err != nil {
				return nil, err
			}
			mean += gap / float64(len(instances))
		}
		left -= len(instances)
		st.request("tell %g", mean)
		if mean < least {
			least, winner = mean, switches
		}
	}
	if winner == nil {
		return nil, errors.New("no trial gave a result")
	}
	return winner, st.err
}

// A study talks to study.py. It keeps its first error, and after that answers 0.
type study struct {
	requests io.Writer
	answers  *bufio.Reader
	err      error
}

func (st *study) request(format string, args ...any) (answer float64) {
	if st.err == nil {
		_, st.err = fmt.Fprintf(st.requests, format+"\n", args...)
	}
	if st.err == nil {
		_, st.err = fmt.Fscanln(st.answers, &answer)
	}
	return answer
}

// suggest starts a trial and returns its configuration, which a rule may forbid.
func (st *study) suggest(sp *space.Space) (config space.Config, legal bool) {
	st.request("ask")
	parameters := sp.Parameters()
	config, err := sp.Build(func(i int, d space.Domain) float64 {
		switch p := parameters[i]; p.Kind {
		case space.Categorical:
			return st.request("choice %s %d", p.Name, len(p.Values))
		case space.Real:
			return st.request("float %s %g %g %t", p.Name, d.Min, d.Max, p.Log)
		default:
			return st.request("int %s %.0f %.0f %t", p.Name, d.Min, d.Max, p.Log)
		}
	})
	return config, err == nil
}
