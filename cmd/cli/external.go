package cli

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/internal/campaign/iracefile"
	"github.com/gramrace/gramrace/scenarios"
)

// programFlags are what replay and compare take for an external program.
type programFlags struct {
	scenario   string
	persistent bool
	lines      []string
	list       string
}

func (p *programFlags) add(cmd *cobra.Command) {
	fileFlag(cmd, &p.scenario, "scenario", "external programs: the scenario that says how to run it (default: the campaign's, or the one here)")
	cmd.Flags().BoolVar(&p.persistent, "persistent", false, "external programs: as for tune, with an irace scenario; a campaign remembers it")
	cmd.Flags().StringArrayVar(&p.lines, "instance-line", nil, "external programs: an instance that is a line of `TEXT`; may be repeated")
	fileFlag(cmd, &p.list, "instance-list", "external programs: a list of instances in irace's format")
}

// wanted reports whether a command is about an external program: by one of its flags, or by a configuration.
func (p *programFlags) wanted(cmd *cobra.Command, words ...string) bool {
	flags := []string{"scenario", "persistent", "instance-line", "instance-list", "configurations"}
	if slices.ContainsFunc(flags, cmd.Flags().Changed) {
		return true
	}
	if !cmd.Flags().Changed("problem") && slices.ContainsFunc(words, operand.IsStart) {
		return true
	}
	return slices.ContainsFunc(words, operand.IsOfProgram)
}

// builtinOnly says, for each flag that an external program has no use for, what holds instead.
var builtinOnly = map[string]string{
	"time":     "it limits itself, and its scenario may set timeout or bound",
	"work":     "it limits itself, and its scenario may set timeout or bound",
	"target":   "it decides itself when to stop",
	"solution": "gramrace reads only its cost",
	"plot":     "its runs have no anytime curves here",
	"grammar":  "its scenario says what it solves, and how",
	"problem":  "its scenario says what it solves, and how",
}

// open refuses the flags that make no sense for a program, and prepares its runs on the
// files that the patterns match. Others are files that a glob may match, but that are no instances.
func (p *programFlags) open(cmd *cobra.Command, o scenarios.ReplayOptions, patterns, others []string) (_ *scenarios.Replay, err error) {
	cmd.Flags().Visit(func(given *pflag.Flag) {
		reason := builtinOnly[given.Name]
		if given.Annotations[optionKey] != nil {
			reason = builtinOnly["problem"]
		}
		if reason != "" && err == nil {
			err = fmt.Errorf("--%s is for built-in problems, and this is an external program: %s", given.Name, reason)
		}
	})
	if err != nil {
		return nil, err
	}
	if o.Seed == 0 {
		return nil, errors.New("--seed is 0, and the seeds of an external program begin at 1")
	}
	if slices.Contains(p.lines, "") {
		return nil, errors.New("--instance-line is empty; expected the words of an instance")
	}
	o.Scenario, o.Lines, o.Log = p.scenario, p.lines, cmd.ErrOrStderr()
	if p.persistent {
		o.Irace = map[string]string{"persistent": "1"}
	}
	o.Files, err = operand.ProgramFiles(patterns, append(others, p.list, p.scenario))
	if err != nil {
		return nil, err
	}
	if p.list != "" {
		listed, err := iracefile.ReadInstances("", p.list)
		if err != nil {
			return nil, err
		}
		o.Lines = append(o.Lines, listed...)
	}
	return scenarios.NewReplay(cmd.Context(), o)
}
