package stats

import "gonum.org/v1/gonum/stat/distuv"

// Sign is the two-sided sign test: the chance that one of two equals would lead by as much.
func Sign(wins, losses int) float64 {
	if wins == losses {
		return 1
	}
	return min(1, 2*distuv.Binomial{N: float64(wins + losses), P: 0.5}.CDF(float64(min(wins, losses))))
}
