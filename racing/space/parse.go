package space

import (
	"fmt"
	"math"
)

// Limits on expressions, well above real use.
const (
	maxNesting = 200
	maxLength  = 1 << 20   // bytes of one
	maxTerms   = 1_000_000 // tokens and list items in all those of a space
)

// How tightly the operators bind, as in R.
const (
	notPower   = 3
	minusPower = 9
)

var powers = map[string]int{
	"|": 1, "&": 2,
	"==": 4, "!=": 4, "<": 4, "<=": 4, ">": 4, ">=": 4,
	"+": 5, "-": 5, "*": 6, "/": 6,
	"%in%": 7, "%%": 7, "%/%": 7, ":": 8, "^": 10,
}

// parser compiles as it reads: each rule returns a term ready to evaluate.
type parser struct {
	space  *Space
	tokens []token
	depth  int
	uses   []int
}

// compile returns a logical or numeric expression and the parameters it names.
func (s *Space) compile(text string) (numeric, []int, error) {
	if len(text) > maxLength {
		return nil, nil, fmt.Errorf("longer than the limit of %d bytes", maxLength)
	}
	tokens, err := lex(text)
	if err != nil {
		return nil, nil, err
	}
	if err := s.grow(len(tokens)); err != nil {
		return nil, nil, err
	}
	p := parser{space: s, tokens: tokens}
	t, err := p.expression(0)
	if err != nil {
		return nil, nil, err
	}
	if next := p.tokens[0]; next.kind != endToken {
		return nil, nil, fmt.Errorf("found %v, expected an operator or the end", next)
	}
	if err := needNumbers("the expression", t); err != nil {
		return nil, nil, err
	}
	return t.number, p.uses, nil
}

func (s *Space) grow(terms int) error {
	if s.terms += terms; s.terms > maxTerms {
		return fmt.Errorf("the expressions together are larger than the limit of %d terms", maxTerms)
	}
	return nil
}

func (p *parser) accept(symbol string) bool {
	if t := p.tokens[0]; t.kind != symbolToken || t.text != symbol {
		return false
	}
	p.tokens = p.tokens[1:]
	return true
}

// expression reads operands joined by operators that bind tighter than floor.
func (p *parser) expression(floor int) (term, error) {
	if p.depth++; p.depth > maxNesting {
		return term{}, fmt.Errorf("nested more than %d deep", maxNesting)
	}
	defer func() { p.depth-- }()
	unread := len(p.tokens)
	left, err := p.operand()
	for compared := false; err == nil; {
		op := p.tokens[0].text
		power := powers[op]
		if power <= floor || !p.accept(op) {
			break
		}
		if compared && comparisons[op] != nil {
			return term{}, fmt.Errorf("found %s after a comparison; join comparisons with &", op)
		}
		compared = comparisons[op] != nil
		if op == "^" {
			power-- // right-associative
		}
		var right term
		if right, err = p.expression(power); err == nil {
			left, err = binary(op, left, right)
			left, unread = p.space.tabulate(left, unread-len(p.tokens)), len(p.tokens)
		}
	}
	return left, err
}

func (p *parser) operand() (term, error) {
	switch {
	case p.accept("!"):
		return p.prefixed("==", notPower)
	case p.accept("-"):
		return p.prefixed("-", minusPower)
	case p.accept("+"):
		return p.prefixed("+", minusPower)
	case p.accept("("):
		t, err := p.expression(0)
		if err == nil && !p.accept(")") {
			err = fmt.Errorf("found %v, expected )", p.tokens[0])
		}
		return t, err
	}
	t := p.tokens[0]
	if t.kind == endToken || t.kind == symbolToken {
		return term{}, fmt.Errorf("found %v, expected a name or a value", t)
	}
	p.tokens = p.tokens[1:]
	switch {
	case t.kind == numberToken:
		return constant(numberType, t.number), nil
	case t.kind == textToken:
		return term{typ: textType, on: onNothing, text: func(Config) optional { return optional{t.text, true} }}, nil
	case p.accept("("):
		return p.call(t.text)
	}
	return p.name(t.text)
}

// prefixed reads the operand of a unary operator: -x is 0 - x, and !x is 0 == x.
func (p *parser) prefixed(op string, power int) (term, error) {
	t, err := p.expression(power)
	if err == nil {
		err = needNumbers("a sign or !", t)
	}
	if err != nil {
		return t, err
	}
	return binary(op, constant(numberType, 0), t)
}

func (p *parser) call(function string) (term, error) {
	var args []term
	unread := len(p.tokens)
	for !p.accept(")") {
		if len(args) > 0 && !p.accept(",") {
			return term{}, fmt.Errorf("found %v, expected a comma or )", p.tokens[0])
		}
		t, err := p.expression(0)
		if err != nil {
			return t, err
		}
		if err := p.space.grow(len(t.items)); err != nil { // each call copies a list
			return t, err
		}
		args = append(args, t)
	}
	t, err := apply(function, args)
	return p.space.tabulate(t, unread-len(p.tokens)), err
}

func (p *parser) name(name string) (term, error) {
	if i, ok := p.space.index[name]; ok {
		p.uses = append(p.uses, i)
		return variable(i, &p.space.params[i]), nil
	}
	switch name {
	case "TRUE", "T":
		return constant(logicalType, 1), nil
	case "FALSE", "F":
		return constant(logicalType, 0), nil
	case "NA":
		return constant(logicalType, math.NaN()), nil
	case "Inf":
		return constant(numberType, math.Inf(1)), nil
	}
	return term{}, fmt.Errorf("there is no parameter %.80s (a value needs quotes)", name)
}
