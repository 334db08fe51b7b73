package derived

import (
	"bytes"
	"encoding/csv"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/scenarios/internal/summary"
	"github.com/gramrace/gramrace/scenarios/internal/wording"
)

// runColumns come first in runs.csv. Scripts rely on their names and their order.
var runColumns = []string{"phase", "candidate", "instance", "seed", "cost", "objective", "feasible", "work", "moves", "seconds", "heuristic", "capped"}

// clashPrefix goes before a parameter's name that another column has.
const clashPrefix = "parameter."

func runsCSV(c *journal.Campaign) ([]byte, error) {
	var out bytes.Buffer
	w := csv.NewWriter(&out)
	err := w.Write(slices.Concat(runColumns, parameterColumns(c.Header.Parameters)))
	values := map[int][]string{} // by candidate
	for _, run := range summary.SortedRuns(c.Runs) {
		if values[run.Candidate] == nil {
			values[run.Candidate] = parameterCells(c.Header.Parameters, c.Candidates[run.Candidate])
		}
		err = errors.Join(err, w.Write(append(runCells(c, run), values[run.Candidate]...)))
	}
	w.Flush()
	return out.Bytes(), errors.Join(err, w.Error())
}

func runCells(c *journal.Campaign, run journal.Run) []string {
	phase, in := "train", c.Instance(run.Key)
	if run.Test {
		phase = "test"
	}
	objective := ""
	if run.Cost.Finite() {
		objective = wording.Decimal(in.Objective(run.Cost))
	}
	return []string{
		phase, strconv.Itoa(run.Candidate), quote.Cell(in.Name), strconv.FormatUint(run.Seed, 10),
		wording.Decimal(float64(run.Cost)), objective, strconv.FormatBool(run.Cost.Finite()),
		strconv.FormatInt(run.Work, 10), strconv.FormatInt(run.Moves, 10), strconv.FormatFloat(run.Seconds, 'f', 6, 64),
		quote.Cell(c.Candidates[run.Candidate].Expression), strconv.FormatBool(run.Capped),
	}
}

// parameterColumns heads a column by its parameter's name, unless one of runColumns has
// that name. Case is ignored in this, as spreadsheets and databases ignore it.
func parameterColumns(parameters []journal.Parameter) []string {
	taken := map[string]bool{}
	for _, p := range parameters {
		taken[p.Name] = true
	}
	var columns []string
	for _, p := range parameters {
		name := p.Name
		if slices.Contains(runColumns, strings.ToLower(name)) {
			for taken[name] {
				name = clashPrefix + name
			}
			taken[name] = true
		}
		columns = append(columns, quote.Cell(name))
	}
	return columns
}

// parameterCells are empty for the inactive parameters.
func parameterCells(parameters []journal.Parameter, c journal.Candidate) []string {
	cells := make([]string, len(parameters))
	for i, p := range parameters {
		cells[i] = quote.Cell(c.Values[p.Name])
	}
	return cells
}
