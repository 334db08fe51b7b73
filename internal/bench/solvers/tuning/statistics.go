package tuning

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/gramrace/gramrace/internal/analysis/paired"
)

// A Contest has the gaps of two tuners' winners on one program, a seed each. The seeds do not pair the gaps,
// since each tuner uses its seed in its own way.
type Contest struct{ Ours, Theirs []float64 }

// Ratio is our mean gap over theirs. It is NaN unless both are positive.
func (c Contest) Ratio() float64 {
	ours, theirs := stat.Mean(c.Ours, nil), stat.Mean(c.Theirs, nil)
	if ours > 0 && theirs > 0 {
		return ours / theirs
	}
	return math.NaN()
}

// P is the two-sided p-value of Welch's test that the mean gaps are equal. It is NaN with too few seeds.
func (c Contest) P() float64 {
	n, m := float64(len(c.Ours)), float64(len(c.Theirs))
	if n < 2 || m < 2 {
		return math.NaN()
	}
	difference := stat.Mean(c.Ours, nil) - stat.Mean(c.Theirs, nil)
	ours, theirs := stat.Variance(c.Ours, nil)/n, stat.Variance(c.Theirs, nil)/m // of the means
	variance := ours + theirs
	if variance == 0 {
		return math.NaN()
	}
	freedom := variance * variance / (ours*ours/(n-1) + theirs*theirs/(m-1))
	_, p := paired.Student(difference, math.Sqrt(variance), freedom, paired.Alpha)
	return p
}

// MeanRatio is the geometric mean of the contests' ratios, with its 95% percentile bootstrap interval. The seeds
// of each tuner on each program are resampled and the programs are not, so the interval speaks of these programs
// alone. A figure that needs a ratio which does not exist is NaN.
func MeanRatio(contests []Contest) (mean, low, high float64) {
	const resamples = 10_000
	rng := rand.New(rand.NewPCG(1, 1))
	means := make([]float64, resamples)
	drawn := make([]Contest, len(contests))
	for i := range means {
		for j, c := range contests {
			drawn[j] = Contest{resample(c.Ours, rng), resample(c.Theirs, rng)}
		}
		means[i] = geometricMean(drawn)
	}
	if slices.ContainsFunc(means, math.IsNaN) {
		return geometricMean(contests), math.NaN(), math.NaN()
	}
	slices.Sort(means)
	tail := paired.Alpha / 2
	return geometricMean(contests), stat.Quantile(tail, stat.Empirical, means, nil), stat.Quantile(1-tail, stat.Empirical, means, nil)
}

func geometricMean(contests []Contest) float64 {
	var sum float64
	for _, c := range contests {
		sum += math.Log(c.Ratio())
	}
	return math.Exp(sum / float64(len(contests)))
}

func resample(values []float64, rng *rand.Rand) []float64 {
	drawn := make([]float64, len(values))
	for i := range drawn {
		drawn[i] = values[rng.IntN(len(values))]
	}
	return drawn
}
