package spacefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

// normalReach is how many standard deviations a normal number without bounds gets on each side.
const normalReach = 3

var (
	numberType = regexp.MustCompile(`^(uniform|normal|beta)_(float|int)$`)

	hyperparameterKeys = []string{
		"type", "name", "meta", "default", "default_value", "value", "choices", "sequence", "weights", "probabilities",
		"lower", "upper", "log", "q", "mu", "sigma", "alpha", "beta",
	}
)

func (d *draft) readHyperparameter(n *node) error {
	name, nameErr := d.need(n, "name", textNode)
	kind, kindErr := d.need(n, "type", textNode)
	if err := cmp.Or(nameErr, kindErr); err != nil {
		return err
	}
	d.noteUnknownKeys(n, hyperparameterKeys)
	p := &parameter{Parameter: space.Parameter{Name: name.text}, line: n.line}
	var err error
	switch m := numberType.FindStringSubmatch(kind.text); {
	case m != nil:
		p.Kind = map[string]space.Kind{"float": space.Real, "int": space.Integer}[m[2]]
		err = d.readNumber(p, n, m[1])
	case kind.text == "categorical":
		err = d.readChoices(p, n, "choices")
	case kind.text == "ordinal":
		p.Kind = space.Ordinal
		err = d.readChoices(p, n, "sequence")
	case kind.text == "constant" || kind.text == "unparametrized":
		err = d.readConstant(p, n)
	default:
		err = expected("the type categorical, ordinal, constant, uniform_float, uniform_int, or one of these two with normal or beta", kind.text)
	}
	if _, placed := errors.AsType[*textio.Error](err); placed {
		return err
	}
	if err != nil {
		return fmt.Errorf("parameter %.80q: %w", p.Name, err)
	}
	return d.declare(p)
}

func (d *draft) readConstant(p *parameter, n *node) error {
	value, err := d.needWord(n, "value")
	if err != nil {
		return err
	}
	return p.setValues([]string{value})
}

// defaultKey is "default" in files from before ConfigSpace 1.0.
func defaultKey(n *node) string {
	if n.has("default_value") {
		return "default_value"
	}
	return "default"
}

func (d *draft) readChoices(p *parameter, n *node, key string) error {
	values, err := d.needWords(n, key)
	if err != nil {
		return err
	}
	if err := p.setValues(values); err != nil {
		return err
	}
	if err := d.readWeights(p, n); err != nil {
		return err
	}
	// Null is no default, unless it is one of the choices.
	nullIsDefault := n.has(defaultKey(n)) && slices.ContainsFunc(n.get(key).items, func(choice *node) bool { return choice.kind == nullNode })
	if n.get(defaultKey(n)) == nil && !nullIsDefault {
		return nil
	}
	initial, err := d.needWord(n, defaultKey(n))
	if err != nil {
		return err
	}
	return p.setDefault(initial)
}

// readWeights makes the heaviest choice the default, as ConfigSpace does where none is named.
func (d *draft) readWeights(p *parameter, n *node) error {
	list := n.get("weights", "probabilities")
	if list == nil {
		return nil
	}
	if list.kind != listNode || len(list.items) != len(p.Values) {
		return fmt.Errorf("expected a list of %d weights, one for each choice", len(p.Values))
	}
	weights := make([]float64, len(list.items))
	for i, item := range list.items {
		var err error
		weights[i], err = parseNumber(item.text)
		if err != nil {
			return err
		}
	}
	p.initial = float64(slices.Index(weights, slices.Max(weights)))
	if slices.Min(weights) != slices.Max(weights) {
		d.note(list.line, p.Name, "the weights are not used; at first every choice is as likely as any other")
	}
	return nil
}

func (d *draft) readNumber(p *parameter, n *node, prior string) error {
	if n.get("log") != nil {
		log, err := d.need(n, "log", booleanNode)
		if err != nil {
			return err
		}
		p.Log = log.text == "True"
	}
	if prior != "uniform" {
		d.note(n.line, p.Name, "the shape of a normal or beta prior is not used; the search starts evenly over the range")
	}
	unbounded := prior == "normal" && n.get("lower", "upper") == nil
	readBounds := d.statedBounds
	if unbounded {
		readBounds = d.normalBounds
	}
	lower, upper, err := readBounds(p, n)
	if err != nil {
		return err
	}
	initial := p.middle(lower, upper)
	if n.get(defaultKey(n)) != nil {
		initial, err = d.needNumber(n, defaultKey(n))
	} else if prior == "normal" && !unbounded {
		initial, err = d.needNumber(n, "mu")
		initial = min(max(p.whole(initial), lower), upper)
	}
	if err != nil {
		return err
	}
	if unbounded && (initial > 0 || !p.Log) {
		lower, upper = min(lower, initial), max(upper, initial)
	}
	if err := p.setRange(lower, upper, initial); err != nil || n.get("q") == nil {
		return err
	}
	return d.quantise(p, n)
}

func (d *draft) statedBounds(_ *parameter, n *node) (lower, upper float64, err error) {
	lower, lowerErr := d.needNumber(n, "lower")
	upper, upperErr := d.needNumber(n, "upper")
	return lower, upper, cmp.Or(lowerErr, upperErr)
}

// normalBounds makes up the bounds that early versions of ConfigSpace did not ask for.
// On a log scale, their mu and sigma are those of the logarithm.
func (d *draft) normalBounds(p *parameter, n *node) (lower, upper float64, err error) {
	mu, muErr := d.needNumber(n, "mu")
	sigma, sigmaErr := d.needNumber(n, "sigma")
	lower, upper = mu-normalReach*sigma, mu+normalReach*sigma
	if p.Log {
		lower, upper = math.Exp(lower), math.Exp(upper)
	}
	lower, upper = p.whole(shorten(lower)), p.whole(shorten(upper))
	if p.Log && p.Kind == space.Integer {
		lower = max(lower, 1)
	}
	d.note(n.line, p.Name, fmt.Sprintf("there are no bounds, so the range is mu ± %d sigma", normalReach))
	return lower, upper, cmp.Or(muErr, sigmaErr)
}

// whole rounds x if the parameter is an integer.
func (p *parameter) whole(x float64) float64 {
	if p.Kind == space.Integer {
		return math.RoundToEven(x)
	}
	return x
}

// middle is the default of a number that has none.
func (p *parameter) middle(lower, upper float64) float64 {
	if p.Log && lower > 0 {
		return p.whole(math.Sqrt(lower) * math.Sqrt(upper))
	}
	return p.whole(lower/2 + upper/2)
}

// quantise turns a number with the step q into an ordinal, which lists the steps from the lower bound.
func (d *draft) quantise(p *parameter, n *node) error {
	const slack = 1e-9 // of a step, for the error in dividing 0.3 by 0.1
	q, err := d.needNumber(n, "q")
	if err != nil {
		return err
	}
	steps := math.Floor((p.Max-p.Min)/q + slack)
	switch {
	case q <= 0 || p.whole(q) != q:
		return fmt.Errorf("q is %v, expected a step above 0, and a whole one for an integer", q)
	case q == 1 && p.Kind == space.Integer:
		return nil
	case !(steps < maxValues):
		d.note(n.line, p.Name, fmt.Sprintf("q is not used, since it makes more than %d values; any number in the range may be tried", maxValues))
		return nil
	case p.Log:
		d.note(n.line, p.Name, "with q, the log scale is not used; at first every step is as likely as any other")
	}
	values := make([]string, int(steps)+1)
	decimals := max(places(p.Min), places(q))
	for i := range values {
		step, _ := strconv.ParseFloat(strconv.FormatFloat(p.Min+float64(i)*q, 'f', decimals, 64), 64)
		if step == 0 {
			step = 0 // not -0
		}
		values[i] = decimal(shorten(step))
		if err := d.spend(len(values[i])); err != nil {
			return err
		}
	}
	position := (p.initial - p.Min) / q
	p.initial = min(max(math.Round(position), 0), steps)
	if math.Abs(position-p.initial) > slack {
		d.note(n.line, p.Name, "the default lies between two steps of q, so the nearer one takes its place")
	}
	p.Parameter = space.Parameter{Name: p.Name, Kind: space.Ordinal}
	p.stepped = true
	return p.setValues(values)
}
