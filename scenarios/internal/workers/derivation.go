package workers

import (
	"errors"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/campaign"
)

// spellOut replaces an order's configuration with its derivation, if the campaign has left
// something out of its grammar. A worker has no journal to tell it what, so it keeps the whole.
func (order *runOrder) spellOut(p *campaign.Plan, config space.Config) (err error) {
	if len(p.Header.Omitted) == 0 || order.Expression != "" {
		return nil
	}
	order.Config = nil
	order.Derivation, err = p.Target.Express(config)
	return err
}

// encode returns the configuration of a derivation in the plan's own space.
func encode(p *campaign.Plan, derivation string) (space.Config, error) {
	g := p.Target.Facts().Grammar
	if g == nil {
		return nil, errors.New("it has no grammar")
	}
	node, err := grammar.ParseExpression(derivation)
	if err != nil {
		return nil, err
	}
	return g.Encode(node)
}
