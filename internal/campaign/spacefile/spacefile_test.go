package spacefile

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

const oldDialect = `# a solver
@1:sat-prepro {yes,no}[yes]
mode{F, +, x}[+]   # restarts
limit [1,1000][10] il
tol [1e-9, 0.1] [1e-7]l

Conditionals:
limit|@1:sat-prepro in {yes}
limit | mode in {+, x}
Forbidden:
{@1:sat-prepro=no, mode=+}
`

const newDialect = `@1:sat-prepro categorical {yes, no} [yes]
mode categorical {F, +, x} [+]
limit integer [1, 1e3] [10] log
tol real [0.000000001, 0.1] [0.0000001]log
limit | @1:sat-prepro in {yes} && mode in {+, x}
{@1:sat-prepro == no && mode == +}
`

const configSpace = `{
 "hyperparameters": [
  {"name": "@1:sat-prepro", "type": "categorical", "choices": ["yes", "no"], "default": "yes", "probabilities": null},
  {"name": "mode", "type": "categorical", "choices": ["F", "+", "x"], "default_value": "+", "weights": [2, 2, 2]},
  {"name": "limit", "type": "uniform_int", "lower": 1, "upper": 1000, "log": true, "default": 10, "q": null},
  {"name": "tol", "type": "uniform_float", "lower": 1e-09, "upper": 0.1, "log": true, "default_value": 1e-07, "meta": null}
 ],
 "conditions": [{"child": "limit", "type": "AND", "conditions": [
  {"child": "limit", "parent": "@1:sat-prepro", "type": "IN", "values": ["yes"]},
  {"child": "limit", "parent": "mode", "type": "IN", "values": ["+", "x"]}]}],
 "forbiddens": [{"type": "AND", "clauses": [
  {"name": "@1:sat-prepro", "type": "EQUALS", "value": "no"}, {"name": "mode", "type": "EQUALS", "value": "+"}]}],
 "format_version": 0.4
}`

func mustParse(t rapid.TB, text string) *File {
	t.Helper()
	f, err := Parse("f", text, "")
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return f
}

func TestThreeFormatsSayTheSame(t *testing.T) {
	for _, text := range []string{oldDialect, newDialect, configSpace} {
		f := mustParse(t, text)
		if !Recognise("parameters.txt", text) || f.Meaning != mustParse(t, oldDialect).Meaning || len(f.Notes) > 0 {
			t.Errorf("%s\nmeans %s, with the notes %q", text, f.Meaning, f.Notes)
		}
		if got := f.Space.Key(f.Default); got != `@1:sat-prepro=yes mode="+" limit=10 tol=0.0000001` {
			t.Errorf("the default is %s", got)
		}
	}
	if mustParse(t, strings.Replace(oldDialect, "[10]", "[11]", 1)).Meaning == mustParse(t, oldDialect).Meaning {
		t.Error("another default has the same meaning")
	}
	if Recognise("named.pcs", "# x [0, 1] [1]\nx \"--x \" r (0, 1)\n[global]\ndigits = 2") {
		t.Error("a file of irace's was taken for PCS")
	}
}

const variables = `n integer [-3, 3] [0]
m integer [0, 3] [0]
n-m categorical {1, 10, 2} [1]
low ordinal {cold, mild, hot} [cold]
high ordinal {cold, mild, hot} [cold]
opt categorical {low, f(x)} [low]
opt | m > 1
`

// TestExpressions compares each expression, as a condition and as a clause, with the same test in Go.
func TestExpressions(t *testing.T) {
	type values struct{ n, m, nm, low, high, opt float64 }
	for text, holds := range map[string]func(v values) bool{
		"n < 0 && m == 1 || low > cold":   func(v values) bool { return v.n < 0 && v.m == 1 || v.low > 0 },
		"n<0&&(m==1||low>=hot)":           func(v values) bool { return v.n < 0 && (v.m == 1 || v.low == 2) },
		"opt != low":                      func(v values) bool { return v.opt == 1 },
		"opt == f(x) || n in {-1, 2.0}":   func(v values) bool { return v.opt == 1 || v.n == -1 || v.n == 2 },
		"n-m > 2":                         func(v values) bool { return v.nm == 10 },
		"n - m*2 >= -3":                   func(v values) bool { return v.n-v.m*2 >= -3 },
		"n-m == 2.0, m = 3":               func(v values) bool { return v.nm == 2 && v.m == 3 },
		"-n^2 + n-m < 0":                  func(v values) bool { return -v.n*v.n+v.nm < 0 },
		"3 * n % 2 == -1":                 func(v values) bool { return math.Mod(3*v.n, 2) == -1 },
		"sqrt(abs(n)) > ceil(log10(n-m))": func(v values) bool { return math.Sqrt(math.Abs(v.n)) > math.Ceil(math.Log10(v.nm)) },
		"low >= high":                     func(v values) bool { return v.low >= v.high },
		"low != high && n >= m":           func(v values) bool { return v.low != v.high && v.n >= v.m },
		"high < cold":                     func(values) bool { return false },
	} {
		conditional := mustParse(t, variables+"child {a} [a]\nchild | "+text).Space
		restricted := mustParse(t, variables+"{"+text+"}").Space
		configs, _ := conditional.Enumerate(10_000)
		for _, c := range configs {
			want := holds(values{c[0], c[1], []float64{1, 10, 2}[int(c[2])], c[3], c[4], c[5]})
			if c.Active(6) != want || (restricted.Validate(c[:6]) != nil) != want {
				t.Fatalf("%s should be %v for %s", text, want, conditional.Key(c))
			}
		}
	}
}

func hyperparameters(items string) string { return `{"hyperparameters": [` + items + `]}` }

func TestHyperparameters(t *testing.T) {
	for item, want := range map[string]string{
		`"type": "constant", "value": 1.50`:                                                     "[1.50] x=1.50",
		`"type": "categorical", "choices": [true, null, 2, [8, "a"]], "default": null`:          `[True None 2 [8,"a"]] x=None`,
		`"type": "categorical", "choices": ["a", "b"], "weights": [1, 3]`:                       "[a b] x=b; the weights",
		`"type": "ordinal", "sequence": [8, 4.0], "default_value": 4`:                           "[8 4.0] x=4.0",
		`"type": "uniform_float", "lower": 1, "upper": 100, "log": true`:                        "1..100 x=10",
		`"type": "uniform_float", "lower": 0, "upper": 0.9999999999999999, "default": 0`:        "0..0.99999999999999 x=0",
		`"type": "uniform_float", "lower": -0.3, "upper": 0.1, "q": 0.1, "default": 0`:          "[-0.3 -0.2 -0.1 0 0.1] x=0",
		`"type": "uniform_int", "lower": 2, "upper": 10, "q": 4, "default": 7`:                  "[2 6 10] x=6; between two steps",
		`"type": "uniform_int", "lower": 0, "upper": 1e6, "q": 2`:                               "0..1e+06 x=500000; q is not used",
		`"type": "beta_int", "lower": 0, "upper": 9, "alpha": 2, "beta": 3, "default_value": 3`: "0..9 x=3; prior is not used",
		`"type": "normal_float", "mu": 1, "sigma": 0.1, "default": 1`:                           "0.7..1.3 x=1; mu ± 3 sigma",
		`"type": "uniform_int", "lower": 1, "upper": 3, "lg": true`:                             "1..3 x=2; unknown key",
	} {
		f := mustParse(t, hyperparameters(`{"name": "x", `+item+`}`))
		p := f.Space.Parameters()[0]
		domain := fmt.Sprint(p.Values)
		if p.Values == nil {
			domain = fmt.Sprint(p.Min, "..", p.Max)
		}
		want, note, noted := strings.Cut(want, "; ")
		got := domain + " " + f.Space.Key(f.Default)
		if got != want || noted != (len(f.Notes) > 0) || !strings.Contains(fmt.Sprint(f.Notes), note) {
			t.Errorf("%s gives %s with the notes %q", item, got, f.Notes)
		}
	}
}

func TestRelationsAndAForbiddenDefault(t *testing.T) {
	for _, kind := range []string{`"RELATION_LT"`, `"RELATION", "lambda": "LESS"`} {
		f := mustParse(t, `{"hyperparameters": [{"name": "a", "type": "ordinal", "sequence": [2, 10]},
			{"name": "b", "type": "uniform_int", "lower": 3, "upper": 9, "q": 3}],
			"forbiddens": [{"type": `+kind+`, "left": "a", "right": "b"}, {"type": "CLAUSE_GE", "name": "b", "value": 7}]}`)
		legal, _ := f.Space.Enumerate(100)
		if fmt.Sprint(legal) != "[[1 0] [1 1]]" || f.Default != nil || !strings.HasPrefix(f.Notes[0], "f:3: this forbids the defaults") {
			t.Errorf("%v are legal, and the notes are %q", legal, f.Notes)
		}
	}
}

func TestRealsKeepTheirPrecision(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		lower := math.Pow(10, rapid.Float64Range(-60, 20).Draw(t, "exponent"))
		upper := lower * rapid.Float64Range(1.01, 1e12).Draw(t, "ratio")
		u := rapid.Float64Range(0, 1).Draw(t, "u")
		want := min(upper, lower*math.Pow(upper/lower, u))
		f := mustParse(t, fmt.Sprintf("x real [%v, %v] [%v] log", lower, upper, want))
		c, _ := f.Space.Build(func(_ int, d space.Domain) float64 { return d.At(u) })
		if c[0] < lower || c[0] > upper || math.Abs(c[0]/want-1) > 1e-6 || math.Abs(f.Default[0]/want-1) > 1e-13 {
			t.Fatalf("%v was drawn as %v, and is %v as the default", want, c[0], f.Default[0])
		}
		if again, err := f.Space.Parse(f.Space.Values(c)); err != nil || again[0] != c[0] {
			t.Fatalf("%v was read back as %v, %v", c, again, err)
		}
	})
}

func TestFaultsHaveTheirLine(t *testing.T) {
	const pcs, json = "a {x, y} [x]\nn [0, 9] [1]i\n", `{"hyperparameters": [{"name": "a", "type": "constant", "value": 1}` + "\n\n"
	for text, want := range map[string]string{
		pcs + "b [0, 1]":              "with its default",
		pcs + "b float [0, 1] [0]":    "the type real",
		pcs + "b [0, 1] [2]":          "outside the range",
		pcs + "b [0, 1] [1]l":         "not positive",
		pcs + "b [0,5, 1] [1]":        "a lower and an upper bound",
		pcs + "b [0, 1.5] [1]i":       "whole number",
		pcs + "b {u, v} [w]":          "no value of b",
		pcs + "b {u, u} [u]":          "listed twice",
		pcs + "a {u} [u]":             "declared on line 1",
		pcs + "b | a == x":            "no parameter",
		pcs + "n | a == z":            "no value of a",
		pcs + "n | a > x":             "no order",
		pcs + "a | n == 1 || 2":       "expected a comparison",
		pcs + "{n = 0,5}":             "expected a comparison",
		pcs + "{a = x":                "expected }",
		pcs + "{sin(n) > 0}":          "not supported",
		pcs + "{a + 1 > 0}":           "not all values",
		pcs + "{" + deep("(") + "}":   "nested deeper",
		pcs + "{n" + deep("%n") + "}": "16 MiB",
		pcs + "b {" + strings.Repeat("u,", maxValues) + "u} [u]": "more values",
		json + `,]}`: "not valid JSON",
		json + `, {"name": "b", "type": "set"}]}`:                                "expected the type",
		json + `, {"name": "b", "name": "c"}]}`:                                  "there twice",
		json + `, {"name": "b=", "type": "constant", "value": 1}]}`:              "expected a name",
		json + `, {"name": "b", "type": "uniform_int", "lower": "0"}]}`:          "expected a number",
		json + `], "forbiddens": [{"type": "EQUALS", "name": "a", "value": 2}]}`: "no value of a",
		json + `], "conditions": [{"type": "XOR", "child": "a"}]}`:               "a type such as",
		json + `], "meta": ` + deep("[") + deep("]") + "}":                       "nested deeper",
	} {
		_, err := Parse("f", text, "")
		if err == nil || !strings.HasPrefix(err.Error(), "f:3: ") || !strings.Contains(err.Error(), want) {
			t.Errorf("%.200s\ngives %v, expected %q on line 3", text, err, want)
		}
	}
}

func deep(text string) string { return strings.Repeat(text, maxNesting+1) }

func FuzzParse(f *testing.F) {
	for _, text := range []string{
		oldDialect, newDialect, configSpace, variables + "{(n % 2 > -m^2) || low < high, abs(n-m) != 1}",
		hyperparameters(`{"name": "x", "type": "normal_int", "mu": 5, "sigma": 2, "log": true, "q": 2}`),
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		file, err := Parse("f", text, "")
		if err != nil {
			if _, placed := errors.AsType[*textio.Error](err); !placed {
				t.Fatalf("the error has no place: %v", err)
			}
			return
		}
		random := rand.New(rand.NewPCG(1, 1))
		drawn, _ := file.Space.Build(func(_ int, d space.Domain) float64 { return d.At(random.Float64()) })
		for _, c := range []space.Config{file.Default, drawn} {
			if c == nil {
				continue
			}
			if again, err := file.Space.Parse(file.Space.Values(c)); err != nil || file.Space.Key(again) != file.Space.Key(c) {
				t.Fatalf("%s does not read back: %v", file.Space.Key(c), err)
			}
		}
	})
}
