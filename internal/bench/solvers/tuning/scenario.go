// Package tuning tunes the programs of package solvers with several tuners, and judges the winners.
package tuning

import (
	"bytes"
	"context"
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/gramrace/gramrace/internal/bench/solvers"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/internal/text/atomicfile"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

// Setup says where a scenario's ingredients are, and how large it is. Its paths are absolute.
type Setup struct {
	Repository string // supp-cor-capopt, unpacked
	Program    string
	LKH        string // finds the best known tours
	Runner     string // built from solvers/runner
	Instances  int    // for training, and as many again for testing
	Pilot      int    // configurations tried in the search for best known costs
	Budget     int
}

// A Scenario is a folder of irace's files, which every tuner is given.
type Scenario struct {
	solvers.Solver
	Folder      string
	Space       *space.Space
	Train, Test []string
	// Digest stands for the space, the instances and their best known costs.
	Digest string
}

// File is the path of the scenario file.
func (s *Scenario) File() string { return filepath.Join(s.Folder, "scenario.txt") }

// Write fills a folder with a solver's scenario. The best known costs take a while to find, so those already
// in the folder are kept.
func Write(ctx context.Context, folder string, solver solvers.Solver, setup Setup) (*Scenario, error) {
	s := &Scenario{Solver: solver, Folder: folder}
	var err error
	s.Space, err = readSpace(solver, setup.Repository)
	if err != nil {
		return nil, err
	}
	if err := s.writeInstances(setup); err != nil {
		return nil, err
	}
	if err := s.writeBestKnown(ctx, setup); err != nil {
		return nil, err
	}
	// irace 3 takes forbidden rules and the number of digits from the scenario alone.
	parameters, _, _ := strings.Cut(s.Space.String(), "\n[")
	scenario := fmt.Sprintf("parameterFile = \"parameters.txt\"\ntrainInstancesDir = \"\"\ntrainInstancesFile = \"train.txt\"\n"+
		"targetRunner = %q\nmaxExperiments = %d\ndigits = %d\nlogFile = \"\"\n", setup.Runner, setup.Budget, digits(solver))
	files := map[string]string{"parameters.txt": parameters, "train.txt": lines(s.Train), "test.txt": lines(s.Test)}
	rules, err := os.ReadFile(forbiddenFile(solver, setup.Repository))
	if err == nil {
		files["forbidden.txt"] = string(rules)
		scenario += "forbiddenFile = \"forbidden.txt\"\n"
	}
	files["scenario.txt"] = scenario
	for name, text := range files {
		if err := atomicfile.Write(filepath.Join(folder, name), []byte(text)); err != nil {
			return nil, err
		}
	}
	return s, s.makeDigest()
}

func lines(list []string) string { return strings.Join(list, "\n") + "\n" }

// digits is the number of decimal places of real parameters: the repository's choice, or else irace's default.
func digits(solver solvers.Solver) int {
	if solver.Parameters == "" {
		return 2
	}
	return 4
}

func repositoryFolder(solver solvers.Solver, repository string) string {
	return filepath.Join(repository, "files", "budget-executions", "scenario-"+solver.Name)
}

// forbiddenFile is the path of a solver's forbidden rules, or "" if it has none.
func forbiddenFile(solver solvers.Solver, repository string) string {
	path := filepath.Join(repositoryFolder(solver, repository), "forbidden.txt")
	if _, err := os.Stat(path); err != nil {
		return ""
	}
	return path
}

func readSpace(solver solvers.Solver, repository string) (*space.Space, error) {
	if solver.Parameters != "" {
		return iracefile.ParseParameters(solver.Name, solver.Parameters)
	}
	path := filepath.Join(repositoryFolder(solver, repository), "parameters-"+solver.Name+".txt")
	text, err := textio.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return iracefile.ParseParametersWith(path, text, iracefile.ParameterOptions{Digits: digits(solver), ForbiddenFile: forbiddenFile(solver, repository)})
}

// writeInstances generates the instances. Each is named after its content, so that a best known cost is never
// taken for that of another instance.
func (s *Scenario) writeInstances(setup Setup) error {
	folder := filepath.Join(s.Folder, "instances")
	if err := os.MkdirAll(folder, 0o777); err != nil {
		return err
	}
	for stream, list := range []*[]string{&s.Train, &s.Test} {
		for i := range setup.Instances {
			var text bytes.Buffer
			s.Generate(&text, rand.New(rand.NewPCG(uint64(i), uint64(stream))))
			digest := sha256.Sum256(text.Bytes())
			path := filepath.Join(folder, fmt.Sprintf("%x.txt", digest[:6]))
			*list = append(*list, path)
			if _, err := os.Stat(path); err == nil {
				continue
			}
			if err := atomicfile.Write(path, text.Bytes()); err != nil {
				return err
			}
		}
	}
	return atomicfile.Write(filepath.Join(folder, solvers.ProgramFile), []byte(lines([]string{s.Name, setup.Program})))
}

func (s *Scenario) instances() []string {
	return append(s.Train[:len(s.Train):len(s.Train)], s.Test...)
}

func (s *Scenario) writeBestKnown(ctx context.Context, setup Setup) error {
	p := pilot{scenario: s, program: setup.Program, size: setup.Pilot}
	for _, instance := range s.instances() {
		if _, err := os.Stat(instance + solvers.BestEnding); err == nil {
			continue
		}
		var best float64
		var err error
		if s.Tours {
			best, err = solvers.ShortestTour(ctx, setup.LKH, instance)
		} else {
			best, err = p.bestCost(ctx, instance)
		}
		if err != nil {
			return err
		}
		if math.IsInf(best, 1) {
			return fmt.Errorf("no run gave a result on %s: is the program the version that the manual names?", instance)
		}
		if err := atomicfile.Write(instance+solvers.BestEnding, fmt.Appendf(nil, "%f\n", best)); err != nil {
			return err
		}
	}
	return nil
}

func (s *Scenario) makeDigest() error {
	digest := sha256.New()
	fmt.Fprint(digest, s.Space)
	for _, instance := range s.instances() {
		best, err := os.ReadFile(instance + solvers.BestEnding)
		if err != nil {
			return err
		}
		fmt.Fprintf(digest, "%s %s", filepath.Base(instance), best)
	}
	s.Digest = fmt.Sprintf("%x", digest.Sum(nil)[:4])
	return nil
}

// Switches returns a configuration as the program's arguments.
func (s *Scenario) Switches(c space.Config) []string {
	values := s.Space.Values(c)
	var switches []string
	for i, p := range s.Space.Parameters() {
		if c.Active(i) {
			switches = append(switches, strings.Fields(p.Switch+values[p.Name])...)
		}
	}
	return switches
}
