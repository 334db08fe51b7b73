package grammar

import (
	"reflect"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestExpressionPrintsInOneForm(t *testing.T) {
	for text, want := range map[string]string{
		"FI-RR":                          "FI-RR",
		" FI-RR ( ) ":                    "FI-RR",
		"RER(e=20,FI,\r\n STS( t = t3))": "RER(FI, STS(t=t3), e=20)",
		`A(x="b", y="b c", z=-1.5e+3)`:   `A(x=b, y="b c", z=-1.5e+3)`,
	} {
		if got := mustExpression(t, text).String(); got != want {
			t.Errorf("%q prints as %q, want %q", text, got, want)
		}
	}
}

func TestExpressionErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                                "column 1: found the end of the text, expected a component's name",
		"LS(FI":                           `column 6: found the end of the text, expected "," or the ")" that closes LS`,
		"LS(FI))":                         `column 7: found ")", expected the end of the expression`,
		"LS(FI,)":                         `column 7: found ")", expected a component or an argument`,
		"É(p=)":                           `column 5: found ")", expected a value for p`,
		"A(p=1, p=2)":                     "column 8: A has the argument p twice",
		`A(p="x)`:                         "column 5: found a quote that is not closed",
		"A(p=x,5.5)":                      `column 7: found "5.5"`,
		"A(\n  <B>)":                      "line 2, column 3: found <B>",
		"RER(FI, gamma=0,32)":             "column 16: found \",\", expected a point in a number",
		"A(" + strings.Repeat("B, ", 300): "column 1: A has too many children",
		"A(" + strings.Repeat("B("+strings.Repeat("C,", 99)+"C),", 10): "column 2010: too many components",
		strings.Repeat("A(", 5000):                                     "column 401: components nest too deep",
	} {
		if _, err := ParseExpression(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%.20q: got %v, want %s", text, err, want)
		}
	}
}

func drawNode(t *rapid.T, depth int) *Node {
	names := rapid.StringMatching(`[A-Za-z0-9_-]{1,4}`)
	n := &Node{Name: names.Draw(t, "name")}
	for range rapid.IntRange(0, depth).Draw(t, "children") {
		n.Children = append(n.Children, drawNode(t, depth-1))
	}
	for _, name := range rapid.SliceOfNDistinct(names, 0, 3, rapid.ID).Draw(t, "args") {
		n.Args = append(n.Args, Arg{name, rapid.String().Draw(t, "value")})
	}
	return n
}

func TestExpressionsRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) { checkRoundTrip(t, drawNode(t, 3)) })
}

func FuzzParseExpression(f *testing.F) {
	f.Add("RER(FI-RR, STS(t=t3, td=1), e=20, gamma=0.32)")
	f.Add(`A(B(), x="\n\xff")`)
	f.Fuzz(func(t *testing.T, text string) {
		if n, err := ParseExpression(text); err == nil {
			checkRoundTrip(t, n)
		} else if !strings.Contains(err.Error(), "column ") {
			t.Fatalf("no column in %q", err)
		}
	})
}

// failer is what *testing.T and *rapid.T share.
type failer interface {
	Helper()
	Fatalf(format string, args ...any)
}

func checkRoundTrip(t failer, n *Node) {
	t.Helper()
	if back := mustExpression(t, n.String()); !reflect.DeepEqual(back, n) {
		t.Fatalf("%s reads back as %s", n, back)
	}
}

func mustExpression(t failer, text string) *Node {
	t.Helper()
	n, err := ParseExpression(text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return n
}
