package grammar

import (
	"math/big"
	"slices"

	"github.com/gramrace/gramrace/racing/space"
)

// A site is a shape at one place of the encoding, bound to the variables that decide it.
type site struct {
	shape    *shape
	branch   *branch                 // that it stands directly below
	choice   *variable               // of a choice
	children []*site                 // of a component
	args     map[*argument]*variable // of a component, without the fixed ones
}

// A variable is a parameter of the space. It serves places that exclude one another.
type variable struct {
	index  int
	name   string
	places []place

	choice  *shape   // of a choice
	labels  []string // its values
	options []*site  // what each of them leads to

	param *param // of an argument
}

// A place is where a decision is due: a choice, or an argument of a component.
type place struct {
	branch *branch
	site   *site
	arg    *argument // nil for a choice
}

// A branch is one option of one variable, or the root. All places directly
// below it are in a derivation together.
type branch struct {
	id       int
	variable *variable // nil for the root
	option   int
	with     big.Int // the set of branches that some derivation takes together with this one
}

type compiler struct {
	*source
	branches []*branch
	choices  map[*shape][]place
	args     map[*param][]place
	places   int
	wording  int64
	all      []*variable
}

// compile assigns the variables, top down: all places of a choice are known
// before it gets its own, and each of those opens the places below it just once,
// however many places it serves. So conditions only ever look upwards.
func compile(src *source, start *shape) (*site, []space.Parameter, error) {
	c := compiler{source: src, choices: map[*shape][]place{}, args: map[*param][]place{}}
	root := c.open(start, c.newBranch(nil, 0, new(big.Int)))
	if err := c.checkSize(src.rules[0].line); err != nil {
		return nil, nil, err
	}
	for _, s := range start.topDown() {
		if !s.isChoice() {
			continue
		}
		if err := c.assignChoice(s); err != nil {
			return nil, nil, err
		}
	}
	for _, q := range src.params {
		if err := c.assignParam(q); err != nil {
			return nil, nil, err
		}
	}
	nameVariables(c.all)
	return root, mapSlice(c.all, (*variable).parameter), nil
}

// open makes the site of s below a branch, and notes its places.
func (c *compiler) open(s *shape, below *branch) *site {
	c.places++
	st := &site{shape: s, branch: below}
	if s.isChoice() {
		c.choices[s] = append(c.choices[s], place{branch: below, site: st})
		return st
	}
	c.wording += int64(s.component.wording())
	for _, child := range s.parts {
		st.children = append(st.children, c.open(child, below))
	}
	st.args = map[*argument]*variable{}
	for _, a := range s.component.args {
		if !a.param.fixed() {
			c.places++
			c.args[a.param] = append(c.args[a.param], place{branch: below, site: st, arg: a})
		}
	}
	return st
}

func (c *compiler) assignChoice(s *shape) error {
	groups, err := c.share(c.choices[s], s.rule.line)
	if err != nil {
		return err
	}
	for _, places := range groups {
		v := c.newVariable(places)
		v.choice, v.labels = s, labels(s)
		with := new(big.Int)
		for _, p := range places {
			p.site.choice = v
			with.Or(with, &p.branch.with)
		}
		for i, option := range s.parts {
			if len(c.branches) > maxOptions {
				return c.tooLarge(s.rule.line, maxOptions, "options in all its choices")
			}
			v.options = append(v.options, c.open(option, c.newBranch(v, i, with)))
			if err := c.checkSize(s.rule.line); err != nil {
				return err
			}
		}
	}
	return nil
}

func (c *compiler) checkSize(line int) error {
	switch {
	case c.places > maxPlaces:
		return c.tooLarge(line, maxPlaces, "places")
	case c.wording > maxWording:
		return c.tooLarge(line, maxWording, "bytes of names and values at all its places")
	}
	return nil
}

func (c *compiler) assignParam(q *param) error {
	groups, err := c.share(c.args[q], q.line)
	for _, places := range groups {
		v := c.newVariable(places)
		v.param = q
		for _, p := range places {
			p.site.args[p.arg] = v
		}
	}
	return err
}

// share splits places into groups within which no two can be in one derivation.
// Each place joins the first group it can, so no two groups could be one.
// The largest group comes first, and gets the plain name.
func (c *compiler) share(places []place, line int) ([][]place, error) {
	var groups [][]place
	var with []*big.Int // for each group, the branches that go with any of its places
	for _, p := range places {
		i := slices.IndexFunc(with, func(set *big.Int) bool { return set.Bit(p.branch.id) == 0 })
		if i < 0 {
			i = len(groups)
			groups = append(groups, nil)
			with = append(with, new(big.Int))
		}
		if len(c.all)+len(groups) > maxParameters {
			return nil, c.tooLarge(line, maxParameters, "parameters in its space")
		}
		groups[i] = append(groups[i], p)
		with[i].Or(with[i], &p.branch.with)
	}
	slices.SortStableFunc(groups, func(a, b []place) int { return len(b) - len(a) })
	return groups, nil
}

func (c *compiler) newVariable(places []place) *variable {
	v := &variable{index: len(c.all), places: places}
	c.all = append(c.all, v)
	return v
}

// newBranch adds a branch that goes with itself and with the given earlier ones.
func (c *compiler) newBranch(v *variable, option int, with *big.Int) *branch {
	b := &branch{id: len(c.branches), variable: v, option: option}
	b.with.SetBit(with, b.id, 1)
	for _, other := range c.branches[:with.BitLen()] {
		if with.Bit(other.id) == 1 {
			other.with.SetBit(&other.with, b.id, 1)
		}
	}
	c.branches = append(c.branches, b)
	return b
}

func (v *variable) parameter() space.Parameter {
	p := space.Parameter{Name: v.name, Kind: space.Categorical, Values: v.labels}
	if v.param != nil {
		p = v.param.parameter(v.name)
	}
	p.Switch = "--" + v.name + " "
	p.Condition = v.condition()
	return p
}
