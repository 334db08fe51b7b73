package iracefile

import (
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/gramrace/gramrace/internal/campaign/filelist"
	"github.com/gramrace/gramrace/internal/text/textio"
	"github.com/gramrace/gramrace/racing/space"
)

const sample = `# name  switch  type  domain
search "--" c (ts, "a,b" , "", it's, "#|")  # a "comment
tenure "--tenure=" i, log (1, 2^3*10) | search %in% c("ts") || is.na(search)
depth"-d "i(min(tenure, 3), "tenure + 1")
rate "--rate " r (-1e-2, .5)
size "" o (2.0, 10)
none "--none " i (0,0)

[global]
digits = 2
[forbidden]
(search == "ts" &
   rate > 0.4); size == 10 & rate < 0
`

func mustParse(t testing.TB, text string) *space.Space {
	t.Helper()
	sp, err := parseParameters("p.txt", text, "", ParameterOptions{})
	if err != nil {
		t.Fatal(err)
	}
	return sp
}

// wantFault also checks that the error is one of bad input.
func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*textio.Error](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func TestParameters(t *testing.T) {
	sp := mustParse(t, sample)
	want := []space.Parameter{
		{Name: "search", Switch: "--", Values: []string{"ts", "a,b", "", "it's", "#|"}},
		{Name: "tenure", Switch: "--tenure=", Kind: space.Integer, Log: true, Min: 1, Max: 80, Condition: `search %in% c("ts") || is.na(search)`},
		{Name: "depth", Switch: "-d ", Kind: space.Integer, MinExpr: "min(tenure, 3)", MaxExpr: "tenure + 1"},
		{Name: "rate", Switch: "--rate ", Kind: space.Real, Min: -0.01, Max: 0.5, Digits: 2},
		{Name: "size", Kind: space.Ordinal, Values: []string{"2.0", "10"}},
		{Name: "none", Switch: "--none ", Kind: space.Integer},
	}
	if got := sp.Parameters(); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v\nwant %+v", got, want)
	}
	if rules := "(search == \"ts\" & rate > 0.4)\nsize == 10 & rate < 0\n"; !strings.Contains(sp.String(), rules) {
		t.Errorf("the rules are not in\n%s", sp)
	}
}

func TestParameterOptions(t *testing.T) {
	const text = `x "" r (0, 1)`
	for o, want := range map[ParameterOptions]int{{}: 0, {Digits: 2}: 2, {ACLib: true}: 15, {ACLib: true, Digits: 3}: 3} {
		if sp, err := parseParameters("p.txt", text, "", o); err != nil || sp.Parameters()[0].Digits != want {
			t.Errorf("%+v: got %v, %v, want %d digits", o, sp, err, want)
		}
	}
	_, err := parseParameters("p.txt", text, "x > 0.5\n\ny < 1", ParameterOptions{ForbiddenFile: "f.txt"})
	wantFault(t, err, "f.txt:3: forbidden rule `y < 1`: there is no parameter y")
	_, err = parseParameters("p.txt", text+"\n[global]\ndigits=3", "", ParameterOptions{Digits: 2})
	wantFault(t, err, "p.txt:3: digits is already set to 2")
}

func TestParameterFaults(t *testing.T) {
	for line, want := range map[string]string{
		`x --x i (1, 2)`:                   "expected a switch in double quotes",
		`x "" int (1, 2)`:                  "expected a type",
		`x "" c,log (1, 2)`:                "only an integer or a real",
		`x "" i 1, 2`:                      "in parentheses",
		`x "" i (1, 2) a == 1`:             "expected | before a condition",
		`x "" i (1, 2) |`:                  "expected a condition",
		`x "" r (0,5, 1,5)`:                "a lower and an upper bound",
		`x "" i (2, 1)`:                    "above the upper bound",
		`x "" i (1.5, 3)`:                  "not a whole number",
		`x "" r (0.00001, 1)`:              "raise digits",
		`x "" r,log (0, 1)`:                "not positive",
		`x "" c (a,,b)`:                    "a value is missing",
		`x "" c ("a, b)`:                   "not closed",
		`x "" c (a, a)`:                    "listed twice",
		`x "" o (1, 10, 5)`:                "ascending",
		`x "" c (a, b) | y == 1`:           "there is no parameter y",
		`x "" c (a, b) | x == "a"`:         "depends on itself",
		`x "" c (a, b) | system("ls") > 0`: "unknown function system",
		`a "" c (a, b)`:                    "declared twice",
		`[globals]`:                        "the section [forbidden] or [global]",
	} {
		_, err := parseParameters("p.txt", "a \"\" i (1, 9)\n# \n"+line, "", ParameterOptions{})
		wantFault(t, err, "p.txt:3: ")
		wantFault(t, err, want)
	}
	for text, want := range map[string]string{
		"# nothing":                      "p.txt: there is no parameter",
		"[global]\ndigits = 16":          "p.txt:2: ",
		"[forbidden]\nx \"\" i (1, 2)\n": "p.txt:2: this parameter is in the [forbidden] section",
	} {
		_, err := parseParameters("p.txt", text, "", ParameterOptions{})
		wantFault(t, err, want)
	}
}

const configurations = `rate size search tenure depth
1  0.104 2.0 "a,b" NA <NA>  # a row's label is dropped
   0.45  10  ts    5  4
   0.2   10  ts    5  4
   0     10  ""    NA NA
`

func TestConfigurations(t *testing.T) {
	sp := mustParse(t, sample)
	want := []string{`search="a,b" rate=0.1 size=2.0 none=0`, "search=ts tenure=5 depth=4 rate=0.2 size=10 none=0", "search= rate=0 size=10 none=0"}
	csv := ".ID.;rate;size;search;tenure;depth\n1;0.1;2.0;a,b;;\n2;0.45;10;ts;5;4\n3;0.2;10;ts;5;4\n4;0;10;\"\";;\n;;;;;\n"
	for _, text := range []string{configurations, csv} {
		var got, warnings []string
		configs, err := parseConfigurations("c.txt", text, sp, func(w string) { warnings = append(warnings, w) }, nil)
		for _, c := range configs {
			got = append(got, sp.Key(c))
		}
		if err != nil || !slices.Equal(got, want) || len(warnings) != 1 || !strings.HasPrefix(warnings[0], "c.txt:3: ") {
			t.Errorf("got %q, %q, %v", got, warnings, err)
		}
	}
	for text, want := range map[string]string{
		"rate sise":                         `c.txt:1: the column "sise" is no parameter; did you mean "size"?`,
		"rate rate":                         "c.txt:1: the column rate is there twice",
		"rate size search\n0 10":            "c.txt:2: the row has 2 values",
		"rate size search\n0 10 ts":         `c.txt:2: parameter "tenure": has no value`,
		"rate size search\n1 10 it's":       `c.txt:2: parameter "rate"`,
		configurations + "0.2 10 ts 5 4":    "c.txt:6: this is the configuration of line 4 again",
		configurations + "0.2 10 it's 5 NA": `c.txt:6: parameter "tenure": is "5", but inactive`,
	} {
		_, err := parseConfigurations("c.txt", text, sp, func(string) {}, nil)
		wantFault(t, err, want)
	}
}

func TestEmptyCells(t *testing.T) {
	sp := mustParse(t, `m "" c (p, q)
k "" r (0, 1) | m == "q"
c "" c (a, NA) | m == "q"
e "" c ("", b) | m == "q"`)
	for text, want := range map[string]string{
		"m k c e\np \"\" '' \"\"": "m=p",
		"m,k,c,e\np,,\"\",":       "m=p",
		"m;k;c;e\np;\" \";;":      "m=p",
		"m k c e\nq 0.5 a \"\"":   "m=q k=0.5 c=a e=",
		"m,k,c,e\nq,0.5,a,":       "m=q k=0.5 c=a e=",
		"m k c e\nq \"\" a b":     `c.txt:2: parameter "k": has no value`,
		"m\tk\tc\te\np\t\t\t":     "m=p",
		"k\tm\tc\te\n\tp\t\t\r\n": "m=p",
		"k,m,c,e\n#DIV/0!,q,a,b":  "c.txt:2: #DIV/0! is a spreadsheet's error",
		"m,k,c,e\nq,0.5,,b":       `c.txt:2: parameter "c": has no value`,
	} {
		configs, err := parseConfigurations("c.txt", text, sp, func(string) {}, nil)
		if strings.HasPrefix(want, "c.txt") {
			wantFault(t, err, want)
		} else if err != nil || sp.Key(configs[0]) != want {
			t.Errorf("%q: got %v, %v, want %s", text, configs, err, want)
		}
	}
}

func TestInstances(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"in/b": "", "in/a/$(z) 1": "", "in/a.txt": "", "in/.hidden": "", "in/.git/x": "",
		"list": "\ufeff# list\r\n  a.txt --fast # why\r\n\r\n\"b c\"\r\n", "empty": "#\n",
	} {
		if err := errors.Join(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, []byte(text), 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	_ = os.Symlink("..", "in/a/loop") // where the system allows it
	for _, c := range []struct {
		dir, list string
		want      []string
	}{
		{"", "list", []string{"a.txt --fast", `"b c"`}},
		{"my dir", "list", []string{"'my dir'/a.txt --fast", `'my dir'/"b c"`}},
	} {
		if got, err := ReadInstances(c.dir, c.list); err != nil || !slices.Equal(got, c.want) {
			t.Errorf("%+v: got %q, %v", c, got, err)
		}
	}
	files, err := ReadFolder("in", &filelist.Sieve{})
	if want := []string{"in/a.txt", "'in/a/$(z) 1'", "in/b"}; err != nil || !slices.Equal(files, want) {
		t.Errorf("got %q, %v, want %q", files, err, want)
	}
	_, err = ReadInstances("", "empty")
	wantFault(t, err, "empty: the list is empty")
	_, err = ReadFolder("list", &filelist.Sieve{})
	wantFault(t, err, "list: this is a file")
}

func FuzzParameters(f *testing.F) {
	f.Add(sample, "rate > 0.3 &\n size == 10")
	f.Fuzz(func(t *testing.T, text, forbidden string) {
		sp, err := parseParameters("p.txt", text, forbidden, ParameterOptions{ForbiddenFile: "f.txt"})
		if err != nil {
			wantFault(t, err, ".txt:")
			return
		}
		random := rand.New(rand.NewPCG(1, 0))
		if c, err := sp.Build(func(_ int, d space.Domain) float64 { return d.At(random.Float64()) }); err == nil && sp.Validate(c) != nil {
			t.Errorf("the space refuses its own configuration %v", c)
		}
	})
}

func FuzzConfigurations(f *testing.F) {
	sp := mustParse(f, sample)
	f.Add(configurations)
	f.Add("rate,size,search\n0,10,\"a,b\"")
	f.Fuzz(func(t *testing.T, text string) {
		configs, err := parseConfigurations("c.txt", text, sp, func(string) {}, nil)
		if err != nil {
			wantFault(t, err, "c.txt:")
		}
		for _, c := range configs {
			if err := sp.Validate(c); err != nil {
				t.Error(err)
			}
		}
	})
}

func FuzzInstances(f *testing.F) {
	f.Add("a --b # c\n\n d")
	f.Fuzz(func(t *testing.T, text string) {
		instances, err := parseInstances("dir", "list", text)
		if err != nil {
			wantFault(t, err, "list:")
		}
		for _, line := range instances {
			if !strings.HasPrefix(line, "dir/") || line == "dir/" || strings.ContainsAny(line, "#\n") {
				t.Errorf("got the instance %q", line)
			}
		}
	})
}
