package cli

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"github.com/gramrace/gramrace/cmd/cli/internal/operand"
	"github.com/gramrace/gramrace/internal/analysis/trial"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/targets"
)

func newCheckCommand() *cobra.Command {
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "check --problem P INSTANCE SOLUTION",
		Short: "Check a solution and print its objective",
		Long: `Check a solution against an instance and print its objective. The checker
shares no code with the search. The exit code is 1 if the solution is infeasible.`,
		Example: `  gramrace check --problem test-assignment room.txt seating.txt
  gramrace check --problem qubo --maximize bqp50.txt#3 x.txt --json`,
		Args:              expectArgs(2, 2, "two files, INSTANCE and SOLUTION"),
		ValidArgsFunction: completeArgs(completeFiles, completeFiles),
		RunE: func(cmd *cobra.Command, args []string) error {
			instance, solution, err := readSolved(cmd, args[0], args[1])
			if err != nil {
				return err
			}
			verdict := instance.Check(solution)
			err = printVerdict(cmd, verdict, asJSON)
			if err == nil && !asJSON {
				err = printExplanation(cmd.OutOrStdout(), instance, solution, verdict)
			}
			if err != nil {
				return err
			}
			if !verdict.Feasible {
				return fmt.Errorf("%s is infeasible", args[1])
			}
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print objective and feasible as a JSON object")
	addProblemFlags(cmd)
	return cmd
}

func readSolved(cmd *cobra.Command, instancePath, solutionPath string) (targets.Instance, targets.Solution, error) {
	problem, options, err := problemFlags(cmd)
	if err != nil {
		return nil, nil, err
	}
	if len(targets.Problems()) == 0 {
		return nil, nil, badInput(operand.ErrNoProblems)
	}
	if problem == nil {
		return nil, nil, badInputf("--problem is needed: %s", either(operand.ProblemNames()))
	}
	instance, err := loadInstance(cmd, problem, instancePath, options)
	if err != nil {
		return nil, nil, err
	}
	solution, err := textio.ReadFitting(solutionPath, instance.ReadSolution, nil)
	if err != nil {
		return nil, nil, badInput(err)
	}
	return instance, solution, nil
}

// verdictJSON is the part of the JSON output that check and replay share.
type verdictJSON struct {
	Objective float64 `json:"objective"`
	Feasible  bool    `json:"feasible"`
}

// printJSON prints an object on one line, with the details as its last keys.
func printJSON[T verdictJSON | runJSON](w io.Writer, object T, details []targets.Detail) error {
	text, err := json.Marshal(object)
	if err != nil {
		return err
	}
	text = bytes.TrimSuffix(text, []byte("}"))
	for _, detail := range details {
		pair, err := json.Marshal(map[string]float64{detail.Name: detail.Value})
		if err != nil {
			return err
		}
		text = append(append(text, ','), pair[1:len(pair)-1]...)
	}
	_, err = w.Write(append(text, "}\n"...))
	return err
}

func printVerdict(cmd *cobra.Command, verdict targets.Verdict, asJSON bool) error {
	if asJSON {
		printViolations(cmd.ErrOrStderr(), verdict.Violations)
		return printJSON(cmd.OutOrStdout(), verdictJSON{verdict.Objective, verdict.Feasible}, verdict.Details)
	}
	state := "feasible"
	if !verdict.Feasible {
		state = "infeasible:"
	}
	var text bytes.Buffer
	fmt.Fprintf(&text, "objective %s\n", trial.FormatObjective(verdict.Objective))
	for _, detail := range verdict.Details {
		fmt.Fprintf(&text, "  %s %s\n", strings.ReplaceAll(detail.Name, "_", " "), trial.FormatObjective(detail.Value))
	}
	fmt.Fprintln(&text, state)
	printViolations(&text, verdict.Violations)
	_, err := text.WriteTo(cmd.OutOrStdout())
	return err
}
