package campaign

import (
	"slices"

	"github.com/gramrace/gramrace/grammar"
	"github.com/gramrace/gramrace/internal/analysis/simplify"
	"github.com/gramrace/gramrace/internal/campaign/driver"
	"github.com/gramrace/gramrace/internal/campaign/journal"
	"github.com/gramrace/gramrace/racing"
	"github.com/gramrace/gramrace/racing/space"
	"github.com/gramrace/gramrace/scenarios/internal/spec"
)

// simplifies reports whether a new campaign races its winner against its simplifications.
// An evaluator's costs may depend on who else is in a race, so they could not be compared.
func simplifies(s *spec.Spec) bool {
	return s.Grammar != nil && s.Settings[spec.SimplifyKey] == "" && !s.Rules.Evaluator
}

// simplifier returns the tuner's hook. It reads only the runs that the tuner names, since
// the journal of a resumed campaign has later ones too.
func (p *Plan) simplifier(c *journal.Campaign) func(racing.Candidate, []racing.Task) []racing.Simplification {
	facts := p.Target.Facts()
	var compiles func(*grammar.Node) bool
	if facts.Problem != nil {
		compiles = func(derivation *grammar.Node) bool {
			_, err := facts.Problem.Compile(derivation)
			return err == nil
		}
	}
	simplifier := simplify.New(facts.Grammar, compiles)
	return func(candidate racing.Candidate, tasks []racing.Task) []racing.Simplification {
		derivation, err := facts.Grammar.Derive(candidate.Config)
		if candidate.Expression != "" {
			derivation, err = grammar.ParseExpression(candidate.Expression)
		}
		if err != nil {
			return nil // running it has told already
		}
		var runs []journal.Run
		for _, task := range tasks {
			run, _ := c.Find(driver.Key(task))
			runs = append(runs, run)
		}
		return simplifier.Forms(derivation, journal.SumActivity(runs))
	}
}

// baseline returns the preset default of a scenario's problem, or nil if it has none.
func baseline(s *spec.Spec) *journal.Baseline {
	if s.Builtin == nil {
		return nil
	}
	heuristic, err := s.Builtin.Problem.Heuristic("default")
	if err != nil {
		return nil
	}
	b := &journal.Baseline{Expression: heuristic.String()}
	if config, err := s.Grammar.Encode(heuristic.Derivation()); err == nil {
		same := func(start space.Config) bool { return s.Space.Key(start) == s.Space.Key(config) }
		b.Start = 1 + slices.IndexFunc(s.Rules.Start, same)
	}
	return b
}

// describeOutsider gives the record of a candidate that is no configuration of the space.
func (p *Plan) describeOutsider(expression string) (journal.Candidate, error) {
	derivation, err := grammar.ParseExpression(expression)
	if err != nil {
		return journal.Candidate{}, err
	}
	record := journal.Candidate{Expression: expression}
	if problem := p.Target.Facts().Problem; problem != nil {
		heuristic, err := problem.Compile(derivation)
		if err != nil {
			return record, err
		}
		record.Defaults = heuristic.Defaults()
	}
	return record, nil
}
