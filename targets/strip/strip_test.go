package strip

import (
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/gramrace/gramrace/grammar"
	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
	"github.com/gramrace/gramrace/internal/testkit/shareddata"
	"github.com/gramrace/gramrace/targets"
	"github.com/gramrace/gramrace/targets/internal/readertest"
)

const small = "1\n1 99\n50 10 8\n2\n1 5 0 4 1 3 1 2\n7 2 1 2 1 2 1 1\n"

var valid = Packing{{1, 0, 0, 0, 5, 3, 4}, {1, 5, 0, 0, 5, 4, 3}, {7, 0, 0, 4, 2, 2, 2}}

func mustLoad(t *testing.T, path string, o targets.Options) *instance {
	t.Helper()
	return readertest.Load(t, Problem, path, o).(*instance)
}

func TestCheckNamesEachFault(t *testing.T) {
	in := mustLoad(t, readertest.Save(t, "small.txt", small), targets.Options{"supported": "true"})
	if v := in.Check(valid); !v.Feasible || v.Objective != 4 || v.Details[0].Value != 0.5 {
		t.Errorf("verdict is %+v", v)
	}
	with := func(i int, b Box) Packing { return slices.Replace(slices.Clone(valid), i, i+1, b) }
	for want, broken := range map[string]Packing{
		"boxes 1 and 2 overlap":             with(1, Box{1, 4, 0, 0, 5, 4, 3}),
		"box 2 overhangs":                   with(1, Box{1, 6, 0, 0, 5, 4, 3}),
		"box 2 has a forbidden orientation": with(1, Box{1, 5, 0, 0, 3, 4, 5}),
		"box 3 has not the sides":           with(2, Box{7, 0, 0, 4, 2, 2, 1}),
		"box 3 lacks support under 2":       with(2, Box{7, 4, 0, 4, 2, 2, 2}),
		"1 of the 1 boxes of type 7":        valid[:2],
		"there are 2 boxes of type 7":       append(slices.Clone(valid), Box{7, 2, 0, 4, 2, 2, 2}),
	} {
		if v := in.Check(broken); v.Feasible || len(v.Violations) != 1 || !strings.HasPrefix(v.Violations[0], want) {
			t.Errorf("violations are %q, want %q", v.Violations, want)
		}
	}
}

func TestEveryDerivationPacksValidly(t *testing.T) {
	g, _, err := Problem.LoadGrammar("")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	rapid.Check(t, func(t *rapid.T) {
		text, side := "length,width,height,count,upright\n", rapid.IntRange(1, 12)
		for range rapid.IntRange(1, 6).Draw(t, "types") {
			text += fmt.Sprintf("%d,%d,%d,%d,%v\n", side.Draw(t, "l"), side.Draw(t, "w"), side.Draw(t, "h"), side.Draw(t, "n"), rapid.Bool().Draw(t, "upright"))
		}
		path, container := filepath.Join(dir, "boxes.csv"), rapid.IntRange(12, 25)
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
		in, err := Problem.Load(path, targets.Options{
			"width": fmt.Sprint(container.Draw(t, "width")), "height": fmt.Sprint(container.Draw(t, "height")), "supported": fmt.Sprint(rapid.Bool().Draw(t, "supported")),
		})
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
		for range 3 {
			config, err := g.Space().Random(random)
			if err != nil {
				t.Fatal(err)
			}
			node, err := g.Derive(config)
			if err != nil {
				t.Fatal(err)
			}
			checkDerivation(t, in, node, 1+random.Int64N(1<<(10+random.IntN(14))))
		}
	})
}

func checkDerivation(t *rapid.T, in targets.Instance, node *grammar.Node, work int64) {
	h, err := Problem.Compile(node)
	if err != nil {
		t.Fatal(err)
	}
	if text, err := h.Family().Pseudocode(node, "self", make([]string, len(node.Children))); err != nil || text == "" {
		t.Fatalf("%s has no pseudocode: %v", node.Name, err)
	}
	outcome, err := targets.Replay(t.Context(), in, h, targets.Limit{Work: work}, 1)
	if err != nil || !outcome.Feasible || outcome.Trace[len(outcome.Trace)-1].Cost != outcome.Objective || outcome.Work > work+10_000_000 {
		t.Fatalf("%s: %v, %+v after %d of %d work", h, err, outcome.Verdict, outcome.Work, work)
	}
}

func TestSearchesBeatOnePassOnARealInstance(t *testing.T) {
	in, lengths := mustLoad(t, shareddata.Path(t, "strip/BR2.txt")+"#11", nil), map[string]float64{}
	for _, name := range []string{"BEST-FIT", "eda", "default"} {
		h, err := Problem.Heuristic(name)
		if err != nil {
			t.Fatal(err)
		}
		outcome, err := targets.Replay(t.Context(), in, h, targets.Limit{Work: 100_000_000}, 1)
		if lengths[name] = outcome.Cost; err != nil || name != "BEST-FIT" && outcome.Cost >= lengths["BEST-FIT"] {
			t.Errorf("lengths are %v: %v", lengths, err)
		}
	}
}

func TestOneSupportedPassEndsBeforeItsLimit(t *testing.T) {
	h, err := Problem.Heuristic("best-fit")
	if err != nil {
		t.Fatal(err)
	}
	const work = 100_000_000
	for _, k := range []string{"#11", "#12", "#13", "#14", "#15", "#16"} {
		in := mustLoad(t, shareddata.Path(t, "strip/BR5.txt")+k, targets.Options{"supported": "true"})
		if outcome, err := targets.Replay(t.Context(), in, h, targets.Limit{Work: work}, 1); err != nil || !outcome.Feasible || outcome.Work >= work {
			t.Errorf("%s: %v, %+v after %d work", k, err, outcome.Verdict, outcome.Work)
		}
	}
}

func TestXLHasAThousandBoxes(t *testing.T) {
	if types := mustLoad(t, readertest.Save(t, "small.txt", small), targets.Options{"xl": "true"}).types; types[0].count != 666 || types[1].count != 334 {
		t.Errorf("the types are %+v", types)
	}
}

func TestFaultsHaveFileAndLine(t *testing.T) {
	sized := targets.Options{"width": "5", "height": "5"}
	for _, c := range []struct {
		text    string
		options targets.Options
		want    string
	}{
		{"2" + small[1:], nil, ":1: the file holds 2 instances"},
		{strings.Replace(small, "\n2\n", "\n3\n", 1), nil, "expected a type of box"},
		{strings.Replace(small, "\n7 ", "\n1 ", 1), nil, ":6: type 1 is given twice"},
		{"name,l,w,h\nsofa,9,9,2\n", nil, "needs the container's size"},
		{"name,l,w,h,upright\nlamp,1,1,2,no\nsofa,2,2,9,yes\n", sized, ":3: box sofa, 2 × 2 × 9, fits"},
		{"name,l,w,h\nlamp,1,1,2\nTotal,1,1,3\n", sized, `:3: "Total" looks like a row of sums`},
		{"what,l,w,h\nlamp,1,1,2\nSum:,2,1,2\n", sized, ":3: \"Sum:\" looks like a row of sums"},
		{"l,w,h\n1,5,1,1\n", sized, ":2: the row has more cells than the header"},
		{"l (m),w (cm),h\n1,1,1\n", sized, ":1: the sides are in m and in cm"},
		{"l,w,h,l\n1,1,1,2\n", sized, `:1: there is more than one column for length`},
		{"l,w,h,n\n1,1,1,60000\n1,1,1,60000\n", sized, ":3: there are more than the limit of 100000 boxes"},
		{"l,w,h\n" + strings.Repeat("1,1,1\n", maxTypes+1), sized, ":10002: there are more than the limit of 10000 types"},
		{"l,w,h,n\n1,1,1,0\n", targets.Options{"width": "5", "height": "5", "xl": "true"}, ":2: there is no box"},
		{small, targets.Options{"width": "0"}, "--width is 0; expected a size above 0"},
		{small, targets.Options{"height": "4000000000"}, "--height is 4000000000; expected a size above 0"},
		{"", sized, "the file is empty"},
		{"l,w,h\n0,1,1\n", sized, ":2: expected a side"},
	} {
		if _, err := Problem.Load(readertest.Save(t, "boxes.txt", c.text), c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("error is %v, want %q", err, c.want)
		}
	}
}

func TestSolutionsReadBackAndNamesStayText(t *testing.T) {
	in := mustLoad(t, readertest.Save(t, "boxes.csv", "Item;Length;Width;Height\n=<script>;1;2;3\n"), targets.Options{"width": "5", "height": "5"})
	want := Packing{{1, 2, 0, 0, 3, 1, 2}}
	for _, format := range []string{"csv", "json", "svg"} {
		var text bytes.Buffer
		if err := in.WriteSolution(&text, format, want); err != nil {
			t.Fatal(err)
		}
		if format == "svg" {
			checkPicture(t, text.String())
		} else if got, err := in.ReadSolution(readertest.Save(t, "out."+format, text.String())); err != nil || !reflect.DeepEqual(got, want) || strings.Contains(text.String(), ",=") {
			t.Errorf("%q reads as %v, %v", text.String(), got, err)
		}
	}
}

func checkPicture(t *testing.T, svg string) {
	var err error
	for decoder := xml.NewDecoder(strings.NewReader(svg)); err == nil; {
		_, err = decoder.Token()
	}
	if err != io.EOF || strings.Contains(svg, "<script") || strings.Count(svg, "<polygon") != 6 { //nolint:errorlint // Token returns it bare
		t.Errorf("%v in %s", err, svg)
	}
}

func TestInstancesAreFoundInAnyOrderAndAfterAChange(t *testing.T) {
	instance := func(width int) string { return fmt.Sprintf("\n1 1\n# next\n9 %d 9\n1\n1 2 1 2 1 2 1 1\n", width) }
	for _, first := range []int{10, 20, 10} {
		text := "Title\n3\n" + instance(first) + instance(first+1) + instance(first+2)
		for _, index := range []int{2, 3, 1, 2} {
			if c, _, err := parse("f", text, index, nil); err != nil || c.width != first+index-1 || c.types[0].line != 2+6*index {
				t.Fatalf("#%d is %+v, %v", index, c, err)
			}
		}
		if _, _, err := parse("f", text+"4\n", 1, nil); err == nil {
			t.Error("a damaged file passes")
		}
	}
}

func TestTitlesAndNotes(t *testing.T) {
	sized := targets.Options{"width": "10", "height": "9"}
	for text, want := range map[string]string{
		"Bischoff and Ratcliff\n" + small:        "the container is 10 wide and 9 high, in place of the file's 10 and 8",
		"2027\nnumber,l,w,h\n1,2,2,2\n2,1,1,1\n": `columns used: length = "l", width = "w", height = "h", count = "number"`,
	} {
		if in := mustLoad(t, readertest.Save(t, "f", text), sized); len(in.types) != 2 || len(in.notes) != 1 || !strings.HasPrefix(in.notes[0], want) {
			t.Errorf("%q has the types %v and the notes %q", text, in.types, in.notes)
		}
	}
}

func TestSolutionsAsPeopleSaveThem(t *testing.T) {
	const one, keys = "[type 7 at (0, 1, 0), 2 × 2 × 2] <nil>", `"x":0,"y":1,"z":0,"dx":2,"dy":2,"dz":2`
	readertest.Outcomes(t, mustLoad(t, readertest.Save(t, "f", small), nil), map[string]string{
		"Load\nDZ;DY;DX;Z;Y;X;Type\n2;2;2;0;1,0;0;7": one,
		`[{"name":"a","Type":7,` + keys + `}]`:       one,
		`[{"type":7,"x":1,` + keys + `}]`:            `:1: a box has "x" twice`,
		`[{` + keys + `}]`:                           `under "type"`,
		"[[7,0,1,0,2,2,2]]":                          ":1: expected a box, as an object",
		"[]":                                         ":1: the list is empty",
		"type x y z dx dy dz\n":                      ":1: no box follows",
		"type x y z dx dy dz\n7 0 1 000 0 2 2 2":     ":2: the row has more cells",
	})
}

func FuzzRead(f *testing.F) {
	f.Add(small, false)
	f.Add("name,l,w,h,count,upright\na;b,1,2,3,4,yes\n", true)
	h := readertest.Default(f, Problem)
	f.Fuzz(func(t *testing.T, text string, supported bool) {
		o := targets.Options{"width": "9", "height": "9", "supported": fmt.Sprint(supported)}
		var in targets.Instance
		c, _, err := parse("f", readertest.Decode(t, text), 1, o)
		if err == nil {
			in, err = newInstance("f", c, o)
		}
		if !readertest.Refused(t, err) {
			readertest.Solves(t, in, h, c.parseSolution, "csv", "tsv", "json")
		}
	})
}

func TestASolutionsUnknownTypeHasItsLine(t *testing.T) {
	in := readertest.Load(t, Problem, readertest.Save(t, "f", small), nil)
	for _, text := range []string{"type,x,y,z,dx,dy,dz\n3,0,0,0,2,2,2\n", "[\n" + `{"type":3,"x":0,"y":0,"z":0,"dx":2,"dy":2,"dz":2}]`} {
		if _, err := in.ReadSolution(readertest.Save(t, "s", text)); err == nil || !strings.HasSuffix(err.Error(), "s:2: the instance has no type 3") {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

func TestDoubtsAboutATableAreNoted(t *testing.T) {
	c, err := parseTable("f", "name,l,w,h,weight\na,1,2,3,4\n# b,1,2,3,4\n#c,1,2,3,4\n", targets.Options{"width": "9", "height": "9"})
	if err != nil {
		t.Fatal(err)
	}
	if notes := strings.Join(c.notes, "; "); len(c.types) != 2 || !strings.Contains(notes, "one box of each type; line 4 is taken for a box") {
		t.Errorf("%d types, with the notes %q", len(c.types), notes)
	}
}

func FuzzReadSolution(f *testing.F) {
	in := readertest.Load(f, Problem, readertest.Save(f, "f", small), targets.Options{"supported": "true"})
	readertest.FuzzSolutions(f, in, in.(*instance).parseSolution, "type,x,y,z,dx,dy,dz\n1,0,0,0,5,3,4\n7,0,0,4,2,2,2\n", `[{"type":7,"x":0,"y":1,"z":0,"dx":2,"dy":2,"dz":2}]`)
}
