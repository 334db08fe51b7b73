package scenarios

import (
	"github.com/gramrace/gramrace/scenarios/internal/export"
	"github.com/gramrace/gramrace/targets"
)

// An Export is a campaign's winner, with all that is needed to replay it.
type Export struct {
	// Problem is empty for an external program, and Expression too unless it has a grammar.
	Problem    string
	Options    targets.Options
	Expression string
	// Values are the active parameters of an external program.
	Values map[string]string
	// Limit is that of one run in the campaign.
	Limit targets.Limit
	// Switches are the winner's parameters, as words of a command line.
	Switches []string
	// Unfinished is set when this is only the best so far.
	Unfinished bool
	// OutsideGrammar is set for a campaign's folder if the grammar cannot derive the winner, which
	// was simplified. Switches and the format irace then give it as it was before that.
	OutsideGrammar bool

	defaults map[string]string // that the components had in the campaign
	table    string            // the format irace, which only a campaign's folder can give
}

// ErrExternal says why the winner of an external program cannot be run without its scenario; see [NewReplay].
var ErrExternal = export.ErrExternal

// ReadExport reads an exported TOML or JSON file, or the best heuristic of a
// campaign's folder, finished or not.
func ReadExport(path string) (*Export, error) {
	e, err := export.Read(path)
	return publicExport(e), err
}

// Format returns the export as "toml" or "json", which [ReadExport] reads
// back; as "flags": one line of switches, quoted for a shell; as "irace": a
// configurations file; or as "go": the source of a program that runs the heuristic on instance files.
func (e *Export) Format(format string) ([]byte, error) {
	winner := export.Export{
		Problem: e.Problem, Options: e.Options, Expression: e.Expression, Values: e.Values, Limit: e.Limit,
		Switches: e.Switches, Unfinished: e.Unfinished, Defaults: e.defaults, Table: e.table,
	}
	return winner.Format(format)
}

func publicExport(e *export.Export) *Export {
	if e == nil {
		return nil
	}
	return &Export{
		Problem: e.Problem, Options: e.Options, Expression: e.Expression, Values: e.Values, Limit: e.Limit,
		Switches: e.Switches, Unfinished: e.Unfinished, OutsideGrammar: e.OutsideGrammar, defaults: e.Defaults, table: e.Table,
	}
}
