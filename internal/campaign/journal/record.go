// Package journal keeps the record of a campaign: a file of JSON lines that
// is only ever appended to. The first line is a versioned [Header]; each
// later line is an [Entry]: a finished run, or a decision of the tuner.
//
// Runs are what resuming needs. Decisions are kept as well so that a campaign
// can be read without its scenario, its instances or the tuner that made it.
// The types here are the file format, and so are shared with no other package.
package journal

import (
	"encoding/json"
	"fmt"
	"math"
	"strconv"
	"time"
)

// FileName is the journal's name in a campaign's folder.
const FileName = "journal.jsonl"

const format = "gramrace-journal"

// Version is the format of new journals. An older journal keeps its version
// until it gets an entry that its version lacks.
//
// Version 2 adds [Header.UncutCosts], [DetectDeterministicKey] and [KeepRivalKey].
// Their absence selects the behaviour of version 1, so both are read alike.
// It also adds [Header.Revision], [Header.History] and [Takeover].
const Version = 2

// These keys of [Header.Settings] come from no scenario. They turn on the tuner's
// settings of the same names, which change its decisions, so a campaign keeps
// those that it began with.
const (
	DetectDeterministicKey = "tuner.detect_deterministic"
	KeepRivalKey           = "tuner.keep_rival"
)

// A Header says what a campaign is about.
type Header struct {
	Format  string    `json:"format"`
	Version int       `json:"version"`
	Program string    `json:"program"` // version of gramrace
	Started time.Time `json:"started"`
	// Revision is the [Revision] of the method that began the campaign, or 0 for the first.
	Revision int `json:"revision,omitempty"`

	// Scenario lists paths to the scenario file: from the folder, and absolute.
	Scenario []string `json:"scenario"`
	// Irace is set if the scenario is one of irace's, which may have no file.
	Irace *Irace `json:"irace,omitempty"`
	// Settings are all that decides the results, by their keys in the scenario.
	Settings map[string]string `json:"settings"`
	Sources  []Source          `json:"sources,omitempty"`
	// UncutCosts says that a cost above the largest bound counts as it is, unless
	// a penalty applies. Without it, a race under capping cuts such a cost to the bound.
	UncutCosts bool `json:"uncut_costs,omitempty"`

	// Omitted is what was taken out of the grammar, since it cannot act on the instances.
	Omitted []Omission `json:"omitted,omitempty"`

	Parameters []Parameter `json:"parameters"`
	Train      []Instance  `json:"train"`
	Test       []Instance  `json:"test,omitempty"`
	Start      []Start     `json:"start,omitempty"`
	// History is the runs of earlier campaigns that this one learns from.
	History  []Earlier `json:"history,omitempty"`
	Baseline *Baseline `json:"baseline,omitempty"`

	Seed   uint64 `json:"seed"`
	Budget Budget `json:"budget"`
	// ScenarioSeed and ScenarioBudget are what the file said, before any flag.
	ScenarioSeed   uint64 `json:"scenario_seed"`
	ScenarioBudget Budget `json:"scenario_budget"`
}

// Irace is how a campaign on an irace scenario was started.
type Irace struct {
	Flags   map[string]string `json:"flags,omitempty"`    // by their options' names
	Workdir []string          `json:"workdir"`            // from the folder, and absolute
	MinRuns bool              `json:"min_runs,omitempty"` // the first budget was a least one
}

// A Source is a file that the target depends on, such as its grammar.
type Source struct {
	Key  string `json:"key"`  // the setting that names it
	Name string `json:"name"` // a shipped name, or an absolute path
	Hash string `json:"sha256"`
	Text string `json:"text,omitempty"`
	// Default marks a grammar that the scenario did not name, and was the problem's own.
	Default bool `json:"default,omitempty"`
	// Mendable marks an external program's own file, whose change does not stop a resume.
	Mendable bool `json:"mendable,omitempty"`
}

// An Omission has the fields of package grammar's, with their meanings.
type Omission struct {
	Summary   string `json:"summary"`
	Component string `json:"component"`
	Equal     string `json:"equal,omitempty"`
	Within    string `json:"within,omitempty"`
	When      string `json:"when,omitempty"`
	Twins     bool   `json:"twins,omitempty"`
	Argument  string `json:"argument,omitempty"`
}

// A Parameter is one dimension of the space that was searched.
type Parameter struct {
	Name      string   `json:"name"`
	Switch    string   `json:"switch"`
	Kind      string   `json:"kind"` // categorical, ordinal, integer or real
	Values    []string `json:"values,omitempty"`
	Min       float64  `json:"min,omitempty"`
	Max       float64  `json:"max,omitempty"`
	MinExpr   string   `json:"min_expr,omitempty"`
	MaxExpr   string   `json:"max_expr,omitempty"`
	Log       bool     `json:"log,omitempty"`
	Digits    int      `json:"digits,omitempty"`
	Condition string   `json:"condition,omitempty"`
}

// An Instance is named as in the scenario, and known by its content.
type Instance struct {
	Name     string            `json:"name"`
	Hash     string            `json:"sha256"` // of its file, then #3 for the third in it
	Options  map[string]string `json:"options,omitempty"`
	Maximise bool              `json:"maximise,omitempty"` // costs are negated objectives
}

// Objective returns a cost in the instance's own sense.
func (in Instance) Objective(c Cost) float64 {
	if in.Maximise {
		return 0 - float64(c) // not -c, which would print 0 as -0
	}
	return float64(c)
}

// A Start is a starting configuration, under the name that the scenario gave.
type Start struct {
	Name   string            `json:"name"`
	Values map[string]string `json:"values"`
	// Flagged is set if a flag gave it instead. Such starts come last.
	Flagged bool `json:"flagged,omitempty"`
}

// FlaggedStarts names the starts that flags gave.
func (h Header) FlaggedStarts() (names []string) {
	for _, start := range h.Start {
		if start.Flagged {
			names = append(names, start.Name)
		}
	}
	return names
}

// A Budget is a number of runs, a wall time, or a sum of the times that runs report.
type Budget struct {
	Runs     int           `json:"runs,omitempty"`
	Time     time.Duration `json:"nanoseconds,omitempty"`
	Reported float64       `json:"reported_seconds,omitempty"`
}

func (b Budget) String() string {
	if b.Time > 0 {
		return b.Time.String()
	}
	if b.Reported > 0 {
		return strconv.FormatFloat(b.Reported, 'f', -1, 64) + " s of reported time"
	}
	if b.Runs == 1 {
		return "1 run"
	}
	return fmt.Sprintf("%d runs", b.Runs)
}

// An Entry is a line after the header. One of its fields is set.
type Entry struct {
	Candidate *Candidate `json:"candidate,omitempty"`
	Run       *Run       `json:"run,omitempty"`
	// Ahead is a run made before the tuner asked for it. It is no part of the
	// campaign unless a later line says that it was Needed.
	Ahead     *Run       `json:"ahead,omitempty"`
	Needed    *Key       `json:"needed,omitempty"`
	Race      *Race      `json:"race,omitempty"`
	Lead      *Lead      `json:"lead,omitempty"`
	Deadline  *Deadline  `json:"deadline,omitempty"`
	Outcome   *Outcome   `json:"outcome,omitempty"`
	Extension *Extension `json:"extension,omitempty"`
	Takeover  *Takeover  `json:"takeover,omitempty"`
}

// A Candidate is a configuration, recorded before anything refers to it.
type Candidate struct {
	ID         int               `json:"id"`
	Parent     int               `json:"parent,omitempty"` // 0 for none
	Iteration  int               `json:"iteration"`
	Values     map[string]string `json:"values"` // the active parameters
	Expression string            `json:"expression,omitempty"`
	// Outside marks an expression that is no configuration of the space, and so has no Values.
	Outside bool `json:"outside,omitempty"`
	// Defaults are the values that components gave to the arguments that the
	// expression leaves out, as in "ILS.patience", unless an earlier line has them.
	Defaults map[string]string `json:"defaults,omitempty"`
}

// A Key identifies a run.
type Key struct {
	Candidate int    `json:"candidate"`
	Instance  int    `json:"instance"` // an index into the header's Train or Test
	Test      bool   `json:"test,omitempty"`
	Seed      uint64 `json:"seed"`
	// Evaluation, unless zero, is the number of the task that asked an
	// evaluator for the run's cost. The record is then no run, but its answer.
	Evaluation int `json:"evaluation,omitempty"`
}

// A Run is a finished run.
type Run struct {
	Key
	Cost    Cost          `json:"cost"`
	Failure string        `json:"failure,omitempty"` // why the cost is infinite
	Seconds float64       `json:"seconds"`
	Clock   time.Duration `json:"clock"` // the campaign's wall time when it ended
	Work    int64         `json:"work,omitempty"`
	Moves   int64         `json:"moves,omitempty"`
	Trace   []Point       `json:"trace,omitempty"`
	// Activity has an entry for each node of the candidate's derivation, in preorder. An external
	// program has none, nor has a run of the first release. [Campaign.Shares] sums it.
	Activity []Activity `json:"activity,omitempty"`

	Rejected bool    `json:"rejected,omitempty"` // the configuration is unusable
	Reported float64 `json:"reported,omitempty"` // the seconds that the run says it took
	Bound    float64 `json:"bound,omitempty"`    // the most that it was allowed
	Capped   bool    `json:"capped,omitempty"`   // stopped early, since it was behind the elites

	// Of an external program's failed run: a line for a shell that repeats it, and both ends of what it printed.
	Command string `json:"command,omitempty"`
	Output  string `json:"output,omitempty"`
}

// A Point is a run's best cost so far.
type Point struct {
	Work    int64   `json:"w"`
	Seconds float64 `json:"s"`
	Cost    Cost    `json:"c"`
}

// A Race is a finished race.
type Race struct {
	Iteration    int           `json:"iteration"`
	Final        bool          `json:"final,omitempty"`
	Entrants     []int         `json:"entrants"`
	Steps        []Step        `json:"steps"`
	Eliminations []Elimination `json:"eliminations,omitempty"`
	Elites       []int         `json:"elites"` // best first
}

// A Step of a race is a training instance and a seed.
type Step struct {
	Instance int    `json:"instance"`
	Seed     uint64 `json:"seed"`
	Runs     int    `json:"runs"` // the others who were alive had a result already
	Tested   bool   `json:"tested,omitempty"`
}

// An Elimination says after how many steps of a race a candidate fell, and why.
type Elimination struct {
	Candidate int    `json:"candidate"`
	Step      int    `json:"step"`
	Reason    string `json:"reason"`
}

// A Lead records that another candidate has become the best so far.
type Lead struct {
	Candidate int `json:"candidate"`
	Runs      int `json:"runs"` // training runs used by then
}

// A Deadline records that a time budget has run out, which no run's clock may show.
type Deadline struct {
	Clock time.Duration `json:"clock"`
}

// An Outcome ends a campaign, unless an Extension follows.
type Outcome struct {
	Elites []int   `json:"elites"` // the winner first
	Rivals []Rival `json:"rivals,omitempty"`
	// Unsimplified, unless zero, is the candidate that won the races and met the rivals.
	// The winner is then a simplification of it, and Changes say in words what was removed.
	Unsimplified int      `json:"unsimplified,omitempty"`
	Changes      []string `json:"changes,omitempty"`
}

// A Rival is a runner-up, and how the winner did against it in training: on
// instances, or on single seeds in a journal without [KeepRivalKey].
type Rival struct {
	Candidate int     `json:"candidate"`
	Wins      int     `json:"wins"`
	Ties      int     `json:"ties"`
	Losses    int     `json:"losses"`
	P         float64 `json:"p"` // of a two-sided sign test
}

// An Extension raises the campaign's total budget.
type Extension struct {
	Budget         Budget `json:"budget"`
	ScenarioBudget Budget `json:"scenario_budget"`
}

// A Cost is minimised. JSON has no infinity, so "+Inf" is written as a string.
type Cost float64

// Finite reports whether the cost is that of a feasible solution.
func (c Cost) Finite() bool { return !math.IsInf(float64(c), 0) && !math.IsNaN(float64(c)) }

// MarshalJSON implements [json.Marshaler].
func (c Cost) MarshalJSON() ([]byte, error) {
	if c.Finite() {
		return json.Marshal(float64(c))
	}
	return json.Marshal(fmt.Sprint(float64(c)))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (c *Cost) UnmarshalJSON(data []byte) error {
	text := string(data)
	if unquoted, err := strconv.Unquote(text); err == nil {
		text = unquoted
	}
	value, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return fmt.Errorf("the cost %s is not a number", data)
	}
	*c = Cost(value)
	return nil
}

// CapsByTime reports whether the scenario asked for adaptive capping, by irace's key or by TOML's.
func (h Header) CapsByTime() bool {
	return h.Settings["capping"] != "" || h.Settings["target.adaptive_capping"] == "true"
}
