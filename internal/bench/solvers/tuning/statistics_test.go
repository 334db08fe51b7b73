package tuning

import (
	"math"
	"testing"

	"pgregory.net/rapid"
)

func TestWelchMatchesR(t *testing.T) {
	// t.test(1:5, c(2, 4, 6, 8, 10, 12))$p.value
	if p := (Contest{[]float64{1, 2, 3, 4, 5}, []float64{2, 4, 6, 8, 10, 12}}).P(); math.Abs(p-0.049284) > 1e-5 {
		t.Errorf("got %v", p)
	}
}

func TestTheMeanRatioIsGeometric(t *testing.T) {
	mean, low, high := MeanRatio([]Contest{{[]float64{1, 1}, []float64{8, 8}}, {[]float64{1, 3}, []float64{1, 1}}})
	// A resampled mean of 1 and 3 is 1 or 3 a quarter of the time each, so these are the interval's ends.
	for _, pair := range [][2]float64{{mean, 0.5}, {low, math.Sqrt(1.0 / 8)}, {high, math.Sqrt(3.0 / 8)}} {
		if math.Abs(pair[0]-pair[1]) > 1e-12 {
			t.Errorf("got %v, want %v", pair[0], pair[1])
		}
	}
}

func TestAGapBelowTheBestKnownHasNoRatio(t *testing.T) {
	if mean, low, _ := MeanRatio([]Contest{{[]float64{-1, -2}, []float64{-3, -4}}}); !math.IsNaN(mean) || !math.IsNaN(low) {
		t.Errorf("got %v from %v", mean, low)
	}
}

func TestSwappingTheTunersInvertsTheRatioAndKeepsP(t *testing.T) {
	gaps := rapid.SliceOfNDistinct(rapid.Map(rapid.IntRange(1, 1000), func(n int) float64 { return float64(n) }), 2, 16, rapid.ID)
	rapid.Check(t, func(t *rapid.T) {
		c := Contest{gaps.Draw(t, "ours"), gaps.Draw(t, "theirs")}
		swapped := Contest{c.Theirs, c.Ours}
		if same := math.Abs(c.Ratio()*swapped.Ratio()-1) < 1e-9 && math.Abs(c.P()-swapped.P()) < 1e-9; !same {
			t.Fatalf("ratios %v and %v, p-values %v and %v", c.Ratio(), swapped.Ratio(), c.P(), swapped.P())
		}
	})
}
