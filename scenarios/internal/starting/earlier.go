package starting

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/defaults"
	"github.com/gramrace/gramrace/internal/campaign/history"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/disk"
	"github.com/gramrace/gramrace/scenarios/internal/export"
)

// Winner reads an export or a campaign's folder as the start at a place.
func (r Reader) Winner(place int, name string) (Start, error) {
	if config, ok := r.recorded(place, name); ok {
		return Start{Name: name, Config: config}, nil
	}
	path := disk.Resolve(r.Dir, name)
	winner, err := export.Read(path)
	if err != nil {
		return Start{}, err
	}
	if r.Problem != nil {
		if heuristic, err := r.Problem.Heuristic(winner.Expression); err == nil {
			winner.Expression = heuristic.Derivation().String()
		}
		if whole := r.unsimplified(winner); whole != nil {
			winner.Expression = whole.String()
			if r.Note != nil {
				r.Note(fmt.Sprintf("the grammar cannot derive the simplified winner of %s, so the start is that winner before it was simplified", textio.Excerpt(name)))
			}
		}
	}
	if r.Note == nil {
		config, err := r.exactly(winner)
		return Start{Name: name, Config: config}, err
	}
	learnt, err := r.readHistory(name, path)
	if err != nil {
		return Start{}, err
	}
	start, err := r.adapt(place, name, winner)
	if stand, found := mostTried(learnt); err != nil && found {
		r.Note(fmt.Sprintf("the winner of %s does not fit (%v), so the start of that name is its most tried candidate that does", textio.Excerpt(name), err))
		start, err = r.nearest(place, name, stand.Values)
		start.Adapted = true
	}
	start.History = learnt
	return start, err
}

// exactly returns the configuration of a winner that fits the space as it is.
func (r Reader) exactly(winner *export.Export) (space.Config, error) {
	if r.Grammar == nil || winner.Expression == "" {
		return r.Space.Parse(winner.Values)
	}
	derivation, err := grammar.ParseExpression(winner.Expression)
	if err != nil {
		return nil, err
	}
	config, err := r.Grammar.Encode(derivation)
	if err != nil { // the grammar need have no parameter for a default that is spelt out
		config, err = r.Grammar.Encode(defaults.LeaveOut(derivation, winner.Defaults))
	}
	if err != nil {
		return nil, fmt.Errorf("the grammar cannot derive %s: %w", textio.Excerpt(winner.Expression), err)
	}
	return config, nil
}

// adapt returns the configuration that is most like a winner.
func (r Reader) adapt(place int, name string, winner *export.Export) (Start, error) {
	values, err := r.translate(journal.Past{Values: winner.Values, Expression: winner.Expression}, winner.Defaults)
	if err != nil {
		return Start{}, err
	}
	// The values come first: they have what the components chose for arguments
	// that the winner's grammar lacked, where this grammar would choose otherwise.
	config, err := r.Space.Parse(values)
	if err != nil {
		config, err = r.exactly(winner)
	}
	if err != nil {
		return r.nearest(place, name, values)
	}
	return Start{Name: name, Config: config}, nil
}

// translate returns an earlier configuration's values by the present parameters'
// names. Between grammars it goes by the expression, since a new rule may rename them all.
func (r Reader) translate(past journal.Past, componentDefaults map[string]string) (map[string]string, error) {
	if r.Grammar == nil || past.Expression == "" {
		if !r.sharesParameter(past.Values) {
			return nil, errors.New("it has none of this scenario's parameters")
		}
		return past.Values, nil
	}
	derivation, err := grammar.ParseExpression(past.Expression)
	if err != nil {
		return nil, err
	}
	defaults.SpellOut(derivation, componentDefaults)
	values, err := r.Grammar.Translate(derivation)
	if err != nil {
		return nil, fmt.Errorf("the grammar cannot derive %s: %w", textio.Excerpt(past.Expression), err)
	}
	// Nothing is lost where the grammar leaves an argument to its component.
	maps.DeleteFunc(values, func(name, value string) bool {
		usual, ok := componentDefaults[name]
		return ok && usual == value
	})
	return values, nil
}

// readHistory returns what the campaign at a path knows of the present space. An export knows nothing.
func (r Reader) readHistory(name, path string) ([]journal.Earlier, error) {
	if filepath.Base(path) == journal.FileName {
		path = filepath.Dir(path)
	}
	info, err := os.Stat(path)
	if err != nil || !info.IsDir() {
		return nil, err
	}
	c, err := journal.ReadInput(path)
	if err != nil {
		return nil, err
	}
	learnt := history.Of(c, name)
	foreign := 0
	for i, e := range learnt {
		learnt[i].Configurations = nil
		for _, past := range e.Configurations {
			past.Values, err = r.translate(past, e.Defaults)
			if err != nil {
				foreign += len(past.Costs)
				continue
			}
			learnt[i].Configurations = append(learnt[i].Configurations, past)
		}
	}
	if foreign > 0 {
		r.Note(fmt.Sprintf("%s has configurations with components or parameters that this scenario lacks, which leaves out %v",
			textio.Excerpt(name), journal.Budget{Runs: foreign}))
	}
	return learnt, nil
}

// Retranslate fits a history to a grammar that has been narrowed since the history was read. A
// configuration that the grammar has lost counts as what reduce makes of it, or else is dropped.
func (r Reader) Retranslate(learnt []journal.Earlier, reduce func(*grammar.Node) *grammar.Node) {
	for i, e := range learnt {
		learnt[i].Configurations = nil
		for _, past := range e.Configurations {
			values, err := r.translate(past, e.Defaults)
			if derivation, syntaxErr := grammar.ParseExpression(past.Expression); err != nil && syntaxErr == nil {
				values, err = r.translate(journal.Past{Expression: reduce(derivation).String()}, e.Defaults)
			}
			if err == nil {
				past.Values = values
				learnt[i].Configurations = append(learnt[i].Configurations, past)
			}
		}
	}
}

// mostTried returns the configuration that went furthest in the races of the first campaign.
func mostTried(learnt []journal.Earlier) (best journal.Past, found bool) {
	if len(learnt) == 0 {
		return best, false
	}
	for _, past := range learnt[0].Configurations {
		if len(past.Costs) > len(best.Costs) {
			best, found = past, true
		}
	}
	return best, found
}
