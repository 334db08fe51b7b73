package racing

import (
	"cmp"
	"maps"
	"math"
	"slices"
)

const (
	scorePasses = 6  // how often the pairs' scales and the candidates' scores are estimated from each other
	levelSample = 64 // most candidates whose predictions set a pair's level
)

// rankedRun is a run's standing among the runs on its pair.
type rankedRun struct {
	who   int // the index of its candidate
	cost  float64
	local float64 // the normal score of its rank on the pair
	value float64 // the same, on the scale that all pairs share
}

// scores puts candidates that ran on different pairs on one scale, lower being better.
//
//  1. On each pair, the costs are replaced by the normal scores of their ranks.
//     So neither an instance's units nor a failure can distort the result.
//  2. Only a race's best candidates meet its late pairs, where the last place
//     is no disgrace. So each pair's normal scores are shifted and stretched to
//     the mean and spread of the candidates that met it.
//  3. A candidate's score is the mean over its runs.
//
// Steps 2 and 3 depend on each other, and are repeated scorePasses times.
//
// A race's survivors were lucky as well as good. If their own scores set the
// level of the pairs that only they have met, no later run could undo that luck,
// and the search would stay where it first did well. So if predict is not nil,
// the level is what it expects of them. It takes the index of a candidate.
func scores(candidates []*candidate, predict func(who int) float64) []float64 {
	rows := rankRuns(candidates)
	var levels []float64
	if predict != nil {
		levels = predictedLevels(rows, predict)
	}
	means := make([]float64, len(candidates))
	squares := slices.Repeat([]float64{1}, len(candidates))
	for range scorePasses {
		for pair, row := range rows {
			var mean, square float64
			for _, m := range row {
				mean += means[m.who]
				square += squares[m.who]
			}
			mean /= float64(len(row))
			square /= float64(len(row))
			spread := math.Sqrt(max(square-float64(mean*mean), 0))
			if levels != nil {
				mean = levels[pair]
			}
			for i := range row {
				row[i].value = mean + float64(spread*row[i].local)
			}
		}
		clear(means)
		clear(squares)
		for _, row := range rows {
			for _, m := range row {
				runs := float64(candidates[m.who].runs())
				means[m.who] += m.value / runs
				squares[m.who] += m.value * m.value / runs
			}
		}
	}
	return means
}

// predictedLevels returns the mean prediction for the candidates on each pair.
// Of a long row it asks only about a sample, evenly spaced in rank.
func predictedLevels(rows [][]rankedRun, predict func(who int) float64) []float64 {
	known := map[int]float64{}
	levels := make([]float64, len(rows))
	for pair, row := range rows {
		count := min(len(row), levelSample)
		for i := range count {
			who := row[(2*i+1)*len(row)/(2*count)].who
			if _, asked := known[who]; !asked {
				known[who] = predict(who)
			}
			levels[pair] += known[who] / float64(count)
		}
	}
	return levels
}

// rankRuns returns the runs on each pair with their normal scores, which have a
// mean of 0 and a variance of at most 1. Tied runs share the mean of theirs.
func rankRuns(candidates []*candidate) (rows [][]rankedRun) {
	byPair := map[int][]rankedRun{}
	for who, c := range candidates {
		for _, pair := range c.pairs {
			byPair[pair] = append(byPair[pair], rankedRun{who: who, cost: c.costs[pair]})
		}
	}
	for _, pair := range slices.Sorted(maps.Keys(byPair)) {
		row := byPair[pair]
		slices.SortFunc(row, func(a, b rankedRun) int { return cmp.Compare(a.cost, b.cost) })
		places := normalScores(len(row))
		for from, to := 0, 0; from < len(row); from = to {
			sum := 0.0
			for to < len(row) && row[to].cost == row[from].cost {
				sum += places[to]
				to++
			}
			for i := from; i < to; i++ {
				row[i].local = sum / float64(to-from)
			}
		}
		rows = append(rows, row)
	}
	return rows
}

// normalScores are n rising numbers of mean 0 and variance 1, spaced like a
// normal sample. They are quantiles of Tukey's lambda distribution with λ = 1/8,
// which is nearly normal and needs only square roots. Every machine rounds those alike.
func normalScores(n int) []float64 {
	eighthRoot := func(p float64) float64 { return math.Sqrt(math.Sqrt(math.Sqrt(p))) }
	list := make([]float64, n)
	square := 0.0
	for i := range list {
		list[i] = eighthRoot(float64(2*i+1)) - eighthRoot(float64(2*(n-i)-1))
		square += float64(list[i] * list[i])
	}
	for i := 0; n > 1 && i < n; i++ {
		list[i] /= math.Sqrt(square / float64(n))
	}
	return list
}
