// Package plain holds what the problems share when they tell the solve command, in
// plain words, how good a solution is.
package plain

import (
	"fmt"
	"math"
	"strconv"
	"time"
)

// Number writes a whole number in full, and any other without the noise of rounding.
func Number(v float64) string {
	const digits, longest = 10, 1e18
	if v == math.Trunc(v) && math.Abs(v) < longest {
		return strconv.FormatInt(int64(v), 10)
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'g', digits, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// About writes an average, of which only the first digits are of interest.
func About(v float64) string {
	const digits, whole = 4, 1000
	if math.Abs(v) >= whole {
		return Number(math.Round(v))
	}
	return strconv.FormatFloat(v, 'g', digits, 64)
}

// Percent writes a positive part of a positive whole. Only none is 0%, and only all is 100%.
func Percent(part, whole float64) string {
	share := 100 * part / whole
	switch {
	case share > 0 && share < 0.1:
		return "under 0.1%"
	case share > 99.9 && share < 100:
		return "over 99.9%"
	default:
		return Number(math.Round(10*share)/10) + "%"
	}
}

// Count writes a number with the right form of its noun.
func Count(n int, one, several string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, several)
}

// Time allows each item its share, within what a person will wait for without having asked.
func Time(items int, each time.Duration) time.Duration {
	const shortest, longest = time.Second, 30 * time.Second
	return min(max(shortest, (time.Duration(items)*each).Round(time.Second)), longest)
}
