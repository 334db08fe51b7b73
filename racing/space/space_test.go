package space

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
)

func solver(t *testing.T) *Space {
	t.Helper()
	s, err := New([]Parameter{
		{Name: "elite", Switch: "-e ", Kind: Integer, Min: 1, MaxExpr: "min(size - 1, 2)"},
		{Name: "size", Switch: "--size=", Kind: Integer, Min: 1, Max: 4, Condition: `search == "a b"`},
		{Name: "search", Switch: "--", Values: []string{"ls", "a b"}},
		{Name: "rate", Switch: "-r ", Kind: Real, Min: 0.1, Max: 0.3, Digits: 1, Log: true, Condition: "is.na(size)"},
		{Name: "mode", Values: []string{"x"}},
	}, "size == 4 & elite == 2")
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestOddNamesAndTinyReals(t *testing.T) {
	s, err := New([]Parameter{
		{Name: "@1:sat-prepro", Values: []string{"no", "yes"}},
		{Name: "step size", Kind: Real, Min: 1e-40, Max: 1e3, Digits: 46, Log: true, Condition: "`@1:sat-prepro` == 'yes'"},
	}, "log10(`step size`) > 2")
	if err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		u := rapid.Float64Range(0, 0.97).Draw(t, "u")
		c, err := s.Build(func(i int, d Domain) float64 { return []float64{1, d.At(u)}[i] })
		if err != nil || math.Abs(math.Log10(c[1])-(43*u-40)) > 1e-6 {
			t.Fatalf("got %v, %v", c, err)
		}
		if again, err := s.Parse(s.Values(c)); err != nil || again[1] != c[1] {
			t.Fatalf("%s was read as %v, %v", s.Key(c), again, err)
		}
	})
}

func TestEnumerate(t *testing.T) {
	s := solver(t)
	configs, complete := s.Enumerate(100)
	var keys []string
	for _, c := range configs {
		keys = append(keys, strings.TrimSuffix(s.Key(c), " mode=x"))
	}
	want := []string{
		"search=ls rate=0.1", "search=ls rate=0.2", "search=ls rate=0.3",
		`elite=1 size=2 search="a b"`, `elite=1 size=3 search="a b"`, `elite=2 size=3 search="a b"`, `elite=1 size=4 search="a b"`,
	}
	if !complete || !slices.Equal(keys, want) {
		t.Errorf("got %q, complete %v", keys, complete)
	}
	if configs, complete = s.Enumerate(2); complete || len(configs) != 2 {
		t.Errorf("with a limit of 2: %d configurations, complete %v", len(configs), complete)
	}
}

func TestText(t *testing.T) {
	s := solver(t)
	want := `elite  "-e "     i     (1, "min(size - 1, 2)")
size   "--size=" i     (1, 4) | search == "a b"
search "--"      c     ("ls", "a b")
rate   "-r "     r,log (0.1, 0.3) | is.na(size)
mode   ""        c     ("x")

[forbidden]
size == 4 & elite == 2

[global]
digits = 1
`
	if got := s.String(); got != want {
		t.Errorf("got\n%s", got)
	}
	c, err := s.Parse(map[string]string{"search": "ls", "rate": "0.24", "size": "NA"})
	if err != nil {
		t.Fatal(err)
	}
	if got := s.Values(c); got["search"] != "ls" || got["rate"] != "0.2" || len(got) != 3 {
		t.Errorf("got %q", got)
	}
}

func checkFault(t *testing.T, err error, parameter, rule int, want string) {
	t.Helper()
	var e *Error
	if !errors.As(err, &e) || e.Parameter != parameter || e.Rule != rule || !strings.Contains(e.Error(), want) {
		t.Errorf("got %#v, want parameter %d, rule %d and %q", err, parameter, rule, want)
	}
}

func TestBadDeclarations(t *testing.T) {
	a := Parameter{Name: "a", Kind: Integer, Max: 3}
	for want, p := range map[string]Parameter{
		"declared twice": a,
		"a name":         {Name: "b=c"},
		"one value":      {Name: "b"},
		"listed twice":   {Name: "b", Values: []string{"x", "x"}},
		"above":          {Name: "b", Kind: Real, Min: 2, Max: 1},
		"finite":         {Name: "b", Kind: Real, Max: math.NaN()},
		"whole":          {Name: "b", Kind: Integer, Max: 1.5},
		"positive":       {Name: "b", Kind: Real, Max: 1, Log: true},
		"raise digits":   {Name: "b", Kind: Real, Max: 0.00001},
		"computed":       {Name: "b", Kind: Real, Min: 1, MaxExpr: "a", Log: true},
		"no parameter z": {Name: "b", Kind: Real, MaxExpr: "z"},
		"b -> b":         {Name: "b", Kind: Real, Max: 1, Condition: "a > b"},
	} {
		_, err := New([]Parameter{a, p})
		checkFault(t, err, 1, -1, want)
	}
	_, err := New([]Parameter{a}, "a > 2", "a >")
	checkFault(t, err, -1, 1, "found the end")
	a.Condition = "b > 0"
	_, err = New([]Parameter{a, {Name: "b", Kind: Real, MaxExpr: "a"}})
	checkFault(t, err, 0, -1, "a -> b -> a")
}

func TestBadConfigurations(t *testing.T) {
	s := solver(t)
	for _, c := range []struct {
		values          map[string]string
		parameter, rule int
		want            string
	}{
		{map[string]string{"serch": "ls"}, -1, -1, "no such"},
		{map[string]string{"search": "ts"}, 2, -1, "one of ls, a b"},
		{map[string]string{"search": "ls"}, 3, -1, "no value"},
		{map[string]string{"search": "ls", "rate": "NaN"}, 3, -1, "from 0.1 to 0.3"},
		{map[string]string{"search": "ls", "size": "2"}, 1, -1, "inactive"},
		{map[string]string{"search": "a b", "size": "2.5"}, 1, -1, "whole"},
		{map[string]string{"search": "a b", "size": "1"}, 0, -1, "(1, 0)"},
		{map[string]string{"search": "a b", "size": "2", "elite": "2"}, 0, -1, "from 1 to 1"},
		{map[string]string{"search": "a b", "size": "4", "elite": "2"}, -1, 0, "holds"},
	} {
		_, err := s.Parse(c.values)
		checkFault(t, err, c.parameter, c.rule, c.want)
	}
	checkFault(t, s.Validate(Config{1, 2, 7, math.NaN(), 0}), 2, -1, "entry 7")
}

func TestRandomNamesTheRuleOfAnEmptySpace(t *testing.T) {
	s, err := New([]Parameter{{Name: "a", Kind: Real, Max: 1}}, "a >= 0")
	if err != nil {
		t.Fatal(err)
	}
	_, err = s.Random(rand.New(rand.NewPCG(1, 1)))
	checkFault(t, err, -1, 0, "holds")
}

func TestRandomIsValidAndRoundTrips(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		top := math.Pow10(rapid.IntRange(0, 15).Draw(t, "exponent"))
		digits, log := rapid.IntRange(0, 15).Draw(t, "digits"), rapid.Bool().Draw(t, "log")
		s, err := New([]Parameter{
			{Name: "under", Kind: Real, Digits: digits, MinExpr: "-x / 3", MaxExpr: "x / 7"},
			{Name: "x", Kind: Real, Min: 0.1, Max: top, Digits: digits, Log: log, Condition: "k != 'b'"},
			{Name: "n", Kind: Integer, Min: 1, Max: top, Log: log},
			{Name: "k", Values: []string{"a", "b", "", "NA"}},
		}, "n == 2")
		if err != nil {
			t.Fatal(err)
		}
		c, err := s.Random(rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0)))
		if err != nil {
			t.Fatal(err)
		}
		back, err := s.Parse(s.Values(c))
		if err != nil || s.Validate(c) != nil || slices.Compare(back, c) != 0 || c[2] == 2 {
			t.Fatalf("%v came back as %v: %v, %v", c, back, err, s.Validate(c))
		}
	})
}

func TestPositionInvertsAt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := Parameter{Kind: Kind(rapid.IntRange(2, 3).Draw(t, "kind")), Log: rapid.Bool().Draw(t, "log")}
		d := newDomain(&p, 1, float64(rapid.IntRange(1, 1000).Draw(t, "max")))
		v := d.At(rapid.Float64Range(0, 1).Draw(t, "u"))
		if back := d.At(d.Position(v)); back != v || d.At(0) != d.Min || d.At(1) != d.Max {
			t.Fatalf("%v came back as %v in %+v", v, back, d)
		}
	})
}
