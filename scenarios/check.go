package scenarios

import (
	"context"
	"io"

	"github.com/gramrace/gramrace/scenarios/internal/check"
)

// Check reads all that a scenario names, makes a few runs of starting and
// random configurations, and describes them on out. It writes no file.
func Check(ctx context.Context, o Options, out io.Writer) error {
	p, err := o.newPlan(ctx)
	if err != nil {
		return err
	}
	defer p.Target.Close()
	return check.Run(ctx, p, out)
}
