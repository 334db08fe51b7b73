package operand

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/components"
	"github.com/gramrace/gramrace/internal/analysis/comparison"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/targets"
)

const (
	mostRandom   = 1000
	longestLabel = 24 // of an expression that serves as its own
)

// A Request is a comparison as the command line asks for it.
type Request struct {
	// Operands are heuristics, each with an optional LABEL=, and instances.
	Operands  []string
	Instances []string
	// Others are files that a glob may match, but that are no instances.
	Others []string

	Problem *targets.Problem // or nil, if an export is to tell
	Options targets.Options
	Grammar string        // of random derivations
	Limit   targets.Limit // or zero for the exports', or else a second
	Seed    uint64        // the first of Runs
	Runs    int
}

// A Comparison is what a request stands for.
type Comparison struct {
	comparison.Design
	Inputs  []string // the files and folders that it reads
	Remarks []string // on what exports brought, for the log
}

// ResolveComparison finds all that a request names. It reads no instance.
func ResolveComparison(r Request) (*Comparison, error) {
	mentions, patterns := sortOperands(r.Operands, r.Problem)
	if len(mentions) == 0 {
		return nil, errors.New("there is no heuristic; name presets, exports, campaign folders, expressions or random:N")
	}
	c := &Comparison{Design: comparison.Design{Problem: r.Problem, Options: targets.Options{}, Limit: r.Limit, Seed: r.Seed, Runs: r.Runs}}
	if err := c.findProblem(mentions); err != nil {
		return nil, err
	}
	for _, m := range mentions {
		if err := c.enter(m, r); err != nil {
			return nil, err
		}
	}
	c.Limit = new(Setup).Complete(c.Limit)
	maps.Copy(c.Options, r.Options)

	instances, err := distinctInstances(c.Problem, slices.Concat(r.Instances, patterns), r.Others)
	if err != nil {
		return nil, err
	}
	c.Instances = instances
	for _, path := range instances {
		file, _ := targets.SplitPath(path)
		c.Inputs = append(c.Inputs, file)
	}
	return c, c.Problem.CheckOptions(c.Options)
}

// findProblem takes the problem from the exports, if no flag has named it.
func (c *Comparison) findProblem(mentions []mention) error {
	if c.Problem != nil {
		return nil
	}
	if len(targets.Problems()) == 0 {
		return ErrNoProblems
	}
	for _, m := range mentions {
		if !IsExport(m.text) {
			continue
		}
		setup, err := Resolve(m.text, nil, nil)
		if err != nil {
			return err
		}
		if c.Problem != nil && c.Problem != setup.Problem {
			return fmt.Errorf("%s is for %s, and an earlier heuristic for %s; choose with --problem", m.text, setup.Problem.Name, c.Problem.Name)
		}
		c.Problem = setup.Problem
	}
	if c.Problem == nil {
		return fmt.Errorf("no heuristic is an export or a campaign, so --problem is needed (%s)", strings.Join(ProblemNames(), ", "))
	}
	return nil
}

// enter adds the heuristic, or the random derivations, that a mention stands for.
func (c *Comparison) enter(m mention, r Request) error {
	if count, ok := strings.CutPrefix(m.text, randomPrefix); ok && !IsExport(m.text) {
		return c.enterRandom(m.label, count, r.Grammar)
	}
	setup, err := Resolve(m.text, c.Problem, nil)
	if err != nil {
		return err
	}
	if err := c.inherit(m.text, setup, r); err != nil {
		return err
	}
	c.Inputs = append(c.Inputs, m.text)
	return c.add(cmp.Or(m.label, c.labelFor(m.text)), setup.Heuristic)
}

// labelFor labels a heuristic by its own text, or a long expression by its root and its place.
func (c *Comparison) labelFor(text string) string {
	root, _, nested := strings.Cut(text, "(")
	if nested && len(text) > longestLabel && !IsExport(text) {
		return fmt.Sprintf("%s-%d", strings.TrimSpace(root), len(c.Entrants)+1)
	}
	return text
}

func (c *Comparison) enterRandom(label, count, grammar string) error {
	n, err := strconv.Atoi(count)
	if err != nil || n < 1 || n > mostRandom {
		return fmt.Errorf("expected random:N with N from 1 to %d, found %q", mostRandom, randomPrefix+count)
	}
	heuristics, err := trial.Random(c.Problem, grammar, n, c.Seed)
	if err != nil {
		return err
	}
	for i, heuristic := range heuristics {
		if err := c.add(fmt.Sprintf("%s-%d", cmp.Or(label, "random"), i+1), heuristic); err != nil {
			return err
		}
	}
	return nil
}

func (c *Comparison) add(label string, heuristic *components.Heuristic) error {
	if slices.ContainsFunc(c.Entrants, func(e comparison.Entrant) bool { return e.Label == label }) {
		return fmt.Errorf("two heuristics are called %q; give one a label, as in other=HEURISTIC", label)
	}
	c.Entrants = append(c.Entrants, comparison.Entrant{Label: label, Heuristic: heuristic})
	return nil
}

// inherit takes from an export what no flag has settled. All run under the same terms.
func (c *Comparison) inherit(name string, setup *Setup, r Request) error {
	if setup.Unfinished {
		c.Remarks = append(c.Remarks, name+": this is the best so far of an unfinished campaign")
	}
	for _, option := range slices.Sorted(maps.Keys(setup.Options)) {
		value := setup.Options[option]
		if _, given := r.Options[option]; given {
			continue
		}
		if earlier, ok := c.Options[option]; ok && earlier != value {
			return fmt.Errorf("%s has --%s=%s, and an earlier heuristic %s; choose with that flag", name, option, value, earlier)
		}
		c.Options[option] = value
		c.Remarks = append(c.Remarks, fmt.Sprintf("%s: using its option --%s=%s", name, option, value))
	}
	isSet := func(l targets.Limit) bool { return l.Time > 0 || l.Work > 0 }
	if isSet(r.Limit) || !isSet(setup.Limit) {
		return nil
	}
	if isSet(c.Limit) && comparison.DescribeLimit(c.Limit) != comparison.DescribeLimit(setup.Limit) {
		return fmt.Errorf("%s was tuned for %s a run, and an earlier heuristic for %s; choose with --time or --work",
			name, comparison.DescribeLimit(setup.Limit), comparison.DescribeLimit(c.Limit))
	}
	c.Limit.Time, c.Limit.Work = setup.Limit.Time, setup.Limit.Work
	return nil
}
