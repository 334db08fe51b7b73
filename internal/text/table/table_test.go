package table

import (
	"encoding/csv"
	"html"
	"reflect"
	"regexp"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/internal/text/workbook"
)

func written(format Format, tables ...Table) string {
	var b strings.Builder
	if err := Write(&b, format, tables...); err != nil {
		panic(err)
	}
	return b.String()
}

func sample() Table {
	best := Fixed(-1.0/3, 2)
	best.Bold = true
	return Table{
		Title:   "Gaps",
		Columns: []Column{{Name: "room", Words: true}, {Group: "a long heading", Name: "AD"}, {Group: "a long heading", Name: "RD %"}},
		Rows:    [][]Cell{{Words("教室_1"), Fixed(-0.001, 2), best.Marked("†")}},
		Footer:  []Cell{Words("mean"), Count(7), Missing("n/a")},
		Notes:   []string{"- † is partial."},
	}
}

func TestFormats(t *testing.T) {
	for format, want := range map[Format]string{
		Text: "Gaps\n\n        a long heading\nroom        AD    RD %\n------  ------  ------\n教室_1    0.00  -0.33†\n" +
			"------  ------  ------\nmean         7     n/a\n\n- † is partial.\n",
		Markdown: "### Gaps\n\n| room | a long heading AD | a long heading RD % |\n|---|---:|---:|\n" +
			"| 教室_1 | 0.00 | **-0.33†** |\n| mean | 7 | n/a |\n\n\\- † is partial.\n",
		CSV:   "room,a long heading AD,a long heading RD %\n教室_1,-0.001,-0.3333333333333\nmean,7,\n",
		LaTeX: `\multicolumn{2}{c}{a long heading} \\` + "\nroom & AD & RD \\% \\\\\n\\hline\n" + `教室\_1 & 0.00 & \textbf{$-$0.33\dag{}} \\`,
	} {
		if got := written(format, sample()); got != want && (format != LaTeX || !strings.Contains(got, want)) {
			t.Errorf("%s:\n%s\nwant\n%s", format, got, want)
		}
	}
}

// everywhere puts a name in each place that takes text.
func everywhere(name string) Table {
	return Table{
		Title: name, Columns: []Column{{Group: name, Name: "x", Words: true}}, Rows: [][]Cell{{Words(name)}}, Notes: []string{name},
	}
}

var names = rapid.Custom(func(t *rapid.T) string {
	pieces := strings.Fields("<script> </script> \" ' ` _ % | = + @ \\ { } $ & &lt; # ^ ~ [ ] * -- , a 1")
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 1, 6).Draw(t, "pieces"), "")
})

func TestNamesStayTextInCSV(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := names.Draw(t, "name") + "z"
		records, err := csv.NewReader(strings.NewReader(written(CSV, everywhere(name), sample()))).ReadAll()
		if err != nil {
			t.Fatal(err)
		}
		for _, record := range records[:3] {
			if strings.ContainsAny(record[0][:1], "=+-@") || !strings.Contains(record[0], name) {
				t.Fatalf("%q became %q", name, record[0])
			}
		}
	})
}

func TestNamesStayTextInMarkdown(t *testing.T) {
	escaped, harmless := regexp.MustCompile(`\\(.)`), regexp.MustCompile(`\\.|&(lt|gt|amp);|[a-z1]_[a-z1]`)
	rapid.Check(t, func(t *rapid.T) {
		name := names.Draw(t, "name")
		text := escapeMarkdown(name)
		bare := harmless.ReplaceAllString(text, "a")
		if strings.ContainsAny(harmless.ReplaceAllString(bare, "a"), "<>&|*_`[]\\") || html.UnescapeString(escaped.ReplaceAllString(text, "$1")) != name {
			t.Fatalf("%q became %q", name, text)
		}
		if out := written(Markdown, everywhere(name)); strings.Count(out, text) < 4 {
			t.Fatalf("%q is not everywhere in\n%s", text, out)
		}
	})
}

func TestNamesStayTextInLaTeX(t *testing.T) {
	harmless := regexp.MustCompile(`\\[{}$&#_%]|\\text[a-z]+\{\}|\\texttt\{\\char34\}|\{[\[\]*]?\}`)
	rapid.Check(t, func(t *rapid.T) {
		name := names.Draw(t, "name")
		text := escapeLaTeX(name)
		if strings.ContainsAny(harmless.ReplaceAllString(text, ""), "\\{}$&#_%^~<>|\"'`[*") || strings.Contains(text, "--") {
			t.Fatalf("%q became %q", name, text)
		}
		if out := written(LaTeX, everywhere(name)); strings.Count(out, text) < 4 {
			t.Fatalf("%q is not everywhere in\n%s", text, out)
		}
	})
}

func TestControlCharactersBreakNoRow(t *testing.T) {
	for _, format := range []Format{Text, Markdown, LaTeX} {
		if got, want := written(format, everywhere("a\nb\x1bc")), written(format, everywhere("a b c")); got != want {
			t.Errorf("%s:\n%s", format, got)
		}
	}
}

func TestWorkbookKeepsTypes(t *testing.T) {
	got := Table{
		Title:   "Mean deviation from the reference values",
		Columns: []Column{{Name: "name"}, {Name: "seed"}, {Group: "er1", Name: "AD"}, {Name: "RD"}},
		Rows:    [][]Cell{{Words("=1+1"), Count(uint64(1<<63 + 1)), Fixed(1.125, 1), Missing("n/a")}},
	}.sheet()
	want := workbook.Sheet{
		Name: "Mean deviation from the…", Header: []string{"name", "seed", "er1 AD", "RD"}, Notes: []string{"Mean deviation from the reference values"},
		Rows: [][]workbook.Cell{{workbook.Text("=1+1"), workbook.Text("9223372036854775809"), workbook.Number(1.125), {}}},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
