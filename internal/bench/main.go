// Bench measures the figures in the manual and prints them as Markdown.
//
//	go run ./internal/bench NAME --data DATA
//
// DATA is a folder of public instances, with their reference values in best.tsv.
package main

import (
	"context"
	"errors"
	"os"
	"os/signal"
	"syscall"

	"github.com/spf13/cobra"

	_ "github.com/gramrace/gramrace/targets/builtin" // registers the problems
)

// bench is what every benchmark is given.
type bench struct {
	data       string
	jobs       int
	program    string // gramrace itself, built when first needed
	scratch    string // a folder that is removed at the end
	references references
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	var b bench
	err := b.command().ExecuteContext(ctx)
	stop()
	os.RemoveAll(b.scratch)
	if err != nil {
		os.Exit(1)
	}
}

func (b *bench) command() *cobra.Command {
	root := &cobra.Command{
		Use:               "bench",
		Short:             "Measure gramrace and print Markdown tables",
		Example:           "  go run ./internal/bench classrooms --data DATA --jobs 2",
		SilenceUsage:      true,
		CompletionOptions: cobra.CompletionOptions{DisableDefaultCmd: true},
	}
	flags := root.PersistentFlags()
	flags.StringVar(&b.data, "data", "", "the `folder` of instances, with best.tsv")
	flags.IntVar(&b.jobs, "jobs", 1, "runs at once, where runs are not measured alone")
	flags.StringVar(&b.program, "gramrace", "", "the gramrace `program` (default: built from this source)")
	for _, benchmark := range []*cobra.Command{
		b.classroomsCommand(),
		b.campaignCommand(),
		b.cappingCommand(),
		b.colouringCommand(),
		b.denseCommand(),
		b.flipsCommand(),
		b.flowShopCommand(),
		b.gsetCommand(),
		b.iraceRoomsCommand(),
		b.knownCommand(),
		b.memoryCommand(),
		b.programsCommand(),
		b.qapCommand(),
		b.suiteCommand(torontoSuite),
		b.suiteCommand(examColouringSuite),
		b.linearCommand(),
		b.suiteCommand(itcSuite),
		b.examsCommand(),
		b.largeExamsCommand(),
		b.examChangesCommand(),
		b.stripCommand(),
	} {
		benchmark.PreRunE = func(*cobra.Command, []string) error { return b.open() }
		root.AddCommand(benchmark)
	}
	root.AddCommand(b.iraceCommand(), b.realCommand(), samplingCommand(), b.tardinessCommand())
	root.AddCommand(b.largeRoomsCommand(), b.toursCommand(), b.familiesCommand(), b.winnersCommand())
	root.AddCommand(b.warmCommand())
	root.AddCommand(b.scaleCommand(), b.refusalsCommand(), b.overheadCommand(), b.utilisationCommand(), b.clusterCommand())
	return root
}

func (b *bench) open() (err error) {
	if b.data == "" {
		return errors.New("--data is needed: the folder of instances, with best.tsv")
	}
	if b.jobs < 1 {
		return errors.New("--jobs must be at least 1")
	}
	b.references, err = readReferences(b.data)
	if err != nil {
		return err
	}
	return b.makeScratch(nil, nil)
}

func (b *bench) makeScratch(*cobra.Command, []string) (err error) {
	b.scratch, err = os.MkdirTemp("", "gramrace-bench-")
	return err
}
