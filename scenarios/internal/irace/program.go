package irace

import (
	"cmp"
	"os/exec"
	"strings"
	"time"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
	"github.com/gramrace/gramrace/targets/external"
)

// programOptions has the option behind each field of a program.
var programOptions = map[string]string{
	"Runner": "targetRunner", "Launcher": "targetRunnerLauncher", "Cmdline": "targetCmdline",
	"Evaluator": "targetEvaluator", "Dir": "execDir",
}

// rRunner is the file that calls a targetRunner which is an R function.
const rRunner = "runner.R"

func (r *reader) readProgram() error {
	r.program = external.Program{
		Runner:    disk.Absolute(r.pathOr("targetRunner", "target-runner")),
		Launcher:  r.Path("targetRunnerLauncher"),
		Evaluator: r.Path("targetEvaluator"),
		Dir:       cmp.Or(r.Path("execDir"), r.workdir),
		Retries:   r.Int("targetRunnerRetries"),
		Timeout:   time.Duration(r.Number("targetRunnerTimeout") * float64(time.Second)),
		ACLib:     r.record("aclib", "0"),
		NeedsTime: r.On("maxTime"),
	}
	if err := r.atMost("targetRunnerRetries", spec.MaxRetries); err != nil {
		return err
	}
	if r.program.Evaluator != "" {
		r.settings["targetEvaluator"] = "set"
	}
	option := r.readCmdline()
	r.place = func(field string, err error) error {
		if field == "Cmdline" {
			return r.Errorf(option, "%v", err)
		}
		return r.Errorf(programOptions[field], "%v", err)
	}
	if r.record("persistent", "0") {
		return r.readPersistent(option)
	}
	if r.program.Cmdline == "" {
		return nil
	}
	r.settings["targetCmdline"] = r.program.Cmdline
	for _, name := range []string{"targetRunnerArgs", "seed", "instance", "bound"} {
		if !r.program.Uses(name) && (name != "bound" || r.rules.Timing.Capping) {
			return r.Errorf(option, "{%s} is missing, so the runner would not get it", name)
		}
	}
	return nil
}

// readPersistent sets up a runner that stays alive. An R function is served by the
// runner that gramrace init writes, which gets the scenario as its argument.
func (r *reader) readPersistent(cmdlineOption string) error {
	p := &r.program
	if p.ACLib {
		return r.Errorf("aclib", "this is another protocol than that of --persistent; keep one of the two")
	}
	if p.Cmdline != "" {
		r.note(cmdlineOption, "has no effect; a persistent runner gets each run on standard input")
	}
	p.Persistent, p.Cmdline = true, ""
	// irace also takes the name of a function in quotes, or a targetRunner from a file that the scenario sources.
	named := r.HasCode() && !disk.Exists(p.Runner) && !strings.ContainsAny(r.Text("targetRunner"), `/\`)
	if !named && (!r.RunnerIsCode || r.Has("targetRunner")) {
		return nil
	}
	r.rFunction = true
	p.Runner, p.Cmdline = disk.Absolute(r.usualPath(rRunner)), quote.Shell(disk.Absolute(r.file))
	if !disk.Exists(p.Runner) {
		return textio.Errorf(r.file, 0, "its targetRunner is an R function, and there is no %s to call it; write that with: gramrace init --runner r", rRunner)
	}
	p.Launcher = cmp.Or(p.Launcher, "Rscript")
	if _, err := exec.LookPath(p.Launcher); err != nil {
		return textio.Errorf(r.file, 0, "its targetRunner is an R function, and there is no program %s; install R, or name it with --target-runner-launcher", p.Launcher)
	}
	return nil
}

// readCmdline returns the option that the template came from.
func (r *reader) readCmdline() string {
	const current, retired = "targetCmdline", "targetRunnerLauncherArgs"
	cmdline, launch := r.Text(current), r.Text(retired)
	if launch != "" && (cmdline != "" || r.program.Launcher == "" || r.program.ACLib) {
		r.note(retired, "has no effect with targetCmdline or aclib, or without targetRunnerLauncher")
		launch = ""
	}
	switch {
	case cmdline != "" && r.program.ACLib:
		r.note(current, "has no effect; aclib fixes the arguments")
	case launch != "":
		// Here the placeholder stands for all of the runner's arguments.
		r.program.Cmdline = strings.ReplaceAll(launch, "{targetRunnerArgs}", "{configurationID} {instanceID} {seed} {instance} {bound} {targetRunnerArgs}")
		return retired
	default:
		r.program.Cmdline = cmdline
	}
	return current
}
