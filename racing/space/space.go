package space

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Space is a set of configurations. It is immutable and safe to share.
type Space struct {
	params    []Parameter
	compiled  []compiled
	index     map[string]int
	order     []int // each parameter after those it depends on
	forbidden []rule

	terms     int // in all expressions
	tabulated int64
}

// compiled is a parameter ready for evaluation. A nil function is a constant.
type compiled struct {
	condition, min, max numeric
	uses, boundUses     []int
	domain              Domain // unless a bound is computed
}

type rule struct {
	text  string
	holds numeric
}

// Error names the parameter or the forbidden rule at fault. A configuration
// that a rule forbids gives an Error with that rule.
type Error struct {
	Parameter int    // index into the parameters, or -1
	Rule      int    // index into the forbidden rules, or -1
	Name      string // the parameter's name or the rule's text
	Msg       string
}

func (e *Error) Error() string {
	if e.Rule >= 0 {
		return fmt.Sprintf("forbidden rule `%.200s`: %s", e.Name, e.Msg)
	}
	return fmt.Sprintf("parameter %.80q: %s", e.Name, e.Msg)
}

func (s *Space) errorf(i int, format string, args ...any) error {
	return &Error{Parameter: i, Rule: -1, Name: s.params[i].Name, Msg: fmt.Sprintf(format, args...)}
}

// New checks and compiles a space. Expressions may name later parameters.
// Every error is an *Error.
func New(params []Parameter, forbidden ...string) (*Space, error) {
	s := &Space{
		params:   cloneParameters(params),
		compiled: make([]compiled, len(params)),
		index:    make(map[string]int, len(params)),
	}
	for i := range s.params {
		p := &s.params[i]
		if err := p.check(); err != nil {
			return nil, s.errorf(i, "%v", err)
		}
		if _, twice := s.index[p.Name]; twice {
			return nil, s.errorf(i, "declared twice")
		}
		s.index[p.Name] = i
	}
	for i := range s.params {
		if err := s.compileParameter(&s.params[i], &s.compiled[i]); err != nil {
			return nil, s.errorf(i, "%v", err)
		}
	}
	for i, text := range forbidden {
		holds, _, err := s.compile(text)
		if err != nil {
			return nil, &Error{Parameter: -1, Rule: i, Name: text, Msg: err.Error()}
		}
		s.forbidden = append(s.forbidden, rule{text, holds})
	}
	if err := s.sort(); err != nil {
		return nil, err
	}
	return s, nil
}

func cloneParameters(params []Parameter) []Parameter {
	params = slices.Clone(params)
	for i := range params {
		params[i].Values = slices.Clone(params[i].Values)
	}
	return params
}

// compileParameter compiles a parameter's condition and bounds, and notes which parameters they use.
func (s *Space) compileParameter(p *Parameter, c *compiled) (err error) {
	if strings.TrimSpace(p.Condition) != "" {
		c.condition, c.uses, err = s.compile(p.Condition)
		if err != nil {
			return fmt.Errorf("condition `%.200s`: %w", p.Condition, err)
		}
	}
	c.min, err = s.compileBound(p.MinExpr, c)
	if err != nil {
		return fmt.Errorf("lower bound `%.200s`: %w", p.MinExpr, err)
	}
	c.max, err = s.compileBound(p.MaxExpr, c)
	if err != nil {
		return fmt.Errorf("upper bound `%.200s`: %w", p.MaxExpr, err)
	}
	c.uses = append(c.uses, c.boundUses...)
	c.domain = newDomain(p, p.Min, p.Max)
	if !p.dependent() && (c.domain.Min > c.domain.Max || p.Log && c.domain.Min <= 0) {
		return fmt.Errorf("the bounds need more than %d decimal places", p.places())
	}
	return nil
}

func (s *Space) compileBound(text string, c *compiled) (numeric, error) {
	if text == "" {
		return nil, nil
	}
	bound, uses, err := s.compile(text)
	c.boundUses = append(c.boundUses, uses...)
	return bound, err
}

// sort puts each parameter after those it depends on, by depth-first search,
// and reports a cycle. It keeps the declared order where it can.
func (s *Space) sort() error {
	open := make([]bool, len(s.params))
	done := make([]bool, len(s.params))
	var path []string
	var visit func(i int) error
	visit = func(i int) error {
		name := s.params[i].Name
		if done[i] {
			return nil
		}
		if open[i] {
			cycle := path[slices.Index(path, name):]
			return s.errorf(i, "depends on itself: %.500s -> %s", strings.Join(cycle, " -> "), name)
		}
		open[i] = true
		path = append(path, name)
		for _, j := range s.compiled[i].uses {
			if err := visit(j); err != nil {
				return err
			}
		}
		done[i] = true
		path = path[:len(path)-1]
		s.order = append(s.order, i)
		return nil
	}
	for i := range s.params {
		if err := visit(i); err != nil {
			return err
		}
	}
	return nil
}

// Parameters returns a copy of the parameters, in their declared order.
func (s *Space) Parameters() []Parameter { return cloneParameters(s.params) }

// Index returns the position of the named parameter.
func (s *Space) Index(name string) (int, bool) {
	i, ok := s.index[name]
	return i, ok
}

// domain returns the domain of parameter i and whether it is active, given the
// values in c of the parameters that it depends on.
func (s *Space) domain(i int, c Config) (d Domain, active bool, err error) {
	p, k := &s.params[i], &s.compiled[i]
	if k.condition != nil && !isTrue(k.condition(c)) {
		return d, false, nil
	}
	if !p.dependent() {
		return k.domain, true, nil
	}
	if slices.ContainsFunc(k.boundUses, func(j int) bool { return !c.Active(j) }) {
		return d, false, nil
	}
	lo, hi := p.Min, p.Max
	if k.min != nil {
		lo = k.min(c)
	}
	if k.max != nil {
		hi = k.max(c)
	}
	d = newDomain(p, lo, hi)
	if !(d.Min <= d.Max) || math.IsInf(lo, 0) || math.IsInf(hi, 0) {
		return d, true, s.errorf(i, "its bounds come to (%v, %v), which is no finite range of values", lo, hi)
	}
	return d, true, nil
}

// checkRules returns an error for the first rule that forbids c.
func (s *Space) checkRules(c Config) error {
	for i, r := range s.forbidden {
		if isTrue(r.holds(c)) {
			return &Error{Parameter: -1, Rule: i, Name: r.text, Msg: "it holds for this configuration"}
		}
	}
	return nil
}
