package iracefile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// A Kind is the type of an option's value.
type Kind int

// The kinds of option.
const (
	Text     Kind = iota
	Path          // from the scenario file, or for a flag from the working directory
	Program       // a Path, unless it is a bare name that PATH has
	Boolean       // 0 or 1
	Count         // a whole number from 0
	Jobs          // a Count up to MostJobs
	Positive      // a whole number from 1
	Seconds       // a number from 0
	Share         // a number from 0 to 1
)

// An Option is one of irace's, in any of its versions.
type Option struct {
	Name        string // in a scenario file
	Flag, Short string // without dashes; empty if there is none
	Kind        Kind
	// At most one of these is set. Refusal says what to do instead, and Note
	// why the option has no effect. Neither applies to a value that is off.
	Refusal, Note string
}

const (
	noCluster = "for several machines use `gramrace tune --listen` and `gramrace worker`; see docs/cluster.md"
	maxCount  = math.MaxInt32
)

// MostJobs bounds the runs at once. An external run takes two threads, and Go allows 10,000.
const MostJobs = 4096

// Options lists the options in the order of irace's manual, then retired ones.
var Options = []Option{
	{Name: "scenarioFile", Flag: "scenario", Short: "s", Kind: Path, Note: "a scenario is named on the command line"},
	{Name: "execDir", Flag: "exec-dir", Kind: Path},
	{Name: "parameterFile", Flag: "parameter-file", Short: "p", Kind: Path},
	{Name: "parameterSwitch", Flag: "parameter-switch", Kind: Text}, // not irace's: the style of switches for a PCS or ConfigSpace file
	{Name: "configurationsFile", Flag: "configurations-file", Kind: Path},
	{Name: "logFile", Flag: "log-file", Short: "l", Note: "no R log is written; the campaign's folder (--out) has journal.jsonl and runs.csv"},
	{Name: "recoveryFile", Flag: "recovery-file", Kind: Path},
	{Name: "trainInstancesDir", Flag: "train-instances-dir", Kind: Path},
	{Name: "trainInstancesFile", Flag: "train-instances-file", Kind: Path},
	{Name: "sampleInstances", Flag: "sample-instances", Kind: Boolean},
	{Name: "testInstancesDir", Flag: "test-instances-dir", Kind: Path},
	{Name: "testInstancesFile", Flag: "test-instances-file", Kind: Path},
	{Name: "testNbElites", Flag: "test-num-elites", Kind: Count},
	{Name: "testIterationElites", Flag: "test-iteration-elites", Kind: Boolean},
	{Name: "testType", Flag: "test-type"},
	{Name: "firstTest", Flag: "first-test", Kind: Positive},
	{Name: "eachTest", Flag: "each-test", Kind: Positive},
	{Name: "blockSize", Flag: "block-size", Kind: Positive},
	{Name: "confidence", Flag: "confidence", Kind: Share},
	{Name: "targetRunner", Flag: "target-runner", Kind: Program},
	{Name: "targetRunnerLauncher", Flag: "target-runner-launcher", Kind: Program},
	{Name: "targetCmdline", Flag: "target-cmdline"},
	{Name: "targetRunnerRetries", Flag: "target-runner-retries", Kind: Count},
	{Name: "targetRunnerTimeout", Flag: "target-runner-timeout", Kind: Seconds},
	{Name: "targetEvaluator", Flag: "target-evaluator", Kind: Program},
	{Name: "deterministic", Flag: "deterministic", Kind: Boolean},
	{Name: "maxExperiments", Flag: "max-experiments", Kind: Count},
	{Name: "minExperiments", Flag: "min-experiments", Kind: Count},
	{Name: "maxTime", Flag: "max-time", Kind: Seconds},
	{Name: "budgetEstimation", Flag: "budget-estimation", Kind: Share},
	{Name: "minMeasurableTime", Flag: "min-measurable-time", Kind: Seconds},
	{Name: "parallel", Flag: "parallel", Kind: Jobs},
	{Name: "loadBalancing", Flag: "load-balancing", Kind: Boolean},
	{Name: "mpi", Flag: "mpi", Kind: Boolean, Refusal: "remove it; " + noCluster},
	{Name: "batchmode", Flag: "batchmode", Refusal: "remove it and let the runner print the cost itself; " + noCluster},
	{Name: "quiet", Flag: "quiet", Short: "q", Kind: Boolean},
	{Name: "debugLevel", Flag: "debug-level", Kind: Count},
	{Name: "seed", Flag: "seed", Kind: Count},
	{Name: "softRestart", Flag: "soft-restart", Kind: Boolean},
	{Name: "softRestartThreshold", Flag: "soft-restart-threshold", Kind: Share},
	{Name: "elitist", Flag: "elitist", Short: "e", Kind: Boolean},
	{Name: "elitistNewInstances", Flag: "elitist-new-instances", Kind: Count},
	{Name: "elitistLimit", Flag: "elitist-limit", Kind: Count},
	{Name: "capping", Flag: "capping", Kind: Boolean},
	{Name: "cappingAfterFirstTest", Flag: "capping-after-first-test", Kind: Boolean},
	{Name: "cappingType", Flag: "capping-type"},
	{Name: "boundType", Flag: "bound-type"},
	{Name: "boundMax", Flag: "bound-max", Kind: Seconds},
	{Name: "boundDigits", Flag: "bound-digits", Kind: Count},
	{Name: "boundPar", Flag: "bound-par", Kind: Positive},
	{Name: "boundAsTimeout", Flag: "bound-as-timeout", Kind: Boolean},
	{Name: "postselection", Flag: "postselection", Kind: Share},
	{Name: "aclib", Flag: "aclib", Kind: Boolean},
	{Name: "nbIterations", Flag: "iterations", Kind: Count},
	{Name: "nbExperimentsPerIteration", Flag: "experiments-per-iteration", Kind: Count},
	{Name: "minNbSurvival", Flag: "min-survival", Kind: Count},
	{Name: "nbConfigurations", Flag: "num-configurations", Kind: Count},
	{Name: "mu", Flag: "mu", Kind: Count},
	{Name: "persistent", Flag: "persistent", Kind: Boolean}, // gramrace's own

	{Name: "parameters", Refusal: "write them to a file and set parameterFile"},
	{Name: "instances", Refusal: "list them in a file and set trainInstancesFile"},
	{Name: "testInstances", Refusal: "list them in a file and set testInstancesFile"},
	{Name: "initConfigurations", Refusal: "write them as a table and set configurationsFile"},
	{Name: "repairConfiguration", Refusal: "use a [forbidden] rule or a dependent range, or mend the values in the runner"},
	{Name: "targetRunnerParallel", Refusal: "set parallel; " + noCluster},
	{Name: "targetRunnerData", Refusal: "pass the data to the runner in targetCmdline or an environment variable"},

	{Name: "digits", Flag: "digits", Kind: Positive},
	{Name: "forbiddenFile", Flag: "forbidden-file", Kind: Path},
	{Name: "targetRunnerLauncherArgs", Flag: "target-runner-args"},
	{Name: "forbiddenExps", Refusal: "write the rules in the [forbidden] section of the parameter file"},
	{Name: "hookRun", Flag: "hook-run", Refusal: "rename it to targetRunner, which gets other arguments; see docs/external.md"},
	{Name: "hookEvaluate", Flag: "hook-evaluate", Refusal: "rename it to targetEvaluator, which gets other arguments; see docs/external.md"},
	{Name: "instanceDir", Flag: "instance-dir", Refusal: "rename it to trainInstancesDir"},
	{Name: "instanceFile", Flag: "instance-file", Refusal: "rename it to trainInstancesFile"},
	{Name: "testInstanceDir", Flag: "test-instance-dir", Refusal: "rename it to testInstancesDir"},
	{Name: "testInstanceFile", Flag: "test-instance-file", Refusal: "rename it to testInstancesFile"},
}

// Lookup returns the option of a name.
func Lookup(name string) (Option, bool) {
	i := slices.IndexFunc(Options, func(o Option) bool { return o.Name == name })
	if i < 0 {
		return Option{}, false
	}
	return Options[i], true
}

// off reports whether v asks for nothing.
func (v value) off() bool {
	return slices.Contains([]string{"", "0", "FALSE"}, v.String())
}

func (o Option) refuse() error { return errors.New("not supported; " + o.Refusal) }

// convert gives v the option's type. A number may be written as text, as a flag's is.
func (o Option) convert(v value) (value, error) {
	switch {
	case o.Refusal != "" && v.off():
		return value{}, nil
	case o.Refusal != "":
		return v, o.refuse()
	case v.kind == nullValue, v.kind == textValue && o.Kind < Boolean:
		return v, nil
	case o.Kind < Boolean:
		return v, fmt.Errorf("expected a text in quotes, found %v", v)
	case v.kind == textValue && (v.text == "" || v.text == "NA"):
		return value{}, nil
	}
	x := v.number
	if v.kind == textValue {
		x = parseFlag(v.text)
	}
	whole := x == math.Trunc(x) && x <= maxCount
	var ok bool
	var want string
	switch o.Kind {
	case Boolean:
		ok, want = x == 0 || x == 1, "0 or 1"
	case Count:
		ok, want = whole && x >= 0, fmt.Sprintf("a whole number from 0 to %d", maxCount)
	case Jobs:
		ok, want = whole && x >= 0 && x <= MostJobs, fmt.Sprintf("a whole number from 0 to %d", MostJobs)
	case Positive:
		ok, want = whole && x >= 1, fmt.Sprintf("a whole number from 1 to %d", maxCount)
	case Seconds:
		ok, want = x >= 0 && x <= maxCount, fmt.Sprintf("a number of seconds from 0 to %d", maxCount)
	default:
		ok, want = x >= 0 && x <= 1, "a number from 0 to 1"
	}
	if !ok {
		return v, fmt.Errorf("expected %s, found %s", want, textio.Excerpt(v.String()))
	}
	return value{kind: numberValue, number: x}, nil
}

// parseFlag returns NaN for what is neither a number nor a logical.
func parseFlag(text string) float64 {
	if v := constants[strings.ToUpper(text)]; v.kind == logicalValue {
		return v.number
	}
	if x, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil {
		return x
	}
	return math.NaN()
}
