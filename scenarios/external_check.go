package scenarios

import (
	"context"
	"fmt"
	"io"

	"github.com/gramrace/gramrace/internal/journal"
	"github.com/gramrace/gramrace/racing"
)

// try shows a run and its evaluation, and reports whether they worked.
func (t *externalTarget) try(ctx context.Context, task racing.Task, in journal.Instance, out io.Writer) (bool, error) {
	run, err := t.perform(ctx, task)
	if err != nil {
		return false, err
	}
	fmt.Fprintln(out, run.Command)
	switch {
	case run.Failure != "":
		fmt.Fprintf(out, "  failed in %.2fs: %s\n", run.Seconds, run.Failure)
		if run.Output != "" {
			fmt.Fprint(out, indent(run.Output))
		}
	case run.Rejected:
		fmt.Fprintf(out, "  rejected in %.2fs: the cost is infinite\n", run.Seconds)
	case t.program.Evaluator != "" && len(task.Evaluate) == 0:
		fmt.Fprintf(out, "  ran in %.2fs\n", run.Seconds)
		task.Evaluate = []int{task.Candidate}
		return t.try(ctx, task, in, out)
	default:
		fmt.Fprintf(out, "  cost %s in %.2fs\n", describeRun(in, run), run.Seconds)
	}
	return run.Failure == "", nil
}
