// Package replay runs given configurations of an external program on given instances, outside any campaign.
package replay

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/scenarios/internal/folders"
	"github.com/gramrace/gramrace/scenarios/internal/starting"
)

// allStarts names the scenario's starting configurations, and with :N after it one of them.
const allStarts = "start"

// An Entrant is a configuration, with the plan whose program runs it.
type Entrant struct {
	Name       string
	Of         int    // the index of the name that it came from
	Expression string // its switches, or a grammar's derivation
	Values     map[string]string

	plan   *campaign.Plan
	config space.Config
}

// A Planner prepares the plan of the campaign in a folder. With a nil campaign, it prepares that of the scenario at hand.
type Planner func(folder string, c *journal.Campaign) (*campaign.Plan, error)

// A Replay is entrants that are ready to run on the same instances.
type Replay struct {
	Entrants []Entrant
	// Plan is that of the first campaign, or else of the scenario at hand.
	// Its test instances are the replay's, and it runs whatever comes from no campaign.
	Plan *campaign.Plan

	plans     []*campaign.Plan
	instances []int // those of the plan that are run
	lastID    int   // of the campaigns' candidates
}

// New finds the configurations that the names stand for. The winner of a
// campaign runs as that campaign's scenario says, so that their parameters may differ.
// Unless instances are given, the scenarios must have the same test instances.
func New(names []string, instancesGiven bool, plan Planner) (*Replay, error) {
	r := &Replay{}
	own := make([]*campaign.Plan, len(names))
	for i, name := range names {
		folder, isCampaign := campaignOf(name)
		if !isCampaign {
			continue
		}
		c, err := journal.ReadInput(folder)
		if err != nil {
			return nil, err
		}
		if problem := c.Header.Settings["target.problem"]; problem != "" {
			return nil, errBuiltin(name, problem)
		}
		own[i], err = plan(folder, c)
		if err != nil {
			return nil, err
		}
		r.plans = append(r.plans, own[i])
		for id := range c.Candidates {
			r.lastID = max(r.lastID, id)
		}
	}
	if r.plans == nil {
		p, err := plan("", nil)
		if err != nil {
			return nil, err
		}
		r.plans = append(r.plans, p)
	}
	r.Plan = r.plans[0]
	for i := range r.Plan.Header.Test {
		r.instances = append(r.instances, i)
	}
	for i, name := range names {
		p := cmp.Or(own[i], r.Plan)
		if err := r.checkAlike(name, p, instancesGiven); err != nil {
			return nil, err
		}
		if err := r.enter(i, name, p); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// DropCopies keeps the first of the instances with the same content, since a copy is
// no further evidence. It takes the names of all instances, and returns those that are left.
func (r *Replay) DropCopies(names []string, log io.Writer) (kept []string) {
	originals := map[string]string{}
	r.instances = nil
	for i, in := range r.Plan.Header.Test {
		if original, isCopy := originals[in.Hash]; isCopy {
			fmt.Fprintf(log, "note: %s is a copy of %s, so they count as one instance\n", names[i], original)
			continue
		}
		originals[in.Hash] = names[i]
		r.instances, kept = append(r.instances, i), append(kept, names[i])
	}
	return kept
}

// campaignOf returns the campaign that a name is the folder of, or a file in.
func campaignOf(name string) (folder string, found bool) {
	folder = name
	if disk.IsRegular(name) && slices.Contains([]string{journal.FileName, folders.BestFile}, filepath.Base(name)) {
		folder = filepath.Dir(name)
	}
	return folder, name != "" && disk.Exists(filepath.Join(folder, journal.FileName))
}

func errBuiltin(name, problem string) error {
	return textio.Errorf(name, 0, "this is a heuristic for the built-in problem %s; expected a configuration of an external program", problem)
}

// checkAlike refuses a plan whose costs cannot be compared with those of the first.
func (r *Replay) checkAlike(name string, p *campaign.Plan, given bool) error {
	ours, theirs := r.Plan.Header.Test, p.Header.Test
	switch {
	case !given && !slices.EqualFunc(ours, theirs, func(a, b journal.Instance) bool { return a.Hash == b.Hash }):
		return textio.Errorf(name, 0, "its scenario has other test instances than %s; name the instances to run on", r.Plan.Scenario)
	case ours[0].Maximise != theirs[0].Maximise:
		return textio.Errorf(name, 0, "one of its scenario and %s maximises, and the other minimises", r.Plan.Scenario)
	case (p.Rules.Evaluator || r.Plan.Rules.Evaluator) && p.Scenario != r.Plan.Scenario && !disk.SameFile(p.Scenario, r.Plan.Scenario):
		return textio.Errorf(name, 0, "an evaluator compares the runs of one scenario; choose one for all with --scenario FILE")
	}
	return nil
}

// enter adds the configurations of one name.
func (r *Replay) enter(of int, name string, p *campaign.Plan) error {
	if p.Rules.Evaluator {
		p = r.Plan // it is the same scenario, and the evaluator must see all
	}
	starts, err := read(name, p)
	if _, placed := errors.AsType[*textio.Error](err); err != nil && !placed {
		return textio.Errorf(name, 0, "with the parameters of %s: %v", p.Scenario, err)
	}
	if err != nil {
		return err
	}
	for _, start := range starts {
		expression, err := p.Target.Express(start.Config)
		if err != nil {
			return err
		}
		r.Entrants = append(r.Entrants, Entrant{start.Name, of, expression, p.Space.Values(start.Config), p, start.Config})
	}
	return nil
}

// read takes an export, a campaign's folder, a configurations file, starts, values or an expression.
func read(name string, p *campaign.Plan) ([]starting.Start, error) {
	grammar, values := p.Target.Facts().Grammar, starting.Assignments(name)
	switch {
	case starting.IsExport(name):
		return readExport(name, p)
	case disk.Exists(name):
	case name == allStarts || strings.HasPrefix(name, allStarts+":"):
		return readStarts(name, p)
	case values != nil:
		config, err := p.Space.Parse(values)
		return []starting.Start{{Name: name, Config: config}}, err
	case grammar == nil:
		return nil, textio.Errorf(name, 0, "there is no such file; expected a campaign's folder, an export, a configurations file, start, or values such as 'x=1 y=2'")
	}
	reader := starting.Reader{Dir: ".", Space: p.Space, Grammar: grammar, Warn: func(note string) { fmt.Fprintln(p.Log, "warning:", note) }}
	starts, err := reader.Entry(0, name)
	if err == nil && len(starts) == 0 {
		err = textio.Errorf(name, 0, "there is no configuration in it")
	}
	return starts, err
}

// readExport takes the values exactly as they are: one that was fitted to other ranges would be another configuration.
func readExport(name string, p *campaign.Plan) ([]starting.Start, error) {
	winner, err := export.Read(name)
	if err != nil {
		return nil, err
	}
	if winner.Problem != "" {
		return nil, errBuiltin(name, winner.Problem)
	}
	if winner.Unfinished {
		fmt.Fprintf(p.Log, "%s: this is the best so far of an unfinished campaign\n", name)
	}
	config, err := p.Space.Parse(winner.Values)
	return []starting.Start{{Name: name, Config: config}}, err
}

func readStarts(name string, p *campaign.Plan) (starts []starting.Start, err error) {
	for i, config := range p.Rules.Start {
		starts = append(starts, starting.Start{Name: fmt.Sprintf("%s:%d", allStarts, i+1), Config: config})
	}
	number, _ := strconv.Atoi(strings.TrimPrefix(name, allStarts+":"))
	switch {
	case len(starts) == 0:
		return nil, textio.Errorf(name, 0, "%s has no starting configuration; give values such as 'x=1 y=2'", p.Scenario)
	case name == allStarts && len(starts) == 1:
		return []starting.Start{{Name: name, Config: starts[0].Config}}, nil
	case name == allStarts:
		return starts, nil
	case number < 1 || number > len(starts):
		return nil, textio.Errorf(name, 0, "expected a number from 1 to %d, for the starting configurations of %s", len(starts), p.Scenario)
	}
	return starts[number-1 : number], nil
}
