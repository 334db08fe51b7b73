package cli

import (
	"fmt"
	"io"
	"strings"

	"github.com/gramrace/gramrace/targets"
)

// An explainer is an instance whose users want plain words from check and replay too.
type explainer interface {
	Explain(targets.Solution, targets.Verdict) []string
}

// printExplanation says how good a solution is, if the instance can.
func printExplanation(w io.Writer, instance targets.Instance, solution targets.Solution, verdict targets.Verdict) error {
	e, ok := instance.(explainer)
	if !ok {
		return nil
	}
	_, err := fmt.Fprintf(w, "\n%s\n", strings.Join(e.Explain(solution, verdict), "\n"))
	return err
}
