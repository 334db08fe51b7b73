// Package export takes the winner from a campaign's journal, writes it in each format, and reads it back.
package export

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/BurntSushi/toml"

	"github.com/gramrace/gramrace/internal/text/quote"
	"github.com/gramrace/gramrace/targets"
)

// Every export begins with the name and the version of its format.
const (
	FormatName = "gramrace-export"
	Version    = 1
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

	Defaults map[string]string // that the components had in the campaign
	Table    string            // the format irace, which only a campaign's folder can give
}

// ErrExternal says why the winner of an external program cannot be run without its scenario.
var ErrExternal = errors.New("this is a configuration of an external program, which gramrace does not run on its own; " +
	"use gramrace replay with its scenario, or give your program the switches that gramrace export --format flags prints")

// exportFile is the format of an export, in TOML and in JSON.
type exportFile struct {
	Format     string            `json:"format" toml:"format"`
	Version    int               `json:"version" toml:"version"`
	Problem    string            `json:"problem,omitempty" toml:"problem,omitempty"`
	External   bool              `json:"external,omitempty" toml:"external,omitempty"`
	Expression string            `json:"expression,omitempty" toml:"expression,omitempty"`
	Time       string            `json:"time,omitempty" toml:"time,omitempty"`
	Work       int64             `json:"work,omitempty" toml:"work,omitzero"`
	Unfinished bool              `json:"unfinished,omitempty" toml:"unfinished,omitempty"`
	Switches   []string          `json:"switches,omitempty" toml:"switches,omitempty"`
	Options    map[string]string `json:"options,omitempty" toml:"options,omitempty"`
	Values     map[string]string `json:"values,omitempty" toml:"values,omitempty"`
	Defaults   map[string]string `json:"defaults,omitempty" toml:"defaults,omitempty"`
}

// Format returns the export as "toml" or "json", which [ReadExport] reads
// back; as "flags": one line of switches, quoted for a shell; as "irace": a
// configurations file; or as "go": the source of a program that runs the heuristic on instance files.
func (e *Export) Format(format string) ([]byte, error) {
	file := exportFile{
		Format: FormatName, Version: Version,
		Problem: e.Problem, Expression: e.Expression, Work: e.Limit.Work,
		Unfinished: e.Unfinished, Switches: e.Switches, Options: e.Options,
		External: e.Problem == "", Values: e.Values, Defaults: e.Defaults,
	}
	if e.Limit.Time > 0 {
		file.Time = e.Limit.Time.String()
	}
	var out bytes.Buffer
	var err error
	switch format {
	case "toml":
		encoder := toml.NewEncoder(&out)
		encoder.Indent = ""
		err = encoder.Encode(file)
	case "json":
		encoder := json.NewEncoder(&out)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(file)
	case "flags":
		out.WriteString(quote.Shell(e.Switches...) + "\n")
	case "irace":
		out.WriteString(e.Table)
		if e.Table == "" {
			err = errNoTable
		}
	case "go":
		if file.External {
			return nil, ErrExternal
		}
		return goProgram(*e)
	default:
		err = fmt.Errorf("unknown format %q; expected toml, json, flags, irace or go", format)
	}
	return out.Bytes(), err
}
