// Package cli is gramrace's command line. A program that registers its own problems or
// components and then calls [Main] has every command, for those too:
//
//	func main() {
//		targets.Register(myProblem)
//		cli.Main()
//	}
//
// Import targets/builtin as well to have the shipped problems.
package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	_ "github.com/gramrace/gramrace/cmd/cli/internal/arenas" // for a limit on address space

	"github.com/gramrace/gramrace/internal/text/program"
)

// commands lists the commands in the order of the help text.
func commands() []*cobra.Command {
	return []*cobra.Command{
		newSolveCommand(),
		newInitCommand(),
		newTuneCommand(),
		newWorkerCommand(),
		newStatusCommand(),
		newExportCommand(),
		newReportCommand(),
		newReplayCommand(),
		newCompareCommand(),
		newAblateCommand(),
		newCheckCommand(),
		newGrammarCommand(),
		newGenerateCommand(),
		newCompletionCommand(),
		newVersionCommand(),
	}
}

// Main runs the command that the program's arguments name, and exits with its code.
// Help and hints use the name of the program's file. The problems are those that were
// registered before the call; without any, the program still tunes external programs.
func Main() {
	if !isShippedProgram() {
		program.SetName(os.Args[0])
	}
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM}
	if !signal.Ignored(syscall.SIGHUP) { // as under nohup
		signals = append(signals, syscall.SIGHUP) // external runs have no terminal, and would outlive ours
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	// The first signal asks for a tidy end; a second one kills as usual.
	context.AfterFunc(ctx, stop)
	// A closed pipe is to be an error, not sudden death. Children would inherit an Ignore.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	os.Exit(run(ctx, os.Args[1:], os.Stdout, os.Stderr))
}

// run executes one command line and returns its exit code.
func run(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(watch(stdout, func(err error) { stop(lostOutput{err}) }))
	root.SetErr(watch(stderr, func(err error) {
		if errors.Is(err, errClosedPipe) { // other than that, the work is worth more than its log
			stop(lostOutput{err})
		}
	}))
	accepted := false
	onAccept(root, func() { accepted = true })

	cmd, err := root.ExecuteContextC(ctx)
	lost, outputLost := errors.AsType[lostOutput](context.Cause(ctx))
	if outputLost && (err == nil || !accepted || errors.Is(err, context.Canceled)) {
		return reportError(stderr, lost.error)
	}
	if err != nil && !accepted {
		fmt.Fprintf(stderr, "%s: %s\nSee '%s --help'.\n", program.Name(), program.Reword(err.Error()), cmd.CommandPath())
		return exitBadInput
	}
	return reportError(stderr, err)
}

func init() { cobra.EnableCommandSorting = false }

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   program.Name(),
		Short: "Design heuristics automatically by racing the derivations of a grammar",
		Long: program.Name() + ` designs heuristics automatically. A grammar describes a space of
algorithms; iterated racing finds the one that works best on your instances;
the winner is exported and replayed on new ones. To get a timetable, a seating
plan or any other solution at once, give your file to the command solve.`,
		Example: `  gramrace solve room.csv --students 60 --tests 3
  gramrace init
  gramrace tune
  gramrace export campaign > winner.toml
  gramrace replay winner.toml test --time 2s`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("{{.Name}} {{.Version}}\n")
	root.SetFlagErrorFunc(explainFlag)
	root.AddCommand(commands()...)
	root.SetHelpCommand(newHelpCommand())
	root.InitDefaultHelpCmd()
	for _, cmd := range root.Commands() {
		cmd.Flags().SortFlags = false
	}
	fitHelp(root)
	return root
}

// onAccept calls f when a command starts its work. Cobra has no type for its
// own errors (unknown command, bad flag, wrong number of arguments), so they
// are told apart by coming before that.
func onAccept(cmd *cobra.Command, f func()) {
	if runE := cmd.RunE; runE != nil {
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			f()
			return runE(cmd, args)
		}
	}
	for _, sub := range cmd.Commands() {
		onAccept(sub, f)
	}
}
