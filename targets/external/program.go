// Package external runs a user's program as the target of a race: by irace's
// runner protocol, from a command template, or as a runner that stays alive and
// takes a line of JSON for each run. docs/external.md is its manual.
//
// No shell is started. Words are split and expanded as a POSIX shell would
// (see [Split]), but nothing in them is executed. Where a template has a script,
// as after sh -c, what is put into it is quoted or refused. Each run is killed with its
// children when it ends, and only its standard output can hold its cost.
package external

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"regexp"
	"slices"
	"strconv"
	"syscall"
	"time"

	"github.com/gramrace/gramrace/internal/text/quote"
)

// A Program says how to start a run and how to read its result. Set Runner or
// Command, then call [Program.Prepare]. irace's names are in brackets.
type Program struct {
	Runner   string // the file that performs one run [targetRunner]
	Launcher string // an interpreter that starts it [targetRunnerLauncher]
	Cmdline  string // the template of its arguments; by default irace's [targetCmdline]
	ACLib    bool   // the runner speaks the protocol of GenericWrapper4AC
	// Command is the template of a whole command, in place of the above.
	Command string
	// Evaluator is a program that gives the costs afterwards [targetEvaluator].
	Evaluator string
	// Persistent says that the runner or the command takes each run as a line of JSON on
	// standard input, and answers with one. A [Pool] keeps it alive between runs.
	Persistent bool

	Dir       string        // the working directory of a run [execDir]
	Retries   int           // further attempts after a failure
	Timeout   time.Duration // of an attempt; zero for none
	ExitCodes []int         // those that are no failure; by default 0

	// Cost finds the cost, as its one group, in the last line that it matches.
	// Without it or TimeIsCost, the whole output is "COST" or "COST TIME".
	Cost *regexp.Regexp
	// TimeIsCost takes a run's wall time for its cost, and stops it at its bound.
	TimeIsCost bool
	// NeedsTime makes it a failure if a runner reports no time.
	NeedsTime bool
}

// A Call is one run of a program.
type Call struct {
	Configuration int
	InstanceID    string
	Seed          uint64
	// Instance is split into words, unless IsFile says that it is one.
	Instance string
	IsFile   bool
	Bound    float64 // in seconds; zero for none
	// Switches has each active parameter's switch and value, and is split into words.
	Switches []string
	// Values are further placeholders by name, each of which stays one word.
	// Only outside quotes in a script is a list of options, such as "-O2 -g", several.
	Values map[string]string
	// Evaluate, unless empty, calls the evaluator with these configurations alive.
	Evaluate []int

	// A persistent runner gets these in place of Switches and Values. Parameters is a JSON
	// object of the values by name. Labels, one of the switches, and Expression are optional.
	Parameters, Labels json.RawMessage
	Expression         string
}

// An Outcome is what came of a call's last attempt.
type Outcome struct {
	Cost     float64 // +Inf if rejected or failed; 0 from a runner that has an evaluator
	Reported float64 // the seconds that the program reported, or else those measured
	Seconds  float64 // of wall time
	Rejected bool    // the program gave an infinite cost
	Failure  string  // why there is no result
	Output   string  // the start and the end of both streams
	Command  string  // repeats the call in a POSIX shell
}

// Run makes a call. A run that crashes, hangs or prints nonsense is an Outcome
// with a Failure. It is an error if ctx ends, or the program cannot be started at all.
func (p *Program) Run(ctx context.Context, c Call) (Outcome, error) {
	pool := NewPool(p)
	defer pool.Close()
	a, err := pool.Run(ctx, c)
	return a.Outcome, err
}

// Check returns the error that [Program.Run] would give for a call with a name or
// a value that cannot be kept text inside a script of the template. It runs nothing.
func (p *Program) Check(c Call) error {
	_, err := p.words(c)
	return err
}

// Quote returns the line that makes a call in a POSIX shell, from any folder.
// It leaves out what [Program.Check] refuses.
func (p *Program) Quote(c Call) string {
	words, _ := p.words(c)
	return p.quoted(c, words)
}

func (p *Program) quoted(c Call, words []string) string {
	command := quote.Shell(words...)
	if p.takesRequest(c) {
		line, _ := request(c, 1)
		command = quote.Shell("printf", `%s\n`, string(line)) + " | " + command
	}
	return "(" + quote.Shell("cd", p.Dir) + " && " + command + ")"
}

// takesRequest reports whether a call goes to the program as a line of JSON.
func (p *Program) takesRequest(c Call) bool { return p.Persistent && len(c.Evaluate) == 0 }

// start executes the program. Shells run a text file without a #! line themselves, and
// irace starts its runner by one, so such a file goes to a shell here too.
func (p *Program) start(ctx context.Context, words []string, limit time.Duration, s streams) (ending, error) {
	end, err := execute(ctx, words, p.Dir, limit, s)
	if !errors.Is(err, syscall.ENOEXEC) {
		return end, err
	}
	path, isScript := p.bareScript(words[0])
	if !isScript {
		return end, err
	}
	return execute(ctx, append([]string{"/bin/sh", path}, words[1:]...), p.Dir, limit, s)
}

// attempt starts the program once, and turns its exit status and output into an Outcome.
func (p *Program) attempt(ctx context.Context, c Call, words []string) (Outcome, error) {
	limit, bounded := p.limit(c)
	stdout, stderr := p.captures(c)
	end, err := p.start(ctx, words, limit, streams{stdout: stdout, stderr: stderr})
	if unstartable(err) {
		return Outcome{}, explainStart(p.locate(words[0]), err)
	}
	o := Outcome{Seconds: end.took.Seconds(), Reported: end.took.Seconds(), Output: transcript(stdout, stderr)}
	err = cmp.Or(stdout.fault, stderr.fault, err)
	switch {
	case stdout.fault != nil && stdout.most == mostReply && stdout.binary():
		err = errBinary
	case err != nil:
	case end.late && bounded:
		o.Cost, o.Reported = c.Bound, c.Bound
	case end.late:
		err = fmt.Errorf("killed after the timeout of %v", limit)
	case !p.accepts(c, end.state.ExitCode()):
		err = errors.New(end.state.String())
	default:
		err = p.read(c, stdout, stderr, &o)
	}
	if err != nil {
		o.Failure = err.Error()
	}
	if errors.Is(err, errBinary) {
		o.Output = transcript(&capture{}, stderr) // the failure says all there is to say
	}
	o.Rejected = err == nil && math.IsInf(o.Cost, 0)
	if o.Rejected || err != nil {
		o.Cost = math.Inf(1)
	}
	return o, nil
}

// limit returns the wall time of an attempt, and whether that is the call's bound.
func (p *Program) limit(c Call) (time.Duration, bool) {
	const longestBound = 1e9 // seconds; a Duration overflows not far above
	bound := time.Duration(min(c.Bound, longestBound) * float64(time.Second))
	if p.TimeIsCost && bound > 0 && (p.Timeout == 0 || bound <= p.Timeout) {
		return bound, true
	}
	return p.Timeout, false
}

func (p *Program) accepts(c Call, code int) bool {
	if len(p.ExitCodes) == 0 || len(c.Evaluate) > 0 {
		return code == 0
	}
	return slices.Contains(p.ExitCodes, code)
}

// unstartable tells a fault of the set-up from one of a run, such as too long an argument.
func unstartable(err error) bool {
	return errors.Is(err, fs.ErrNotExist) || errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.ENOEXEC) || notFound(err)
}

func decimal(v float64) string {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', 15, 64), 64) // as R prints
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}
