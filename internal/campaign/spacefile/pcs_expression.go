package spacefile

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/gramrace/gramrace/internal/text/textio"
)

// longestWord bounds how far ahead the end of a name or a value is sought.
const longestWord = 1000

// A translator rewrites a condition or a forbidden clause of PCS, by recursive
// descent. From the loosest, the operators are: the comma, ||, &&, comparisons,
// + and -, * / and %, a sign, and ^.
//
// Names and values may hold operators, as sat-prepro does. So there are no
// tokens: the text is matched against what the file has declared.
type translator struct {
	*draft
	rest      string
	forbidden bool // a clause, and not a condition
	depth     int
}

// An operand is translated text, or a parameter alone, which has no one translation.
type operand struct {
	text      string
	parameter *parameter
	constant  bool // a number alone
}

func (o operand) asNumber() (string, error) {
	if o.parameter != nil {
		return o.parameter.asNumber()
	}
	return o.text, nil
}

func (d *draft) translate(text string, forbidden bool) (string, error) {
	t := &translator{draft: d, rest: text, forbidden: forbidden}
	whole, err := t.chain(t.disjunction, ",")
	switch {
	case err != nil:
		return "", err
	case strings.TrimSpace(t.rest) != "":
		return "", expected("an operator or the end", t.rest)
	case whole.parameter != nil:
		return "", fmt.Errorf("expected a comparison after %.80s", whole.parameter.Name)
	}
	return whole.text, nil
}

// take consumes the first of the symbols that comes next, and returns it, or else "".
func (t *translator) take(symbols ...string) string {
	t.rest = strings.TrimLeft(t.rest, " \t")
	for _, symbol := range symbols {
		if strings.HasPrefix(t.rest, symbol) {
			t.rest = t.rest[len(symbol):]
			return symbol
		}
	}
	return ""
}

func (t *translator) disjunction() (operand, error) { return t.chain(t.conjunction, "||") }
func (t *translator) conjunction() (operand, error) { return t.chain(t.comparison, "&&") }

// chain reads tests with a connective between them.
func (t *translator) chain(read func() (operand, error), connective string) (operand, error) {
	var tests []string
	for {
		next, err := read()
		if err != nil {
			return operand{}, err
		}
		more := t.take(connective) != ""
		// As a test, the 2 of n == 1 || 2 would always hold.
		if next.constant && (more || len(tests) > 0 || connective == ",") {
			return operand{}, expected("a comparison; list values with `in {1, 2}`, and write decimals with a point", next.text)
		}
		if !more && len(tests) == 0 {
			return next, nil
		}
		test, err := next.asNumber()
		if err != nil {
			return operand{}, err
		}
		tests = append(tests, test)
		switch {
		case more:
		case connective == "||":
			return operand{text: join("|", tests)}, nil
		default:
			return operand{text: join("&", tests)}, nil
		}
	}
}

var setPattern = regexp.MustCompile(`^\s*in\s*\{([^}]*)\}`)

func (t *translator) comparison() (operand, error) {
	left, err := t.sum()
	if err != nil {
		return operand{}, err
	}
	if m := setPattern.FindStringSubmatch(t.rest); m != nil && left.parameter != nil {
		t.rest = t.rest[len(m[0]):]
		values, err := splitValues(m[1])
		if err != nil {
			return operand{}, err
		}
		test, err := t.among(left.parameter, values)
		return operand{text: test}, err
	}
	operator := t.take("==", "!=", "<=", ">=", "<", ">", "=")
	switch operator {
	case "":
		return left, nil
	case "=":
		operator = "=="
	}
	test, err := t.rightSide(left, operator)
	return operand{text: test}, err
}

// rightSide reads what follows a comparison's operator, and returns the whole test.
func (t *translator) rightSide(left operand, operator string) (string, error) {
	p := left.parameter
	if p != nil && p.listed() {
		value, length := t.nextValue(p)
		_, isListed := p.position(value)
		isOrder := strings.ContainsAny(operator, "<>")
		switch {
		case t.forbidden && isOrder && !p.hasWords: // SMAC computes with the numbers themselves
		case isListed:
			t.rest = t.rest[length:]
			return t.compare(p, operator, value)
		case p.hasWords && t.byName[value] == nil, !isOrder && numberPattern.MatchString(value):
			return "", p.errNoValue(value)
		}
	}
	right, err := t.sum()
	if err != nil {
		return "", err
	}
	if q := right.parameter; p != nil && q != nil {
		if strings.ContainsAny(operator, "<>") && (p.hasWords || q.hasWords) {
			return t.relateByPosition(p, operator, q)
		}
		return relate(p, operator, q)
	}
	a, leftErr := left.asNumber()
	b, rightErr := right.asNumber()
	return a + " " + operator + " " + b, cmp.Or(leftErr, rightErr)
}

var valueEnd = regexp.MustCompile(`,|&&|\|\||$`)

// nextValue returns the text up to the next connective, and its length. A
// closing parenthesis ends it too, unless it is part of a value of p.
func (t *translator) nextValue(p *parameter) (value string, length int) {
	ahead := t.rest[:min(len(t.rest), longestWord)]
	ahead = ahead[:valueEnd.FindStringIndex(ahead)[0]]
	if _, ok := p.position(unquote(ahead)); !ok {
		ahead, _, _ = strings.Cut(ahead, ")")
	}
	return unquote(ahead), len(ahead)
}

func (t *translator) sum() (operand, error)     { return t.arithmetic(t.product, "+", "-") }
func (t *translator) product() (operand, error) { return t.arithmetic(t.signed, "*", "/", "%") }

// arithmetic reads operands with operators of one precedence between them.
func (t *translator) arithmetic(read func() (operand, error), operators ...string) (operand, error) {
	first, err := read()
	if err != nil {
		return operand{}, err
	}
	operator := t.take(operators...)
	if operator == "" {
		return first, nil
	}
	text, err := first.asNumber()
	if err != nil {
		return operand{}, err
	}
	for operator != "" {
		next, err := t.number(read)
		if err != nil {
			return operand{}, err
		}
		if operator == "%" { // SMAC's remainder has the sign of the dividend, unlike %%
			text = fmt.Sprintf("(%[1]s - (%[2]s) * trunc(%[1]s / (%[2]s)))", text, next)
		} else {
			text += " " + operator + " " + next
		}
		if err := t.spend(len(text)); err != nil {
			return operand{}, err
		}
		operator = t.take(operators...)
	}
	return operand{text: text}, nil
}

// number reads an operand for use in arithmetic.
func (t *translator) number(read func() (operand, error)) (string, error) {
	o, err := read()
	if err != nil {
		return "", err
	}
	return o.asNumber()
}

// signed reads a power, with any signs before it.
func (t *translator) signed() (operand, error) {
	t.depth++
	defer func() { t.depth-- }()
	if t.depth > maxNesting {
		return operand{}, errDeep
	}
	if t.byName[t.nextWord()] == nil { // a name may begin with a dash
		if sign := t.take("-", "+"); sign != "" {
			o, err := t.signed()
			text, numberErr := o.asNumber()
			return operand{text: sign + text, constant: o.constant}, cmp.Or(err, numberErr)
		}
	}
	base, err := t.primary()
	if err != nil || t.take("^") == "" {
		return base, err
	}
	text, baseErr := base.asNumber()
	exponent, err := t.number(t.signed)
	return operand{text: text + "^" + exponent}, cmp.Or(baseErr, err)
}

// nextWord returns the text up to the next blank, comparison, connective or parenthesis.
func (t *translator) nextWord() string {
	t.rest = strings.TrimLeft(t.rest, " \t")
	word := t.rest[:min(len(t.rest), longestWord)]
	if end := strings.IndexAny(word, " \t(){},=!<>&|"); end >= 0 {
		return word[:end]
	}
	return word
}

var (
	leadingNumber = regexp.MustCompile(`^(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?`)
	functions     = []string{"abs", "ceil", "floor", "sqrt", "exp", "log", "log2", "log10"}
)

const arithmeticSigns = "+-*/%^"

// primary reads a parameter, a number, a call, or an expression in parentheses.
func (t *translator) primary() (operand, error) {
	word := t.nextWord()
	// The longest name wins, so a-b is a difference only if no parameter is called that.
	for end := len(word); end > 0; end = strings.LastIndexAny(word[:end], arithmeticSigns) {
		if p := t.byName[word[:end]]; p != nil {
			t.rest = t.rest[end:]
			return operand{parameter: p}, nil
		}
	}
	if number := leadingNumber.FindString(word); number != "" {
		t.rest = t.rest[len(number):]
		text, err := numberLiteral(number)
		return operand{text: text, constant: true}, err
	}
	t.rest = t.rest[len(word):]
	isCall := t.take("(") != ""
	switch {
	case isCall:
		return t.call(word)
	case word == "":
		return operand{}, expected("a parameter or a number", t.rest)
	}
	_, err := t.find(word)
	return operand{}, err
}

// call reads on from an opening parenthesis. The function before it may be "".
func (t *translator) call(function string) (operand, error) {
	if function != "" && !slices.Contains(functions, function) {
		return operand{}, fmt.Errorf("the function %s is not supported; expected %s", textio.Excerpt(function), strings.Join(functions, ", "))
	}
	inner, err := t.disjunction()
	if err != nil {
		return operand{}, err
	}
	if t.take(")") == "" {
		return operand{}, errors.New("a parenthesis is not closed")
	}
	if function == "" && inner.parameter != nil {
		return inner, nil
	}
	if function == "ceil" {
		function = "ceiling"
	}
	text, err := inner.asNumber()
	return operand{text: function + "(" + text + ")"}, err
}
