package export

import (
	"slices"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// inWholeSpace returns the parameters of a campaign's whole grammar, and a candidate's values for
// them. Those are what "gramrace grammar --parameters" prints, whatever the campaign left out.
func inWholeSpace(h journal.Header, c journal.Candidate) ([]journal.Parameter, map[string]string) {
	i := slices.IndexFunc(h.Sources, func(s journal.Source) bool { return s.Key == spec.GrammarKey })
	if len(h.Omitted) == 0 || i < 0 {
		return h.Parameters, c.Values
	}
	parameters, values, err := encode(h.Sources[i], c.Expression)
	if err != nil { // the journal was edited, and its own values are still of use
		return h.Parameters, c.Values
	}
	return parameters, values
}

// encode gives the parameters only their names and switches.
func encode(source journal.Source, expression string) (parameters []journal.Parameter, values map[string]string, err error) {
	g, err := grammar.Parse(source.Name, source.Text)
	if err != nil {
		return nil, nil, err
	}
	derivation, err := grammar.ParseExpression(expression)
	if err != nil {
		return nil, nil, err
	}
	config, err := g.Encode(derivation)
	if err != nil {
		return nil, nil, err
	}
	for _, p := range g.Space().Parameters() {
		parameters = append(parameters, journal.Parameter{Name: p.Name, Switch: p.Switch})
	}
	return parameters, g.Space().Values(config), nil
}
