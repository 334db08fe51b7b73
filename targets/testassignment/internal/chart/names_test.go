package chart

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	_ "github.com/gramrace/gramrace/internal/testkit/seeded"
)

func TestWrappingLosesNothingAndFits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		name := rapid.StringOfN(rapid.RuneFrom([]rune("aWi -Щ王م<")), 0, 100, -1).Draw(t, "name")
		width := rapid.Float64Range(2, 20).Draw(t, "width")
		lines, _ := wrap(name, width)
		for _, line := range lines {
			if emWidth(line) > width {
				t.Fatalf("%q is wider than %v", line, width)
			}
		}
		if strings.ReplaceAll(strings.Join(lines, ""), " ", "") != strings.ReplaceAll(name, " ", "") {
			t.Fatalf("%q becomes %q", name, lines)
		}
	})
}
