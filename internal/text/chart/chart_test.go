package chart

import (
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
)

// texts parses an SVG as strict XML, and returns its text and the names of its elements.
func texts(t rapid.TB, svg string) (found, elements []string) {
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return found, elements
		} else if err != nil {
			t.Fatalf("%v in %s", err, svg)
		}
		switch token := token.(type) {
		case xml.CharData:
			found = append(found, string(token))
		case xml.StartElement:
			elements = append(elements, token.Name.Local)
		}
	}
}

func TestNamesStayText(t *testing.T) {
	const name = `=<script>"&'`
	found, elements := texts(t, Plot{
		Title: name, X: Axis{Label: name}, Y: Axis{Names: []string{name}}, Keys: []Key{{name, Blue}},
		Boxes: []Box{{To: Point{1, 0.4}, Tip: name}}, Series: []Series{{Name: name, Points: []Point{{0, 0}}}},
	}.SVG())
	if n := len(slices.DeleteFunc(found, func(s string) bool { return s != name })); n != 5 || slices.Contains(elements, "script") {
		t.Errorf("the name is text %d times, expected 5; elements %v", n, elements)
	}
}

func TestAnyDataGivesSoundSVG(t *testing.T) {
	number := rapid.OneOf(rapid.Float64(), rapid.Float64Range(-5, 5), rapid.SampledFrom([]float64{0, math.NaN(), math.Inf(1)}))
	rapid.Check(t, func(t *rapid.T) {
		s := Series{Name: rapid.String().Draw(t, "name"), Kind: Kind(rapid.IntRange(0, int(Horizontals)).Draw(t, "kind"))}
		for range rapid.IntRange(0, 5).Draw(t, "points") {
			s.Points = append(s.Points, Point{number.Draw(t, "x"), number.Draw(t, "y")})
		}
		y := Axis{Log: rapid.Bool().Draw(t, "log"), Linear: rapid.SampledFrom([]float64{0, 0.1}).Draw(t, "linear")}
		svg := Plot{Y: y, Series: []Series{s}}.SVG()
		if texts(t, svg); strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Fatal(svg)
		}
	})
}

func TestTicks(t *testing.T) {
	for want, axis := range map[string]Axis{
		"0 0.1 0.2 0.3":         {Max: 0.3},
		"−2,000 −1,000 0 1,000": {Min: -2000, Max: 1500},
		"1 2":                   {Min: 1, Max: 2, Whole: true},
		"1e9 1e10 1e11":         {Min: 1e9, Max: 5e11, Log: true},
		"0 0.1 1 10":            {Max: 20, Log: true, Linear: 0.1},
	} {
		s := axis.fit(nil)
		s.mark(4)
		var got []string
		for _, tick := range s.ticks {
			got = append(got, tick.text)
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%+v has the ticks %v, expected %s", axis, got, want)
		}
	}
}

func TestDotsOnOneSpotAreDrawnOnce(t *testing.T) {
	dots := Series{Kind: Dots, Points: slices.Repeat([]Point{{0, 0}, {1, 1}}, 1000)}
	if n := strings.Count(Plot{Series: []Series{dots}}.SVG(), "h.01"); n != 2 {
		t.Errorf("%d dots, expected 2", n)
	}
}

func TestAnytimePlotsKeepTheFinalValuesApart(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var p Plot
		final := rapid.Float64Range(-10, 10).Draw(t, "final")
		for range rapid.IntRange(2, mostAtEnd).Draw(t, "curves") {
			final += rapid.Float64Range(0.001, 1).Draw(t, "gap")
			late := final + rapid.Float64Range(0, 1000).Draw(t, "fall")
			p.Series = append(p.Series, Series{Name: "<a>", Points: []Point{{0.01, 1e6}, {0.5, late}, {1, final}}})
		}
		whole, end := Anytime(p)
		c := end.layOut()
		best, worst := c.place(end.Series[0].final()), c.place(end.Series[len(end.Series)-1].final())
		if best.Y-worst.Y < 0.45*(c.y.from-c.y.to) {
			t.Fatalf("the final values lie at the pixels %v to %v", worst.Y, best.Y)
		}
		looks := map[string]bool{}
		for _, s := range whole.Series {
			looks[s.dashes()+markers[(s.Style-1)%len(markers)].path] = true
		}
		found, _ := texts(t, SideBySide("", whole, end))
		labels := slices.DeleteFunc(found, func(text string) bool { return !strings.HasPrefix(text, "<a>: ") })
		if len(looks) != len(p.Series) || len(labels) != len(p.Series) {
			t.Fatalf("%d curves have %d looks and the labels %q", len(p.Series), len(looks), labels)
		}
	})
}
